using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk.Roads;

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

/// <summary>People at a point. On a road they are the flowing traffic of a short length, to which a queue may add.</summary>
internal readonly record struct Occupant(
    double X, double Y, double People, Audience Audience, Contributor Contributor, RoadLength? Road = null);

/// <summary>A short length of one line of a road.</summary>
internal sealed record RoadLength(RoadTraffic Road, TrafficLine Line, Interval At);

/// <summary>Everyone who could be harmed along a stretch.</summary>
internal sealed class Crowd
{
    private readonly PointGrid _grid;
    private readonly int[] _audienceOf;
    private readonly RiskCurve? _vehicle;

    /// <param name="occupants">The people.</param>
    /// <param name="vehicle">The risk to traffic, by which each queue is placed as screening places it. Needed only with roads.</param>
    public Crowd(IReadOnlyList<Occupant> occupants, RiskCurve? vehicle = null)
    {
        _vehicle = vehicle;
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

    /// <summary>Lists the people within a distance of a release, with the traffic that has stopped for it.</summary>
    public void Around(double x, double y, double reachM, List<Bystander> found)
    {
        found.Clear();
        Dictionary<RoadTraffic, List<QueuePart>> queues = [];
        _grid.Visit(new Box(x, y, x, y).Grown(reachM), points =>
        {
            foreach (var i in points)
            {
                ref readonly var occupant = ref Occupants[i];
                var eastM = occupant.X - x;
                var northM = occupant.Y - y;
                var squared = eastM * eastM + northM * northM;
                if (squared <= reachM * reachM)
                {
                    var queued = occupant.Road is { } length ? Queued(length, x, y, queues) : 0;
                    found.Add(new(eastM, northM, squared, occupant.People + queued, _audienceOf[i], i));
                }
            }
        });
    }

    private double Queued(RoadLength length, double x, double y, Dictionary<RoadTraffic, List<QueuePart>> queues)
    {
        if (!queues.TryGetValue(length.Road, out var queue))
        {
            var stops = length.Road.StopsFor(x, y, _vehicle ?? throw new InvalidOperationException("A crowd with roads needs a curve."));
            queue = stops is [var stop, ..] ? length.Road.QueueAt(stop) : [];
            queues[length.Road] = queue;
        }

        var queued = 0.0;
        foreach (var part in queue)
        {
            queued += part.Line == length.Line ? part.At.ClampedTo(length.At).LengthM * part.PeoplePerM : 0;
        }

        return queued;
    }
}

/// <summary>An occupant as seen from a release, with its places in the crowd's lists.</summary>
internal readonly record struct Bystander(double EastM, double NorthM, double DistanceSquared, double People, int Audience, int Occupant);
