using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;
using RouteScreen.Risk.Fn;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Tests.Qra;

/// <summary>Hand-worked cases, on 3 km of pipe along y = 0 that ruptures 1e-7 times a metre each year.</summary>
public class FnSurveyTests
{
    private static readonly Interval Span = new(0, 3000);
    private static readonly Judge Pd8010 = new(Criterion.Published[0]);
    private static readonly Footprint Disc = Footprint.Disc(100);

    [Fact]
    public void One_disc_and_one_building_give_the_chord_times_the_rate()
    {
        // 60 m from the pipe, a building is inside the disc along 2 × √(100² − 60²) = 160 m.
        var profile = Profile(Disc, [Building(1500, 60, 10)]);

        var accident = Assert.Single(Tally.Pairs(profile.Between(Span)));
        Assert.Equal(10, accident.N);
        Close.To(1.6e-5, accident.Frequency, 1e-12);
        var worst = FnProfile.Worst(profile.Windows(Pd8010));
        Close.To(1.6e-4, worst.Ev, 1e-12);
        Close.To(1.6, worst.Ratio, 1e-12);
        Assert.Equal(new Interval(1000, 2000), worst.At);
    }

    [Fact]
    public void Two_buildings_are_hit_together_only_where_their_chords_overlap()
    {
        var pairs = Pairs(Disc, [Building(1500, 60, 10), Building(1600, -80, 30)]);

        // Chords of 1420 to 1580 and 1540 to 1660.
        Assert.Equal([(10, 120), (30, 80), (40, 40)], pairs.Select(pair => (pair.N, Math.Round(pair.Frequency / 1e-7, 6))));
    }

    [Fact]
    public void Opening_hours_cut_the_frequency_and_not_the_size()
    {
        var (school, club) = (new Schedule(8, 8, Days: 0b11111), new Schedule(14, 8, Months: 0b111));
        var pairs = Pairs(Disc, [Building(1500, 60, 200, school), Building(1500, -60, 50, club)]);

        var both = 2 / 24.0 * 5 / 7 / 4;
        Assert.Equal([50, 200, 250], pairs.Select(pair => pair.N));
        Close.To(1.6e-5 * (8 / 24.0 / 4 - both), pairs[0].Frequency, 1e-9);
        Close.To(1.6e-5 * (8 / 24.0 * 5 / 7 - both), pairs[1].Frequency, 1e-9);
        Close.To(1.6e-5 * both, pairs[2].Frequency, 1e-9);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(8, 1.6e-4)]
    public void The_wind_carries_harm_away_from_where_it_comes_from(int sector, double ev)
    {
        var rose = new double[16];
        rose[sector] = 1;

        var pairs = Pairs(Footprint.Directional(100, (downwind, _) => downwind > 0 ? 1 : 0), [Building(1500, 60, 10)], rose);

        Assert.Equal(ev, pairs.Sum(pair => pair.N * pair.Frequency), 2e-6);
    }

    [Fact]
    public void Each_weather_class_blows_its_own_way()
    {
        // Only the quarter of the time that has a south wind carries the cloud to a building north of the pipe.
        var fromSouth = new Weather { Day = 0.25, Night = 0.25, WindRose = [.. new double[8], 1, .. new double[7]] };
        var fromNorth = new Weather { Day = 0.75, Night = 0.75, WindRose = [1, .. new double[15]] };
        var half = Footprint.Directional(100, (downwind, _) => downwind > 0 ? 1 : 0);
        Scenario In(Weather weather) => new("test", ReleaseSize.Rupture, weather, 1, (_, _) => half);
        var pipe = new AssessedPipe(
            new Consequence { Scenarios = [In(fromSouth), In(fromNorth)], HazardDistances = new([]), Casualty = "", Caveats = [] },
            new ConsequenceSettings { Weather = [fromSouth, fromNorth] });

        var crowd = new Crowd([Building(1500, 60, 10)]);
        var profile = new FnSurvey(Made.Line("LINESTRING (0 0, 3000 0)"), Span, crowd, HarmLevel.Casualty, 25, 72)
            .Profile([new(Span, pipe, new FailureRates(new(0, 0, 1e-4), default, default, default, default))]);

        Close.To(0.25 * 1.6e-4, Tally.Ev(profile.Between(Span)), 0.01);
    }

    [Fact]
    public void Traffic_queues_on_both_sides_of_a_crossing()
    {
        var (road, drivers) = (new Contributor("Road"), new Audience(Exposure.Vehicle, Schedule.Always));
        var traffic = new Traffic(QueueM: 40, QueuedPerM: 0.8, FlowingPerM: 0.02);

        var line = new TrafficLine(Made.Line("LINESTRING (1500 -150.5, 1500 150.5)"), [new TrafficLeg(new Interval(0, 301), traffic)]);
        var whole = new RoadTraffic([line], line.Line, 1);

        var pairs = Pairs(Disc,
        [
            .. Enumerable.Range(0, 301).Select(i =>
                new Occupant(1500, i - 150, traffic.FlowingPerM, drivers, road, new RoadLength(whole, line, new Interval(i, i + 1)))),
        ]);

        // At the crossing, 40 m of queue and 60 m of spaced traffic on each side.
        Close.To(2 * (40 * 0.8 + 60 * 0.02), pairs[^1].N, 0.02);
        double People(double x) => Math.Sqrt(1e4 - x * x) is var half ? 2 * (0.8 * Math.Min(half, 40) + 0.02 * Math.Max(0, half - 40)) : 0;
        Close.To(1e-7 * Made.Integral(People, -100, 100), pairs.Sum(pair => pair.N * pair.Frequency), 0.01);
    }

