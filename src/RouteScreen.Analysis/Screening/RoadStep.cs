using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Screening;

/// <summary>The roads within reach of a route.</summary>
/// <param name="Findings">In order of chainage.</param>
/// <param name="Shares">Each road's part in the combined kilometre.</param>
/// <param name="AssumedKeys">The defaults that the findings, or a real share of some kilometre, rest on.</param>
/// <param name="Joined">The names under which separate lines were taken as one road.</param>
internal sealed record ScreenedRoads(
    List<RoadFinding> Findings, List<KilometreShare> Shares, HashSet<string> AssumedKeys, HashSet<string> Joined)
{
    /// <summary>Roads that pass by themselves, but may be the two carriageways of one that would not.</summary>
    public IReadOnlyList<string> MaybeOne { get; init; } = [];
}

/// <summary>
/// Roads (the paper's step 8). Every road within reach is summed, whatever its angle and wherever it lies. It is then listed where it
/// crosses or runs parallel, and as near wherever else it matters.
/// </summary>
internal sealed class RoadStep(RouteContext route)
{
    // A road that adds less than this share of the allowance to every kilometre is summed, but its assumptions are not listed.
    private const double NotableShare = 0.01;

    private readonly RoadEncounters _encounters = new(route);
    private readonly double _allowance = route.Settings.Allowance;

    private double Doubt => _encounters.HasColumn ? 1 : route.Settings.DoubtFactor;

    public ScreenedRoads Run()
    {
        var longer = route.Run.Longer;
        var reachM = Math.Max(longer.FarthestM, route.Greatest(limits => limits.NoticeM));
        var sums = new Dictionary<RoadReceptor, EvSum>(ReferenceEqualityComparer.Instance);
        var screened = new ScreenedRoads([], [], [], []);
        foreach (var road in route.Receptors.Roads.Near(longer.Line, reachM))
        {
            var near = road.Near(longer.Line, reachM).ToList();
            if (near.Count == 0)
            {
                continue;
            }

            var sum = Sum(road);
            sums[road] = sum;
            screened.Shares.Add(new KilometreShare(NameAt(road, sum.Windows.Worst()) ?? near[0].Section.Road.Name, sum) { Doubt = Doubt });
            if (sum.Windows.Peak >= NotableShare * _allowance)
            {
                screened.AssumedKeys.UnionWith(near.SelectMany(each => each.Section.Road.AssumedKeys()));
                screened.Joined.UnionWith(road.JoinedAs is { } name ? [name] : []);
            }
        }

        var sections = sums.Keys.SelectMany(road => road.Sections.Select(section => (Road: road, Section: section))).ToList();
        var ordinary = sections.Where(each => !each.Section.Road.IsMajor);
        var majors = sections.Where(each => each.Section.Road.IsMajor).GroupBy(each => each.Road, ReferenceEqualityComparer.Instance);
        List<RoadEncounter> encounters =
            [
                .. sums.Keys.SelectMany(_encounters.Crossings),
                .. _encounters.ParallelRuns(ordinary),
                .. majors.SelectMany(_encounters.ParallelRuns),
            ];
        var met = encounters.ToLookup(encounter => encounter.Road, ReferenceEqualityComparer.Instance);
        List<(RoadReceptor, WindowSums)> passing = [];
        foreach (var (road, sum) in sums)
        {
            var found = met[road].Select(encounter => (Encounter: encounter, Finding: Finding(encounter, sum.Windows))).ToList();
            found.AddRange(Near(road, sum.Windows, found.ConvertAll(each => each.Finding)));
            screened.Findings.AddRange(found.Select(each => each.Finding));
            screened.AssumedKeys.UnionWith(found.SelectMany(each => each.Encounter.Here.AssumedKeys()));
            if (!found.Exists(each => each.Finding.NeedsQra))
            {
                passing.Add((road, sum.Windows));
            }
        }

        screened.Findings.Sort((a, b) =>
            a.ChainageM == b.ChainageM ? string.CompareOrdinal(a.Name, b.Name) : a.ChainageM.CompareTo(b.ChainageM));
        return screened with { MaybeOne = [.. Carriageways.Doubtful(route, passing)] };
    }

