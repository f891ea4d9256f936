namespace RouteScreen.Geometry.Coordinates;

/// <summary>A coordinate reference system.</summary>
internal sealed record CoordinateSystem(string Id, string Name);
