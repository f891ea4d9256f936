namespace RouteScreen.Analysis;

/// <summary>Routes, people and settings, ready for any job. Immutable, and safe to share between threads.</summary>
public sealed class Study
{
    private readonly Lazy<RouteNetwork> _network;
    private readonly Lazy<LandSet> _land;

    internal Study(StudyData data)
        : this(data, new(() => new RouteNetwork(data)), new(() => new LandSet(data)))
    {
    }

    private Study(StudyData data, Lazy<RouteNetwork> network, Lazy<LandSet> land)
    {
        Data = data;
        _network = network;
        _land = land;
    }

    public string Name => Settings.Name ?? "Untitled study";

    internal StudyData Data { get; }

    internal StudySettings Settings => Data.Settings;

    internal DisplayUnits Units => DisplayUnits.For(Settings.Units);

    internal RouteNetwork Network => _network.Value;

    internal LandSet Land => _land.Value;

    /// <summary>In input order, with fragments joined. May be empty.</summary>
    internal IReadOnlyList<Route> Routes => Network.Routes;

    internal bool HasPeople => Data.Areas.Count + Data.Census.Count + Data.Dwellings.Count > 0;

    /// <summary>It has people, or a coverage polygon to say that there are none.</summary>
    internal bool IsSurveyed => HasPeople || Data.Coverage is not null;

    /// <summary>The very same routes and land, with other data that does not shape them.</summary>
    internal Study With(StudyData data) => new(data, _network, _land);

    /// <summary>The very same land, with other routes or people.</summary>
    internal Study OnSameLand(StudyData data) => new(data, new(() => new RouteNetwork(data)), _land);

    /// <summary>The unconfirmed defaults still in force under a table or key, such as "consequence.toxic".</summary>
    internal IEnumerable<string> UnconfirmedDefaults(string under) =>
        from leaf in SettingKey.Leaves(Settings)
        where leaf.Key.About.Unconfirmed && !Data.GivenKeys.Contains(leaf.Path)
        where SettingKey.IsUnder(leaf.Path, under)
        select $"{leaf.Path}: {leaf.Key.About.Meaning} ({leaf.Key.About.Source})";

    internal IReadOnlyList<Route> RequireRoutes() => Routes.Count > 0
        ? Routes
        : throw new InputException("The study has no routes. Name a file of lines in its [routes] table, or with --routes FILE.");
}
