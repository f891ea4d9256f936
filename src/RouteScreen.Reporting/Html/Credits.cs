using System.Text.RegularExpressions;
using RouteScreen.Analysis;

namespace RouteScreen.Reporting.Html;

/// <summary>Says whose data a result rests on.</summary>
internal static partial class Credits
{
    private const string OpenStreetMap = "OpenStreetMap";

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
        ?? (NamedForOsm().IsMatch(Path.GetFileName(input.File)) ? InputFile.OpenStreetMapCredit : null);

    /// <summary>An extract, or a file converted from one and named for it, as osm_roads.gpkg and gis_osm_buildings.shp are.</summary>
    [GeneratedRegex(@"(?<![a-z])(osm|openstreetmap)(?![a-z])|\.pbf$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NamedForOsm();
}
