using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Hazards.Tests.Consequences;

public class AssessedPipeTests
{
    private static readonly Footprint DownwindHalf = Footprint.Directional(100, (x, _) => x > 0 ? 1 : 0);

    [Theory]
    [InlineData(0, 200)]
    [InlineData(60, 160)]
    [InlineData(100, 0)]
    public void A_discs_harm_length_is_its_chord(double distanceM, double chordM) =>
        Assert.Equal(chordM, Length(Footprint.Disc(100), [], distanceM), 4);

    [Fact]
    public void A_uniform_wind_sends_half_a_disc_to_each_side() => Close.To(80, Length(DownwindHalf, [], 60), 1e-9);

    [Fact]
    public void A_wind_that_never_turns_puts_it_all_on_the_worse_side() =>
        Close.To(160, Length(DownwindHalf, [1, .. new double[15]], 60), 1e-6);

    [Fact]
    public void Each_weather_class_is_turned_by_its_own_rose()
    {
        // The harmful class always blows south. Pooled with the harmless one, which blows north, it would give half as much.
        var harmful = new Weather { Day = 0.5, Night = 0.5, WindRose = [1, .. new double[15]] };
        var harmless = harmful with { WindRose = [.. new double[8], 1, .. new double[7]] };
        var pipe = new AssessedPipe(
            new Consequence
            {
                Scenarios =
                [
                    new("harmful", ReleaseSize.Rupture, harmful, 1, (_, _) => DownwindHalf),
                    new("harmless", ReleaseSize.Rupture, harmless, 1, (_, _) => Footprint.None),
                ],
                HazardDistances = new([]),
                Casualty = "",
                Caveats = [],
            },
            new ConsequenceSettings { Weather = [harmful, harmless] });

        Assert.False(pipe.IsWindEven);
        Close.To(0.5 * 160, pipe.HarmLengthM(HarmLevel.Casualty, Exposure.Resident, ReleaseSize.Rupture, 60), 1e-6);
    }

    [Fact]
    public void A_rose_is_given_by_where_the_wind_comes_from()
    {
        // Three parts from the north and one from the west.
        Assert.Equal([0, 0.25, 0.75, 0], new WindRose([3, 0, 0, 1]).Towards(4));
        Assert.Equal(1, new WindRose([3, 1, 4, 1, 5, 9, 2]).Towards(72).Sum(), 12);
    }

    [Fact]
    public void Weather_that_does_not_add_up_is_refused() => Assert.Contains("night shares", Assert.Throws<InputException>(() =>
        ConsequenceModels.Assess(new() { Substance = "co2-dense" }, new() { Weather = [new() { Day = 1, Night = 0.5 }] })).Message);

    private static double Length(Footprint footprint, double[] rose, double distanceM) => new AssessedPipe(
        new Consequence
        {
            Scenarios = [new("test", ReleaseSize.Rupture, null, 1, (_, _) => footprint)],
            HazardDistances = new([]),
            Casualty = "",
            Caveats = [],
        },
        new ConsequenceSettings { WindRose = rose }).HarmLengthM(HarmLevel.Casualty, Exposure.Resident, ReleaseSize.Rupture, distanceM);
}
