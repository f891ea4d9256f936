using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>How far a search keeps from buildings.</summary>
/// <param name="LeastM">No route comes nearer.</param>
/// <param name="PreferredM">A route comes nearer only where it must.</param>
internal sealed record BuildingDistances(double LeastM, double PreferredM)
{
    public static BuildingDistances Of(PreparedStudy study, RiskModel risk, PipeSettings pipe)
    {
        var routing = study.Settings.Routing;
        var code = ProximityDistances.Of(study.Study, pipe);
        if (routing.CodeProximity && code is { BpdM: null, MdobM: null })
        {
            throw new InputException(
                "routing.code_proximity needs the pipe. Give pipeline.substance, diameter_mm and pressure_barg, or pipeline.bpd_m.");
        }

        var screeningM = Limits.Of(risk, study.Settings.Screening).BuildingM;
        var codeM = Math.Max(screeningM, Math.Max(code.BpdM ?? 0, code.MdobM ?? 0));
        var leastM = routing.CodeProximity ? codeM : screeningM;
        return new BuildingDistances(leastM, routing.PreferCodeProximity ? codeM : leastM);
    }
}
