using RouteScreen.Analysis;

namespace RouteScreen.Reporting.Html;

/// <summary>Says whose data a result rests on.</summary>
internal static class Credits
{
    private const string OpenStreetMap = "OpenStreetMap";

    private static readonly string[] ExtractEndings = [".pbf", ".osm", ".osm.gz"];

    /// <summary>For the foot of every printed page, since a map may be copied out of the report.</summary>
    public static string InBrief(JobResult result) =>
        result.Inputs.Any(input => Of(input)?.Contains(OpenStreetMap, StringComparison.OrdinalIgnoreCase) == true)
            ? $"Contains data © {OpenStreetMap} contributors"
            : "";

    /// <summary>Every credit, once.</summary>
    public static IReadOnlyList<string> All(JobResult result) => [.. result.Inputs.Select(Of).OfType<string>().Distinct()];

    public static void Write(HtmlPage page, JobResult result)
    {
        static string Roles(IEnumerable<InputFile> inputs) => string.Join(", ", inputs.Select(input => input.Role).Distinct());
        var byCredit = result.Inputs.ToLookup(Of);
        page.List("Credit", [.. byCredit.Where(same => same.Key is not null).Select(same => $"{Roles(same)}: {same.Key}")]);
        if (byCredit.Contains(null))
        {
            page.Put($"<p class=\"note\">The study states no credit for: {Roles(byCredit[null])}.</p>");
        }
    }

    /// <summary>A result that was saved before credits were recorded shows an extract only by its name.</summary>
    private static string? Of(InputFile input) => input.Credit
        ?? (ExtractEndings.Any(end => input.File.EndsWith(end, StringComparison.OrdinalIgnoreCase)) ? InputFile.OpenStreetMapCredit : null);
}
