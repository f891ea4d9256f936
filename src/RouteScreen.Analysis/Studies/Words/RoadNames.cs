using System.Text.RegularExpressions;

namespace RouteScreen.Analysis;

/// <summary>How a country numbers and names its roads. In a study with no place, the numbers of both are understood.</summary>
internal static partial class RoadNames
{
    /// <summary>Null if it is no road number there. M27 is a motorway in Hampshire and a county road in Iowa.</summary>
    public static RoadClass? ClassOf(string? name, RoadNumbers? numbers)
    {
        var match = numbers is null or RoadNumbers.British ? BritishNumber().Match(name ?? "") : Match.Empty;
        if (!match.Success && numbers is null or RoadNumbers.Us)
        {
            match = UsNumber().Match(name ?? "");
        }

        return match switch
        {
            { Success: false } => null,
            _ when match.Groups["motorway"].Success => RoadClass.Motorway,
            _ when match.Groups["primary"].Success => RoadClass.Primary,
            _ => RoadClass.Secondary,
        };
    }

    /// <summary>US layers often give a bare number, which an interstate, a US highway and a state highway may all share.</summary>
    public static string? InFull(string? name, string? roadClass, RoadNumbers? numbers)
    {
        if (numbers != RoadNumbers.Us || name is null || !name.All(char.IsAsciiDigit))
        {
            return name;
        }

        var words = new KindWords(roadClass);
        return words switch
        {
            _ when words.Matches("interstate") => $"I-{name}",
            _ when words.MatchesAny(["us", "u+s"]) => $"US {name}",
            _ when words.Matches("state") => $"State Highway {name}",
            _ when words.Matches("county") => $"County Road {name}",
            _ => $"Route {name}",
        };
    }

    public static string Motorway(RoadNumbers? numbers) => numbers == RoadNumbers.Us ? "freeway" : "motorway";

    public static string Dual(RoadNumbers? numbers) => numbers == RoadNumbers.Us ? "divided highway" : "dual carriageway";

    public static string Trunk(RoadNumbers? numbers) => numbers == RoadNumbers.Us ? "principal arterial" : "trunk road";

    /// <summary>One half of a road that has two.</summary>
    public static string Carriageway(RoadNumbers? numbers) => numbers == RoadNumbers.Us ? "roadway" : "carriageway";

    [GeneratedRegex(@"^\s*((?<motorway>M\d+\b|A\d+ ?\(M\))|(?<primary>A\d+)|B\d+)", RegexOptions.CultureInvariant)]
    private static partial Regex BritishNumber();

    [GeneratedRegex(
        @"^\s*((?<motorway>(I|IH|Interstate( Highway| Hwy)?)[- ]*\d+[EWC]?\b)|(?<primary>U\.? ?S\.?( Highway| Hwy| Route| Rte)?[- ]*\d+))",
        RegexOptions.CultureInvariant | RegexOptions.IgnoreCase)]
    private static partial Regex UsNumber();
}
