using System.Globalization;

namespace RouteScreen.IO.Readers;

/// <summary>
/// What a download says of being one page of a larger answer. A server stops at its limit, and the rest would pass as empty land.
/// </summary>
internal sealed class Paging
{
    /// <summary>The features that the query found, if the file says.</summary>
    public long? Matched { get; set; }

    public long Returned { get; set; }

    /// <summary>The words in the file which say that more follow; null if none do.</summary>
    public string? MoreFollow { get; set; }

    /// <summary>From the attributes of a web feature service's outermost element.</summary>
    public static Paging OfGml(string head)
    {
        string? Attribute(string name) =>
            head.ReplaceLineEndings(" ").Replace('\t', ' ').Split($" {name}=", 2) is [_, [var quote, .. var rest]]
                ? rest.Split(quote)[0]
                : null;
        long? Count(string name) => long.TryParse(Attribute(name), CultureInfo.InvariantCulture, out var count) ? count : null;
        return new Paging
        {
            Matched = Count("numberReturned") is null ? null : Count("numberMatched"),
            Returned = Count("numberReturned") ?? 0,
            MoreFollow = Attribute("next") is null ? null : "a link to the next page",
        };
    }

    /// <summary>Refuses a part of an answer, unless the layer says that it is known to be one.</summary>
    public void Check(SourceRequest request)
    {
        // Some servers link to a next page even from the last, so a count settles the matter.
        var evidence = Matched is null ? MoreFollow : null;
        if (Matched > Returned)
        {
            evidence = $"{Figures.Whole(Returned)} of {Figures.Count(Matched.Value, "feature")}";
        }

        if (evidence is null || request.AnyLayer)
        {
            return;
        }

        var facts = $"it says that it is incomplete, being one page of a download cut off at the server's limit ({evidence}).";
        request.Warn(
            NoticeCode.IncompleteData,
            request.Spec.Partial
                ? $"{facts} Whatever is on pages that the study lacks is not screened."
                : throw request.Error($"{facts} Fetch the whole layer; or add every page as a layer, each with partial = true."));
    }
}
