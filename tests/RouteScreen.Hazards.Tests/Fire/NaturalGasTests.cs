using CsCheck;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.NaturalGas;

namespace RouteScreen.Hazards.Tests.Fire;

public sealed class NaturalGasTests
{
    private static readonly PipeSettings Line = new() { Substance = "natural-gas", DiameterMm = 914.4, WallMm = 11.19, PressureBarg = 75 };
    private static readonly Consequence Fires = new NaturalGasModel().Assess(Line, new());

    [Theory]
    [InlineData("building_burning_immediate", 256)]
    [InlineData("building_burning_delayed", 241)]
    [InlineData("escape_immediate", 520)]
    [InlineData("escape_delayed", 500)]
    [InlineData("escape_vulnerable_immediate", 740)]
    [InlineData("escape_vulnerable_delayed", 730)]
    public void HazardDistancesAreWithinAQuarterOfTable7(string name, double publishedM) =>
        Close.To(publishedM, Fires.HazardDistances.Value.Single(distance => distance.Name == name).Metres, 0.25);

    [Theory]
    [InlineData(0.892, 8000)]
    [InlineData(0.3, 8000)]
    public void OutflowFollowsAnUnsteadyIsothermalSolution(double boreM, double branchM)
    {
        var gas = new LineGas(75, 10);
        var model = new GasOutflow(gas, boreM, branchM);
        foreach (var (timeS, rate, released) in Unsteady(gas, boreM, branchM, [10, 30, 100]))
        {
            Close.To(rate, model.At(timeS).RateKgS, 0.15);
            Close.To(released, model.At(timeS).ReleasedKg, 0.15);
        }
    }

    [Fact]
    public void WhatIsReleasedIsTheRateIntegratedAndInTheEndTheInventory() =>
        Gen.Select(Gen.Double[0.1, 1.4], Gen.Double[7, 150], Gen.Double[2000, 30_000]).ForAll(
            (bore, pressure, branch) =>
            {
                var gas = new LineGas(pressure, 10);
                var outflow = new GasOutflow(gas, bore, branch);
                Close.To(
                    Enumerable.Range(0, 2000).Sum(step => outflow.At((step + 0.5) / 20).RateKgS / 20), outflow.At(100).ReleasedKg, 0.005);
                Close.To(gas.DensityKgM3 * Math.PI / 4 * bore * bore * 2 * branch, outflow.At(1e7).ReleasedKg, 1e-9);
            },
            iter: 20);

    [Fact]
    public void HarmIsWorseOutdoorsForTheVulnerableAndAtTheDangerousDose()
    {
        foreach (var scenario in Fires.Scenarios)
        {
            for (var distance = 0.5; distance < 800; distance *= 1.2)
            {
                double Harm(Whereabouts whereabouts, HarmLevel level = HarmLevel.Casualty) =>
                    scenario.Footprint(level, whereabouts).At(distance, 0);
                Assert.InRange(Harm(Whereabouts.Indoors), 0, Harm(Whereabouts.Outdoors) + 0.01);
                Assert.InRange(Harm(Whereabouts.Outdoors), 0, Harm(Whereabouts.VulnerableOutdoors) + 0.01);
                Assert.All(
                    Enum.GetValues<Whereabouts>(),
                    whereabouts => Assert.InRange(Harm(whereabouts), 0, Harm(whereabouts, HarmLevel.DangerousDose)));
            }
        }

        Assert.Equal(1, Fires.Scenarios[0].Footprint(HarmLevel.Casualty, Whereabouts.Indoors).At(100, 0));
    }

    [Theory]
    [InlineData(406.4, 0.09)]
    [InlineData(457, 0.30)]
    public void RupturesIgniteAsTable1SaysExceptForPlanningZones(double diameterMm, double ignition)
    {
        var ruptures = new NaturalGasModel().Assess(Line with { DiameterMm = diameterMm }, new())
            .Scenarios.Where(each => each.Size == ReleaseSize.Rupture);
        double Harm(HarmLevel level) => ruptures.Sum(each => each.Probability * each.Footprint(level, Whereabouts.Outdoors).At(1, 0));
        Close.To(ignition, Harm(HarmLevel.Casualty), 1e-12);
        Close.To(0.5, Harm(HarmLevel.DangerousDose), 1e-12);
    }

    [Fact]
    public void ADistributionMainIsOutOfRange()
    {
        Assert.Empty(Fires.Notices.Texts());
        Assert.Single(new NaturalGasModel().Assess(Line with { PressureBarg = 2 }, new()).Notices.Texts());
    }

    /// <summary>Rusanov finite volumes on the isothermal Euler equations with friction. The break is at cell 0.</summary>
    private static IEnumerable<(double TimeS, double RateKgS, double ReleasedKg)> Unsteady(
        LineGas gas, double boreM, double lengthM, double[] timesS)
    {
        const int Cells = 800;
        var c = gas.SoundMS;
        var dx = lengthM / Cells;
        var drag = GasOutflow.DarcyFriction(boreM) / (2 * boreM);
        var area = Math.PI / 2 * boreM * boreM;
        var dt = 0.4 * dx / c;
        double[] density = [.. Enumerable.Repeat(gas.DensityKgM3, Cells)], flow = new double[Cells], mass = new double[Cells + 1], push =
            new double[Cells + 1];
        var (time, released) = (0.0, 0.0);
        double Push(int cell) => (flow[cell] * flow[cell] / density[cell]) + (c * c * density[cell]);
        foreach (var until in timesS)
        {
            for (; time < until; time += dt)
            {
                var exit = density[0] * Math.Exp(Math.Min(0, (-flow[0] / density[0] / c) - 1));
                (mass[0], push[0], push[Cells]) = (-exit * c, 2 * exit * c * c, c * c * density[^1]);
                for (var face = 1; face < Cells; face++)
                {
                    var speed = c + Math.Abs(flow[face - 1] / density[face - 1]);
                    mass[face] = (flow[face - 1] + flow[face] - (speed * (density[face] - density[face - 1]))) / 2;
                    push[face] = (Push(face - 1) + Push(face) - (speed * (flow[face] - flow[face - 1]))) / 2;
                }

                for (var cell = 0; cell < Cells; cell++)
                {
                    density[cell] -= dt / dx * (mass[cell + 1] - mass[cell]);
                    flow[cell] = (flow[cell] - (dt / dx * (push[cell + 1] - push[cell])))
                        / (1 + (dt * drag * Math.Abs(flow[cell]) / density[cell]));
                }

                released -= mass[0] * area * dt;
            }

            yield return (until, -mass[0] * area, released);
        }
    }
}
