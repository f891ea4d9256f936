using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>IGEM/TD/1's area types alone, for other jobs. They need no transect, wall or grade.</summary>
internal static class AreaTypes
{
    /// <summary>
    /// Consecutive stretches that cover the route, each "R", "S", "T" or <see cref="ClassStretch.Unknown"/>. All is unknown without
    /// population data or a proximity distance. What they rest on is <see cref="ProximityDistances.BpdUnconfirmed"/>.
    /// </summary>
    public static IReadOnlyList<(Interval Where, string Type)> Along(Study study, Route route) =>
        (study.HasPeople || study.Data.Coverage is not null) && ProximityDistances.Of(study, route.Pipe).BpdM is { } bpd
            ? DensityStrip.Td1(study, Continuation.Of(study, route), bpd).Classes
                .ConvertAll(each => (each.Where, DesignCode.IgemTd1.ClassName(each.Value.Rank)))
            : [(route.Line.Whole, ClassStretch.Unknown)];
}
