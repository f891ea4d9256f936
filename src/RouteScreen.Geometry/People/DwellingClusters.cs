using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;

namespace RouteScreen.Geometry.People;

/// <summary>Finds the chains of dwellings, each within the link distance of the next, that hold enough people to be an area.</summary>
internal static class DwellingClusters
{
    // Houses on a square grid at the link distance have diagonals 1.41 times as long.
    private const double LongestSideInLinks = 1.5;

    /// <summary><paramref name="people"/> is zero for a dwelling that belongs to a settlement already.</summary>
    public static Patch[] Find(Dwellings dwellings, double[] people, double linkM, double moreThanPeople)
    {
        var linked = Link(dwellings, people, linkM);
        var totals = new double[dwellings.Count];
        for (var i = 0; i < dwellings.Count; i++)
        {
            totals[linked.Find(i)] += people[i];
        }

        var clusters = new SortedDictionary<int, List<int>>();
        for (var i = 0; i < dwellings.Count; i++)
        {
            if (linked.Find(i) is var first && totals[first] > moreThanPeople + 1e-6)
            {
                clusters.TryAdd(first, []);
                clusters[first].Add(i);
            }
        }

        return OrderedParallel.Map([.. clusters.Values], members =>
            new Patch(
                PatchKind.Cluster,
                members.Count == 1 ? dwellings.Names?[members[0]] : null,
                Outline(dwellings, members, linkM),
                "a cluster of dwellings")
            {
                Members = members,
                People = totals[members[0]],
            });
    }

    /// <summary>Sweeps bands one link tall from west to east, so that each dwelling is compared only with its neighbours.</summary>
    private static DisjointSets Link(Dwellings dwellings, double[] people, double linkM)
    {
        var linked = new DisjointSets(dwellings.Count);
        var bands = Bands(dwellings, people, linkM);
        (double[] X, int[] Index) below = ([], []);
        foreach (var band in bands)
        {
            var x = Array.ConvertAll(band, i => dwellings.X[i]);
            Array.Sort(x, band);
            Sweep((x, band), (x, band));
            Sweep((x, band), below);
            below = (x, band);
        }

        return linked;

        void Sweep((double[] X, int[] Index) band, (double[] X, int[] Index) other)
        {
            var square = (linkM + 1e-6) * (linkM + 1e-6);
            for (int a = 0, start = 0; a < band.X.Length; a++)
            {
                while (start < other.X.Length && other.X[start] < band.X[a] - linkM - 1e-6)
                {
                    start++;
                }

                for (int b = start, end = band.X == other.X ? a : other.X.Length; b < end && other.X[b] <= band.X[a] + linkM + 1e-6; b++)
                {
                    double dx = other.X[b] - band.X[a], dy = dwellings.Y[other.Index[b]] - dwellings.Y[band.Index[a]];
                    if (dx * dx + dy * dy <= square)
                    {
                        linked.Join(band.Index[a], other.Index[b]);
                    }
                }
            }
        }
    }

    private static int[][] Bands(Dwellings dwellings, double[] people, double linkM)
    {
        if (dwellings.Count == 0)
        {
            return [];
        }

        double south = dwellings.Y.Min(), extent = dwellings.Y.Max() - south, height = Math.Max(linkM + 1e-3, extent / dwellings.Count);
        var counts = new int[(int)(extent / height) + 1];
        for (var i = 0; i < dwellings.Count; i++)
        {
            counts[(int)((dwellings.Y[i] - south) / height)] += people[i] > 0 ? 1 : 0;
        }

        var bands = Array.ConvertAll(counts, count => new int[count]);
        for (var i = 0; i < dwellings.Count; i++)
        {
            if (people[i] > 0 && (int)((dwellings.Y[i] - south) / height) is var band)
            {
                bands[band][--counts[band]] = i;
            }
        }

        return bands;
    }

    /// <summary>
    /// The ground between the dwellings: their Delaunay triangles with no long side, large buildings, and any dwelling left outside those.
    /// </summary>
    private static Shape Outline(Dwellings dwellings, List<int> members, double linkM)
    {
        // Each insertion searches from the last, so the points go in as a plough would turn.
        var places = members.Select(i => new Coordinate(dwellings.X[i], dwellings.Y[i])).Distinct()
            .OrderBy(place => Math.Floor(place.Y / linkM)).ThenBy(place => Math.Floor(place.Y / linkM) % 2 == 0 ? place.X : -place.X)
            .ThenBy(place => place.Y).ToList();
        var loose = places.ToHashSet();
        List<Polygon> triangles = [];
        foreach (var corners in Triangulate(places, linkM))
        {
            if (Enumerable.Range(0, 3).All(i => corners[i].Distance(corners[(i + 1) % 3]) <= LongestSideInLinks * linkM + 1e-6)
                && Triangle.Area(corners[0], corners[1], corners[2]) > 1e-6)
            {
                triangles.Add(Shapes.Factory.CreatePolygon([corners[0], corners[1], corners[2], corners[0]]));
                loose.ExceptWith(corners);
            }
        }

        var ground = triangles.Count == 0 ? [] : Shapes.Parts(CoverageUnion.Union(Shapes.Factory.CreateMultiPolygon([.. triangles])));
        if (members.Select(dwellings.LargeFootprint).OfType<Shape>().ToList() is { Count: > 0 } buildings)
        {
            ground = Shapes.Parts(OverlayNGRobust.Union([.. ground, .. buildings.SelectMany(Shapes.Parts)]));
        }

        return Shapes.Factory.BuildGeometry([.. ground, .. places.Where(loose.Contains).Select(Shapes.Factory.CreatePoint)]);
    }

    private static IEnumerable<Coordinate[]> Triangulate(List<Coordinate> places, double linkM)
    {
        if (places.Count < 3)
        {
            return [];
        }

        var extent = new Envelope(places);
        extent.ExpandBy(linkM);
        var mesh = new QuadEdgeSubdivision(extent, 0.01);
        new IncrementalDelaunayTriangulator(mesh) { ForceConvex = false }.InsertSites([.. places.Select(place => new Vertex(place))]);
        return mesh.GetTriangleVertices(false).Select(corners => Array.ConvertAll(corners, corner => corner.Coordinate));
    }
}
