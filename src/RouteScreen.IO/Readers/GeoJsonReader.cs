using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Reads a GeoJSON collection, feature, bare geometry or sequence of features in one pass. Unlike NetTopologySuite's reader, it
/// honours the old <c>crs</c> member, and lets a feature with null coordinates or an open ring through to be named or repaired.
/// </summary>
internal sealed class GeoJsonReader(SourceRequest request, ArraySegment<byte> bytes, ListedFeatures features)
{
    private readonly List<Coordinate> _points = [];

    // Where in the bytes the JSON reader was last started.
    private int _restart;

    public static ListedFeatures Read(SourceRequest request, Container data)
    {
        using var stream = TextDecoding.Open(request.File, data.Open, request.Spec.Encoding);
        var bytes = InputFiles.ReadAll(stream, request.File.Given);
        if (!Utf8.IsValid(bytes))
        {
            request.Note(NoticeCode.TextEncoding, TextDecoding.LegacyWarning);
            bytes = Encoding.UTF8.GetBytes(TextDecoding.Decode(bytes));
        }

        // A GeoJSON text sequence opens each record with this separator.
        bytes.AsSpan().Replace((byte)0x1E, (byte)' ');
        return new GeoJsonReader(request, bytes, new ListedFeatures(request.File.Given) { DegreesByDefault = true }).ReadAll();
    }

    private ListedFeatures ReadAll()
    {
        var json = new Utf8JsonReader(bytes, new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.Nesting,
        });
        try
        {
            while (json.Read())
            {
                ReadFeatures(ref json);
            }
        }
        catch (JsonException error)
        {
            var line = Invariant($"{request.File}, line {bytes.AsSpan(0, _restart + (int)json.BytesConsumed).Count((byte)'\n') + 1}");
            throw json.CurrentDepth >= Limits.Nesting - 1
                ? Limits.Exceeded(line, Limits.Nesting, "levels of nesting", "Export it again.")
                : new InputException(
                    $"{line}: it is not valid JSON ({error.Message.Split(" LineNumber")[0].TrimEnd('.')}). Export it again.", error);
        }
        catch (InvalidOperationException error)
        {
            // Half of a surrogate pair, written as an escape.
            throw InputFiles.Damaged(request.File.Given, error);
        }

