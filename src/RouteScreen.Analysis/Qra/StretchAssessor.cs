using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>One stretch's verdict, with the road defaults that it rests on.</summary>
internal sealed record StretchOutcome(StretchQra Figures, IReadOnlyList<string> AssumedKeys);

/// <summary>Gives one stretch its verdict: from an FN curve or, for an imported transect, from screening's EV alone.</summary>
internal sealed class StretchAssessor(PreparedStudy study, AssessedRoute pipe, Interval stretch, Judge judge)
{
    /// <summary>A ratio must grow by this factor to be more than the effect of where releases are laid.</summary>
    private const double Noticeable = 1.05;

    // Other pipes leave a verdict open if they add this share of the threshold in all.
    private const double NotableShare = 0.01;

    private readonly Criterion _criterion = judge.Criterion;
    private readonly ScreenedRoute _screened = pipe.Screened;

    public Interval Span { get; } = pipe.SpanOf(stretch);

    public StretchOutcome WithCurve(Uncertainties uncertainties, QraScope scope, Action<double> progress, CancellationToken cancel)
    {
        var span = new SpanStudy(study, pipe, Span, judge, atCeilings: false, cancel);
        var worst = span.Worst;
        var (contributors, squares) = span.Attribution();
        progress(0.3);
        var options = worst.Ratio > 1 && scope.Mitigates ? new MitigationSearch(span).Run(done => progress(0.3 + 0.6 * done)) : [];
        var pairs = Tally.Pairs(span.Profile.Between(worst.At));
        var uncounted = span.People.Uncounted;
        var holdsAtCeilings = uncounted.Count > 0 && worst.Ratio <= 1 && !IsFlagged(FlagKind.NoHeadCount)
            && new SpanStudy(study, pipe, Span, judge, atCeilings: true, cancel).Worst.Ratio <= 1;
        List<string> gaps = [.. Missing(span.People, holdsAtCeilings), .. BeyondACurve()];
        var open = gaps.Count > 0 ? QraVerdict.Incomplete : QraVerdict.MeetsCriterion;
        var assumed = holdsAtCeilings
            ? [$"It is still under it with a ceiling for each missing head count: {Figures.Few(uncounted)}."]
            : Array.Empty<string>();
        var figures = new StretchQra
        {
            FromM = stretch.FromM,
            ToM = stretch.ToM,
            Verdict = worst.Ratio > 1 ? QraVerdict.ExceedsCriterion : open,
            Reason = string.Join(' ', [.. Reason(worst, options), .. assumed, .. gaps]),
            FlaggedFor = FlaggedFor(),
            Gaps = gaps,
            WorstKm = OnRoute(worst.At),
            Ev = worst.Ev,
            HighestEv = span.Windows.Max(window => window.Ev),
            ScreeningEv = ScreeningEv(),
            CriterionRatio = worst.Ratio,
            CriterionN = worst.N > 0 ? worst.N : null,
            Fn = SpanStudy.Curve(pairs),
            Pairs = pairs.ConvertAll(pair => new FnPoint { N = pair.N, F = pair.Frequency }),
            Contributors = contributors,
            Mitigation = options,
            Sensitivity = study.Settings.Qra.Sensitivity && scope.Varies ? uncertainties.Of(span) : [],
            Windows = span.Windows,
            Squares = squares,
            ReachM = span.ReachM,
        };
        return new StretchOutcome(figures, [.. span.People.Roads.SelectMany(road => road.AssumedKeys())]);
    }

    /// <summary>N·F(N) cannot exceed the EV, and that is all that a transect can say.</summary>
    public StretchOutcome WithBound()
    {
        var worst = _screened.Combined.WorstInside(Span);
        var windows = Math.Ceiling(_criterion.CaseM / study.Settings.Screening.WindowM);
        var reachM = _screened.Run.Own.FarthestM;
        var worstOfRoute = _screened.Screening.WorstKmCombined;
        var figures = new StretchQra
        {
            FromM = stretch.FromM,
            ToM = stretch.ToM,
            Verdict = QraVerdict.NeedsSpecialist,
            Reason = "An imported transect cannot give an FN curve. The EV of the worst rolling window bounds it: "
                + $"F(N) ≤ {Figures.Risk(windows * worst.Sum)}/N"
                + (windows > 1 ? Invariant($", counting {windows} such windows to a case length.") : "."),
            FlaggedFor = FlaggedFor(),
            Gaps = [.. Missing(pipe.PeopleNear(Span, reachM), holdsAtCeilings: false), .. BeyondACurve()],
            WorstKm = OnRoute(new Interval(worst.FromM, worst.ToM)),
            Ev = worst.Sum,
            HighestEv = worst.Sum,
            ScreeningEv = ScreeningEv(),
            FnBound = [.. new double[] { 1, 10, 100, 1000 }.Select(n => new FnPoint { N = n, F = windows * worst.Sum / n })],
            Contributors = worst.Sum >= worstOfRoute.Ev && Span.Contains(worstOfRoute.FromM) ? worstOfRoute.Contributors : [],
            ReachM = reachM,
        };
        return new StretchOutcome(figures, []);
    }

