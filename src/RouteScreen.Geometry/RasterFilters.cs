namespace RouteScreen.Geometry;

/// <summary>Changes each cell of a raster by what lies round it.</summary>
internal static class RasterFilters
{
    /// <summary>Steps of a king and a knight measure a distance as at most this many times its length, and never short.</summary>
    public const double SpreadError = 1.03;

    private static readonly (int Column, int Row)[] Steps = [(-1, 0), (-1, -1), (0, -1), (1, -1), (-2, -1), (2, -1), (-1, -2), (1, -2)];

    /// <summary>Each value, a distance, spreads outward less the distance gone. The two outermost cells pass nothing on.</summary>
    public static void Spread(this Raster raster)
    {
        Sweep(raster, 1);
        Sweep(raster, -1);
    }

    /// <summary>Gives each cell the mean of a square that reaches so many cells each way. Beyond the edge is the edge's value.</summary>
    public static void Smooth(this Raster raster, int reach)
    {
        var acrossRows = MeansAcrossRows(raster, reach);
        var width = 2 * reach + 1;
        var sums = new double[raster.Columns];
        for (var row = -width; row < raster.Rows; row++)
        {
            var entering = Math.Clamp(row + reach, 0, raster.Rows - 1) * raster.Columns;
            var leaving = Math.Max(row - reach - 1, 0) * raster.Columns;
            for (var column = 0; column < sums.Length; column++)
            {
                sums[column] += acrossRows[entering + column];
                if (row >= 0)
                {
                    sums[column] -= acrossRows[leaving + column];
                    raster.Values[row * raster.Columns + column] = (float)(sums[column] / width);
                }
            }
        }
    }

    private static float[] MeansAcrossRows(Raster raster, int reach)
    {
        var width = 2 * reach + 1;
        var means = new float[raster.Values.Length];
        for (var start = 0; start < means.Length; start += raster.Columns)
        {
            var row = raster.Values.AsSpan(start, raster.Columns);
            var sum = 0.0;
            for (var column = -width; column < row.Length; column++)
            {
                sum += row[Math.Clamp(column + reach, 0, row.Length - 1)];
                if (column >= 0)
                {
                    sum -= row[Math.Max(column - reach - 1, 0)];
                    means[start + column] = (float)(sum / width);
                }
            }
        }

        return means;
    }

    /// <summary>
    /// Each cell passes its value on to those that the sweep has yet to reach, so the many that hold nothing cost little.
    /// </summary>
    private static void Sweep(Raster raster, int direction)
    {
        var values = raster.Values;
        var steps = Array.ConvertAll(Steps, step => (
            Offset: -direction * (step.Row * raster.Columns + step.Column),
            LengthM: (float)(double.Hypot(step.Column, step.Row) * raster.CellM)));
        for (var row = 2; row < raster.Rows - 2; row++)
        {
            for (var column = 2; column < raster.Columns - 2; column++)
            {
                var i = direction > 0 ? row * raster.Columns + column : values.Length - 1 - (row * raster.Columns + column);
                if (values[i] > raster.CellM)
                {
                    foreach (var (offset, lengthM) in steps)
                    {
                        values[i + offset] = float.MaxNative(values[i + offset], values[i] - lengthM);
                    }
                }
            }
        }
    }
}
