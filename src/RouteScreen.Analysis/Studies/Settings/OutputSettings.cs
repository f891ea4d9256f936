namespace RouteScreen.Analysis;

/// <summary>The study's <c>output</c> table.</summary>
internal sealed record OutputSettings
{
    [Setting("Coordinate system of the GeoPackage, shapefiles, DXF and each table's x and y", Source = "the measuring frame")]
    public string? Crs { get; init; }
}
