using CsCheck;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry;
using static RouteScreen.Analysis.Tests.Classification.Gas;

namespace RouteScreen.Analysis.Tests.Classification;

public class LocationClassTests
{
    [Theory]
    [InlineData(0, "1", 11)]
    [InlineData(10, "1", 1)]
    [InlineData(11, "2", 35)]
    [InlineData(45, "2", 1)]
    [InlineData(46, "3", null)]
    public void Counts_fall_on_the_right_side_of_each_limit(int homes, string expected, int? more)
    {
        var classes = (Line() with { Dwellings = Row(homes) }).Classified().Classes;

        Assert.All([classes.Cfr192.At(10_000), classes.AsmeB318.At(10_000)], at =>
            Assert.Equal((expected, homes, more), (at.Class, at.Dwellings, at.DwellingsToChange)));
    }

    [Fact]
    public void A_class_covers_every_mile_that_holds_its_buildings_unless_trimmed()
    {
        var data = Line() with { Dwellings = Row(11) };

        Spans(10_100 - Mile, 10_000 + Mile, data.Classified().Classes.Cfr192.At(10_000));
        var trimmed = data.With(new ClassificationSettings { Us = new() { TrimClusters = true } }).Classified().Classes.Cfr192;
        Spans(10_000 - Gas.Corridor, 10_100 + Gas.Corridor, trimmed.At(10_000));
        Assert.Equal(("1", ClassBasis.Trimmed), (trimmed.At(9000).Class, trimmed.At(9000).Basis));
    }

    [Theory]
    [InlineData(0, "2")]
    [InlineData(0.01, "1")]
    public void A_dwelling_on_the_end_of_the_mile_is_in_it(double beyondM, string expected)
    {
        var homes = Made.Homes(Enumerable.Range(0, 10).Select(i => (3000.0 + i, 150.0)).Append((3000 + Mile + beyondM, 150)));

        Assert.Equal(expected, (Line() with { Dwellings = homes }).Classified().Classes.Cfr192.At(3500).Class);
    }

