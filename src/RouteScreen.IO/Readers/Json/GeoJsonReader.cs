using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Reads a GeoJSON collection, feature, bare geometry or sequence of features in one pass, and Esri JSON, which is laid out alike.
/// Unlike NetTopologySuite's reader, it honours the old <c>crs</c> member, lets a feature with null coordinates or an open ring through
/// to be named or repaired, and is about twice as fast. The tests hold its shapes to that reader's.
/// </summary>
internal sealed class GeoJsonReader(SourceRequest request, ArraySegment<byte> bytes, ListedFeatures features)
{
    private readonly List<Coordinate> _points = [];
    private readonly Paging _paging = new();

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

        _paging.Returned = features.Count;
        _paging.Check(request);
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
    private bool ReadObject(ref Utf8JsonReader json, out Shape? shape, bool isGeometry = false)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            throw Fault("it is not a GeoJSON object");
        }

        shape = null;
        string? type = null;
        object? nested = null;
        Coordinate? point = null;
        var isBuilt = false;
        var isCollection = false;
        string? moreFollow = null;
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
                    isBuilt = ReadObject(ref json, out shape, isGeometry: true);
                    break;
                case ("geometries", JsonTokenType.StartArray):
                    shape = ReadGeometries(ref json);
                    break;
                case ("coordinates", JsonTokenType.StartArray):
                    nested = ReadCoordinates(ref json);
                    break;
                case ("paths" or "rings" or "points", JsonTokenType.StartArray) when isGeometry:
                    shape = BuildEsri(member, ReadCoordinates(ref json));
                    isBuilt = true;
                    break;
                case ("x" or "y", not (JsonTokenType.StartObject or JsonTokenType.StartArray)) when isGeometry:
                    point ??= new Coordinate(double.NaN, double.NaN);
                    point[member == "x" ? 0 : 1] = ReadValue(ref json) as double? ?? double.NaN;
                    break;
                case ("attributes", JsonTokenType.StartObject):
                    isBuilt |= type is null && !isGeometry;
                    ReadProperties(ref json, properties);
                    break;
                case ("spatialreference", JsonTokenType.StartObject):
                    SetCrs(EsriGeometry.SystemOf(JsonElement.ParseValue(ref json)));
                    break;
                case ("curvepaths" or "curverings" or "transform" or "elements" or "error",
                    JsonTokenType.StartArray or JsonTokenType.StartObject)
                    when type is null:
                    throw request.Error(ServiceAnswer.Unreadable(member, JsonElement.ParseValue(ref json)));
                case ("numbermatched" or "totalfeatures", JsonTokenType.Number) when json.TryGetInt64(out var matched):
                    _paging.Matched = Math.Max(_paging.Matched ?? 0, matched);
                    break;
                case ("exceededtransferlimit" or "links" or "next" or "@odata.nextlink" or "@iot.nextlink", _):
                    moreFollow = ServiceAnswer.MoreFollow(member, JsonElement.ParseValue(ref json)) ?? moreFollow;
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
            // Of pages saved end to end, the last says whether any are missing.
            _paging.MoreFollow = properties.Contains(("exceededTransferLimit", "true")) ? "exceededTransferLimit" : moreFollow;
            return false;
        }

        if (point is not null && type is null)
        {
            shape = Build("point", point);
        }
        else if (!isBuilt && type is not ("feature" or "geometrycollection"))
        {
            shape = Build(type, nested);
        }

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
        SetCrs(name);
    }

    private void SetCrs(string? name)
    {
        if (name is not null && features.Crs is not null && name != features.Crs)
        {
            throw Fault("it names a second coordinate system");
        }

        features.Crs ??= name;
    }

    private Shape? BuildEsri(string member, object? nested)
    {
        try
        {
            return EsriGeometry.Build(member, nested);
        }
        catch (FormatException error)
        {
            throw Fault(error.Message);
        }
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
