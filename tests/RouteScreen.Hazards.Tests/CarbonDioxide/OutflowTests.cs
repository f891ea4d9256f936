using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Hazards.Tests.CarbonDioxide;

public class OutflowTests
{
    private static readonly Isentrope Dense = new(SpanWagner.AtPressure(283.15, 151e5));

    [Fact]
    public void Mass_is_conserved_for_any_state_and_line()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 150; trial++)
        {
            var fluid = new Isentrope(SpanWagner.AtPressure(240 + 130 * random.NextDouble(), 2e5 * Math.Pow(150, random.NextDouble())));
            var line = new Isolation(0.1 + random.NextDouble(), 500 + 20_000 * random.NextDouble());
            var leavesKg = 2 * line.AreaM2 * line.ToValveM * (fluid.Points[0].Density - fluid.Points[^1].Density);

            foreach (var history in new[] { Outflow.Rupture(fluid, line), Outflow.Hole(fluid, line, 0.05, 0.62) })
            {
                Close.To(leavesKg, history.TotalKg, 0.002);
                Close.To(history.KgBy(1800), history.Slices(5, 1800).Sum(slice => slice.RateKgS * slice.DurationS), 1e-9);
                Assert.True(history.Slices(5, 1800).Sum(slice => slice.DurationS) <= 1800.001);
            }
        }
    }

    [Theory]
    [InlineData(304.12, 73.8)]
    [InlineData(304.13, 73.8)]
    [InlineData(305, 75)]
    [InlineData(310, 85)]
    [InlineData(283.15, 45.03)]
    [InlineData(283.15, 45.01)]
    public void The_isentrope_passes_the_critical_point_and_the_boiling_line(double kelvin, double bar)
    {
        var points = new Isentrope(SpanWagner.AtPressure(kelvin, bar * 1e5)).Points;

        // Along an isentrope, dh = dp / density.
        var work = points.Zip(points.Skip(1), (a, b) => (a.PressurePa - b.PressurePa) * (1 / a.Density + 1 / b.Density) / 2).Sum();
        Close.To(points[0].Enthalpy - points[^1].Enthalpy, work, 0.002);
        Assert.True(points[^1].PressurePa < 5.19e5);
    }

    [Fact]
    public void Later_valves_release_more_but_never_more_than_the_pipe_and_pumps_hold()
    {
        double Released(double closureS) => Outflow.Rupture(Dense, new Isolation(0.5, 8000, 50_000, closureS, 100)).TotalKg;
        double[] closures = [0, 60, 300, 900, 3600, 86400];
        var released = Array.ConvertAll(closures, Released);

        Assert.Equal(released.Order(), released);
        var heldKg = 2 * Math.PI / 16 * 50_000 * (Dense.Points[0].Density - Dense.Points[^1].Density);
        Close.To(heldKg + 100 * 86400, released[^1], 0.005);
    }

    [Fact]
    public void Until_the_valves_shut_the_whole_line_feeds_a_rupture()
    {
        var open = Outflow.Rupture(Dense, new Isolation(0.5, 2000, 50_000, 900));

        Close.To(Outflow.Rupture(Dense, new Isolation(0.5, 50_000)).KgBy(800), open.KgBy(800), 1e-6);
    }

    [Fact]
    public void Dry_ice_lasts_only_while_the_vapour_is_saturated()
    {
        var air = Air.Of(Hazards.Consequences.Stability.D, 5, 0.1, 288.15);
        var gas = ColdGas.CarbonDioxide(Dense.Points[0].Enthalpy);

        var (_, fraction, kelvin) = gas.MixedWith(air, 0.7);
        Close.To(SpanWagner.SublimationPa(kelvin), fraction * Air.StandardPa, 1e-4);

        // With a tenth by mass it has all sublimed, and a plain heat balance gives the temperature.
        Close.To((80 * 194.7 + 905.4 * 288.15 - 57_300 * gas.SolidShare) / 985.4, gas.MixedWith(air, 0.1).TemperatureK, 1e-9);
    }
}