    /// <summary>For a range that the user chose: a notice if the case lengths that only overlap it are worse than those judged.</summary>
    public Notice? Beyond(StretchQra found, CancellationToken cancel)
    {
        var extent = pipe.Continuation.Extent;
        var wider = stretch.Grown(_criterion.CaseM).ClampedTo(extent);
        if (found.CriterionRatio is not { } ratio || wider == Span)
        {
            return null;
        }

        var windows = new SpanStudy(study, pipe, wider, judge, atCeilings: false, cancel).Windows;
        var worst = FnProfile.Worst(windows);
        var rising = (wider.FromM > extent.FromM && windows[0].Ratio >= worst.Ratio)
            || (wider.ToM < extent.ToM && windows[^1].Ratio >= worst.Ratio);
        var isWorse = (worst.Ratio > 1 && ratio <= 1) || (worst.Ratio > Noticeable * ratio && (worst.Ratio > 1 || rising));
        return !isWorse ? null : Notice.Decisive(
            NoticeCode.RangeLeavesOutWorse,
            $"The range leaves out worse pipe: from {study.Units.Length.Text(worst.At.FromM)} "
            + $"to {study.Units.Length.Text(worst.At.ToM)} of "
            + $"\"{pipe.Route.Name}\" the curve reaches {QraAssessor.Times(worst.Ratio)} times the criterion"
            + $"{(rising ? ", and may rise further" : "")}. Widen --from and --to.");
    }

    private Stretch OnRoute(Interval window)
    {
        var own = window.ClampedTo(pipe.Route.Line.Whole);
        return new Stretch { FromM = own.FromM, ToM = own.ToM };
    }

    private bool Overlaps(double fromM, double toM) => fromM < stretch.ToM && toM > stretch.FromM;

    private bool IsFlagged(FlagKind kind) => _screened.Flags.Any(flag => flag.Kind == kind && flag.Where.Touches(stretch));

    private List<string> FlaggedFor() =>
        [.. _screened.Screening.FullQra.Where(flagged => Overlaps(flagged.FromM, flagged.ToM)).SelectMany(flagged => flagged.Reasons)];

    private double ScreeningEv() =>
        _screened.Screening.Interactions.Where(area => stretch.Contains(area.ChainageM)).Select(area => area.EvStrips)
        .Append(_screened.Combined.WorstInside(Span).Sum).Max();

    private static IEnumerable<string> Missing(CrowdBuilder people, bool holdsAtCeilings)
    {
        if (!holdsAtCeilings && people.Uncounted is { Count: > 0 } uncounted)
        {
            yield return $"Sites within reach have no head count and are left out: {Figures.Few(uncounted)}.";
        }

        var unknown = people.Roads.Where(road => road.IsUnknown)
            .Select(road => road.Name)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        if (unknown.Count > 0)
        {
            yield return $"Roads within reach have neither a class nor a flow, so their traffic is a guess: {Figures.Few(unknown)}.";
        }
    }

    /// <summary>What screening found that no FN curve can judge.</summary>
    private IEnumerable<string> BeyondACurve()
    {
        if (IsFlagged(FlagKind.OutsideData))
        {
            yield return "Part of it lies outside the population data.";
        }

        if (IsFlagged(FlagKind.TooNearBuilding))
        {
            yield return "Buildings stand too near the pipe for screening. That is a matter of individual risk, "
                + "which an FN curve does not judge.";
        }

        if (IsFlagged(FlagKind.EntersSettlement))
        {
            yield return "The route enters a settlement, which an FN curve does not judge.";
        }

        if (IsFlagged(FlagKind.BarredLand))
        {
            yield return "The route enters barred land, which an FN curve does not judge.";
        }

        if (IsFlagged(FlagKind.NoTrafficData))
        {
            yield return "A road here lacks its flow, so its traffic is a guess.";
        }

        if (_screened.Screening.ExceptionalCases.Any(found => found.Kind == ExceptionalKind.Downhill && Overlaps(found.FromM, found.ToM)))
        {
            yield return "People live downhill of it, and the model is for flat ground.";
        }

        var beside = _screened.Run.Others
            .Where(
                other => pipe.Route.Line.Within(other.Risk.Line.ToLineString(), _screened.Run.Own.FarthestM + other.Risk.FarthestM)
                    .Exists(Span.Touches))
            .Select(other => $"\"{other.Pipe.Name}\"").ToList();
        if (beside.Count > 0 && _screened.OtherPipesEv >= NotableShare * study.Settings.Screening.Threshold)
        {
            yield return $"Other pipes add to the risk here, and their accidents are not in this curve: {Figures.Few(beside, 3)}.";
        }
    }

    private IEnumerable<string> Reason(FnWindow worst, List<MitigationOption> options)
    {
        var own = OnRoute(worst.At);
        var across = own.ToM - own.FromM < worst.At.LengthM - 1e-3 ? ", and on across the join," : "";
        yield return worst.N == 0
            ? "No accident here is large enough for the criterion to judge."
            : $"From {study.Units.Length.Text(own.FromM)} to {study.Units.Length.Text(own.ToM)}{across} the curve reaches "
                + $"{QraAssessor.Times(worst.Ratio)} times the criterion, at N = {Figures.Whole(worst.N)}.";
        if (options is not [var best, ..])
        {
            yield break;
        }

        var margin = best.CriterionRatio <= 1 ? ", which is too little margin (screening.margin)" : "";
        yield return best.MeetsCriterion
            ? $"It meets the criterion with {best.Description} over {study.Units.Distance.Text(best.LengthM)}."
            : $"No measure that was tried is enough: {best.Description} would leave it "
                + $"at {QraAssessor.Times(best.CriterionRatio)} times{margin}.";
    }
}
