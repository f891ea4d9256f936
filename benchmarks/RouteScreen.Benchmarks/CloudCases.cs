using System.Numerics;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Hazards;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Terrain;
using RouteScreen.Hazards.Tests.Terrain;
using RouteScreen.IO;

namespace RouteScreen.Benchmarks;

/// <summary>The shallow-layer solver against the plain one of the tests, and screening with clouds against the height rule.</summary>
internal static class CloudCases
{
    private const double HourS = 3600;

    private static readonly DoseRules Rules = new(1, 4, 0.5, 2, 40);

    /// <param name="bench">The bench.</param>
    /// <param name="path">A CO2 study with elevation.</param>
    /// <param name="at">Where a 914 mm pipe breaks; null for the middle of the first route.</param>
    public static void Run(Bench bench, string path, double[]? at)
    {
        var study = StudyFile.Load(path);
        var line = study.Routes[0].Line;
        var (x, y) = at is [var east, var north] ? (east, north) : line.PointAt(line.LengthM / 2);
        var pipe = new PipeSettings { Substance = Substance.DenseCo2, DiameterMm = 914, WallMm = 25.4, PressureBarg = 150 };
        var grid = CloudGrid.Round(new CloudRelease(pipe, x, y), new(), study.Data.Elevation);
        var blowdown = new Blowdown(pipe, new());
        var air = Air.Of(Stability.F, 2, 0.1, 288.15);
        var source = new LayerSource(x - grid.WestM, y - grid.SouthM, 60, blowdown.History(ReleaseSize.Rupture));
        Solvers(bench, new LayerProblem(grid.Ground, source, new Mixture(blowdown.Gas, air), air, 45));

        Screening(path, "comparing heights", "screening.downhill.rule=height");
        foreach (var effort in new[] { "quick", "usual", "exhaustive" })
        {
            Screening(path, $"following clouds, {effort}", $"screening.downhill.effort={effort}");
        }
    }

    private static void Screening(string path, string name, string setting)
    {
        var study = StudyFile.Load(path, setting);
        List<double> seconds = [];
        var routes = Timed(seconds, () => Screener.Run(study)).Routes;
        var places = routes.Sum(route => route.ExceptionalCases.Count(found => found.Kind == ExceptionalKind.Downhill));
        Bench.Row(
            $"Screening, {name}", seconds[0], null, $"{places} places; {routes.Sum(route => route.QraLengthM) / 1000:0.0} km flagged");
    }

    /// <summary>In turn, and in processor time, so that a busy machine slows both alike.</summary>
    private static void Solvers(Bench bench, LayerProblem problem)
    {
        List<double> plainS = [];
        List<double> fastS = [];
        var difference = 0.0;
        for (var run = 0; run < bench.Runs; run++)
        {
            var plain = Timed(plainS, () => Plain(problem));
            var fast = Timed(fastS, () => Fast(problem));
            difference = plain.Zip(fast, (a, b) => Math.Abs(a - b)).Sum() / plain.Sum();
        }

        Bench.Row("A rupture followed for an hour: the plain solver", Bench.Median(plainS), null);
        Bench.Row(
            $"The same, {Vector<float>.Count} cells at a time",
            Bench.Median(fastS),
            null,
            $"{Bench.Median(plainS) / Bench.Median(fastS):0.0} times as fast; peaks within {100 * difference:0.000}%");
    }

    private static T Timed<T>(List<double> seconds, Func<T> work)
    {
        var before = Environment.CpuUsage.TotalTime;
        var result = work();
        seconds.Add((Environment.CpuUsage.TotalTime - before).TotalSeconds);
        return result;
    }

    private static double[] Plain(LayerProblem problem)
    {
        var layer = new PlainLayer(problem, Rules);
        while (layer.TimeS < HourS)
        {
            layer.Step(HourS);
        }

        var columns = problem.Ground.Columns;
        return [.. problem.Ground.HeightsM.Select((_, cell) => 100 * layer.At(cell % columns, cell / columns).Peak)];
    }

    private static double[] Fast(LayerProblem problem)
    {
        var layer = new ShallowLayer(problem);
        var doses = new Dosimeter(layer, Rules);
        while (layer.TimeS < HourS)
        {
            doses.Record(layer.Step(HourS));
        }

        return [.. doses.PeakPercent().Select(percent => (double)percent)];
    }
}
