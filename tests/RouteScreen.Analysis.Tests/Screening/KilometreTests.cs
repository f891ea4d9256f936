using CsCheck;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class KilometreTests
{
    private static readonly RiskModel Exponential = RiskModel.From(Empty.Transect);

    public static TheoryData<string> Shapes => ["exponential", "fireball", "step", "pool"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_kernel_along_a_long_straight_pipe_gives_back_the_transect(string shape)
    {
        var model = RiskModel.From(shape switch
        {
            "exponential" => Empty.Transect,
            "fireball" => Table(y => 7.5e-9 * Math.Sqrt(Math.Max(0, 262 * 262 - y * y)), 264, 2),
            "step" => Table((0, 1e-6), (200, 1e-6), (210, 1e-8), (600, 1e-9), (700, 0)),
            _ => Table((0, 2e-6), (20, 1.2e-6), (40, 5e-7), (80, 1e-7), (140, 0)),
        });
        var risk = new RouteRisk(Line("LINESTRING (-9013 0, 9000 0)"), model);

        foreach (var share in new[] { 0, 0.001, 0.02, 0.1, 0.25, 0.5, 0.7 })
        {
            Close.To(model.Resident.At(share * model.ReachM), risk.TrueRisk(7, share * model.ReachM), 0.01);
        }
    }

    [Fact]
    public void Beside_the_end_of_a_pipe_the_risk_is_half() =>
        Close.To(Ir(300) / 2, new RouteRisk(Line("LINESTRING (0 0, 20000 0)"), Exponential).TrueRisk(0, 300), 0.01);

    [Fact]
    public void Even_country_on_one_side_gives_the_generic_EV_in_every_kilometre()
    {
        var route = (Empty with { Census = [Zone(-10_000, 200, 40_000, 10_000, 2 * 40_000)] }).Only();

        var expected = 2 / 1e4 * 1000 * Decay * Ir(200);
        Close.To(expected, route.WorstKm.Ev, 0.01);
        Close.To(20 * expected, route.TotalEv, 0.01);
        Assert.All(route.Rolling, point => Close.To(expected, point.Ev, 0.01));
    }

    [Fact]
    public void The_fast_sum_matches_a_plain_one_on_any_crooked_route() => Gen.Int.ForAll(seed =>
    {
        var random = new Random(seed);
        double Within(double span) => (random.NextDouble() - 0.5) * span;
        var line = new Centreline([.. Enumerable.Range(0, 6).Select(i => new Coordinate(900 * i + Within(1500), Within(2000)))]);
        List<Group> groups = [.. Enumerable.Range(0, 6).Select(_ => new Group(2000 + Within(8000), Within(6000), 1 + random.Next(50), 0))];

        var pieces = new RouteRisk(line, Exponential).EvByPiece(groups);

        double PerMetre(double chainage)
        {
            var (x, y) = line.PointAt(chainage);
            return groups.Sum(one => one.People * Kernel(double.Hypot(one.X - x, one.Y - y)));
        }

        var pieceM = line.LengthM / pieces.Length;
        var worst = new RollingWindow(line.LengthM, 1000, [], [.. pieces.Select((ev, i) => new Load(i * pieceM, (i + 1) * pieceM, ev))])
            .Worst();
        Close.To(Integral(PerMetre, 0, line.LengthM), pieces.Sum(), 0.01);
        Close.To(Integral(PerMetre, worst.FromM, worst.ToM, 1000), worst.Sum, 0.01);
    }, iter: 25);

    [Fact]
    public void Villages_that_pass_alone_fail_together_and_are_named()
    {
        var route = Empty with
        {
            Areas =
            [
                Zone(9800, 400, 400, 200, 1900, "North"),
                Zone(9800, -600, 400, 200, 1800, "South"),
                Zone(9800, 1500, 400, 200, 19_000, "Far"),
            ],
        };

        var screened = route.With(new ScreeningSettings { Threshold = 6.2e-5 }).Only();

        Assert.All(screened.Interactions, area => Assert.Equal(Verdict.ClearedByClosest, area.Verdict));
        Assert.Equal(RouteVerdict.FullQra, screened.Verdict);
        Assert.Contains("Rolling kilometre", Assert.Single(Assert.Single(screened.FullQra).Reasons));
        Assert.Equal(["Far", "North", "South"], screened.WorstKm.Contributors.Select(one => one.Name).Order());
        Close.To(screened.WorstKm.Ev, screened.WorstKm.Contributors.Sum(one => one.Ev), 1e-9);
    }

    [Fact]
    public void Sites_that_pass_alone_can_fail_the_combined_kilometre()
    {
        var sites = Enumerable.Range(0, 15).Select(i => new Site($"Shop {i}", "shop", Wkt($"POINT ({5000 + 60 * i} 640)"), 1000)).ToList();

        var route = (Empty with { Sites = [.. sites] }).Only();

        Assert.All(route.Sites, site => Assert.Equal(Verdict.Cleared, site.Verdict));
        double PerMetre(double x) => sites.Sum(site => 1000 * Kernel(double.Hypot(site.Shape.Coordinate.X - x, 640)));
        Close.To(Integral(PerMetre, 4920, 5920, 200), route.WorstKmCombined.Ev, 0.01);
        var flagged = Assert.Single(route.FullQra);
        Close.To(1e-4, Integral(PerMetre, flagged.FromM, flagged.FromM + 1000, 200), 0.01);
        Close.To(1e-4, Integral(PerMetre, flagged.ToM - 1000, flagged.ToM, 200), 0.01);
    }

    [Fact]
    public void A_route_shorter_than_the_window_is_one_window()
    {
        var route = (Empty with { Routes = [Route("LINESTRING (0 0, 400 0)")], Dwellings = Homes([(200, 100)]) }).Only();

        Assert.Equal((0, 400), (route.WorstKm.FromM, route.WorstKm.ToM));
        Close.To(3 * Integral(x => Kernel(double.Hypot(x, 100)), -200, 200), route.WorstKm.Ev, 0.01);
    }

    [Fact]
    public void Each_section_contributes_at_its_own_rate_and_a_short_safe_one_clears_nothing()
    {
        var risk = new RouteRisk(
            Line("LINESTRING (0 0, 20000 0)"),
            [new(0, 9990, Exponential), new(9990, 10_010, Exponential.Times(0.1)), new(10_010, 20_000, Exponential)]);

        Close.To(Ir(300) - 0.9 * Integral(x => Kernel(double.Hypot(x, 300)), -10, 10), risk.TrueRisk(10_000, 300), 0.01);
        Close.To(Ir(double.Hypot(10, 300)), risk.ScreeningRisk(10_000, 300, 300), 1e-6);
    }
}
