using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Analysis.Clouds;

/// <summary>
/// Somewhere that gas reaches. Each concentration, load and time is the worst anywhere in it. "Harm" is the result's harmful
/// concentration, which is 4% unless the study sets another.
/// </summary>
public sealed record ExposedPlace
{
    public string Name { get; init; } = "";

    public CloudPlaceKind Kind { get; init; }

    /// <summary>CO2 by volume, outdoors.</summary>
    public double PeakPercent { get; init; }

    /// <summary>From the rupture until the cloud arrives.</summary>
    public double ArrivalS { get; init; }

    /// <summary>Until it is harmful. Null if it never is.</summary>
    public double? HarmArrivalS { get; init; }

    /// <summary>The toxic load of someone who stays outdoors, as a multiple of SLOT.</summary>
    public double LoadOverSlot { get; init; }

    /// <summary>The same in a house or, on a road, in a standing car.</summary>
    public double IndoorLoadOverSlot { get; init; }

    /// <summary>Those where the cloud arrives. This and the other counts are null for a road.</summary>
    public double? PeopleReached { get; init; }

    /// <summary>Those where it is harmful.</summary>
    public double? PeopleInside { get; init; }

    /// <summary>Those who would pass SLOT if they stayed outdoors.</summary>
    public double? PeopleOverSlot { get; init; }

    public double? PeopleOverSlotIndoors { get; init; }

    /// <summary>It is a site with no head count, taken at the ceiling for its kind.</summary>
    public bool AtCeiling { get; init; }

    /// <summary>For a road: the length on which the cloud is harmful.</summary>
    public double? LengthInsideM { get; init; }

    /// <summary>From the rupture, or for a zone from the route, to where its peak is.</summary>
    public double DistanceM { get; init; }

    /// <summary>Where its peak is.</summary>
    public double X { get; init; }

    public double Y { get; init; }

    /// <summary>For a zone: the chainage of the rupture that harms it soonest.</summary>
    public double? SoonestFromM { get; init; }

    /// <summary>For a zone: where the pipe that may harm it starts, which is one spacing before the first rupture that does.</summary>
    public double? FromM { get; init; }

    /// <summary>For a zone: where it ends, one spacing after the last.</summary>
    public double? ToM { get; init; }
}
