using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis;

/// <summary>Turns features into routes, in input order. Features with one name, and one diameter and pressure, are one route.</summary>
internal static class RouteAssembly
{
    public static (IReadOnlyList<Route> Routes, IReadOnlyList<Notice> Notices) Assemble(
        IReadOnlyList<RouteFeature> features, double maxGapM, CoordinateSystem? system = null, DisplayUnits? units = null)
    {
        // A frame fitted to the study means nothing to the user, so its places are given in degrees.
        string Place(double x, double y) =>
            system is { IsOnEarth: true, Epsg: null } && system.ToLongitudeLatitude(x, y) is var (east, north)
            ? Invariant($"(longitude {east:0.00000}, latitude {north:0.00000})")
            : Invariant($"({x:0}, {y:0})");

        List<Route> routes = [];
        List<Notice> notices = [];
        foreach (var named in features.GroupBy(feature => feature.Name))
        {
            var parts = named.GroupBy(feature => Duty(feature.Pipe))
                .SelectMany(same => LineJoiner.Join(same.SelectMany(feature => Shapes.Parts(feature.Lines)).OfType<LineString>(), maxGapM)
                    .SelectMany(part => same.Count() > 1 ? Untwinned(part) : [part])
                    .Select(part => (Joined: part, Features: same)))
                .ToList();
            var made = parts.Select((part, i) =>
                Build(parts.Count == 1 ? named.Key : Invariant($"{named.Key} (part {i + 1})"), part.Joined.Line, [.. part.Features]))
                    .ToList();
            routes.AddRange(made);
            notices.AddRange(Explain(
                named.Key, made, [.. parts.SelectMany(part => part.Joined.Bridges)], maxGapM, Place, units ?? DisplayUnits.Metric));
        }

        if (features.Count > 0 && routes.Count == 0)
        {
            throw new InputException($"Route \"{features[0].Name}\" has no length. Draw it with at least two different points.");
        }

        return (routes, notices);
    }

    private static Route Build(string name, Centreline line, List<RouteFeature> features)
    {
        const double OnTheLineM = 0.01;
        var route = new Route(name, line, features[0].Pipe) { FeatureName = features[0].Name };
        if (features.TrueForAll(feature => feature.Pipe == route.Pipe))
        {
            return route;
        }

        // A feature that only touches or crosses the line gives a stretch of a few centimetres.
        var pieces = features.SelectMany(feature => line.Within(feature.Lines, OnTheLineM).Select(where => (Where: where, feature.Pipe)))
            .Where(piece => piece.Where.LengthM > Math.Min(0.5, line.LengthM / 2)).ToList();
        var usual = pieces.GroupBy(piece => piece.Pipe).MaxBy(same => same.Sum(piece => piece.Where.LengthM))?.Key ?? route.Pipe;
        return route with { Pipe = usual, OtherPipes = pieces.FindAll(piece => piece.Pipe != usual) };
    }

    /// <summary>Twin pipes of one name join into a line that goes out and comes back beside itself. That is cut where it turns.</summary>
    private static JoinedLine[] Untwinned(JoinedLine joined)
    {
        const int Stations = 8;
        var (line, (startX, startY)) = (joined.Line, joined.Line.PointAt(0));
        var (turn, edge) = line.Edges.Segments.Index().MaxBy(each => double.Hypot(each.Item.X1 - startX, each.Item.Y1 - startY));
        var (turnM, nearM) = (line.ChainageOf(turn, 1), double.Hypot(edge.X1 - startX, edge.Y1 - startY) / 10);
        if (Math.Abs(turnM / line.LengthM - 0.5) > 0.1)
        {
            return [joined];
        }

        var (outward, back) = (line.Slice(0, turnM), line.Slice(turnM, line.LengthM));
        return back.PieceCentres(Stations).All(at => outward.Nearest(at.X, at.Y, nearM) is not null)
            ? [joined with { Line = outward }, new JoinedLine(back, [])]
            : [joined];
    }

    private static IEnumerable<Notice> Explain(
        string name, List<Route> parts, List<Segment> bridges, double maxGapM, Func<double, double, string> place, DisplayUnits units)
    {
        if (parts.Count == 0)
        {
            yield return Notice.Decisive(
                NoticeCode.RouteLeftOut,
                $"Route \"{name}\" has no length and is left out.");
        }

        // Rounded coordinates leave gaps of centimetres that nobody drew.
        if (bridges.FindAll(gap => gap.Length >= 0.5) is { Count: > 0 } gaps)
        {
            yield return Notice.Note(
                NoticeCode.GapBridged,
                $"Route \"{name}\": bridged {Figures.Count(gaps.Count, "gap")}: "
                + $"{Figures.Few([.. gaps.Select(gap => $"{units.Distance.Text(gap.Length)} at {place(gap.X0, gap.Y0)}")], 3)}.");
        }

        if (parts.Count > 1)
        {
            const int Described = 3;
            var longest = parts.MaxBy(part => part.Line.LengthM);
            var breaks = parts.Where(part => part != longest).Take(Described).Select(part => Break(part, parts, maxGapM, place, units));
            yield return Notice.Note(
                NoticeCode.RouteInParts,
                $"Route \"{name}\" is taken as {parts.Count} parts, whose risks add where they run on or lie close: "
                + $"{string.Join("; ", breaks)}"
                + (parts.Count - 1 > Described ? $"; and {parts.Count - 1 - Described} more." : "."));
        }
    }

    private static string Break(Route part, List<Route> parts, double maxGapM, Func<double, double, string> place, DisplayUnits units)
    {
        var (other, hit) = parts.Where(other => other != part)
            .Select(other => (Other: other, Hit: part.Line.Edges.Nearest(other.Line.Edges).GetValueOrDefault()))
            .MinBy(pair => pair.Hit.Distance);
        var (x, y) = part.Line.Edges.Segments[hit.Index].At(hit.Share);
        var cause = hit.Distance >= Math.Max(maxGapM, 0.5) ? $"a gap of {units.Distance.Text(hit.Distance)}"
            : Duty(other.Pipe) == Duty(part.Pipe) ? "a branch"
            : "a change of diameter, pressure or flow";
        return $"{cause} at {place(x, y)}";
    }

    /// <summary>What must be the same all along a route, since its code distances and its release follow from it.</summary>
    public static PipeSettings Duty(PipeSettings pipe) => new()
    {
        Substance = pipe.Substance,
        DiameterMm = pipe.DiameterMm,
        PressureBarg = pipe.PressureBarg,
        TemperatureC = pipe.TemperatureC,
        FlowM3H = pipe.FlowM3H,
        BpdM = pipe.BpdM,
    };
}
