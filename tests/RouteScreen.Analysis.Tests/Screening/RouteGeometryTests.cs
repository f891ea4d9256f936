using CsCheck;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class RouteGeometryTests
{
    [Theory]
    [InlineData("MULTILINESTRING ((1000 0, 2000 0), (3000 0, 2000 0), (1000 0, 0 0))", "LINESTRING (0 0, 1000 0, 2000 0, 3000 0)", null)]
    [InlineData("MULTILINESTRING ((2000 0, 1000 0), (0 0, 1000 0), (0 0, 1000 0), (5 5, 5 5))", "LINESTRING (2000 0, 1000 0, 0 0)", null)]
    [InlineData("MULTILINESTRING ((0 0, 1000 0), (2000 0, 1099 0))", "LINESTRING (0 0, 1000 0, 1099 0, 2000 0)", "bridged 1 gap: 99 m")]
    [InlineData(
        "MULTILINESTRING ((0 0, 1000 0), (1100 0, 2000 0))",
        "LINESTRING (0 0, 1000 0); LINESTRING (1100 0, 2000 0)",
        "a gap of 100 m at (1100, 0)")]
    [InlineData(
        "MULTILINESTRING ((0 0, 900 0), (900 0, 1200 0), (900 0, 900 800))",
        "LINESTRING (0 0, 900 0, 900 800); LINESTRING (900 0, 1200 0)",
        "a branch at (900, 0)")]
    [InlineData("LINESTRING (0 0, 0 0, 500 0, 500 500, 0 0)", "LINESTRING (0 0, 500 0, 500 500, 0 0)", null)]
    public void Fragments_are_joined_and_what_cannot_be_is_located(string drawn, string parts, string? warning)
    {
        var (routes, warnings) = RouteAssembly.Assemble([Route(drawn)], 100);

        Assert.Equal(parts, string.Join("; ", routes.Select(route => route.Line.ToLineString().AsText())));
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning, text.Text));
    }

    [Fact]
    public void Features_join_by_name_and_pieces_named_apart_warn()
    {
        var (joined, _) = RouteAssembly.Assemble([Route("LINESTRING (0 0, 900 0)", "A"), Route("LINESTRING (900 0, 2000 0)", "A")], 100);
        var (apart, warnings) = RouteAssembly.Assemble(
            [Route("LINESTRING (0 0, 900 0)", "A"), Route("LINESTRING (900 0, 2000 0)", "B")], 100);
        var (_, none) = RouteAssembly.Assemble(
            [Route("LINESTRING (0 0, 900 0)", "A"), Route("LINESTRING (0 0, 400 300, 900 0)", "B")], 100);

        Assert.Equal((2000, 2), (Assert.Single(joined).Line.LengthM, apart.Count));
        Assert.Empty(warnings);
        Assert.Contains("end to end", Assert.Single(RouteChecks.Notices(apart, [], 100)).Text);
        Assert.Empty(none);
    }

    [Fact]
    public void Twin_pipes_of_one_name_are_two_parts()
    {
        var (routes, _) = RouteAssembly.Assemble(
            [Route("LINESTRING (0 0, 9000 0)"), Route("LINESTRING (0 0, 50 20, 8950 20, 9000 0)")], 100);

        Assert.Equal([9, 9], routes.Select(route => Math.Round(route.Line.LengthM / 1000)));
    }

    [Fact]
    public void No_fragment_of_a_tangle_is_lost() => Gen.Int.ForAll(seed =>
    {
        var random = new Random(seed);
        Coordinate Node() => new(150 * random.Next(5) + 60 * random.Next(2), 150 * random.Next(5));
        var fragments = Enumerable.Range(0, 14)
            .Select(_ => Shapes.Factory.CreateLineString([Node(), Node()]))
            .DistinctBy(line => line.Normalized())
            .ToList();

        var parts = LineJoiner.Join(fragments, 100);

        Close.To(fragments.Sum(line => line.Length), parts.Sum(part => part.Line.LengthM - part.Bridges.Sum(gap => gap.Length)), 1e-9);
    }, iter: 300);

    [Fact]
    public void Distances_and_corridors_match_NetTopologySuite() => Gen.Int.ForAll(seed =>
    {
        var random = new Random(seed);
        Coordinate Anywhere() => new(random.NextDouble() * 3000, random.NextDouble() * 3000);
        var line = new Centreline([.. Enumerable.Range(0, 2 + random.Next(12)).Select(_ => Anywhere())]);
        var spine = Shapes.Factory.CreateLineString([Anywhere(), Anywhere(), Anywhere()]);
        var shape = random.Next(3) > 0 ? spine.Buffer(200, 3) : spine;
        var distanceM = random.Next(3) * 170.0;

        var within = line.Within(shape, distanceM);

        double From(double chainage) => line.PointAt(chainage) is var (x, y) ? shape.Distance(Shapes.Point(x, y)) : 0;
        Assert.Equal(shape.Distance(line.ToLineString()), line.Nearest(shape).Value.DistanceM, 1e-6);
        Assert.All(Enumerable.Range(0, 100).Select(_ => random.NextDouble() * line.LengthM),
            chainage => Assert.Equal(From(chainage) <= distanceM, within.Exists(stretch => stretch.Contains(chainage))));
        Assert.All(within.SelectMany(stretch => new[] { stretch.FromM, stretch.ToM }).Where(end => end > 0 && end < line.LengthM - 1e-6),
            end => Assert.Equal(distanceM, From(end), 1e-4));
    }, iter: 100);

    [Fact]
    public void A_window_holds_what_stands_on_both_its_ends()
    {
        var rolling = new RollingWindow(5000, 1000, [Load.At(1234.1, 1), Load.At(2234.1, 1), Load.At(3234.2, 1)]);

        Assert.Equal(2, rolling.Worst().Sum);
        Assert.Equal(
            (1234.1, 2234.1), (Math.Round(Assert.Single(rolling.Reaching(2)).FromM, 5), Math.Round(rolling.Reaching(2)[0].ToM, 5)));
        Assert.Empty(rolling.Exceeding(2));
    }

    [Fact]
    public void The_rolling_window_matches_brute_force() => Gen.Int.ForAll(seed =>
    {
        var random = new Random(seed);
        Load Anywhere(int longest)
        {
            var from = random.Next(250);
            return new Load(from, from + random.Next(longest), 1 + random.Next(5));
        }

        Load[] whole = [.. Enumerable.Range(0, 12).Select(_ => Anywhere(3))];
        Load[] spread = [.. Enumerable.Range(0, 5).Select(_ => Anywhere(50)).Where(load => load.ToM > load.FromM)];
        var rolling = new RollingWindow(300, 40, whole, spread);

        var sums = Enumerable.Range(0, 2601).Select(i => i / 10.0).Select(start => (Start: start, Sum:
            whole.Where(load => load.ToM >= start && load.FromM <= start + 40).Sum(load => load.Amount)
            + spread.Sum(load => load.Amount * Math.Max(0, Math.Min(load.ToM, start + 40) - Math.Max(load.FromM, start))
                / (load.ToM - load.FromM)))).ToList();

        var limit = 0.777 * sums.Max(window => window.Sum);
        var expected = Interval.Merge(
            sums.Where(window => window.Sum >= limit).Select(window => new Interval(window.Start, window.Start + 40)), 0.25);
        Close.To(sums.Max(window => window.Sum), rolling.Worst().Sum, 1e-9);
        Assert.Equal(
            expected,
            Interval.Merge(rolling.Reaching(limit), 0.25),
            (a, b) => Math.Abs(a.FromM - b.FromM) < 0.11 && Math.Abs(a.ToM - b.ToM) < 0.11);
    }, iter: 100);
}
