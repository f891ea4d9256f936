using System.Net;
using System.Text.RegularExpressions;

namespace RouteScreen.Reporting.Html;

/// <summary>Running text. A browser would break 2.50e-5 at its minus sign, so such figures are kept whole.</summary>
internal readonly partial record struct Prose(string Text)
{
    public string Html => SmallFigure().Replace(WebUtility.HtmlEncode(Text), "<span class=\"whole-figure\">$0</span>");

    [GeneratedRegex(@"\b[0-9](\.[0-9]{1,6})?e-[0-9]+\b")]
    private static partial Regex SmallFigure();
}
