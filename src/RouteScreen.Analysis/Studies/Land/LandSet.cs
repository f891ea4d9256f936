using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>A lake, a railway, a wood or the like, from the layer that <paramref name="Role"/> names.</summary>
internal sealed record LandFeature(MapFeature Feature, LandKind Kind, LayerRole Role)
{
    public string? Name => Feature.Name;

    public Shape Shape => Feature.Shape;

    public IndexedShape Indexed => field ??= new IndexedShape(Shape);

    public bool IsOutline => Shape.Dimension == Dimension.Surface;

    /// <summary>As it reads in a sentence: the lake "Aldwick Mere".</summary>
    public string Described => Name is null ? $"unnamed {Kind.Words} ({Feature.Attributes.Origin})" : $"the {Kind.Words} \"{Name}\"";
}

/// <summary>All the land that a study knows of, whichever layer gave it. It does not depend on the routes.</summary>
internal sealed class LandSet
{
    private readonly BoxIndex _index;

    public LandSet(StudyData data)
    {
        Kinds = new LandKinds(data.Settings.LandRules);
        LandFeature Read(MapFeature feature) => new(feature, Kinds.Of(feature.Attributes.Text("kind"), feature.Shape), LayerRole.Land);
        var pipelines = data.Existing.Select(pipe => new MapFeature(pipe.Name, pipe.Lines, Attributes.None));
        All =
        [
            .. data.Layer(LayerRole.Land).Select(Read),
            .. data.Layer(LayerRole.NoGo).Select(feature => new LandFeature(feature, LandKinds.NoGo, LayerRole.NoGo)),
            .. data.Layer(LayerRole.Crossings).Select(FromCrossings).OfType<LandFeature>(),
            .. pipelines.Select(pipe => new LandFeature(pipe, Kinds[LandKinds.Pipeline], LayerRole.Existing)),
            .. data.Layer(LayerRole.Landslides).Where(MayMove)
                .Select(feature => new LandFeature(feature, Kinds[LandKinds.Landslide], LayerRole.Landslides)),
        ];
        _index = new BoxIndex(All.Select(land => land.Shape));
    }

    public LandKinds Kinds { get; }

    public IReadOnlyList<LandFeature> All { get; }

    /// <summary>The kinds that the study has any of.</summary>
    public IReadOnlyList<LandKind> KindsPresent =>
        field ??= [.. All.Select(land => land.Kind).Distinct().OrderBy(kind => kind.Name, StringComparer.Ordinal)];

    /// <summary>A superset of the land in a box, less what is ignored.</summary>
    public IEnumerable<LandFeature> In(Box box) => Heeded(_index.Near(box, 0));

    /// <summary>A superset of the land within a distance of a line, less what is ignored.</summary>
    public IEnumerable<LandFeature> Near(Centreline line, double distanceM) => Heeded(_index.Near(line, distanceM));

    private static bool MayMove(MapFeature slope)
    {
        if (slope.Attributes.Number("rupture_per_km_year") is { } rate)
        {
            return rate > 0;
        }

        var likelihood = slope.Attributes.Text("slope_class") ?? slope.Attributes.Text("class");
        return !LandKinds.IsSame(likelihood, "none") && !LandKinds.IsSame(likelihood, "unlikely");
    }

    /// <summary>Water in the crossings layer is there to be crossed, even a lake. Its roads and faults are not land.</summary>
    private LandFeature? FromCrossings(MapFeature feature)
    {
        var word = feature.Attributes.Text("kind");
        var kind = CrossingKinds.Of(feature) switch
        {
            FeatureCrossed.Rail => Kinds[LandKinds.Railway],
            FeatureCrossed.Pipeline => Kinds[LandKinds.Pipeline],
            FeatureCrossed.River => Kinds.Find(word) is { ListedAs: CrossingKind.River } water ? water : Kinds[LandKinds.River],
            _ => null,
        };
        return kind is null ? null : new LandFeature(feature, kind, LayerRole.Crossings);
    }

    private IEnumerable<LandFeature> Heeded(List<int> found) => found.Select(i => All[i]).Where(land => land.Kind.Rule != LandRule.Ignored);
}
