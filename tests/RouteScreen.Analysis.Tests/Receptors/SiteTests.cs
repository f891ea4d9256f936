using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Tests.Transects;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Receptors;

/// <summary>Features of one site are one site, and what is unknown about it is a range.</summary>
public class SiteTests
{
    private static Site Open(Site site, string key, string value) =>
        site with { Attributes = new Attributes("sites.csv, row 2", new Dictionary<string, object> { [key] = value }) };

    [Theory]
    [InlineData("Academy", "Academy", 0, 1)]
    [InlineData("", "", 0, 1)]
    [InlineData("Block A", "Block B", 40, 1)]
    [InlineData("Academy", "academy ", 2000, 1)]
    [InlineData("Academy", "Academy", 4000, 2)]
    [InlineData("Infants", "Juniors", 60, 2)]
    public void Features_that_adjoin_or_share_a_name_share_an_allowance(string one, string other, double gapM, int sites)
    {
        static Site School(string name, double westM) => new(name == "" ? null : name, "school", Rectangle(westM, 200, 50, 50), 200);

        var route = (Empty with { Sites = [School(one, 5000), School(other, 5050 + gapM)] }).Only();

        Assert.Equal(sites, route.Sites.Count);
        Assert.All(route.Sites, site => Close.To(400.0 / sites * 2 * Ir(200), site.Ev.Value, 1e-6));
        Assert.Equal(sites == 1 ? RouteVerdict.FullQra : RouteVerdict.Cleared, route.Verdict);
    }

    [Fact]
    public void A_site_flags_the_pipe_beside_all_of_it()
    {
        var campuses = Rectangle(3000, 100, 40, 40).Union(Rectangle(9000, 110, 250, 150));

        var route = (Empty with { Sites = [new("Academy", "school", campuses, 400)] }).Only();

        Assert.Equal(2, route.FullQra.Count);
        Assert.All(route.FullQra.Zip([3020, 9125]), each => Assert.InRange(each.Second, each.First.FromM, each.First.ToM));
    }

    [Fact]
    public void A_site_inside_a_hairpin_bears_both_legs()
    {
        var data = Empty with
        {
            Routes = [Route("LINESTRING (-9000 300, 9000 300, 9000 -300, -9000 -300)")],
            Sites = [new("School", "school", Wkt("POINT (0 0)"), 250)],
        };

        var site = Assert.Single(data.Only().Sites);

        Close.To(250 * 2 * Ir(300), site.Ev.Value, 1e-6);
        Close.To(2 * site.Ev.Value, site.JudgedEv.Value, 0.01);
        Assert.Equal(Verdict.FullQra, site.Verdict);
    }

    // A caravan park is tried with 600 people outdoors, who use up the allowance at 640 × ln(600 × 2.4e-7 / 2.5e-5) = 1,121 m.
    [Theory]
    [InlineData(1110, Verdict.Unscreened, FlagAction.SupplyData)]
    [InlineData(1130, Verdict.Cleared, null)]
    public void A_site_with_no_head_count_is_tried_at_its_ceiling(double offsetM, Verdict verdict, FlagAction? action)
    {
        var result = (Empty with { Sites = [new("Park", "caravan_park", Wkt(Invariant($"POINT (9000 {offsetM})")), null)] }).Screen();

        var site = Assert.Single(result.Routes[0].Sites);
        Assert.Equal((verdict, action, 600), (site.Verdict, site.Action, site.CeilingPeople));
        Close.To(2.5e-5 / (4 * Ir(offsetM)), site.FailsAtPeople.Value, 1e-6);
        Assert.Contains(result.Unconfirmed, note => note.StartsWith("screening.sites.ceilings: caravan_park", StringComparison.Ordinal));
        Assert.Equal(action is null, result.Notices.Any(notice => notice is { Code: "site_ceiling", Level: NoticeLevel.Decisive }));
    }

    [Fact]
    public void A_ceiling_follows_the_size_and_the_study_and_does_not_stop_at_the_notice_distance()
    {
        var data = Empty with { Sites = [new("Park", "holiday park", Rectangle(9000, 1900, 500, 400), null)] };
        var own = new ScreeningSettings { Sites = new() { Ceilings = [new() { Kind = "Holiday_Park", People = 300 }] } };

        var site = Assert.Single(data.Only().Sites);

        Assert.Equal((Verdict.Unscreened, 20 * 200), (site.Verdict, site.CeilingPeople));
        Assert.Equal(RouteVerdict.Clear, data.With(own).Only().Verdict);
        Assert.Empty(data.With(own).Screen().Unconfirmed);
    }

    [Fact]
    public void Sites_that_each_pass_at_their_ceilings_can_together_leave_a_kilometre_open()
    {
        var parks = Enumerable.Range(0, 24)
            .Select(i => new Site($"Park {i}", "caravan_park", Wkt($"POINT ({9000 + 60 * (i / 2)} {(i % 2 * 2 - 1) * 1200})"), null));

        var route = (Empty with { Sites = [.. parks] }).Only();

        Assert.All(route.Sites, site => Assert.Equal(Verdict.Cleared, site.Verdict));
        Assert.Equal((FlagAction.SupplyData, FlagKind.KilometreAtCeiling), (route.FullQra[0].Action, route.FullQra[0].Causes[0].Kind));
        Assert.Equal(0, route.WorstKmCombined.Ev);
    }

    [Fact]
    public void Unknown_hours_take_the_worse_of_day_and_night()
    {
        var park = new Site("Park", "caravan_park", Wkt("POINT (2000 700)"), 450);
        (double Screened, double Summed) Ev(Site site)
        {
            var data = Pipes.Study("co2-dense") with { Sites = [site] };
            var whole = data.Set(settings => settings with { Qra = new() { FromM = 0, Sensitivity = false, Measures = [] } });
            return (data.Only().WorstKmCombined.Ev, QraAssessor.Run(new Study(whole)).Routes[0].Stretches[0].HighestEv);
        }

        var (day, night, unknown) =
            (Ev(Open(park, "open_hours", "7-19")), Ev(Open(park, "open_hours", "19-7")), Ev(park with { Presence = 0.5 }));

        Assert.NotEqual(day.Summed, night.Summed);
        Close.To(Math.Max(day.Summed, night.Summed), unknown.Summed, 1e-6);
        Assert.All([day, night, unknown], each => Close.To(each.Summed, each.Screened, 0.03));
    }

    [Fact]
    public void An_imported_transect_cannot_tell_day_from_night_and_says_where_that_matters()
    {
        var hall = new Site("Hall", "hall", Wkt("POINT (9000 640)"), 2000);
        double Ev(Site site) => (Empty with { Sites = [site] }).Only().Sites[0].Ev.Value;

        // Six hours are a quarter of the time, but half of the daytime.
        Close.To(2000 * 0.5 * Ir(640), Ev(Open(hall, "open_hours", "9-15")), 1e-6);
        Close.To(2000 * 0.4 * Ir(640), Ev(hall with { Presence = 0.4 }), 1e-6);
        Assert.Contains((Empty with { Sites = [hall with { Presence = 0.4 }] }).Screen().Notices, notice => notice.Code == "site_hours");
        Assert.DoesNotContain(
            (Empty with { Sites = [hall with { Presence = 0.2 }] }).Screen().Notices, notice => notice.Code == "site_hours");
    }
}
