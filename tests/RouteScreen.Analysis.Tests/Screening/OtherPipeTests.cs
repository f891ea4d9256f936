using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

/// <summary>A pipe is continuous, and pipes that will all be there add up. Rival candidates do not.</summary>
public class OtherPipeTests
{
    private const double People = 3000;

    private static readonly StudyData Block = Empty with { Dwellings = Homes([(10_000, 300)]) with { People = [(float)People] } };

    /// <summary>From the kilometre of a straight pipe that is abreast of the block.</summary>
    private static double KilometreAt(double offsetM) => People * Integral(x => Kernel(double.Hypot(x, offsetM)), -500, 500);

    [Fact]
    public void A_window_slides_across_any_number_of_parts()
    {
        double[] cuts = [0, 9600, 9800, 10_000, 10_150, 10_400, 20_000];
        var parts = cuts.Zip(cuts.Skip(1)).Select((ends, i) => Route(
            i % 2 == 0
                ? Invariant($"LINESTRING ({ends.First} 0, {ends.Second} 0)")
                : Invariant($"LINESTRING ({ends.Second} 0, {ends.First} 0)")) with
        {
            Pipe = new PipeSettings { DiameterMm = 500 + i },
        });

        var routes = (Block with { Routes = [.. parts] }).Screen().Routes;

        Assert.All(routes, route => Close.To(KilometreAt(300), route.WorstKm.Ev, 0.01));
        Close.To(People * Ir(300), routes.Sum(route => route.TotalEv), 0.01);
    }

    [Theory]
    [InlineData("Route", 2)]
    [InlineData("Rival", 1)]
    public void Twin_pipes_of_one_route_add_and_rivals_do_not(string name, int pipes)
    {
        var result = (Block with { Routes = [.. Block.Routes, Route("LINESTRING (0 -8, 20000 -8)", name)] }).Screen();

        Close.To(KilometreAt(300) + (pipes - 1) * KilometreAt(308), result.Routes.Max(route => route.WorstKm.Ev), 0.01);
        Assert.Equal(pipes == 1, result.Notices.Any(notice => notice is { Code: "routes_side_by_side", Level: NoticeLevel.Decisive }));
    }

    [Theory]
    [InlineData("LINESTRING (0 700, 20000 700)", 400)]
    [InlineData("LINESTRING (10500 -9000, 10500 9000)", 500)]
    public void An_existing_line_adds_one_kilometre_of_itself_at_any_angle(string line, double offsetM)
    {
        var route = (Block with { Existing = [Route(line, "Old")] }).Only();

        Close.To(KilometreAt(300) + KilometreAt(offsetM), route.WorstKm.Ev, 0.01);
        Close.To(People * Ir(300), route.TotalEv, 0.01);
        Close.To(People * Ir(offsetM), route.Interactions[0].OtherPipesEv, 0.01);
    }

    [Fact]
    public void An_existing_line_adds_nothing_for_people_whom_the_route_cannot_reach()
    {
        var data =
            Empty with { Existing = [Route("LINESTRING (0 6000, 20000 6000)", "Old")], Areas = [Zone(9000, 8000, 1000, 1000, 90_000)] };

        Assert.Equal(0, data.Only().WorstKm.Ev);
    }

    [Fact]
    public void A_school_that_passes_beside_one_pipe_fails_beside_two()
    {
        var data = Empty with { Sites = [new("School", "school", Wkt("POINT (9000 300)"), 200)] };

        var site = (data with { Existing = [Route("LINESTRING (0 -20, 20000 -20)", "Old")] }).Only().Sites[0];

        Assert.Equal((Verdict.Cleared, Verdict.FullQra), (data.Only().Sites[0].Verdict, site.Verdict));
        Close.To(200 * 2 * (Ir(300) + Ir(320)), site.JudgedEv.Value, 0.01);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(2, true)]
    [InlineData(99, true)]
    [InlineData(150, false)]
    public void Routes_of_different_names_that_run_end_to_end_are_noticed_across_any_gap_that_would_be_bridged(double gapM, bool noticed)
    {
        var data = Block with
        {
            Routes = [Route("LINESTRING (0 0, 9000 0)", "One"), Route(Invariant($"LINESTRING ({9000 + gapM} 0, 20000 0)"), "Two")],
        };

        Assert.Equal(noticed, data.Screen().Notices.Any(notice => notice is { Code: "routes_end_to_end", Level: NoticeLevel.Decisive }));
    }
}
