using System.Text;

namespace RouteScreen.Reporting.Html;

/// <summary>The printed sheet: its size, and the words at the left and in the middle of its foot.</summary>
internal sealed record Paper(bool IsLetter, string Reference, string Credit)
{
    public string Css => $"@page {{ size: {(IsLetter ? "letter" : "A4")}; "
        + $"@bottom-left {{ content: {Quoted(Reference)}; }} @bottom-center {{ content: {Quoted(Credit)}; }} }}";

    /// <summary>A CSS string. All but letters, digits and spaces are escaped, so a user's text can end neither it nor the sheet.</summary>
    private static string Quoted(string text)
    {
        static string Escaped(Rune rune) =>
            rune.IsAscii && (Rune.IsLetterOrDigit(rune) || rune.Value == ' ') ? rune.ToString() : Invariant($"\\{rune.Value:X} ");
        return $"\"{string.Concat(text.EnumerateRunes().Select(Escaped))}\"";
    }
}
