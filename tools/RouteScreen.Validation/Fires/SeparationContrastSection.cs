using RouteScreen.Hazards;

namespace RouteScreen.Validation;

internal sealed class SeparationContrastSection : Section
{
    public override int Order => 310;

    public override string Title => "Gas against CO2";

    public override Kind Kind => Kind.Published;

    public override string Method => """
        The share of a line's EV that is left when people stand back from 200 m to 400 m, with every default (Cooper et al. 2016: 914 mm,
        gas at 85 barg and dense CO2 at 150 barg, 2.5 people a hectare). The paper gives no walls or failure rates; X65 walls of 12.7 mm
        and 25.4 mm are assumed.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var pipe = PublishedCases.RouteingPaperGas;
        var gas = PublishedCases.Resident(new() { Pipeline = pipe });
        var co2 = PublishedCases.Resident(
            new() { Pipeline = pipe with { Substance = Substance.DenseCo2, WallMm = 25.4, PressureBarg = 150 } });
        yield return new(
            "Gas: share left (the paper's is an upper bound)", 0.0005, gas.Beyond(400) / gas.Beyond(200), Band.AtMost);
        yield return new("CO2: share left", 0.7, co2.Beyond(400) / co2.Beyond(200), Band.Between(0.55, 0.85).AsRegressionLimit())
        {
            Kind = Kind.Calibration,
        };
        yield return new("Gas: EV beyond 200 m", 2e-5, gas.UniformEv(2.5, 200, 1000), Band.HeldOutAmount);
    }
}