    private EvSum Sum(RoadReceptor road)
    {
        double[] EvByPiece(RouteRisk pipe, Weight? weight) =>
            new TrafficEv(pipe, new RoadTraffic(road.Lines, pipe.Line, pipe.FarthestM), weight is null ? null : weight.Invoke).ByPiece();

        return route.Summer.Sum(
            EvByPiece, Exposure.Vehicle, road.Lines.Aggregate(Box.Empty, (box, line) => box.Including(line.Line.Bounds)));
    }

    private string? NameAt(RoadReceptor road, Window window)
    {
        var (x, y) = route.Line.PointAt((window.FromM + window.ToM) / 2);
        return road.Sections.MinBy(section => section.Lines.DistanceToEdge(x, y))?.Road.Name;
    }

    /// <summary>
    /// Where no crossing or parallel run accounts for it: each stretch in which a road reaches the allowance, is major or unknown and
    /// within the notice distance, or is within its own separation distance.
    /// </summary>
    private IEnumerable<(RoadEncounter, RoadFinding)> Near(RoadReceptor road, WindowSums own, List<RoadFinding> found)
    {
        var ruled = road.Sections.Where(section => section.Road.IsMajor || section.Road.IsUnknown).ToList();
        IEnumerable<(Interval Stretch, IReadOnlyList<RoadSection> Sections, bool Fails)> stretches =
        [
            .. Within(ruled.Where(section => section.Road.IsMajor), _encounters.NoticeM, fails: true),
            .. route.OnRoute(own.Reaching(_allowance / Doubt)).Select(stretch => (stretch, road.Sections, true)),
            .. Within(ruled.Where(section => !section.Road.IsMajor), _encounters.NoticeM, fails: true),
            .. Within(road.Sections, _encounters.SeparationM, fails: false),
        ];
        foreach (var (stretch, sections, fails) in stretches)
        {
            if (!found.Exists(finding => (finding.NeedsQra || !fails) && stretch.Touches(new Interval(finding.FromM, finding.ToM))))
            {
                var encounter = Nearest(road, sections, stretch);
                found.Add(Finding(encounter, own));
                yield return (encounter, found[^1]);
            }
        }
    }

    private IEnumerable<(Interval, IReadOnlyList<RoadSection>, bool)> Within(
        IEnumerable<RoadSection> some, Func<ClassedRoad, RiskModel, double> distanceM, bool fails)
    {
        IReadOnlyList<RoadSection> sections = [.. some];
        return Interval.Merge(sections.SelectMany(section => route.Within(section.Lines, model => distanceM(section.Road, model))))
            .Select(stretch => (stretch, sections, fails));
    }

    private RoadEncounter Nearest(RoadReceptor road, IReadOnlyList<RoadSection> sections, Interval stretch)
    {
        var searched = stretch.AtLeast(1, route.Line.LengthM);
        var line = route.Line.Slice(searched.FromM, searched.ToM);
        var (section, at) = sections.Select(each => (Section: each, At: line.Nearest(each.Lines).GetValueOrDefault()))
            .MinBy(each => (Math.Round(each.At.DistanceM, 6), each.At.ChainageM));
        return new RoadEncounter(road, section.Road, RoadRelation.Near, at with { ChainageM = at.ChainageM + searched.FromM }, stretch, 0);
    }

