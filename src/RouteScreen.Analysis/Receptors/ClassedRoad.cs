using RouteScreen.Geometry;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Receptors;

/// <summary>A road feature with its class understood and its gaps filled by that class's defaults.</summary>
internal sealed class ClassedRoad
{
    private readonly RoadNumbers? _numbers;
    private IndexedShape? _lines;

    /// <param name="road">The feature.</param>
    /// <param name="roadClass">Its class.</param>
    /// <param name="settings">The defaults.</param>
    /// <param name="borrowedFlow">The flow of an adjoining road, to stand for a missing one.</param>
    public ClassedRoad(Road road, RoadClass roadClass, RoadSettings settings, double? borrowedFlow = null)
    {
        Road = road with { DailyFlow = road.DailyFlow ?? borrowedFlow };
        Class = roadClass;
        _numbers = settings.Numbers;
        IsMajor = RoadClasses.IsMajor(Road, roadClass, settings);
        DailyFlow = Road.DailyFlow ?? settings.For(roadClass).DailyFlow;
        FlowAssumed = road.DailyFlow is null;
        Traffic = settings.TrafficOn(Road, roadClass);
    }

    public Road Road { get; }

    public RoadClass Class { get; }

    public bool IsMajor { get; }

    /// <summary>A motorway, trunk or primary road, which is dear to cross and must be crossed near square.</summary>
    public bool IsMain => IsMajor || Class <= RoadClass.Primary;

    public double DailyFlow { get; }

    /// <summary>Its flow is that of an adjoining road, or its class's default.</summary>
    public bool FlowAssumed { get; }

    public Traffic Traffic { get; }

    public IndexedShape Lines => _lines ??= new IndexedShape(Road.Lines);

    public string ClassName => Road.Class ?? SettingKey.SnakeCase(Class.ToString());

    public string Name => Road.Name ?? Class switch
    {
        RoadClass.Motorway => $"Unnamed {RoadNames.Motorway(_numbers)}",
        RoadClass.Dual when _numbers == RoadNumbers.Us => $"Unnamed {RoadNames.Dual(_numbers)}",
        RoadClass.Trunk => $"Unnamed {RoadNames.Trunk(_numbers)}",
        RoadClass.Unknown => "Unnamed road",
        _ => $"Unnamed {SettingKey.SnakeCase(Class.ToString())} road",
    };

    /// <summary>With neither a class nor a flow, it could be anything.</summary>
    public bool IsUnknown => Class == RoadClass.Unknown && Road.DailyFlow is null;

    /// <summary>What it shares with its other carriageway. Motorways are always dual, so they need no name for that.</summary>
    public string? Identity => Class is RoadClass.Motorway or RoadClass.Dual ? Name : Road.Name;

    /// <summary>The keys of the defaults that stand in for what it does not say.</summary>
    public IEnumerable<string> AssumedKeys()
    {
        var table = Class switch
        {
            RoadClass.Dual => RoadClass.Trunk,
            RoadClass.Unknown => RoadClass.Primary,
            _ => Class,
        };
        (double? Value, string Key)[] figures =
            [(Road.DailyFlow, "daily_flow"), (Road.LanesEachWay, "lanes_each_way"), (Road.SpeedKmH, "speed_km_h")];
        return figures.Where(figure => figure.Value is null)
            .Select(figure => $"screening.roads.{SettingKey.SnakeCase(table.ToString())}.{figure.Key}");
    }

    /// <summary>Whether the two could be pieces of one feature.</summary>
    public bool IsLike(ClassedRoad other) =>
        ReferenceEquals(this, other)
        || (Road.Name == other.Road.Name && Road.Class == other.Road.Class && Class == other.Class && Road.DailyFlow == other.Road.DailyFlow
            && Road.LanesEachWay == other.Road.LanesEachWay && Road.SpeedKmH == other.Road.SpeedKmH && FlowAssumed == other.FlowAssumed);
}
