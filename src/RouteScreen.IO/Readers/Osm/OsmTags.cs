using System.Globalization;
using Tags = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>What OpenStreetMap's tags mean for screening.</summary>
internal static class OsmTags
{
    private static readonly Dictionary<(string Key, string Value), (string Use, string Kind)> Meanings = EmbeddedTable
        .Load<OsmFeature>("osm-tags.tsv")
        .SelectMany(row => row.Text("values").Split(' ').Select(value => ((row.Text("key"), value), (row.Text("use"), row.Text("kind")))))
        .ToDictionary();

    private static readonly string[] SiteKeys = ["amenity", "tourism", "leisure", "shop", "building", "landuse"];

    public static bool IsWanted(Tags tags) =>
        IsRoad(tags) || IsDwelling(tags) || IsResidential(tags) || IsBoundary(tags) || SiteKind(tags) is not null
            || tags.ContainsKey("place");

    public static bool IsRoad(Tags tags) => Meaning(tags, "highway").Use == "road";

    public static bool IsResidential(Tags tags) => tags.GetValueOrDefault("landuse") == "residential";

    /// <summary>The outline of a country, county or district, to which an extract may have been cut.</summary>
    public static bool IsBoundary(Tags tags) =>
        tags.GetValueOrDefault("type") == "boundary" && tags.GetValueOrDefault("boundary") is "administrative" or "ceremonial";

    public static bool IsDwelling(Tags tags) =>
        tags.TryGetValue("building", out var value) && Meaning(tags, "building").Use is null && (value != "yes" || SiteKind(tags) is null);

    public static string? SiteKind(Tags tags) =>
        SiteKeys.Select(key => Meaning(tags, key)).FirstOrDefault(meaning => meaning.Use == "site").Kind;

    /// <summary>The number that a value begins with, as in "70 mph" or "2;3"; null unless it is within the range.</summary>
    public static double? Leading(string? value, double most) =>
        double.TryParse(string.Concat((value ?? "").TakeWhile(letter => char.IsAsciiDigit(letter) || letter == '.')),
            CultureInfo.InvariantCulture, out var number)
        && number > 0 && number <= most ? number : null;

    private static (string? Use, string? Kind) Meaning(Tags tags, string key) =>
        tags.TryGetValue(key, out var value) ? Meanings.GetValueOrDefault((key, value)) : default;
}
