using NetTopologySuite.Geometries;

namespace RouteScreen.IO.Readers.Cad;

/// <summary>The points of a DXF entity in plan. The group codes are those of Autodesk's DXF reference.</summary>
internal static class DxfShapes
{
    private const int X = 10;
    private const int EndX = 11;
    private const int XToY = 10;
    private const int Radius = 40;
    private const int Bulge = 42;
    private const int StartAngle = 50;
    private const int EndAngle = 51;
    private const int Flags = 70;
    private const int NormalX = 210;
    private const int NormalY = 220;
    private const int NormalZ = 230;

    private const int ClosedFlag = 1;
    private const int SpaceCurveFlag = 8;
    private const int MeshFlags = 16 | 64;
    private const int SplineFrameFlag = 16;

    /// <summary>Text and the like, which mark no place and are passed over.</summary>
    public static bool IsAnnotation(DxfEntity entity) => entity.Type is "TEXT" or "MTEXT" or "ATTRIB" or "ATTDEF" or "DIMENSION" or "LEADER"
        or "MULTILEADER" or "MLEADER" or "TOLERANCE" or "ACAD_TABLE" or "VIEWPORT" or "SEQEND" or "IMAGE" or "WIPEOUT" or "XLINE" or "RAY";

    /// <summary>One point for a point or a block. Null for a kind of entity that cannot be read, or one that is drawn on a slant.</summary>
    public static List<Coordinate>? PointsOf(DxfEntity entity)
    {
        const double Level = 1e-6;
        var flags = entity.Type.EndsWith("POLYLINE", StringComparison.Ordinal) ? (int)entity.Number(Flags) : 0;
        var points = entity.Type switch
        {
            "POINT" or "INSERT" => [At(entity, X)],
            "LINE" => [At(entity, X), At(entity, EndX)],
            "ARC" => Arc(entity, entity.Number(StartAngle), entity.Number(EndAngle)),
            "CIRCLE" => Arc(entity, 0, 0),
            "LWPOLYLINE" => Polyline(LightVertices(entity), flags),
            "POLYLINE" when (flags & MeshFlags) == 0 => Polyline(HeavyVertices(entity), flags),
            _ => null,
        };
        if (entity.Type is "POINT" or "LINE" || (flags & SpaceCurveFlag) != 0)
        {
            return points;
        }

        if (Math.Abs(entity.Number(NormalX)) + Math.Abs(entity.Number(NormalY)) > Level)
        {
            return null;
        }

        // A flat entity is given in a plane of its own, and mirroring it turns that plane over.
        return entity.Number(NormalZ, 1) < 0 ? points?.ConvertAll(point => new Coordinate(-point.X, point.Y)) : points;
    }

    private static Coordinate At(DxfEntity entity, int code) => entity.Text(code) is null || entity.Text(code + XToY) is null
        ? throw new InvalidDataException(Invariant($"the entity at line {entity.Line} lacks a coordinate"))
        : new(entity.Number(code), entity.Number(code + XToY));

    /// <summary>Anticlockwise between two angles in degrees, and right round if they are the same.</summary>
    private static List<Coordinate> Arc(DxfEntity entity, double from, double to)
    {
        var centre = At(entity, X);
        var radius = entity.Number(Radius);
        Coordinate Rim(double degrees) =>
            new(centre.X + radius * double.CosPi(degrees / 180), centre.Y + radius * double.SinPi(degrees / 180));
        var sweep = ((to - from) % 360 + 360) % 360;
        List<Coordinate> points = [Rim(from)];
        Arcs.AddAbout(points, centre, double.DegreesToRadians(sweep == 0 ? 360 : sweep), Rim(to));
        return points;
    }

    private static List<Coordinate> Polyline(List<(Coordinate At, double Bulge)> vertices, int flags)
    {
        var points = vertices.Take(1).Select(vertex => vertex.At).ToList();
        var edges = (flags & ClosedFlag) != 0 ? vertices.Count : vertices.Count - 1;
        for (var index = 0; index < edges; index++)
        {
            Arcs.AddBulging(points, vertices[index].Bulge, vertices[(index + 1) % vertices.Count].At.Copy());
        }

        return points;
    }

    private static List<(Coordinate At, double Bulge)> LightVertices(DxfEntity entity)
    {
        var vertices = new List<(Coordinate At, double Bulge)>();
        foreach (var (code, value) in entity.Groups)
        {
            if (code == X)
            {
                vertices.Add((new Coordinate(entity.Parse(value), double.NaN), 0));
            }
            else if (code == X + XToY && vertices.Count > 0)
            {
                vertices[^1].At.Y = entity.Parse(value);
            }
            else if (code == Bulge && vertices.Count > 0)
            {
                vertices[^1] = (vertices[^1].At, entity.Parse(value));
            }
        }

        return vertices.TrueForAll(vertex => vertex.At.IsValid)
            ? vertices
            : throw new InvalidDataException(Invariant($"the entity at line {entity.Line} lacks a coordinate"));
    }

    /// <summary>A smoothed polyline also lists the frame that it was fitted to, which is not on the line.</summary>
    private static List<(Coordinate At, double Bulge)> HeavyVertices(DxfEntity entity) =>
    [
        .. entity.Vertices.Where(vertex => ((int)vertex.Number(Flags) & SplineFrameFlag) == 0)
            .Select(vertex => (At(vertex, X), vertex.Number(Bulge))),
    ];
}
