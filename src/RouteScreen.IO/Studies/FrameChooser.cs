using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO;

/// <summary>
/// Chooses the frame that a study is measured in, from its routes and the ends of a route to be found, else its other layers.
/// </summary>
internal static class FrameChooser
{
    /// <summary>How far from a route people are measured, near enough.</summary>
    private const double MarginM = 3000;

    public static MeasuringFrame Choose(IReadOnlyList<Layer> layers, StudySettings settings)
    {
        var routes = layers.Where(layer => layer.Role == LayerRole.Routes).ToList();
        var ends = Ends(settings, withRupture: routes.Count == 0);
        var endSystem = ends.Count == 0 ? null : SystemOfEnds(settings);
        var first = routes.Concat(layers).FirstOrDefault();
        if ((first?.System ?? endSystem) is not { } own)
        {
            return MeasuringFrame.Plane;
        }

        var points = routes.SelectMany(layer => Moved(layer.Features.SelectMany(route => route.Shape.Coordinates), layer.System, own))
            .Concat(Moved(ends, endSystem ?? own, own).Where(end => double.IsFinite(own.ToLongitudeLatitude(end.X, end.Y).Latitude)))
            .ToList();
        try
        {
            return points.Count > 0 || first is null ? Fit(points) : FitAround(first);
        }
        catch (InputException error) when (first is not null)
        {
            throw new InputException($"{first.File}: {error.Message}", error);
        }

        MeasuringFrame Fit(IReadOnlyCollection<Coordinate> places)
        {
            var frame = places.Count == 0
                ? MeasuringFrame.Plane
                : MeasuringFrame.Choose(own, places, settings.Input.MaxScaleError, MarginM);
            if (frame.System is not { IsOnEarth: true, Epsg: null } || frame.System == own || settings.Crs is null)
            {
                return frame;
            }

            // The study's own grid, where it is true enough, means more to the user than one that we fit.
            var named = LayerSystem.Parse(settings.Crs, "crs");
            List<Coordinate> moved = [.. Moved(places, own, named)];
            return moved.TrueForAll(place => double.IsFinite(place.X + place.Y) && named.Covers(place.X, place.Y))
                && MeasuringFrame.Choose(named, moved, settings.Input.MaxScaleError, MarginM) is var grid && grid.System == named
                ? grid
                : frame;
        }

        // With no route to be true along, a layer too wide for one map is no fault. The frame states its error.
        MeasuringFrame FitAround(Layer layer) =>
            MeasuringFrame.Choose(own, Array.FindAll(Positions.Sample(layer), IsPossible) is [_, ..] sample
            ? sample
            : throw new InputException($"its positions are impossible in {own}. Check its crs."), 0.5, MarginM);

        bool IsPossible(Coordinate point) => double.IsFinite(own.ToLongitudeLatitude(point.X, point.Y).Latitude);
    }

    private static IEnumerable<Coordinate> Moved(IEnumerable<Coordinate> points, CoordinateSystem from, CoordinateSystem to)
    {
        var transform = CoordinateTransform.Between(from, to);
        return transform.IsIdentity
            ? points
            : points.Select(point => transform.Apply(point.X, point.Y) is var (x, y) ? new Coordinate(x, y) : point);
    }

    public static CoordinateSystem SystemOfEnds(StudySettings settings) =>
        settings.Crs is { } crs ? LayerSystem.Parse(crs, "crs") : CoordinateSystem.Wgs84;

    /// <summary>The ends of a search, and the place of a rupture, that can be read. Each job says what is wrong with any other.</summary>
    public static List<Coordinate> Ends(StudySettings settings, bool withRupture) =>
    [
        .. from text in ((string?[])[settings.Routing.Start, settings.Routing.End, withRupture ? settings.Cloud.At : null]).OfType<string>()
           let parts = text.Split(',').Select(part => CellText.TryNumber(part, DecimalMark.Point, out var n) ? n : double.NaN).ToList()
           where parts.Count == 2 && parts.TrueForAll(double.IsFinite)
           select new Coordinate(parts[0], parts[1]),
    ];
}
