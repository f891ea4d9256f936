using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Gasoline;
using RouteScreen.Hazards.NaturalGas;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Planning;

/// <summary>The outer boundary of each planning zone, in metres from the pipe.</summary>
public sealed record ZoneDistances
{
    public required double Inner { get; init; }

    public required double Middle { get; init; }

    public required double Outer { get; init; }

    internal double For(PlanningZone zone) => zone switch { PlanningZone.Inner => Inner, PlanningZone.Middle => Middle, _ => Outer };
}

/// <summary>Where HSE's framework puts an individual risk: under 1e-6 a year, from there to 1e-4, or over it.</summary>
public enum RiskRegion
{
    BroadlyAcceptable,

    /// <summary>Tolerable if as low as reasonably practicable.</summary>
    Alarp,

    Unacceptable,
}

/// <summary>The planning zones of a long straight pipe, from a resident's risk of a dangerous dose.</summary>
/// <param name="RiskDistancesM">To each of <see cref="Levels"/>; zero where the risk is never that high.</param>
/// <param name="ZonesM">Notified where the study gives them, else computed and rounded.</param>
/// <param name="Region">Of the risk on the pipe.</param>
/// <param name="InnerRule">What sets the inner zone, in words.</param>
/// <param name="Unconfirmed">The unconfirmed values that the zones rest on.</param>
internal sealed record PlanningZones(
    IReadOnlyDictionary<string, double> RiskDistancesM,
    ZoneDistances ZonesM,
    RiskRegion Region,
    string InnerRule,
    IReadOnlyList<string> Unconfirmed)
{
    /// <summary>The yearly risk at the boundary of the inner, middle and outer zones.</summary>
    public static IReadOnlyList<(string Name, double Risk)> Levels { get; } = [("1e-5", 1e-5), ("1e-6", 1e-6), ("3e-7", 3e-7)];

    public static PlanningZones Of(PreparedStudy study, PipeSettings pipe, RiskCurve dangerousDose)
    {
        var computed = Computed(study, pipe, dangerousDose);
        return computed with { ZonesM = Notified(study.Settings.Planning, computed.ZonesM) };
    }

    /// <summary>Without the notified middle and outer zones.</summary>
    public static PlanningZones Computed(PreparedStudy study, PipeSettings pipe, RiskCurve dangerousDose)
    {
        var settings = study.Settings.Planning;
        var distances = Levels.Select(level => dangerousDose.DistanceTo(level.Risk)).ToArray();
        var (leastM, rule, unconfirmed) = settings.InnerM is { } notified ? (notified, "notified", []) : LeastInner(study, pipe);
        var inner = settings.InnerM ?? Math.Max(leastM, Up(distances[0], 1));
        var middle = Up(Math.Max(inner, distances[1]), settings.RoundToM);
        return new(
            Levels.Zip(distances).ToDictionary(pair => pair.First.Name, pair => pair.Second),
            new() { Inner = inner, Middle = middle, Outer = Up(Math.Max(middle, distances[2]), settings.RoundToM) },
            dangerousDose.Peak > 1e-4 ? RiskRegion.Unacceptable
                : dangerousDose.Peak < 1e-6 ? RiskRegion.BroadlyAcceptable
                : RiskRegion.Alarp,
            inner > leastM ? "the distance to a risk of 1e-5 a year" : rule,
            unconfirmed);
    }

    /// <summary>Puts the study's notified zones in place of computed ones. A zone never ends inside the one before it.</summary>
    public static ZoneDistances Notified(PlanningSettings settings, ZoneDistances computed)
    {
        if (settings.InnerM > settings.MiddleM || settings.MiddleM > settings.OuterM || settings.InnerM > settings.OuterM)
        {
            throw new InputException(
                "planning.inner_m, middle_m and outer_m must not fall from one to the next. Each is measured from the pipe.");
        }

        var inner = settings.InnerM ?? computed.Inner;
        var middle = Math.Max(inner, settings.MiddleM ?? computed.Middle);
        return new() { Inner = inner, Middle = middle, Outer = Math.Max(middle, settings.OuterM ?? computed.Outer) };
    }

    public static double Up(double metres, double step) => Math.Max(0, Math.Ceiling((metres / step) - 1e-9)) * step;

    /// <summary>Few pipelines reach 1e-5 a year, so each fluid has a least inner zone.</summary>
    private static (double Metres, string Rule, IReadOnlyList<string> Unconfirmed) LeastInner(PreparedStudy study, PipeSettings pipe)
    {
        var code = ProximityDistances.Of(study.Study, pipe);
        switch (pipe.Fluid)
        {
            case Fluid.Gasoline:
                var poolM = GasolineModel.FullFlowPoolRadiusM(pipe, study.Settings.Consequence.Gasoline);
                return (Math.Round(poolM), "the radius of the pool that burns the pumped flow", []);
            case Fluid.NaturalGas when study.Settings.Planning.GasInnerZone == GasInnerZone.Fireball:
                var distances = study.BuiltIn.Assess(pipe).Consequence.HazardDistances.Value;
                var fireball = distances.First(distance => distance.Name == NaturalGasModel.FireballRadius);
                return (Up(fireball.Metres, 1), "the fireball's radius", []);
            case Fluid.NaturalGas when code.BpdM is { } bpdM:
                return (Up(bpdM, 1), "the building proximity distance", code.BpdUnconfirmed);
            default:
                return code.MdobM is { } mdobM
                    ? (Up(mdobM, 1), "PD 8010-1's minimum distance to occupied buildings", code.MdobUnconfirmed)
                    : throw new InputException(
                        "The inner planning zone needs pipeline.substance, diameter_mm and pressure_barg. Give them, or planning.inner_m.");
        }
    }
}
