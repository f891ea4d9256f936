using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry.People;
using static RouteScreen.Analysis.Tests.Failures.LocalRatesTests;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Receptors;

/// <summary>Data that can be read two ways is read the cautious way, or a decisive notice says what hangs on it.</summary>
public class DoubtTests
{
    private static readonly StudyData Zoned = Empty with
    {
        Census = [Zone(9000, 0, 3000, 3000, 300)],
        Dwellings = Homes([.. Enumerable.Range(0, 100).Select(i => (10_000.0 + i, 100.0)), (10_000, 2500)]),
    };

    [Fact]
    public void A_far_barn_takes_only_one_households_share_from_the_houses()
    {
        Shape[] footprints = [.. new Shape[100], Rectangle(9950, 2480, 100, 40)];

        var people = (Zoned with { Dwellings = Zoned.Dwellings with { Footprints = footprints } }).People();

        Close.To(300.0 / 101, people.PeopleAt(0), 1e-9);
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(60, true)]
    public void A_stated_block_that_empties_the_houses_is_told_of(float units, bool isTold)
    {
        var data = Zoned with { Dwellings = Zoned.Dwellings with { Units = [.. Enumerable.Repeat(float.NaN, 100), units] } };

        Assert.Equal(isTold, Warns(data, "counts_disagree"));
    }

    [Fact]
    public void A_households_size_does_not_stand_for_a_block_of_flats()
    {
        var data = Empty with { Dwellings = Homes([(10_000, 80)]) with { Units = [120], People = [2.4f] } };

        Assert.Equal(360, data.People().TotalPeople);
        Assert.True(Warns(data, "counts_disagree"));
    }

    // 50 ha at 80 a hectare is 4,000 people. Each bears about 2.6e-8 from a kilometre at 200 m, and 2e-9 at 1,500 m.
    [Theory]
    [InlineData(40, true)]
    [InlineData(1500, false)]
    public void An_outline_that_passes_only_on_its_estimate_is_named(double nearM, bool isNamed)
    {
        var data = Empty with { Areas = [Zone(9000, nearM, 1250, 400, null)] };
        data = data with { Transect = Table(y => 1.5 * Ir(y), 5000, 250) };

        Assert.NotEqual(RouteVerdict.FullQra, data.Only().Verdict);
        Assert.Equal(isNamed, Warns(data, "people_estimated"));
    }

    [Fact]
    public void A_school_that_passes_only_for_its_playing_field_is_named()
    {
        var grounds = Rectangle(9000, 100, 100, 100).Union(Rectangle(9000, 1200, 300, 300));
        var data = Empty with { Sites = [new("School", "school", grounds, 600)] };

        Assert.Equal(RouteVerdict.Cleared, data.Only().Verdict);
        Assert.True(Warns(data, "people_spread_evenly"));
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(200, false)]
    public void Two_lines_that_may_be_one_major_road_are_named(double apartM, bool isNamed)
    {
        Road Side(string name, double y) => new(name, "trunk", Wkt(Invariant($"LINESTRING (5000 {y}, 9000 {y})")), 12_000);
        var data = Empty with { Roads = [Side("A63 eastbound", 1100), Side("A63 westbound", 1100 + apartM)] };

        Assert.NotEqual(RouteVerdict.FullQra, data.Only().Verdict);
        Assert.Equal(isNamed, Warns(data, "roads_joined"));
    }

    [Fact]
    public void A_site_inside_a_hairpin_bears_both_legs_when_they_are_different_parts()
    {
        var data = Empty with
        {
            Routes =
            [
                Route("LINESTRING (-9000 300, 9000 300)") with { Pipe = new() { PressureBarg = 70 } },
                Route("LINESTRING (9000 300, 9000 -300, -9000 -300)") with { Pipe = new() { PressureBarg = 60 } },
            ],
            Sites = [new("School", "school", Wkt("POINT (0 0)"), 250)],
        };

        Assert.All(data.Screen().Routes, part => Close.To(2 * 250 * 2 * Ir(300), Assert.Single(part.Sites).JudgedEv.Value, 0.01));
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(400, false)]
    public void Twin_pipes_drawn_as_one_line_are_told_of(double apartM, bool isTold) => Assert.Equal(
        isTold,
        Warns(Empty with { Routes = [Route(Invariant($"LINESTRING (0 0, 5000 0, 5000 {apartM}, 0 {apartM})"))] }, "routes_side_by_side"));

    [Theory]
    [InlineData("Residential Home", "care_home")]
    [InlineData("old people's home", "care_home")]
    [InlineData("residential", "workplace")]
    [InlineData("residential centre", "other")]
    [InlineData("park", "sports_ground")]
    [InlineData("theme_park", "stadium")]
    [InlineData("park homes", "mobile_home_park")]
    [InlineData("water park", "other")]
    public void A_common_word_does_not_give_a_site_a_milder_kind(string word, string kind) => Assert.Equal(kind, SiteKind.Of(word).Name);

    [Fact]
    public void A_towers_ceiling_follows_its_floor_area()
    {
        var storeys = new Attributes("sites", new Dictionary<string, object> { ["storeys"] = 25.0 });
        var tower = new Site("Tower", "office", Rectangle(9000, 300, 50, 50), null) { Attributes = storeys };

        Assert.Equal(25 * 0.25 * 500, (Empty with { Sites = [tower] }).Only().Sites[0].CeilingPeople);
    }

    [Fact]
    public void A_rank_that_missing_head_counts_could_reverse_says_so()
    {
        var data = Empty with
        {
            Routes = [.. Empty.Routes, Route("LINESTRING (0 20000, 20000 20000)", "Rival")],
            Sites = [new("Infirmary", "hospital", Wkt("POINT (9000 60)"), null), new("School", "school", Wkt("POINT (9000 20100)"), 400)],
        };

        Assert.EndsWith("the head counts missing on Route could reverse that.", data.Screen().Routes[0].RankReason);
    }

    [Fact]
    public void An_extension_counts_the_people_there_already_once()
    {
        var wing = Feature(Rectangle(9000, 300, 20, 20), ("use", "school"), ("people", 100), ("existing_people", 1000));
        var unmapped = Empty with
        {
            Settings = new() { Planning = new() { InnerM = 50, MiddleM = 130, OuterM = 170 } },
            OtherLayers = Layer(LayerRole.Developments, wing),
        };
        var mapped = unmapped with { Sites = [new("School", "school", Rectangle(9020, 300, 20, 20), 1000)] };
        var fromKilometre = 1100 * 2 * Integral(x => Kernel(double.Hypot(x, 310)), -500, 500);

        Assert.All([unmapped, mapped], data =>
        {
            var advice = PlanningAdviser.Run(new Study(data)).Developments[0];
            Assert.Equal(Verdict.FullQra, advice.Societal);
            Close.To(fromKilometre, advice.WorstKmEv.Value, 0.01);
        });
    }

    private static bool Warns(StudyData data, string code) =>
        data.Screen().Notices.Any(notice => notice.Code == code && notice.Level == NoticeLevel.Decisive);
}
