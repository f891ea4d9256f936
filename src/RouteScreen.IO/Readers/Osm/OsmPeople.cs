using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>Finds where people live in an extract, and says what was estimated and where the map is plainly incomplete.</summary>
internal sealed class OsmPeople
{
    /// <summary>A building of no stated kind that is smaller than this is a shed.</summary>
    private const double SmallestHomeM2 = 20;

    private const double TerraceHouseM2 = 50;
    private const double FlatM2 = 80;
    private const double FlatsStoreys = 3;

    /// <summary>Even a loose village has more homes than this on a hectare of its residential land.</summary>
    private const double SparseHomesPerHa = 4;

    private const double SparseShare = 0.2;
    private const double NamingReachM = 2000;
    private const double PlaceReachM = 300;
    private const double FarmReachM = 150;

    /// <summary>The size given to a named place that is not drawn.</summary>
    private static readonly Dictionary<string, double> PlaceHectares =
        new() { ["city"] = 1000, ["town"] = 200, ["village"] = 20, ["hamlet"] = 3 };

    private readonly List<OsmFeature> _places;
    private readonly List<OsmFeature> _outlines;
    private readonly List<OsmFeature> _homes;
    private readonly STRtree<OsmFeature> _homeIndex;
    private readonly STRtree<OsmFeature> _outlineIndex;
    private readonly STRtree<OsmFeature> _placeIndex;

    public OsmPeople(List<OsmFeature> features)
    {
        _places = features.FindAll(feature => feature.Shape is Point && feature["place"] is not null);
        _outlines = features.FindAll(feature => feature.Shape.Dimension == Dimension.Surface && OsmTags.IsResidential(feature.Tags));
        _homes = features.FindAll(feature => feature.Shape.Dimension != Dimension.Curve && OsmTags.IsDwelling(feature.Tags)
            && (feature["building"] != "yes" || feature.Shape is Point || !feature.IsWhole
                || Degrees.SquareMetres(feature.Shape) >= SmallestHomeM2));
        (_homeIndex, _outlineIndex) = (Degrees.Index(_homes), Degrees.Index(_outlines));
        _placeIndex = Degrees.Index(_places.Where(place => PlaceHectares.ContainsKey(place["place"]!)));
    }

    public void AddSettlements(ListedFeatures layer, SourceRequest request)
    {
        foreach (var outline in _outlines)
        {
            layer.Set("name", NameOf(outline));
            layer.Add(outline.Shape, outline.Id, outline.Noun);
        }

        var undrawn = _places.FindAll(place => PlaceHectares.TryGetValue(place["place"]!, out var hectares)
            && _outlineIndex.Near(place.Shape, PlaceReachM).Count == 0 && _homeIndex.Near(place.Shape, PlaceReachM).Count < hectares);
        foreach (var place in undrawn)
        {
            layer.Set("name", place["name"]);
            layer.Add(Degrees.Circle(place.Shape.Coordinate, PlaceHectares[place["place"]!]), place.Id, place.Noun);
        }

        request.Note(
            NoticeCode.PeopleEstimated,
            $"its settlements are {Figures.Count(_outlines.Count, "residential outline")} without head counts, "
            + "so their people are estimated.");
        if (undrawn.Count > 0)
        {
            request.Note(
                NoticeCode.PeopleEstimated,
                $"{Figures.Count(undrawn.Count, "named place")} with no outline and hardly a building drawn as a circle of a usual size: "
                + $"{Figures.Few([.. undrawn.Select(place => place["name"] ?? "unnamed")])}.");
        }
    }

    public void AddDwellings(ListedFeatures layer, SourceRequest request)
    {
        var farms = _places.FindAll(
            place => place["place"] is "farm" or "isolated_dwelling" && _homeIndex.Near(place.Shape, FarmReachM).Count == 0);
        foreach (var home in _homes.Concat(farms))
        {
            layer.Set("name", home["name"] ?? home["addr:housename"]);
            layer.Set("units", UnitsIn(home));
            layer.Set("storeys", StoreysOf(home));
            layer.Add(home.Shape, home.Id, home.Noun);
        }

        var unstated = _homes.Count(home => home["building"] == "yes");
        var sized = _homes.Count(home => UnitsIn(home) is not null && home["building:flats"] is null);
        request.Note(
            NoticeCode.PeopleEstimated,
            $"its dwellings are {Figures.Count(_homes.Count, "building")} and {Figures.Count(farms.Count, "named farm")} with none drawn. "
            + $"{Figures.Whole(unstated)} have no stated use and are counted as homes, though some will be barns; "
            + $"the homes in {Figures.Count(sized, "terrace or block", "terraces and blocks")} are estimated from their size.");
        NoteGaps(request);
    }

