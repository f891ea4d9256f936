using CsCheck;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Terrain;

namespace RouteScreen.Hazards.Tests.Terrain;

public class ShallowLayerTests
{
    private const double CellM = 40;

    private static readonly DoseRules Rules = new(1, 4, 0.5, 2, 40);
    private static readonly ColdGas Cold = ColdGas.CarbonDioxide(SpanWagner.AtPressure(283.15, 136e5).Enthalpy);
    private static readonly ColdGas Warm = new(0.04401, 800, 288.15);
    private static readonly Air Still = new(Stability.D, 0.08, double.PositiveInfinity, 0.1, 288.15);

    private static readonly Gen<Scene> Scenes = Gen.Select(
        Gen.Int[30, 50], Gen.Double[0, 30], Gen.Double[-0.05, 0.05], Gen.Int[0, 2], Gen.Double[0, 360], Gen.Double[300, 6000],
        (columns, hillsM, slope, weather, fromDeg, rateKgS) => new Scene(columns, hillsM, slope, weather, fromDeg, rateKgS));

    [Fact]
    public void The_solver_gives_what_the_plain_one_does() => Scenes.ForAll(scene =>
    {
        var problem = scene.Problem();
        var plain = new PlainLayer(problem, Rules);
        while (plain.TimeS < 300)
        {
            plain.Step(300);
        }

        var (layer, doses) = Run(problem, 300);

        // Summed over the grid: rounding may move the moment at which one cell of the fringe turns wet.
        void Agrees(string what, float[] fast, Func<PlainLayer.Cell, double> slow, Func<double, double> scale)
        {
            var expected = fast.Select((_, i) => scale(slow(plain.At(i % scene.Columns, i / scene.Columns)))).ToList();
            var error = expected.Zip(fast, (a, b) => Math.Abs(a - scale(b))).Sum() / expected.Sum();
            Assert.True(error < 0.005, Invariant($"{what} differs by {error:P3}."));
        }

        static double Same(double value) => value;
        static double AsConcentration(double load) => Math.Pow(load, 1 / 8.0);
        double Aired(PlainLayer.Cell cell) => cell.HouseLoad + ToxicLoad.Steady(cell.House, 3600 / (8 * Rules.HouseAirChanges));
        Agrees("Gas", layer.Cells.Unpadded(layer.State.Gas), cell => cell.Gas, Same);
        Agrees("Depth", layer.Cells.Unpadded(layer.State.DepthM), cell => cell.Depth, Same);
        Agrees("Peak", doses.PeakPercent(), cell => 100 * cell.Peak, Same);
        Agrees("Load", doses.LoadOutdoors(), cell => cell.Load / Dosimeter.LoadUnit, AsConcentration);
        Agrees("Indoor load", doses.LoadIndoors(), cell => Aired(cell) / Dosimeter.LoadUnit, AsConcentration);
        Agrees("Arrival", doses.HarmArrivalS(), cell => cell.HarmArrivalS, Same);
        Assert.Equal(plain.GoneKg, layer.GoneKg, 0.001 * problem.Source.History.KgBy(300));
    }, iter: 12);

    [Fact]
    public void No_gas_is_made_or_lost_and_no_cell_goes_negative() => Scenes.ForAll(scene =>
    {
        var (layer, _) = Run(scene.Problem(), 900);

        Close.To(scene.RateKgS * Scene.ReleaseS, layer.InGridKg + layer.GoneKg, 1e-5);
        Assert.All(layer.State.Gas.Concat(layer.State.Mass), mass => Assert.InRange(mass, 0, 1e4));
    }, iter: 12);

    [Fact]
    public void A_pool_in_a_rough_bowl_stays_still()
    {
        const double levelM = 12;
        var ground = HeightGrid.Of(41, 41, CellM, (x, y) => 5e-5 * Math.Pow(double.Hypot(x - 820, y - 820), 2) + 3 * Math.Sin(x * y));
        var density = Warm.MixedWith(Still, 1).Density;
        var problem = Problem(ground, Warm, Still, null, rateKgS: 0) with
        {
            Settings = new() { Entrainment = 0 },
            Pool = [.. ground.HeightsM.Select(bedM => density * Math.Max(0, levelM - bedM))],
        };

        var (layer, _) = Run(problem, 1800);

        Assert.All(layer.State.West.SpeedMS.Concat(layer.State.South.SpeedMS), speed => Assert.InRange(speed, -1e-3, 1e-3));
    }

