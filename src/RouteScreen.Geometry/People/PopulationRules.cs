namespace RouteScreen.Geometry.People;

/// <summary>The settings that turn map layers into people and development areas.</summary>
internal sealed record PopulationRules
{
    public required double Occupancy { get; init; }

    public required BuildingSizes Buildings { get; init; }

    public required double JoinM { get; init; }

    public required double ClusterLinkM { get; init; }

    public required double CensusAreaPerHa { get; init; }

    public required double CoverageMarginM { get; init; }

    /// <summary>The matrix's gap for two Type 1 areas, and its rise for each step in type.</summary>
    public required double MergeStepM { get; init; }

    /// <summary>Types 1, 2 and 3.</summary>
    public required IReadOnlyList<DevelopmentType> Types { get; init; }

    /// <summary>A building's people by its own account, before any outline's head count thins them.</summary>
    public double PeopleIn(Dwellings dwellings, int index) =>
        dwellings.PeopleOf(index) ?? Occupancy * (dwellings.UnitsOf(index) ?? Buildings.EstimatedHomes(dwellings, index) ?? 1);

    /// <summary>0 for a small cluster. Type 1 starts above its bounds; Types 2 and 3 start at theirs.</summary>
    public int TypeOf(double hectares, double people)
    {
        // Sums and reprojection leave noise in the last digits, which must not tip an exact boundary.
        (hectares, people) = (Math.Round(hectares, 6), Math.Round(people, 6));
        return hectares >= Types[2].Hectares || people >= Types[2].People ? 3
            : hectares >= Types[1].Hectares || people >= Types[1].People ? 2
            : hectares > Types[0].Hectares || people > Types[0].People ? 1
            : 0;
    }

    /// <summary>Two typed areas closer than this are one.</summary>
    public double MergeWithinM(int type, int otherType) => MergeStepM * (type + otherType - 1);
}

/// <summary>Where a type of development area starts, and its representative density.</summary>
internal sealed record DevelopmentType
{
    private const string Paper = "Cooper et al. 2016";

    [Setting("Size at which this type starts", Source = Paper, Positive = true)]
    public double Hectares { get; init; }

    [Setting("Head count at which this type starts", Source = Paper, Positive = true)]
    public double People { get; init; }

    [Setting("Representative density, for the separation distance and for outlines with no head count", Source = Paper, Positive = true)]
    public double PeoplePerHa { get; init; }
}
