using RouteScreen.Analysis.Transects;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>The societal risk screening of Cooper et al., for each of a study's routes.</summary>
public static class Screener
{
    /// <exception cref="InputException">The study lacks routes, people, or both a transect and the pipe data to compute one.</exception>
    public static ScreeningResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        var (risk, screened) = Screen(study, null, progress, cancel);
        var limits = Limits.Of(risk.Base, study.Settings.Screening);
        return new ScreeningResult
        {
            SeparationM = limits.SeparationM,
            Transect = new TransectSummary
            {
                Computed = risk.Computed,
                PeakRisk = risk.Base.Resident.Peak,
                ReachM = risk.Base.Resident.ReachM,
                NoticeM = limits.NoticeM,
                TailShare = risk.Base.TailShare,
            },
            Areas = [.. study.Population.Areas.Select(area => new AreaSummary
            {
                Id = area.Id,
                Name = area.Name,
                Type = area.Type,
                People = area.People,
                AreaHa = area.Hectares,
                EstimatedPeople = area.EstimatedPeople,
                Features = area.Patches.Count,
            })],
            Routes = Rank([.. screened.Select(route => route.Screening)]),
            Warnings = [.. risk.Warnings, .. ScreeningNotes.Warnings(study, screened)],
            Unconfirmed = [.. risk.Unconfirmed, .. ScreeningNotes.AssumedTraffic(study, screened), .. ScreeningNotes.Proximity(study)],
        }.Stamp(study, "screen", ["screening", "input", .. risk.Tables]);
    }

    /// <summary>Screens a study's routes, or only some, and the joins at their ends.</summary>
    internal static (StudyRisk Risk, ScreenedRoute[] Screened) Screen(
        Study study, IReadOnlyList<Route>? only, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        progress?.Report(new JobProgress("Finding development areas", 0));

        // Settling the people takes as long as everything else that must come first.
        Func<object>[] preparations = [() => Prepare(study), study.RequirePeople];
        var risk = (StudyRisk)OrderedParallel.Map(preparations, prepare => prepare(), cancel)[0];
        var routes = only ?? study.Routes;
        var (totalM, doneM) = (routes.Sum(route => route.Line.LengthM), 0L);
        var last = study.Prepared(_ => new LastScreening());
        var screened = OrderedParallel.Map(routes, route =>
        {
            var along = risk.Along(route);
            var one = last.Of(study, route) ?? RouteScreener.Screen(study, route, along);
            progress?.Report(new JobProgress("Screening routes", Interlocked.Add(ref doneM, (long)route.Line.LengthM) / totalM));
            return one;
        }, cancel);
        last.Remember(study, routes, screened);
        if (!routes.Any(route => route.ContinuesAtStart || route.ContinuesAtEnd))
        {
            return (risk, screened);
        }

        var joins = RouteJoin.Among(study.Routes, study.Settings.Screening.MaxGapM)
            .FindAll(join => routes.Contains(join.One.Route) || routes.Contains(join.Other.Route));
        var across = OrderedParallel.Map(joins, join => JoinStep.Flags(study, risk, join).ToList(), cancel)
            .SelectMany(flags => flags).ToLookup(flag => flag.Route, flag => (flag.Stretch, flag.Reason));
        return (risk, [.. screened.Zip(routes, (one, route) => one.AlsoFlagged(across[route]))]);
    }

    /// <summary>Asking for one risk builds the kernel that every route will need.</summary>
    private static StudyRisk Prepare(Study study)
    {
        var (first, risk) = (study.RequireRoutes()[0], StudyRisk.For(study));
        _ = new RouteRisk(first.Line, risk.Base).TrueRisk(first.Line.Bounds.West, first.Line.Bounds.South);
        return risk;
    }

    /// <summary>
    /// The parts of one route rank together, by their sums, so that a short spur cannot pass for the best route;
    /// its worst part comes first.
    /// Lengths are compared to the metre, so that rounding cannot overrule the EV.
    /// </summary>
    internal static RouteScreening[] Rank(RouteScreening[] routes)
    {
        var order = routes.GroupBy(route => route.PartOf ?? route.Name)
            .OrderBy(parts => Math.Ceiling(parts.Sum(part => part.QraLengthM) - 1e-3)).ThenBy(parts => parts.Sum(part => part.TotalEv))
            .SelectMany(parts => parts.OrderByDescending(part => part.QraLengthM).ThenByDescending(part => part.LengthM));
        var ranked = new Dictionary<RouteScreening, RouteScreening>(ReferenceEqualityComparer.Instance);
        foreach (var route in order)
        {
            ranked[route] = route with { Rank = ranked.Count + 1 };
        }

        return Array.ConvertAll(routes, route => ranked[route]);
    }
}
