using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class TwodeeSection : Section
{
    private const string Later = "later, with a sharper front, and nearer to TWODEE";

    private static readonly Air Calm = new(Stability.D, 0.1, double.PositiveInfinity, 0.01, 288.15);
    private static readonly double[] ProbesM = [50, 100, 200];

    private static readonly Case[] Cases =
    [
        new(
            "Wind", true, (_, _) => 0,
            new(288, 102, [0.426, 0.201, 0.17], [39.6, 96.1, 203]),
            new(382, 92.5, [0.376, 0.317, 0.206], [25.9, 60.7, 133])),
        new(
            "Slope", false, (x, _) => -0.05 * x,
            new(318, 97.5, [0.32, 0.219, 0.182], [35.3, 91.2, 182]),
            new(392, 112, [0.36, 0.288, 0.206], [25.8, 58.1, 130])),
        new(
            "Valley", false, (x, y) => -0.02 * x + 0.1 * Math.Abs(y),
            new(318, 27.5, [1.19, 0.963, 0.785], [35.8, 76, 167]),
            new(448, 27.5, [1.35, 1.19, 0.989], [24.2, 50.7, 108])),
    ];

    private static readonly Dictionary<string, string> Misses = new()
    {
        ["Wind, arrival at 50 m, s: prototype"] = Later,
        ["Wind, arrival at 100 m, s: prototype"] = Later,
        ["Wind, arrival at 200 m, s: prototype"] = Later,
        ["Slope, arrival at 50 m, s: prototype"] = Later,
        ["Valley, arrival at 50 m, s: prototype"] = Later,
        ["Valley, half-width, m: prototype"] = "by one cell",
    };

    public override int Order => 151;

    public override string Title => "Clouds on terrain: TWODEE";

    public override Kind Kind => Kind.AnotherModel;

    public override string Method => """
        The slump is 2,000 m³ of gas twice as dense as air, let go from a cylinder of radius 7 m. Its front holds 99% of the gas. The law
        for it, R² = 49 + 169t, rests on a front speed recalled from the Thorney Island trials. The other cases are 100 kg/s of CO2 for
        300 s: in a wind of 2 m/s, on a 5% slope, and in a valley that falls at 2%. The width holds 90% of the gas, and the column is
        the depth that it would have if pure. TWODEE is Hankin's Java port, amended for the slump and otherwise unchanged. It loses up
        to 15% of its gas, so it is a weak reference. The prototype solves our equations to first order, with no passive spread.
        The bands were drawn round the prototype's results.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs) =>
        Slump().Concat(Cases.SelectMany(Steady)).Select(check => check with { KnownMiss = Misses.GetValueOrDefault(check.Case) });

    private static IEnumerable<Check> Slump()
    {
        var run = new LayerRun(new(-140, 140, -140, 2.5), LayerRun.GasOf(2, Calm), Calm, null, LayerRun.Puff(2000 * 2 * Calm.Density, 7));
        foreach (var (seconds, twodeeM, prototypeM) in new[] { (20, 63.4, 67.4), (40, 85.7, 88.4), (60, 99.7, 101) })
        {
            run.Until(seconds);
            var frontM = run.Holding(0.99, double.Hypot);
            var name = Invariant($"Slump, front at {seconds} s, m");
            yield return new(
                $"{name}: the recalled law", Math.Sqrt(49 + 169 * seconds), frontM, Band.Within(0.2))
            { Kind = Kind.Published };
            yield return new($"{name}: TWODEE", twodeeM, frontM, Band.Within(0.15).AsRegressionLimit());
            yield return new($"{name}: prototype", prototypeM, frontM, Band.Within(0.15)) { Kind = Kind.SameEquations };
        }
    }

    private static IEnumerable<Check> Steady(Case each)
    {
        var air = each.IsWindy ? Calm with { FrictionMS = 0.116 } : Calm;

        // A disc with the area of the case's square of 20 m.
        var release = LayerRun.Steady(100, 300, 20 / Math.Sqrt(Math.PI));
        var run =
            new LayerRun(new(-100, 460, -280, 5, each.HeightM), LayerRun.GasOf(1.87 / 1.225, air), air, each.IsWindy ? 270 : null, release);
        var probes = Array.ConvertAll(ProbesM, x => run.IndexAt(x + 2.5, 2.5));
        var arrivalS = new double[probes.Length];
        run.Until(300, () =>
        {
            foreach (var (i, probe) in probes.Index())
            {
                if (arrivalS[i] == 0 && run.ColumnM(probe) > 0.005 && run.Layer.State.DepthM[probe] > 0.1)
                {
                    arrivalS[i] = run.Layer.TimeS;
                }
            }
        });

        var ours = new Results(
            run.Holding(0.99, (x, _) => x), run.Holding(0.9, (_, y) => Math.Abs(y)), Array.ConvertAll(probes, run.ColumnM), arrivalS);
        IEnumerable<Check> Against(string name, Results theirs, Band band, Kind kind) => theirs.Named().Zip(
            ours.Named(), (a, b) => new Check($"{each.Name}, {a.Name}: {name}", a.Value, LayerRun.Rounded(b.Value), band) { Kind = kind });
        return
        [
            .. Against("TWODEE", each.Twodee, Band.Factor(1.7).AsRegressionLimit(), Kind.AnotherModel),
            .. Against("prototype", each.Prototype, Band.Within(0.15), Kind.SameEquations),
        ];
    }

    private sealed record Case(string Name, bool IsWindy, Func<double, double, double> HeightM, Results Twodee, Results Prototype);

    private sealed record Results(double FrontM, double HalfWidthM, double[] ColumnM, double[] ArrivalS)
    {
        public IEnumerable<(string Name, double Value)> Named() =>
        [
            ("front, m", FrontM),
            ("half-width, m", HalfWidthM),
            .. ProbesM.Zip(ColumnM, (x, column) => (Invariant($"column at {x} m, m"), column)),
            .. ProbesM.Zip(ArrivalS, (x, seconds) => (Invariant($"arrival at {x} m, s"), seconds)),
        ];
    }
}
