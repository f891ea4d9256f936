namespace RouteScreen.Hazards.Consequences;

/// <summary>The physics of one family of fluids. List it in <see cref="ConsequenceModels"/> and every job can use it.</summary>
internal interface IConsequenceModel
{
    /// <summary>The values of <c>pipeline.substance</c> that it covers.</summary>
    IReadOnlyList<Fluid> Fluids { get; }

    /// <summary>The name of its own table under <c>consequence</c>, such as "co2".</summary>
    string SettingsTable { get; }

    /// <summary>Whether its outflow depends on the bore.</summary>
    bool NeedsWall => true;

    /// <summary>Throws <see cref="InputException"/> for a pipe that it cannot model.</summary>
    Consequence Assess(PipeSettings pipe, ConsequenceSettings settings);

    /// <summary>Its own least certain inputs, each changed as far as is plausible.</summary>
    IEnumerable<Variation> Variations(ConsequenceSettings settings) => [];
}

/// <summary>The settings with one input changed, and both named for people.</summary>
internal sealed record Variation(string Input, string Change, ConsequenceSettings Settings);
