using System.Collections.Immutable;
using System.Globalization;
using CsCheck;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Tests.Rules;

/// <summary>Makes random scenes: bends, ends, spurs, flats inside towns, census zones, long and split sites, roads at any angle.</summary>
internal sealed class Country(Scene scene, Random random)
{
    private static readonly PipeSettings[] Pipes =
    [
        new() { Substance = "co2-dense", DiameterMm = 324, WallMm = 14.3, PressureBarg = 135, Grade = "X65", CoverM = 1.2 },
        new() { Substance = "natural-gas", DiameterMm = 610, WallMm = 9.5, PressureBarg = 60, Grade = "X65", CoverM = 1.1 },
        new() { Substance = "gasoline", DiameterMm = 324, WallMm = 7.1, PressureBarg = 70, Grade = "X52", FlowM3H = 500 },
    ];

    private readonly Centreline _line = new(scene.Line);

    /// <summary>Checks a rule on a few scenes, or on as many as ROUTESCREEN_SCENES asks for.</summary>
    public static void Check(Action<Scene> rule, int scenes)
    {
        var asked = Environment.GetEnvironmentVariable("ROUTESCREEN_SCENES");
        Gen.Int.Uniform.Select(Make)
            .ForAll(each => each.Simpler(), rule, asked is null ? scenes : int.Parse(asked, CultureInfo.InvariantCulture));
    }

    /// <summary>For a test's own choices, which must not change as the scene shrinks.</summary>
    public static Country Of(Scene scene) => new(scene, new Random(~scene.Seed));

    public double Between(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 2);

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>A place near the route, sometimes beyond its ends.</summary>
    public Coordinate Near(double scales = 2.5)
    {
        var (x, y) = _line.PointAt(Between(-0.1, 1.1) * _line.LengthM);
        return Step(new Coordinate(x, y), Between(0, 360), Between(0.05, scales) * scene.ScaleM);
    }

    public Shape Block(Coordinate corner, double widestM) =>
        Made.Rectangle(corner.X, corner.Y, Math.Round(Between(20, widestM)), Math.Round(Between(20, widestM)));

    public IEnumerable<Home> Hamlet()
    {
        var centre = Near();
        return Several(random.Next(1, 45), () => Step(centre, Between(0, 360), Between(0, 80))).Select(at => new Home(at.X, at.Y));
    }

    public Site Site()
    {
        var at = Near();
        var shape = random.Next(4) switch
        {
            0 => Shapes.Point(at.X, at.Y),
            1 => Block(at, 150),
            2 => Made.Rectangle(at.X, at.Y, Math.Round(Between(600, 1500)), 30),
            _ => Block(at, 60).Union(Block(Near(), 150)),
        };
        var hours = OneOf(null, null, "8-16", "22-6");
        return new Site(OneOf(null, Invariant($"Site {random.Next()}")), OneOf("school", "caravan_park", "shop"), shape, null)
        {
            People = OneOf<double?>(null, 10, 60, 400),
            Presence = hours is null ? OneOf<double?>(null, null, 0.3) : null,
            Attributes = hours is null ? Attributes.None : new("sites", new Dictionary<string, object> { ["open_hours"] = hours }),
        };
    }

    public Road Road()
    {
        var at = Near(2);
        var heading = Between(0, 360);
        var points = new[] { Step(at, heading, Between(20, 1200)), at, Step(at, heading + OneOf(180, 180, 90, 140), Between(20, 1200)) };
        var (kind, flow) =
            OneOf<(string, double?)>(("minor", null), ("secondary", 4000), ("primary", 15_000), ("primary", null), ("motorway", 60_000));
        return new Road(OneOf(null, Invariant($"Road {random.Next()}")), kind, Scene.LineThrough(points), flow);
    }

    private static Scene Make(int seed)
    {
        var random = new Random(seed);
        List<Coordinate> line = [new(0, 0)];
        var heading = 360 * random.NextDouble();
        for (var leg = random.Next(1, 5); leg > 0; leg--)
        {
            line.Add(Step(line[^1], heading, 400 + 900 * random.NextDouble()));
            heading += 200 * random.NextDouble() - 100;
        }

        var bare = new Scene(seed, Pipes[random.Next(Pipes.Length)], [.. line])
        {
            ReducedFrom = random.Next(3) == 0 ? random.Next(line.Count - 1) : 0,
        };
        return new Country(bare, random).Filled();
    }

    private static Coordinate Step(Coordinate from, double headingDeg, double lengthM) => new(
        Math.Round(from.X + lengthM * Math.Cos(double.DegreesToRadians(headingDeg))),
        Math.Round(from.Y + lengthM * Math.Sin(double.DegreesToRadians(headingDeg))));

    private static ImmutableList<T> Several<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private Scene Filled()
    {
        var towns = Several(random.Next(3), () => new Zone(null, Block(Near(3), 500), OneOf<double?>(null, 40, 300, 2500)));
        var flats = towns.Where(_ => random.Next(2) == 0).Select(town => town.Outline.EnvelopeInternal)
            .Select(box => new Home(box.MinX + 5, box.MinY + 5, OneOf(float.NaN, 12), OneOf(float.NaN, 8)));
        var corner = Near();
        var (x, y) = _line.PointAt(Between(0.3, 0.7) * _line.LengthM);
        return scene with
        {
            Towns = towns,
            Homes = [.. Several(random.Next(3), Hamlet).SelectMany(hamlet => hamlet), .. flats],
            Census = random.Next(3) > 0
                ? []
                : [.. Enumerable.Range(0, 4).Select(i => new Zone(
                    null, Made.Rectangle(corner.X + i % 2 * 700 - 700, corner.Y + i / 2 * 700 - 700, 700, 700), OneOf(0, 20, 90, 400)))],
            Sites = Several(random.Next(3), Site),
            Roads = Several(random.Next(3), Road),
            Spurs = random.Next(6) > 0
                ? []
                : [Scene.LineThrough([Step(new(x, y), 0, 0), Step(new(x, y), Between(0, 360), Between(300, 700))])],
        };
    }
}