    [Fact]
    public void A_sheet_on_a_slope_runs_at_the_speed_where_drag_bears_its_weight()
    {
        const double slope = 0.05;
        const double depthM = 1;
        var ground = HeightGrid.Of(61, 61, CellM, (x, y) => -slope * (0.6 * x + 0.8 * y));
        var density = Warm.MixedWith(Still, 1).Density;
        var problem = Problem(ground, Warm, Still, null, rateKgS: 0) with
        {
            Settings = new() { Entrainment = 0 },
            Pool = [.. ground.HeightsM.Select((_, i) => ground.IsInside(i % 61, i / 61) ? density * depthM : 0)],
        };
        var drag = Math.Pow(0.41 / (1.1 * Math.Log(11) - 1), 2);
        var speedMS = Math.Sqrt(9.81 * (density / Still.Density - 1) * depthM * slope / drag);

        var (layer, _) = Run(problem, 120);

        Close.To(0.6 * speedMS, layer.State.West.SpeedMS[layer.Cells.IndexOf(35, 35)], 0.002);
        Close.To(0.8 * speedMS, layer.State.South.SpeedMS[layer.Cells.IndexOf(35, 35)], 0.002);
    }

    [Fact]
    public void A_house_under_a_steady_pool_takes_the_load_that_the_plume_gives_it()
    {
        var ground = HeightGrid.Of(5, 5, CellM, (x, y) => double.Hypot(x - 100, y - 100) < 1 ? 0 : 50);
        var problem = Problem(ground, Warm, Still, null, rateKgS: 0) with
        {
            Settings = new() { Entrainment = 0 },
            Pool = [.. ground.HeightsM.Select(bedM => bedM == 0 ? 4.0 : 0)],
        };

        var (_, doses) = Run(problem, 1800);

        Close.To(ToxicLoad.Steady(1, 1800), doses.LoadOutdoors()[12] * Dosimeter.LoadUnit, 1e-3);
        Close.To(new Shelter([new(1, 1800)], 2).Load([1]), doses.LoadIndoors()[12] * Dosimeter.LoadUnit, 0.02);
        Close.To(new Shelter([new(1, 1800)], 40).Load([1]), doses.LoadInCar()[12] * Dosimeter.LoadUnit, 0.02);
    }

    [Fact]
    public void Turning_the_ground_and_the_wind_together_turns_the_cloud()
    {
        static double Hills(double x, double y) => 20 * Math.Sin(x / 200) * Math.Cos(y / 330) + x / 50;
        var air = Air.Of(Stability.D, 3, 0.1, 288.15);

        var east = Run(Problem(HeightGrid.Of(41, 41, CellM, Hills), Cold, air, 270, 2000), 300).Doses.PeakPercent();
        var north = Run(Problem(HeightGrid.Of(41, 41, CellM, (x, y) => Hills(y, x)), Cold, air, 180, 2000), 300).Doses.PeakPercent();

        Assert.True(east.Count(percent => percent > 1) > 20);
        Assert.All(Enumerable.Range(0, east.Length), i => Assert.Equal(east[i], north[i % 41 * 41 + i / 41], 0.01));
    }

    [Fact]
    public void The_logarithm_is_good_to_a_part_in_a_million() => Gen.Float[2, 1e7f].ForAll(value =>
        Close.To(Math.Log(value), Lanes.Log(Lanes.All(value))[0], 1e-6));

    private static LayerProblem Problem(HeightGrid ground, ColdGas gas, Air air, double? fromDeg, double rateKgS)
    {
        var history = new ReleaseHistory();
        history.FlowUntil(rateKgS * Scene.ReleaseS, rateKgS);
        var source = new LayerSource(ground.Columns * CellM / 2, ground.Rows * CellM / 2, 1.4 * CellM, history);
        return new(ground, source, new Mixture(gas, air), air, fromDeg);
    }

    private static (ShallowLayer Layer, Dosimeter Doses) Run(LayerProblem problem, double seconds)
    {
        var layer = new ShallowLayer(problem);
        var doses = new Dosimeter(layer, Rules);
        while (layer.TimeS < seconds)
        {
            doses.Record(layer.Step(seconds));
        }

        return (layer, doses);
    }

    /// <summary>Hills on a slope with a gap in their heights, in a calm (0), F2 (1) or D5 (2).</summary>
    private sealed record Scene(int Columns, double HillsM, double Slope, int Weather, double FromDeg, double RateKgS)
    {
        public const double ReleaseS = 200;

        public LayerProblem Problem()
        {
            var ground = HeightGrid.Of(Columns, 37, CellM, (x, y) =>
                x is > 300 and < 450 && y > 700 ? double.NaN : HillsM * Math.Sin(x / 170) * Math.Cos(y / 230) + Slope * y);
            Air[] airs = [Still, Air.Of(Stability.F, 2, 0.1, 288.15), Air.Of(Stability.D, 5, 0.1, 288.15)];
            var problem = ShallowLayerTests.Problem(ground, Cold, airs[Weather], Weather == 0 ? null : FromDeg, RateKgS);
            return problem with { Source = problem.Source with { MassFraction = Slope > 0 ? 1 : 0.6 } };
        }
    }
}
