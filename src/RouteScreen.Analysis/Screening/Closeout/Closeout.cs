using RouteScreen.Analysis.Failures;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// Adds to a route's screening what a designer needs in order to work through it: its acceptances, and the data to ask for.
/// </summary>
internal static class Closeout
{
    public static RouteScreening Of(Study study, ScreenedRoute route)
    {
        var pipes = LocalPipes.Along(study, route.Route);
        FlagCause Marked(FlagCause cause)
        {
            var where = new Interval(cause.FromM, cause.ToM);
            var measured =
                cause with { PipeEv = route.EvFrom(where), RestsOn = AcceptedFigures.Of(pipes.Over(where), Behind(route, cause)) };
            return measured with { Acceptance = Acceptances.Of(measured.ClaimOn(route.Route.Line), study.Data.Acceptances) };
        }

        return route.Screening with
        {
            FullQra = [.. route.Screening.FullQra.Select(stretch => stretch with { Causes = [.. stretch.Causes.Select(Marked)] })],
            DataRequests = DataRequests.Of(route),
        };
    }

    public static IEnumerable<Acceptance> MatchesOn(IEnumerable<RouteScreening> routes) => routes
        .SelectMany(route => route.FullQra).SelectMany(stretch => stretch.Causes).Select(cause => cause.Acceptance).OfType<Acceptance>();

    /// <summary>Acceptances of other things, such as a code's shortfalls, are no concern of a screening.</summary>
    public static List<DecisionOutcome> Outcomes(IEnumerable<Decision> acceptances, IEnumerable<RouteScreening> routes)
    {
        var kinds = Enum.GetNames<FlagKind>().Select(SettingKey.SnakeCase).ToHashSet();
        return Acceptances.Outcomes(acceptances.Where(decision => kinds.Contains(decision.About)), MatchesOn(routes));
    }

    /// <summary>What matters about a cause and is no part of its EV.</summary>
    private static (string, double?)[] Behind(ScreenedRoute route, FlagCause cause)
    {
        var own = route.Findings.Where(found => found.Name == cause.Name && found.FromM <= cause.ToM && found.ToM >= cause.FromM).ToList();
        var clouds = own.OfType<ExceptionalCase>().Select(found => found.Cloud).ToList();
        return cause.Kind switch
        {
            FlagKind.Downhill =>
                [("head_count", clouds.Sum(cloud => cloud?.People)), ("peak_percent", clouds.Max(cloud => cloud?.PeakPercent))],
            FlagKind.TooNearBuilding => [("distance_m", own.Min(found => (double?)Math.Round(found.DistanceM)))],
            _ => [],
        };
    }
}
