using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;

namespace RouteScreen.Risk.Fn;

/// <summary>
/// People who are exposed alike and present at the same times. <paramref name="ByDay"/> is the share of them there in the daytime.
/// </summary>
internal sealed record Audience(Exposure Exposure, Schedule Schedule, double ByDay = 1);

/// <summary>Whom casualties are put down to: an area, a site, a road, or the isolated dwellings.</summary>
internal sealed class Contributor(string name, string? area = null)
{
    public string Name => name;

    /// <summary>The development area's id, if it is one.</summary>
    public string? Area => area;
}

/// <summary>People at a point. On a road it is a piece of <paramref name="RoadM"/>, whose people depend on where the release is.</summary>
internal readonly record struct Occupant(
    double X, double Y, double People, Audience Audience, Contributor Contributor, Traffic? Traffic = null, double RoadM = 0);

/// <summary>Everyone who could be harmed along a stretch.</summary>
internal sealed class Crowd
{
    private readonly PointGrid _grid;
    private readonly int[] _audienceOf;

    public Crowd(IReadOnlyList<Occupant> occupants)
    {
        Occupants = [.. occupants];
        _grid = new PointGrid(Array.ConvertAll(Occupants, each => each.X), Array.ConvertAll(Occupants, each => each.Y));
        var places = new Dictionary<Audience, int>();
        _audienceOf = new int[Occupants.Length];
        for (var i = 0; i < Occupants.Length; i++)
        {
            var audience = Occupants[i].Audience;
            _audienceOf[i] = i > 0 && ReferenceEquals(audience, Occupants[i - 1].Audience) ? _audienceOf[i - 1]
                : places.TryAdd(audience, places.Count) ? places.Count - 1 : places[audience];
        }

        Audiences = [.. places.OrderBy(place => place.Value).Select(place => place.Key)];
    }

    public Occupant[] Occupants { get; }

    public Audience[] Audiences { get; }

    /// <summary>
    /// Lists the people within a distance of a release. The traffic on each road stops at its nearest point to the release.
    /// </summary>
    public void Around(double x, double y, double reachM, List<Bystander> found)
    {
        found.Clear();
        List<int> onRoads = [];
        Dictionary<Contributor, double> nearest = [];
        _grid.Visit(new Box(x, y, x, y).Grown(reachM), points =>
        {
            foreach (var i in points)
            {
                ref readonly var occupant = ref Occupants[i];
                var (eastM, northM) = (occupant.X - x, occupant.Y - y);
                var squared = eastM * eastM + northM * northM;
                if (squared > reachM * reachM)
                {
                    continue;
                }

                if (occupant.Traffic is not null)
                {
                    onRoads.Add(found.Count);
                    nearest[occupant.Contributor] = Math.Min(squared, nearest.GetValueOrDefault(occupant.Contributor, squared));
                }

                found.Add(new(eastM, northM, squared, occupant.People, _audienceOf[i], i));
            }
        });
        foreach (var place in onRoads)
        {
            // Roads come in pieces with no order, so the distance along one is taken as if it were straight.
            var piece = Occupants[found[place].Occupant];
            var traffic = piece.Traffic.GetValueOrDefault();
            var alongM = Math.Sqrt(found[place].DistanceSquared - nearest[piece.Contributor]);
            found[place] =
                found[place] with { People = PeopleTo(traffic, alongM + piece.RoadM / 2) - PeopleTo(traffic, alongM - piece.RoadM / 2) };
        }
    }

    /// <summary>The people between where the traffic stops and a distance from there, negative on the other side.</summary>
    private static double PeopleTo(Traffic traffic, double distanceM) => Math.Sign(distanceM)
        * (traffic.QueuedPerM * Math.Min(Math.Abs(distanceM), traffic.QueueM)
            + traffic.FlowingPerM * Math.Max(0, Math.Abs(distanceM) - traffic.QueueM));
}

/// <summary>An occupant as seen from a release, with its places in the crowd's lists.</summary>
internal readonly record struct Bystander(double EastM, double NorthM, double DistanceSquared, double People, int Audience, int Occupant);
