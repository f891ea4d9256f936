using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting;

/// <summary>The map layers that a cloud and an emergency planning zone share.</summary>
internal static class GasLayers
{
    public const double BandFill = 0.62;

    private static readonly string[] ArrivalColours = ["#3B0F70", "#3E4A9E", "#2C7FB8", "#41B6C4", "#8ED3B5", "#CDEBB0", "#F1F5B8"];

    public static List<GasContour> ContoursOf(MapData map, GasMeasure measure) =>
        [.. map.Cloud?.Contours.Where(contour => contour.Measure == measure) ?? []];

    /// <summary>Each contour without the next, which lies inside it, so that no colour is seen through another.</summary>
    public static IEnumerable<GasContour> Bands(IReadOnlyList<GasContour> outermostFirst) => outermostFirst.Select((contour, i) =>
        i + 1 < outermostFirst.Count && outermostFirst[i + 1].Route == contour.Route
            ? contour with { Region = Without(contour.Region, outermostFirst[i + 1].Region) }
            : contour);

    /// <summary>"4%".</summary>
    public static string Percent(double percent) => Invariant($"{percent:0.##}%");

    public static MapLayer Arrivals(string title, IReadOnlyList<GasContour> contours)
    {
        var symbols = contours.Select(contour => contour.Level).Distinct().Order().Select((timeS, step) => (
            (object)timeS,
            new Symbol(Invariant($"Within {timeS / 60:N0} min"), ArrivalColours[Math.Min(step, ArrivalColours.Length - 1)])
            {
                Width = 0,
                Fill = BandFill,
            }));
        return new MapLayer(
            Bands([.. contours.Reverse()]).Tabulate("arrival", title)
                .Column("route", "Route", band => band.Route)
                .Column("within_s", "Within (s)", band => band.Level, "N0")
                .Layer(band => band.Region),
            LayerStyle.Categories("within_s", [.. symbols]));
    }

    public static MapLayer Places(IEnumerable<(string? Route, ExposedPlace Place)> places, string harm)
    {
        var inhabited = places.Where(row => row.Place.Kind is not (CloudPlaceKind.Road or CloudPlaceKind.Scattered));
        var style = LayerStyle.Categories(
            "inside",
            (false, new Symbol($"Has under {harm}", Palette.White) { Size = 5, Casing = Palette.Ink }),
            (true, new Symbol($"Has {harm} or more", Palette.Ink) { Size = 6.5 }));
        return new MapLayer(
            PlaceTables.Whole(inhabited, "Places reached")
                .Column("label", "Label", row => row.Place.Kind is CloudPlaceKind.Area or CloudPlaceKind.Site ? row.Place.Name : null)
                .Column("inside", $"Has {harm}", row => row.Place.HarmArrivalS is not null)
                .Layer(row => Shapes.Point(row.Place.X, row.Place.Y)),
            style with { LabelColumn = "label" });
    }

    /// <summary>For map files, which have findings whatever the job: here, each place that the cloud reaches.</summary>
    public static MapLayer Findings(IEnumerable<(string? Route, ExposedPlace Place)> places, string harm)
    {
        ShownFinding Finding(string? route, ExposedPlace place) => new(
            place.Kind.ToString(),
            place.Name,
            PlaceTables.Harm(place, harm),
            PlaceTables.ToneOf(place),
            Invariant($"CO2 arrives after {Figures.Duration(place.ArrivalS)}, and peaks at {place.PeakPercent:0.0}%."),
            () => Shapes.Point(place.X, place.Y))
        {
            Route = route,
        };

        return PointLayers.Findings(Later.List(() => places.Select(row => Finding(row.Route, row.Place))));
    }

    public static string RoadsTitle(string harm) => $"Road that has {harm}";

    public static MapLayer Roads(MapData map, string harm) => new(
        (map.Cloud?.Roads ?? []).Tabulate("roads_inside", RoadsTitle(harm))
            .Column("route", "Route", road => road.Route)
            .Column("name", "Road", road => road.Name)
            .Layer(road => road.Lines),
        LayerStyle.Single(new Symbol(RoadsTitle(harm), Palette.Blue) { Width = 1.6, Casing = Palette.White }));

    /// <summary>Saving rounds the vertices, which can make a narrow neck touch itself.</summary>
    private static Shape Without(Shape outer, Shape inner)
    {
        var band = OverlayNGRobust.Overlay(GeometryFixer.Fix(outer), GeometryFixer.Fix(inner), OverlayNG.DIFFERENCE);
        return Shapes.Factory.CreateMultiPolygon([.. Shapes.Parts(band).OfType<NetTopologySuite.Geometries.Polygon>()]);
    }
}
