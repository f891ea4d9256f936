using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Viewer.Model;

/// <summary>A vertex of a route or, when <paramref name="IsNew"/>, a point on the segment that ends at that vertex.</summary>
internal sealed record Grip(RouteFeature Route, int Part, int Vertex, bool IsNew, Coordinate At);

/// <summary>Changes to the routes. Each is one step of undo.</summary>
internal sealed class RouteEditor(Workspace workspace)
{
    private static readonly ConditionalWeakTable<Shape, Coordinate[][]> Joined = [];
    private static readonly ConditionalWeakTable<IReadOnlyList<RouteFeature>, RouteFeature[]> Grouped = [];

    /// <summary>Features that share a name and pipe are one route, and are edited as one.</summary>
    public IReadOnlyList<RouteFeature> Routes =>
        workspace.Study is not { } study ? [] : Grouped.GetValue(study.Data.Routes, static features =>
    [
        .. from feature in features
           group feature by (feature.Name, feature.Pipe) into same
           select same.Count() == 1 ? same.First() : same.First() with
           {
               Lines = Shapes.Factory.BuildGeometry([.. same.SelectMany(each => Shapes.Parts(each.Lines))]),
               OwnKeys = same.SelectMany(each => each.OwnKeys).ToHashSet(),
           },
    ]);

    /// <summary>The feature that the picked route is, or is a part of.</summary>
    public RouteFeature? Current => Routes.FirstOrDefault(route => route.Name == workspace.Route)
        ?? Routes.FirstOrDefault(route => route.Name == workspace.PickedRoute?.FeatureName);

    /// <summary>A route's vertices, with touching fragments joined so that moving a shared end cannot tear it.</summary>
    public static Coordinate[][] PartsOf(RouteFeature route) =>
        Joined.GetValue(route.Lines, static lines => lines is LineString line ? [line.Coordinates]
        : [.. LineJoiner.Join(Shapes.Parts(lines).OfType<LineString>(), 0.01).Select(part => part.Line.ToLineString().Coordinates)]);

    /// <summary>The vertex within reach of a point, else the segment. Where routes overlap, the picked one wins.</summary>
    public Grip? GripAt(Coordinate point, double reachM)
    {
        var box = new Envelope(point);
        box.ExpandBy(reachM);
        var current = Current;
        return Routes.Where(route => route.Lines.EnvelopeInternal.Intersects(box)).SelectMany(route => GripsNear(route, point, box))
            .Where(grip => grip.At.Distance(point) <= reachM)
            .OrderBy(grip => grip.Route.Name != current?.Name).ThenBy(grip => grip.IsNew).ThenBy(grip => grip.At.Distance(point))
            .FirstOrDefault();
    }

    public void Move(Grip grip, Coordinate to) =>
        Reshape(grip, vertices => [.. vertices[..grip.Vertex], to, .. vertices[(grip.IsNew ? grip.Vertex : grip.Vertex + 1)..]]);

    /// <summary>A line keeps its last two vertices.</summary>
    public void Delete(Grip grip)
    {
        if (!grip.IsNew && PartsOf(grip.Route)[grip.Part].Length > 2)
        {
            Reshape(grip, vertices => [.. vertices[..grip.Vertex], .. vertices[(grip.Vertex + 1)..]]);
        }
    }

    /// <summary>Adds a route with the study's pipe.</summary>
    public void Add(string name, Shape lines)
    {
        if (workspace.Study is { } study)
        {
            Append(name, [new RouteFeature(name, lines, study.Settings.Pipeline)]);
        }
    }

    /// <summary>Takes a found route among the study's own. One that improves a route keeps that route's pipe.</summary>
    public void Adopt(RouteFeature found)
    {
        var own = Routes.FirstOrDefault(route => route.Pipe == found.Pipe && found.Pipe != workspace.Study?.Settings.Pipeline)?.OwnKeys;
        Append(found.Name, [found with { OwnKeys = own ?? new HashSet<string>() }]);
    }

    public void Copy(RouteFeature route) => Append(route.Name + " copy", Routes.Where(each => each.Name == route.Name));

    public void Remove(RouteFeature route) => workspace.Edit([.. Routes.Where(each => each.Name != route.Name)], null);

    public void Rename(RouteFeature route, string name)
    {
        if (name.Trim() is { Length: > 0 } wanted && wanted != route.Name)
        {
            var unique = Unique(wanted);
            workspace.Edit([.. Routes.Select(each => each.Name == route.Name ? each with { Name = unique } : each)], unique);
        }
    }

    private static IEnumerable<Grip> GripsNear(RouteFeature route, Coordinate point, Envelope box)
    {
        foreach (var (part, vertices) in PartsOf(route).Index())
        {
            for (var vertex = 0; vertex < vertices.Length; vertex++)
            {
                if (box.Contains(vertices[vertex]))
                {
                    yield return new Grip(route, part, vertex, false, vertices[vertex]);
                }

                if (vertex > 0 && box.Intersects(vertices[vertex - 1], vertices[vertex]))
                {
                    yield return new Grip(route, part, vertex, true,
                        new LineSegment(vertices[vertex - 1], vertices[vertex]).ClosestPoint(point));
                }
            }
        }
    }

    private void Append(string name, IEnumerable<RouteFeature> features)
    {
        var unique = Unique(name);
        workspace.Edit([.. Routes, .. features.Select(feature => feature with { Name = unique })], unique);
    }

    private string Unique(string name) =>
        Enumerable.Range(1, Routes.Count + 1).Select(number => number == 1 ? name : Invariant($"{name} {number}"))
        .First(candidate => !Routes.Any(route => route.Name == candidate));

    private void Reshape(Grip grip, Func<Coordinate[], Coordinate[]> change)
    {
        LineString[] parts = [.. PartsOf(grip.Route)
            .Select((vertices, part) => Shapes.Factory.CreateLineString(part == grip.Part ? change(vertices) : vertices))];
        if (parts[grip.Part].Length > 0)
        {
            Replace(grip.Route, grip.Route with { Lines = parts is [var only] ? only : Shapes.Factory.CreateMultiLineString(parts) });
        }
    }

    private void Replace(RouteFeature route, RouteFeature with) =>
        workspace.Edit([.. Routes.Select(each => ReferenceEquals(each, route) ? with : each)], with.Name);
}
