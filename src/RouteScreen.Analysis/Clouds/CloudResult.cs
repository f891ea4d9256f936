namespace RouteScreen.Analysis.Clouds;

/// <summary>One rupture in one weather, followed over the ground.</summary>
public sealed record CloudResult : JobResult
{
    /// <summary>Null if the release is on no route.</summary>
    public string? Route { get; init; }

    public double? ChainageM { get; init; }

    public double X { get; init; }

    public double Y { get; init; }

    /// <summary>The ground level at the release. Null if the study has no elevation, so that the ground was taken as flat.</summary>
    public double? GroundM { get; init; }

    /// <summary>In words. Its figures are among the settings.</summary>
    public string Weather { get; init; } = "";

    /// <summary>The concentration at which the cloud has arrived.</summary>
    public double ArrivalPercent { get; init; }

    /// <summary>The concentration that counts as harmful, however briefly.</summary>
    public double HarmPercent { get; init; }

    /// <summary>How long after the rupture the cloud was followed.</summary>
    public double FollowedS { get; init; }

    /// <summary>The CO2 that left the pipe in that time.</summary>
    public double ReleasedT { get; init; }

    /// <summary>The CO2 that is then in the grid, or has gone from it.</summary>
    public double AccountedT { get; init; }

    /// <summary>From the release to the farthest ground that has the harmful concentration.</summary>
    public double ReachM { get; init; }

    /// <summary>To the farthest ground at which the cloud arrives.</summary>
    public double ArrivalReachM { get; init; }

    /// <summary>All the ground that has the harmful concentration.</summary>
    public double AreaKm2 { get; init; }

    /// <summary>To the farthest ground where someone who stays outdoors passes SLOT.</summary>
    public double SlotReachM { get; init; }

    public double IndoorSlotReachM { get; init; }

    /// <summary>Every settlement, dwelling, site and road at which it arrives. Those that it harms come first, soonest first.</summary>
    public IReadOnlyList<ExposedPlace> Places { get; init; } = [];
}
