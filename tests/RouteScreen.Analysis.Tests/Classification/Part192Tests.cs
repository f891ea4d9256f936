using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry;
using static RouteScreen.Analysis.Tests.Classification.Gas;
using static RouteScreen.Analysis.Tests.Classification.Iowa;

namespace RouteScreen.Analysis.Tests.Classification;

/// <summary>Each value is worked from the text of the section that the test names.</summary>
public class Part192Tests
{
    // 0.69 × 30 in × √1000 psi = 654.6 ft.
    private const double Radius = 199.520;

    private static readonly StudyData Open = Carrying(GasPipe);

    [Theory]
    [InlineData("yes", false, false)]
    [InlineData(null, true, false)]
    [InlineData("yes", false, true)]
    public void Section_111_exempts_a_cased_crossing_but_not_the_parallel_run_beside_it(string? cased, bool fitted, bool inPieces)
    {
        string[] lines = inPieces ? ["1000 10, 3000 10", "3000 10, 3000 -500"] : ["1000 10, 3000 10, 3000 -500"];
        var roads = lines.Select(line => RoadAcross(0, "collector", ("cased", cased)) with { Lines = Made.Wkt($"LINESTRING ({line})") });
        var data = (Open with { Roads = [.. roads] }).Fitted(fitted ? [new() { Kind = FittingKind.Casing, FromM = 2985, ToM = 3015 }] : []);

        var capped = Assert.Single(data.Classified().Classes.Cfr192, stretch => stretch.Meets == false);

        // It comes within 15 m of the road's end √(15² − 10²) before it. The wall is 1,000 × 30 / (2 × 65,000 × 0.6) in.
        Spans(1000 - Math.Sqrt(125), 2985, capped);
        Assert.Equal((0.6, 0.3846), (capped.DesignFactor, Math.Round(capped.MinWallMm.Value / 25.4, 4)));
    }

    [Fact]
    public void A_casing_under_one_road_does_not_exempt_the_run_beside_another()
    {
        var beside = new Road("Main Street", "local", Made.Wkt("LINESTRING (1000 10, 5000 10)"), null);

        var classes = (Open with { Roads = [beside, RoadAcross(3000, "local", ("cased", "yes"))] }).Classified().Classes;

        Assert.Equal(0.6, classes.Cfr192.At(3000).DesignFactor);
    }

    [Fact]
    public void A_skew_crossing_is_as_long_as_it_takes_to_cross_the_right_of_way()
    {
        var road = RoadAcross(0, "local") with { Lines = Made.Wkt("LINESTRING (2000 -1000, 4000 1000)") };

        Spans(3000 - 15 * Math.Sqrt(2), 3000 + 15 * Math.Sqrt(2), (Open with { Roads = [road] }).Classified().Classes.Cfr192.At(3000));
    }

    [Theory]
    [InlineData("track", null, 0, 0.6)]
    [InlineData("S1500", null, 0, 0.6)]
    [InlineData("track", "no", 0, 0.72)]
    [InlineData("footway", null, 0, 0.72)]
    [InlineData("unimproved public road", null, 11, 0.6)]
    [InlineData("hard surfaced road", "no", 11, 0.5)]
    [InlineData("public street", null, 11, 0.5)]
    [InlineData("highway", null, 11, 0.5)]
    public void Section_111_caps_an_unimproved_road_only_in_Class_1_and_if_public(string word, string? isPublic, int homes, double factor)
    {
        var data = Open with { Dwellings = Row(homes), Roads = [RoadAcross(10_500, word, ("public", isPublic))] };

        Assert.Equal(factor, data.Classified().Classes.Cfr192.At(10_500).DesignFactor);
    }

    [Theory]
    [InlineData("Railroad")]
    [InlineData("railroad crossing")]
    [InlineData("Light Rail")]
    [InlineData("Interstate")]
    [InlineData("county road")]
    public void The_crossings_layer_takes_American_words(string kind)
    {
        var result = Open.Crossing(Across(3000), kind).Result();

        Assert.Equal(0.6, result.Routes[0].Classes.Cfr192.At(3000).DesignFactor);
        Assert.False(result.Warns("not understood"));
    }

