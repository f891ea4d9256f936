using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>A site within reach of a route.</summary>
/// <param name="Site">The site.</param>
/// <param name="Share">Its part in the combined kilometre.</param>
/// <param name="Finding">Null if it is far off and passes.</param>
internal sealed record ScreenedSite(SiteReceptor Site, KilometreShare Share, SiteFinding? Finding)
{
    /// <summary>It passes on its presence, but would not if an imported transect's risk all fell in its unknown hours.</summary>
    public bool TurnsOnHours { get; init; }

    /// <summary>It passes only because a feature's people are shared among its detached parts, as with a school's playing field.</summary>
    public bool TurnsOnParts { get; init; }
}

/// <summary>Schools, hospitals, caravan parks and the like (the paper's step 7).</summary>
internal sealed class SiteStep(RouteContext route)
{
    private readonly double _allowance = route.Settings.Allowance;
    private readonly double _reachM = Math.Max(route.Run.Longer.FarthestM, route.Settings.MinBuildingM);

    /// <summary>Every site within reach, whether or not it is listed.</summary>
    public List<ScreenedSite> Run() =>
    [
        .. route.Receptors.Sites.Near(route.Run.Longer.Line, _reachM)
            .Where(site => site.Parts.Any(part => route.Run.Longer.Line.Nearest(part.Shape, _reachM) is not null))
            .Select(Screen),
    ];

    private ScreenedSite Screen(SiteReceptor site)
    {
        var lacking = site.Parts.Select(part => (Exposure?)part.Exposure)
            .FirstOrDefault(exposure => route.Risk.Models.Any(model => model[exposure.GetValueOrDefault()] is null));
        var share = new KilometreShare(site.Name, Sum([.. site.Parts.Where(part => part.IsCounted)]))
        {
            Uncounted = Sum([.. site.Parts.Where(part => !part.IsCounted)]),
            Doubt = lacking is null ? 1 : route.Settings.DoubtFactor,
        };
        var blocks = site.Blocks.Select(Nearest).OfType<NearBlock>().ToList();
        if (blocks.Count == 0)
        {
            return new ScreenedSite(site, share, null);
        }

        var sum = new SiteSum(site, blocks, Judged(blocks, share.Counted, true), Judged(blocks, share.Uncounted, false), lacking);
        var at = sum.At;
        var isTooNear = blocks.Exists(block => route.IsTooNear(block.At));
        var isListed = isTooNear || sum.Ev * share.Doubt >= _allowance || route.IsWithin(at, limits => limits.NoticeM);
        var hoursFactor = route.Risk.Models[0].KnowsPeriods
            ? 1
            : site.Parts.Max(part => part.Attendance.WorstShare / part.Attendance.ShareOfMeanRisk);
        return new ScreenedSite(site, share, isListed ? Finding(sum, share) : null)
        {
            TurnsOnHours = sum.Ev < _allowance && sum.Ev * hoursFactor >= _allowance,
            TurnsOnParts = sum.Ev < _allowance && EvAtNearestParts(blocks) >= _allowance,
        };
    }

    private static double EvAtNearestParts(List<NearBlock> blocks) => blocks
        .SelectMany(near => near.Block.Parts.Select(part => (part.Feature, Risk: near.RiskTo(part))))
        .GroupBy(each => each.Feature, ReferenceEqualityComparer.Instance)
        .Sum(same => (same.First().Feature.People ?? 0) * same.Max(each => each.Risk));

    private EvSum? Sum(List<SitePart> parts)
    {
        if (parts.Count == 0)
        {
            return null;
        }

        var bounds = parts.Aggregate(Box.Empty, (box, part) => box.Including(Box.Of(part.Shape.EnvelopeInternal)));
        var sum = route.Summer.Sum((pipe, weight) => EvByPiece(parts, pipe, weight), parts[0].Exposure, bounds);
        return route.Run.InLine.Count == 0 ? sum : sum with { RunEv = route.FromWholePipe(pipe => EvByPiece(parts, pipe, null).Sum()) };
    }

    private static double[] EvByPiece(List<SitePart> parts, RouteRisk pipe, Weight? weight)
    {
        var total = new double[pipe.Pieces];
        foreach (var alike in parts.GroupBy(part => (part.Exposure, part.Attendance)))
        {
            var (exposure, attendance) = alike.Key;
            var cutter = new ZoneCutter(pipe.Line, pipe.FarthestM, distanceM => pipe.CellSizeM(distanceM, exposure));
            List<Group> people = [];
            foreach (var part in alike)
            {
                part.Place(cutter, people);
            }

            var ev = SiteRisk.EvByPiece(pipe, EvSummer.Weighted(people, weight), exposure, attendance);
            for (var i = 0; i < ev.Length; i++)
            {
                total[i] += ev[i];
            }
        }

        return total;
    }

