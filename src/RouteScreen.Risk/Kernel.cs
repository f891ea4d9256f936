using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RouteScreen.Risk;

/// <summary>
/// The risk per year at a distance from one metre of pipe. It is tabulated against squared distance, 64 rows to each doubling,
/// so that the bits of the square are the row number and a look-up needs no root or logarithm.
/// </summary>
internal sealed class Kernel
{
    /// <summary>
    /// Pipe is never cut finer than this. Nearer than a piece's length over 2e, the log singularity is averaged over the piece.
    /// </summary>
    public const double ShortestPieceM = 0.25;

    // The error allowed from taking a cell of people to be at its centre.
    private const double CellTolerance = 0.002;

    // The mean error of a fit along a piece of pipe. It changes sign within the piece, so little of it reaches a sum.
    private const double FitTolerance = 0.008;

    // Below this share of the near-field risk, the allowed error stops shrinking.
    private const double Negligible = 2e-4;

    private const int DroppedBits = 52 - 6;
    private const double LeastSquare = 1.0 / 512;

    // The leading bits of LeastSquare: its biased exponent.
    private const long FirstRow = (1023 - 9) << (52 - DroppedBits);

    private readonly double _lastSquare;
    private readonly double[] _values;
    private readonly Fit[] _fits;
    private readonly float[] _cellSizes;

    public Kernel(RiskCurve curve)
    {
        ReachM = curve.ReachM * 1.01 + 1;
        HalfRiskM = Math.Max(1, curve.DistanceTo(curve.Peak / 2));
        var rows = RowOf(ReachM * ReachM) + 3;
        (_values, _fits, _cellSizes) = (new double[rows + 1], new Fit[rows], new float[rows]);
        _lastSquare = SquareOf(rows - 1);
        var inversion = new AbelInversion(curve);
        for (var i = 0; i < rows; i++)
        {
            _values[i] = inversion.MeanBetween((SquareOf(i - 1) + SquareOf(i)) / 2, (SquareOf(i) + SquareOf(i + 1)) / 2);
        }

        var negligibleRisk = Negligible * curve.Peak;
        for (var i = 0; i < rows; i++)
        {
            var r = Math.Sqrt((SquareOf(i) + SquareOf(i + 1)) / 2);
            _fits[i] = WidestFit(r, negligibleRisk / (2 * HalfRiskM));
            _cellSizes[i] = i % 8 > 0 ? _cellSizes[i - 1] : (float)WidestCell(curve, r, negligibleRisk);
        }

        // Everything beyond the table is nothing, however long the piece.
        _fits[^1] = _fits[^1] with { Constant = 0, Linear = 0, Quadratic = 0 };

        // A cell's size is chosen at its nearest corner, so it must suit the ground just beyond too.
        for (var i = 0; i < rows - 8; i++)
        {
            _cellSizes[i] = Math.Min(_cellSizes[i], _cellSizes[i + 8]);
        }
    }

    /// <summary>It is zero beyond this.</summary>
    public double ReachM { get; }

    /// <summary>Where the transect has halved: the scale on which risk changes near the pipe.</summary>
    public double HalfRiskM { get; }

    public double At(double distanceM) => AtSquare(distanceM * distanceM);

    public double AtSquare(double square)
    {
        var row = RowOf(square);
        return row >= _fits.Length
            ? 0
            : double.Lerp(_values[row], _values[row + 1], Math.Max(0, square - SquareOf(row)) / (SquareOf(row + 1) - SquareOf(row)));
    }

