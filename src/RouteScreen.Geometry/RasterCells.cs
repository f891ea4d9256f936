using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry;

/// <summary>Finds the cells of a raster that a shape covers, in a time that follows the shape and not its box.</summary>
internal static class RasterCells
{
    /// <summary>
    /// The cells whose centres are inside a shape, or within a distance of its edges. A cell may be given more than once.
    /// </summary>
    public static List<int> Covered(this Raster raster, Shape shape, double withinM)
    {
        List<int> cells = [];
        foreach (var part in Shapes.Parts(shape))
        {
            var edges = EdgesOf(part);
            if (part is Polygon)
            {
                AddInside(raster, edges, cells);
            }

            if (withinM > 0)
            {
                edges.ForEach(edge => AddBeside(raster, edge, withinM, cells));
            }
        }

        return cells;
    }

    private static List<Segment> EdgesOf(Shape part)
    {
        IEnumerable<Shape> lines = part is Polygon polygon ? polygon.Holes.Prepend(polygon.Shell) : [part];
        List<Segment> edges = [];
        foreach (var points in lines.Select(line => line.Coordinates))
        {
            for (var i = Math.Min(1, points.Length - 1); i < points.Length; i++)
            {
                var from = points[Math.Max(0, i - 1)];
                edges.Add(new Segment(from.X, from.Y, points[i].X, points[i].Y));
            }
        }

        return edges;
    }

    /// <summary>Each row is filled between alternate places where the edges cross its centre line.</summary>
    private static void AddInside(Raster raster, List<Segment> edges, List<int> cells)
    {
        List<(int Row, double X)> crossings = [];
        foreach (var edge in edges)
        {
            var last = raster.CellOf(0, Math.Max(edge.Y0, edge.Y1)).Row;
            for (var row = raster.CellOf(0, Math.Min(edge.Y0, edge.Y1)).Row; row <= last; row++)
            {
                var y = raster.YOf(row);
                if (edge.Y0 <= y != edge.Y1 <= y)
                {
                    crossings.Add((row, edge.At((y - edge.Y0) / (edge.Y1 - edge.Y0)).X));
                }
            }
        }

        crossings.Sort();
        for (var i = 0; i + 1 < crossings.Count; i += 2)
        {
            var (row, westX) = crossings[i];
            var eastX = crossings[i + 1].X;
            for (var column = raster.CellOf(westX, 0).Column; column < raster.Columns && raster.XOf(column) < eastX; column++)
            {
                if (raster.XOf(column) >= westX)
                {
                    cells.Add(row * raster.Columns + column);
                }
            }
        }
    }

    /// <summary>A long edge is taken in pieces, since its box would hold mostly cells that are far from it.</summary>
    private static void AddBeside(Raster raster, Segment edge, double withinM, List<int> cells)
    {
        var pieces = 1 + (int)(edge.Length / (2 * Math.Max(withinM, raster.CellM)));
        for (var piece = 0; piece < pieces; piece++)
        {
            var (x0, y0) = edge.At((double)piece / pieces);
            var (x1, y1) = edge.At((piece + 1.0) / pieces);
            var box = Box.Of(new Segment(x0, y0, x1, y1)).Grown(withinM);
            var first = raster.CellOf(box.West, box.South);
            var last = raster.CellOf(box.East, box.North);
            for (var row = first.Row; row <= last.Row; row++)
            {
                for (var column = first.Column; column <= last.Column; column++)
                {
                    if (edge.DistanceSquared(raster.XOf(column), raster.YOf(row), out _) <= withinM * withinM)
                    {
                        cells.Add(row * raster.Columns + column);
                    }
                }
            }
        }
    }
}