    private NearBlock? Nearest(SiteBlock block)
    {
        var approaches = block.Parts.SelectMany(part => route.Risk.Approaches(new IndexedShape(part.Shape), _reachM)).ToList();
        return approaches.Count == 0 ? null : new NearBlock(block, approaches);
    }

    /// <summary>
    /// The paper puts everyone at the nearest point of a straight pipe. A bend or another pipe can make it worse than that.
    /// </summary>
    private static SiteEv Judged(List<NearBlock> blocks, EvSum? actual, bool counted)
    {
        var closest =
            blocks.Sum(near => near.Block.Parts.Where(part => part.IsCounted == counted).Sum(part => part.People * near.RiskTo(part)));
        var own = actual?.RunEv > closest * (1 + RouteContext.SumTolerance) ? actual.RunEv : closest;
        return new SiteEv(closest, own + (actual?.OtherPipesEv ?? 0));
    }

    private SiteFinding Finding(SiteSum sum, KilometreShare share)
    {
        var site = sum.Site;
        var at = sum.At;
        var isTooNear = sum.Blocks.Exists(block => route.IsTooNear(block.At));
        var kind = Failure(sum);
        var factor = sum.Blocks.Select(block => route.FactorToBeTooNear(block.At))
            .Append(RouteContext.FactorTo(_allowance, kind == FlagKind.Site ? sum.Counted.Judged : sum.Ev)).Min();
        var window = route.WindowAt(at.ChainageM);
        var finding = new SiteFinding
        {
            Name = site.Name,
            Kind = site.Main.Feature.Kind ?? "site",
            Exposure = ColumnOf(site.Main.Exposure),
            People = site.CountedPeople,
            CeilingPeople = site.CeilingPeople > 0 ? site.CeilingPeople : null,
            Ev = sum.Lacking is null && site.CountedPeople is not null ? sum.Counted.Closest : null,
            JudgedEv = sum.Lacking is null ? sum.Ev : null,
            ShareOfLimit = sum.Ev / _allowance,
            RateFactorToChange = sum.Lacking is null && factor > 0 ? factor : null,
            FailsAtPeople = sum.Lacking is null ? FailsAtPeople(sum) : null,
            FailsAtFactor = sum.Lacking is not null && sum.Counted.Judged > 0 ? _allowance / sum.Counted.Judged : null,
            Verdict = isTooNear ? Verdict.FullQra : VerdictFor(kind),
            Reason = isTooNear
                ? $"{route.Units.Distance.Text(at.DistanceM)} from the pipe, nearer than any building may be without a QRA."
                : Reason(sum),
            FromM = window.FromM,
            ToM = window.ToM,
            ChainageM = at.ChainageM,
            DistanceM = at.DistanceM,
            X = at.X,
            Y = at.Y,
        };
        if (!finding.NeedsQra)
        {
            return finding;
        }

        // What is counted flags the pipe by itself if it fails by itself.
        EvSum?[] failing = kind == FlagKind.Site ? [share.Counted] : [share.Counted, share.Uncounted];
        var own = WindowSums.Total(route.Summer.Grid, failing.OfType<EvSum>().Select(each => (each.Windows, 1.0)));
        var nearestM = sum.Blocks.Where(block => block.At == at || route.IsWithin(block.At, limits => limits.NoticeM))
            .Select(block => block.At.ChainageM);
        var tooNear = sum.Blocks.Where(block => route.IsTooNear(block.At)).Select(block => route.WindowAt(block.At.ChainageM));

        // A ceiling is not a head count, so it only asks for one, where the site could use up the allowance by itself.
        var material = kind == FlagKind.NoHeadCount
            ? route.WholeWindows(own.MiddlesReaching(_allowance), nearestM)
            : route.MaterialTo(own, _allowance, own.Peak, nearestM);
        var failed = kind is { } cause ? material.For(cause) : [];
        return finding.Flagged(sum.Ev, [.. Interval.Merge(tooNear).For(FlagKind.TooNearBuilding), .. failed]);
    }

