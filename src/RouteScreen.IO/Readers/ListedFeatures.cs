namespace RouteScreen.IO.Readers;

/// <summary>Features held in memory, for formats whose columns are known only at the end.</summary>
internal sealed class ListedFeatures : FeatureSource
{
    private readonly Dictionary<string, int> _indexes = [];
    private readonly List<string> _columns = [];
    private readonly List<Entry> _entries = [];
    private readonly string _where;
    private readonly string _noun;
    private object?[] _pending = new object?[8];
    private int _used;
    private int _index = -1;

    public ListedFeatures(string where, string noun = "feature") => (_where, _noun, Columns) = (where, noun, _columns);

    public int Count => _entries.Count;

    public override string Place => Invariant($"{_entries[_index].Noun} {_entries[_index].Number}");

    /// <summary>Adds a column even if it has another's name.</summary>
    public int AddColumn(string name)
    {
        _columns.Add(
            _columns.Count < Limits.Columns ? name : throw Limits.Exceeded(_where, Limits.Columns, "columns", "Drop those not needed."));
        _indexes.TryAdd(name, _columns.Count - 1);
        return _columns.Count - 1;
    }

    /// <summary>Sets a value of the feature that is about to be added.</summary>
    public void Set(string column, object? value) => Set(_indexes.TryGetValue(column, out var index) ? index : AddColumn(column), value);

    public void Set(int column, object? value)
    {
        if ((value is string text ? CellText.Clean(text) : value) is { } clean)
        {
            if (column >= _pending.Length)
            {
                Array.Resize(ref _pending, 2 * column);
            }

            _pending[column] = clean;
            _used = Math.Max(_used, column + 1);
        }
    }

    public void Add(Shape? shape, long? number = null, string? noun = null)
    {
        _entries.Add(new Entry(shape, _pending[.._used], noun ?? _noun, number ?? _entries.Count + 1));
        Array.Clear(_pending, 0, _used);
        _used = 0;
    }

    public override bool MoveNext() => ++_index < _entries.Count;

    public override object? Value(int column) => _entries[_index].Values is var values && column < values.Length ? values[column] : null;

    public override Shape? ReadShape() => _entries[_index].Shape;

    private sealed record Entry(Shape? Shape, object?[] Values, string Noun, long Number);
}
