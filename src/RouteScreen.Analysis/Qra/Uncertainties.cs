using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>
/// The least certain inputs, changed one at a time. The changed settings are made once, so that stretches share their footprints.
/// </summary>
internal sealed class Uncertainties(PreparedStudy study)
{
    private readonly Dictionary<IConsequenceModel, Variation[]> _variations = [];

    private List<(FailureBasis Basis, PreparedStudy Study)> OtherBases => field ??= [.. Bases.Others(study)];

    public List<SensitivityCase> Of(SpanStudy span)
    {
        var (worst, factor) = (span.Worst, study.Settings.Qra.RateUncertainty);
        SensitivityCase Case(string input, string change, double ev, double ratio) => new()
        {
            Input = input,
            Change = change,
            Ev = ev,
            CriterionRatio = ratio,
            ChangesVerdict = ratio > 1 != worst.Ratio > 1,
        };

        return
        [
            Case("Failure rate", Invariant($"× {factor:0.##}"), worst.Ev * factor, worst.Ratio * factor),
            Case("Failure rate", Invariant($"÷ {factor:0.##}"), worst.Ev / factor, worst.Ratio / factor),
            .. from other in OtherBases
               let tally = span.WorstWith(other.Study.Rates)
               select Case("Failure basis", other.Basis.Name, Tally.Ev(tally), span.Judge.Highest(tally).Ratio),
            .. from variation in Variations(span.Route)
               let tally = span.WorstUnder(variation.Settings)
               select Case(variation.Input, variation.Change, Tally.Ev(tally), span.Judge.Highest(tally).Ratio),
        ];
    }

    private static IEnumerable<Variation> WeatherVariations(ConsequenceSettings settings)
    {
        var (still, brisk) = (new Weather { Stability = Stability.F, WindMS = 2 }, new Weather { Stability = Stability.D, WindMS = 5 });
        Weather[] days = [.. settings.Weather.Where(weather => weather.Day > 0).Select(weather => weather with { Night = 0 })];
        yield return new("Weather", "every night F2", settings with { Weather = [.. days, still with { Night = 1 }] });
        yield return new("Weather", "always D5", settings with { Weather = [brisk with { Day = 1, Night = 1 }] });
    }

    private Variation[] Variations(Route route)
    {
        var (model, settings) = (ConsequenceModels.For(route.Pipe), study.Settings.Consequence);
        var needsWeather = ConsequenceCache.For(route.Pipe, settings).Consequence.Scenarios.Any(scenario => scenario.Weather is not null);
        return _variations.TryGetValue(model, out var known) ? known
            : _variations[model] = [.. model.Variations(settings), .. needsWeather ? WeatherVariations(settings) : []];
    }
}
