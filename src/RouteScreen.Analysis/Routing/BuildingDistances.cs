using RouteScreen.Analysis.Classification;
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
        var code = LeadingCodes.Proximity(study.Study, pipe);
        if (routing.CodeProximity && code is null && pipe is not { DiameterMm: not null, PressureBarg: not null })
        {
            throw new InputException(
                "routing.code_proximity needs the pipe. Give pipeline.substance, diameter_mm and pressure_barg, or pipeline.bpd_m.");
        }

        var screeningM = Limits.Of(risk, study.Settings.Screening).BuildingM;
        var codeM = Math.Max(screeningM, code?.DistanceM ?? 0);
        var leastM = routing.CodeProximity ? codeM : screeningM;
        return new BuildingDistances(leastM, routing.PreferCodeProximity ? codeM : leastM);
    }
}
