using System.Globalization;
using Tags = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>What OpenStreetMap's tags mean for screening.</summary>
internal static class OsmTags
{
    /// <summary>One-way trunk and primary roads with this limit or more are the halves of dual carriageways.</summary>
    private const double DualKmH = 100;

    private const double KmPerMile = 1.609;
    private const double FastestKmH = 300;

    private static readonly Dictionary<(string Key, string Value), (string Use, string Kind)> Meanings = EmbeddedTable
        .Load<OsmFeature>("osm-tags.tsv")
        .SelectMany(row => row.Text("values").Split(' ').Select(value => ((row.Text("key"), value), (row.Text("use"), row.Text("kind")))))
        .ToDictionary();

    private static readonly string[] SiteKeys = ["amenity", "tourism", "leisure", "shop", "building", "landuse", "natural"];

    public static bool IsWanted(Tags tags) =>
        IsRoad(tags) || IsDwelling(tags) || IsResidential(tags) || IsBoundary(tags) || SiteKind(tags) is not null
            || tags.ContainsKey("place");

    public static bool IsRoad(Tags tags) => Meaning(tags, "highway").Use == "road";

    /// <summary>From a road's tags, or the columns of an export. Geofabrik's write F and T for the two directions.</summary>
    public static bool IsOneWay(Func<string, string?> tag) =>
        tag("oneway") is "yes" or "-1" or "1" or "true" or "F" or "T" || tag("highway") == "motorway" || tag("junction") == "roundabout";

    public static bool IsHalfOfDual(Func<string, string?> tag)
    {
        var inMiles = tag("maxspeed")?.Contains("mph", StringComparison.Ordinal) == true;
        var limitKmH = Leading(tag("maxspeed"), FastestKmH) * (inMiles ? KmPerMile : 1);
        return (tag("highway") ?? tag("class")) is "trunk" or "primary" && IsOneWay(tag)
            && (limitKmH >= DualKmH || tag("dual_carriageway") == "yes" || tag("expressway") == "yes");
    }

    public static bool IsPrivate(Tags tags) => tags.GetValueOrDefault("access") is "private" or "no" or "agricultural" or "forestry";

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
