using System.Text.RegularExpressions;

namespace RouteScreen.Analysis.Receptors;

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
        var stated = Stated(road);
        if (stated == RoadClass.NoTraffic)
        {
            return road.DailyFlow is null ? stated : RoadClass.Unknown;
        }

        var number = RoadNumber().Match(road.Attributes.Text("ref") ?? "") is { Success: true } byRef
            ? byRef
            : RoadNumber().Match(road.Name ?? "");
        if (number.Groups["motorway"].Success)
        {
            return RoadClass.Motorway;
        }

        if (stated != RoadClass.Unknown || !number.Success)
        {
            return stated;
        }

        return number.Groups["primary"].Success ? RoadClass.Primary : RoadClass.Secondary;
    }

    /// <summary>By the class column alone.</summary>
    public static RoadClass Stated(Road road)
    {
        var word = string.Concat((road.Class ?? "").Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        if (word.Contains("motorway", StringComparison.Ordinal))
        {
            return RoadClass.Motorway;
        }

        return word.Contains("dual", StringComparison.Ordinal)
            ? RoadClass.Dual
            : ByWord.GetValueOrDefault(word.EndsWith("link", StringComparison.Ordinal) ? word[..^4] : word, RoadClass.Unknown);
    }

    /// <summary>
    /// A motorway or major dual carriageway, which the paper sends to a full QRA wherever it could interact. A road's number says
    /// nothing of its carriageways, so a busy road with no class is major whatever it is called.
    /// </summary>
    public static bool IsMajor(Road road, RoadClass roadClass, RoadSettings settings)
    {
        if (roadClass is RoadClass.Motorway or RoadClass.Dual)
        {
            return true;
        }

        var mayBeDual = Stated(road) is RoadClass.Trunk or RoadClass.Unknown or RoadClass.NoTraffic
            ? road.LanesEachWay is not 1
            : road.LanesEachWay >= 2;
        return mayBeDual && (road.DailyFlow ?? settings.For(roadClass).DailyFlow) >= settings.MajorFlow;
    }

    [GeneratedRegex(@"^\s*((?<motorway>M\d+\b|A\d+ ?\(M\)|I[- ]?\d+\b)|(?<primary>A\d+|US[- ]?\d+)|B\d+)", RegexOptions.CultureInvariant)]
    private static partial Regex RoadNumber();
}
