using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

using static RouteScreen.Analysis.Tests.Classification.Gas;
using static RouteScreen.Analysis.Tests.Classification.Iowa;

namespace RouteScreen.Analysis.Tests.Classification;

/// <summary>Each value is worked from the text of the section that the test names.</summary>
public class Part195Tests
{
    private static readonly StudyData Open = Carrying(Co2Pipe);
    private static readonly StudyData Long = Carrying(Co2Pipe, 100 * Mile);

    // 2,183 psi × 24 in / (2 × 70,000 psi × 0.72) = 0.51976 in, however many live beside it.
    [Theory]
    [InlineData(0.520, true)]
    [InlineData(0.519, false)]
    public void Section_106_takes_the_nominal_wall_at_72_percent(double wallIn, bool meets)
    {
        var design = Design(Carrying(Co2Pipe with { WallMm = 25.4 * wallIn }) with { Dwellings = Row(100) });

        Assert.All(design.Stretches, stretch => Assert.Equal((0.51976, meets), (Math.Round(stretch.MinWallMm / 25.4, 5), stretch.Meets)));
    }

    [Fact]
    public void A_routes_cost_takes_that_wall()
    {
        var study = new PreparedStudy(new Study(Open));

        Assert.Equal(0.51976, Assert.Single(RequiredWalls.Along(study, study.Routes[0])).WallMm / 25.4, 5);
    }

    [Theory]
    [InlineData(false, new double[] { 30, 36, 36, 36, 48, 30 })]
    [InlineData(true, new double[] { 18, 30, 36, 36, 18, 18 })]
    public void Section_248_sets_the_cover_by_location(bool inRock, double[] inches)
    {
        var data = (Open with { Areas = [Made.Zone(1900, -100, 200, 200, 300)], Roads = [RoadAcross(3000, "local")] })
            .Crossing(Across(4000), "railroad")
            .Crossing(Across(5000), "river", ("width_ft", 100))
            .Crossing(Made.Rectangle(5990, -900, 99 * Foot, 1800), "river")
            .Fitted(inRock ? [new() { Kind = FittingKind.Rock, FromM = 0, ToM = 7000 }] : []);

        var design = Design(data);

        Assert.Equal(inches, Enumerable.Range(1, 6).Select(km => CoverIn(design, 1000 * km)));
    }

    [Theory]
    [InlineData(30, 42)]
    [InlineData(49.9, 42)]
    [InlineData(50.1, 30)]
    public void Section_210_adds_12_inches_within_50_feet_of_a_home(double feet, double inches)
    {
        var design = Design(Open with { Dwellings = Row(1, feet * Foot) });

        var at = At(design, 10_000);
        var halfM = feet < 50 ? Math.Sqrt(50 * 50 - feet * feet) * Foot : 10_000;
        Assert.Equal(inches, CoverIn(design, 10_000));
        Spans(10_000 - halfM, 10_000 + halfM, (at.FromM, at.ToM));
    }

    [Fact]
    public void The_12_inches_add_to_the_deepest_row_and_count_for_workplaces_and_assemblies()
    {
        var data = Open.Crossing(Across(5000), "river", ("width_ft", 300)) with
        {
            Roads = [RoadAcross(3000, "local")],
            Sites = [new("Mill", "industrial building", Shapes.Point(3000, 10), 2), new("Dock", "playground", Shapes.Point(5000, 10), 30)],
        };

        var design = Design(data);

        Assert.Equal((48, 60), (CoverIn(design, 3000), CoverIn(design, 5000)));
        Assert.Equal((true, false), (At(design, 3000).Meets, At(design, 5000).Meets));
    }

    [Theory]
    [InlineData(35, false)]
    [InlineData(36, null)]
    [InlineData(48, true)]
    public void In_a_town_whose_buildings_are_not_mapped_only_the_extra_cover_is_sure_to_meet(double inches, bool? meets)
    {
        var data = Carrying(Co2Pipe with { CoverM = inches * Inch }) with { Areas = [Made.Zone(1900, -100, 200, 200, 300)] };

        Assert.Equal(meets, At(Design(data), 2000).Meets);
    }

    [Theory]
    [InlineData(50_000, 1000, "high population area")]
    [InlineData(49_999, 1000, "other populated area")]
    [InlineData(50_000, 130_000, "other populated area")]
    public void A_segment_could_affect_a_place_within_the_distance(double people, double heightM, string kind)
    {
        // The tall one has 50.19 square miles, so under 1,000 people to each.
        var data = Open with { Areas = [Made.Zone(9000, 600, 1000, heightM, people, "Arlo")] };

        var segment = Assert.Single(Design(data).CouldAffect);

        Spans(9000 - 800, 10_000 + 800, segment);
        Assert.Equal([$"Arlo ({kind})"], segment.Reasons);
    }

