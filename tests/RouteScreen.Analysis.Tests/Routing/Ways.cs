using RouteScreen.Analysis.Routing;
using RouteScreen.Geometry;
using RouteScreen.Hazards;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Routing;

/// <summary>Land for a journey of 10 km east along y = 0.</summary>
internal static class Ways
{
    public static RoutingSettings Journey { get; } = new() { Start = "0,0", End = "10000,0", Count = 1 };

    public static StudyData Open { get; } = Empty with { Routes = [] };

    public static PipeSettings Pipe { get; } =
        new() { Substance = "co2-dense", DiameterMm = 610, WallMm = 19.1, PressureBarg = 135, Grade = "X65", CoverM = 1.2 };

    public static StudyData Plus(this StudyData data, string kind, string wkt, string name = null) => data.Plus(kind, Wkt(wkt), name);

    public static StudyData Plus(this StudyData data, string kind, Shape shape, string name = null) =>
        data.Plus(LayerRole.Land, name, shape, ("kind", kind));

    public static StudyData Plus(
        this StudyData data, LayerRole role, string name, Shape shape, params (string Name, object Value)[] values) =>
        data with
        {
            OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>>(data.OtherLayers)
            {
                [role] =
                    [.. data.Layer(role), new MapFeature(name, shape, new Attributes("land.geojson, feature 1", values.ToDictionary()))],
            },
        };

    public static StudyData With(this StudyData data, params LandRuleSettings[] rules) =>
        data with { Settings = data.Settings with { LandRules = rules } };

    public static StudyData With(this StudyData data, PriceSettings prices) =>
        data with { Settings = data.Settings with { Prices = prices } };

    public static StudyData With(this StudyData data, PipeSettings pipe) => data with
    {
        Settings = data.Settings with { Pipeline = pipe },
        Routes = [.. data.Routes.Select(route => route with { Pipe = pipe })],
    };

    public static RoutingResult Find(this StudyData data, RoutingSettings routing = null) =>
        RouteFinder.Run(new Study(data with { Settings = data.Settings with { Routing = routing ?? Journey } }));

    public static List<Shape> Shapes(this RoutingResult result) => [.. result.Features.Select(route => route.Lines)];

    public sealed record Levels(Func<double, double, double?> Level) : IElevation
    {
        public double? At(double x, double y) => Level(x, y);
    }
}
