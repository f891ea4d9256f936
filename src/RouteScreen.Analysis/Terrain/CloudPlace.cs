using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Terrain;

public enum CloudPlaceKind
{
    /// <summary>A development area.</summary>
    Area,

    /// <summary>A group of isolated people, at least screening.downhill_people of them.</summary>
    Hamlet,

    /// <summary>A smaller group.</summary>
    Dwellings,

    /// <summary>Everyone who is spread thinly over census zones, whose homes are not mapped.</summary>
    Scattered,
    Site,
    Road,
}

/// <summary>A place that a cloud could reach.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">For people.</param>
/// <param name="Points">Where its people are. A road's points hold nobody, and each stands for its size in length of road.</param>
internal sealed record CloudPlace(CloudPlaceKind Kind, string Name, IReadOnlyList<Group> Points)
{
    public Exposure Exposure { get; init; } = Exposure.Resident;

    /// <summary>Some of its people are a site's ceiling, for lack of a head count.</summary>
    public bool IsUncounted { get; init; }

    /// <summary>Of a large area, only those within the distance that was searched.</summary>
    public double People { get; } = Points.Sum(point => point.People);

    public Box Bounds { get; } = Points.Aggregate(Box.Empty, (box, point) => box.Including(new Box(point.X, point.Y, point.X, point.Y)));

    /// <summary>Null if the cloud never arrives at any of its points.</summary>
    public PlaceReached? Under(CloudField field) =>
        Bounds.DistanceSquared(field.Bounds) > 0 ? null : Under(field.At, field.Settings.HarmPercent);

    /// <summary>The same for any field, such as the envelope of several.</summary>
    public PlaceReached? Under(Func<double, double, CloudSample> sampleAt, double harmPercent)
    {
        var reached = Points.Select(point => (Point: point, Sample: sampleAt(point.X, point.Y)))
            .Where(each => (each.Sample.ArrivalS ?? each.Sample.HarmArrivalS) is not null).ToList();
        if (reached.Count == 0)
        {
            return null;
        }

        var strongest = reached.MaxBy(each => each.Sample.PeakPercent).Point;
        var harmed = reached.FindAll(each => each.Sample.PeakPercent >= harmPercent);
        return new PlaceReached(this, reached.Select(each => each.Sample).Aggregate((a, b) => a.Worst(b)), strongest.X, strongest.Y)
        {
            PeopleReached = reached.Sum(each => each.Point.People),
            PeopleHarmed = harmed.Sum(each => each.Point.People),
            PeopleOverSlotOutdoors = reached.Where(each => each.Sample.OutdoorLoad >= 1).Sum(each => each.Point.People),
            PeopleOverSlotIndoors = reached.Where(each => each.Sample.IndoorLoad >= 1).Sum(each => each.Point.People),
            RoadHarmedM = Kind == CloudPlaceKind.Road ? harmed.Sum(each => each.Point.SizeM) : 0,
        };
    }
}

/// <summary>What a cloud does at a place.</summary>
/// <param name="Place">The place.</param>
/// <param name="Worst">The worst of each figure at any of its points.</param>
/// <param name="X">Where the concentration is highest.</param>
/// <param name="Y">Likewise.</param>
internal sealed record PlaceReached(CloudPlace Place, CloudSample Worst, double X, double Y)
{
    public double PeopleReached { get; init; }

    /// <summary>Those where the air outdoors reaches the harmful concentration.</summary>
    public double PeopleHarmed { get; init; }

    /// <summary>If all were outdoors.</summary>
    public double PeopleOverSlotOutdoors { get; init; }

    /// <summary>If all were indoors.</summary>
    public double PeopleOverSlotIndoors { get; init; }

    /// <summary>The length of a road that reaches the harmful concentration.</summary>
    public double RoadHarmedM { get; init; }
}