    [Theory]
    [InlineData("river", null, 48, true)]
    [InlineData("river", "yes", 48, false)]
    [InlineData("river", "no", 30, false)]
    [InlineData("harbor", null, 48, false)]
    [InlineData("non-navigable stream", "no", 30, false)]
    [InlineData("drainage ditch", null, 30, false)]
    public void Section_327_asks_48_inches_under_navigable_water(string kind, string? navigable, double inches, bool isAssumed)
    {
        var result = Carrying(GasPipe with { CoverM = 32 * Inch }).Crossing(Across(3000), kind, ("navigable", navigable)).Result();

        var under = result.Routes[0].Classes.Cfr192.At(3000);
        Assert.Equal((inches, inches < 32), (Math.Round(under.MinCoverM.Value / Inch, 6), under.Meets));
        Assert.Equal(isAssumed, result.Warns("taken to be navigable"));
    }

    [Fact]
    public void Section_327_asks_less_in_rock()
    {
        var data = (Open with { Roads = [RoadAcross(2000, "local")] }).Crossing(Across(3000), "river")
            .Fitted(new FittingSettings { Kind = FittingKind.Rock, FromM = 500, ToM = 4000 });

        var classes = data.Classified().Classes.Cfr192;

        Assert.Equal([30, 18, 24, 24], new[] { 100, 1000, 2000, 3000 }.Select(at => Math.Round(classes.At(at).MinCoverM.Value / Inch, 6)));
    }

    [Theory]
    [InlineData("church", "1", null, "1", false)]
    [InlineData("church", "sun,wed", null, "1", false)]
    [InlineData("office", "mon-thu", null, "1", false)]
    [InlineData("office", "5", null, "3", true)]
    [InlineData("office", "mon-fri", "jun-jul", "1", false)]
    [InlineData("office", "mon-fri", "jun-aug", "3", true)]
    [InlineData("playground", "sat", null, "1", true)]
    [InlineData("camping grounds", "sat-sun", "may-sep", "1", false)]
    [InlineData("camping grounds", "sat-sun", "may-oct", "1", true)]
    [InlineData("day-care facility", "1", null, "1", true)]
    public void Sections_5_and_903_count_the_days_of_use(string kind, string days, string? months, string expected, bool identified)
    {
        var site =
            new Site("Site", kind, Shapes.Point(3000, 60), 60) { Attributes = Columns(("open_days", days), ("open_months", months)) };

        var route = (Open with { Sites = [site] }).Classified();

        Assert.Equal((expected, identified), (route.Classes.Cfr192.At(3000).Class, route.Hca.Count == 1));
    }

    [Theory]
    [InlineData(7, true)]
    [InlineData(6, false)]
    public void A_block_of_flats_anywhere_in_the_circle_is_an_identified_site(float units, bool identified)
    {
        var route = (Open with { Dwellings = Row(1) with { Units = [units] } }).Classified();

        var halfM = Math.Sqrt(Radius * Radius - 150 * 150) + Radius;
        Assert.Equal(identified ? 1 : 0, route.Hca.Count);
        Assert.All(route.Hca, area => Spans(10_000 - halfM, 10_000 + halfM, area));
    }

    [Fact]
    public void A_building_that_is_only_large_is_warned_of_out_to_the_impact_radius()
    {
        var result = (Open with { Dwellings = Row(1) with { Footprints = [Made.Rectangle(9985, 150, 30, 30)] } }).Result();

        Assert.Empty(result.Routes[0].Hca);
        Assert.True(result.Warns("By their size"));
    }

    [Theory]
    [InlineData("sports hall", 1)]
    [InlineData("recreation center", 1)]
    [InlineData("holiday inn", 1)]
    [InlineData("golf clubhouse", 1)]
    [InlineData("indoor market", 1)]
    [InlineData("campground office", 1)]
    [InlineData("general store", 1)]
    [InlineData("playground", 0)]
    [InlineData("outdoor theater", 0)]
    [InlineData("mobile home park", 3)]
    [InlineData("apartments", 3)]
    public void Section_5_counts_every_building_that_is_meant_for_people(string kind, double buildings)
    {
        var route = (Open with { Sites = [new("Site", kind, Shapes.Point(3000, 150), 9)] }).Classified();

        Assert.Equal(buildings, route.Classes.Cfr192.At(3000).Dwellings);
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(0, 0)]
    public void A_mapped_building_with_no_homes_counts_if_people_use_it(float people, double buildings) => Assert.Equal(
        buildings, (Open with { Dwellings = Row(1) with { Units = [0], People = [people] } })
            .Classified().Classes.Cfr192.At(10_000).Dwellings);

