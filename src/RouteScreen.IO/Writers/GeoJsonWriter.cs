using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>RFC 7946 GeoJSON: WGS 84 longitude and latitude, to about a millimetre.</summary>
internal static class GeoJsonWriter
{
    private static readonly JsonSerializerOptions Options = new()
    {
        Converters = { new GeoJsonConverterFactory(new GeometryFactory(new PrecisionModel(1e8), 4326)) },
    };

    public static void Write(string path, ResultLayer layer, CoordinateSystem system)
    {
        var fields = Field.Of(layer.Table);
        using var stream = File.Create(path);
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = ResultJson.Options.Encoder });
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("name", layer.Table.Name);
        json.WriteStartArray("features");
        for (var i = 0; i < layer.Shapes.Count; i++)
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");

            // Without this GDAL takes a column called id as the key, and complains if it repeats.
            json.WriteNumber("id", i + 1);
            json.WriteStartObject("properties");
            foreach (var field in fields)
            {
                json.WritePropertyName(field.Name);
                JsonSerializer.Serialize(json, field.In(layer.Table.Rows[i]), Options);
            }

            json.WriteEndObject();
            json.WritePropertyName("geometry");
            JsonSerializer.Serialize(json, layer.Shapes[i].IsEmpty ? null : ExportShapes.InWgs84(layer.Shapes[i], system), Options);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
