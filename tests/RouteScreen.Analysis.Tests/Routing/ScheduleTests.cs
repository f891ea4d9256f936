using RouteScreen.Analysis.Screening;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Routing;

public class ScheduleTests
{
    [Fact]
    public void Each_crossing_has_its_chainage_angle_and_length()
    {
        var route = (Empty with { Roads = [new Road("Mill Lane", "minor", Wkt("LINESTRING (900 -100, 1100 100)"), 10)] })
            .Plus("railway", "LINESTRING (2000 -500, 2000 500)", "Main Line")
            .Plus("river", "LINESTRING (2826.795 -100, 3173.205 100)", "Ouse")
            .Plus("reservoir", Rectangle(4000, -50, 600, 100), "Top Water")
            .Plus("National Park", Rectangle(6000, -50, 1000, 100), "The Moors")
            .Plus("gas main", "LINESTRING (8000 -500, 8000 500)")
            .Plus("power_line", "LINESTRING (9000 -500, 9000 500)")
            .Plus("woodland", Rectangle(10_000, -50, 200, 100))
            .Plus("lake", Rectangle(12_000, 5, 200, 100))
            .Only();

        static object Row(Crossing each) =>
            (each.Kind, each.Name, Math.Round(each.ChainageM), Math.Round(each.LengthM), Math.Round(each.AngleDeg));
        Assert.Equal(
            [
                (CrossingKind.Road, "Mill Lane", 1000.0, 0.0, 45.0),
                (CrossingKind.Rail, "Main Line", 2000.0, 0.0, 90.0),
                (CrossingKind.River, "Ouse", 3000.0, 0.0, 30.0),
                (CrossingKind.Water, "Top Water", 4300.0, 600.0, 90.0),
                (CrossingKind.Protected, "The Moors", 6500.0, 1000.0, 90.0),
                (CrossingKind.Pipeline, "Unnamed pipeline", 8000.0, 0.0, 90.0),
            ],
            route.Crossings.Select(Row));
        Assert.Equal(
            [(CrossingKind.PowerLine, "Unnamed power line", 9000.0, 0.0, 90.0), (CrossingKind.Land, "Unnamed wood", 10_100.0, 200.0, 90.0)],
            route.OtherCrossings.Select(Row));
    }

    [Fact]
    public void One_thing_drawn_in_several_features_is_one_crossing()
    {
        var route = Empty
            .Plus("rail", "LINESTRING (2000 -500, 2000 500)", "Main Line").Plus("rail", "LINESTRING (2004 -500, 2004 500)")
            .Plus("riverbank", Rectangle(2980, -500, 40, 1000)).Plus("river", "LINESTRING (2900 -100, 3100 100)", "Ouse")
            .Plus("lake", Rectangle(4000, -50, 300, 100), "Mere").Plus("lake", Rectangle(4300, -50, 300, 100), "Mere")
            .Plus("coastline", "LINESTRING (19000 -500, 19000 500)").Plus("sea", Rectangle(19_000, -500, 5000, 1000), "North Sea")
            .Only();

        Assert.Equal(
            [("Main Line", 4.0, 90.0), ("Ouse", 40, 45), ("Mere", 600, 90), ("North Sea", 1000, 90)],
            route.Crossings.Select(each => (each.Name, Math.Round(each.LengthM), Math.Round(each.AngleDeg))));
        Assert.Equal(2, route.Conflicts);
    }

    [Theory]
    [InlineData("lake", true)]
    [InlineData("Site of Special Scientific Interest", true)]
    [InlineData("Ancient & Semi-Natural Woodland", true)]
    [InlineData("QUARRY", true)]
    [InlineData("aerodrome", true)]
    [InlineData("military", true)]
    [InlineData("grave_yard", true)]
    [InlineData("forest", false)]
    [InlineData("national park", false)]
    [InlineData("canal", false)]
    public void A_route_in_barred_land_has_a_conflict_there(string kind, bool isBarred)
    {
        var result = Empty.Plus(kind, Rectangle(4000, -50, 600, 100), "It").Screen();

        var route = result.Routes[0];
        Assert.Equal(isBarred ? 1 : 0, route.Conflicts);
        Assert.Equal(
            isBarred ? [(4000, 4600, FlagAction.MoveRoute)] : [],
            route.FullQra.Select(stretch => ((int)Math.Round(stretch.FromM), (int)Math.Round(stretch.ToM), stretch.Action.Value)));
        Assert.DoesNotContain(result.Notices, notice => notice.Code == "unknown_word");
    }

    [Fact]
    public void No_go_land_is_a_conflict_and_touching_an_edge_is_not()
    {
        var data = Empty.Plus(LayerRole.NoGo, "Estate", Rectangle(4000, -50, 600, 100))
            .Plus("lake", "POLYGON ((9000 0, 9100 100, 8900 100, 9000 0))");

        Assert.Equal("Estate", Assert.Single(Assert.Single(data.Only().FullQra).Causes).Name);
    }

    [Fact]
    public void A_study_may_change_a_rule_or_add_a_kind_and_the_result_records_it()
    {
        var result = Empty.Plus("lake", Rectangle(4000, -50, 600, 100)).Plus("Orchard", Rectangle(6000, -50, 100, 100))
            .With(new() { Kind = "lake", Rule = LandRule.Costly, Factor = 6 }, new() { Kind = "orchard", Rule = LandRule.Barred })
            .Screen();

        Assert.Equal(6000, Assert.Single(result.Routes[0].FullQra).FromM, 1e-3);
        Assert.Equal(
            [
                ("lake", LandRule.Costly, 6.0),
                ("orchard", LandRule.Barred, 1),
            ], result.LandRules.Select(kind => (kind.Name, kind.Rule, kind.Factor)));
    }

    [Fact]
    public void An_unknown_kind_is_barred_and_named_and_so_is_a_rule_that_meets_nothing()
    {
        var result = Empty.Plus("bosque", Rectangle(4000, -50, 600, 100)).With(new LandRuleSettings { Kind = "wood", Factor = 9 }).Screen();

        Assert.Equal(1, result.Routes[0].Conflicts);
        Assert.Contains(
            result.Notices, notice => notice is { Code: "unknown_word", Level: NoticeLevel.Decisive } && notice.Text.Contains("bosque"));
        Assert.Contains(result.Notices, notice => notice.Code == "key_without_effect" && notice.Text.Contains("\"wood\""));
    }

    [Theory]
    [InlineData(null, LandRule.Barred, null, "has no kind")]
    [InlineData("orchard", null, 2.0, "needs a rule")]
    [InlineData("lake", LandRule.Costly, null, "has no factor")]
    [InlineData("lake", null, 2.0, "is barred")]
    public void A_rule_that_cannot_work_is_refused(string? kind, LandRule? rule, double? factor, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(
            () => Empty.With(new LandRuleSettings { Kind = kind, Rule = rule, Factor = factor }).Screen()).Message);
}