    // 17 degrees round the outside of the corner is where a buffer's chord falls short of the arc.
    [Theory]
    [InlineData(-0.05, "2")]
    [InlineData(0.05, "1")]
    public void One_dwelling_at_the_corridors_edge_on_a_bend_decides_the_class(double beyondM, string expected)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(17));
        var edge = (5000 + (Gas.Corridor + beyondM) * sin, -(Gas.Corridor + beyondM) * cos);
        var homes = Made.Homes(Enumerable.Range(0, 10).Select(i => (4500.0 + 10 * i, -150.0)).Append(edge));

        Assert.Equal(
            expected, (Line("LINESTRING (0 0, 5000 0, 5000 5000)") with { Dwellings = homes }).Classified().Classes.Cfr192.At(5000).Class);
    }

    [Fact]
    public void Homes_between_two_legs_count_for_both_but_inside_a_bend_count_once()
    {
        var loop = (Line("LINESTRING (0 0, 15000 0, 15000 320, 0 320)") with { Dwellings = Row(11) }).Classified().Classes.Cfr192;
        var bend = (Line("LINESTRING (0 0, 10200 0, 10200 5000)") with { Dwellings = Row(10) }).Classified().Classes.Cfr192;

        Assert.Equal(["1", "2", "1", "2", "1"], loop.Select(stretch => stretch.Class));
        Assert.Equal(10, Assert.Single(bend).Dwellings);
    }

    [Fact]
    public void The_sliding_mile_matches_brute_force()
    {
        var home = Gen.Select(Gen.Int[0, 5000], Gen.Int[-260, 260], Gen.Int[1, 4]);
        home.Array[0, 90].ForAll(homes =>
        {
            var data = Line("LINESTRING (0 0, 3000 4000)") with
            {
                Dwellings = Made.Homes(homes.Select(h => (0.6 * h.Item1 - 0.8 * h.Item2,
                    0.8 * h.Item1 + 0.6 * h.Item2))) with
                { Units = [.. homes.Select(h => (float)h.Item3)] },
            };
            var classes = data.Classified().Classes.Cfr192;

            // Homes stand at whole metres, so starts a quarter of a metre apart meet every different set of them.
            var counts = Enumerable.Range(0, (int)(4 * (5000 - Mile)) + 1).Select(i => i / 4.0).Append(5000 - Mile)
                .Select(start => (start, Sum: homes.Where(h =>
                    Math.Abs(h.Item2) <= Gas.Corridor && h.Item1 >= start && h.Item1 <= start + Mile + 1e-9).Sum(h => h.Item3))).ToList();
            for (var at = 0.5; at < 5000; at += 97)
            {
                var most = counts.Where(count => count.start <= at && at <= count.start + Mile).Max(count => count.Sum);
                Assert.Equal(most >= 46 ? "3" : most >= 11 ? "2" : "1", classes.At(at).Class);
            }

            Assert.Equal(counts.Max(count => count.Sum), classes.Max(stretch => stretch.Dwellings));
        }, iter: 25);
    }

    [Fact]
    public void Reversing_a_winding_route_mirrors_its_classes()
    {
        var random = new Random(4);
        var points = Enumerable.Range(0, 30).Select(i => Invariant($"{300 * i} {random.Next(-250, 250)}")).ToArray();
        var homes =
            Made.Homes(Enumerable.Range(0, 500).Select(_ => (8700 * Math.Pow(random.NextDouble(), 3), random.Next(-500, 500) + 0.3)));
        RouteClassification Run(IEnumerable<string> order) =>
            (Line($"LINESTRING ({string.Join(", ", order)})") with { Dwellings = homes, Areas = [Made.Zone(7000, 100, 600, 500, 900)] })
                .Classified();

        var (forward, backward) = (Run(points), Run(Enumerable.Reverse(points)));

        foreach (var code in DesignCodes.All)
        {
            Assert.True(forward.Classes.For(code).Count > 1);
            Assert.Equal(forward.Classes.For(code).Select(s => s.Class), backward.Classes.For(code).Reverse().Select(s => s.Class));
            Assert.Equal(forward.Classes.For(code).Select(s => s.LengthM), backward.Classes.For(code).Reverse().Select(s => s.LengthM),
                (a, b) => Math.Abs(a - b) < 1);
        }
    }

    [Fact]
    public void A_footprint_counts_by_its_nearest_edge_and_a_block_by_its_units()
    {
        var block = Row(1, 230) with { Units = [11], Footprints = [Made.Rectangle(9980, 200, 40, 60)] };

        Spans(9980 - Mile, 10_020 + Mile, (Line() with { Dwellings = block }).Classified().Classes.Cfr192.At(10_000));
        Assert.Single((Line() with { Dwellings = block with { Footprints = null } }).Classified().Classes.Cfr192);
    }

    [Theory]
    [InlineData(20.0, 91, true)]
    [InlineData(null, 91, true)]
    [InlineData(19.0, 91, false)]
    [InlineData(20.0, 92, false)]
    public void A_gathering_within_100_yards_makes_Class_3_and_lowers_ASMEs_factor(double? people, double offsetM, bool applies)
    {
        var classes = (Line() with { Sites = [new("Hall", "hall", Shapes.Point(10_000, offsetM), people)] }).Classified().Classes;

        Assert.Equal(applies ? "3" : "1", classes.Cfr192.At(10_000).Class);
        Assert.Equal(("1", applies ? 0.5 : 0.72), (classes.AsmeB318.At(10_000).Class, classes.AsmeB318.At(10_000).DesignFactor));
        var half = applies ? Math.Sqrt(91.44 * 91.44 - offsetM * offsetM) : 10_000;
        Spans(10_000 - half, 10_000 + half, classes.Cfr192.At(10_000));
    }

    [Theory]
    [InlineData(60, 31, 4, "4")]
    [InlineData(60, 31, 3, "3")]
    [InlineData(60, 30, 4, "3")]
    [InlineData(1, 1, 9, "3")]
    public void Class_4_is_where_buildings_of_four_storeys_prevail(int homes, int tall, float storeys, string expected)
    {
        var street = Made.Homes(Enumerable.Range(0, homes).Select(i => (10_000.0, 100.0 + i))) with
        {
            Storeys = [.. Enumerable.Range(0, homes).Select(i => i < tall ? storeys : float.NaN)],
        };

        var route = (Line() with { Dwellings = street }).Classified();

        Assert.Equal(expected, route.Classes.Cfr192.At(10_000).Class);
        Assert.Equal(expected == "4" ? 1 : 0, route.TownCentreCandidates.Count);
    }

    [Theory]
    [InlineData(10, "4")]
    [InlineData(3, "2")]
    public void Sites_have_storeys_too(int storeys, string expected)
    {
        var offices = Enumerable.Range(0, 12).Select(i => new Site(null, "office", Made.Wkt($"POINT (10000 {120 + i})"), 15)
        {
            Attributes = new("sites.csv", new Dictionary<string, object> { ["storeys"] = storeys }),
        });

        Assert.Equal(expected, (Line() with { Sites = [.. offices] }).Classified().Classes.Cfr192.At(10_000).Class);
    }

    [Fact]
    public void Head_counts_become_estimated_buildings_unless_the_map_shows_them()
    {
        // Half of the village is inside the corridor.
        var data = Line() with { Areas = [Made.Zone(9900, Gas.Corridor - 100, 400, 200, 120, "Ash")] };

        var (estimated, mapped) = (data.Result(), (data with { Dwellings = Row(25) }).Classified().Classes.Cfr192.At(10_000));

        var stretch = estimated.Routes[0].Classes.Cfr192.At(10_000);
        Assert.Equal(20, stretch.Dwellings.Value, 1e-6);
        Assert.True(stretch.Estimated);
        Assert.Contains(estimated.Warnings, warning => warning.Contains("estimated at 3 people"));
        Assert.Equal((25, false), (mapped.Dwellings, mapped.Estimated));
    }

    [Theory]
    [InlineData(0, null, null, 0.6)]
    [InlineData(11, null, null, 0.5)]
    [InlineData(0, "cased", "yes", 0.72)]
    [InlineData(0, "surface", "gravel", 0.6)]
    [InlineData(11, "surface", "gravel", 0.6)]
    public void An_uncased_crossing_caps_the_design_factor(int homes, string? column, string? value, double expected)
    {
        var attributes = column is null ? Attributes.None : new("roads", new Dictionary<string, object> { [column] = value });
        var road = new Road("Lane", "minor", Made.Wkt("LINESTRING (10500 -500, 10500 500)"), null) { Attributes = attributes };

        var classes = (Line() with { Dwellings = Row(homes), Roads = [road] }).Classified().Classes;

        Assert.Equal(expected, classes.Cfr192.At(10_514).DesignFactor);
        Assert.Equal(expected, classes.AsmeB318.At(10_486).DesignFactor);
        Assert.Equal(0.9144, classes.Cfr192.At(10_500).MinCoverM);
        Assert.Equal(homes == 0 ? 0.72 : 0.6, classes.Cfr192.At(10_516).DesignFactor);
    }

    [Fact]
    public void Parallel_roads_railways_and_fittings_cap_it_too()
    {
        var rail = new MapFeature("Main line", Made.Wkt("LINESTRING (3000 -50, 3000 50)"),
            new("crossings", new Dictionary<string, object> { ["kind"] = "rail" }));
        var data = Line() with
        {
            Roads = [new("Lane", "minor", Made.Wkt("LINESTRING (1000 10, 2000 10)"), null)],
            OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>> { [LayerRole.Crossings] = [rail] },
        };

        var classes = data.With(new ClassificationSettings
        {
            Fittings = [new() { Kind = FittingKind.Station, FromM = 4000, ToM = 4100 },
                new() { Kind = FittingKind.Assembly, FromM = 5000, ToM = 5010 }],
        }).Classified().Classes.Cfr192;

        Assert.Equal(
            [("road alongside", 0.6), ("rail crossing", 0.6), ("station", 0.5), ("fabricated assembly", 0.6)],
            classes.Where(stretch => stretch.CappedBy is not null).Select(stretch => (stretch.CappedBy, stretch.DesignFactor.Value)));
        Spans(5000 - 4.572, 5010 + 4.572, classes.At(5005));
    }
}
