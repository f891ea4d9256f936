using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>What every screening step needs to know about one route.</summary>
internal sealed class RouteContext(Study study, RouteRisk risk)
{
    private readonly Dictionary<RiskModel, Limits> _limits =
        risk.Models.ToDictionary(model => model, model => Limits.Of(model, study.Settings.Screening));

    public Study Study { get; } = study;

    public RouteRisk Risk { get; } = risk;

    public Centreline Line => Risk.Line;

    public Population Population => Study.Population;

    public ScreeningSettings Settings => Study.Settings.Screening;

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

    /// <summary>A QRA is made for a whole window of pipe, so no stretch sent to one is shorter.</summary>
    public List<Interval> AsWindows(IEnumerable<Interval> parts) =>
        Interval.Merge(parts.Select(part => part.AtLeast(Settings.WindowM, Line.LengthM)));

    public Interval WindowAt(double chainageM) => new Interval(chainageM, chainageM).AtLeast(Settings.WindowM, Line.LengthM);

    public RollingWindow Rolling(IReadOnlyList<Load> whole, IReadOnlyList<Load>? spread = null) =>
        new(Line.LengthM, Settings.WindowM, whole, spread);

    /// <summary>"EV 3.10e-5, at or over the allowance of 2.50e-5".</summary>
    public string AgainstAllowance(double ev) => Against(ev, Settings.Allowance, "allowance");

    public string AgainstThreshold(double ev) => Against(ev, Settings.Threshold, "threshold");

    private static string Against(double ev, double limit, string name) =>
        $"EV {Figures.Risk(ev)}, {(ev >= limit ? "at or over" : "under")} the {name} of {Figures.Risk(limit)}";
}
