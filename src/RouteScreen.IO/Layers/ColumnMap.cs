using RouteScreen.Analysis;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Where one attribute comes from: the first of its columns that is not blank, else a constant.</summary>
internal sealed record Field(string Name, int[] Columns, object? Constant, bool IsNumber);

/// <summary>Reads a role's attributes from the cursor, through the study's <c>columns</c>, constants and <c>only</c>.</summary>
internal sealed class ColumnMap
{
    private const double ColdestC = -99;

    private readonly FeatureSource _source;
    private readonly LayerRole _role;
    private readonly double[] _noData;
    private readonly List<CodeMet> _codesMet = [];
    private readonly HashSet<int> _read = [];
    private readonly SourceRequest _request;
    private readonly string[] _plain;
    private readonly string[] _keys;
    private readonly Dictionary<string, Field> _fields = [];
    private readonly (int Column, HashSet<string> Kept)[] _filters;

    public ColumnMap(FeatureSource source, SourceRequest request, LayerRole role)
    {
        _source = source;
        _request = request;
        _role = role;
        _noData = request.Spec.NoData;
        _plain = [.. source.Columns.Select(Spelling.Plain)];
        _keys = [.. source.Columns.Select(column => column.Replace(' ', '_'))];
        _filters = [.. request.Spec.Only.Select(rule => (Require(rule.Key, "only"), rule.Value.Select(Comparable).ToHashSet()))];
        foreach (var term in Vocabulary.Terms(role))
        {
            var constant = request.Spec.Constants.GetValueOrDefault(term.Name);
            var columns = Choose(term, role, constant is not null);
            if (columns.Length > 0 || constant is not null)
            {
                _fields[term.Name] = new Field(term.Name, columns, constant, term.IsNumber);
                Record(term.Name, columns);
            }
        }
    }

    /// <summary>The column that is read for each attribute.</summary>
    public Dictionary<string, string> Used { get; } = [];

    public bool HasFilter => _filters.Length > 0;

    /// <summary>Some of the values that <c>only</c> turned away, to show when it keeps nothing.</summary>
    public HashSet<string> Refused { get; } = [];

    /// <summary>The values of <c>only</c> that have been met.</summary>
    public HashSet<string> Met { get; } = [];

    public string Origin => $"{_request.File}, {_source.Place}";

    public Field? this[string attribute] => _fields.GetValueOrDefault(attribute);

    /// <summary>A value as filters and keys compare it: in any letter case, with spaces as underscores.</summary>
    public static string Comparable(string text) => text.Trim().Replace(' ', '_').ToLowerInvariant();

    /// <summary>Whether an attribute, a position, the filter or a join's key comes from this column.</summary>
    public bool Reads(int column) => _read.Contains(column) || Array.Exists(_filters, filter => filter.Column == column)
        || (_source as JoinedSource)?.IsKey(column) == true;

    public int Find(IEnumerable<string> names) =>
        names.Select(name => Array.IndexOf(_plain, Spelling.Plain(name))).FirstOrDefault(index => index >= 0, -1);

    public int Require(string column, string key) => Require(_source.Columns, column, key, _request);

    public static int Require(IReadOnlyList<string> columns, string column, string key, SourceRequest request)
    {
        var all = columns.ToList();
        var index = all.IndexOf(column) is >= 0 and var exact ? exact : all.FindIndex(name => Spelling.Same(name, column));
        return index >= 0
            ? index
            : throw request.Error($"it has no column {Spelling.Quote(column)}, which {key} names. Its columns are {Spelling.List(all)}.");
    }

    public void Record(string attribute, params int[] columns)
    {
        _read.UnionWith(columns);
        if (columns.Length > 0)
        {
            Used[attribute] = string.Join(", else ", columns.Select(column => _source.Columns[column]));
        }
    }

    /// <summary>Whether the row passes <c>only</c>.</summary>
    public bool Keeps()
    {
        foreach (var (column, kept) in _filters)
        {
            var value = _source.Value(column);
            var text = value is UnsavedFormula ? throw NotANumber(_source, column, Origin) : CellText.Of(value ?? "");
            var comparable = Comparable(text);
            if (!kept.Contains(comparable)
                && !(_source.TryNumber(column, out var number) && kept.Contains(comparable = CellText.Of(number))))
            {
                _ = Refused.Count < 25 && Refused.Add(text);
                return false;
            }

            Met.Add(comparable);
        }

        return true;
    }

    public string? Text(Field? field)
    {
        foreach (var column in field?.Columns ?? [])
        {
            if (_source.Value(column) is { } value)
            {
                return value is UnsavedFormula ? throw NotANumber(_source, column, Origin) : CellText.Of(value);
            }
        }

        return field?.Constant is { } constant ? CellText.Of(constant) : null;
    }

    /// <summary>NaN when there is no such field, or it is blank.</summary>
    public double Number(Field? field)
    {
        foreach (var column in field?.Columns ?? [])
        {
            var own = Number(column);
            if (!double.IsNaN(own) && !((own < 0 || _noData.Length > 0) && IsNoData(own, column)))
            {
                return own;
            }
        }

        return CellText.TryNumber(field?.Constant, DecimalMark.Point, out var number) ? number
            : throw _request.Error(
                $"the study gives it {field!.Name} = {Spelling.Quote(CellText.Of(field.Constant!))}, which is not a number. "
                + $"To name a column, write columns = {{ {field.Name} = \"COLUMN\" }}.");
    }

    public double Number(int column) => _source.TryNumber(column, out var number) ? number : throw NotANumber(_source, column, Origin);