    /// <summary>The <see cref="Fit"/> at each of four squared distances, part by part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector256<double> Constant, Vector256<double> Linear, Vector256<double> Quadratic, Vector256<double> LongestPieceM) FitsAt(
        Vector256<double> squares)
    {
        var rows = (Vector256.ClampNative(squares, Vector256.Create(LeastSquare), Vector256.Create(_lastSquare)).AsInt64() >>> DroppedBits)
            - Vector256.Create(FirstRow);
        var fits = _fits;
        ref readonly Fit a = ref fits[rows[0]], b = ref fits[rows[1]], c = ref fits[rows[2]], d = ref fits[rows[3]];
        return (
            Vector256.Create(a.Constant, b.Constant, c.Constant, d.Constant),
            Vector256.Create(a.Linear, b.Linear, c.Linear, d.Linear),
            Vector256.Create(a.Quadratic, b.Quadratic, c.Quadratic, d.Quadratic),
            Vector256.Create(a.LongestPieceM, b.LongestPieceM, c.LongestPieceM, d.LongestPieceM));
    }

    /// <summary>The largest cell of spread people that may stand as one point at a distance from the pipe.</summary>
    public double CellSizeM(double distanceM) => Math.Max(1, _cellSizes[Math.Min(RowOf(distanceM * distanceM), _fits.Length - 1)]);

    /// <summary>The risk from a straight length of pipe, to a point abreast of one end at an offset.</summary>
    public double Along(double offsetM, double lengthM)
    {
        double sum = 0;
        for (double at = 0, end = Math.Min(lengthM, ReachM); at < end;)
        {
            var piece = Math.Min(
                end - at, Math.Max(0.02, _fits[RowOf(Math.Min(offsetM * offsetM + at * at, _lastSquare))].LongestPieceM / 12));
            sum += piece * AtSquare(offsetM * offsetM + (at + piece / 2) * (at + piece / 2));
            at += piece;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RowOf(double square) =>
        (int)((BitConverter.DoubleToInt64Bits(double.MaxNative(square, LeastSquare)) >> DroppedBits) - FirstRow);

    private static double SquareOf(int row) => BitConverter.Int64BitsToDouble((FirstRow + row) << DroppedBits);

    /// <summary>The greatest width over which the transect's mean is its value at the centre.</summary>
    private double WidestCell(RiskCurve curve, double r, double negligible)
    {
        var (centre, scale) = (curve.At(r), Math.Max(HalfRiskM, r));
        var width = scale / 40;
        for (var next = width * 1.25; next <= scale / 5; width = next, next *= 1.25)
        {
            var along = (curve.At(Math.Abs(r - next / 2)) + curve.At(r + next / 2)) / 2 - centre;
            var across = curve.At(Math.Sqrt(r * r + next * next / 4)) - centre;
            if (Math.Max(Math.Abs(along), Math.Abs(across)) / 3 > CellTolerance * (centre + negligible))
            {
                break;
            }
        }

        return width;
    }

    /// <summary>
    /// The parabola through the kernel at a distance and half a piece each side, for the longest piece that it then follows closely.
    /// </summary>
    private Fit WidestFit(double r, double negligible)
    {
        var best = Through(r, r / 64);
        for (var lengthM = r / 45; lengthM <= r; lengthM *= 1.2)
        {
            var fit = Through(r, lengthM);
            double error = 0;
            for (var eighth = -3; eighth <= 3; eighth++)
            {
                var square = (r + eighth * lengthM / 8) * (r + eighth * lengthM / 8);
                error += Math.Abs(fit.At(square) - AtSquare(square)) / 8;
            }

            if (error > FitTolerance * (At(r) + negligible))
            {
                break;
            }

            best = fit;
        }

        return best;
    }

    private Fit Through(double r, double lengthM)
    {
        double near = (r - lengthM / 2) * (r - lengthM / 2), middle = r * r, far = (r + lengthM / 2) * (r + lengthM / 2);
        var first = (AtSquare(middle) - AtSquare(near)) / (middle - near);
        var second = ((AtSquare(far) - AtSquare(middle)) / (far - middle) - first) / (far - near);
        return new Fit(AtSquare(near) - first * near + second * near * middle, first - second * (near + middle), second, lengthM);
    }

    /// <summary>
    /// The kernel as a parabola in squared distance, good for any piece of pipe up to a length whose centre is at that distance.
    /// </summary>
    private readonly record struct Fit(double Constant, double Linear, double Quadratic, double LongestPieceM)
    {
        public double At(double square) => Constant + (Linear + Quadratic * square) * square;
    }
}