        return features;
    }

    private void ReadFeatures(ref Utf8JsonReader json)
    {
        if (json.TokenType == JsonTokenType.StartArray)
        {
            while (json.Read() && json.TokenType != JsonTokenType.EndArray)
            {
                ReadFeatures(ref json);
            }
        }
        else if (json.TokenType != JsonTokenType.Null)
        {
            request.Cancel.ThrowIfCancellationRequested();
            if (ReadObject(ref json, out var shape))
            {
                features.Add(shape);
            }
        }
    }

    /// <summary>Reads any GeoJSON object, whose members may come in any order. False for a collection, whose features are added.</summary>
    private bool ReadObject(ref Utf8JsonReader json, out Shape? shape)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            throw Fault("it is not a GeoJSON object");
        }

        shape = null;
        var (type, nested, isFeature, isCollection) = ((string?)null, (object?)null, false, false);
        List<(string Name, object? Value)> properties = [];
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var member = json.GetString()!.ToLowerInvariant();
            json.Read();
            switch (member, json.TokenType)
            {
                case ("type", JsonTokenType.String):
                    type = json.GetString()!.Trim().ToLowerInvariant();
                    break;
                case ("features", JsonTokenType.StartArray):
                    isCollection = true;
                    ReadFeatures(ref json);
                    break;
                case ("geometry", JsonTokenType.StartObject):
                    isFeature = ReadObject(ref json, out shape);
                    break;
                case ("geometries", JsonTokenType.StartArray):
                    shape = ReadGeometries(ref json);
                    break;
                case ("coordinates", JsonTokenType.StartArray):
                    nested = ReadCoordinates(ref json);
                    break;
                case ("properties", JsonTokenType.StartObject):
                    ReadProperties(ref json, properties);
                    break;
                case ("id", JsonTokenType.String or JsonTokenType.Number):
                    properties.Insert(0, ("id", ReadValue(ref json)));
                    break;
                case ("crs", JsonTokenType.StartObject or JsonTokenType.String):
                    ReadCrs(JsonElement.ParseValue(ref json));
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        if (isCollection || type == "featurecollection")
        {
            return false;
        }

        shape = isFeature || type is "feature" or "geometrycollection" ? shape : Build(type, nested);
        foreach (var (name, value) in properties)
        {
            features.Set(name, value);
        }

        return true;
    }

    private Shape? ReadGeometries(ref Utf8JsonReader json)
    {
        var parts = new List<Shape?>();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            ReadObject(ref json, out var part);
            parts.Add(part);
        }

        return ShapeBuilder.Combine(parts);
    }

    private static void ReadProperties(ref Utf8JsonReader json, List<(string Name, object? Value)> properties)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.GetString()!.Trim();
            json.Read();
            properties.Add((name, ReadValue(ref json)));
        }
    }

    private static object? ReadValue(ref Utf8JsonReader json) => json.TokenType switch
    {
        JsonTokenType.String => json.GetString(),

        // A long code must keep every digit to serve as a key.
        JsonTokenType.Number when json.ValueSpan.Length > 15 && !json.ValueSpan.ContainsAnyExceptInRange((byte)'0', (byte)'9') =>
            Encoding.UTF8.GetString(json.ValueSpan),
        JsonTokenType.Number => json.TryGetDouble(out var number) ? number : double.PositiveInfinity,
        JsonTokenType.Null => null,
        _ => JsonElement.ParseValue(ref json).GetRawText(),
    };

    private void ReadCrs(JsonElement crs)
    {
        var properties = crs.ValueKind == JsonValueKind.Object && crs.TryGetProperty("properties", out var inner) ? inner : crs;
        var name = properties.ValueKind != JsonValueKind.Object ? properties.ToString()
            : properties.TryGetProperty("name", out var text) ? text.ToString()
            : properties.TryGetProperty("code", out var code) ? $"EPSG:{code}"
            : "a link, which is never followed";
        features.Crs = features.Crs is null || features.Crs == name ? name : throw Fault("it names a second coordinate system");
    }

    /// <summary>Parses the array itself, then starts the JSON reader again at its closing bracket.</summary>
    private object? ReadCoordinates(ref Utf8JsonReader json)
    {
        _restart += (int)json.BytesConsumed;
        var coordinates = new GeoJsonCoordinates(bytes.AsSpan(_restart), _points);
        try
        {
            var nested = coordinates.ReadArray();
            _restart += coordinates.Length - 1;
            json = new Utf8JsonReader(bytes.AsSpan(_restart), isFinalBlock: true, json.CurrentState);
            json.Read();
            return nested;
        }
        catch (FormatException error)
        {
            throw Fault(error.Message);
        }
        catch (OverflowException)
        {
            throw Limits.Exceeded(Where, Limits.Vertices, "vertices in a feature", "Simplify it.");
        }
    }

    private Shape? Build(string? type, object? nested)
    {
        Shape?[] Each(string partType, IEnumerable<object> parts) => [.. parts.Select(part => Build(partType, part))];

        return (type, nested) switch
        {
            ("point" or "multipoint" or "linestring" or "multilinestring" or "polygon" or "multipolygon",
                null or Coordinate { IsValid: false }) => null,
            ("point", Coordinate point) => Shapes.Factory.CreatePoint(point),
            ("multipoint", Coordinate[] points) => ShapeBuilder.Combine(Each("point", points)),
            ("linestring", Coordinate[] points) => ShapeBuilder.Line(points),
            ("multilinestring", List<object> lines) => ShapeBuilder.Combine(Each("linestring", lines)),
            ("polygon", List<object> rings) when rings.TrueForAll(ring => ring is Coordinate[]) =>
                ShapeBuilder.Polygon(rings.ConvertAll(ring => (Coordinate[])ring)),
            ("multipolygon", List<object> polygons) => ShapeBuilder.Combine(Each("polygon", polygons)),
            ("topology", _) => throw request.Error("it is TopoJSON. Save it as GeoJSON or a GeoPackage."),
            (null, _) => throw Fault("it has no GeoJSON type"),
            _ => throw Fault($"its type, {Spelling.Quote(type)}, is unknown or does not fit its coordinates"),
        };
    }

    private string Where => Invariant($"{request.File}, feature {features.Count + 1}");

    private InputException Fault(string what) => new($"{Where}: {what}. Correct it, or export the layer again as GeoJSON.");
}
