namespace RouteScreen.Geometry.Coordinates;

/// <summary>A geodetic datum, by its EPSG code.</summary>
internal sealed record Datum(int Code, string Name, string EsriName, Ellipsoid Ellipsoid);
