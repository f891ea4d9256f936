using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Hazards.Tests.CarbonDioxide;

public class ToxicHarmTests
{
    private static readonly PipeSettings Pipe = new() { Substance = "co2-dense", DiameterMm = 610, WallMm = 19.1, PressureBarg = 135 };

    [Theory]
    [InlineData(1, 0.105)]
    [InlineData(10, 0.079)]
    [InlineData(60, 0.063)]
    public void Slot_is_reached_at_the_known_concentrations(double minutes, double fraction) =>
        Close.To(1, Math.Pow(ToxicLoad.Steady(fraction, 60 * minutes) / 1.5e40, 1 / 8.0), 0.005);

    [Fact]
    public void The_probit_kills_one_per_cent_at_slot_and_half_at_slod()
    {
        Close.To(0.01, ToxicLoad.Probit(1.5e40, 1.5e40, 1.5e41), 1e-5);
        Close.To(0.5, ToxicLoad.Probit(1.5e41, 1.5e40, 1.5e41), 1e-9);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(40)]
    public void The_sheltered_load_matches_small_time_steps(double changesPerHour)
    {
        double[] outside = [0.3, 0.2, 0.05];
        ReleaseSlice[] slices = [new(1, 120), new(1, 500), new(1, 1180)];
        var (inside, load) = (0.0, 0.0);
        for (var tick = 0; tick < 400_000; tick++)
        {
            var now = tick < 1200 ? 0.3 : tick < 6200 ? 0.2 : tick < 18_000 ? 0.05 : 0;
            inside += (now - inside) * changesPerHour / 36_000;
            load += Math.Pow(1e6 * inside, 8) / 600;
        }

        Close.To(load, new Shelter(slices, changesPerHour).Load(outside), 0.005);
    }

    [Fact]
    public void Shelter_protects_and_frailty_does_the_opposite()
    {
        var assessed = ConsequenceCache.For(Pipe, new());
        double Length(Exposure exposure, HarmLevel level = HarmLevel.Casualty) =>
            assessed.HarmLengthM(level, exposure, ReleaseSize.Rupture, 300);

        Assert.True(Length(Exposure.Resident) < Length(Exposure.Vehicle));
        Assert.True(Length(Exposure.Vehicle) < Length(Exposure.Outdoor));
        Assert.True(Length(Exposure.Resident) < Length(Exposure.Vulnerable));
        Assert.True(Length(Exposure.Resident, HarmLevel.Death) < Length(Exposure.Resident));
        Assert.Equal(Length(Exposure.Resident), Length(Exposure.Resident, HarmLevel.DangerousDose));
    }

    [Fact]
    public void Escape_helps_and_fails_if_it_starts_too_late()
    {
        double Length(double share, double delayS) =>
            ConsequenceCache.For(Pipe, new() { Co2 = new() { EscapingShare = share, EscapeDelayS = delayS } })
            .HarmLengthM(HarmLevel.Casualty, Exposure.Outdoor, ReleaseSize.Rupture, 0);

        Assert.True(Length(1, 0) < 0.99 * Length(0, 0));
        Close.To(Length(0, 0), Length(1, 3600), 1e-6);
    }

    [Fact]
    public void No_harm_is_cut_off_at_a_footprints_reach()
    {
        var footprints = ConsequenceCache.For(Pipe, new()).Consequence.Scenarios
            .SelectMany(scenario =>
                Enum.GetValues<Whereabouts>().Select(whereabouts => scenario.Footprint(HarmLevel.Casualty, whereabouts)));

        Assert.All(footprints.Where(footprint => footprint.ReachM > 0),
            footprint => Assert.Equal(0, new PolarFootprint(footprint).Mean(PolarFootprint.Rings - 1)));
    }

    [Theory]
    [InlineData("co2-dense", 30, 10, "is a gas")]
    [InlineData("co2-dense", 70, 40, "is a gas")]
    [InlineData("co2-gas", 60, 10, "is dense")]
    [InlineData("co2-dense", 600, -50, "freeze")]
    [InlineData("ammonia", 30, 10, "imported transect")]
    public void A_state_that_cannot_be_modelled_is_refused(string substance, double barg, double celsius, string reason) => Assert.Contains(
        reason,
        Assert.Throws<InputException>(
            () => ConsequenceCache.For(Pipe with { Substance = substance, PressureBarg = barg, TemperatureC = celsius }, new())).Message);

    [Fact]
    public void A_gas_line_reaches_less_far_and_warns_that_it_is_less_checked()
    {
        var gas = ConsequenceCache.For(Pipe with { Substance = "co2-gas", PressureBarg = 30 }, new());

        Assert.InRange(gas.ReachM(HarmLevel.Casualty), 100, 0.6 * ConsequenceCache.For(Pipe, new()).ReachM(HarmLevel.Casualty));
        Assert.Contains(gas.Consequence.Notices.Texts(), warning => warning.Contains("ideal-gas"));
    }
}
