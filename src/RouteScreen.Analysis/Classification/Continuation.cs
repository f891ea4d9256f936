using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// A route lengthened at each end along the other parts of the same name, so that a window slides over a change of pipe data
/// or a branch as it does on the ground. The route itself is the stretch <paramref name="Own"/> of <paramref name="Line"/>.
/// </summary>
internal sealed record Continuation(Centreline Line, Interval Own)
{
    private const double HeadingM = 50;

    private static readonly ConditionalWeakTable<Study, BoxIndex> Ends = [];

    public static Continuation Of(Study study, Route route)
    {
        if (route.Name == route.FeatureName)
        {
            return new(route.Line, route.Line.Whole);
        }

        var own = route.Line.ToLineString().Coordinates;
        var before = Onward(study, route, [.. Enumerable.Reverse(own)]);
        var offset = before.Prepend(own[0]).Zip(before, (a, b) => a.Distance(b)).Sum();
        return new(new Centreline([.. Enumerable.Reverse(before), .. own, .. Onward(study, route, own)]),
            new(offset, offset + route.Line.LengthM));
    }

    /// <summary>A stretch of the route, in the chainage of the longer line.</summary>
    public Interval Lift(Interval stretch) => new(stretch.FromM + Own.FromM, stretch.ToM + Own.FromM);

    /// <summary>What lies on the route itself, in its own chainage.</summary>
    public List<(Interval Where, T Value)> Crop<T>(IEnumerable<(Interval Where, T Value)> stretches) =>
    [
        .. from each in stretches
           let kept = new Interval(Math.Max(0, each.Where.FromM - Own.FromM), Math.Min(Own.LengthM, each.Where.ToM - Own.FromM))
           where kept.LengthM > 1e-6
           select (kept, each.Value),
    ];

    public Evidence Crop(Evidence evidence) =>
        evidence with
        {
            Window = evidence.Window with
            {
                FromM = evidence.Window.FromM - Own.FromM,
                ToM = evidence.Window.ToM - Own.FromM
            }
        };

    /// <summary>
    /// The points beyond the last of some, for a window's length. At a fork, the longest part that does not turn back is taken.
    /// </summary>
    private static List<Coordinate> Onward(Study study, Route route, Coordinate[] points)
    {
        var (routes, gap) = (study.Routes, Math.Max(1, study.Settings.Screening.MaxGapM));
        var ends = Ends.GetValue(study, _ =>
            new BoxIndex(routes.SelectMany(each => new[] { each.Line.PointAt(0), each.Line.PointAt(each.Line.LengthM) })
            .Select(end => Shapes.Point(end.X, end.Y))));
        var (onward, used, last) = (new List<Coordinate>(), new HashSet<Route> { route }, new Centreline(points));
        for (var left = Math.Max(UsUnits.MileM, study.Settings.Classification.Uk.StripLengthM); left > 1; left -= last.LengthM)
        {
            var ((x, y), behind) = (last.PointAt(last.LengthM), last.PointAt(last.LengthM - HeadingM));
            var next = (from end in ends.Near(new Box(x, y, x, y), gap)
                        let part = routes[end / 2]
                        where part.FeatureName == route.FeatureName && !used.Contains(part)
                        let start = part.Line.PointAt(end % 2 == 0 ? 0 : part.Line.LengthM)
                        let ahead = part.Line.PointAt(end % 2 == 0 ? HeadingM : part.Line.LengthM - HeadingM)
                        where double.Hypot(start.X - x, start.Y - y) <= gap
                        where Math.Cos(Math.Atan2(y - behind.Y, x - behind.X) - Math.Atan2(ahead.Y - start.Y, ahead.X - start.X)) > -0.5
                        orderby part.Line.LengthM descending, double.Hypot(start.X - x, start.Y - y)
                        select (Part: part, Reversed: end % 2 == 1)).FirstOrDefault();
            if (next.Part is not { Line: var line })
            {
                break;
            }

            var taken = (next.Reversed ? ((Shape)line.ToLineString(line.LengthM - left, line.LengthM)).Reverse()
                : line.ToLineString(0, left)).Coordinates;
            used.Add(next.Part);
            onward.AddRange(taken);
            last = new Centreline(taken);
        }

        return onward;
    }
}
