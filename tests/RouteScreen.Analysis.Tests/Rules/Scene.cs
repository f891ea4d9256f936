using System.Collections.Immutable;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis.Tests.Rules;

internal sealed record Home(double X, double Y, float Units = float.NaN, float Storeys = float.NaN);

/// <summary>A patch of invented country with one pipeline through it, as plain data that can be changed and made simpler.</summary>
/// <param name="Seed">For whatever else a test wants to choose at random. It stays the same as the scene shrinks.</param>
/// <param name="Pipe">The pipe.</param>
/// <param name="Line">The route's vertices.</param>
internal sealed record Scene(int Seed, PipeSettings Pipe, ImmutableList<Coordinate> Line)
{
    // The consequences of each pipe are worked out once for all scenes.
    private static readonly ConsequenceSettings Consequence = new();
    private static readonly BuiltInRisk BuiltIn = new(Consequence);

    /// <summary>The distance over which the fluid's risk falls away.</summary>
    public double ScaleM => Pipe.Fluid switch { Fluid.Co2Dense => 400, Fluid.NaturalGas => 120, _ => 25 };

    /// <summary>From this vertex on, the pipe has a smaller diameter. 0 for none.</summary>
    public int ReducedFrom { get; init; }

    public ImmutableList<Shape> Spurs { get; init; } = [];

    public ImmutableList<Home> Homes { get; init; } = [];

    public ImmutableList<Zone> Towns { get; init; } = [];

    public ImmutableList<Zone> Census { get; init; } = [];

    public ImmutableList<Site> Sites { get; init; } = [];

    public ImmutableList<Road> Roads { get; init; } = [];

    public int Features => Spurs.Count + Homes.Count + Towns.Count + Census.Count + Sites.Count + Roads.Count;

    public StudyData Data => new()
    {
        Settings = new StudySettings { Pipeline = Pipe, Consequence = Consequence, Qra = new() { Sensitivity = false, Measures = [] } },
        Routes = [.. Parts(), .. Spurs.Select(spur => new RouteFeature("Route", spur, Pipe))],
        Coverage = Made.Rectangle(-20_000, -20_000, 40_000, 40_000),
        Areas = Towns,
        Census = Census,
        Sites = Sites,
        Roads = Roads,
        Dwellings = new Dwellings([.. Homes.Select(home => home.X)], [.. Homes.Select(home => home.Y)])
        {
            Units = [.. Homes.Select(home => home.Units)],
            Storeys = [.. Homes.Select(home => home.Storeys)],
        },
    };

    public static PreparedStudy Prepare(StudyData data) =>
        new(new Study(data), ReferenceEquals(data.Settings.Consequence, Consequence) ? BuiltIn : null);

    public static ScreeningResult Screen(StudyData data) => Screener.Run(Prepare(data), null, null, default);

    public static Shape LineThrough(IEnumerable<Coordinate> points) => Shapes.Factory.CreateLineString([.. points]);

    public IEnumerable<Scene> Simpler() =>
    [
        .. Fewer(Homes).Select(homes => this with { Homes = homes }),
        .. Fewer(Towns).Select(towns => this with { Towns = towns }),
        .. Fewer(Census).Select(zones => this with { Census = zones }),
        .. Fewer(Sites).Select(sites => this with { Sites = sites }),
        .. Fewer(Roads).Select(roads => this with { Roads = roads }),
        .. Fewer(Spurs).Select(spurs => this with { Spurs = spurs }),
        .. ReducedFrom > 0 ? [this with { ReducedFrom = 0 }] : Array.Empty<Scene>(),
        .. Enumerable.Range(1, Line.Count - 2).Select(bend => this with { Line = Line.RemoveAt(bend), ReducedFrom = 0 }),
    ];

    public override string ToString() => string.Join('\n',
    [
        Invariant($"seed {Seed}, {Pipe.Substance}, {LineThrough(Line)}, reduced from vertex {ReducedFrom}"),
        .. Spurs.Select(spur => $"spur {spur}"),
        .. Homes.Select(home => Invariant($"home ({home.X}, {home.Y}), {home.Units} units, {home.Storeys} storeys")),
        .. Towns.Select(town => Invariant($"town of {town.People}: {town.Outline}")),
        .. Census.Select(zone => Invariant($"zone of {zone.People}: {zone.Outline}")),
        .. Sites.Select(site =>
            Invariant($"{site.Kind} {site.Name} of {site.People} × {site.Presence} {site.Attributes.Text("open_hours")}: {site.Shape}")),
        .. Roads.Select(road => Invariant($"{road.Class} {road.Name} with {road.DailyFlow}: {road.Lines}")),
    ]);

    /// <summary>Without all of them, then each half, then each one.</summary>
    private static IEnumerable<ImmutableList<T>> Fewer<T>(ImmutableList<T> items)
    {
        for (var size = items.Count; size > 0; size /= 2)
        {
            for (var first = 0; first + size <= items.Count; first += size)
            {
                yield return items.RemoveRange(first, size);
            }
        }
    }

    private RouteFeature[] Parts() => ReducedFrom == 0
        ? [new("Route", LineThrough(Line), Pipe)]
        :
        [
            new("Route", LineThrough(Line.Take(ReducedFrom + 1)), Pipe),
            new("Route", LineThrough(Line.Skip(ReducedFrom)), Pipe with { DiameterMm = Math.Round(0.8 * Pipe.DiameterMm.Value) }),
        ];
}
