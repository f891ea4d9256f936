using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Terrain;

/// <summary>Where a rupture is tried: a chainage, and the centre of the cell that holds it.</summary>
internal readonly record struct ReleasePoint(double ChainageM, double X, double Y);

/// <summary>
/// Chooses where along a route to try ruptures. They lie where it crosses lines that are fixed to the map, not at round chainages, so
/// moving one part of a route leaves those of the rest where they were.
/// </summary>
internal static class ReleasePoints
{
    /// <summary>A low point is tried too if the route rises this much on both sides of it: about the depth of a cloud.</summary>
    private const double DipM = 3;

    /// <summary>A diagonal route meets the lines √2 spacings apart. A wider gap, as at a bend, is filled.</summary>
    private const double WidestGap = 1.5;

    /// <summary>In order of chainage, with both ends. Points with no ground level are left out.</summary>
    public static List<ReleasePoint> Along(Centreline line, IElevation ground, double spacingM, double cellM)
    {
        ReleasePoint At(double chainageM)
        {
            var (x, y) = line.PointAt(chainageM);
            return new(chainageM, (Math.Floor(x / cellM) + 0.5) * cellM, (Math.Floor(y / cellM) + 0.5) * cellM);
        }

        var crossings = Crossings(line, cellM).ToList();
        var cellsApart = Math.Max(1, (int)(spacingM / cellM));
        var profile = crossings.ConvertAll(crossing => At(crossing.ChainageM)).ConvertAll(point => ground.At(point.X, point.Y));
        var chosen = crossings.Where((crossing, i) => crossing.Line % cellsApart == 0 || IsDip(profile, i, cellsApart))
            .Select(crossing => crossing.ChainageM).Prepend(0).Append(line.LengthM).ToList();
        return
        [
            .. Filled(chosen, WidestGap * Math.Max(spacingM, cellM)).Select(At).Where(point => ground.At(point.X, point.Y) is not null),
        ];
    }

    /// <summary>Where each segment crosses the centre lines of the columns or, if it runs more north than east, of the rows.</summary>
    private static IEnumerable<(double ChainageM, long Line)> Crossings(Centreline line, double cellM)
    {
        foreach (var (index, segment) in line.Edges.Segments.Index())
        {
            var runsEast = Math.Abs(segment.X1 - segment.X0) >= Math.Abs(segment.Y1 - segment.Y0);
            var from = (runsEast ? segment.X0 : segment.Y0) / cellM - 0.5;
            var to = (runsEast ? segment.X1 : segment.Y1) / cellM - 0.5;
            var step = Math.Sign(to - from);
            for (var at = (long)(step > 0 ? Math.Ceiling(from) : Math.Floor(from)); (to - at) * step > 0; at += step)
            {
                yield return (line.ChainageOf(index, (at - from) / (to - from)), at);
            }
        }
    }

    /// <summary>Of a level floor, the first point counts.</summary>
    private static bool IsDip(List<double?> profile, int i, int span)
    {
        var before = profile[Math.Max(0, i - span / 2)..i];
        var after = profile[(i + 1)..Math.Min(profile.Count, i + 1 + span / 2)];
        return before.Min() > profile[i] && after.Min() >= profile[i] && before.Max() >= profile[i] + DipM
            && after.Max() >= profile[i] + DipM;
    }

    private static IEnumerable<double> Filled(List<double> chainagesM, double widestM) =>
        chainagesM.Zip(chainagesM.Skip(1)).SelectMany(gap =>
        {
            var pieces = (int)Math.Ceiling((gap.Second - gap.First) / widestM);
            return Enumerable.Range(0, pieces).Select(piece => double.Lerp(gap.First, gap.Second, (double)piece / pieces));
        }).Append(chainagesM[^1]);
}
