using System.Globalization;
using System.Text;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Writers;

internal enum FieldType
{
    Flag,
    Whole,
    Real,
    Text,
}

/// <summary>A column with the one type that holds all of its cells, as map formats require.</summary>
internal sealed record Field(string Name, int Index, FieldType Type)
{
    public static Field[] Of(ResultTable table) =>
        [.. table.Columns.Select((column, index) => new Field(column.Name, index, TypeOf(table, index)))];

    /// <summary>A cell as a bool, long, double or string. A missing or infinite value is null.</summary>
    public static object? Plain(object? cell) => cell switch
    {
        null or bool or long or string => cell,
        double real => double.IsFinite(real) ? cell : null,
        float real => Plain((double)real),
        decimal real => (double)real,
        int whole => (long)whole,
        Enum choice => SettingKey.SnakeCase(choice.ToString()),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };

    /// <summary>A cell as text that parses back to the same value.</summary>
    public static string Text(object? cell) => Plain(cell) switch
    {
        bool flag => flag ? "true" : "false",
        var plain => Convert.ToString(plain, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>Replaces the characters that XML cannot hold.</summary>
    public static string ForXml(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
        ? string.Concat(text.EnumerateRunes().Select(rune =>
            rune.Value is (< 0x20 and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune))
        : text;

    /// <summary>The name, cut to a length and numbered if it is taken. It is added to <paramref name="taken"/>.</summary>
    public static string Unique(string name, int length, HashSet<string> taken) => Enumerable.Range(1, int.MaxValue)
        .Select(n => n == 1 ? "" : Invariant($"_{n}"))
        .Select(suffix => name[..Math.Min(name.Length, length - suffix.Length)].TrimEnd('_') + suffix)
        .First(taken.Add);

    public object? In(object?[] row) => Plain(row[Index]) switch
    {
        null => null,
        long whole when Type == FieldType.Real => (double)whole,
        var plain => Type == FieldType.Text ? Text(plain) : plain,
    };

    private static FieldType TypeOf(ResultTable table, int index)
    {
        var types = table.Rows.Select(row => Plain(row[index])?.GetType()).OfType<Type>().ToHashSet();
        return types.Count == 0 ? table.Columns[index].Format is null ? FieldType.Text : FieldType.Real
            : types.SetEquals([typeof(bool)]) ? FieldType.Flag
            : types.SetEquals([typeof(long)]) ? FieldType.Whole
            : types.IsSubsetOf([typeof(long), typeof(double)]) ? FieldType.Real
            : FieldType.Text;
    }
}
