using System.Text.RegularExpressions;

namespace RouteScreen.Analysis.Screening;

/// <summary>Busiest first.</summary>
internal enum RoadClass
{
    Motorway,
    Dual,
    Trunk,
    Primary,
    Secondary,
    Minor,

    /// <summary>A path, track or ferry.</summary>
    NoTraffic,
    Unknown,
}

/// <summary>Understands the class names of OpenStreetMap, the Department for Transport, Ordnance Survey and US highways.</summary>
internal static partial class RoadClasses
{
    private static readonly Dictionary<string, RoadClass> ByWord = EmbeddedTable.Load<Study>("road-classes.tsv")
        .SelectMany(row => row.Text("names").Split(' ').Select(name => (name, Enum.Parse<RoadClass>(row.Text("class"))))).ToDictionary();

    /// <summary>
    /// By the class's name, else by the road's number. A motorway's number overrules a lesser class, and a stated flow a class with no
    /// traffic.
    /// </summary>
    public static RoadClass Of(Road road)
    {
        var word = string.Concat((road.Class ?? "").Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        var stated = ByWord.GetValueOrDefault(word.EndsWith("link", StringComparison.Ordinal) ? word[..^4] : word, RoadClass.Unknown);
        var number = RoadNumber().Match(road.Attributes.Text("ref") ?? "") is { Success: true } byRef
            ? byRef
            : RoadNumber().Match(road.Name ?? "");
        return word.Contains("motorway", StringComparison.Ordinal) ? RoadClass.Motorway
            : stated == RoadClass.NoTraffic ? road.DailyFlow is null ? stated : RoadClass.Unknown
            : number.Groups["motorway"].Success ? RoadClass.Motorway
            : word.Contains("dual", StringComparison.Ordinal) ? RoadClass.Dual
            : stated != RoadClass.Unknown || !number.Success ? stated
            : number.Groups["primary"].Success ? RoadClass.Primary
            : RoadClass.Secondary;
    }

    /// <summary>A motorway or major dual carriageway, which the paper sends to a full QRA wherever it could interact.</summary>
    public static bool IsMajor(Road road, RoadClass roadClass, RoadSettings settings) => roadClass is RoadClass.Motorway or RoadClass.Dual
        || ((roadClass is RoadClass.Trunk or RoadClass.Unknown ? road.LanesEachWay is not 1 : road.LanesEachWay >= 2)
            && (road.DailyFlow ?? settings.For(roadClass).DailyFlow) >= settings.MajorFlow);

    [GeneratedRegex(@"^\s*((?<motorway>M\d+\b|A\d+ ?\(M\)|I[- ]?\d+\b)|(?<primary>A\d+|US[- ]?\d+)|B\d+)", RegexOptions.CultureInvariant)]
    private static partial Regex RoadNumber();
}
