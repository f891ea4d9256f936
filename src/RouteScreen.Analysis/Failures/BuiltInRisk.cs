using System.Collections.Concurrent;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Failures;

/// <summary>The built-in models' transects. Each is made once for a study, however its routes are edited.</summary>
internal sealed class BuiltInRisk(ConsequenceSettings settings)
{
    private readonly ConcurrentDictionary<(AssessedPipe, HarmLevel), Lazy<HarmTransect>> _harm = new();
    private readonly ConcurrentDictionary<(AssessedPipe, HarmLevel, FailureRates), Lazy<RiskModel>> _models = new();

    public AssessedPipe Assess(PipeSettings pipe)
    {
        if (pipe.WallMm is null && ConsequenceModels.Find(pipe) is { NeedsWall: true })
        {
            throw PipeSettings.Missing(
                "wall_mm", "The outflow depends on the bore, so the wall is needed even if failure rates are stated.");
        }

        return ConsequenceCache.For(pipe, settings);
    }

    public TransectTable Table(PipeSettings pipe, FailureRates rates) => Harm(pipe, HarmLevel.Casualty).Table(rates);

    public RiskModel Model(PipeSettings pipe, FailureRates rates, HarmLevel level = HarmLevel.Casualty) =>
        _models.GetOrAdd((Assess(pipe), level, rates), _ => new(() => Harm(pipe, level).Model(rates))).Value;

    private HarmTransect Harm(PipeSettings pipe, HarmLevel level) =>
        _harm.GetOrAdd((Assess(pipe), level), key => new(() => new HarmTransect(key.Item1, level))).Value;
}
