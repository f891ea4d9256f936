using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>A shape as packed bytes.</summary>
internal class ShapeConverter(bool exact) : JsonConverter<Shape>
{
    public override Shape Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var bytes = new ShapeReader(reader.GetBytesFromBase64(), exact);
        return bytes.ReadShape();
    }

    public override void Write(Utf8JsonWriter writer, Shape value, JsonSerializerOptions options)
    {
        var bytes = new ShapeWriter(exact);
        bytes.Write(value);
        writer.WriteBase64StringValue(bytes.Written);
    }
}

internal sealed class ExactShapeConverter() : ShapeConverter(exact: true);

/// <summary>Exact, so that every chainage falls where it did.</summary>
internal sealed class CentrelineConverter : JsonConverter<Centreline>
{
    private readonly ExactShapeConverter _shapes = new();

    public override Centreline Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new(_shapes.Read(ref reader, typeToConvert, options).Coordinates);

    public override void Write(Utf8JsonWriter writer, Centreline value, JsonSerializerOptions options) =>
        _shapes.Write(writer, value.ToLineString(), options);
}

/// <summary>Where the buildings stand, and then any outlines. Nothing else about them is drawn.</summary>
internal sealed class DwellingsConverter : JsonConverter<Dwellings>
{
    public override Dwellings Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var bytes = new ShapeReader(reader.GetBytesFromBase64(), exact: false);
        var count = bytes.Count();
        var dwellings = new Dwellings(new double[count], new double[count]);
        for (var i = 0; i < count; i++)
        {
            var vertex = bytes.Vertex();
            dwellings.X[i] = vertex.X;
            dwellings.Y[i] = vertex.Y;
        }

        if (bytes.Count() == 0)
        {
            return dwellings;
        }

        var footprints = new Shape?[count];
        for (var i = 0; i < count; i++)
        {
            var outline = bytes.ReadShape();
            footprints[i] = outline.IsEmpty ? null : outline;
        }

        return dwellings with { Footprints = footprints };
    }

    public override void Write(Utf8JsonWriter writer, Dwellings value, JsonSerializerOptions options)
    {
        var bytes = new ShapeWriter(exact: false);
        bytes.Count(value.Count);
        for (var i = 0; i < value.Count; i++)
        {
            bytes.Vertex(value.X[i], value.Y[i]);
        }

        var footprints = value.Footprints ?? [];
        bytes.Count(footprints.Length);
        foreach (var outline in footprints)
        {
            bytes.Write(outline ?? Shapes.Factory.CreatePoint());
        }

        writer.WriteBase64StringValue(bytes.Written);
    }
}

/// <summary>Numbers as their own bytes, which is quick and exact.</summary>
internal sealed class ColumnConverter<T> : JsonConverter<T[]>
    where T : struct
{
    public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64().AsSpan()).ToArray();

    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
        writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
}

/// <summary>By its code if it has one, and otherwise by its definition.</summary>
internal sealed class CoordinateSystemConverter : JsonConverter<CoordinateSystem>
{
    public override CoordinateSystem Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.ValueTextEquals(CoordinateSystem.Plane.Id) ? CoordinateSystem.Plane : CoordinateSystem.Parse(reader.GetString() ?? "");

    public override void Write(Utf8JsonWriter writer, CoordinateSystem value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value is { IsOnEarth: true, Epsg: null } ? value.Wkt : value.Id);
}
