using System.Globalization;
using System.Text;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>One KEYWORD[values, children] of a WKT1 or WKT2 definition. Faults are thrown as <see cref="FormatException"/>.</summary>
internal sealed record WktNode(string Keyword, IReadOnlyList<string> Values, IReadOnlyList<WktNode> Children)
{
    private const int MaxDepth = 20;
    private const int MaxLength = 100_000;

    public string Name => Values.Count > 0 ? Values[0] : "";

    public static WktNode Parse(string text)
    {
        var at = 0;
        var root = text.Length <= MaxLength ? ReadBody(text, ReadWord(text, ref at), ref at, 0) : throw Malformed();

        // Esri appends a vertical system after a comma.
        return at == text.Length || text[at] == ',' ? root : throw Malformed();
    }

    /// <summary>The node that a text begins with, whatever follows it.</summary>
    public static WktNode ParseFirst(string text)
    {
        var at = 0;
        return ReadBody(text, ReadWord(text, ref at), ref at, 0);
    }

    public WktNode? Child(params string[] keywords) => Children.FirstOrDefault(child => keywords.Contains(child.Keyword));

    public double Number(int index) =>
        index < Values.Count && double.TryParse(Values[index], NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value) ? value : throw Malformed();

    private static WktNode ReadBody(string text, string keyword, ref int at, int depth)
    {
        if (depth > MaxDepth || Peek(text, ref at) is not ('[' or '('))
        {
            throw Malformed();
        }

        List<string> values = [];
        List<WktNode> children = [];
        do
        {
            at++;
            var word = Peek(text, ref at) == '"' ? ReadQuoted(text, ref at) : ReadWord(text, ref at);
            if (Peek(text, ref at) is '[' or '(')
            {
                children.Add(ReadBody(text, word, ref at, depth + 1));
            }
            else
            {
                values.Add(word);
            }
        }
        while (Peek(text, ref at) == ',');

        at += Peek(text, ref at) is ']' or ')' ? 1 : throw Malformed();
        return new(keyword.ToUpperInvariant(), values, children);
    }

    private static char Peek(string text, ref int at)
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at < text.Length ? text[at] : throw Malformed();
    }

    private static string ReadWord(string text, ref int at)
    {
        var length = text.AsSpan(at).IndexOfAny("[](),");
        at += length >= 0 ? length : throw Malformed();
        return text[(at - length)..at].Trim();
    }

    private static string ReadQuoted(string text, ref int at)
    {
        var value = new StringBuilder();
        while (true)
        {
            var end = text.IndexOf('"', at + 1);
            value.Append(end >= 0 ? text.AsSpan(at + 1, end - at - 1) : throw Malformed());
            at = end + 1;
            if (at == text.Length || text[at] != '"')
            {
                return value.ToString();
            }

            value.Append('"');
        }
    }

    private static FormatException Malformed() => new("The coordinate system's WKT definition is damaged or incomplete.");
}