    [Fact]
    public void Navigable_water_given_areas_and_villages_with_no_outline_count_too()
    {
        var data = (Open with { Dwellings = Row(40) })
            .Crossing(Across(2000), "river", ("navigable", "yes"))
            .Crossing(Across(5000), "river")
            .Adding(LayerRole.Hca, new MapFeature("Wellfield", Shapes.Point(16_000, 600), Attributes.None));

        var result = data.Result();

        var segments = result.Routes[0].Cfr195.CouldAffect;
        Assert.Equal([2, 10, 16], segments.Select(segment => Math.Round((segment.FromM + segment.ToM) / 2000)));
        Spans(1000, 3000, segments[0]);
        Spans(15_200, 16_800, segments[2]);
        Assert.True(result.Warns("taken not to be. Give navigable"));
    }

    [Fact]
    public void Outside_the_data_nothing_is_cleared()
    {
        var design = Design(Long with { Coverage = Made.Rectangle(-5000, -5000, 5000 + 20 * Mile + 1000, 10_000) });

        Spans(20 * Mile, 100 * Mile, Assert.Single(design.CouldAffectUnknown));
        Assert.Null(At(design, 50 * Mile).Meets);
        Assert.Equal([0, 20, 35, 50, 65, 80, 95, 100], Mileposts(design));
    }

    [Fact]
    public void The_distance_is_the_farthest_hazard_with_the_valves_as_far_apart_as_they_may_be()
    {
        var widest = Co2Pipe with { ValveSpacingKm = 32.18688 };
        var hazards = TransectCalculator.Run(new Study(new StudyData { Settings = new() { Pipeline = widest } })).HazardDistancesM;

        var result = Open.With(new ClassificationSettings()).Result();

        Assert.Equal(hazards.Values.Max(), result.Routes[0].Cfr195.CouldAffectM.Value, 1.0);
        Assert.True(result.Warns("judged on flat ground"));
    }

    [Fact]
    public void A_fluid_with_no_model_takes_its_transect_or_is_not_known()
    {
        var ammonia = Carrying(Co2Pipe with { Substance = "ammonia" }).With(new ClassificationSettings());

        // An exponential falls to a share of its peak at its decay length times the logarithm of that share.
        var expectedM = -Made.Decay * Math.Log(ammonia.Settings.Screening.NoticeShare);
        Close.To(expectedM, Design(ammonia with { Transect = Made.Empty.Transect }).CouldAffectM.Value, 0.001);
        Spans(0, 20_000, Assert.Single(Design(ammonia).CouldAffectUnknown));
    }

    [Fact]
    public void Section_260_spaces_valves_20_miles_apart_in_open_country() =>
        Assert.Equal([0, 20, 40, 60, 80, 100], Mileposts(Design(Long)));

    // One valve must lie from 7.5 miles before mile 31 up to it. The last lies up to 7.5 miles after mile 50.
    [Theory]
    [InlineData("co2-dense", new[] { 0, 20, 31, 46, 57.5, 77.5, 97.5, 100 })]
    [InlineData("lpg", new[] { 0, 20, 31, 38.5, 46, 53.5, 73.5, 93.5, 100 })]
    public void Sections_260_and_418_close_them_up_around_a_segment_that_could_affect(string substance, double[] mileposts) =>
        Assert.Equal(mileposts, Mileposts(Design(Affecting(31, 50).Piped(Co2Pipe with { Substance = substance }))));

