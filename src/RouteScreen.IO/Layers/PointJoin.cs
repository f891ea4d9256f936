using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Layers;

/// <summary>Joins points onto a layer by position: census centroids onto outlines, and traffic counts onto roads.</summary>
internal static class PointJoin
{
    private const double OutlineReachM = 150;
    private const double RoadReachM = 30;

    /// <summary>How far along a numbered road a count is taken to hold.</summary>
    private const double SameRoadReachM = 8000;

    public static void Apply(Layer layer, Layer points)
    {
        var index = new STRtree<int>();
        for (var feature = 0; feature < layer.Count; feature++)
        {
            index.Insert(layer.Features[feature].Shape.EnvelopeInternal, feature);
        }

        IEnumerable<int> Near(Shape point, double metres)
        {
            var box = point.EnvelopeInternal.Copy();
            box.ExpandBy(metres);
            return index.Query(box);
        }

        var reach = points.Request.Spec.WithinM ?? (layer.Role == LayerRole.Roads ? RoadReachM : OutlineReachM);
        var used = layer.Role == LayerRole.Roads ? JoinFlows(layer, points, Near, reach) : JoinPeople(layer, points, Near, reach);
        var reason = $"for being over {Figures.Metres(reach)} from any feature of {layer.File}";
        points.Features.Where(point => !used.Contains(point.Place)).ToList()
            .ForEach(point => points.Omit(reason, point.Label, point.People));
        points.Features.RemoveAll(point => !used.Contains(point.Place));
        points.RequireSome("Check both layers' coordinate systems, or raise join.within_m.");
        points.Record = points.Record with { Role = points.Record.Role + ".join" };
    }

    /// <summary>Each point goes whole to the outline it is in, else the nearest within reach. On a tie, the smallest takes it.</summary>
    private static HashSet<string> JoinPeople(Layer layer, Layer points, Func<Shape, double, IEnumerable<int>> near, double reach)
    {
        var (totals, used) = (new double?[layer.Count], new HashSet<string>());
        var (locators, edges) = (new IndexedPointInAreaLocator?[layer.Count], new IndexedFacetDistance?[layer.Count]);
        Shape Outline(int feature) => layer.Features[feature].Shape;
        bool Holds(int feature, Shape point) => (locators[feature] ??= new(Outline(feature))).Locate(point.Coordinate) != Location.Exterior;
        double Distance(int feature, Shape point) => (edges[feature] ??= new(Outline(feature))).Distance(point);

        foreach (var point in points.Features)
        {
            layer.Request.Cancel.ThrowIfCancellationRequested();
            var candidates = near(point.Shape, 0).Where(feature => Holds(feature, point.Shape)).ToList();
            if (candidates.Count == 0)
            {
                var close = near(point.Shape, reach).GroupBy(feature => Distance(feature, point.Shape)).MinBy(level => level.Key);
                candidates.AddRange(close?.Key <= reach ? close : []);
            }

            if (candidates.Count > 0)
            {
                var home = candidates.Count == 1
                    ? candidates[0]
                    : candidates.MinBy(feature => (Outline(feature).Area, Outline(feature).EnvelopeInternal));
                totals[home] = point.People is null ? totals[home] : (totals[home] ?? 0) + point.People;
                used.Add(point.Place);
            }
        }

        layer.Features = [.. layer.Features.Select((feature, at) => feature with { People = totals[at] ?? feature.People })];
        return used;
    }

    /// <summary>
    /// A count that names a road serves that road's features: each takes the highest count on it, else the nearest. Any other count
    /// serves the nearest road within reach, unless that road has a number which the count contradicts.
    /// </summary>
    private static HashSet<string> JoinFlows(Layer layer, Layer points, Func<Shape, double, IEnumerable<int>> near, double reach)
    {
        var (best, used) = (new (double Distance, double Flow)?[layer.Count], new HashSet<string>());
        var numbers = layer.Features.ConvertAll(NumbersOf);
        foreach (var station in points.Features.GroupBy(point => (point.Shape.Coordinate.X, point.Shape.Coordinate.Y, point.Name)))
        {
            layer.Request.Cancel.ThrowIfCancellationRequested();
            var (at, number) = (station.First().Shape, NumbersOf(station.First()).FirstOrDefault());

            // One row for each direction adds up to the two-way flow. Of several years, the busiest counts.
            var flow = station.GroupBy(DirectionOf).Sum(rows => rows.Max(row => row.Attributes.Number("flow")) ?? 0);
            IEnumerable<(int Road, double Distance)> Within(double metres, Func<int, bool> fits) =>
                near(at, metres).Where(fits).Select(road => (Road: road, Distance: layer.Features[road].Shape.Distance(at)))
                    .Where(road => road.Distance <= metres);
            var roads = number is null ? [] : Within(SameRoadReachM, road => numbers[road].Contains(number)).ToList();
            if (roads.Count == 0)
            {
                var close = Within(reach, road => numbers[road].Length == 0 || station.Key.Name is null).ToList();
                roads = close.FindAll(road => road.Distance == close.Min(other => other.Distance));
            }

            foreach (var (road, distance) in flow > 0 ? roads : [])
            {
                var offer = (Distance: distance <= reach ? 0 : distance, Flow: flow);
                best[road] = best[road] is { } held && (held.Distance, -held.Flow).CompareTo((offer.Distance, -flow)) <= 0 ? held : offer;
                used.UnionWith(station.Select(point => point.Place));
            }
        }

        layer.Features = [.. layer.Features.Select((road, at) => best[at] is not { } count ? road : road with
        {
            Attributes = road.Attributes with
            {
                Values = new Dictionary<string, object>(road.Attributes.Values, StringComparer.OrdinalIgnoreCase) { ["flow"] = count.Flow },
            },
        })];
        var served = Figures.Whole(best.Count(count => count is not null));
        layer.Request.Note(NoticeCode.Joined, $"{served} of its {Figures.Count(layer.Count, "feature")} took a flow from {points.File}.");
        return used;
    }

    private static string[] NumbersOf(Feature road) => [.. $"{road.Attributes.Text("ref")};{road.Name}".Split(';')
        .Where(label => label.Any(char.IsAsciiDigit)).Select(Spelling.Plain)];

    private static string? DirectionOf(Feature count) => count.Attributes.Text("direction_of_travel") ?? count.Attributes.Text("direction");
}
