using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Hazards.Tests.Consequences;

public sealed class ClimateTests
{
    [Theory]
    [InlineData(1.9, 675, Stability.A)]
    [InlineData(2, 675, Stability.B)]
    [InlineData(2, 674, Stability.C)]
    [InlineData(1, 174, Stability.D)]
    [InlineData(6, 925, Stability.C)]
    [InlineData(6, 924, Stability.D)]
    internal void A_day_is_classed_by_wind_and_sunshine(double windMS, double sunshineWM2, Stability expected) =>
        Assert.Equal(expected, Pasquill.ByDay(windMS, sunshineWM2));

    [Theory]
    [InlineData(1, 1.0, Stability.F)]
    [InlineData(2.5, 0.5, Stability.E)]
    [InlineData(2.5, 0.4, Stability.F)]
    [InlineData(4, 0.8, Stability.D)]
    [InlineData(4, null, Stability.E)]
    [InlineData(5, 0.0, Stability.D)]
    internal void A_night_is_classed_by_wind_and_cloud(double windMS, double? cloudShare, Stability expected) =>
        Assert.Equal(expected, Pasquill.ByNight(windMS, cloudShare));

    [Fact]
    public void Hours_are_sorted_into_classes_with_their_own_shares_winds_and_roses()
    {
        var climate = Climate.Of(
        [
            new(Period.Day, Stability.D, 2.5, 360),
            new(Period.Night, Stability.D, 5.5, 15),
            new(Period.Day, Stability.D, 6, 270),
            new(Period.Night, Stability.F, 2, 90),
            new(Period.Night, Stability.F, 0, 0),
        ]);

        Assert.Equal(0.4, climate.DayShare);
        Assert.Equal(
            [("D4", 0.5, 1 / 3.0), ("D6", 0.5, 0), ("F1", 0, 2 / 3.0)],
            climate.Classes.Select(weather => (weather.Name, weather.Day, weather.Night)));
        Assert.Equal([1, 1, .. new double[10]], climate.Classes[0].WindRose);

        // The calm hour is shared among the twelve sectors, and is not a north wind.
        Assert.Equal([0.08, 0.08, 0.08, 1.08, .. Enumerable.Repeat(0.08, 8)], climate.Classes[2].WindRose);
    }
}
