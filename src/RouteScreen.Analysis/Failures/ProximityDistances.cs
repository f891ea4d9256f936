using RouteScreen.Hazards;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Failures;

/// <summary>A pipe's distances by the UK formulas. Each is null where the pipe data it needs is missing.</summary>
/// <param name="BpdM">The user's building proximity distance, else the stand-in.</param>
/// <param name="MdobM">PD 8010-1's formula distance. Also null for a fluid with no substance factor.</param>
/// <param name="BpdUnconfirmed">What a result that uses the first must flag.</param>
/// <param name="MdobUnconfirmed">What a result that uses the second must flag.</param>
internal sealed record ProximityDistances(
    double? BpdM, double? MdobM, IReadOnlyList<string> BpdUnconfirmed, IReadOnlyList<string> MdobUnconfirmed)
{
    public static ProximityDistances Of(Study study, PipeSettings pipe)
    {
        if (pipe is not { DiameterMm: { } diameter, PressureBarg: { } stated })
        {
            return new(pipe.BpdM, null, [], []);
        }

        var settings = study.Settings.Classification;
        var pressure = Math.Max(stated, settings.Uk.PressureFloorBarg);
        string[] floor = pressure > stated ? [.. study.UnconfirmedDefaults("classification.uk.pressure_floor_barg")] : [];
        var substance = pipe.Substance is null ? null : Substance.Parse(pipe.Substance);
        var factor = settings.Pd8010.SubstanceFactor ?? substance?.Factor;
        string[] doubtfulFactor = settings.Pd8010.SubstanceFactor is null && substance is { FactorUnconfirmed: true }
            ? [Invariant($"classification.pd8010.substance_factor: Q = {factor} for {substance.Name} (recalled from PD 8010-1)")]
            : [];
        return new(
            pipe.BpdM ?? Proximity.StandInBpdM(settings.IgemTd1.StandInFactor, diameter, pressure),
            factor is { } q ? Proximity.MinimumDistanceM(q, diameter, pressure) : null,
            pipe.BpdM is null
                ? ["pipeline.bpd_m: a stand-in for IGEM/TD/1's building proximity distance (read the real one from the standard)", .. floor]
                : [],
            factor is null ? [] : [.. doubtfulFactor, .. floor]);
    }
}
