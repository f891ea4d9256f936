using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry;
using static RouteScreen.Analysis.Tests.Classification.Gas;

namespace RouteScreen.Analysis.Tests.Classification;

public class ConsequenceAreaTests
{
    // 0.69 × 36 in × √1087.783 psi, in metres.
    private const double Radius = 249.711;

    private static readonly double HalfChord = Math.Sqrt(Radius * Radius - 150 * 150);

    [Theory]
    [InlineData(4, 0, 0)]
    [InlineData(5, 0, 1)]
    [InlineData(19, 0, 1)]
    [InlineData(20, 1, 2)]
    public void Five_buildings_in_the_circle_are_moderate_and_twenty_high(int homes, int high, int moderate)
    {
        var route = (Line() with { Dwellings = Row(homes) }).Classified();

        Assert.Equal((high, moderate), (route.Hca.Count, route.Mca.Count));
    }

    [Fact]
    public void An_area_runs_between_the_outer_edges_of_its_circles() =>
        Spans(10_190 - HalfChord - Radius, 10_000 + HalfChord + Radius,
            Assert.Single((Line() with { Dwellings = Row(20) }).Classified().HcaMethod2));

    [Fact]
    public void Method_1_counts_buildings_only_when_the_radius_passes_660_feet()
    {
        var small = Line(pipe: Pipe with { DiameterMm = 610 }) with { Dwellings = Row(20, 50) };

        Assert.Equal((0, 1), (small.Classified().HcaMethod1.Count, small.Classified().HcaMethod2.Count));
        Assert.Empty(small.With(new ClassificationSettings { Us = new() { HcaMethod = HcaMethod.Method1 } }).Classified().Hca);
        Assert.Single(small.Piped(Pipe).Classified().HcaMethod1);
    }

    [Fact]
    public void Method_1_takes_all_of_Class_3_even_where_no_circle_is_full()
    {
        var ribbon = Made.Homes(Enumerable.Range(0, 46).Select(i => (10_000 + 30.0 * i, 150.0)));

        var route = (Line() with { Dwellings = ribbon }).Classified();

        Spans(11_350 - Mile, 10_000 + Mile, Assert.Single(route.HcaMethod1));
        Assert.Empty(route.HcaMethod2);
    }

    [Theory]
    [InlineData("hall", 20, true)]
    [InlineData("hall", 19, false)]
    [InlineData("care_home", 6, true)]
    public void An_identified_site_makes_an_area_by_both_methods(string kind, double people, bool identified)
    {
        var route = (Line() with { Sites = [new("Site", kind, Shapes.Point(10_000, 150), people)] }).Classified();

        Assert.Equal((identified, identified), (route.HcaMethod1.Count == 1, route.HcaMethod2.Count == 1));
        Assert.All(route.Hca, area => Spans(10_000 - HalfChord - Radius, 10_000 + HalfChord + Radius, area));
    }

    [Theory]
    [InlineData("interstate", 1)]
    [InlineData("minor", 0)]
    public void A_highway_in_the_circle_is_moderate(string kind, int areas) =>
        Assert.Equal(
            areas, (Line() with { Roads = [new(null, kind, Made.Wkt("LINESTRING (5000 -900, 5000 900)"), null)] }).Classified().Mca.Count);

    [Fact]
    public void Estimated_buildings_fill_the_circle_by_area()
    {
        // So dense that the circle holds 20 buildings when its centre reaches the town's edge.
        var people = 3 * 40 / (Math.PI * Radius * Radius) * 2000 * 2000;

        var route = (Line() with { Areas = [Made.Zone(9000, -1000, 2000, 2000, people)] }).Classified();

        Spans(9000 - Radius, 11_000 + Radius, Assert.Single(route.HcaMethod2), within: 10);
    }
}
