using System.Runtime.CompilerServices;

namespace RouteScreen.Geometry;

/// <summary>Values at the centres of square cells, row by row from the south-west, read and written bilinearly.</summary>
internal sealed class Raster
{
    private readonly double _perMetre;

    public Raster(Box bounds, double cellM)
    {
        (WestM, SouthM, CellM, _perMetre) = (bounds.West - cellM / 2, bounds.South - cellM / 2, cellM, 1 / cellM);
        (Columns, Rows) = ((int)(bounds.Width / cellM) + 2, (int)(bounds.Height / cellM) + 2);
        Values = new float[Columns * Rows];
    }

    /// <summary>From the outer corner of its south-western cell.</summary>
    public Raster(double westM, double southM, double cellM, int columns, float[] values)
    {
        WestM = westM;
        SouthM = southM;
        CellM = cellM;
        _perMetre = 1 / cellM;
        Columns = columns;
        Rows = values.Length / columns;
        Values = values;
    }

    public double WestM { get; }

    public double SouthM { get; }

    public double CellM { get; }

    public int Columns { get; }

    public int Rows { get; }

    public float[] Values { get; }

    public Box Bounds => new(WestM, SouthM, WestM + Columns * CellM, SouthM + Rows * CellM);

    public double XOf(int column) => WestM + (column + 0.5) * CellM;

    public double YOf(int row) => SouthM + (row + 0.5) * CellM;

    /// <summary>The cell that holds a point, or the nearest to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Column, int Row) CellOf(double x, double y) =>
        (Math.Clamp((int)((x - WestM) * _perMetre), 0, Columns - 1), Math.Clamp((int)((y - SouthM) * _perMetre), 0, Rows - 1));

    /// <summary>The place in <see cref="Values"/> of the cell that holds a point, or of the nearest to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(double x, double y)
    {
        var (column, row) = CellOf(x, y);
        return row * Columns + column;
    }

    public float InCell(double x, double y) => Values[IndexOf(x, y)];

    /// <summary>Adds a raster of the same cells to this one, and returns this one.</summary>
    public Raster Add(Raster other)
    {
        for (var i = 0; i < Values.Length; i++)
        {
            Values[i] += other.Values[i];
        }

        return this;
    }

    /// <summary>Multiplies this raster by one of the same cells.</summary>
    public void Multiply(Raster other)
    {
        for (var i = 0; i < Values.Length; i++)
        {
            Values[i] *= other.Values[i];
        }
    }

    /// <summary>A copy of some of its cells.</summary>
    public Raster Part(int firstColumn, int firstRow, int columns, int rows)
    {
        var kept = new float[columns * rows];
        for (var row = 0; row < rows; row++)
        {
            Array.Copy(Values, (firstRow + row) * Columns + firstColumn, kept, row * columns, columns);
        }

        return new Raster(WestM + firstColumn * CellM, SouthM + firstRow * CellM, CellM, columns, kept);
    }

    /// <summary>Beyond the edge, the value at the edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double x, double y)
    {
        var u = double.MinNative(double.MaxNative((x - WestM) * _perMetre - 0.5, 0), Columns - 1.000001);
        var v = double.MinNative(double.MaxNative((y - SouthM) * _perMetre - 0.5, 0), Rows - 1.000001);
        int column = (int)u, row = (int)v, i = row * Columns + column;
        double south = Values[i] + (u - column) * (Values[i + 1] - Values[i]);
        double north = Values[i + Columns] + (u - column) * (Values[i + Columns + 1] - Values[i + Columns]);
        return south + (v - row) * (north - south);
    }

    /// <summary>
    /// Shares an amount among the four cells round a point, which keeps its centre of mass. A point off the raster is dropped.
    /// </summary>
    public void Deposit(double x, double y, double amount)
    {
        double u = (x - WestM) * _perMetre - 0.5, v = (y - SouthM) * _perMetre - 0.5;
        if (u >= 0 && v >= 0 && u < Columns - 1 && v < Rows - 1)
        {
            int column = (int)u, row = (int)v, i = row * Columns + column;
            double east = u - column, north = v - row;
            Values[i] += (float)(amount * (1 - east) * (1 - north));
            Values[i + 1] += (float)(amount * east * (1 - north));
            Values[i + Columns] += (float)(amount * (1 - east) * north);
            Values[i + Columns + 1] += (float)(amount * east * north);
        }
    }
}
