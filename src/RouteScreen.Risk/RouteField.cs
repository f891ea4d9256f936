using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Risk;

/// <summary>
/// Expected casualties a year from each of a route's equal pieces: the sum of people times the kernel, integrated along the piece.
/// The route is halved again and again. People far enough from a stretch are summed once for the whole of it, as a polynomial
/// about its centre; only the rest are passed on to its halves. So the work grows with people, not with people times pieces.
/// </summary>
internal sealed class RouteField
{
    private readonly Centreline _line;
    private readonly Kernel _kernel;
    private readonly (double X, double Y)[] _centres;

    // From each piece's start to its end.
    private readonly (double X, double Y)[] _chords;

    // Running sums of the pieces' centres, measured from the first.
    private readonly (double X, double Y)[] _sums;

    public RouteField(Centreline line, Kernel kernel, int pieces)
    {
        (_line, _kernel, PieceM) = (line, kernel, line.LengthM / pieces);
        _centres = line.PieceCentres(pieces);
        (_sums, _chords) = (new (double, double)[pieces + 1], new (double, double)[pieces]);
        var start = line.PointAt(0);
        for (var i = 0; i < pieces; i++)
        {
            var end = line.PointAt((i + 1) * PieceM);
            (_chords[i], start) = ((end.X - start.X, end.Y - start.Y), end);
            _sums[i + 1] = (_sums[i].X + _centres[i].X - _centres[0].X, _sums[i].Y + _centres[i].Y - _centres[0].Y);
        }
    }

    public double PieceM { get; }

    /// <summary>Adds the groups' EV from each piece into <paramref name="ev"/>, if given, and returns their EV from the whole route.</summary>
    public double Add(ReadOnlySpan<List<Group>> groups, double[]? ev = null)
    {
        var count = 0;
        foreach (var list in groups)
        {
            count += list.Count;
        }

        var copy = ArrayPool<Person>.Shared.Rent(count);
        count = 0;
        foreach (var list in groups)
        {
            foreach (var group in CollectionsMarshal.AsSpan(list))
            {
                copy[count++] = new Person(group.X, group.Y, group.People);
            }
        }

        var total = Visit(0, _centres.Length, copy.AsSpan(0, count), ev);
        ArrayPool<Person>.Shared.Return(copy);
        return total;
    }

    /// <summary>Reorders <paramref name="people"/>, but leaves the same set in it, so that both halves of a stretch can share the span.</summary>
    private double Visit(int first, int count, Span<Person> people, double[]? ev)
    {
        var x = _centres[0].X + (_sums[first + count].X - _sums[first].X) / count;
        var y = _centres[0].Y + (_sums[first + count].Y - _sums[first].Y) / count;
        var (sum, left) = Settle(x, y, count * PieceM, people);
        double total = 0;
        for (var i = first; i < first + count && sum.Value != 0; i++)
        {
            var piece = PieceM * sum.MeanAlong(_centres[i].X - x, _centres[i].Y - y, _chords[i].X, _chords[i].Y);
            total += piece;
            ev?[i] += piece;
        }

        if (left > 0 && count > 1)
        {
            total += Visit(first, count / 2, people[..left], ev) + Visit(first + count / 2, count - count / 2, people[..left], ev);
        }
        else if (left > 0)
        {
            var near = Halves(first * PieceM, PieceM, people[..left]);
            total += near;
            ev?[first] += near;
        }

        return total;
    }

    private double Halves(double fromM, double lengthM, Span<Person> people) =>
        WithinPiece(fromM, lengthM / 2, people) + WithinPiece(fromM + lengthM / 2, lengthM / 2, people);

    private double WithinPiece(double fromM, double lengthM, Span<Person> people)
    {
        var (x, y) = _line.PointAt(fromM + lengthM / 2);
        if (lengthM > Kernel.ShortestPieceM)
        {
            var (far, left) = Settle(x, y, lengthM, people);
            var (start, end) = (_line.PointAt(fromM), _line.PointAt(fromM + lengthM));
            var (centreX, centreY) = ((start.X + 2 * x + end.X) / 4, (start.Y + 2 * y + end.Y) / 4);
            return lengthM * far.MeanAlong(centreX - x, centreY - y, end.X - start.X, end.Y - start.Y) + (left > 0 ? Halves(fromM, lengthM, people[..left]) : 0);
        }

        double sum = 0, least = lengthM / (2 * Math.E);
        foreach (var person in people)
        {
            sum += person.People * _kernel.AtSquare(Math.Max(least * least, (x - person.X) * (x - person.X) + (y - person.Y) * (y - person.Y)));
        }

        return sum * lengthM;
    }

    /// <summary>Sums those whose fit holds over a whole stretch, and moves to the front those who need it halved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Polynomial Sum, int Left) Settle(double x, double y, double lengthM, Span<Person> people)
    {
        var kernel = _kernel;
        var reachSquare = (kernel.ReachM + lengthM / 2) * (kernel.ReachM + lengthM / 2);
        double value = 0, slope = 0, slopeX = 0, slopeY = 0, xx = 0, xy = 0, yy = 0, curveX = 0, curveY = 0, curve = 0;
        var left = 0;
        for (var i = 0; i < people.Length; i++)
        {
            var person = people[i];
            double dx = x - person.X, dy = y - person.Y, square = dx * dx + dy * dy;
            if (square > reachSquare)
            {
                continue;
            }

            ref readonly var fit = ref kernel.FitAt(square);
            if (fit.LongestPieceM < lengthM)
            {
                people[i] = people[left];
                people[left++] = person;
                continue;
            }

            double first = person.People * (fit.Linear + 2 * fit.Quadratic * square), second = person.People * fit.Quadratic;
            value += person.People * fit.At(square);
            (slope, slopeX, slopeY) = (slope + first, slopeX + first * dx, slopeY + first * dy);
            (curve, curveX, curveY) = (curve + second, curveX + second * dx, curveY + second * dy);
            (xx, xy, yy) = (xx + second * dx * dx, xy + second * dx * dy, yy + second * dy * dy);
        }

        return (new Polynomial(value, 2 * slopeX, 2 * slopeY, slope + 4 * xx, 8 * xy, slope + 4 * yy, 4 * curveX, 4 * curveY, curve), left);
    }

    private readonly record struct Person(double X, double Y, double People);

    /// <summary>
    /// A sum of fits about a point. Moving by u from a point d away from a person adds 2d·u + u² to the squared distance,
    /// so each parabola becomes Value + slope·u + uᵀMu + (cubic·u)u² + quartic·u⁴.
    /// </summary>
    private readonly record struct Polynomial(double Value, double X, double Y, double Xx, double Xy, double Yy, double CubicX, double CubicY, double Quartic)
    {
        /// <summary>Its mean along a short chord centred at an offset, by two-point Gaussian quadrature.</summary>
        public double MeanAlong(double x, double y, double chordX, double chordY)
        {
            const double Node = 0.28867513459481287;
            return (At(x - Node * chordX, y - Node * chordY) + At(x + Node * chordX, y + Node * chordY)) / 2;
        }

        private double At(double x, double y) =>
            Value + x * (X + Xx * x + Xy * y) + y * (Y + Yy * y) + (x * x + y * y) * (CubicX * x + CubicY * y + Quartic * (x * x + y * y));
    }
}