    private RoadFinding Finding(RoadEncounter encounter, WindowSums own)
    {
        var road = encounter.Here;
        var at = encounter.At;
        var middles = encounter.Along.Shifted(-own.Grid.WindowM / 2);
        var worstKmEv = own.Worst(middles).Sum;
        var ev = encounter.Relation == RoadRelation.Near ? worstKmEv : encounter.Ev;
        var judged = worstKmEv > ev * (1 + RouteContext.SumTolerance) ? worstKmEv : ev;
        var (kind, reason) = Judge(encounter, ev, judged);
        var concerned = encounter.Along.AtLeast(route.Settings.WindowM, route.Line.LengthM);
        var finding = new RoadFinding
        {
            Name = road.Name,
            Class = road.ClassName,
            IsMain = road.IsMain,
            Feature = road.Road.Name,
            Relation = encounter.Relation,
            DailyFlow = road.DailyFlow,
            FlowAssumed = road.FlowAssumed,
            AngleDeg = encounter.Relation == RoadRelation.Crossing ? encounter.AngleDeg : null,
            SeparationM = _encounters.SeparationM(road, at.ChainageM),
            Ev = _encounters.HasColumn ? ev : null,
            WorstKmEv = _encounters.HasColumn ? worstKmEv : null,
            ShareOfLimit = judged / _allowance,
            RateFactorToChange = road.IsMajor || road.IsUnknown || !_encounters.HasColumn
                ? null
                : RouteContext.FactorTo(_allowance, judged),
            FailsAtFactor = !_encounters.HasColumn && judged > 0 ? _allowance / judged : null,
            Verdict = kind switch
            {
                null => Verdict.Cleared,
                _ when road.IsMajor => Verdict.FullQra,
                FlagKind.Road => Verdict.FullQra,
                _ => Verdict.Unscreened,
            },
            Reason = reason,
            FromM = concerned.FromM,
            ToM = concerned.ToM,
            ChainageM = at.ChainageM,
            DistanceM = at.DistanceM,
            X = at.X,
            Y = at.Y,
        };
        if (kind is not { } cause)
        {
            return finding;
        }

        // The same road may come near again elsewhere, and is judged there by itself.
        var material = route.MaterialTo(own, _allowance, worstKmEv, [at.ChainageM]).Where(encounter.Along.Touches);
        var flagged = encounter.Relation == RoadRelation.Parallel ? material.Append(encounter.Along) : material;
        return finding.Flagged(judged, Interval.Merge(flagged).For(cause));
    }

    /// <summary>The kind is null if the road is cleared.</summary>
    private (FlagKind? Kind, string Reason) Judge(RoadEncounter encounter, double ev, double judged)
    {
        var road = encounter.Here;
        var words = encounter.Relation switch
        {
            RoadRelation.Crossing => Invariant($"Crosses at {encounter.AngleDeg:0}°"),
            RoadRelation.Parallel =>
                $"Runs alongside for {route.Units.Distance.Text(encounter.RunM)}, "
                + $"as near as {route.Units.Distance.Text(encounter.At.DistanceM)}",
            _ => $"Comes within {route.Units.Distance.Text(encounter.At.DistanceM)}",
        };
        var traffic = $"{words}, with {Figures.Whole(road.DailyFlow)} vehicles a day{(road.FlowAssumed ? " (assumed)" : "")}";
        var numbers = route.Settings.Roads.Numbers;
        if (road is { IsMajor: true, Class: RoadClass.Trunk, Road.DailyFlow: null })
        {
            return (FlagKind.NoTrafficData,
                $"{words}. A {RoadNames.Trunk(numbers)} with no stated flow is taken for a major {RoadNames.Dual(numbers)}, "
                + "which always needs a full QRA. Give its flow.");
        }

        if (road.IsMajor)
        {
            var what = road.Class == RoadClass.Motorway ? RoadNames.Motorway(numbers) : $"major {RoadNames.Dual(numbers)}";
            return (FlagKind.Road, $"{traffic}. A {what} this near always needs a full QRA.");
        }

        if (road.IsUnknown)
        {
            return (FlagKind.NoTrafficData, $"{words}, but has neither a known class nor a flow. Give one of them.");
        }

        if (!_encounters.HasColumn)
        {
            return (FlagKind.NoTransectColumn,
                $"{traffic}. The transect has no vehicle column; "
                + Invariant($"it would fail at {_allowance / judged:G3} times a resident's risk. Give the column, ")
                + "or risk.factors.vehicle.");
        }

        var fails = judged >= _allowance || encounter.Relation == RoadRelation.Parallel;
        var sum = judged > ev
            ? $"EV {Figures.Risk(ev)} by the paper's formula, but its worst kilometre here has {route.AgainstAllowance(judged)}"
            : route.AgainstAllowance(ev);
        return (fails ? FlagKind.Road : null, $"{traffic}: {sum}.");
    }
}
