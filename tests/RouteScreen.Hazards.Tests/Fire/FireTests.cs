using RouteScreen.Hazards.Fire;

namespace RouteScreen.Hazards.Tests.Fire;

public sealed class FireTests
{
    [Fact]
    public void ARunnersDoseFromAPointSourceMatchesTheClosedForm()
    {
        // Running from r0 in a flux I0 (r0/r)² gives 0.6 I0^(4/3) r0 / v, less what lies beyond the 1 kW/m² line.
        const double Power = 40 * 100 * 100;
        var fire = Steady(distance => Power / (distance * distance));
        var dose = 0.6 * ((Math.Pow(40, 4.0 / 3) * 100) - Math.Sqrt(Power)) / 2.5;
        Close.To(100, fire.EscapeM(new(2.5, dose)), 0.002);
    }

    [Fact]
    public void WoodIgnitesWhenTheSteadyCriterionSays()
    {
        Close.To(Math.Pow(118.6 / (25 - 14.7), 1.5), Steady(_ => 25).BuildingIgnitesS(10)!.Value, 1e-9);
        Assert.Null(Steady(_ => 14.7).BuildingIgnitesS(10));
    }

    [Fact]
    public void ShelterIsFoundAsOftenAsAHalfDiscHoldsABuilding()
    {
        // 8 kW/m² gives 16 tdu a second, so 320 tdu allows a run of 50 m. It ignites nothing.
        var fire = Steady(_ => 8);
        Close.To(Math.Exp(-1e-4 * Math.PI / 2 * 50 * 50), fire.HarmProbability(200, indoors: false, new(2.5, 320), 1e-4), 1e-9);
        Assert.Equal(0, fire.HarmProbability(200, indoors: true, new(2.5, 320), 1e-4));
    }

    [Theory]
    [InlineData(1.5, 2)]
    [InlineData(3, 3)]
    [InlineData(10, 4)]
    public void AnUprightPoolFlameHasTheViewFactorOfACylinder(double s, double h)
    {
        var (a, b) = (((h * h) + (s * s) + 1) / (2 * s), (1 + (s * s)) / (2 * s));
        double Angle(double k) => Math.Atan(Math.Sqrt((k + 1) * (s - 1) / ((k - 1) * (s + 1)))) / Math.Sqrt((k * k) - 1);
        var horizontal = (((b - (1 / s)) * Angle(b)) - ((a - (1 / s)) * Angle(a))) / Math.PI;
        var vertical = (Math.Atan(h / Math.Sqrt((s * s) - 1)) - (h * Math.Atan(Math.Sqrt((s - 1) / (s + 1)))) + (a * h * Angle(a)))
            / (Math.PI * s);
        Close.To(double.Hypot(horizontal, vertical), new PoolFlame(10, 10 * h, 0).ViewFactor(10 * s, 0, _ => 1), 0.01);
    }

    [Fact]
    public void FarAcrossTheWindALeaningFlameShowsItsOutline()
    {
        // The outline is a parallelogram on the pool's diameter.
        var flame = new PoolFlame(10, 40, 1);
        Close.To(20 * 40 * Math.Cos(1) / (Math.PI * 5000 * 5000), flame.ViewFactor(0, 5000, _ => 1), 0.01);
        Assert.True(flame.ViewFactor(40, 0, _ => 1) > 2 * flame.ViewFactor(-40, 0, _ => 1));
    }

    private static FireHistory Steady(Func<double, double> flux) =>
        new([.. Enumerable.Range(0, 2000).Select(step => new FireSpell(step / 4.0, (step + 1) / 4.0, new Flame(flux)))]);

    private sealed class Flame(Func<double, double> flux) : IFlame
    {
        public double FluxKwM2(double distanceM) => flux(distanceM);
    }
}
