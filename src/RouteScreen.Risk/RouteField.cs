using System.Buffers;
using System.Runtime.CompilerServices;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Risk;

/// <summary>
/// Expected casualties a year from each of a route's equal pieces: the sum of people times the kernel, integrated along the piece.
/// The route is halved again and again. People far enough from a stretch are summed once for the whole of it, as a value and a
/// gradient at its centre; only the rest are passed on to its halves. So the work grows with people, not with people times pieces.
/// </summary>
internal sealed class RouteField
{
    private readonly Centreline _line;
    private readonly Kernel _kernel;
    private readonly (double X, double Y)[] _centres;

    // Running sums of the pieces' centres, measured from the first.
    private readonly (double X, double Y)[] _sums;

    public RouteField(Centreline line, Kernel kernel, int pieces)
    {
        (_line, _kernel, PieceM) = (line, kernel, line.LengthM / pieces);
        _centres = line.PieceCentres(pieces);
        _sums = new (double, double)[pieces + 1];
        for (var i = 0; i < pieces; i++)
        {
            _sums[i + 1] = (_sums[i].X + _centres[i].X - _centres[0].X, _sums[i].Y + _centres[i].Y - _centres[0].Y);
        }
    }

    public double PieceM { get; }

    /// <summary>Adds the groups' EV from each piece into <paramref name="ev"/>, if given, and returns their EV from the whole route.</summary>
    public double Add(ReadOnlySpan<Group> groups, double[]? ev = null)
    {
        var copy = ArrayPool<Person>.Shared.Rent(groups.Length);
        for (var i = 0; i < groups.Length; i++)
        {
            copy[i] = new Person(groups[i].X, groups[i].Y, groups[i].People);
        }

        var total = Visit(0, _centres.Length, copy.AsSpan(0, groups.Length), ev);
        ArrayPool<Person>.Shared.Return(copy);
        return total;
    }

    /// <summary>Reorders <paramref name="people"/>, but leaves the same set in it, so that both halves of a stretch can share the span.</summary>
    private double Visit(int first, int count, Span<Person> people, double[]? ev)
    {
        var x = _centres[0].X + (_sums[first + count].X - _sums[first].X) / count;
        var y = _centres[0].Y + (_sums[first + count].Y - _sums[first].Y) / count;
        var (value, slopeX, slopeY, left) = Settle(x, y, count * PieceM, people);
        if (ev is not null && value > 0)
        {
            for (var i = first; i < first + count; i++)
            {
                ev[i] += PieceM * (value + slopeX * (_centres[i].X - x) + slopeY * (_centres[i].Y - y));
            }
        }

        var total = value * count * PieceM;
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
            var (value, _, _, left) = Settle(x, y, lengthM, people);
            return value * lengthM + (left > 0 ? Halves(fromM, lengthM, people[..left]) : 0);
        }

        double sum = 0, least = lengthM / (2 * Math.E);
        foreach (var person in people)
        {
            sum += person.People * _kernel.AtSquare(Math.Max(least * least, (x - person.X) * (x - person.X) + (y - person.Y) * (y - person.Y)));
        }

        return sum * lengthM;
    }

    /// <summary>Sums those for whom a stretch is as good as a point, and moves to the front those who need it halved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double SlopeX, double SlopeY, int Left) Settle(double x, double y, double lengthM, Span<Person> people)
    {
        var kernel = _kernel;
        var reachSquare = (kernel.ReachM + lengthM / 2) * (kernel.ReachM + lengthM / 2);
        double value = 0, slopeX = 0, slopeY = 0;
        var left = 0;
        for (var i = 0; i < people.Length; i++)
        {
            var person = people[i];
            double dx = x - person.X, dy = y - person.Y, square = dx * dx + dy * dy;
            if (square > reachSquare)
            {
                continue;
            }

            ref readonly var row = ref kernel.RowAt(square);
            if (row.LongestPieceM < lengthM)
            {
                people[i] = people[left];
                people[left++] = person;
                continue;
            }

            var slope = person.People * row.Slope;
            value += person.People * row.Intercept + slope * square;
            slopeX += slope * dx;
            slopeY += slope * dy;
        }

        return (value, 2 * slopeX, 2 * slopeY, left);
    }

    private readonly record struct Person(double X, double Y, double People);
}
