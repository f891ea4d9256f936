using MathNet.Numerics.Statistics;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class LngSection : Section
{
    internal static readonly Trial[] Trials =
    [
        new("Burro 3", 14712, 167, 25.9, new(Stability.B, 0.255, -9.49, 0.0002, 307.65, 94800),
            [(57, 28.2), (140, 9), (400, 1.2), (800, 0.9)]),
        new("Burro 7", 17289, 174, 27.5, new(Stability.D, 0.372, -111, 0.0002, 306.95, 94000),
            [(57, 17.9), (140, 7.3), (400, 3.9)]),
        new("Burro 8", 12453, 107, 29.9, new(Stability.E, 0.074, 16.2, 0.0002, 306.05, 94100),
            [(57, 55.9), (140, 18.1), (400, 6.1), (800, 2.1)]),
        new("Burro 9", 10730, 79, 32.2, new(Stability.D, 0.252, -142, 0.0002, 308.55, 94000),
            [(140, 10.6), (400, 5.1), (800, 2.2)]),
        new("Coyote 3", 6532, 65, 27.7, new(Stability.B, 0.31, -8.56, 0.0002, 312.75, 93600),
            [(140, 10.7), (200, 5.4), (300, 2), (400, 1.5), (500, 0.8)]),
        new("Coyote 5", 12676, 98, 31.4, new(Stability.C, 0.48, -33.2, 0.0002, 302.45, 93900),
            [(140, 11.5), (200, 7.8), (300, 3.2), (400, 2.1), (500, 1.8)]),
        new("Coyote 6", 10139, 82, 30.6, new(Stability.D, 0.21, 82.5, 0.0002, 297.25, 94200),
            [(140, 12.7), (200, 6.5), (300, 2), (400, 1.6), (500, 0.6)]),
        new("Maplin Sands 27", 3714, 160, 13.3, new(Stability.C, 0.19, -14.4, 2e-5, 288.05),
            [(58, 16.9), (88, 12.3), (129, 9.3), (181, 4.8), (248, 3.1), (322, 3.5), (399, 2.9), (650, 0.3)]),
        new("Maplin Sands 34", 2094, 95, 12.8, new(Stability.D, 0.28, -75.5, 2e-5, 288.35),
            [(89, 12.1), (180, 4.5)]),
        new("Maplin Sands 35", 3658, 135, 14.4, new(Stability.D, 0.315, -81.2, 2e-5, 289.25),
            [(129, 7.8), (250, 3.4), (400, 2.3)]),
    ];

    public override int Order => 130;

    public override string Title => "LNG field trials";

    public override Kind Kind => Kind.Measurement;

    public override string Method => """
        The highest measured concentration on 42 arcs of ten Burro, Coyote and Maplin Sands trials, from the firemodels/exp collection.
        One reading, 0.01% at 800 m in Burro 7, is left out as suspect. Sensors are assumed to be 1 m up. Doses use the value on the
        ground, which is higher. LNG is a cold dense gas, but it is not CO2. A mean is the geometric mean of computed over measured.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        foreach (var trial in Trials)
        {
            yield return new($"{trial.Name}, at 1 m: mean", 1, trial.Ratios(1).GeometricMean(), Band.HeldOutAmount)
            {
                KnownMiss = trial.Name switch
                {
                    "Burro 8" => $"{Check.Unsafe}, in the only trial with a light wind and stable air",
                    "Coyote 3" or "Coyote 6" => Check.Cautious,
                    _ => null,
                },
            };
        }

        foreach (var (heightM, where, miss) in new[] { (1.0, "at 1 m", null), (0.0, "on the ground", Check.Cautious) })
        {
            double[] ratios = [.. Trials.SelectMany(trial => trial.Ratios(heightM))];
            var share = ratios.Average(ratio => ratio is >= 0.5 and <= 2 ? 1 : 0);
            yield return new($"All arcs, {where}: share within a factor of 2", 0.5, share, Band.AtLeast) { KnownMiss = miss };
            yield return new($"All arcs, {where}: mean", 1, ratios.GeometricMean(), Band.HeldOutAmount) { KnownMiss = miss };
        }
    }

    internal sealed record Trial(string Name, double Kg, double Seconds, double PoolM, Air Air, (double DistanceM, double Percent)[] Arcs)
    {
        public static ColdGas BoilingMethane { get; } = new(0.01604, 2100, 111.7);

        public IEnumerable<double> Ratios(double heightM)
        {
            // From a square source of the pool's area.
            var plume = new Plume(new Mixture(BoilingMethane, Air), Air, Kg / Seconds, 0.443 * PoolM);
            return Arcs.Select(arc => 100 * plume.OnAxis(arc.DistanceM, heightM) / arc.Percent);
        }
    }
}
