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

    public required GridFacts Facts { get; init; }

    /// <summary>Where it starts in its file, of which it may be only a part.</summary>
    public (int Column, int Row) FirstCell { get; init; }

    /// <summary>How another program converted the file so that it could be read.</summary>
    public string? Conversion { get; init; }

    /// <summary>
    /// Refuses a grid whose own system cannot be used, with the remedy that suits a grid, unless the layer gives another.
    /// </summary>
    public void RequireKnownSystem(SourceRequest request)
    {
        var fault = Facts.CrsFault;
        if (Facts.Crs is { } crs && Layers.LayerSystem.Known(crs) is null)
        {
            fault = $"its coordinate system, {Spelling.Quote(crs)}, is not one that RouteScreen has";
        }

        if (fault is not null && request.Spec.Crs is null)
        {
            throw request.Error($"{fault}. Give its EPSG code as {request.Table}.crs, or {GridReader.WarpAdvice(request)}.");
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
