using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Terrain;

/// <summary>The concentration, in percent, at one moment.</summary>
internal sealed record CloudFrame(double TimeS, Raster Percent);

/// <summary>What someone at one point would meet. Loads are multiples of SLOT, and a time is null if that level never comes.</summary>
internal readonly record struct CloudSample(
    double PeakPercent, double? ArrivalS, double? HarmArrivalS, double OutdoorLoad, double IndoorLoad, double VehicleLoad)
{
    /// <summary>The worse of two, figure by figure.</summary>
    public CloudSample Worst(CloudSample other) => new(
        Math.Max(PeakPercent, other.PeakPercent),
        Earlier(ArrivalS, other.ArrivalS),
        Earlier(HarmArrivalS, other.HarmArrivalS),
        Math.Max(OutdoorLoad, other.OutdoorLoad),
        Math.Max(IndoorLoad, other.IndoorLoad),
        Math.Max(VehicleLoad, other.VehicleLoad));

    private static double? Earlier(double? a, double? b) => a is null || b < a ? b : a;
}

/// <summary>
/// One release followed in one weather. Its rasters share one grid in the measuring frame, cut to the cloud with a clear border.
/// Cells lie on multiples of their size, so the fields of different releases line up.
/// </summary>
internal sealed record CloudField
{
    public required CloudRelease Release { get; init; }

    public required CloudWeather Weather { get; init; }

    public required CloudSettings Settings { get; init; }

    /// <summary>False if it was run on flat ground.</summary>
    public required bool IsOnTerrain { get; init; }

    /// <summary>NaN where the study has no ground level, and 0 on flat ground.</summary>
    public required Raster GroundM { get; init; }

    public required Raster PeakPercent { get; init; }

    /// <summary>The toxic load over SLOT, with the allowance for fluctuations that the transect makes.</summary>
    public required Raster OutdoorLoad { get; init; }

    /// <summary>The toxic load over SLOT in a house, until it has aired.</summary>
    public required Raster IndoorLoad { get; init; }

    /// <summary>The toxic load over SLOT in a standing car.</summary>
    public required Raster VehicleLoad { get; init; }

    /// <summary>When it reaches <see cref="CloudSettings.ArrivalPercent"/>. NaN if it never does.</summary>
    public required Raster ArrivalS { get; init; }

    /// <summary>When it reaches <see cref="CloudSettings.HarmPercent"/>. NaN if it never does.</summary>
    public required Raster HarmArrivalS { get; init; }

    /// <summary>Empty unless they were asked for.</summary>
    public required IReadOnlyList<CloudFrame> Frames { get; init; }

    public required double ReleasedKg { get; init; }

    /// <summary>In the grid at the end, or gone over its edge.</summary>
    public required double AccountedKg { get; init; }

    /// <summary>Where its figures cannot be trusted.</summary>
    public CloudDoubts Doubts { get; init; }

    /// <summary>To the furthest cell that reaches the harmful concentration.</summary>
    public double HarmReachM => ReachM(PeakPercent, Settings.HarmPercent);

    /// <summary>To the furthest cell that reaches SLOT outdoors.</summary>
    public double SlotReachM => ReachM(OutdoorLoad, 1);

    public Box Bounds => GroundM.Bounds;

    public IReadOnlyList<Notice> Notices => [.. CloudNotices.Of(Doubts, Settings)];

    /// <summary>The figures of the cell that holds a point.</summary>
    public CloudSample At(double x, double y)
    {
        if (!Bounds.Contains(x, y))
        {
            return default;
        }

        static double? Time(float seconds) => float.IsNaN(seconds) ? null : seconds;
        var (column, row) = GroundM.CellOf(x, y);
        var cell = row * GroundM.Columns + column;
        return new(
            PeakPercent.Values[cell],
            Time(ArrivalS.Values[cell]),
            Time(HarmArrivalS.Values[cell]),
            OutdoorLoad.Values[cell],
            IndoorLoad.Values[cell],
            VehicleLoad.Values[cell]);
    }

    /// <summary>From the release to the centre of the furthest cell at or above a level; 0 if there is none.</summary>
    public double ReachM(Raster values, double level)
    {
        var reachM = 0.0;
        for (var cell = 0; cell < values.Values.Length; cell++)
        {
            if (values.Values[cell] >= level)
            {
                var (row, column) = Math.DivRem(cell, values.Columns);
                reachM = Math.Max(reachM, double.Hypot(values.XOf(column) - Release.X, values.YOf(row) - Release.Y));
            }
        }

        return reachM;
    }
}
