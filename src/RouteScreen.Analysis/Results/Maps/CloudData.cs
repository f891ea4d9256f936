namespace RouteScreen.Analysis;

/// <summary>What the maps of a cloud, or of a zone of many clouds, show.</summary>
internal sealed record CloudData
{
    public IReadOnlyList<GasContour> Contours { get; init; } = [];

    public IReadOnlyList<RoadInGas> Roads { get; init; } = [];

    /// <summary>Null for a zone.</summary>
    public GasGrids? Grids { get; init; }

    public GasFrames? Frames { get; init; }
}

internal enum GasMeasure
{
    PeakPercent,
    OutdoorsOverSlot,
    IndoorsOverSlot,
    ArrivalS,
}

/// <summary>The ground where a measure is at least a level or, for an arrival time, at most.</summary>
internal sealed record GasContour(string? Route, GasMeasure Measure, double Level, Shape Region);

/// <summary>The lengths of one road on which the gas is harmful.</summary>
internal sealed record RoadInGas(string? Route, string Name, Shape Lines);

/// <summary>One release, cell by cell. Every grid has the same cells. An arrival time is NaN where there is none.</summary>
internal sealed record GasGrids(
    FieldGrid PeakPercent, FieldGrid OutdoorsOverSlot, FieldGrid IndoorsOverSlot, FieldGrid ArrivalS, FieldGrid HarmArrivalS);

/// <summary>
/// A cloud at a series of times, for showing only. <paramref name="Shades"/> has a byte for each cell of each frame in turn, row by row
/// from the south-west.
/// </summary>
internal sealed record GasFrames(double WestM, double SouthM, double CellM, int Columns, int Rows, double[] TimesS, byte[] Shades)
{
    /// <summary>The square root keeps fine steps where the gas is thin: 4% is 51, and 4.2% is 52.</summary>
    public static double ShadeOf(double percent) => byte.MaxValue * Math.Sqrt(Math.Clamp(percent / 100, 0, 1));

    public ReadOnlySpan<byte> Frame(int index) => Shades.AsSpan(index * Columns * Rows, Columns * Rows);
}
