using System.Collections.Concurrent;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Transects;

/// <summary>The built-in models' transects. Each is made once for a study, however its routes are edited.</summary>
internal sealed class BuiltInRisk(ConsequenceSettings settings)
{
    private readonly ConcurrentDictionary<(AssessedPipe, HarmLevel), Lazy<HarmTransect>> _harm = new();
    private readonly ConcurrentDictionary<(AssessedPipe, HarmLevel, FailureRates), Lazy<RiskModel>> _models = new();

    public static BuiltInRisk Of(Study study) => study.Prepared(from => new BuiltInRisk(from.Settings.Consequence));

    public AssessedPipe Assess(PipeSettings pipe)
    {
        try
        {
            return ConsequenceCache.For(pipe, settings);
        }
        catch (InputException lacking)
            when (pipe.WallMm is null && lacking.Message.StartsWith("pipeline.wall_mm", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{lacking.Message} The outflow depends on the bore, so the wall is needed even if failure rates are stated.");
        }
    }

    public TransectTable Table(PipeSettings pipe, FailureRates rates, HarmLevel level = HarmLevel.Casualty) =>
        _harm.GetOrAdd((Assess(pipe), level), key => new(() => new HarmTransect(key.Item1, level))).Value.Table(rates);

    public RiskModel Model(PipeSettings pipe, FailureRates rates, HarmLevel level = HarmLevel.Casualty) =>
        _models.GetOrAdd((Assess(pipe), level, rates), _ => new(() => RiskModel.From(Table(pipe, rates, level)))).Value;
}
