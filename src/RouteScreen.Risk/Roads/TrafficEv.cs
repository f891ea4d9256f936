using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Risk.Roads;

/// <summary>
/// The expected casualties a year on one road, from each piece of a route, whatever the angle or shape of either. The flowing
/// traffic stays put, so it is summed like anyone else. The queue follows the release, so it is summed afresh along the route.
/// </summary>
/// <param name="risk">The route.</param>
/// <param name="road">The road.</param>
/// <param name="weight">The share of the people at a place who are counted, if not all.</param>
internal sealed class TrafficEv(RouteRisk risk, RoadTraffic road, Func<double, double, double>? weight = null)
{
    // The kernel is steep near a release, so a length of road is kept short beside its distance.
    private const double LengthOverDistance = 0.25;
    private const double ShortestM = 0.5;

    // Releases in each piece of pipe that lies within two pieces of the road.
    private const int CloseReleases = 4;

    public double[] ByPiece()
    {
        var flowing = risk.EvByPiece(Flowing(), Exposure.Vehicle);
        var queued = risk.ByPiece(model => Queued(model.ForSums(Exposure.Vehicle)));
        for (var i = 0; i < flowing.Length; i++)
        {
            flowing[i] += queued[i];
        }

        return flowing;
    }

    private static double LongestM(double distanceM, double cellM) => Math.Min(cellM, Math.Max(ShortestM, LengthOverDistance * distanceM));

    private List<Group> Flowing()
    {
        List<Group> groups = [];
        foreach (var (line, leg, at) in road.Cut(risk.Line, risk.FarthestM, distanceM => risk.CellSizeM(distanceM, Exposure.Vehicle)))
        {
            var (x, y) = line.Line.PointAt(at.MiddleM);
            groups.Add(new Group(x, y, at.LengthM * leg.Share * leg.Traffic.FlowingPerM * (weight?.Invoke(x, y) ?? 1), 0));
        }

        return groups;
    }

    /// <summary>Far from the road the EV changes slowly, so pieces are skipped there and filled in on a straight line.</summary>
    private double[] Queued(RiskCurve vehicle)
    {
        var ev = new double[risk.Pieces];
        var pieceM = risk.PieceM;
        var previous = 0;
        var piece = 0;
        while (vehicle.Peak > 0 && piece < ev.Length)
        {
            var (x, y) = risk.Line.PointAt((piece + 0.5) * pieceM);
            var distanceM = road.DistanceTo(x, y);
            var releases = distanceM < 2 * pieceM ? CloseReleases : 1;
            for (var release = 0; distanceM <= vehicle.ReachM && release < releases; release++)
            {
                ev[piece] += pieceM / releases * PerMetre((piece + (release + 0.5) / releases) * pieceM, vehicle);
            }

            for (var between = previous + 1; between < piece; between++)
            {
                ev[between] = double.Lerp(ev[previous], ev[piece], (double)(between - previous) / (piece - previous));
            }

            var skipM = Math.Max(distanceM - vehicle.ReachM, LongestM(distanceM, vehicle.Kernel.CellSizeM(distanceM)));
            var next = (int)Math.Min(ev.Length - 1, piece + skipM / pieceM);
            previous = piece;
            piece = Math.Max(piece + 1, next);
        }

        return ev;
    }

    private double PerMetre(double chainageM, RiskCurve vehicle)
    {
        var (x, y) = risk.Line.PointAt(chainageM);
        var worst = 0.0;
        foreach (var stop in road.StopsFor(x, y, vehicle))
        {
            var ev = 0.0;
            foreach (var (line, at, peoplePerM) in road.QueueAt(stop))
            {
                var stopM = line == stop.Line ? stop.ChainageM : at.MiddleM;
                var nearestM = Math.Clamp(stopM, at.FromM, at.ToM);
                ev += peoplePerM * Along(line.Line, nearestM, at.FromM, x, y, vehicle.Kernel);
                ev += peoplePerM * Along(line.Line, nearestM, at.ToM, x, y, vehicle.Kernel);
            }

            worst = Math.Max(worst, ev);
        }

        return worst;
    }

    /// <summary>The kernel of a release, integrated along a road from one chainage to another, either way.</summary>
    private double Along(Centreline line, double fromM, double toM, double releaseX, double releaseY, Kernel kernel)
    {
        var direction = Math.Sign(toM - fromM);
        var leftM = Math.Abs(toM - fromM);
        var (x, y) = line.PointAt(fromM);
        var distanceM = double.Hypot(x - releaseX, y - releaseY);
        var sum = 0.0;
        while (leftM > 0)
        {
            var stepM = Math.Min(leftM, LongestM(distanceM, kernel.CellSizeM(distanceM)));
            (x, y) = line.PointAt(toM - direction * (leftM - stepM / 2));
            distanceM = double.Hypot(x - releaseX, y - releaseY);
            sum += stepM * kernel.At(distanceM) * (weight?.Invoke(x, y) ?? 1);
            leftM -= stepM;
        }

        return sum;
    }
}
