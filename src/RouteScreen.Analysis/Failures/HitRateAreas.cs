using RouteScreen.Analysis.Classification;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>Where a route leaves open country, and so is hit more often.</summary>
internal sealed record HitRateAreas(
    IReadOnlyList<(Interval Where, Func<Locality, Locality> Change)> Changes,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Unconfirmed)
{
    public static HitRateAreas Along(Study study, Route route)
    {
        if (study.Settings.Failure.AreaType is not null || !FailureModel.Modifies(route.Pipe, study.Settings.Failure))
        {
            return new([], [], []);
        }

        var proximity = ProximityDistances.Of(study, route.Pipe);
        if ((!study.HasPeople && study.Data.Coverage is null) || proximity.BpdM is null)
        {
            var warning = "With nothing to classify the route by, its failure rate is for open country (Type R). "
                + "If it is not rural, set failure.area_type.";
            return new([], [warning], []);
        }

        // Land outside the population data is never taken to be rural.
        var built = AreaTypes.Along(study, route).Where(stretch => stretch.Type != "R").ToList();
        var unknown = built.Exists(stretch => stretch.Type == ClassStretch.Unknown);
        return new(
            [.. built.Select(stretch => (stretch.Where, (Func<Locality, Locality>)(here => here with { Area = HitRateArea.S })))],
            unknown ? ["Where a route leaves the population data its area type is unknown, so it takes the suburban hit rate."] : [],
            proximity.BpdUnconfirmed);
    }
}
