using MathNet.Numerics.RootFinding;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class PlumeSection : Section
{
    internal static readonly (Stability Class, double WindMS, double RateKgS, double At7, double At4, double At1)[] Slab =
    [
        (Stability.B, 3, 100, 45.7, 58.5, 121), (Stability.B, 3, 1000, 181, 231, 424), (Stability.B, 3, 5000, 461, 649, 1170),
        (Stability.D, 5, 100, 67.5, 102, 284), (Stability.D, 5, 1000, 267, 403, 1090), (Stability.D, 5, 5000, 707, 1060, 2820),
        (Stability.D, 10, 100, 57.5, 86.8, 231), (Stability.D, 10, 1000, 207, 307, 821), (Stability.D, 10, 5000, 504, 755, 2050),
        (Stability.F, 2, 100, 118, 234, 853), (Stability.F, 2, 1000, 548, 1080, 3880), (Stability.F, 2, 5000, 1570, 3050, 8090),
    ];

    public override int Order => 120;

    public override string Title => "The dense plume";

    public override Kind Kind => Kind.AnotherModel;

    public override string Method => """
        Steady releases of cold CO2 vapour, with no inventory cap. The first rows are the prototype's solution of the same
        equations. The rest are distances computed with SLAB. No constant was fitted, but this form of the plume was **selected** by
        comparing it with SLAB, and the bands at 7% and 4% were drawn round the ratios. Two of those rows, in class B, would miss a
        factor of 2. At 1%, far below any harmful dose, the plume falls well short of SLAB in still air.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        (Stability Class, double WindMS, double RateKgS, double X, double Percent, double HalfWidthM)[] same =
        [
            (Stability.B, 3, 100, 100, 6.25, 112), (Stability.D, 5, 1000, 300, 5.84, 295), (Stability.D, 10, 5000, 2000, 0.488, 556),
            (Stability.D, 5, 5000, 200, 59.9, 370), (Stability.F, 2, 5000, 2000, 5.19, 7510),
        ];
        foreach (var (stability, windMS, rate, x, percent, halfWidthM) in same)
        {
            var plume = Vapour(stability, windMS, rate);
            var name = Invariant($"Same equations, {stability}{windMS}, {rate} kg/s, {x} m");
            yield return new($"{name}: % CO2", percent, 100 * plume.OnAxis(x), Band.Within(0.03)) { Kind = Kind.SameEquations };
            yield return new($"{name}: half-width, m", halfWidthM, plume.SectionAt(plume.Position(x)).HalfWidthM, Band.Within(0.03))
            {
                Kind = Kind.SameEquations,
            };
        }

        foreach (var (stability, windMS, rate, at7, at4, at1) in Slab)
        {
            var plume = Vapour(stability, windMS, rate);
            var band = Band.Ratio(0.7, stability == Stability.B ? 2.3 : 1.5).AsRegressionLimit();
            Check To(double percent, double slabM, Band within) => new(
                Invariant($"SLAB, {stability}{windMS}, {rate} kg/s: metres to {percent}%"),
                slabM,
                Brent.FindRoot(x => 100 * plume.OnAxis(x) - percent, 5, Plume.LimitM, 1e-3),
                within);

            yield return To(7, at7, band);
            yield return To(4, at4, band);
            if (rate == 1000)
            {
                yield return To(1, at1, Band.HeldOutAmount) with
                {
                    KnownMiss = stability switch
                    {
                        Stability.B => Check.Cautious,
                        Stability.F => Check.Unsafe,
                        _ => null,
                    },
                };
            }
        }
    }

    private static Plume Vapour(Stability stability, double windMS, double rateKgS)
    {
        var air = Air.Of(stability, windMS, 0.1, 288.15);
        return new Plume(new Mixture(new ColdGas(0.04401, 800, 194.7), air), air, rateKgS, 5);
    }
}
