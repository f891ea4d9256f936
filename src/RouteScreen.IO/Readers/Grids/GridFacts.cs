namespace RouteScreen.IO.Readers.Grids;

/// <summary>Where a grid lies: the outer corner of its first cell, and the steps to the next column and row.</summary>
/// <param name="X">The outer edge of the first column.</param>
/// <param name="Y">The outer edge of the first row.</param>
/// <param name="StepX">From one column to the next.</param>
/// <param name="StepY">From one row to the next: negative when the first is the northernmost.</param>
internal sealed record Placement(double X, double Y, double StepX, double StepY)
{
    /// <summary>Its rows do not run along the x axis.</summary>
    public bool IsRotated { get; init; }
}

/// <summary>What a grid file, or one beside it, says about its cells. Null where it says nothing.</summary>
internal sealed record GridFacts
{
    public Placement? Placement { get; init; }

    public string? Crs { get; init; }

    /// <summary>Why the system that it describes cannot be identified.</summary>
    public string? CrsFault { get; init; }

    public double? NoData { get; init; }

    public double? Scale { get; init; }

    public double? Offset { get; init; }

    /// <summary>The unit of its values, in the file's own words.</summary>
    public string? Unit { get; init; }

    /// <summary>By its vertical coordinate system.</summary>
    public double? MetresPerHeight { get; init; }

    public string? Description { get; init; }

    /// <summary>These facts, and the other's where these are silent.</summary>
    public GridFacts Else(GridFacts other) => new()
    {
        Placement = Placement ?? other.Placement,
        Crs = Crs ?? other.Crs,
        CrsFault = (Crs ?? other.Crs) is null ? CrsFault ?? other.CrsFault : null,
        NoData = NoData ?? other.NoData,
        Scale = Scale ?? other.Scale,
        Offset = Offset ?? other.Offset,
        Unit = Unit ?? other.Unit,
        MetresPerHeight = MetresPerHeight ?? other.MetresPerHeight,
        Description = Description ?? other.Description,
    };
}

/// <summary>Some columns and rows of a grid.</summary>
internal readonly record struct CellWindow(int Left, int Top, int Width, int Height);

/// <summary>One band of an open grid file.</summary>
internal interface IGridBand
{
    int Width { get; }

    int Height { get; }

    /// <summary>From 0.</summary>
    int Number { get; }

    GridFacts Facts { get; }

    /// <summary>The values as they are stored, row by row, with NaN where a cell is absent or masked.</summary>
    float[] Read(CellWindow window);
}
