using MathNet.Numerics.Statistics;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class FlatTrialSection : Section
{
    private static readonly Dictionary<string, string> Misses = new()
    {
        ["Burro 9: mean"] = Check.Cautious,
        ["Coyote 3: mean"] = Check.Cautious,
        ["Coyote 6: mean"] = Check.Cautious,
    };

    public override int Order => 152;

    public override string Title => "Clouds on terrain: flat-ground trials and curves";

    public override Kind Kind => Kind.Calibration;

    public override string Method => """
        The LNG arcs are those above, with cells of 8 m and the value at 1 m. They are the only measurements that this model has met, and
        all are on flat ground. Its two constants of entrainment were chosen against Britter and McQuaid's curves and SLAB, so those rows
        are calibrations. The puffs are 2,000 m³, and the plumes are CO2 at the air's temperature.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs) =>
        Lng()
            .Concat(Puffs())
            .Concat(Plumes())
            .Concat(Slab())
            .Select(check => check with { KnownMiss = Misses.GetValueOrDefault(check.Case) });

    private static IEnumerable<Check> Lng()
    {
        var ratios = OrderedParallel.Map(LngSection.Trials, RatiosOf);
        double[] all = [.. ratios.SelectMany(trial => trial)];
        Check[] checks =
        [
            .. LngSection.Trials.Zip(ratios, (trial, own) =>
                new Check($"{trial.Name}: mean", 1, LayerRun.Rounded(own.GeometricMean()), Band.HeldOutAmount)),
            new("All LNG arcs: share within a factor of 2", 0.5, all.Average(ratio => ratio is >= 0.5 and <= 2 ? 1 : 0), Band.AtLeast),
            new("All LNG arcs: mean", 1, LayerRun.Rounded(all.GeometricMean()), Band.Ratio(0.7, 2)),
        ];
        return checks.Select(check => check with { Kind = Kind.Measurement });
    }

    private static double[] RatiosOf(LngSection.Trial trial)
    {
        var release = LayerRun.Steady(trial.Kg / trial.Seconds, trial.Seconds, trial.PoolM / 2);
        var run = new LayerRun(new(-204, 900, -404, 8), LngSection.Trial.BoilingMethane, trial.Air, 270, release);
        var arcs = Array.ConvertAll(trial.Arcs, arc => run.Cells
            .Where(cell => cell.X > 0 && Math.Abs(double.Hypot(cell.X, cell.Y) - arc.DistanceM) <= 4).Select(cell => cell.Index).ToArray());
        var peaks = new double[arcs.Length];

        // Long enough for the cloud to pass the last arc at a third of the wind's speed.
        run.Until(trial.Seconds + 3 * trial.Arcs[^1].DistanceM / trial.Air.WindAt(2), () =>
        {
            foreach (var (i, arc) in arcs.Index())
            {
                peaks[i] = Math.Max(peaks[i], arc.Where(index => run.Layer.State.MoleFraction[index] > peaks[i])
                    .Select(index => run.FractionAt(index, 1)).DefaultIfEmpty().Max());
            }
        });
        return [.. peaks.Zip(trial.Arcs, (peak, arc) => 100 * peak / arc.Percent)];
    }

    private static IEnumerable<Check> Puffs()
    {
        double[] percents = [10, 5, 2, 1];
        (double Ratio, double WindMS, double[] ReachM)[] puffs = [(1.63, 2.4, [107, 142, 215, 351]), (2, 5, [100, 151, 246, 406])];
        foreach (var (ratio, windMS, reachesM) in puffs)
        {
            var air = Air.Of(Stability.D, windMS, 0.01, 288.15);
            var run =
                new LayerRun(new(-150, 800, -250, 5), LayerRun.GasOf(ratio, air), air, 270, LayerRun.Puff(2000 * ratio * air.Density, 7));
            var reach = run.ReachesBy(1500 / windMS);
            foreach (var (percent, reachM) in percents.Zip(reachesM))
            {
                var name = Invariant($"Britter–McQuaid puff, {ratio} times air, {windMS} m/s: metres to {percent}%");
                yield return new(name, reachM, reach(percent), Band.Ratio(0.7, 1.6).AsRegressionLimit());
            }
        }
    }

    private static IEnumerable<Check> Plumes()
    {
        foreach (var (rateKgS, windMS, reachM) in new[] { (100, 2, 308), (100, 5, 326), (1000, 5, 796) })
        {
            var air = Air.Of(Stability.D, windMS, 0.01, 288.15);
            var cellM = Math.Round(reachM / 30.0);
            var domain = new LayerRun.Domain(-20 * cellM, 100 * cellM, -50 * cellM, cellM);
            var run = new LayerRun(domain, LayerRun.GasOf(1.52, air), air, 270, LayerRun.Steady(rateKgS, 1800, Math.Sqrt(rateKgS)));
            var name = Invariant($"Britter–McQuaid plume, {rateKgS} kg/s, {windMS} m/s: metres to 5%");
            yield return new(name, reachM, run.ReachesBy(1800)(5), Band.Ratio(0.5, 2.5).AsRegressionLimit());
        }
    }

    private static IEnumerable<Check> Slab()
    {
        foreach (var (stability, windMS, rateKgS, at7, at4, _) in PlumeSection.Slab.Where(each => each.WindMS is 2 or 5))
        {
            // SLAB's releases last an hour, and well up at 0.5 kg/m²/s in class D and 0.1 in class F.
            var radiusM = Math.Sqrt(rateKgS / (stability == Stability.D ? 0.5 : 0.1) / Math.PI);
            var air = Air.Of(stability, windMS, 0.1, 288.15);
            var cellM = Math.Round(at4 / 12);
            var domain = new LayerRun.Domain(-20 * cellM, 90 * cellM, -50 * cellM, cellM);
            var run = new LayerRun(domain, new ColdGas(0.04401, 800, 194.7), air, 270, LayerRun.Steady(rateKgS, 3600, radiusM));
            var reach = run.ReachesBy(stability == Stability.D ? 1500 : 8 * 3600);
            yield return new(Invariant($"SLAB, {stability}{windMS}, {rateKgS} kg/s: metres to 7%"), at7, reach(7));
            yield return new(Invariant($"SLAB, {stability}{windMS}, {rateKgS} kg/s: metres to 4%"), at4, reach(4));
        }
    }
}
