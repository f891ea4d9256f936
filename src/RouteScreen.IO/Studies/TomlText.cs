using System.Text;
using RouteScreen.IO.Readers;
using Tomlyn;
using Tomlyn.Parsing;
using Table = System.Collections.Generic.Dictionary<string, object>;

namespace RouteScreen.IO;

/// <summary>TOML to and from plain values: text, doubles, flags, lists, and tables keyed in any letter case.</summary>
internal static class TomlText
{
    public static Table NewTable() => new(StringComparer.OrdinalIgnoreCase);

    public static Table Parse(string text, string where)
    {
        // Unicode's other line separators are ordinary characters in TOML.
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        try
        {
            return TomlTree.Build(
                SyntaxParser.ParseStrict(text, new TomlSerializerOptions { MaxDepth = Limits.Nesting }, where, validate: true), where);
        }
        catch (TomlException error)
        {
            var line = error.Line is { } number ? text.Split('\n').ElementAtOrDefault(number - 1) : null;
            var place = line is null ? where : Invariant($"{where}, line {error.Line}");
            var cause = error.Diagnostics.FirstOrDefault()?.Message ?? error.Message;
            throw new InputException(
                $"{place}: {Spelling.Quote(line?.Trim() ?? "")} is not valid TOML. {Remedy(line ?? "") ?? cause}", error);
        }
    }

    /// <summary>A value from the command line. Only lists, tables and quoted text need TOML's syntax.</summary>
    public static object ParseValue(string text, string where) =>
        text is ['[', .., ']'] or ['{', .., '}'] or ['"', .., '"'] or ['\'', .., '\''] ? Parse($"value = {text}", where)["value"] : text;

    /// <summary>A value that is not a list or table, as text.</summary>
    public static string? Scalar(object value) => value is Table or List<object> ? null : CellText.Of(value);

    /// <summary>Appends a table's values, then its tables and lists of tables under their own headings.</summary>
    public static void Write(StringBuilder toml, Table table, string prefix = "")
    {
        static bool HasHeading(object value) => value is Table or List<object> and [Table, ..];

        // Below the top level, a short inline table reads better than another heading.
        var headed = table.Where(entry => prefix.Length == 0 && HasHeading(entry.Value)).ToList();
        foreach (var (key, value) in table.Except(headed))
        {
            toml.Append(Key(key)).Append(" = ").Append(Inline(value)).Append('\n');
        }

        foreach (var (key, value) in headed)
        {
            foreach (var item in value as List<object> ?? [value])
            {
                toml.Append(toml.Length > 0 ? "\n" : "").Append(value is Table ? $"[{key}]\n" : $"[[{key}]]\n");
                Write(toml, (Table)item, key);
            }
        }
    }

    public static string Inline(object value) => value switch
    {
        string text => $"\"{string.Concat(text.Select(Escape))}\"",
        Table table => $"{{ {string.Join(", ", table.Select(entry => $"{Key(entry.Key)} = {Inline(entry.Value)}"))} }}",
        List<object> items => $"[{string.Join(", ", items.Select(Inline))}]",
        _ => CellText.Of(value).ToLowerInvariant(),
    };

    private static string Key(string key) =>
        key.Length > 0 && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') ? key : Inline(key);

    private static string Escape(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? Invariant($"\\u{(int)letter:X4}") : letter.ToString();

    private static string? Remedy(string line) => line.Split('=', 2) switch
    {
        _ when line.AsSpan().ContainsAny("“”‘’") => "Replace its curly quotes with straight ones.",
        _ when line.Contains('\u00A0') => "Replace its non-breaking space with an ordinary one.",
        _ when line.Contains('\\') => "Write paths with forward slashes, or in 'single quotes'.",
        [_, var value] when value.Trim() is [>= '0' and <= '9', ..] && value.Split('#')[0].Trim().AsSpan().ContainsAny(", ") =>
            "Write numbers with a decimal point, and with no thousands separator. Put one that has a unit in quotes.",
        [_, var value] when value.Trim() is [var first, ..] && char.IsLetter(first) =>
            "Put text in \"quotes\", and write true and false in lower case.",
        _ => null,
    };
}