    /// <summary>Null if its EV passes.</summary>
    private FlagKind? Failure(SiteSum sum)
    {
        if (sum.Lacking is not null)
        {
            return FlagKind.NoTransectColumn;
        }

        if (sum.Counted.Judged >= _allowance)
        {
            return FlagKind.Site;
        }

        return sum.Ev >= _allowance ? FlagKind.NoHeadCount : null;
    }

    private static Verdict VerdictFor(FlagKind? failure) => failure switch
    {
        null => Verdict.Cleared,
        FlagKind.Site => Verdict.FullQra,
        _ => Verdict.Unscreened,
    };

    private double? FailsAtPeople(SiteSum sum) =>
        sum.Uncounted.Judged > 0 ? Math.Max(0, _allowance - sum.Counted.Judged) / sum.Uncounted.Judged * sum.Site.CeilingPeople : null;

    private string Reason(SiteSum sum)
    {
        var site = sum.Site;
        var distance = route.Units.Distance.Text(sum.At.DistanceM);
        if (sum.Lacking is { } exposure)
        {
            var column = ColumnOf(exposure);
            return site.CountedPeople is null
                ? $"No head count, and the transect has no {column} column. Give both, or risk.factors.{column}."
                : Invariant($"The transect has no {column} column; ")
                    + Invariant($"it would fail at {_allowance / sum.Counted.Judged:G3} times a resident's risk. ")
                    + $"Give the column, or risk.factors.{column}.";
        }

        if (site.CeilingPeople == 0 || sum.Counted.Judged >= _allowance)
        {
            return Arithmetic(sum);
        }

        var lack = site.CountedPeople is { } counted
            ? $"No head count for part of it, beside {Figures.Whole(counted)} people."
            : "No head count.";
        var failsAt = FailsAtPeople(sum) is { } people ? $"would fail with {Figures.Whole(Math.Ceiling(people))} people" : "cannot fail";
        var ceiling = Figures.Whole(site.CeilingPeople);
        return sum.Ev >= _allowance
            ? $"{lack} At {distance} it {failsAt}, and it may hold {ceiling}. Give the count."
            : $"{lack} At {distance} it {failsAt}, so it is cleared on the assumption that it holds no more than {ceiling}.";
    }

    private string Arithmetic(SiteSum sum)
    {
        var main = sum.Site.Main;
        var people = sum.Site.CountedPeople ?? 0;
        var presence = main.Attendance.Presence;
        var hours = main.Attendance.HoursAreUnknown && route.Risk.Models[0].KnowsPeriods ? ", at the worse of day and night," : "";
        var present = main.Attendance.IsAlways ? "" : Invariant($" × {presence:0.##} of the time{hours}");
        var risk = people * presence > 0 ? sum.Counted.Closest / (people * presence) : 0;
        var product = $"{Figures.Whole(people)} people{present} × {Figures.Risk(risk)} ({ColumnOf(main.Exposure)}) "
            + $"{(sum.Site.Blocks.Count > 1 ? "from" : "at")} {route.Units.Distance.Text(sum.At.DistanceM)}";
        return sum.Counted.Judged > sum.Counted.Closest
            ? $"{product} = {Figures.Risk(sum.Counted.Closest)}. With the route's bends and any other pipes, "
                + $"{route.AgainstAllowance(sum.Counted.Judged)}."
            : $"{product} = {route.AgainstAllowance(sum.Counted.Judged)}.";
    }

    private static string ColumnOf(Exposure exposure) => SettingKey.SnakeCase(exposure.ToString());

    /// <summary>A block of a site, and where each section of the route comes nearest to it.</summary>
    private sealed record NearBlock(SiteBlock Block, List<(RiskSection Section, Approach Approach)> Approaches)
    {
        public Approach At { get; } = Approaches.MinBy(each => (Math.Round(each.Approach.DistanceM, 6), each.Approach.ChainageM)).Approach;

        public double RiskTo(SitePart part) =>
            Approaches.Max(each => SiteRisk.At(each.Section.Model, part.Exposure, part.Attendance, each.Approach.DistanceM));
    }

    private sealed record SiteEv(double Closest, double Judged);

    /// <summary><paramref name="Lacking"/> is a transect column that it needs and that is missing.</summary>
    private sealed record SiteSum(SiteReceptor Site, List<NearBlock> Blocks, SiteEv Counted, SiteEv Uncounted, Exposure? Lacking)
    {
        public Approach At { get; } = Blocks.Select(block => block.At).MinBy(at => (Math.Round(at.DistanceM, 6), at.ChainageM));

        public double Ev => Counted.Judged + Uncounted.Judged;
    }
}
