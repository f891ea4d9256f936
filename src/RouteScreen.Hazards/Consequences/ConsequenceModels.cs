using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Hazards.Consequences;

/// <summary>The built-in consequence models, by substance.</summary>
internal static class ConsequenceModels
{
    private static readonly IConsequenceModel[] All =
    [
        new NaturalGas.NaturalGasModel(),
        new Gasoline.GasolineModel(),
        new CarbonDioxideModel(),
    ];

    public static IEnumerable<string> SettingsTables => All.Select(model => model.SettingsTable);

    public static IConsequenceModel? Find(PipeSettings pipe) =>
        pipe.Substance is null ? null : Array.Find(All, model => model.Fluids.Contains(Substance.Of(pipe).Fluid));

    public static IConsequenceModel For(PipeSettings pipe) => Find(pipe) ?? throw new InputException(
        $"There is no built-in model for \"{Substance.Of(pipe).Name}\", so it needs an imported transect: "
            + "give risk.transect or --transect. "
        + $"The built-in models cover {string.Join(", ", All.SelectMany(model => model.Fluids).Select(Substance.NameOf))}.");

    public static Consequence Assess(PipeSettings pipe, ConsequenceSettings settings)
    {
        PipeCheck.Check(pipe);
        foreach (var period in Enum.GetValues<Period>())
        {
            var total = settings.Weather.Sum(weather => weather.ShareOf(period));
            if (Math.Abs(total - 1) > 0.005)
            {
                throw new InputException(
                    $"The {SettingKey.SnakeCase(period.ToString())} shares of consequence.weather "
                    + Invariant($"sum to {total:0.###}. Make them sum to 1."));
            }
        }

        return For(pipe).Assess(pipe, settings);
    }
}
