using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>A road or railway. It is taken to be public, paved and crossed without a casing, unless it says otherwise.</summary>
/// <param name="Kind">A road or a railway.</param>
/// <param name="Name">Its own name, if it has one.</param>
/// <param name="Class">The user's word for it.</param>
/// <param name="Lines">Its centreline, or its outline.</param>
/// <param name="Attributes">Its columns.</param>
internal sealed record Way(FeatureCrossed Kind, string? Name, string? Class, IndexedShape Lines, Attributes Attributes)
{
    private static readonly string[] UnpavedWords =
    [
        "unpaved", "unimproved", "unsurfaced", "gravel", "compacted", "dirt", "earth", "ground", "grass", "sand", "soil", "mud", "native",
        "aggregate", "crushed+stone", "crushed+rock", "primitive", "track", "s1500",
    ];

    public bool IsPublic =>
        Kind == FeatureCrossed.Rail || (Attributes.Flag("public") ?? Attributes.Text("access") is not ("private" or "no"));

    /// <summary>A "hard surfaced road, a highway, a public street, or a railroad", as against an unimproved road.</summary>
    public bool IsImproved =>
        Kind == FeatureCrossed.Rail
        || RoadClasses.Stated(Class) <= RoadClass.Primary
        || !new KindWords(Attributes.Text("surface") ?? Class).MatchesAny(UnpavedWords);

    public bool IsTrack => Kind == FeatureCrossed.Road && RoadClasses.Stated(Class) == RoadClass.NoTraffic;
}

/// <summary>A stretch of pipe in the right-of-way of a road or railway, which it crosses or else runs along.</summary>
internal sealed record Encroachment(Interval Where, Way Way, bool IsCrossing)
{
    public bool IsCased { get; init; }

    public string Reason => $"{SettingKey.SnakeCase(Way.Kind.ToString())} {(IsCrossing ? "crossing" : "alongside")}";
}

/// <summary>Finds where a route crosses, or "makes a parallel encroachment on", a right-of-way, as 49 CFR 192.111 puts it.</summary>
internal static class RightsOfWay
{
    private const double SliverM = 1;

    public static List<Encroachment> Along(PreparedStudy study, Route route, IEnumerable<Interval> casings)
    {
        var line = route.Line;
        var reachM = study.Settings.Classification.Us.CrossingM;
        List<Encroachment> crossings = [];
        List<Encroachment> near = [];
        foreach (var way in WaysNear(study, line, reachM).Where(way => way.IsImproved || way.IsPublic))
        {
            var stretches = line.Within(way.Lines, reachM);
            near.AddRange(stretches.Select(stretch => new Encroachment(stretch, way, IsCrossing: false)));
            foreach (var at in stretches.Count > 0 ? line.Within(way.Lines, 0) : [])
            {
                var across = Across(line, way.Lines, at, reachM);
                crossings.Add(new Encroachment(across.ClampedTo(stretches.Find(at.Touches)), way, IsCrossing: true)
                {
                    IsCased = way.Attributes.Flag("cased") == true || casings.Any(at.Touches),
                });
            }
        }

        return [.. crossings, .. near.SelectMany(stretch => Alongside(stretch, crossings))];
    }

    /// <summary>The roads of the crossings layer, which have no traffic to count.</summary>
    public static IEnumerable<Road> CrossedRoads(PreparedStudy study, Centreline line, double distanceM) =>
        from feature in CrossedFeatures.Near(study, line, distanceM)
        where feature.Kind == FeatureCrossed.Road
        select new Road(feature.Name, feature.Word, feature.Shape, null) { Attributes = feature.Attributes };

    private static IEnumerable<Way> WaysNear(PreparedStudy study, Centreline line, double reachM)
    {
        var roads = study.Receptors.Roads;
        var busy = roads.FeaturesNear(line, reachM)
            .Select(road => new Way(FeatureCrossed.Road, road.Road.Name, road.Road.Class, road.Lines, road.Road.Attributes));
        var tracks = roads.TracksNear(line, reachM)
            .Select(track => new Way(FeatureCrossed.Road, track.Name, track.Class, new IndexedShape(track.Lines), track.Attributes));
        var others = CrossedFeatures.Near(study, line, reachM).Where(feature => feature.Kind is FeatureCrossed.Rail or FeatureCrossed.Road)
            .Select(feature => new Way(feature.Kind, feature.Name, feature.Word, new IndexedShape(feature.Shape), feature.Attributes));
        return busy.Concat(tracks).Concat(others);
    }

    /// <summary>The pipe that it takes to get across a right-of-way at the angle of the crossing.</summary>
    private static Interval Across(Centreline line, IndexedShape way, Interval at, double reachM)
    {
        // Where the pipe is drawn on the very line of a road, it runs along it, and only the middle can be a crossing.
        var core = way.Shape.Area > 0 ? at : new Interval(at.MiddleM, at.MiddleM);
        return core.Grown(CrossedFeatures.AlongPipeM(line, way, at.FromM, reachM));
    }

    /// <summary>
    /// What is left of a stretch beside a way, without that way's own crossings. A casing under one road exempts no other.
    /// A road drawn in pieces ends near its crossing, and that piece alone would seem to run alongside.
    /// </summary>
    private static IEnumerable<Encroachment> Alongside(Encroachment near, List<Encroachment> crossings)
    {
        var way = near.Way;
        var touching = crossings.FindAll(crossing => crossing.Way.Kind == way.Kind && crossing.Where.Touches(near.Where));
        if (touching.Count > 0 && near.Where.Without(touching.Select(crossing => crossing.Where.Grown(SliverM))).Count == 0)
        {
            return [];
        }

        var own = touching.Where(crossing => ReferenceEquals(crossing.Way, way) || (way.Name is not null && crossing.Way.Name == way.Name));
        return near.Where.Without(own.Select(crossing => crossing.Where)).Select(where => near with { Where = where });
    }
}
