namespace RouteScreen.IO.Readers.Grids;

/// <summary>One band of a raster, row by row, with NaN where it has no data.</summary>
/// <param name="Width">Cells in a row.</param>
/// <param name="Values">The cells.</param>
/// <param name="X">The outer edge of the first column.</param>
/// <param name="Y">The outer edge of the first row.</param>
/// <param name="StepX">From one column to the next.</param>
/// <param name="StepY">From one row to the next: negative when the first is the northernmost.</param>
internal sealed record Grid(int Width, float[] Values, double X, double Y, double StepX, double StepY)
{
    public int Height => Values.Length / Width;

    public string? Crs { get; init; }

    /// <summary>Metres in a unit of height, if the values are heights.</summary>
    public double MetresPerValue { get; init; } = 1;

    public static Grid Read(SourceRequest request, Container data)
    {
        using var stream = data.OpenSeekable();
        var isTiff = (stream.ReadByte(), stream.ReadByte()) is ('I', 'I') or ('M', 'M');
        stream.Position = 0;
        var grid = isTiff ? GeoTiffReader.Read(stream, request) : AsciiGridReader.Read(request, data);
        var reach = Math.Abs(grid.X) + Math.Abs(grid.Y) + Math.Abs(grid.StepX * grid.Width) + Math.Abs(grid.StepY * grid.Height);
        return reach < Limits.Coordinate && grid.StepX != 0 && grid.StepY != 0
            ? grid with { Crs = grid.Crs ?? data.CompanionText(".prj") }
            : throw request.Error("its origin or cell size is impossible. Export it again.");
    }

    public static void CheckSize(double width, double height, SourceRequest request)
    {
        if (!(width >= 1 && height >= 1 && double.IsInteger(width) && double.IsInteger(height)))
        {
            throw request.Error("its numbers of rows and columns are missing or impossible. Export it again.");
        }

        if (width * height > Limits.GridCells)
        {
            throw Limits.Exceeded(request.File.Given, Limits.GridCells, "cells in a grid");
        }
    }

    /// <summary>Interpolated between cell centres, or the cell's own value beside a gap. NaN off the grid.</summary>
    public double At(double x, double y)
    {
        var (column, row) = ((x - X) / StepX, (y - Y) / StepY);
        if (!(column >= 0 && column <= Width && row >= 0 && row <= Height))
        {
            return double.NaN;
        }

        double Cell(double across, double down) =>
            Values[((int)Math.Clamp(down, 0, Height - 1) * Width) + (int)Math.Clamp(across, 0, Width - 1)];
        var (left, top) = (Math.Floor(column - 0.5), Math.Floor(row - 0.5));
        double Along(double down) => double.Lerp(Cell(left, down), Cell(left + 1, down), column - 0.5 - left);
        return double.Lerp(Along(top), Along(top + 1), row - 0.5 - top) is var between && !double.IsNaN(between)
            ? between
            : Cell(column, row);
    }
}
