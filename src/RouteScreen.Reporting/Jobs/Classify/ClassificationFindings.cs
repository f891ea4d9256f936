using RouteScreen.Analysis.Classification;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>What a classification finds under the codes that lead, and under the study's setbacks.</summary>
internal sealed class ClassificationFindings(ClassificationResult result, ClassificationMap map)
{
    // Buildings no farther apart than this along a route are one finding.
    private const double GroupM = 500;

    private readonly DisplayUnits _units = result.Units();

    public IEnumerable<ShownFinding> All() =>
    [
        .. (result.Changes ?? []).Where(change => result.Leading().Contains(change.Code)).Select(Change),
        .. result.Routes.SelectMany(route => (IEnumerable<ShownFinding>)
        [
            .. route.Leading().WithClasses().SelectMany(code => Classes(route, code)),
            .. route is { Cfr195: { } liquid } && route.Leading().Contains(DesignCode.Cfr195) ? Liquid(route.Name, liquid) : [],
            .. Setbacks(route),
            .. Buildings(route),
            .. route.IsBritishLed() ? ToReview(route) : [],
        ]),
    ];

    private ShownFinding Change(ClassChange change) => Finding(
        "Change",
        change.Route,
        change.FromM,
        change.ToM,
        $"{change.Code.Title()} {change.Code.Label(change.Now)}",
        change.Rose switch { true => "Class rose", false => "Class fell", null => "Class changed" },
        change.Rose == false ? Tone.Neutral : Tone.Caution,
        $"It was {change.Code.Label(change.Was)} in the earlier result.");

    private IEnumerable<ShownFinding> Liquid(string route, LiquidDesign design)
    {
        var code = DesignCode.Cfr195.Title();
        var doubts = design.Stretches.Runs((a, b) => a.Doubt == b.Doubt).Where(run => run[0].Doubt is not null);
        return
        [
            .. design.ShortRuns().Select(run => Finding(
                code, route, run[0].FromM, run[^1].ToM, $"{code} {string.Join(" and ", run[0].Shortfalls)}", "Pipe falls short", Tone.Bad,
                run.Worst().Shortfall(_units))),
            .. design.ValveShortfalls.Select(where => Finding(
                code, route, where.FromM, where.ToM, $"{code} valves", "Valves needed", Tone.Bad, where.Sentence())),
            .. doubts.Select(run => Finding(
                code, route, run[0].FromM, run[^1].ToM, $"{code} cover", "Not judged", Tone.Caution,
                $"It may need more cover, since {run[0].Doubt}.")),
            .. design.CouldAffect.Select(where => Finding(
                "HCA", route, where.FromM, where.ToM, "Could affect an HCA", "Integrity management", Tone.Neutral,
                $"A release could reach {Figures.Few(where.Reasons)}.")),
        ];
    }

    /// <summary>One finding for each stretch of pipe that is inside setbacks, however many places it is too near.</summary>
    private IEnumerable<ShownFinding> Setbacks(RouteClassification route) =>
        from run in Interval.Runs(route.SetbackBreaches, breach => new Interval(breach.FromM, breach.ToM))
        let worst = run.Items.MinBy(breach => (breach.Possible, breach.DistanceM / breach.SetbackM))!
        let names = run.Items.OrderBy(breach => breach != worst).Select(breach => breach.Name).Distinct().ToList()
        let source = worst.Source is null ? "" : $" ({worst.Source})"
        let reason = $"The pipe is {_units.Distance.Text(worst.DistanceM)} from {worst.Name}, "
            + $"and the {worst.Kind} setback is {_units.Distance.Text(worst.SetbackM)}{source}."
            + (worst.Possible ? " Its homes are not mapped." : "")
        select Finding(
            "Setback", route.Name, run.Stretch.FromM, run.Stretch.ToM, $"Setback from {Figures.Few(names, 2)}",
            worst.Possible ? "Survey needed" : "Too near", ClassificationTables.ToneOf(worst), reason) with
        {
            Facts = [("Setbacks broken here", Figures.Whole(run.Items.Count))],
            CloseUp = Later.List<MapLayer>(() => [Reach(route.Name, run.Stretch, worst)]),
        };

