using System.Runtime.CompilerServices;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Risk.Fn;

/// <summary>A scenario's footprints, by whereabouts, cut into as many sectors as there are wind directions.</summary>
internal sealed class Outcome
{
    // Releases in each step, times the footprint's reach. In steps of 25 m they lie a hundredth or a fortieth of the reach apart.
    private const double RoundDensityM = 2500;
    private const double DirectionalDensityM = 1000;
    private const int MostInAStep = 50;

    private readonly PolarFootprint?[] _footprints;
    private readonly (float[] Sectors, double RingsPerM)[] _tables;

    public Outcome(Scenario scenario, WindRose rose, int directions, PolarFootprint?[] footprints)
    {
        var isRound = footprints.All(footprint => footprint?.IsRound != false);
        Scenario = scenario;
        Directions = isRound ? 1 : directions;
        Towards = isRound ? [1] : rose.Towards(directions);
        IsEven = isRound || rose.IsUniform;
        ReachM = footprints.Max(footprint => footprint?.ReachM ?? 0);
        Count = (int)Math.Min(MostInAStep, Math.Ceiling((isRound ? RoundDensityM : DirectionalDensityM) / ReachM));
        _footprints = footprints;
        _tables = Array.ConvertAll(
            footprints, footprint => footprint is null ? ([], 0) : (footprint.Sectors(Directions), 1 / footprint.RingM));
    }

    public Scenario Scenario { get; }

    public int Directions { get; }

    /// <summary>The chance that this scenario's wind blows towards each direction.</summary>
    public double[] Towards { get; }

    /// <summary>True when the bearing from the release makes no difference.</summary>
    public bool IsEven { get; }

    public double ReachM { get; }

    /// <summary>How many releases stand for one piece.</summary>
    public int Count { get; }

    /// <summary>
    /// A bearing clockwise from north, from 0 to 1. It is within a fiftieth of a degree, and several times quicker than Atan2.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Turns(double eastM, double northM)
    {
        // The angle from the diagonal of its quadrant has a tangent between -1 and 1, where a short polynomial serves.
        var (across, along) = (Math.Abs(eastM), Math.Abs(northM));
        var tangent = (across - along) / (across + along + 1e-300);
        var squared = tangent * tangent;
        var arctangent = tangent * (0.9992150 + squared * (-0.3211819 + squared * (0.1462766 - squared * 0.0389929)));
        var inQuadrant = 0.125 + arctangent * (1 / Math.Tau);
        return 0.5 - double.CopySign(0.25 + double.CopySign(0.25 - inQuadrant, northM), eastM);
    }

    /// <summary>A point's distance from the release and its sector clockwise from north, which is negative out of reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double DistanceM, int Sector) Locate(double eastM, double northM)
    {
        var squared = eastM * eastM + northM * northM;
        if (squared >= ReachM * ReachM)
        {
            return (0, -1);
        }

        var sector = Directions == 1 ? 0 : double.ConvertToIntegerNative<int>(Turns(eastM, northM) * Directions + 0.5);
        return (Math.Sqrt(squared), sector == Directions ? 0 : sector);
    }

    /// <summary>The harm at a point for each direction that the wind blows towards. Empty if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> Ring(Whereabouts whereabouts, double distanceM, int sector)
    {
        var (sectors, ringsPerM) = _tables[(int)whereabouts];
        var start = (2L * double.ConvertToIntegerNative<int>(distanceM * ringsPerM) + 1) * Directions - sector;
        return start < sectors.Length ? sectors.AsSpan((int)start, Directions) : [];
    }

    /// <summary>The harm at a distance, over all directions alike.</summary>
    public double Mean(Whereabouts whereabouts, double distanceM) => _footprints[(int)whereabouts]?.MeanAt(distanceM) ?? 0;
}
