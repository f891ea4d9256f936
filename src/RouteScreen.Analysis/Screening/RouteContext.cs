using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>What every screening step needs to know about one route.</summary>
internal sealed class RouteContext(PipeRun run, ReceptorSet receptors, ScreeningSettings settings, DisplayUnits units)
{
    // Two bends, or a bend and another pipe, give at most about this many times a straight pipe's risk.
    private const double MostOverStraight = 3;

    private readonly Dictionary<RiskModel, Limits> _limits =
        run.Own.Models.ToDictionary(model => model, model => Limits.Of(model, settings));

    /// <summary>Sums are good to this share, so a true risk counts only where it is this much above a straight pipe's.</summary>
    public const double SumTolerance = 0.01;

    public PipeRun Run => run;

    public RouteRisk Risk => run.Own;

    public Centreline Line => Risk.Line;

    public ReceptorSet Receptors => receptors;

    public Population Population => receptors.Population;

    public ScreeningSettings Settings => settings;

    public DisplayUnits Units => units;

    public EvSummer Summer { get; } = new(run, settings);

    /// <summary>No building beyond this can be too near.</summary>
    public double BuildingsWithinM { get; } =
        Math.Max(settings.MinBuildingM, run.Own.Models.Max(model => model.Resident.DistanceTo(settings.BuildingRisk / MostOverStraight)));

    public Limits LimitsOf(RiskModel model) => _limits[model];

    public double Greatest(Func<Limits, double> distance) => _limits.Values.Max(distance);

    /// <summary>The stretches of route that a shape is at or within each section's own distance of.</summary>
    public List<Interval> Within(IndexedShape shape, Func<RiskModel, double> distanceM) =>
        Interval.Merge(Risk.Sections.SelectMany((section, i) =>
            Risk.Stretches[i].Bounds.DistanceSquared(shape.Bounds) > Math.Pow(distanceM(section.Model) + 1, 2) ? []
            : Risk.Stretches[i].Within(shape, distanceM(section.Model))
                .Select(part => new Interval(part.FromM + section.FromM, part.ToM + section.FromM))));

    /// <summary>Whether a point at a known approach is at or within any section's own distance.</summary>
    public bool IsWithin(Approach at, Func<Limits, double> distanceM)
    {
        for (var i = 0; i < Risk.Sections.Count; i++)
        {
            var limitM = distanceM(_limits[Risk.Sections[i].Model]);
            if (at.DistanceM <= limitM + 1e-7 && (Risk.Sections.Count == 1 || Risk.Stretches[i].Nearest(at.X, at.Y, limitM) is not null))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A resident's risk at a point: a long straight pipe's or, in a bend, the true risk, with that of any other pipes.</summary>
    public double IndividualRisk(Approach at)
    {
        var straight = Risk.ScreeningRisk(at.X, at.Y, at.DistanceM);
        var actual = FromWholePipe(pipe => pipe.TrueRisk(at.X, at.Y));
        return (actual > straight * (1 + SumTolerance) ? actual : straight) + Summer.OtherPipesRisk(at.X, at.Y);
    }

    /// <summary>
    /// A risk from the route and the parts that it runs on into, however far they go before they come back, as round a hairpin.
    /// Those farther parts count only if the route itself gives a fair share, since each is screened in its turn.
    /// </summary>
    public double FromWholePipe(Func<RouteRisk, double> riskFrom)
    {
        var near = riskFrom(run.Whole);
        if (run.InLine.Count == 0)
        {
            return near;
        }

        var own = riskFrom(run.Own);
        var all = own + run.InLine.Sum(riskFrom);
        return own >= settings.SharedRiskShare * all ? Math.Max(near, all) : near;
    }

    /// <summary>Whether a building is nearer than any may be without a QRA.</summary>
    public bool IsTooNear(Approach at) => at.DistanceM <= BuildingsWithinM + 1e-7
        && (IsWithin(at, limits => limits.BuildingM) || IndividualRisk(at) >= Settings.BuildingRisk);

    /// <summary>
    /// The pipe to which a failed finding adds materially. That is each window in which it alone reaches its limit, and the middle of
    /// each in which it adds a good share of that limit or of its own most.
    /// </summary>
    /// <param name="own">The finding's own EV.</param>
    /// <param name="limit">The allowance or the threshold, whichever it is held to.</param>
    /// <param name="peak">The most that it adds to a window here.</param>
    /// <param name="nearestM">The chainages of its nearest points.</param>
    public List<Interval> MaterialTo(WindowSums own, double limit, double peak, IEnumerable<double> nearestM)
    {
        var level = Settings.MaterialShare * Math.Min(limit, peak);
        return WholeWindows(level > 0 ? [.. own.Reaching(limit), .. own.MiddlesReaching(level)] : [], nearestM);
    }

    /// <summary>Some stretches, and the pipe at some chainages. A QRA is made for a whole window, so none is shorter.</summary>
    public List<Interval> WholeWindows(IEnumerable<Interval> stretches, IEnumerable<double> chainagesM) => Interval.Merge(
        OnRoute(stretches).Select(part => part.AtLeast(Settings.WindowM, Line.LengthM)).Concat(chainagesM.Select(WindowAt)));

    /// <summary>Windows slide on beyond the route's ends, but only its own pipe is flagged.</summary>
    public IEnumerable<Interval> OnRoute(IEnumerable<Interval> stretches) =>
        stretches.Select(stretch => stretch.ClampedTo(Line.Whole)).Where(stretch => stretch.LengthM > 1e-6);

    public Interval WindowAt(double chainageM) => new Interval(chainageM, chainageM).AtLeast(Settings.WindowM, Line.LengthM);

    /// <summary>Risk is in proportion to the failure rate, so this factor on the rate puts a risk on its limit.</summary>
    public static double? FactorTo(double limit, double risk) => risk > 0 ? limit / risk : null;

    /// <summary>The factor on the failure rate at which a building is just too near; 0 if it is at any rate.</summary>
    public double? FactorToBeTooNear(Approach at) =>
        at.DistanceM <= Settings.MinBuildingM + 1e-6 ? 0 : FactorTo(Settings.BuildingRisk, IndividualRisk(at));

    /// <summary>"EV 3.10e-5, at or over the allowance of 2.50e-5".</summary>
    public string AgainstAllowance(double ev) => Against(ev, Settings.Allowance, "allowance");

    public string AgainstThreshold(double ev) => Against(ev, Settings.Threshold, "threshold");

    private static string Against(double ev, double limit, string name) =>
        $"EV {Figures.Risk(ev)}, {(ev >= limit ? "at or over" : "under")} the {name} of {Figures.Risk(limit)}";
}
