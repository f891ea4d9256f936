using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>What a route passes under and through, apart from people, as the US codes see it.</summary>
internal sealed record Surroundings(
    Route Route, ILookup<FittingKind, Interval> Fittings, IReadOnlyList<Encroachment> RightsOfWay, IReadOnlyList<WaterCrossing> Waters)
{
    /// <summary>The drainage ditches of public roads and railroads are taken to be anywhere in a crossing of one.</summary>
    public IEnumerable<Interval> Ditches =>
        RightsOfWay.Where(each => each is { IsCrossing: true, Way.IsPublic: true }).Select(each => each.Where);

    public static Surroundings Of(PreparedStudy study, Route route)
    {
        var fittings = Classification.Fittings.Along(study, route);
        var ways = Classification.RightsOfWay.Along(study, route, fittings[FittingKind.Casing]);
        return new Surroundings(route, fittings, ways, WaterCrossing.Along(study, route));
    }
}