    private MapLayer Reach(string route, Interval stretch, SetbackBreach breach)
    {
        var label = $"Within {_units.Distance.Text(breach.SetbackM)} of the pipe";
        return new MapLayer(
            new[] { breach }.Tabulate("setback", label).Layer(each => map.Line(route, stretch.FromM, stretch.ToM).Buffer(each.SetbackM)),
            LayerStyle.Single(new Symbol(label, Palette.Of(Tone.Bad)) { Dashed = true, Fill = 0.06, Width = 1.2 }));
    }

    /// <summary>One finding for each run that is above the rural class, unknown, or not met.</summary>
    private IEnumerable<ShownFinding> Classes(RouteClassification route, DesignCode code) =>
        from run in route.Classes.For(code).Runs((a, b) => a.Class == b.Class && a.Meets == b.Meets)
        let worst = run.MaxBy(stretch => (stretch.MinWallMm - stretch.WallMm, stretch.PeoplePerHa))!
        where worst.Meets == false || DesignCodes.RankOf(worst.Class) != 1
        let verdict = worst.Meets == true ? "Wall, cover meet" : worst.Meets is null ? "Not judged" : "Pipe falls short"
        let reason = $"{code.Label(worst.Class)}: {worst.Why(_units)}. {worst.Shortfall(_units)}".TrimEnd()
        select Finding(code.Title(), route.Name, run[0].FromM, run[^1].ToM, $"{code.Title()} {code.Label(worst.Class)}",
            verdict, ClassWords.ToneOf(worst.Meets), reason) with
        {
            Facts = [.. Facts(worst)],
            CloseUp =
            [
                new(
                    map.Corridors(code, [route with { Classes = DesignCodes.Each<IReadOnlyList<ClassStretch>>(_ => run) }]),
                    LayerStyle.Single(new Symbol(code.Label(worst.Class), Palette.Ink) { Fill = 0, Dashed = true })),
            ],
        };

    private IEnumerable<(string, string)> Facts(ClassStretch stretch)
    {
        yield return ("Fullest window", _units.Span(stretch.WindowFromM, stretch.WindowToM));
        if (stretch.DwellingsToChange is { } more)
        {
            yield return ("To raise the class", Figures.Count(more, "more building"));
        }

        if (stretch is { MinWallMm: { } wall, MinCoverM: { } cover })
        {
            yield return ("Required",
                Invariant($"design factor {stretch.DesignFactor}, wall {_units.Wall.Text(wall)}, cover {_units.Cover.Text(cover)}"));
        }
    }

    private IEnumerable<ShownFinding> Buildings(RouteClassification route) =>
        from run in route.LeadingInfringements().Runs((a, b) => b.ChainageM - a.ChainageM <= GroupM)
        let nearest = run.MinBy(building => building.DistanceM)!
        let reason = $"The nearest is {_units.Distance.Text(nearest.DistanceM)} from the pipe; "
            + $"{string.Join(" and ", nearest.Codes.Select(code => code.Title()))} "
            + $"would keep it up to {_units.Distance.Text(nearest.LimitM)} away."
        select Finding("Buildings", route.Name, run[0].ChainageM, run[^1].ChainageM, Figures.Count(run.Count, "building"),
            "Too near", Tone.Caution, reason) with
        {
            Weight = run.Count,
            Shape = () => Shapes.Factory.CreateMultiPoint([.. run.Select(building => Shapes.Point(building.X, building.Y))]),
        };

    private IEnumerable<ShownFinding> ToReview(RouteClassification route) =>
    [
        .. route.TownCentreCandidates.Select(where => Finding(
            "Town centre", route.Name, where.FromM, where.ToM, "Possible Type T", "To be judged", Tone.Caution,
            $"It may be a town centre: {string.Join("; ", where.Reasons)}.")),
        .. route.PossibleInfringements.Select(where => Finding(
            "Buildings", route.Name, where.FromM, where.ToM, Figures.Few([.. where.Reasons], 2), "Survey needed", Tone.Caution,
            "The settlement lies inside a proximity distance, and its buildings are not mapped.")),
    ];

    private ShownFinding Finding(
        string kind, string route, double fromM, double toM, string name, string verdict, Tone tone, string reason)
    {
        var place = toM - fromM < 10 ? "at " + _units.Length.Text(fromM) : _units.Span(fromM, toM);
        return new(kind, $"{name}, {place}", verdict, tone, reason, () => map.Line(route, fromM, toM))
        {
            Route = route,
            ChainageM = (fromM + toM) / 2,
        };
    }
}
