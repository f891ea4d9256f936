using RouteScreen.Hazards;

namespace RouteScreen.Validation;

internal sealed class GasolineSection : Section
{
    public override int Order => 320;

    public override string Title => "Gasoline zones";

    public override Kind Kind => Kind.Calibration;

    public override string Method => """
        The five lines of UKOPA RAWG/07/003, with every default. The paper omits the delayed pool's depth. One depth, 15 mm, was
        **calibrated** on these distances, so only the inner zones are an independent test. The risk on the pipe is little above 1e-6,
        which makes that distance very sensitive; it comes out short.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        foreach (var (mm, bar, flow, inner, middle, outer) in new[]
        {
            (323, 69, 500, 22, 26, 61), (406, 71, 680, 26, 34, 67), (356, 88.6, 470, 21, 24, 59),
            (168, 99.3, 180, 13, 0, 41), (273, 114, 362, 19, 24, 58),
        })
        {
            var zones = PublishedCases.Zones(
                new() { Pipeline = new() { Substance = Substance.Gasoline, DiameterMm = mm, PressureBarg = bar, FlowM3H = flow } });
            var name = Invariant($"{mm} mm, {bar} bar, {flow} m³/h");
            yield return new($"{name}: inner zone, m", inner, zones.ZonesM.Inner, Band.PlusOrMinus(1)) { Kind = Kind.Published };
            yield return new($"{name}: to 1e-6, m", middle, zones.RiskDistancesM["1e-6"], Band.HeldOutDistance)
            {
                KnownMiss = mm == 323 ? Check.Unsafe : null,
            };
            yield return new($"{name}: to 3e-7, m", outer, zones.RiskDistancesM["3e-7"], Band.Within(0.2).AsRegressionLimit());
        }
    }
}
