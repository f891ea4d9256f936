using RouteScreen.Analysis;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Readers;
using Table = System.Collections.Generic.Dictionary<string, object>;

namespace RouteScreen.IO;

/// <summary>Where a long edge between two vertices is straight.</summary>
internal enum EdgeReading
{
    Ground,

    /// <summary>In the file's own coordinates.</summary>
    File,
}

/// <summary>One layer table of a study file: where the data is and how to read it.</summary>
internal sealed record LayerSpec
{
    private static readonly string[] Keys =
    [
        "file", "layer", "crs", "columns", "only", "encoding", "decimal", "swap_axes", "no_data", "partial", "edges", "grid_unit", "join",
        "credit",
    ];

    private static readonly string[] JoinKeys = ["key", "to", "within_m"];

    /// <summary>Null only while a definition is being put together key by key.</summary>
    public InputPath? File { get; init; }

    /// <summary>The layer, sheet or folder, in a file that has several.</summary>
    public string? Layer { get; init; }

    /// <summary>Overrides the coordinate system that the file names.</summary>
    public string? Crs { get; init; }

    /// <summary>The column to read for each attribute. An empty name says that there is none.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The values to keep, by column.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Only { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>Attributes that every feature takes, unless a mapped column gives it its own.</summary>
    public IReadOnlyDictionary<string, object> Constants { get; init; } = new Dictionary<string, object>();

    public string? Encoding { get; init; }

    public DecimalMark? Decimal { get; init; }

    public bool SwapAxes { get; init; }

    /// <summary>Numbers that stand for "unknown".</summary>
    public double[] NoData { get; init; } = [];

    /// <summary>The user knows that the file is one page of a larger download.</summary>
    public bool Partial { get; init; }

    /// <summary>Null if nobody has said.</summary>
    public EdgeReading? Edges { get; init; }

    /// <summary>Overrides the unit that a grid gives for its values.</summary>
    public string? GridUnit { get; init; }

    /// <summary>Whose data it is, for the report.</summary>
    public string? Credit { get; init; }

    /// <summary>A table or point layer that supplies more attributes.</summary>
    public LayerSpec? Join { get; init; }

    /// <summary>In a join: the layer's column to match. Without one, points are joined by position.</summary>
    public string? Key { get; init; }

    /// <summary>In a join: the joined file's column to match, if it has another name.</summary>
    public string? To { get; init; }

    /// <summary>In a join by position: how far a point may be from its feature.</summary>
    public double? WithinM { get; init; }

    /// <summary>A layer for a file named relative to the current folder.</summary>
    public static LayerSpec For(string file) => new() { File = InputPath.Resolve(file, Environment.CurrentDirectory) };

