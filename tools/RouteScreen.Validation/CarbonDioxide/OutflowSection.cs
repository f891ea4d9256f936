using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Validation;

internal sealed class OutflowSection : Section
{
    public override int Order => 110;

    public override string Title => "CO2 outflow";

    public override Kind Kind => Kind.Calibration;

    public override string Method => """
        One closed branch of a ruptured pipe, against this project's own unsteady one-dimensional equilibrium solutions. The zone
        model's friction factor was **calibrated** on these same four cases. The puncture is BP's CO2PIPETRANS test 5 (second-hand,
        from DisperSim3D's benchmarks), the only measured rate, and its band was drawn after the result was known. The gas rows are
        ideal-gas theory.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        (double BoreM, double LengthM, double Bar, double K, (double S, double Rate, double Tonnes)[] Times)[] cases =
        [
            (0.8636, 8000, 151.01, 283.15, [(5, 11800, 63.7), (60, 6580, 531), (600, 2710, 2570)]),
            (0.5718, 8000, 151.01, 283.15, [(5, 4860, 26.8), (30, 3300, 124), (450, 1190, 816)]),
            (0.5718, 8000, 101.01, 303.15, [(10, 4300, 50.8), (300, 1470, 658)]),
            (0.3, 4000, 151.01, 283.15, [(30, 675, 28.3), (600, 176, 201)]),
        ];
        var fitted = Band.Within(0.15).AsRegressionLimit();
        foreach (var (boreM, lengthM, bar, kelvin, times) in cases)
        {
            var history = Outflow.Rupture(Fluid(kelvin, bar), new Isolation(boreM, lengthM));
            foreach (var (seconds, rate, tonnes) in times)
            {
                var name = Invariant($"{1000 * boreM:0} mm bore, {bar:0} bar, {kelvin - 273.15:0} °C, {seconds} s");
                yield return new($"{name}: rate, kg/s", rate, history.RateAt(seconds) / 2, fitted);
                yield return new($"{name}: released, t", tonnes, history.KgBy(seconds) / 2000, fitted);
            }
        }

        var puncture = Outflow.Hole(Fluid(278.15, 158.7), new Isolation(0.5, 8000), 0.02562, 0.62);
        yield return new("25.62 mm puncture at 157.7 barg and 5 °C, kg/s", 41.17, puncture.RateAt(0), Band.Within(0.25).AsRegressionLimit())
        {
            Kind = Kind.Measurement,
        };

        // At 10 bar and 60 °C, CO2 is within a few per cent of an ideal gas, with a ratio of heat capacities near 1.29.
        const double gamma = 1.29;
        var (gas, scale) = (Fluid(333.15, 10), 10e5 * Math.Sqrt(gamma / (188.924 * 333.15)));
        yield return new(
            "Gas at 10 bar and 60 °C: nozzle flux, kg/m²/s",
            scale * Math.Pow(2 / (gamma + 1), (gamma + 1) / (2 * gamma - 2)),
            gas.NozzleFlux(),
            Band.Within(0.05))
        {
            Kind = Kind.Published,
        };
        yield return new("The same: first flux from a severed pipe", scale * Math.Pow(2 / (gamma + 1), (gamma + 1) / (gamma - 1)),
            gas.SeveredFlux(), Band.Within(0.05))
        {
            Kind = Kind.Published,
        };
    }

    internal static Isentrope Fluid(double kelvin, double bar) => new(SpanWagner.AtPressure(kelvin, bar * 1e5));
}