    [Theory]
    [InlineData("river", 101, 2)]
    [InlineData("river", 100, 0)]
    [InlineData("reservoir", 50, 2)]
    public void Section_260_puts_a_valve_on_each_side_of_water_over_100_feet_wide(string kind, double feet, int valves)
    {
        var design = Design(Open.Crossing(Across(5000), kind, ("width_ft", feet)));

        double[] expected = [5000 - (500 + feet / 2) * Foot, 5000 + (500 + feet / 2) * Foot];
        Assert.Equal(
            expected[..valves],
            design.ProposedValves.Skip(1).SkipLast(1).Select(valve => valve.ChainageM),
            (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Theory]
    [InlineData(1200, 2)]
    [InlineData(1300, 4)]
    public void Adjacent_crossings_share_a_pair_that_is_at_most_a_mile_apart(double apartM, int valves)
    {
        var data = Open.Crossing(Across(5000), "river", ("width_m", 50)).Crossing(Across(5000 + apartM), "river", ("width_m", 50));

        Assert.Equal(valves + 2, Design(data).ProposedValves.Count);
    }

    [Theory]
    [InlineData(new[] { 20, 30, 45, 57.5, 77.5, 97.5 }, null)]
    [InlineData(new[] { 20.1, 30, 45, 57.5, 77.5, 97.5 }, "at most 20 mi apart")]
    [InlineData(new[] { 20, 30, 45.1, 57.5, 77.5, 97.5 }, "at most 15 mi apart")]
    [InlineData(new[] { 20, 23.4, 38, 45, 57.5, 77.5, 97.5 }, "7.5 mi before")]
    [InlineData(new[] { 20, 30, 45, 57.6, 77.5, 97.5 }, "7.5 mi after")]
    public void A_studys_own_valves_are_judged(double[] mileposts, string? broken)
    {
        var design = Design(
            Affecting(31, 50).Fitted([.. mileposts.Select(at => new FittingSettings { Kind = FittingKind.Valve, FromM = at * Mile })]));

        Assert.Equal(broken is null, design.ValvesMeet);
        Assert.All(design.ValveShortfalls, gap => Assert.Contains(broken, Assert.Single(gap.Reasons)));
    }

    [Theory]
    [InlineData(15, null)]
    [InlineData(16, false)]
    public void A_stated_spacing_can_fail_but_cannot_pass(double miles, bool? meets)
    {
        var design = Design(Affecting(31, 50).Piped(Co2Pipe with { ValveSpacingKm = miles * Mile / 1000 }));

        Assert.Equal(meets, design.ValvesMeet);
        Assert.All(Mileposts(design).Zip(Mileposts(design).Skip(1)), gap => Assert.InRange(gap.Second - gap.First, 0, miles));
    }

    [Fact]
    public void Proposed_valves_keep_every_rule_in_random_country()
    {
        var random = new Random(195);
        for (var trial = 0; trial < 200; trial++)
        {
            var segments = Interval.Merge(Enumerable.Range(0, random.Next(6)).Select(_ => 90 * random.NextDouble())
                .Select(from => new Interval(from * Mile, (from + 10 * random.NextDouble()) * Mile)));
            var waters = Enumerable.Range(0, random.Next(8)).Select(_ => 40 * Mile + 6000 * random.NextDouble()).Order()
                .Select(from => new WaterCrossing(new Interval(from, from + 40), "Heron", 40, null, default)).ToList();
            var rules = new ValveRules(100 * Mile, new(), DisplayUnits.Us) { CouldAffect = segments, Waters = waters };

            var valves = rules.Proposed([]).ConvertAll(valve => valve.ChainageM);

            foreach (var (from, to) in valves.Zip(valves.Skip(1)))
            {
                var affects = segments.Exists(segment => segment.FromM < to - 0.01 && segment.ToM > from + 0.01);
                Assert.InRange(to - from, 0.001, (affects ? 15 : 20) * Mile + 0.01);
            }

            Assert.All(
                segments, segment => Assert.InRange(segment.FromM - valves.Last(at => at <= segment.FromM + 0.01), -0.01, 7.501 * Mile));
            Assert.All(
                segments, segment => Assert.InRange(valves.First(at => at >= segment.ToM - 0.01) - segment.ToM, -0.01, 7.501 * Mile));
            Assert.All(waters, water =>
                Assert.InRange(valves.First(at => at >= water.Where.ToM) - valves.Last(at => at <= water.Where.FromM), 40, Mile));
            Assert.Empty(rules.Shortfalls(valves));
        }
    }

    [Fact]
    public void A_new_place_is_a_change_from_an_earlier_result()
    {
        var later = Open with { Areas = [Made.Zone(9000, 600, 1000, 1000, 500)], Earlier = Open.Result() };

        var change = Assert.Single(later.Result().Changes, change => change.Code == DesignCode.Cfr195);

        Assert.Equal(("could_not_affect", "could_affect", true), (change.Was, change.Now, change.Rose));
        Spans(8200, 10_800, (change.FromM, change.ToM));
    }

    /// <summary>A given area lies on the pipe, 1,000 m short of each milepost.</summary>
    private static StudyData Affecting(double fromMile, double toMile) => Long.Adding(
        LayerRole.Hca,
        new MapFeature("Area", Made.Rectangle(fromMile * Mile + 1000, -10, (toMile - fromMile) * Mile - 2000, 20), Attributes.None));

    private static LiquidDesign Design(StudyData data) => data.Classified().Cfr195;

    private static LiquidStretch At(LiquidDesign design, double chainageM) => design.Stretches.First(stretch => stretch.ToM >= chainageM);

    private static double CoverIn(LiquidDesign design, double chainageM) => Math.Round(At(design, chainageM).MinCoverM / Inch, 6);

    private static List<double> Mileposts(LiquidDesign design) =>
        [.. design.ProposedValves.Select(valve => Math.Round(valve.ChainageM / Mile, 4))];
}
