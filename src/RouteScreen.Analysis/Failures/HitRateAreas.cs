using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>Where a route leaves open country, and so is hit more often.</summary>
internal sealed record HitRateAreas(
    IReadOnlyList<(Interval Where, Func<Locality, Locality> Change)> Changes, IReadOnlyList<string> Warnings, IReadOnlyList<string> Unconfirmed)
{
    public static HitRateAreas Along(Study study, Route route)
    {
        if (study.Settings.Failure.AreaType is not null || !FailureModel.Modifies(route.Pipe, study.Settings.Failure))
        {
            return new([], [], []);
        }

        return new([], ["The route is taken to be rural (Type R) for its failure rate. If it is not, set failure.area_type."], []);
    }
}
