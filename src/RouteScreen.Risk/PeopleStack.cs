using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RouteScreen.Geometry.People;

namespace RouteScreen.Risk;

/// <summary>
/// A stack of people in flat arrays, summed against a kernel four at a time. The width is fixed, not the machine's,
/// so that every machine adds in the same order.
/// </summary>
internal sealed class PeopleStack : IDisposable
{
    private const int Lanes = 4;

    private double[] _x = [];
    private double[] _y = [];
    private double[] _people = [];

    public int Count { get; set; }

    /// <summary>Starts again with these.</summary>
    public void Load(ReadOnlySpan<Group> groups)
    {
        Count = 0;
        Reserve(groups.Length + Lanes);
        for (var i = 0; i < groups.Length; i++)
        {
            (_x[i], _y[i], _people[i]) = (groups[i].X, groups[i].Y, groups[i].People);
        }

        Count = groups.Length;
    }

    /// <summary>
    /// Of the people from <paramref name="start"/> up, sums those whose fit holds over a stretch of pipe centred on a point,
    /// and pushes a copy of those who are within its reach but need it halved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Polynomial Settle(int start, Kernel kernel, double x, double y, double lengthM)
    {
        var end = Count;
        Reserve(2 * end - start + Lanes);
        var (xs, ys, heads, top) = (_x, _y, _people, end);
        var (length, reachSquare) =
            (Vector256.Create(lengthM), Vector256.Create((kernel.ReachM + lengthM / 2) * (kernel.ReachM + lengthM / 2)));
        Vector256<double> value = default, slope = default, slopeX = default, slopeY = default;
        Vector256<double> curve = default, curveX = default, curveY = default, xx = default, xy = default, yy = default;
        for (var i = start; i < end; i += Lanes)
        {
            // Lanes past the end hold leftovers, so they are masked out.
            var real = Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)(end - i))).AsDouble();
            var dx = (Vector256.Create(x) - Vector256.Create(xs, i)) & real;
            var dy = (Vector256.Create(y) - Vector256.Create(ys, i)) & real;
            var square = dx * dx + dy * dy;
            var (constant, linear, quadratic, longestM) = kernel.FitsAt(square);
            var tooNear = Vector256.LessThan(longestM, length);
            for (var lanes = (tooNear & real & Vector256.LessThanOrEqual(square, reachSquare)).ExtractMostSignificantBits();
                lanes != 0;
                lanes &= lanes - 1)
            {
                var from = i + (int)uint.TrailingZeroCount(lanes);
                (xs[top], ys[top], heads[top]) = (xs[from], ys[from], heads[from]);
                top++;
            }

            var people = Vector256.AndNot(Vector256.Create(heads, i) & real, tooNear);
            var (first, second) = (people * (linear + 2 * quadratic * square), people * quadratic);
            value += people * (constant + (linear + quadratic * square) * square);
            (slope, slopeX, slopeY) = (slope + first, slopeX + first * dx, slopeY + first * dy);
            (curve, curveX, curveY) = (curve + second, curveX + second * dx, curveY + second * dy);
            (xx, xy, yy) = (xx + second * dx * dx, xy + second * dx * dy, yy + second * dy * dy);
        }

        Count = top;
        return new Polynomial(
            Total(value), 2 * Total(slopeX), 2 * Total(slopeY), Total(slope + 4 * xx), 8 * Total(xy), Total(slope + 4 * yy),
            4 * Total(curveX), 4 * Total(curveY), Total(curve));
    }

    /// <summary>The plain sum at a point, with nobody taken to be nearer than <paramref name="leastM"/>.</summary>
    public double Sum(int start, Kernel kernel, double x, double y, double leastM)
    {
        double sum = 0;
        for (var i = start; i < Count; i++)
        {
            sum += _people[i] * kernel.AtSquare(Math.Max(leastM * leastM, (x - _x[i]) * (x - _x[i]) + (y - _y[i]) * (y - _y[i])));
        }

        return sum;
    }

    public void Dispose() => Resize(0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector256<double> lanes) => lanes[0] + lanes[1] + lanes[2] + lanes[3];

    private void Reserve(int count)
    {
        if (count > Math.Min(_x.Length, Math.Min(_y.Length, _people.Length)))
        {
            Resize(4 * count);
        }
    }

    private void Resize(int count)
    {
        (_x, _y, _people) = (Moved(_x), Moved(_y), Moved(_people));

        double[] Moved(double[] old)
        {
            var grown = ArrayPool<double>.Shared.Rent(count);
            old.AsSpan(0, Math.Min(Count, count)).CopyTo(grown);
            ArrayPool<double>.Shared.Return(old);
            return grown;
        }
    }
}
