using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>The FN calculation for one span of one route, as it stands and as it might be.</summary>
internal sealed class SpanStudy
{
    private readonly AssessedRoute _pipe;
    private FnProfile? _trial;

    /// <param name="study">The study.</param>
    /// <param name="pipe">The route, with the pipe that it runs on into.</param>
    /// <param name="span">In the route's chainage. It may pass the route's ends where the pipe goes on.</param>
    /// <param name="judge">The criterion.</param>
    /// <param name="atCeilings">Whether sites with no head count hold their ceilings, or nobody.</param>
    /// <param name="cancel">Stops the work.</param>
    public SpanStudy(PreparedStudy study, AssessedRoute pipe, Interval span, Judge judge, bool atCeilings, CancellationToken cancel)
    {
        Study = study;
        Judge = judge;
        _pipe = pipe;
        var settings = study.Settings.Qra;
        var level = judge.Criterion.Counts;
        var design = Design(span, [], study.Settings.Consequence);
        ReachM = design.Max(stretch => stretch.Pipe.ReachM(level));

        // A release may lie anywhere in a step that the span only touches.
        People = pipe.PeopleNear(span.Grown(settings.StepM), ReachM);
        var longer = pipe.Continuation;
        Survey =
            new FnSurvey(longer.Line, span, People.Build(atCeilings), level, settings.StepM, settings.Directions, longer.Own.FromM, cancel);
        Profile = Survey.Profile(design);
        Windows = Profile.Windows(judge);
        Worst = FnProfile.Worst(Windows);
    }

    public PreparedStudy Study { get; }

    public Route Route => _pipe.Route;

    public Judge Judge { get; }

    public double ReachM { get; }

    public CrowdBuilder People { get; }

    public FnSurvey Survey { get; }

    public FnProfile Profile { get; }

    public List<FnWindow> Windows { get; }

    public FnWindow Worst { get; }

    /// <summary>The frequency of N or more, at each N that occurs.</summary>
    public static FnPoint[] Curve(List<Accident> pairs)
    {
        var curve = new FnPoint[pairs.Count];
        var frequency = 0.0;
        for (var i = pairs.Count - 1; i >= 0; i--)
        {
            curve[i] = new FnPoint { N = pairs[i].N, F = frequency += pairs[i].Frequency };
        }

        return curve;
    }

    /// <summary>The profile with more sections. It lasts only until the next call, which takes over its memory.</summary>
    public FnProfile With(IEnumerable<SectionSettings> sections) =>
        _trial = Survey.Profile(Design(Survey.Span, sections, Study.Settings.Consequence), spare: _trial);

    /// <summary>The worst window's tally under other assumptions.</summary>
    public double[] WorstUnder(ConsequenceSettings settings) => Survey.Profile(Design(Worst.At, [], settings), Worst.At).Between(Worst.At);

    /// <summary>The worst window's tally with other failure rates.</summary>
    public double[] WorstWith(LocalRates rates) =>
        Survey.Profile(Design(Worst.At, [], Study.Settings.Consequence, rates), Worst.At).Between(Worst.At);

    /// <summary>The worst window's EV by whose it is, and by square of ground.</summary>
    public (List<Contribution> Contributors, List<(Box, double)> Squares) Attribution()
    {
        var evs = Survey.Attribute(Design(Worst.At, [], Study.Settings.Consequence), Worst.At);
        var harmed = Survey.Crowd.Occupants.Zip(evs, (occupant, ev) => (Who: occupant, Ev: ev)).Where(each => each.Ev > 0).ToList();
        var sideM = ReachM switch { > 1000 => 100, > 250 => 50, _ => 20 };
        return (
            [
                .. from each in harmed
                   group each.Ev by (each.Who.Contributor.Name, each.Who.Contributor.Area) into same
                   let ev = same.Sum()
                   orderby ev descending
                   select new Contribution { Name = same.Key.Name, Area = same.Key.Area, Ev = ev },
            ],
            [
                .. from each in harmed
                   group each.Ev by (X: sideM * Math.Floor(each.Who.X / sideM), Y: sideM * Math.Floor(each.Who.Y / sideM)) into same
                   select (new Box(same.Key.X, same.Key.Y, same.Key.X + sideM, same.Key.Y + sideM), same.Sum()),
            ]);
    }

    private List<FailingStretch> Design(
        Interval within, IEnumerable<SectionSettings> trial, ConsequenceSettings settings, LocalRates? rates = null)
    {
        var longer = _pipe.Continuation;
        var stretches = longer.Join(part =>
            (rates ?? Study.Rates).Along(part, trial).Select(rated => (new Interval(rated.FromM, rated.ToM), rated)));
        return
        [
            .. from stretch in stretches
               let at = stretch.Where.Shifted(-longer.Own.FromM)
               where at.FromM < within.ToM && at.ToM > within.FromM
               select new FailingStretch(at, ConsequenceCache.For(stretch.Value.Pipe, settings), stretch.Value.Rates),
        ];
    }
}
