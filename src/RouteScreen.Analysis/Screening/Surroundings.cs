using System.Collections.Concurrent;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>A road with its class understood and its gaps filled by that class's defaults.</summary>
internal sealed record ClassedRoad(Road Road, RoadClass Class, bool IsMajor, double DailyFlow, Traffic Traffic)
{
    private IndexedShape? _lines;

    /// <summary>Its flow is that of an adjoining road, or its class's default.</summary>
    public bool FlowAssumed { get; init; }

    public IndexedShape Lines => _lines ??= new IndexedShape(Road.Lines);

    public string ClassName => Road.Class ?? SettingKey.SnakeCase(Class.ToString());

    public string Name => Road.Name ?? Class switch
    {
        RoadClass.Motorway => "Unnamed motorway",
        RoadClass.Unknown => "Unnamed road",
        _ => $"Unnamed {SettingKey.SnakeCase(Class.ToString())} road",
    };

    /// <summary>With neither a class nor a flow, it could be anything.</summary>
    public bool IsUnknown => Class == RoadClass.Unknown && Road.DailyFlow is null;
}

/// <summary>A study's sites and roads, indexed once for any route.</summary>
internal sealed class Surroundings
{
    private const double JunctionM = 1000;
    private const double AdjoiningM = 50;

    private readonly IReadOnlyList<Site> _sites;
    private readonly ClassedRoad[] _roads;
    private readonly BoxIndex _siteIndex;
    private readonly BoxIndex _roadIndex;
    private readonly ScreeningSettings _settings;
    private readonly ConcurrentDictionary<(Traffic, RiskCurve), double> _separations = new();

    private Surroundings(Study study)
    {
        (_sites, _settings) = (study.Data.Sites, study.Settings.Screening);
        var settings = _settings.Roads;
        var roads = study.Data.Roads
            .Select(road => (Road: road, Class: RoadClasses.Of(road)))
            .Where(pair => pair.Class != RoadClass.NoTraffic)
            .ToList();
        _siteIndex = new BoxIndex(_sites.Select(site => site.Shape));
        _roadIndex = new BoxIndex(roads.Select(pair => pair.Road.Lines));
        var anyFlow = roads.Exists(pair => pair.Road.DailyFlow is not null);
        _roads = [.. from pair in roads
                     let road = anyFlow && pair.Road.DailyFlow is null
                         ? pair.Road with { DailyFlow = AdjoiningFlow(pair.Road, pair.Class) }
                         : pair.Road
                     select new ClassedRoad(road, pair.Class, RoadClasses.IsMajor(road, pair.Class, settings),
                         road.DailyFlow ?? settings.For(pair.Class).DailyFlow, settings.TrafficOn(road, pair.Class))
                     {
                         FlowAssumed = pair.Road.DailyFlow is null,
                     }];

        // Traffic counts miss roundabouts and slip roads, which carry what the roads that they join do.
        double? AdjoiningFlow(Road road, RoadClass roadClass) => road.Lines.Length > JunctionM ? null
            : _roadIndex.Near(Box.Of(road.Lines.EnvelopeInternal), AdjoiningM).Select(i => roads[i])
                .Where(other => other.Class == roadClass && other.Road.DailyFlow is not null
                    && other.Road.Lines.IsWithinDistance(road.Lines, AdjoiningM))
                .Max(other => other.Road.DailyFlow);
    }

    public static Surroundings Of(Study study) => study.Prepared(from => new Surroundings(from));

    /// <summary>A superset of the sites within a distance of a route.</summary>
    public IEnumerable<Site> SitesNear(Centreline line, double distanceM) => _siteIndex.Near(line, distanceM).Select(i => _sites[i]);

    /// <summary>A superset of the roads within a distance of a route.</summary>
    public IEnumerable<ClassedRoad> RoadsNear(Centreline line, double distanceM) => _roadIndex.Near(line, distanceM).Select(i => _roads[i]);

    public IEnumerable<ClassedRoad> RoadsNear(Box box) => _roadIndex.Near(box, 0).Select(i => _roads[i]);

    /// <summary>The offset at which a road, running parallel, uses up the allowance.</summary>
    public double SeparationM(ClassedRoad road, RiskCurve vehicle) =>
        _separations.GetOrAdd((road.Traffic, vehicle), _ => road.Traffic.SeparationM(vehicle, _settings.Allowance, _settings.WindowM));

    public IEnumerable<string> Warnings()
    {
        var kinds = _sites.Select(site => site.Kind).Distinct().Where(kind => SiteKinds.ExposureOf(kind) is null)
            .Select(kind => kind is null ? "(none)" : $"\"{kind}\"").Order(StringComparer.Ordinal).ToList();
        if (kinds.Count > 0)
        {
            yield return $"Sites of kind {Figures.Few(kinds)} are screened as residents. If their people are vulnerable or outdoors, "
                + "give a kind such as school, hospital, care_home or caravan_park.";
        }

        var classes = _roads.Where(road => road.Class == RoadClass.Unknown)
            .Select(road => road.Road.Class is { } name ? $"\"{name}\"" : "(none)")
            .Distinct().Order(StringComparer.Ordinal).ToList();
        if (classes.Count > 0)
        {
            yield return $"Road class {Figures.Few(classes)} is not understood. "
                + "Such a road is taken as a primary road if it has a flow, and is unscreened if not. "
                + "Use motorway, dual, trunk, primary, secondary or minor.";
        }
    }
}
