using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class JoinTests
{
    // 501 isolated people at 60 m, along the kilometre centred on x = 5,000: 501 × 5.46e-8 = 2.74e-5, and either half passes.
    private static readonly StudyData Street =
        (Empty with { Dwellings = Homes([.. Enumerable.Range(0, 167).Select(i => (4502 + 6.0 * i, 60.0))]) })
        .With(new ScreeningSettings { ClusterLinkM = 0 });

    private static StudyData Drawn(PipeSettings west, PipeSettings east) => Street with
    {
        Routes = [Route("LINESTRING (0 0, 5000 0)") with { Pipe = west }, Route("LINESTRING (12000 0, 5000 0)") with { Pipe = east }],
    };

    [Fact]
    public void A_change_of_wall_is_a_stretch_of_one_route()
    {
        var study = new Study(Drawn(new() { WallMm = 19 }, new() { WallMm = 22 }));

        var pipes = LocalPipes.Along(study, Assert.Single(study.Routes));

        Assert.Equal([(5000, 19), (12_000, 22)], pipes.Select(stretch => (Math.Round(stretch.ToM), stretch.Pipe.WallMm.Value)));
        Assert.Equal(RouteVerdict.FullQra, Screener.Run(study).Routes[0].Verdict);
    }

    [Fact]
    public void A_change_of_diameter_makes_parts_but_hides_no_kilometre()
    {
        var routes = Drawn(new() { DiameterMm = 610 }, new() { DiameterMm = 508 }).Screen().Routes;

        Assert.Equal(
            [(RouteVerdict.FullQra, 5000), (RouteVerdict.FullQra, 7000)],
            routes.Select(route => (route.Verdict, Assert.Single(route.FullQra).ToM)));
        Assert.All(routes, route => Assert.Contains("across the join", route.FullQra[0].Reasons[0]));
    }

    [Fact]
    public void A_ring_hides_no_kilometre_where_it_closes()
    {
        var route = (Street with { Routes = [Route("LINESTRING (5000 0, 9000 0, 9000 -5000, 0 -5000, 0 0, 5000 0)")] }).Only();

        Assert.Equal((0, route.LengthM), (route.FullQra[0].FromM, route.FullQra[1].ToM));
    }
}