    /// <summary>
    /// The smallest whole boundary that holds nearly all the people, else the hull of them. Beyond it the extract is blind.
    /// </summary>
    public void AddCoverage(ListedFeatures layer, List<OsmFeature> features, SourceRequest request)
    {
        var points = _homes.Concat(_outlines).Select(feature => feature.Shape.Coordinate).ToList();
        var sample = points.Where((_, index) => index % ((points.Count / 1000) + 1) == 0).ToList();
        var boundary = features.Where(feature => feature.IsWhole && OsmTags.IsBoundary(feature.Tags)
            && feature.Shape.Dimension == Dimension.Surface)
            .OrderBy(feature => feature.Shape.Area)
            .FirstOrDefault(feature => Inside(feature.Shape) is var inside && sample.Count(inside) > 0.9 * sample.Count);
        var shape = boundary?.Shape
            ?? new ConvexHull(_homes.Concat(_outlines).SelectMany(feature => feature.Shape.Coordinates), Shapes.Factory).GetConvexHull();
        if (shape.Area > 0)
        {
            layer.Add(shape, boundary?.Id, boundary?.Noun);
            request.Warn(
                NoticeCode.IncompleteData,
                boundary is null
                ? "it is taken to cover the convex hull of its buildings. If it was cut to a hollow outline, give that outline as coverage."
                : $"it is taken to cover {boundary["name"] ?? "one administrative boundary"}, and knows of nobody beyond.");
        }
    }

    public static Func<Coordinate, bool> Inside(Shape outline)
    {
        IndexedPointInAreaLocator? locator = null;
        return point => outline.EnvelopeInternal.Contains(point) && (locator ??= new(outline)).Locate(point) != Location.Exterior;
    }

    private static double? StoreysOf(OsmFeature home) => OsmTags.Leading(home["building:levels"], 200);

    private static double? UnitsIn(OsmFeature home) => OsmTags.Leading(home["building:flats"], 5000) ?? home["building"] switch
    {
        "terrace" => Math.Max(1, Math.Round(Degrees.SquareMetres(home.Shape) / TerraceHouseM2)),
        "apartments" or "flats" or "dormitory" =>
            Math.Max(2, Math.Round(Degrees.SquareMetres(home.Shape) * (StoreysOf(home) ?? FlatsStoreys) / FlatM2)),
        _ => null,
    };

    /// <summary>
    /// The nearest named place that could be this large, a larger one counting as nearer by its usual radius.
    /// A small outline's own name is an estate's, and comes second.
    /// </summary>
    private string? NameOf(OsmFeature outline)
    {
        var hectares = Degrees.SquareMetres(outline.Shape) / 1e4;
        var nearest = from place in _placeIndex.Near(outline.Shape, NamingReachM)
                      let usual = PlaceHectares[place["place"]!]
                      where place["name"] is not null && hectares < 15 * usual
                      let away = Away(outline, place) - Math.Sqrt(usual * 1e4 / Math.PI)
                      where away < PlaceReachM
                      orderby away
                      select place["name"];
        return (hectares > PlaceHectares["village"] ? outline["name"] : null) ?? nearest.FirstOrDefault() ?? outline["name"];
    }

    private static double Away(OsmFeature outline, OsmFeature place) =>
        DistanceOp.NearestPoints(outline.Shape, place.Shape) is [var from, var to] ? Degrees.Metres(from, to) : double.MaxValue;

    private void NoteGaps(SourceRequest request)
    {
        static double Hectares(OsmFeature outline) => Degrees.SquareMetres(outline.Shape) / 1e4;
        double HomesIn(OsmFeature outline)
        {
            var inside = Inside(outline.Shape);
            return _homeIndex.Near(outline.Shape, 0).Where(home => inside(home.Shape.Coordinate)).Sum(home => UnitsIn(home) ?? 1);
        }

        var sparse = _outlines.FindAll(outline => HomesIn(outline) < SparseHomesPerHa * Hectares(outline));
        var share = sparse.Sum(Hectares) / _outlines.Sum(Hectares);
        if (share > SparseShare)
        {
            var worst = sparse.OrderByDescending(Hectares).Take(20).Select(NameOf).OfType<string>().Distinct().Take(3);
            request.Warn(
                NoticeCode.IncompleteData,
                Invariant($"its buildings are plainly incomplete: {share * 100:0}% of its residential land has fewer than ")
                + Invariant($"{SparseHomesPerHa} homes a hectare drawn, ")
                + Invariant($"as at {string.Join(", ", worst.DefaultIfEmpty("unnamed places"))}. ")
                + "Farms and cottages beside a route will be missing too, so a stretch may pass that should not. "
                + "Add address points or census data.");
        }
    }
}
