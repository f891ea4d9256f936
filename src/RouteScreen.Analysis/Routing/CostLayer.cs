using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// The study's <c>costs</c> layer. A feature's <c>factor</c> multiplies the length laid inside it, or within <c>width_m</c> / 2 of it
/// if it is a line; where features overlap, the dearest and the cheapest both apply. Its <c>crossing_m</c> is added for each crossing.
/// </summary>
internal static class CostLayer
{
    private const double CorridorM = 200;

    public static double? CrossingM(MapFeature feature) => Read(feature, "crossing_m", least: 0);

    /// <summary>Null if no feature has a factor.</summary>
    public static Raster? Factors(PreparedStudy study, Box bounds, double cellM)
    {
        var features = study.Data.Layer(LayerRole.Costs);
        if (features.FirstOrDefault(feature => Read(feature, "factor", 0.01) is null && CrossingM(feature) is null) is { } idle)
        {
            throw new InputException($"{idle.Attributes.Origin}: "
                + "a cost feature needs a factor (a multiple of its length) or a crossing_m (a length for each crossing). "
                + "Add the column, or a constant such as factor = 3 in the study's [[costs]] table.");
        }

        var priced = features.Where(feature => Read(feature, "factor", 0.01) is not null).ToList();
        if (priced.Count == 0)
        {
            return null;
        }

        Raster dearest = new(bounds, cellM), cheapest = new(bounds, cellM);
        Array.Fill(dearest.Values, 1);
        Array.Fill(cheapest.Values, 1);
        foreach (var feature in priced)
        {
            var (factor, shape) = ((float)(Read(feature, "factor", 0.01) ?? 1), new IndexedShape(feature.Shape));

            // Anything narrower than a cell is widened to one, so that it cannot fall between samples.
            var withinM = Math.Max(cellM / 2, feature.Shape.Area > 0 ? 0 : (Read(feature, "width_m", 0) ?? CorridorM) / 2);
            var box = shape.Bounds.Grown(withinM);
            var (first, last) = (dearest.CellOf(box.West, box.South), dearest.CellOf(box.East, box.North));
            for (var row = first.Row; row <= last.Row; row++)
            {
                for (var column = first.Column; column <= last.Column; column++)
                {
                    var (x, y, i) = (dearest.XOf(column), dearest.YOf(row), row * dearest.Columns + column);
                    if (shape.Contains(x, y) || shape.Edges.Nearest(x, y, withinM) is not null)
                    {
                        dearest.Values[i] = Math.Max(dearest.Values[i], factor);
                        cheapest.Values[i] = Math.Min(cheapest.Values[i], factor);
                    }
                }
            }
        }

        for (var i = 0; i < dearest.Values.Length; i++)
        {
            dearest.Values[i] *= cheapest.Values[i];
        }

        return dearest;
    }

    private static double? Read(MapFeature feature, string column, double least) =>
        feature.Attributes.Number(column) is var value && value < least
            ? throw new InputException(Invariant($"{feature.Attributes.Origin}: {column} is {value}. It must be at least {least}."))
            : value;
}
