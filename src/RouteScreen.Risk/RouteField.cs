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
    // People are summed this many at a time, which keeps the stack in the cache.
    private const int Batch = 16_384;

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

    /// <summary>
    /// Adds the groups' EV from each piece into <paramref name="ev"/>, if given, and returns their EV from the whole route.
    /// </summary>
    public double Add(List<Group> groups, double[]? ev = null)
    {
        using var people = new PeopleStack();
        double total = 0;
        for (var first = 0; first < groups.Count; first += Batch)
        {
            people.Load(CollectionsMarshal.AsSpan(groups).Slice(first, Math.Min(Batch, groups.Count - first)));
            total += Visit(0, _centres.Length, people, 0, ev);
        }

        return total;
    }

    /// <summary>For the people from <paramref name="start"/> to the top of the stack.</summary>
    private double Visit(int first, int count, PeopleStack people, int start, double[]? ev)
    {
        var x = _centres[0].X + (_sums[first + count].X - _sums[first].X) / count;
        var y = _centres[0].Y + (_sums[first + count].Y - _sums[first].Y) / count;
        var end = people.Count;
        var sum = people.Settle(start, _kernel, x, y, count * PieceM);
        double total = 0;
        for (var i = first; i < first + count && sum.Value != 0; i++)
        {
            var piece = PieceM * sum.MeanAlong(_centres[i].X - x, _centres[i].Y - y, _chords[i].X, _chords[i].Y);
            total += piece;
            ev?[i] += piece;
        }

        if (people.Count > end && count > 1)
        {
            total += Visit(first, count / 2, people, end, ev) + Visit(first + count / 2, count - count / 2, people, end, ev);
        }
        else if (people.Count > end)
        {
            var near = Halves(first * PieceM, PieceM, people, end);
            total += near;
            ev?[first] += near;
        }

        people.Count = end;
        return total;
    }

    private double Halves(double fromM, double lengthM, PeopleStack people, int start) =>
        WithinPiece(fromM, lengthM / 2, people, start) + WithinPiece(fromM + lengthM / 2, lengthM / 2, people, start);

    private double WithinPiece(double fromM, double lengthM, PeopleStack people, int start)
    {
        var (x, y) = _line.PointAt(fromM + lengthM / 2);
        if (lengthM <= Kernel.ShortestPieceM)
        {
            return lengthM * people.Sum(start, _kernel, x, y, leastM: lengthM / (2 * Math.E));
        }

        var (end, a, b) = (people.Count, _line.PointAt(fromM), _line.PointAt(fromM + lengthM));
        var total = lengthM * people.Settle(start, _kernel, x, y, lengthM)
            .MeanAlong((a.X + b.X - 2 * x) / 4, (a.Y + b.Y - 2 * y) / 4, b.X - a.X, b.Y - a.Y);
        total += people.Count > end ? Halves(fromM, lengthM, people, end) : 0;
        people.Count = end;
        return total;
    }
}
