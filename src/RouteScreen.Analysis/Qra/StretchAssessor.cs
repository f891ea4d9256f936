using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>Gives one stretch its verdict: from an FN curve or, for an imported transect, from screening's EV alone.</summary>
internal sealed class StretchAssessor(Study study, Route route, RouteScreening screened, Interval stretch, Judge judge)
{
    /// <summary>A ratio must grow by this factor to be more than the effect of where releases are laid.</summary>
    private const double Noticeable = 1.05;

    private readonly Criterion _criterion = judge.Criterion;

    /// <summary>The pipe that is looked at: the stretch or, if it is shorter than a case length, every case length that holds it.</summary>
    public Interval Span { get; } = SpanOf(stretch, judge.Criterion.CaseM, route.Line.LengthM);

    public IEnumerable<ClassedRoad> Roads { get; private set; } = [];

    public StretchQra WithCurve(Uncertainties uncertainties, Action<double> progress, CancellationToken cancel)
    {
        var span = new SpanStudy(study, route, Span, judge, cancel);
        var (worst, (contributors, squares)) = (span.Worst, span.Attribution());
        Roads = span.People.Roads;
        progress(0.3);
        var options = worst.Ratio > 1 ? new MitigationSearch(span).Run(done => progress(0.3 + 0.6 * done)) : [];
        var pairs = Tally.Pairs(span.Profile.Between(worst.At));
        List<string> gaps = [.. span.People.Gaps, .. Unsettled()];
        return new StretchQra
        {
            FromM = stretch.FromM,
            ToM = stretch.ToM,
            Verdict = worst.Ratio > 1 ? QraVerdict.ExceedsCriterion : gaps.Count > 0 ? QraVerdict.Incomplete : QraVerdict.MeetsCriterion,
            Reason = string.Join(' ', Reason(worst, options, gaps)),
            FlaggedFor = FlaggedFor(),
            Gaps = gaps,
            WorstKm = new Stretch { FromM = worst.At.FromM, ToM = worst.At.ToM },
            Ev = worst.Ev,
            HighestEv = span.Windows.Max(window => window.Ev),
            ScreeningEv = ScreeningEv(),
            CriterionRatio = worst.Ratio,
            CriterionN = worst.N > 0 ? worst.N : null,
            Fn = SpanStudy.Curve(pairs),
            Pairs = pairs.ConvertAll(pair => new FnPoint { N = pair.N, F = pair.Frequency }),
            Contributors = contributors,
            Mitigation = options,
            Sensitivity = study.Settings.Qra.Sensitivity ? uncertainties.Of(span) : [],
            Windows = span.Windows,
            Squares = squares,
            ReachM = span.ReachM,
        };
    }

    /// <summary>N·F(N) cannot exceed the EV, and that is all that a transect can say.</summary>
    public StretchQra WithBound(double reachM)
    {
        var worst = WorstRolling();
        var windows = Math.Ceiling(_criterion.CaseM / study.Settings.Screening.WindowM);
        var people = new CrowdBuilder(study, route.Line.Slice(Span.FromM, Span.ToM), reachM);
        people.Build();
        return new StretchQra
        {
            FromM = stretch.FromM,
            ToM = stretch.ToM,
            Verdict = QraVerdict.NeedsSpecialist,
            Reason =
                "An imported transect cannot give an FN curve. The EV of the worst rolling window bounds it: "
                    + $"F(N) ≤ {Figures.Risk(windows * worst.CombinedEv)}/N"
                + (windows > 1 ? Invariant($", counting {windows} such windows to a case length.") : "."),
            FlaggedFor = FlaggedFor(),
            Gaps = [.. people.Gaps, .. Unsettled()],
            WorstKm = new Stretch { FromM = worst.FromM, ToM = worst.ToM },
            Ev = worst.CombinedEv,
            HighestEv = worst.CombinedEv,
            ScreeningEv = ScreeningEv(),
            FnBound = [.. new double[] { 1, 10, 100, 1000 }.Select(n => new FnPoint { N = n, F = windows * worst.CombinedEv / n })],
            Contributors = Math.Abs(screened.WorstKmCombined.FromM - worst.FromM) < 1e-6 ? screened.WorstKmCombined.Contributors : [],
            ReachM = reachM,
        };
    }

