using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class CraterJetSection : Section
{
    public override int Order => 140;

    public override string Title => "The crater jet";

    public override Kind Kind => Kind.SameEquations;

    public override string Method => """
        A jet of 200 m/s that keeps a quarter of its momentum and leaves the crater as 60% CO2, falling back in still air. The
        references are the prototype's, to about two figures. **No measurement of a crater jet was available.** The correlations
        are recalled, and the defaults take a weaker jet than this one.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var air = Air.Of(Stability.F, 0.5, 0.1, 288.15);
        var gas = ColdGas.CarbonDioxide(SpanWagner.AtPressure(283.15, 151e5).Enthalpy);
        var jet = new CraterJet(new Mixture(gas, air), air, 200, new() { MomentumShare = 0.25, LipMassFraction = 0.6 });
        (double RateKgS, double RiseM, double Fraction, double SpeedMS)[] cases =
            [(50, 30, 0.05, 2.8), (670, 57, 0.10, 5.4), (3000, 82, 0.13, 7.9), (10_000, 111, 0.16, 10.6)];
        foreach (var (rate, riseM, fraction, speedMS) in cases)
        {
            var name = Invariant($"{rate} kg/s");
            var landing = jet.Land(rate);
            yield return new($"{name}: rise, m", riseM, landing.RiseM, Band.Within(0.03));
            yield return new($"{name}: CO2's share of the mass that lands", fraction, landing.MassFraction, Band.PlusOrMinus(0.01));
            yield return new($"{name}: wind below which it falls back, m/s", speedMS, jet.AtLip(rate).FountainSpeedMS, Band.Within(0.03));
        }
    }
}
