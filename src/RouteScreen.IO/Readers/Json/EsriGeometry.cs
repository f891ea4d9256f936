using System.Text.Json;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>What differs in Esri JSON, which an ArcGIS service sends unless it is asked for GeoJSON.</summary>
internal static class EsriGeometry
{
    /// <summary>Esri's own codes for systems lie above those of EPSG.</summary>
    private const int LastEpsgCode = 32767;

    /// <summary>Rings are listed together, as in a shapefile, and their nesting tells outlines from holes.</summary>
    /// <exception cref="FormatException">The coordinates do not fit the member.</exception>
    public static Shape? Build(string member, object? nested) => (member, nested) switch
    {
        (_, null) => null,
        ("points", Coordinate[] points) => ShapeBuilder.Combine(points.Select(Shapes.Factory.CreatePoint)),
        ("paths", List<object> paths) => ShapeBuilder.Combine(Lists(paths).Select(ShapeBuilder.Line)),
        ("rings", List<object> rings) => RingNesting.Polygons(Lists(rings)),
        _ => throw new FormatException($"its {member} are nested wrongly"),
    };

    /// <summary>A spatialReference as a code or WKT; null if it is empty.</summary>
    public static string? SystemOf(JsonElement reference)
    {
        foreach (var name in (string[])["latestWkid", "wkid"])
        {
            if (reference.TryGetProperty(name, out var id) && id.ValueKind == JsonValueKind.Number && id.TryGetInt32(out var code))
            {
                return Invariant($"{(code > LastEpsgCode ? "ESRI" : "EPSG")}:{code}");
            }
        }

        return reference.TryGetProperty("wkt", out var wkt) ? wkt.ToString() : null;
    }

    private static List<Coordinate[]> Lists(List<object> parts) =>
        parts.ConvertAll(part => part as Coordinate[] ?? throw new FormatException("its coordinates are nested too deeply"));
}