    /// <summary>For a range that the user chose: a warning if the case lengths that only overlap it are worse than those judged.</summary>
    public string? Beyond(StretchQra found, CancellationToken cancel)
    {
        var wider = new Interval(
            Math.Max(0, stretch.FromM - _criterion.CaseM), Math.Min(route.Line.LengthM, stretch.ToM + _criterion.CaseM));
        if (found.CriterionRatio is not { } ratio || wider == Span)
        {
            return null;
        }

        var windows = new SpanStudy(study, route, wider, judge, cancel).Windows;
        var worst = FnProfile.Worst(windows);
        var rising = (wider.FromM > 0 && windows[0].Ratio >= worst.Ratio)
            || (wider.ToM < route.Line.LengthM && windows[^1].Ratio >= worst.Ratio);
        return (worst.Ratio > 1 && ratio <= 1) || (worst.Ratio > Noticeable * ratio && (worst.Ratio > 1 || rising))
            ? $"The range leaves out worse pipe: from {Figures.Kilometres(worst.At.FromM)} to {Figures.Kilometres(worst.At.ToM)} of "
                + $"\"{route.Name}\" the curve reaches {QraAssessor.Times(worst.Ratio)} times the criterion"
                + $"{(rising ? ", and may rise further" : "")}. Widen --from and --to."
            : null;
    }

    private static Interval SpanOf(Interval stretch, double caseM, double routeM) => stretch.LengthM >= caseM ? stretch
        : new(Math.Max(0, stretch.ToM - caseM), Math.Min(routeM, stretch.FromM + caseM));

    private bool Overlaps(double fromM, double toM) => fromM < stretch.ToM && toM > stretch.FromM;

    private List<string> FlaggedFor() =>
        [.. screened.FullQra.Where(flagged => Overlaps(flagged.FromM, flagged.ToM)).SelectMany(flagged => flagged.Reasons)];

    /// <summary>Of the rolling windows inside the span, or the nearest to it if there is none.</summary>
    private RollingPoint WorstRolling()
    {
        double Overhang(RollingPoint window) => Math.Max(0, Span.FromM - window.FromM) + Math.Max(0, window.ToM - Span.ToM);
        var least = screened.Rolling.Min(Overhang);
        return screened.Rolling.Where(window => Overhang(window) <= least + 1e-6).MaxBy(window => window.CombinedEv);
    }

    private double ScreeningEv() => screened.Interactions.Where(area => stretch.Contains(area.ChainageM)).Select(area => area.EvStrips)
        .Append(WorstRolling().CombinedEv).Max();

    private IEnumerable<string> Unsettled()
    {
        if (screened.Unscreened.Any(outside => Overlaps(outside.FromM, outside.ToM)))
        {
            yield return "Part of it lies outside the population data.";
        }

        if ((route.ContinuesAtStart && stretch.FromM < _criterion.CaseM)
            || (route.ContinuesAtEnd && stretch.ToM > route.Line.LengthM - _criterion.CaseM))
        {
            yield return "Within a case length of it the pipe goes on as another part, whose accidents are not in this curve. "
                + "Run the pipe as one route with the worse part's data.";
        }

        if (screened.CloseDwellings.Any(close => Overlaps(close.FromM, close.ToM))
            || screened.Sites.Any(site => site.DistanceM <= study.Settings.Screening.MinBuildingM && Overlaps(site.FromM, site.ToM)))
        {
            yield return "Buildings stand too near the pipe for screening. That is a matter of individual risk, "
                + "which an FN curve does not judge.";
        }

        if (screened.ExceptionalCases.Any(found => found.Kind == ExceptionalKind.Downhill && Overlaps(found.FromM, found.ToM)))
        {
            yield return "People live downhill of it, and the model is for flat ground.";
        }
    }

    private static IEnumerable<string> Reason(FnWindow worst, List<MitigationOption> options, List<string> gaps)
    {
        yield return worst.N == 0 ? "No accident here is large enough for the criterion to judge."
            : $"From {Figures.Kilometres(worst.At.FromM)} to {Figures.Kilometres(worst.At.ToM)} the curve reaches "
                + $"{QraAssessor.Times(worst.Ratio)} times the criterion, at N = {Figures.Whole(worst.N)}.";
        if (options is [var best, ..])
        {
            yield return best.MeetsCriterion ? $"It meets the criterion with {best.Description} over {Figures.Metres(best.LengthM)}."
                : "No measure that was tried is enough: "
                    + $"{best.Description} would leave it at {QraAssessor.Times(best.CriterionRatio)} times.";
        }

        foreach (var gap in gaps)
        {
            yield return gap;
        }
    }
}
