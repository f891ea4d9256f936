using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Receptors;

/// <summary>A study's roads: as the features were drawn, and put together into whole roads.</summary>
internal sealed class RoadSet
{
    private readonly ClassedRoad[] _features;
    private readonly BoxIndex _featureIndex;
    private readonly Road[] _tracks;
    private readonly BoxIndex _trackIndex;
    private readonly Lazy<(RoadReceptor[] Roads, int[] RoadOfSection, BoxIndex Sections)> _whole;

    public RoadSet(IReadOnlyList<Road> features, RoadSettings settings)
    {
        var classed = features.Select(road => (Road: road, Class: RoadClasses.Of(road, settings.Numbers)))
            .ToLookup(each => each.Class != RoadClass.NoTraffic);
        _features = [.. classed[true].Select(each => new ClassedRoad(each.Road, each.Class, settings))];
        _tracks = [.. classed[false].Select(each => each.Road).Where(road => RoadClasses.FunctionOf(road) == RoadFunction.Track)];
        _trackIndex = new BoxIndex(_tracks.Select(track => track.Lines));
        _featureIndex = new BoxIndex(_features.Select(road => road.Road.Lines));
        _whole = new(() =>
        {
            var roads = new RoadAssembly(_features, _featureIndex, settings).Roads();
            var sections = roads.SelectMany((road, i) => road.Sections.Select(section => (Road: i, section.Lines.Shape))).ToList();
            return (roads, [.. sections.Select(section => section.Road)], new BoxIndex(sections.Select(section => section.Shape)));
        });
    }

    /// <summary>A superset of the features within a distance of a route, each with its own columns.</summary>
    public IEnumerable<ClassedRoad> FeaturesNear(Centreline line, double distanceM) =>
        _featureIndex.Near(line, distanceM).Select(i => _features[i]);

    /// <summary>A superset of the tracks within a distance of a route. They have no traffic to count, but may be public roads.</summary>
    public IEnumerable<Road> TracksNear(Centreline line, double distanceM) => _trackIndex.Near(line, distanceM).Select(i => _tracks[i]);

    /// <summary>A superset of the roads within a distance of a route.</summary>
    public IEnumerable<RoadReceptor> Near(Centreline line, double distanceM) => Whole(_whole.Value.Sections.Near(line, distanceM));

    /// <summary>A superset of the roads in a box.</summary>
    public IEnumerable<RoadReceptor> In(Box box) => Whole(_whole.Value.Sections.Near(box, 0));

    /// <summary>A superset of the sections of road in a box.</summary>
    public IEnumerable<RoadSection> SectionsIn(Box box) =>
        In(box).SelectMany(road => road.Sections).Where(section => section.Lines.Bounds.DistanceSquared(box) == 0);

    private IEnumerable<RoadReceptor> Whole(List<int> sections) =>
        sections.Select(section => _whole.Value.RoadOfSection[section]).Distinct().Select(road => _whole.Value.Roads[road]);
}