    [Fact]
    public void Neighbours_are_separate_buildings_and_no_gathering()
    {
        var shops = Enumerable.Range(0, 11).Select(i => new Site($"Shop {i}", "shop", Shapes.Point(3000 + 20 * i, 60), 10));

        var route = (Open with { Sites = [.. shops] }).Classified();

        Assert.Equal(("2", 0, 1), (route.Classes.Cfr192.At(3100).Class, route.Hca.Count, route.Mca.Count));
    }

    [Fact]
    public void A_mobile_home_park_does_not_count_its_mapped_homes_twice()
    {
        var park = new Site("Park", "mobile home park", Made.Rectangle(9990, 120, 200, 60), 45);

        Assert.Equal(15, (Open with { Sites = [park], Dwellings = Row(10) }).Classified().Classes.Cfr192.At(10_000).Dwellings);
    }

    [Theory]
    [InlineData("Principal Arterial - Other Freeways and Expressways", 1, true)]
    [InlineData("Interstate Highway", null, true)]
    [InlineData("Principal Arterial - Other", 2, true)]
    [InlineData("Other Principal Arterial", null, true)]
    [InlineData("Rural Principal Arterial", 1, false)]
    [InlineData("US Highway", 2, true)]
    [InlineData("State Highway", 2, true)]
    [InlineData("Minor Arterial", 2, false)]
    [InlineData("4", 3, false)]
    [InlineData("Major Collector", 2, false)]
    public void Section_3_makes_a_moderate_area_of_a_freeway_or_a_principal_arterial_of_four_lanes(string word, int? lanes, bool isModerate)
    {
        var result = (Open with { Roads = [RoadAcross(3000, word) with { LanesEachWay = lanes, DailyFlow = 30_000 }] }).Result();

        Assert.Equal(isModerate ? 1 : 0, result.Routes[0].Mca.Count);
        Assert.All(result.Routes[0].Mca, area => Spans(2985 - 2 * Radius, 3015 + 2 * Radius, area));
        Assert.False(result.Warns("not understood"));
    }

    [Fact]
    public void A_main_road_of_unknown_width_and_an_unknown_class_are_both_told_of()
    {
        var result = (Open with { Roads = [RoadAcross(3000, "US Highway"), RoadAcross(5000, "Scenic")] }).Result();

        Assert.True(result.Warns("principal arterial of four lanes"));
        Assert.True(result.Warns("\"Scenic\" is not understood"));
    }

    // 0.69 × d × √1000 ft, for 12 in and 12.75 in.
    [Theory]
    [InlineData(false, 79.808)]
    [InlineData(true, 84.796)]
    public void Section_903_takes_the_nominal_diameter_and_binds_hydrogen(bool outside, double radiusM)
    {
        var result = Carrying(GasPipe with { Substance = "hydrogen", DiameterMm = 12.75 * 25.4 })
            .With(new ClassificationSettings { Us = new() { ImpactDiameter = outside ? ImpactDiameter.Outside : ImpactDiameter.Nominal } })
            .Result();

        Assert.Equal(radiusM, result.Routes[0].ImpactRadiusM, 0.001);
        Assert.Equal([DesignCode.Cfr192], result.Routes[0].LeadingCodes);
        Assert.True(result.Warns("classification.us.impact_factor"));
    }

    [Theory]
    [InlineData("natural-gas", 19.05, 1.1, true)]
    [InlineData("co2-gas", 26.85, 1.2, false)]
    public void PD_8010_takes_the_design_of_TD1_for_natural_gas_alone(string substance, double wallMm, double coverM, bool meets)
    {
        var data = Line(pipe: Pipe with { Substance = substance, WallMm = 19.05, CoverM = 1.1 }) with
        {
            Areas = [Made.Zone(8000, -2000, 4000, 4000, 40_000)],
        };

        var suburb = data.Classified().Classes.Pd8010.At(10_000);

        Assert.Equal((wallMm, coverM, meets), (Math.Round(suburb.MinWallMm.Value, 2), suburb.MinCoverM, suburb.Meets));
    }
}
