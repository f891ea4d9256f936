using System.Runtime.CompilerServices;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>
/// Keeps a saved map small. A layer loses what no map of the routes would show. If it is still over its budget of vertices, it is kept
/// only as far from the routes as the budget allows, and that is recorded as a <see cref="Crop"/>.
/// </summary>
internal sealed class MapCropper
{
    public const int VerticesInALayer = 120_000;
    private const int VerticesInAreas = 400_000;
    private const double LeastMarginM = 5000;

    // What is beside the pipe is what the close-ups show, so it may overrun the budget this many times.
    private const int Overrun = 10;
    private const int RingsBesideThePipe = 2;

    private readonly Nearness _nearness;
    private readonly double _areasWithinM;
    private readonly List<Crop> _crops = [];

    private MapCropper(IReadOnlyList<Centreline> around, double areasWithinM)
    {
        _nearness = new Nearness(around, Math.Max(LeastMarginM, areasWithinM));
        _areasWithinM = areasWithinM;
    }

    /// <param name="map">With its whole backdrop.</param>
    /// <param name="areasWithinM">Development areas this near a route are kept whatever their size, since findings refer to them.</param>
    /// <param name="around">What the maps are of, if not the whole of the routes.</param>
    public static MapData Cropped(MapData map, double areasWithinM, Centreline? around = null)
    {
        if (map.Routes.Count == 0 && around is null)
        {
            return map with { Backdrop = new Backdrop() };
        }

        var cropper = new MapCropper(around is null ? [.. map.Routes.Select(route => route.Line)] : [around], areasWithinM);
        var whole = map.Backdrop;
        return map with
        {
            Areas = cropper.Near(map.Areas),
            NoGo = cropper.Near(map.NoGo, CroppedLayer.NoGo),
            Costs = cropper.Near(map.Costs, CroppedLayer.Costs),
            TownCentres = cropper.Near(map.TownCentres, CroppedLayer.TownCentres),
            Hca = cropper.Near(map.Hca, CroppedLayer.Hca),
            Backdrop = new Backdrop
            {
                Census = cropper.Near(whole.Census, CroppedLayer.Census),
                Settlements = cropper.Near(whole.Settlements, CroppedLayer.Settlements),
                Coverage = cropper.Near(whole.Coverage, CroppedLayer.Coverage),
                Roads = cropper.Near(whole.Roads, CroppedLayer.Roads),
                Sites = cropper.Near(whole.Sites, CroppedLayer.Sites),
                Existing = cropper.Near(whole.Existing, CroppedLayer.Existing),
                Land = cropper.Near(whole.Land, CroppedLayer.Land),
                Dwellings = cropper.Near(whole.Dwellings),
                Relief = whole.Elevation is { } ground ? SavedGround.Of(ground, cropper._nearness.Square) : null,
            },
            Crops = cropper._crops,
        };
    }

    /// <summary>How many rings, from the routes outwards, a budget pays for.</summary>
    private static int RingsWithin(long[] verticesByRing, long budget)
    {
        var rings = 0;
        for (var spent = 0L; rings < Nearness.Outside && spent + verticesByRing[rings] <= budget; rings++)
        {
            spent += verticesByRing[rings];
        }

        return rings;
    }

    /// <summary>The areas are also a layer of the map files, so they are kept however far away, while they fit.</summary>
    private IReadOnlyList<AreaShape> Near(IReadOnlyList<AreaShape> areas)
    {
        if (areas.Sum(area => (long)area.Parts.NumPoints) <= VerticesInAreas)
        {
            return areas;
        }

        var (rings, vertices) = Tally([.. areas.Select(area => area.Parts)]);
        var needed = (int)Math.Ceiling(_areasWithinM / _nearness.CellM) + RingsBesideThePipe;
        var kept = Math.Min(Nearness.Outside, Math.Max(needed, RingsWithin(vertices, VerticesInAreas)));
        List<AreaShape> near = [.. areas.Where((_, i) => rings[i] < kept)];
        if (near.Count < areas.Count)
        {
            // The edge of the square may cut nearer than the last ring does.
            var wholeM = Math.Min((kept - 1) * _nearness.CellM, _nearness.MarginM);
            _crops.Add(new Crop(CroppedLayer.Areas, wholeM));
        }

        return near;
    }

    private List<MapItem> Near(IReadOnlyList<MapItem> items, CroppedLayer layer)
    {
        var (rings, vertices) = Tally([.. items.Select(item => item.Shape)]);
        var kept = RingsKept(vertices, layer);
        return [.. items.Where((_, i) => rings[i] < kept)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dwellings Near(Dwellings all)
    {
        var vertices = new long[Nearness.Outside + 1];
        var rings = GC.AllocateUninitializedArray<short>(all.Count);
        for (var i = 0; i < rings.Length; i++)
        {
            rings[i] = (short)_nearness.RingOf(all.X[i], all.Y[i]);
            vertices[rings[i]] += 1 + (all.Footprints?[i]?.NumPoints ?? 0);
        }

        var kept = RingsKept(vertices, CroppedLayer.Dwellings);
        List<int> near = [];
        for (var i = 0; i < rings.Length; i++)
        {
            if (rings[i] < kept)
            {
                near.Add(i);
            }
        }

        return new Dwellings(all.X, all.Y) { Footprints = all.Footprints }.Only([.. near]);
    }

    private (int[] Rings, long[] VerticesByRing) Tally(Shape[] shapes)
    {
        var rings = new int[shapes.Length];
        var vertices = new long[Nearness.Outside + 1];
        for (var i = 0; i < shapes.Length; i++)
        {
            rings[i] = shapes[i].IsEmpty ? Nearness.Outside : _nearness.RingOf(Box.Of(shapes[i].EnvelopeInternal));
            vertices[rings[i]] += shapes[i].NumPoints;
        }

        return (rings, vertices);
    }

    private int RingsKept(long[] verticesByRing, CroppedLayer layer)
    {
        var beside = Math.Min(RingsBesideThePipe, RingsWithin(verticesByRing, Overrun * VerticesInALayer));
        var kept = Math.Max(beside, RingsWithin(verticesByRing, VerticesInALayer));
        if (verticesByRing.AsSpan(kept..Nearness.Outside).ContainsAnyExcept(0))
        {
            _crops.Add(new Crop(layer, Math.Max(kept - 1, 0) * _nearness.CellM));
        }

        return kept;
    }
}
