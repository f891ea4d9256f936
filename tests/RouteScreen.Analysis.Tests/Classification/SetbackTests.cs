using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry;
using static RouteScreen.Analysis.Tests.Classification.Gas;
using static RouteScreen.Analysis.Tests.Classification.Iowa;

namespace RouteScreen.Analysis.Tests.Classification;

public class SetbackTests
{
    private static readonly StudyData Open = Carrying(Co2Pipe);

    [Theory]
    [InlineData(300, 400)]
    [InlineData(500, null)]
    public void A_home_breaks_a_setback_along_the_chord_and_one_exactly_at_it_does_not(double offsetM, int? halfM)
    {
        var route = Keeping(Open with { Dwellings = Row(1, offsetM) }, "Homes", 500).Classified();

        Assert.Equal((halfM is null, halfM is null), (route.SetbacksMet, route.SetbackBreaches.Count == 0));
        Assert.All(route.SetbackBreaches, breach => Spans(10_000 - halfM.Value, 10_000 + halfM.Value, (breach.FromM, breach.ToM)));
    }

    [Theory]
    [InlineData("school", "Elementary School", true)]
    [InlineData("school", "academy", true)]
    [InlineData("high school", "school", true)]
    [InlineData("church", "place_of_worship", true)]
    [InlineData("nursing home", "assisted living", true)]
    [InlineData("home", "mobile home park", true)]
    [InlineData("building", "office", true)]
    [InlineData("site", "playground", true)]
    [InlineData("feedlot", "cattle feedlot", true)]
    [InlineData("school", "hospital", false)]
    [InlineData("home", "office", false)]
    [InlineData("building", "playground", false)]
    [InlineData("hotel", "warehouse", false)]
    public void A_setback_covers_the_sites_of_its_kind(string kind, string site, bool covers)
    {
        var data = Open with { Sites = [new("Site", site, Made.Rectangle(5000, 499, 100, 100), 50)] };

        Assert.Equal(covers ? 1 : 0, Keeping(data, kind, 500).Classified().SetbackBreaches.Count);
    }

    [Theory]
    [InlineData("city limits", false)]
    [InlineData("home", null)]
    public void A_town_is_measured_to_its_limit_and_its_unmapped_homes_may_be_there(string kind, bool? met)
    {
        var route = Keeping(Open with { Areas = [Made.Zone(9000, 400, 500, 500, 900, "Arlo")] }, kind, 500).Classified();

        var breach = Assert.Single(route.SetbackBreaches);
        Assert.Equal((met, "Arlo", 400), (route.SetbacksMet, breach.Name, breach.DistanceM));
        Spans(8700, 9800, (breach.FromM, breach.ToM));
    }

    [Fact]
    public void A_county_binds_the_pipe_inside_it_wherever_the_home_is()
    {
        var county = new MapFeature("Pruitt", Made.Rectangle(10_100, -5000, 20_000, 10_000), Attributes.None);
        var data = (Open with { Dwellings = Made.Homes([(5000, 300), (10_000, 300)]) }).Adding(LayerRole.Jurisdictions, county);
        data = Keeping(data, "home", 500, within: "pruitt");

        var breach = Assert.Single(data.Classified().SetbackBreaches);

        Spans(10_100, 10_400, (breach.FromM, breach.ToM));
        Assert.Equal(double.Hypot(100, 300), breach.DistanceM, 0.01);
        Assert.Single(new PreparedStudy(new Study(data)).Receptors.Setbacks.Near(new Box(0, 0, 20_000, 0)));
    }

    [Theory]
    [InlineData("home", "no dwellings layer")]
    [InlineData("town", "no areas layer")]
    [InlineData("school", "no sites layer")]
    public void A_setback_with_nothing_to_measure_from_is_not_met(string kind, string words)
    {
        var result = Keeping(Open, kind, 500).Result();

        Assert.Null(result.Routes[0].SetbacksMet);
        Assert.True(result.Warns(words));
    }

    [Fact]
    public void Nor_is_one_that_reaches_beyond_the_data()
    {
        var data = Open with { Dwellings = Row(1, -900), Coverage = Made.Rectangle(-5000, -5000, 30_000, 5400) };

        Assert.Equal(
            (true, null), (Keeping(data, "home", 300).Classified().SetbacksMet, Keeping(data, "home", 500).Classified().SetbacksMet));
    }

    [Theory]
    [InlineData("hoem", 500.0, null, "\"hoem\", which is not understood")]
    [InlineData("home", null, null, "needs a kind and a distance")]
    [InlineData("home", 500.0, "Story", "no jurisdictions layer")]
    public void A_bad_row_is_refused(string kind, double? distanceM, string? within, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Keeping(Open, kind, distanceM, within).Result()).Message);

    private static StudyData Keeping(StudyData data, string kind, double? distanceM, string within = null) =>
        data with { Settings = data.Settings with { Setbacks = [new() { Kind = kind, DistanceM = distanceM, Within = within }] } };
}
