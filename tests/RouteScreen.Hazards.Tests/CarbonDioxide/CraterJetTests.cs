using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Hazards.Tests.CarbonDioxide;

public sealed class CraterJetTests
{
    private static readonly PipeSettings Pipe = new()
    {
        Substance = "co2-dense",
        DiameterMm = 914.4,
        WallMm = 25.4,
        PressureBarg = 150,
        Grade = "X65",
    };

    private static readonly ConsequenceSettings Usual = new();

    /// <summary>2 m across, at 20 m/s and twice the air's density, so its Froude number squared is 400 / 19.62.</summary>
    private static readonly DenseJet Jet = new(20 * Math.PI, 20, 2);

    [Fact]
    public void A_jet_in_a_wind_follows_the_correlations_worked_by_hand()
    {
        // Rise: 1.32 × 2 × ∛(2 × 20.387 × 4). Concentration: 2.43 × 4 × 14.424^−1.95.
        Close.To(14.424, Jet.RiseM(5), 1e-3);
        Close.To(0.05339, Jet.LandingShare(5), 1e-3);

        // 20.387 / 4 diameters to the top, and 0.56 × √(7 × 7.212³) × 1.1288 / 2 to the ground.
        Close.To(2 * (5.097 + 16.196), Jet.LandingM(5), 1e-3);
    }

    [Fact]
    public void A_fountain_agrees_with_the_same_laws_written_with_a_Froude_number()
    {
        // For a jet nearly as light as the air, the rise is 2.46 Fr radii and the air drawn in is 0.71 Fr times the source's flow.
        var jet = new DenseJet(Math.PI, 1, 1.001);
        var froude = 1 / Math.Sqrt(9.81 * 0.001);

        Close.To(2.46 * froude, jet.FountainRiseM, 0.01);
        Close.To(0.71 * froude * Math.PI, jet.FountainAirM3S, 0.01);
    }

    [Fact]
    public void A_gas_jet_expands_to_the_speed_that_ideal_gas_theory_gives()
    {
        const double Gamma = 1.29;
        var throatMS = Math.Sqrt(2 * Gamma / (Gamma + 1) * 188.924 * 333.15);
        var throatPa = 10e5 * Math.Pow(2 / (Gamma + 1), Gamma / (Gamma - 1));

        var expected = throatMS * (1 + ((1 - (101_325 / throatPa)) / Gamma));
        Close.To(expected, new Isentrope(SpanWagner.AtPressure(333.15, 10e5)).JetSpeedMS(), 0.03);
    }

    [Fact]
    public void A_leak_falls_back_in_a_light_wind_and_lands_weaker_and_further_in_a_strong_one()
    {
        var light = Land(2);
        var strong = Land(10);

        Assert.Equal(Land(0.5).MassFraction, light.MassFraction);
        Assert.InRange(light.DownwindM, 0, light.RiseM);
        Assert.InRange(strong.MassFraction, 0, 0.9 * light.MassFraction);
        Assert.InRange(strong.DownwindM, 2 * strong.RiseM, 1000);
    }

    [Fact]
    public void Only_leaks_take_credit_unless_the_study_lofts_ruptures()
    {
        var grounded = Usual with { Co2 = new() { Jet = new() { LeaksRise = false } } };
        var lofted = Assert.Single(new CarbonDioxideModel().Variations(Usual), each => each.Settings.Co2.Jet.RupturesRise).Settings;

        Assert.Equal(Length(grounded, ReleaseSize.Rupture), Length(Usual, ReleaseSize.Rupture));
        Assert.True(Length(Usual, ReleaseSize.Hole) < Length(grounded, ReleaseSize.Hole));
        Assert.True(Length(lofted, ReleaseSize.Rupture) < Length(Usual, ReleaseSize.Rupture));

        static double Length(ConsequenceSettings settings, ReleaseSize size) =>
            ConsequenceCache.For(Pipe, settings).HarmLengthM(HarmLevel.Casualty, Exposure.Resident, size, 100);
    }

    [Theory]
    [InlineData(914.4, 25.4)]
    [InlineData(323.9, 16)]
    public void A_higher_pressure_lowers_neither_the_transect_nor_the_harm_round_a_release(double diameterMm, double wallMm)
    {
        // From 135 to 150 barg, a hole's jet in D5 weather starts to fall back.
        double[] pressures = [100, 120, 135, 150, 180];
        var risks = Array.ConvertAll(pressures, barg => Risks(Pipe with { DiameterMm = diameterMm, WallMm = wallMm, PressureBarg = barg }));

        Assert.All(
            risks.Zip(risks.Skip(1)), pair => Assert.All(pair.First.Zip(pair.Second), risk => Assert.True(risk.Second >= risk.First)));
    }

    private static List<double> Risks(PipeSettings pipe)
    {
        // Footprints are sampled on rings about 10 m wide, so the harm in the first few says more of the rings than of the cloud.
        const double ResolvedM = 30;
        var rates = FailureModel.Estimate(pipe, new()).Rates;
        var assessed = ConsequenceCache.For(pipe, Usual);
        double Sum(Func<ReleaseSize, double> harm) => Enum.GetValues<ReleaseSize>().Sum(size => rates.PerKmYear(size) * harm(size));
        List<double> risks = [];
        foreach (var exposure in new[] { Exposure.Resident, Exposure.Outdoor })
        {
            for (var metres = 0.0; metres < 2000; metres += 10)
            {
                risks.Add(Sum(size => assessed.HarmLengthM(HarmLevel.Casualty, exposure, size, metres)));
                risks.Add(Sum(size => assessed.HarmProbability(HarmLevel.Casualty, exposure, size, ResolvedM + metres)));
            }
        }

        return risks;
    }

    private static Landing Land(double windMS)
    {
        var air = Air.Of(Stability.D, windMS, 0.1, 288.15);
        return new CraterJet(new Mixture(new ColdGas(0.04401, 800, 194.7, 0.36), air), air, 160, new()).Land(175);
    }
}
