using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Assessment;

/// <summary>The actions that a route's leading codes, and the study's setbacks, call for.</summary>
internal sealed class CodeActions(Study study, ScreenedRoute screened, RouteClassification classes)
{
    // Buildings no farther apart than this along a route are one action.
    private const double GroupM = 500;

    private readonly DisplayUnits _units = study.Units;
    private readonly IReadOnlyList<PipeStretch> _pipes = LocalPipes.Along(study, screened.Route);

    public IEnumerable<RouteAction> All() => [.. Setbacks(), .. Buildings(), .. classes.LeadingCodes.SelectMany(Design), .. Valves()];

    private RouteAction Action(
        ActionKind kind, string about, string name, Interval where, double figure, string toDo, string why, params (string, double?)[] more)
    {
        var line = screened.Route.Line;
        var claim = new Claim(about, name, line, where, figure, screened.EvFrom(where.AtLeast(Claim.LeastPipeM, line.LengthM)))
        {
            RestsOn = AcceptedFigures.Of(_pipes.Over(where), more),
        };
        return new RouteAction
        {
            Kind = kind,
            Part = screened.Route.Name,
            FromM = where.FromM,
            ToM = where.ToM,
            Name = name,
            ToDo = toDo,
            Why = why,
            Findings = [ActionFinding.Of(claim, Acceptances.Of(claim, study.Data.Acceptances))],
            Severity = kind == ActionKind.KeepDistance ? figure : where.LengthM,
        };
    }

    private IEnumerable<RouteAction> Setbacks() =>
        from run in Interval.Runs(classes.SetbackBreaches, breach => new Interval(breach.FromM, breach.ToM))
        let worst = run.Items.OrderBy(breach => (breach.Possible, breach.DistanceM / breach.SetbackM)).First()
        select Action(
            worst.Possible ? ActionKind.SupplyData : ActionKind.MoveRoute,
            "setback",
            $"Setback from {worst.Name}",
            run.Stretch,
            run.Items.Count,
            worst.Possible ? "Survey the settlement's homes." : "Move the route outside the setback.",
            $"The pipe is {_units.Distance.Text(worst.DistanceM)} from {worst.Name}, "
                + $"and the {worst.Kind} setback is {_units.Distance.Text(worst.SetbackM)}.",
            ("distance_m", run.Items.Min(breach => breach.DistanceM)),
            (AcceptedFigures.Required + "distance_m", run.Items.Max(breach => breach.SetbackM)));

    private IEnumerable<RouteAction> Buildings()
    {
        var inside = classes.Infringements.Where(building => building.Codes.Intersect(classes.LeadingCodes).Any());
        foreach (var (where, buildings) in Interval.Runs(inside, building => new Interval(building.ChainageM, building.ChainageM), GroupM))
        {
            var nearest = buildings.OrderBy(building => building.DistanceM).First();
            var codes = string.Join(" and ", nearest.Codes.Intersect(classes.LeadingCodes).Select(code => code.Title()));
            yield return Action(
                ActionKind.KeepDistance,
                "code_distance",
                "Buildings inside the code's distance",
                where,
                buildings.Count,
                $"Keep {_units.Distance.Text(nearest.LimitM)} from {Figures.Count(buildings.Count, "building")}, or justify less.",
                $"The nearest is at {_units.Distance.Text(nearest.DistanceM)} ({codes}).",
                ("distance_m", nearest.DistanceM),
                ("mean_distance_m", buildings.Average(building => building.DistanceM)),
                (AcceptedFigures.Required + "distance_m", nearest.LimitM));
        }

        foreach (var near in classes.LeadingCodes.Any(DesignCodes.IsBritish) ? classes.PossibleInfringements : [])
        {
            yield return Action(
                ActionKind.SupplyData,
                "code_survey",
                Figures.Few(near.Reasons, 2),
                new Interval(near.FromM, near.ToM),
                0,
                "Survey the settlement's buildings.",
                "It lies inside the code's distance, and its buildings are not mapped.");
        }
    }

    private IEnumerable<RouteAction> Design(DesignCode code)
    {
        var needs = code == DesignCode.Cfr195
            ? (classes.Cfr195?.Stretches ?? []).Select(each =>
                new Need(new(each.FromM, each.ToM), each.Meets, each.Shortfalls, each.MinWallMm, each.MinCoverM, each.Doubt))
            : classes.Classes.For(code).Where(each => each.Class != ClassStretch.Unknown).Select(each =>
                new Need(new(each.FromM, each.ToM), each.Meets, each.Shortfalls, each.MinWallMm, each.MinCoverM, null));
        var byVerdict = needs.ToLookup(need => need.Meets);
        return
        [
            .. Interval.Runs(byVerdict[false], need => need.Where).Select(run => Shortfall(code, run)),
            .. Interval.Runs(byVerdict[null], need => need.Where).Select(run => Unjudged(code, run)),
        ];
    }

    private RouteAction Shortfall(DesignCode code, Run<Need> run)
    {
        var faults = run.Items.SelectMany(need => need.Shortfalls).Distinct().ToList();
        var wallMm = run.Items.Max(need => need.WallMm) ?? 0;
        var coverM = run.Items.Max(need => need.CoverM) ?? 0;
        var name = $"{code.Title()} {string.Join(" and ", faults)}";
        if (faults.Contains("location"))
        {
            var why = $"{code.Title()} allows no such pipe here.";
            return Action(ActionKind.MoveRoute, "code_design", name, run.Stretch, 0, "Move the route.", why);
        }

        string?[] needed =
        [
            faults.Contains("wall") ? $"a wall of {_units.Wall.Text(wallMm)}" : null,
            faults.Contains("cover") ? $"cover of {_units.Cover.Text(coverM)}" : null,
        ];
        return Action(
            ActionKind.ChangeDesign,
            "code_design",
            name,
            run.Stretch,
            0,
            $"Specify {string.Join(" and ", needed.OfType<string>())}.",
            $"The stated pipe falls short of {code.Title()} along {_units.Distance.Text(run.Stretch.LengthM)}.",
            (AcceptedFigures.Required + "wall_mm", wallMm),
            (AcceptedFigures.Required + "cover_m", coverM));
    }

    private RouteAction Unjudged(DesignCode code, Run<Need> run) => Action(
        ActionKind.SupplyData,
        "code_unjudged",
        $"{code.Title()} not judged",
        run.Stretch,
        0,
        "Give what the code needs, and run again.",
        run.Items.Select(need => need.Doubt).FirstOrDefault(doubt => doubt is not null) is { } doubt
            ? $"It may need more cover, since {doubt}."
            : "The pipe's wall is not stated.");

    private IEnumerable<RouteAction> Valves() =>
        from stretch in classes.LeadingCodes.Contains(DesignCode.Cfr195) ? classes.Cfr195?.ValveShortfalls ?? [] : []
        select Action(
            ActionKind.ChangeDesign,
            "code_valves",
            $"{DesignCode.Cfr195.Title()} valves",
            new Interval(stretch.FromM, stretch.ToM),
            0,
            "Add valves. The classification proposes where.",
            $"The study's valves fall short: {string.Join("; ", stretch.Reasons)}.");

    private sealed record Need(
        Interval Where, bool? Meets, IReadOnlyList<string> Shortfalls, double? WallMm, double? CoverM, string? Doubt);
}
