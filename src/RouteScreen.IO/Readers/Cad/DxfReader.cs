using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Layers;

namespace RouteScreen.IO.Readers.Cad;

/// <summary>Reads the lines, polylines, arcs, circles and points on one layer of a DXF drawing. A route takes its layer's name.</summary>
internal static class DxfReader
{
    /// <summary>The values of $INSUNITS that a plan might have.</summary>
    private static readonly Dictionary<int, (string Name, double Metres)> Units = new()
    {
        [1] = ("inches", 0.0254),
        [2] = ("feet", Projection.FootM),
        [4] = ("millimetres", 0.001),
        [5] = ("centimetres", 0.01),
        [6] = ("metres", 1),
        [7] = ("kilometres", 1000),
        [21] = ("US survey feet", Projection.UsSurveyFootM),
    };

    public static ListedFeatures Read(SourceRequest request, Container data)
    {
        var drawing = new DxfEntities(request, data);
        var drawn = drawing.InModel.FindAll(entity => !DxfShapes.IsAnnotation(entity));
        var features = new ListedFeatures(request.File.Given, "entity at line") { Crs = data.CompanionText(".prj") };
        features.Layers = [.. drawn.Select(entity => entity.Layer).Distinct(StringComparer.OrdinalIgnoreCase)];
        features.Layer = request.ChooseLayer(features.Layers);
        var shapes = ReadLayer(drawn.Where(entity => entity.Layer.Equals(features.Layer, StringComparison.OrdinalIgnoreCase)), request);
        var crs = request.Spec.Crs ?? features.Crs ?? request.Settings.Crs;
        var scale = shapes.Count == 0 || crs is null ? 1 : Scale(drawing.UnitCode, shapes[0].Points[0], LayerSystem.Known(crs), request);
        foreach (var (entity, points) in shapes)
        {
            features.Set("name", LayerRoles.IsPipeline(request.Role) ? features.Layer : null);
            features.Set("entity", entity.Type);
            features.Add(ShapeOf([.. points.Select(point => new Coordinate(point.X * scale, point.Y * scale))], request.Role), entity.Line);
        }

        return features;
    }

    private static List<(DxfEntity Entity, List<Coordinate> Points)> ReadLayer(IEnumerable<DxfEntity> entities, SourceRequest request)
    {
        var shapes = new List<(DxfEntity Entity, List<Coordinate> Points)>();
        var hatches = 0;
        var vertices = 0L;
        foreach (var entity in entities)
        {
            if (entity.Type == "HATCH")
            {
                hatches++;
                continue;
            }

            // Leaving one out would shorten a route or lose a building.
            var points = DxfShapes.PointsOf(entity) ?? throw new InputException(
                Invariant($"{request.File}, line {entity.Line}: this {Spelling.Quote(entity.Type)} cannot be read. ")
                + "Explode or flatten it into a polyline, or move it to another layer.");
            vertices += points.Count;
            if (vertices > Limits.DrawingVertices)
            {
                throw Limits.Exceeded(request.File.Given, Limits.DrawingVertices, "vertices on a layer");
            }

            shapes.Add((entity, points));
        }

        var blocks = shapes.Count(shape => shape.Entity.Type == "INSERT");
        if (blocks + hatches > 0)
        {
            request.Warn(
                NoticeCode.PartNotRead,
                $"its layer has {Figures.Count(blocks, "block")}, each read as one point, and "
                + $"{Figures.Count(hatches, "hatch", "hatches")}, "
                + "which are not read. Explode any block that holds lines, and draw the outline of any hatch.");
        }

        return shapes.FindAll(shape => shape.Points.Count > 0);
    }

    private static Shape ShapeOf(Coordinate[] points, LayerRole? role)
    {
        const int SmallestRing = 4;
        if (points.Length == 1)
        {
            return Shapes.Factory.CreatePoint(points[0]);
        }

        var isOutline = points.Length >= SmallestRing && points[0].Equals2D(points[^1])
            && !LayerRoles.IsPipeline(role) && role != LayerRole.Roads;
        return isOutline ? ShapeBuilder.Polygon([points]) : ShapeBuilder.Line(points);
    }

    /// <summary>
    /// Templates leave the unit wrong in many drawings, so it is believed only where the numbers make no sense without it.
    /// </summary>
    private static double Scale(int unitCode, Coordinate place, CoordinateSystem? system, SourceRequest request)
    {
        const double SameUnit = 1e-5;
        if (system?.Projection is not { } projection || !Units.TryGetValue(unitCode, out var unit))
        {
            return 1;
        }

        var scale = unit.Metres / projection.MetresPerUnit;
        if (Math.Abs(scale - 1) < SameUnit || !system.Covers(place.X * scale, place.Y * scale))
        {
            return 1;
        }

        if (!system.Covers(place.X, place.Y))
        {
            request.Note(NoticeCode.DoubtfulUnit, $"it is drawn in {unit.Name}, which were converted to the unit of {system}.");
            return scale;
        }

        var isFeetOrMetres = unit.Metres is >= Projection.FootM and <= 1;
        request.Tell(
            NoticeCode.DoubtfulUnit,
            isFeetOrMetres ? NoticeLevel.Decisive : NoticeLevel.Note,
            $"its header says {unit.Name}, but its numbers fit {system} as they stand, and were read so. Check its place on the map.");
        return 1;
    }
}
