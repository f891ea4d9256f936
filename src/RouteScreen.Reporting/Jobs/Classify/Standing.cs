using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>How a route stands under the codes that lead, and under the study's setbacks. The other codes decide nothing.</summary>
internal static class Standing
{
    /// <summary>In a result that was saved before any code led, all did.</summary>
    public static IReadOnlyList<DesignCode> Leading(this RouteClassification route) =>
        route.LeadingCodes.Count > 0 ? route.LeadingCodes : DesignCodes.All;

    public static IReadOnlyList<DesignCode> Leading(this ClassificationResult result) =>
        [.. result.Routes.SelectMany(Leading).Distinct().Order()];

    public static IEnumerable<DesignCode> WithClasses(this IEnumerable<DesignCode> codes) => codes.Intersect(DesignCodes.All);

    /// <summary>The verdict on the wall and cover of each stretch.</summary>
    public static IEnumerable<(double FromM, double ToM, bool? Meets)> Judged(this RouteClassification route, DesignCode code) =>
        code == DesignCode.Cfr195
            ? route.Cfr195?.Stretches.Select(stretch => (stretch.FromM, stretch.ToM, stretch.Meets)) ?? []
            : route.Classes.For(code).Select(stretch => (stretch.FromM, stretch.ToM, stretch.Meets));

    public static bool FallsShort(this RouteClassification route, DesignCode code) =>
        route.Judged(code).Any(stretch => stretch.Meets == false) || (code == DesignCode.Cfr195 && route.Cfr195?.ValvesMeet == false);

    public static IEnumerable<DesignCode> Failed(this RouteClassification route) => route.Leading().Where(route.FallsShort);

    public static bool IsUnjudged(this RouteClassification route) =>
        route.Leading().SelectMany(route.Judged).Any(stretch => stretch.Meets is null);

    public static bool HasCover(this RouteClassification route) => route.Classes.Cfr192.All(stretch => stretch.CoverM is not null);

    public static IEnumerable<Infringement> LeadingInfringements(this RouteClassification route) =>
        route.Infringements.Where(building => building.Codes.Intersect(route.Leading()).Any());

    public static bool IsBritishLed(this RouteClassification route) => route.Leading().Any(DesignCodes.IsBritish);

    public static bool IsTooNear(this RouteClassification route) =>
        route.LeadingInfringements().Any() || (route.IsBritishLed() && route.PossibleInfringements.Count > 0);

    /// <summary>A few words for a table.</summary>
    public static (string Words, Tone Tone) Verdict(this RouteClassification route, bool hasSetbacks)
    {
        var failed = route.Failed().ToList();
        var fails = failed.Count == 1 ? failed[0].Title() : Figures.Count(failed.Count, "code");
        var parts = route.HasCover() ? "wall and cover meet" : "wall meets";
        return route switch
        {
            _ when failed.Count > 0 => ($"Fails {fails}{(route.SetbacksMet == false ? " and a setback" : "")}", Tone.Bad),
            { SetbacksMet: false } => ("Inside a setback", Tone.Bad),
            { NoData: true } => ("No data", Tone.Caution),
            _ when route.IsUnjudged() => ("Not judged in full", Tone.Caution),
            _ when route.IsTooNear() => ($"Too near; {parts}", Tone.Caution),
            { SetbacksMet: null } when hasSetbacks => ($"Setbacks in doubt; {parts}", Tone.Caution),
            _ => (char.ToUpperInvariant(parts[0]) + parts[1..], Tone.Good),
        };
    }

    /// <summary>The routes in the study's order, but those with no data last.</summary>
    public static ClassificationResult InShownOrder(this ClassificationResult result) =>
        result with { Routes = [.. result.Routes.OrderBy(route => route.NoData)] };

    public static double LengthM(this IEnumerable<NotedStretch> stretches) => stretches.Sum(stretch => stretch.ToM - stretch.FromM);
}
