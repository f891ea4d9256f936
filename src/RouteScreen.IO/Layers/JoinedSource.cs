using RouteScreen.Analysis;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>A layer with a table's columns added by key. Keys match in any letter case, without spaces or leading zeros.</summary>
internal sealed class JoinedSource : FeatureSource
{
    private readonly FeatureSource _layer;
    private readonly SourceRequest _table;
    private readonly int _key;
    private readonly int _to;
    private readonly Dictionary<string, int> _rowOf = [];
    private readonly List<object?[]> _rows = [];
    private readonly List<string> _unmatched = [];
    private readonly bool[] _matched;
    private readonly InputFile _record;
    private int? _row;

    public JoinedSource(FeatureSource layer, SourceRequest request, LayerRole role)
    {
        var join = request.Spec.Join!;
        _layer = layer;
        IsTable = layer.IsTable;
        HasRowOrder = layer.HasRowOrder;
        _key = ColumnMap.Require(layer.Columns, join.Key!, "join.key", request);
        _table = request with { File = join.File!, Spec = join with { Columns = request.Spec.Columns }, Role = null };
        _table = _table with { IsExpected = Vocabulary.Expected(role, _table.Spec) };
        using var table = InputFiles.Guard(_table.File, () => Formats.Open(_table));
        var namedBy = join.To is null ? "join.key (use join.to for another name)" : "join.to";
        _to = ColumnMap.Require(table.Columns, join.To ?? join.Key!, namedBy, _table);
        var filter = new ColumnMap(table, _table with { Spec = new LayerSpec { Only = join.Only } }, LayerRole.Coverage);
        while (InputFiles.Guard(_table.File, table.MoveNext))
        {
            if (filter.Keeps())
            {
                AddRow(table, KeyOf(table.Value(_to)));
            }
        }

        (Columns, _matched) = ([.. layer.Columns, .. table.Columns], new bool[_rows.Count]);
        Marks = [.. layer.Columns.Select((_, column) => layer.MarkOf(column)), .. table.Marks];
        _record = new InputFile
        {
            Role = StudyDefinition.TableOf(role) + ".join",
            File = _table.File.Given,
            Layer = table.Layer,
            Conversion = table.Conversion,
            Credit = join.Credit,
            Sha256 = table.Sha256 ?? "",
            Columns = new Dictionary<string, string> { ["key"] = table.Columns[_to] },
            FullPaths = _table.File.IsDatabase ? [] : [_table.File.Full, .. table.Sidecars],
        };
    }

    /// <summary>The table's row for this feature, or -1. It is looked up only for features that are kept.</summary>
    public int Row => _row ??= Match();

    public override string Place => _layer.Place;

    public bool Supplies(int column) => column >= _layer.Columns.Count;

    public bool IsKey(int column) => column == _key || column == _layer.Columns.Count + _to;

    public override bool MoveNext()
    {
        _row = null;
        return _layer.MoveNext();
    }

    public override object? Value(int column) =>
        !Supplies(column) ? _layer.Value(column) : Row < 0 ? null : _rows[Row][column - _layer.Columns.Count];

    public override bool TryNumber(int column, out double number) =>
        Supplies(column) ? base.TryNumber(column, out number) : _layer.TryNumber(column, out number);

    public override Shape? ReadShape() => _layer.ReadShape();

    /// <summary>
    /// Accounts for both sides of the join. <paramref name="rows"/> gives each feature's row, and the share of its counts that
    /// the feature already has, if head counts are to be divided.
    /// </summary>
    public void Finish(Layer layer, Field? people, List<(int Row, double Share)>? rows)
    {
        var spare = Enumerable.Range(0, _rows.Count).Where(row => !_matched[row]).ToList();
        if (spare.Count == _rows.Count)
        {
            throw _table.Error(_unmatched.Count == 0
                ? $"none of its columns is read. They are {Spelling.List(Columns.Skip(_layer.Columns.Count))}. Map one with columns."
                : $"none of its keys, such as {Spelling.List(_rowOf.Keys.Take(2))}, matches one in {layer.File}, "
                + $"such as {Spelling.Quote(_unmatched[0])}. "
                + "Check join.key and join.to, and that both use the same edition of the codes.");
        }

        if (_unmatched.Count > 0)
        {
            layer.Request.Warn(
                NoticeCode.UnmatchedRows,
                $"{_table.File} has no row for {Figures.Count(_unmatched.Count, "feature")}: {Figures.Few(_unmatched, 3)}.");
        }

        var lost = people is { Columns: [var column] } && Supplies(column)
            ? spare.Sum(row => CellText.TryNumber(_rows[row][column - _layer.Columns.Count], MarkOf(column), out var count)
                && count > 0 ? count : 0)
            : 0;
        if (lost > 0)
        {
            _table.Warn(
                NoticeCode.UnmatchedRows,
                $"{Figures.Count(spare.Count, "row")} with {Figures.Count(lost, "person", "people")} "
                + $"left out for matching nothing in {layer.File}.");
        }

        layer.JoinedTable = _record with { Features = _rows.Count - spare.Count, UnplacedFeatures = spare.Count, UnplacedPeople = lost };
        if (rows is not null)
        {
            layer.SharesHeadCounts = true;
            Share(layer, rows);
        }
    }

    private static string KeyOf(object? value)
    {
        // Nomis can write a code and a name in one cell, as "E00000001 : Name".
        var code = CellText.Of(value ?? "").Split(" : ")[0];
        var key = string.Concat(code.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

        // The US census puts a summary level of five or seven characters, and "US", before the code that its boundary files use.
        var country = key.IndexOf("US", StringComparison.Ordinal);
        if (country is 5 or 7 && char.IsAsciiDigit(key[0]) && key.Length > country + 2)
        {
            key = key[(country + 2)..];
        }

        return key.Length > 0 && key.All(char.IsAsciiDigit) ? key.TrimStart('0').PadLeft(1, '0') : key;
    }

    /// <summary>Divides a row's people between the features that have its key: by area, or equally between points.</summary>
    private void Share(Layer layer, List<(int Row, double Share)> rows)
    {
        double Weight(int index) => layer.Features.Count > 0 ? Math.Max(layer.Features[index].Shape.Area, double.Epsilon) : 1;
        var totals = new double[_rows.Count];
        var sharing = Enumerable.Range(0, rows.Count).Where(index => rows[index].Row >= 0).ToList();
        sharing.ForEach(index => totals[rows[index].Row] += Weight(index));
        foreach (var index in sharing)
        {
            var share = Weight(index) / totals[rows[index].Row] / rows[index].Share;
            if (layer.Dwellings.People is { } people)
            {
                people[index] *= (float)share;
            }
            else
            {
                layer.Features[index] = layer.Features[index] with { People = layer.Features[index].People * share };
            }
        }
    }

    private void AddRow(FeatureSource table, string key)
    {
        object?[] values = [.. Enumerable.Range(0, table.Columns.Count).Select(table.Value)];
        if (key.Length == 0 || _rowOf.TryAdd(key, _rows.Count))
        {
            _rows.Add(values);
        }
        else if (!_rows[_rowOf[key]].SequenceEqual(values))
        {
            throw new InputException($"{_table.File}, {table.Place}: the key {Spelling.Quote(key)} is repeated with other values. "
                + "Total its rows, or pick one with the join's only.");
        }
    }

    private int Match()
    {
        var key = KeyOf(_layer.Value(_key));
        if (_rowOf.TryGetValue(key, out var row))
        {
            _matched[row] = true;
            return row;
        }

        _unmatched.Add(key.Length > 0 ? key : Place);
        return -1;
    }
}
