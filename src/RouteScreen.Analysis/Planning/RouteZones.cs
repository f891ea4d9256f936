using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Planning;

/// <summary>A study's planning zones by chainage, as they are or with trial sections.</summary>
internal sealed class RouteZones
{
    private readonly PreparedStudy _study;
    private readonly Dictionary<(RiskModel, PipeSettings), PlanningZones> _known = [];
    private readonly Dictionary<Route, ZoneStretch[]> _computed = [];

    /// <summary>With all three zones notified, a study that has no transect is still zoned.</summary>
    public RouteZones(PreparedStudy study)
    {
        _study = study;
        foreach (var route in study.Routes)
        {
            PipeCheck.Check(route.Pipe);
        }

        try
        {
            Risk = study.Risk;
        }
        catch (InputException error) when (AllNotified)
        {
            NoRiskBecause = error.Message;
        }

        Dose = Risk is null ? null : new DoseRisk(study.Study, Risk, study.Rates);
    }

    /// <summary>Null if there is no transect.</summary>
    public StudyRisk? Risk { get; }

    public DoseRisk? Dose { get; }

    public string? NoRiskBecause { get; }

    public bool AllNotified => Settings is { InnerM: not null, MiddleM: not null, OuterM: not null };

    public IEnumerable<string> Unconfirmed => _known.Values.SelectMany(zones => zones.Unconfirmed);

    private PlanningSettings Settings => _study.Settings.Planning;

    /// <summary>
    /// Consecutive stretches that cover the route. Notified zones hold along all of it; a trial shrinks them in the proportion that it
    /// shrinks the computed ones.
    /// </summary>
    public List<ZoneStretch> Along(Route route, IReadOnlyList<SectionSettings>? trial = null)
    {
        if (AllNotified && trial is null)
        {
            return [new(route, route.Line.Whole, PlanningZones.Notified(Settings, new() { Inner = 0, Middle = 0, Outer = 0 }))];
        }

        var before = _computed.GetValueOrDefault(route) ?? (_computed[route] = Computed(route, null));
        List<ZoneStretch> joined = [];
        foreach (var stretch in trial is null ? before : Computed(route, trial))
        {
            var was = trial is null ? stretch.ZonesM : Array.Find(before, each => each.Where.Contains(stretch.Where.MiddleM))!.ZonesM;
            var zones = PlanningZones.Notified(Shrunk(was, stretch.ZonesM), stretch.ZonesM);
            if (joined.Count > 0 && joined[^1].ZonesM == zones)
            {
                joined[^1] = joined[^1] with { Where = new Interval(joined[^1].Where.FromM, stretch.Where.ToM) };
            }
            else
            {
                joined.Add(stretch with { ZonesM = zones });
            }
        }

        return joined;
    }

    private PlanningSettings Shrunk(ZoneDistances was, ZoneDistances now)
    {
        double? Scaled(double? notifiedM, double wasM, double nowM) =>
            notifiedM is { } metres && nowM < wasM ? Math.Min(metres, PlanningZones.Up(metres * nowM / wasM, 1)) : notifiedM;
        double? middle = Scaled(Settings.MiddleM, was.Middle, now.Middle) is { } metres ? Math.Max(metres, Settings.InnerM ?? 0) : null;
        double? outer = Scaled(Settings.OuterM, was.Outer, now.Outer) is { } farM ? Math.Max(farM, middle ?? Settings.InnerM ?? 0) : null;
        return Settings with { MiddleM = middle, OuterM = outer };
    }

    private ZoneStretch[] Computed(Route route, IReadOnlyList<SectionSettings>? trial)
    {
        var risk = (Dose ?? throw new InputException(NoRiskBecause ?? "")).Along(route, trial);
        var pipes = LocalPipes.Along(_study.Study, route);
        return
        [
            .. from section in risk.Sections
               let stretch = new Interval(section.FromM, section.ToM)
               let pipe = pipes.First(each => each.ToM >= stretch.MiddleM).Pipe
               select new ZoneStretch(route, stretch, ZonesOf(section.Model, pipe)),
        ];
    }

    private ZoneDistances ZonesOf(RiskModel model, PipeSettings pipe) =>
        (_known.GetValueOrDefault((model, pipe)) ?? (_known[(model, pipe)] = PlanningZones.Computed(_study, pipe, model.Resident))).ZonesM;
}