    /// <summary>This layer with a table's keys laid over it. <paramref name="path"/> is the table's dotted name.</summary>
    public LayerSpec With(Table values, LayerRole role, string path, string where, string folder)
    {
        var spec = this;
        var isJoin = path.EndsWith(".join", StringComparison.Ordinal);
        string[] keys = isJoin ? [.. Keys.Except(["join"]), .. JoinKeys] : Keys;
        foreach (var (name, value) in values)
        {
            InputException Wrong(string expected) => new($"{where}: {path}.{name} must be {expected}.");
            string Text(object item) => TomlText.Scalar(item) ?? throw Wrong("text or a number");
            string? Optional() => Text(value).Trim() is { Length: > 0 } text ? text : null;
            Table Entries(string example) => value as Table ?? throw Wrong($"a table, such as {example}");
            IReadOnlyList<string> Wanted(object item) => [.. (item as List<object> ?? [item]).Select(Text)];
            double Code(string text) => CellText.TryNumber(text, DecimalMark.Point, out var code) && !double.IsNaN(code)
                ? code
                : throw Wrong("a list of numbers, such as [-999]");
            string Attribute(string given, string prefix, string[] others) => Vocabulary.Attribute(role, given) ?? throw new InputException(
                $"{where}: {Spelling.Quote(prefix + given)} is not a study key. "
                + $"Did you mean {prefix}{Spelling.Nearest(given, others.Concat(Vocabulary.Attributes(role)))}?");

            spec = Array.Find(keys, key => Spelling.Same(key, name)) switch
            {
                "file" => spec with { File = InputPath.Resolve(Text(value), folder) },
                "layer" => spec with { Layer = Optional() },
                "crs" => spec with { Crs = Optional() },
                "encoding" => spec with { Encoding = Optional() },
                "decimal" => spec with
                {
                    Decimal = Optional() switch
                    {
                        "." => DecimalMark.Point,
                        "," => DecimalMark.Comma,
                        _ => throw Wrong("\".\" or \",\"")
                    }
                },
                "swap_axes" => spec with { SwapAxes = CellText.Flag(Text(value)) ?? throw Wrong("true or false") },
                "no_data" => spec with { NoData = [.. Wanted(value).Where(text => text.Length > 0).Select(Code)] },
                "partial" => spec with { Partial = CellText.Flag(Text(value)) ?? throw Wrong("true or false") },
                "edges" => spec with
                {
                    Edges = Optional()?.ToLowerInvariant() switch
                    {
                        null => null,
                        "ground" => EdgeReading.Ground,
                        "file" => EdgeReading.File,
                        _ => throw Wrong("\"ground\" or \"file\""),
                    },
                },
                "grid_unit" => spec with { GridUnit = Optional() },
                "credit" => spec with { Credit = Optional() },
                "columns" => spec with
                {
                    Columns = Merge(spec.Columns, Entries("{ people = \"Total\" }")
                        .Select(entry => (Attribute(entry.Key, $"{path}.columns.", []), Text(entry.Value).Trim()))),
                },
                "only" => spec with
                {
                    Only = Merge(
                    spec.Only, Entries("{ class = [\"trunk\"] }").Select(entry => (entry.Key, Wanted(entry.Value))))
                },
                "join" => spec with
                {
                    Join = (spec.Join ?? new())
                    .With(Entries("{ file = \"counts.csv\", key = \"code\" }"), role, path + ".join", where, folder)
                },
                "key" => spec with { Key = Optional() },
                "to" => spec with { To = Optional() },
                "within_m" => spec with
                {
                    WithinM = CellText.TryNumber(value, DecimalMark.Point, out var metres) && metres >= 0
                        ? metres
                        : throw Wrong("a distance of 0 or more"),
                },
                _ => spec with
                {
                    Constants = Merge(
                    spec.Constants, [(Attribute(name, path + ".", keys), value is double ? value : Text(value))])
                },
            };
        }

        return spec;
    }

    /// <summary>The table as a study file in <paramref name="folder"/> would hold it.</summary>
    public Table ToTable(string folder)
    {
        (string Key, object? Value)[] entries =
        [
            ("file", File?.From(folder)),
            ("layer", Layer),
            ("crs", Crs),
            ("encoding", Encoding),
            ("decimal", Decimal switch { DecimalMark.Point => ".", DecimalMark.Comma => ",", _ => null }),
            ("swap_axes", SwapAxes ? true : null),
            ("no_data", NoData.Length == 0 ? null : NoData.Cast<object>().ToList()),
            ("partial", Partial ? true : null),
            ("edges", Edges?.ToString().ToLowerInvariant()),
            ("grid_unit", GridUnit),
            ("credit", Credit),
            .. Constants.Select(entry => (entry.Key, (object?)entry.Value)),
            ("columns", Columns.Count == 0 ? null : Columns.ToDictionary(entry => entry.Key, object (entry) => entry.Value)),
            ("only", Only.Count == 0 ? null : Only.ToDictionary(entry => entry.Key, object (entry) => entry.Value.ToList<object>())),
            ("join", Join?.ToTable(folder)),
            ("key", Key),
            ("to", To),
            ("within_m", WithinM),
        ];
        return entries.Where(entry => entry.Value is not null).ToDictionary(entry => entry.Key, entry => entry.Value!);
    }

    private static Dictionary<string, T> Merge<T>(IReadOnlyDictionary<string, T> existing, IEnumerable<(string Key, T Value)> changes)
    {
        var merged = new Dictionary<string, T>(existing, StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in changes)
        {
            merged[key] = value;
        }

        return merged;
    }
}