    public static InputException NotANumber(FeatureSource source, int column, string origin)
    {
        if (source.Value(column) is UnsavedFormula)
        {
            return new InputException($"{origin}: {source.Columns[column]} is a formula whose value was never saved. "
                + "Open the workbook in a spreadsheet, and save it.");
        }

        var text = CellText.Of(source.Value(column)!);
        return new InputException($"{origin}: {source.Columns[column]} is {Spelling.Quote(text)}, " + (CellText.IsAmbiguous(text)
            ? "which could be a decimal or thousands. Give the layer decimal = \".\" or decimal = \",\", "
                + "or save it without thousands separators."
            : "which is not a number. Correct it or leave it blank."));
    }

    /// <summary>A number of people or things; NaN when unknown.</summary>
    public double Count(Field? field)
    {
        var count = field is null ? double.NaN : Number(field);
        return count is not (< 0 or > Limits.People) ? count : throw new InputException(
            Invariant($"{Origin}: {Used.GetValueOrDefault(field!.Name, field.Name)} is {count}, which is not a possible count. ")
            + Invariant($"Correct it, or give the layer no_data = [{count}] if it means unknown."));
    }

    /// <summary>Says which codes were taken for blanks, unless the study listed them.</summary>
    public void TellOfCodes()
    {
        foreach (var (column, code, place) in _codesMet)
        {
            _request.Warn(
                NoticeCode.CountMissing,
                Invariant(
                    $"{Spelling.Quote(_source.Columns[column])} has codes such as {code}, first at {place}, which are taken as unknown. ")
                + "To confirm that, list them in the layer's no_data.");
        }
    }

    /// <summary>Every column under its own name, then every attribute under ours.</summary>
    public Attributes Attributes()
    {
        var values = new Dictionary<string, object>(StringComparer.OrdinalIgnoreCase);
        for (var column = 0; column < _keys.Length; column++)
        {
            if (_source.Value(column) is { } value && !_fields.ContainsKey(_keys[column].ToLowerInvariant())
                && !_request.Spec.Columns.ContainsKey(_keys[column]) && Used.GetValueOrDefault("wkt") != _source.Columns[column])
            {
                values.TryAdd(_keys[column], Neutral(value, column));
            }
        }

        foreach (var field in _fields.Values)
        {
            if ((field.IsNumber ? Number(field) : (object?)Text(field)) is { } value and not double.NaN)
            {
                values[field.Name] = value;
            }
        }

        return new Attributes(Origin, values);
    }

    /// <summary>Turns 1,5 and 1.234,5 into numbers here, where the file's decimal mark is known.</summary>
    private object Neutral(object value, int column) =>
        value is string text && (text.Contains(',') || (_source.MarkOf(column) == DecimalMark.Comma && text.Contains('.')))
        && _source.TryNumber(column, out var number) ? number : value;

    private int[] Choose(Term term, LayerRole role, bool hasConstant)
    {
        if (_request.Spec.Columns.TryGetValue(term.Name, out var mapped))
        {
            return mapped.Length == 0 ? [] : [Require(mapped, $"columns.{term.Name}")];
        }

        var found = Matching(term.Usual.Prepend(term.Name));

        // A name for each of a million dwellings is not worth a guess.
        if (found.Length == 0 && term.Name == "name" && role != LayerRole.Dwellings)
        {
            found = [.. Enumerable.Range(0, _plain.Length)
                .Where(column => _plain[column].Contains("name", StringComparison.Ordinal) || _plain[column] is [_, _, _, _, .., 'n', 'm'])
                .Take(1)];
        }

        // Two publishers' names for one number are a question for the user, which is asked later.
        var published = Matching(term.Published);
        if (found.Length == 0 && (published.Length == 1 || !term.IsNumber))
        {
            found = published;
        }

        if (hasConstant)
        {
            if (term.IsNumber && found.Length > 0)
            {
                _request.Warn(
                    NoticeCode.ValueOverridden,
                    $"the study's {term.Name} is used in place of the column {Spelling.Quote(_source.Columns[found[0]])}. "
                    + $"To fill only its blanks, also map it with columns.{term.Name}.");
            }

            return [];
        }

        // What a join supplies is what the user joined it for.
        if (term.IsNumber && _source is JoinedSource joined && Matching(term.Names).Any(joined.Supplies))
        {
            found = [.. (found.Any(joined.Supplies) ? found : Matching(term.Published)).Where(joined.Supplies)];
        }

        if (term.IsNumber && found.Length > 1)
        {
            throw _request.Error($"{Spelling.List(found.Select(column => _source.Columns[column]))} could each be its {term.Name}. "
                + $"Choose one with columns.{term.Name}, and make sure that no other has its name.");
        }

        return term.FallsBack ? found : [.. found.Take(1)];
    }

    private int[] Matching(IEnumerable<string> names) => [.. names.Select(Spelling.Plain).Distinct()
        .SelectMany(name => Enumerable.Range(0, _plain.Length).Where(column => _plain[column] == name))];

    private bool IsNoData(double number, int column)
    {
        // A pipe may be at -1 °C.
        var isCode = _noData.Contains(number) || (NoDataCodes.IsUsual(number) && (!LayerRoles.IsPipeline(_role) || number <= ColdestC));
        if (isCode && !_noData.Contains(number) && !_codesMet.Exists(met => met.Column == column))
        {
            _codesMet.Add(new CodeMet(column, number, _source.Place));
        }

        return isCode;
    }

    /// <summary>The first code in a column that the study did not list.</summary>
    private sealed record CodeMet(int Column, double Code, string Place);
}
