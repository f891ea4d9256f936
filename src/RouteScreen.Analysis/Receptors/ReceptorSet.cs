using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis.Receptors;

/// <summary>
/// Everyone who could be harmed: residents, the people at sites, and traffic. Every job counts these and nobody else.
/// They do not depend on the routes, and each kind is worked out when it is first needed.
/// </summary>
internal sealed class ReceptorSet
{
    private readonly Lazy<Population> _population;
    private readonly Lazy<AreaShape[]> _areaShapes;
    private readonly Lazy<SiteSet> _sites;
    private readonly Lazy<RoadSet> _roads;
    private readonly Lazy<SetbackSet> _setbacks;

    public ReceptorSet(StudyData data)
        : this(data, () => data.Coverage is null ? null : Coverage.Declared(data.Coverage))
    {
    }

    private ReceptorSet(StudyData data, Func<Coverage?> coverage, Lazy<RoadSet>? roads = null)
    {
        var screening = data.Settings.Screening;
        _population =
            new(() => new PopulationBuilder(data.Areas, data.Census, data.Dwellings, screening.PopulationRules).Build(coverage()));
        _areaShapes = new(() => [.. Population.Areas.Select(AreaShape.Of)]);
        _sites = new(() => new SiteSet(data.Sites, data.Settings));
        _roads = roads ?? new(() => new RoadSet(data.Roads, screening.Roads));
        _setbacks = new(() => new SetbackSet(data, this));
    }

    public Population Population => _population.Value;

    /// <summary>The development areas, for drawing.</summary>
    public IReadOnlyList<AreaShape> AreaShapes => _areaShapes.Value;

    public SiteSet Sites => _sites.Value;

    public RoadSet Roads => _roads.Value;

    public SetbackSet Setbacks => _setbacks.Value;

    /// <summary>Other residents and sites, beside the same roads.</summary>
    public ReceptorSet WithPeopleOf(StudyData data, Coverage coverage) => new(data, () => coverage, _roads);
}
