using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// Adds to a route's screening what a designer needs in order to work through it: its acceptances, and the data to ask for.
/// </summary>
internal static class Closeout
{
    public static RouteScreening Of(ScreenedRoute route, IReadOnlyList<Decision> acceptances)
    {
        FlagCause Marked(FlagCause cause)
        {
            var measured = cause with { PipeEv = route.EvFrom(new Interval(cause.FromM, cause.ToM)) };
            return measured with { Acceptance = Acceptances.Of(measured.ClaimOn(route.Route.Line), acceptances) };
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
}