    [Fact]
    public void The_shortest_cure_treats_just_enough_of_each_chord()
    {
        // Each building gives 1.6 times the criterion. At a tenth of the rate, 160 − 0.9 L ≤ 100 needs 67 m: three steps.
        Occupant[] people = [Building(300, 60, 10), Building(2700, 60, 10)];
        var (before, treated) = (Profile(Disc, people), Profile(Disc, people, perKm: 1e-5));

        var cures = new ShortestCure(before, treated, Pd8010).Find(before.Windows(Pd8010));

        Assert.Equal([75, 75], cures.Select(cure => cure.LengthM));

        // Three tenths off is not enough, so every window that holds over 100 m of a chord is given.
        Assert.Equal([new(0, 1275), new(1725, 3000)],
            new ShortestCure(before, Profile(Disc, people, perKm: 0.7e-4), Pd8010).Find(before.Windows(Pd8010)));
    }

    [Fact]
    public void No_shorter_length_cures_than_the_one_found()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 6; trial++)
        {
            Occupant[] people = [.. Enumerable.Range(0, 4)
                .Select(_ => Building(1100 + 800 * random.NextDouble(), 90 * random.NextDouble(), random.Next(8, 25)))];
            var (before, treated) = (Profile(Disc, people), Profile(Disc, people, perKm: 1e-5));
            var windows = before.Windows(Pd8010);
            bool Cures(double fromM, double toM) => windows.All(window =>
            {
                var tally = before.Between(window.At with { ToM = Math.Min(fromM, window.At.ToM) });
                treated.AddTo(tally, Math.Max(fromM, window.At.FromM), Math.Min(toM, window.At.ToM));
                before.AddTo(tally, Math.Max(toM, window.At.FromM), window.At.ToM);
                return Pd8010.Highest(tally).Ratio <= 1;
            });

            var cure = Assert.Single(new ShortestCure(before, treated, Pd8010).Find(windows));

            Assert.True(Cures(cure.FromM, cure.ToM));
            Assert.DoesNotContain(Enumerable.Range(0, 120), step => Cures(25 * step, 25 * step + cure.LengthM - 25));
        }
    }

    [Theory]
    [InlineData("pd8010", 20, 5e-6)]
    [InlineData("igem-td1", 1e4, 1.6e-8)]
    [InlineData("dutch", 9.9, double.PositiveInfinity)]
    [InlineData("dutch", 10, 1e-4)]
    [InlineData("dutch", 1000, 1e-8)]
    [InlineData("hong-kong-limit", 1000, 1e-6)]
    [InlineData("hong-kong-limit", 1001, 1e-9)]
    public void Criteria_follow_their_formulas(string name, double n, double limit) =>
        Assert.Equal(Math.Log(limit), Math.Log(Criterion.Published.Single(criterion => criterion.Name == name).Limit(n)), 9);

    [Fact]
    public void The_quick_bearing_agrees_with_the_arctangent() => Assert.All(Enumerable.Range(0, 3600), tenth =>
    {
        var (east, north) = Math.SinCos(double.DegreesToRadians((tenth + 0.5) / 10));
        Assert.Equal((tenth + 0.5) / 10, 360 * Outcome.Turns(east, north), 0.02);
    });

    private static Occupant Building(double x, double y, double people, Schedule open = null) =>
        new(x, y, people, new Audience(Exposure.Resident, open ?? Schedule.Always), new Contributor("Building"));

    private static List<Accident> Pairs(Footprint footprint, Occupant[] people, double[] rose = null) =>
        Tally.Pairs(Profile(footprint, people, rose).Between(Span));

    private static FnProfile Profile(Footprint footprint, Occupant[] people, double[] rose = null, double perKm = 1e-4)
    {
        var pipe = new AssessedPipe(
            new Consequence
            {
                Scenarios = [new("test", ReleaseSize.Rupture, null, 1, (_, _) => footprint)],
                HazardDistances = new([]),
                Casualty = "",
                Caveats = [],
            },
            new ConsequenceSettings { WindRose = rose ?? [] });
        return new FnSurvey(
            Made.Line("LINESTRING (0 0, 3000 0)"), Span, new Crowd(people, new RiskCurve([0, 200], [1e-6, 0])), HarmLevel.Casualty, 25, 72)
            .Profile([new(Span, pipe, new FailureRates(new(0, 0, perKm), default, default, default, default))]);
    }
}
