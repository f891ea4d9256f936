using System.Runtime.CompilerServices;

namespace RouteScreen.Risk;

/// <summary>
/// The risk per year at a distance from one metre of pipe. It is tabulated against squared distance, 64 rows to each doubling,
/// so that the bits of the square are the row number and a look-up needs no root or logarithm.
/// </summary>
internal sealed class Kernel
{
    /// <summary>Pipe is never cut finer than this. Nearer than a piece's length over 2e, the log singularity is averaged over the piece.</summary>
    public const double ShortestPieceM = 0.25;

    // The error allowed from taking a piece of pipe, or a cell of people, to be at its centre. The two together stay well inside 1%.
    private const double Tolerance = 0.002;

    // Below this share of the near-field risk, the allowed error stops shrinking.
    private const double Negligible = 2e-4;

    private const int DroppedBits = 52 - 6;
    private const double LeastSquare = 1.0 / 512;

    private static readonly long FirstRow = BitConverter.DoubleToInt64Bits(LeastSquare) >> DroppedBits;

    private readonly Row[] _rows;
    private readonly float[] _cellSizes;

    public Kernel(RiskCurve curve)
    {
        ReachM = curve.ReachM * 1.01 + 1;
        HalfRiskM = Math.Max(1, curve.DistanceTo(curve.Peak / 2));
        _rows = new Row[RowOf(ReachM * ReachM) + 3];
        var inversion = new AbelInversion(curve);
        var values = new double[_rows.Length + 1];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = inversion.MeanBetween((SquareOf(i - 1) + SquareOf(i)) / 2, (SquareOf(i) + SquareOf(i + 1)) / 2);
        }

        for (var i = 0; i < _rows.Length - 1; i++)
        {
            var slope = (values[i + 1] - values[i]) / (SquareOf(i + 1) - SquareOf(i));
            _rows[i] = new Row(values[i] - slope * SquareOf(i), slope, 0);
        }

        _cellSizes = new float[_rows.Length];
        var negligibleRisk = Negligible * curve.Peak;
        for (var i = 0; i < _rows.Length; i++)
        {
            var r = Math.Sqrt(SquareOf(i));
            _rows[i] = _rows[i] with { LongestPieceM = Smooth(At, r, Math.Max(ShortestPieceM, r / 64), r / 2, negligibleRisk / (2 * HalfRiskM)) };
            _cellSizes[i] = i % 8 > 0 ? _cellSizes[i - 1]
                : (float)Smooth(y => curve.At(Math.Abs(y)), r, Math.Max(HalfRiskM, r) / 40, 0.2 * Math.Max(HalfRiskM, r), negligibleRisk);
        }

        // A cell's size is chosen at its nearest corner, so it must suit the ground just beyond too.
        for (var i = 0; i < _rows.Length - 8; i++)
        {
            _cellSizes[i] = Math.Min(_cellSizes[i], _cellSizes[i + 8]);
        }
    }

    /// <summary>It is zero beyond this.</summary>
    public double ReachM { get; }

    /// <summary>Where the transect has halved: the scale on which risk changes near the pipe.</summary>
    public double HalfRiskM { get; }

    public double At(double distanceM) => AtSquare(distanceM * distanceM);

    public double AtSquare(double square) => RowAt(square).At(Math.Max(square, LeastSquare));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Row RowAt(double square) => ref _rows[Math.Min(RowOf(square), _rows.Length - 1)];

    /// <summary>The largest cell of spread people that may stand as one point at a distance from the pipe.</summary>
    public double CellSizeM(double distanceM) => Math.Max(1, _cellSizes[Math.Min(RowOf(distanceM * distanceM), _rows.Length - 1)]);

    /// <summary>The risk from a straight length of pipe, to a point abreast of one end at an offset.</summary>
    public double Along(double offsetM, double lengthM)
    {
        double sum = 0;
        for (double at = 0, end = Math.Min(lengthM, ReachM); at < end;)
        {
            var piece = Math.Min(end - at, Math.Max(0.02, RowAt(offsetM * offsetM + at * at).LongestPieceM / 4));
            sum += piece * AtSquare(offsetM * offsetM + (at + piece / 2) * (at + piece / 2));
            at += piece;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RowOf(double square) => (int)Math.Max(0, (BitConverter.DoubleToInt64Bits(square) >> DroppedBits) - FirstRow);

    private static double SquareOf(int row) => BitConverter.Int64BitsToDouble((FirstRow + row) << DroppedBits);

    /// <summary>The greatest width over which a function's mean, along the line of sight or across it, is its value at the centre.</summary>
    private static double Smooth(Func<double, double> function, double r, double least, double most, double negligible)
    {
        var centre = function(r);
        var width = least;
        for (var next = width * 1.25; next <= most; next *= 1.25)
        {
            var along = (function(r - next / 2) + function(r + next / 2)) / 2 - centre;
            var across = function(Math.Sqrt(r * r + next * next / 4)) - centre;
            if (Math.Max(Math.Abs(along), Math.Abs(across)) / 3 > Tolerance * (centre + negligible))
            {
                break;
            }

            width = next;
        }

        return width;
    }

    /// <summary>The kernel as a straight line in squared distance, and the longest piece of pipe that may stand as one point there.</summary>
    internal readonly record struct Row(double Intercept, double Slope, double LongestPieceM)
    {
        public double At(double square) => Intercept + Slope * square;
    }
}
