using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Looks, in a layer's own coordinates, for swapped axes, strays and the wrong system.</summary>
internal static class Positions
{
    private const int SampleSize = 201;
    private const double MetresPerDegree = 111_000;
    private const double NearM = 50_000;
    private const double StrayM = 500_000;

    /// <summary>The median position, which a few bad rows cannot move.</summary>
    public static (double X, double Y) Middle(Layer layer) =>
        Sample(layer) is var sample
            ? (Median(Array.ConvertAll(sample, point => point.X)), Median(Array.ConvertAll(sample, point => point.Y)))
            : default;

    /// <summary>Positions spread through the layer.</summary>
    public static Coordinate[] Sample(Layer layer)
    {
        var sample = new Coordinate[Math.Min(layer.Count, SampleSize)];
        for (var index = 0; index < sample.Length; index++)
        {
            sample[index] = At(layer, (int)((long)index * layer.Count / sample.Length));
        }

        return sample;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Envelope Extent(Layer layer)
    {
        var (x, y) = (layer.Dwellings.X, layer.Dwellings.Y);
        var (west, east, south, north) = (double.MaxValue, double.MinValue, double.MaxValue, double.MinValue);
        for (var index = 0; index < x.Length; index++)
        {
            (west, east) = (x[index] < west ? x[index] : west, x[index] > east ? x[index] : east);
            (south, north) = (y[index] < south ? y[index] : south, y[index] > north ? y[index] : north);
        }

        var box = x.Length > 0 ? new Envelope(west, east, south, north) : new Envelope();
        layer.Features.ForEach(feature => box.ExpandToInclude(feature.Shape.EnvelopeInternal));
        return box;
    }

    public static void Swap(Layer layer, IEnumerable<int> indexes)
    {
        var dwellings = layer.Dwellings;
        foreach (var index in indexes)
        {
            if (dwellings.Count == 0)
            {
                layer.Features[index] =
                    layer.Features[index] with { Shape = ShapeBuilder.Flatten(layer.Features[index].Shape, swap: true)! };
                continue;
            }

            (dwellings.X[index], dwellings.Y[index]) = (dwellings.Y[index], dwellings.X[index]);
            dwellings.Footprints?[index] = ShapeBuilder.Flatten(dwellings.Footprints[index], swap: true);
        }
    }

    /// <summary>
    /// Swaps the axes of features that lie far from the rest but would lie among them if swapped, and names other strays.
    /// A stray loses its people, and stretches the area that the data is taken to cover.
    /// </summary>
    public static void MendStrays(Layer layer, CoordinateSystem system)
    {
        var (x, y) = Middle(layer);
        double Away(double px, double py) => Math.Max(Math.Abs(px - x), Math.Abs(py - y));
        var far = Math.Max(StrayM / MetresPerUnit(system), 20 * Median(Array.ConvertAll(Sample(layer), point => Away(point.X, point.Y))));
        if (layer.Count < 3 || (Extent(layer) is var box && Math.Max(Away(box.MinX, box.MinY), Away(box.MaxX, box.MaxY)) <= far))
        {
            return;
        }

        var strays = Enumerable.Range(0, layer.Count).Where(index => At(layer, index) is var point && Away(point.X, point.Y) > far)
            .ToLookup(index => At(layer, index) is var point && Away(point.Y, point.X) < far / 4);
        string Some(bool swapped) =>
            $"{Figures.Count(strays[swapped].Count(), "feature")} far from the rest, such as {Describe(layer, strays[swapped].First())}";
        if (strays.Contains(true))
        {
            layer.Request.Warn(NoticeCode.DoubtfulPosition, $"x and y were exchanged for {Some(true)}, which puts them among the others.");
            Swap(layer, strays[true]);
        }

        if (strays.Contains(false))
        {
            layer.Request.Warn(NoticeCode.DoubtfulPosition, $"it has {Some(false)}. Check for a mistyped position.");
        }
    }

    /// <summary>Refuses a layer that would meet the routes only with axes swapped, and warns of any other that is far from them.</summary>
    public static void CheckNear(Layer layer, IReadOnlyList<Layer> routes)
    {
        var box = Extent(layer);
        var inDegrees = !layer.System.IsGeographic && Math.Max(Math.Max(-box.MinX, box.MaxX), Math.Max(-box.MinY, box.MaxY)) <= 180;
        box.ExpandBy(NearM / MetresPerUnit(layer.System));
        bool Meets(Layer route, bool swapRoute, bool swapLayer)
        {
            var transform = CoordinateTransform.Between(route.System, layer.System);
            return route.Features.Exists(feature =>
            {
                var (extent, moved) = (feature.Shape.EnvelopeInternal, new Envelope());
                for (var corner = 0; corner < 4; corner++)
                {
                    var (x, y) = (corner < 2 ? extent.MinX : extent.MaxX, corner % 2 == 0 ? extent.MinY : extent.MaxY);
                    (x, y) = swapRoute ? transform.Apply(y, x) : transform.Apply(x, y);
                    if (double.IsFinite(x + y))
                    {
                        moved.ExpandToInclude(swapLayer ? y : x, swapLayer ? x : y);
                    }
                }

                return box.Intersects(moved);
            });
        }

        if (routes.Any(route => Meets(route, false, false)))
        {
            return;
        }

        var table = StudyDefinition.TableOf(layer.Role);
        var (own, theirs) = (routes.Any(route => Meets(route, false, true)), routes.FirstOrDefault(route => Meets(route, true, false)));
        var facts = $"read as {layer.System}, it lies over {Figures.Whole(NearM / 1000)} km from every route";
        if (own || theirs is not null)
        {
            throw layer.Request.Error($"{facts}, but would meet them with x and y exchanged. Set "
                + (own && theirs is not null
                    ? $"{table}.swap_axes or routes.swap_axes to true, for the file that has latitude or northing first."
                    : own ? $"{table}.swap_axes to true." : $"routes.swap_axes to true, for {theirs!.File}."));
        }

        layer.Request.Warn(
            NoticeCode.DoubtfulPosition,
            inDegrees
            ? throw layer.Request.Error($"{facts}, and its positions look like degrees. Give {table}.crs, such as EPSG:4326.")
            : $"{facts}, so it adds nothing. Check its coordinate system.");
    }

    public static double MetresPerUnit(CoordinateSystem system) =>
        system.IsGeographic ? MetresPerDegree : system.Projection?.MetresPerUnit ?? 1;

    private static Coordinate At(Layer layer, int index) =>
        layer.Features.Count > 0
            ? layer.Features[index].Shape.Coordinate
            : new Coordinate(layer.Dwellings.X[index], layer.Dwellings.Y[index]);

    private static string Describe(Layer layer, int index) =>
        (layer.Features.Count > 0 ? layer.Features[index].Label : "one")
            + Invariant($" at ({At(layer, index).X:0.#####}, {At(layer, index).Y:0.#####})");

    private static double Median(double[] values)
    {
        Array.Sort(values);
        return values[values.Length / 2];
    }
}
