namespace RouteScreen.Hazards.Consequences;

/// <summary>What a failure of one pipe can do, whatever it carries. It knows nothing of how often the pipe fails.</summary>
internal sealed record Consequence
{
    public required IReadOnlyList<Scenario> Scenarios { get; init; }

    /// <summary>Distances worth knowing, in the order to show them. Worked out only when a result lists them.</summary>
    public required Lazy<IReadOnlyList<HazardDistance>> HazardDistances { get; init; }

    /// <summary>What <see cref="HarmLevel.Casualty"/> means here, such as "SLOT toxic load".</summary>
    public required string Casualty { get; init; }

    /// <summary>The limits of the model, which every result that rests on it repeats.</summary>
    public required IReadOnlyList<string> Caveats { get; init; }

    /// <summary>Where this pipe or these settings leave the model's range.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>Unconfirmed values that are not settings.</summary>
    public IReadOnlyList<string> Unconfirmed { get; init; } = [];

    /// <summary>Figures along the way, such as the first release rate, for a specialist to check.</summary>
    public IReadOnlyList<ModelFigure> Figures { get; init; } = [];

    /// <summary>Where the model, rather than the physics, cuts the harm short, if it does.</summary>
    public Lazy<double?> CutOffM { get; init; } = new(value: null);
}

/// <param name="Name">Its snake_case key in <c>hazard_distances_m</c>.</param>
/// <param name="Meaning">A few words for people.</param>
/// <param name="Metres">From the release.</param>
internal sealed record HazardDistance(string Name, string Meaning, double Metres);

/// <param name="Name">A snake_case key with the unit in it.</param>
/// <param name="Meaning">A few words for people, with the unit.</param>
/// <param name="Value">A finite number.</param>
internal sealed record ModelFigure(string Name, string Meaning, double Value);
