using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using RouteScreen.Analysis;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Layers;

/// <summary>
/// Tells options that happen to share a name from the fragments of one route. Fragments follow on from each other. Options all run
/// between the same two places, and joining them would make a ring.
/// </summary>
internal static class RouteOptions
{
    /// <summary>How close two lines' ends must be, as a share of the distance between the ends of one.</summary>
    private const double SameEndShare = 0.1;

    /// <param name="drawn">The features as they were read.</param>
    /// <param name="cited">The routes that the study's settings name. Their lines stay one route, as the study was written for.</param>
    public static List<RouteFeature> Separate(List<DrawnRoute> drawn, IReadOnlyList<string> cited)
    {
        var taken = drawn.Select(each => each.Route.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var renamed = new Dictionary<DrawnRoute, List<RouteFeature>>(ReferenceEqualityComparer.Instance);
        foreach (var same in drawn.GroupBy(each => each.Route.Name))
        {
            var lines =
                same.SelectMany(each => Shapes.Parts(each.Route.Lines).OfType<LineString>(), (each, line) => new DrawnLine(each, line))
                .ToList();
            if (lines.Count < 2 || !lines.TrueForAll(each => each.Line.StartPoint.Distance(each.Line.EndPoint) > 0))
            {
                continue;
            }

            var request = same.First().Layer.Request;
            if (!lines.TrueForAll(each => SharesEnds(lines[0].Line, each.Line)))
            {
                if (lines.TrueForAll(each => FansOut(lines[0].Line, each.Line)))
                {
                    request.Warn(
                        NoticeCode.RoutesSideBySide,
                        $"{lines.Count} lines named {Spelling.Quote(same.Key)} set out together from one point, and are taken as one "
                        + "route. If they are options, give each its own name.");
                }

                continue;
            }

            // A line drawn twice is still one route.
            lines = [.. lines.DistinctBy(each => each.Line.Normalized())];
            if (lines.Count < 2 || AreTwinPipes(lines))
            {
                continue;
            }

            if (cited.Any(name => name == same.Key || name.StartsWith($"{same.Key} (part ", StringComparison.Ordinal)))
            {
                request.Warn(
                    NoticeCode.RoutesSideBySide,
                    $"{lines.Count} lines named {Spelling.Quote(same.Key)} have the same ends, and are taken as one route because the "
                    + "study uses that name. If they are options, give each its own name.");
            }
            else
            {
                var names = Names(same.Key, lines.ConvertAll(each => each.Of), taken);
                foreach (var each in same)
                {
                    renamed[each] = [];
                }

                foreach (var ((of, line), name) in lines.Zip(names))
                {
                    renamed[of].Add(of.Route with { Name = name, Lines = line });
                }

                request.Warn(
                    NoticeCode.RoutesSideBySide,
                    $"{lines.Count} lines named {Spelling.Quote(same.Key)} have the same ends, so each is taken as a route of its own: "
                    + $"{Spelling.List(names)}. If they are one ring, draw it as one line.");
            }
        }

        return [.. drawn.SelectMany(each => renamed.GetValueOrDefault(each) ?? [each.Route])];
    }

    /// <summary>Pipes that differ, or run side by side without closing a ring, are already kept apart as the parts of one route.</summary>
    private static bool AreTwinPipes(List<DrawnLine> lines)
    {
        static bool RunTogether(LineString one, LineString other)
        {
            var nearM = SameEndShare * one.StartPoint.Distance(one.EndPoint);
            var distance = new IndexedFacetDistance(one);
            return !one.Boundary.EqualsTopologically(other.Boundary)
                && other.Coordinates.All(point => distance.IsWithinDistance(Shapes.Point(point.X, point.Y), nearM));
        }

        return lines.GroupBy(each => RouteAssembly.Duty(each.Of.Route.Pipe)).Select(same => same.ToList()).All(same =>
            same.Skip(1).All(each => !ReferenceEquals(each.Of, same[0].Of) && RunTogether(same[0].Line, each.Line)));
    }

    private static bool SharesEnds(LineString one, LineString other)
    {
        var nearM = SameEndShare * one.StartPoint.Distance(one.EndPoint);
        bool Meet(Point start, Point end) => one.StartPoint.Distance(start) <= nearM && one.EndPoint.Distance(end) <= nearM;
        return Meet(other.StartPoint, other.EndPoint) || Meet(other.EndPoint, other.StartPoint);
    }

    /// <summary>The lines start at one point, and their far ends lie less than a right angle apart.</summary>
    private static bool FansOut(LineString one, LineString other) => one[0].Equals2D(other[0])
        && AngleUtility.IsAcute(one.EndPoint.Coordinate, one[0], other.EndPoint.Coordinate);

    /// <summary>By folder or file if that tells them apart, else by number.</summary>
    private static List<string> Names(string name, List<DrawnRoute> lines, HashSet<string> taken)
    {
        List<string?>[] labels =
            [lines.ConvertAll(line => line.Feature.Attributes.Text("folder")), lines.ConvertAll<string?>(line => line.Layer.Stem)];
        var chosen = Array.Find(labels, each => !each.Contains(null) && each.Distinct().Count() == lines.Count);
        var names = new List<string>();
        var number = 0;
        foreach (var index in Enumerable.Range(0, lines.Count))
        {
            var candidate = chosen is null ? name : $"{name} ({chosen[index]})";
            while (!taken.Add(candidate))
            {
                candidate = Invariant($"{name} ({++number})");
            }

            names.Add(candidate);
        }

        return names;
    }

    private sealed record DrawnLine(DrawnRoute Of, LineString Line);
}

/// <summary>A route's feature, and where it was read.</summary>
internal sealed record DrawnRoute(RouteFeature Route, Feature Feature, Layer Layer);
