using System.Text;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>
/// Every map layer in one drawing, as DXF release 12, which all CAD programs open. A polygon becomes a closed polyline for each ring.
/// </summary>
internal sealed class DxfWriter
{
    private const string Release12 = "AC1009";
    private const string Solid = "CONTINUOUS";
    private const string Dashed = "DASHED";
    private const string NotesLayer = "NOTES";

    // 2.5 mm on a plan at 1:10,000.
    private const double TextHeightM = 25;
    private const double LineSpacing = 2;

    // Values of $PDMODE, $INSUNITS, a polyline's flags and a line type's alignment.
    private const int CrossInCircle = 34;
    private const int NoUnit = 0;
    private const int Feet = 2;
    private const int Metres = 6;
    private const int UsSurveyFeet = 21;
    private const int Closed = 1;
    private const int Aligned = 'A';

    private const double ViewMargin = 1.1;

    private readonly DxfGroups _dxf;
    private readonly double _unitM;

    private DxfWriter(TextWriter text, CoordinateSystem system)
    {
        _dxf = new DxfGroups(text);
        _unitM = system.Projection?.MetresPerUnit ?? 1;
    }

    private double TextHeight => TextHeightM / _unitM;

    private int UnitCode
    {
        get
        {
            const double SameUnitM = 1e-8;
            (double SizeM, int Code)[] units = [(1, Metres), (Projection.FootM, Feet), (Projection.UsSurveyFootM, UsSurveyFeet)];
            return units.Where(unit => Math.Abs(unit.SizeM - _unitM) < SameUnitM).Select(unit => unit.Code).FirstOrDefault(NoUnit);
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="notes">Lines written under the drawing, before one that names the system, for which the format has no place.</param>
    /// <param name="layers">Bottom first.</param>
    /// <param name="system">The system that the shapes are in.</param>
    public static void Write(string path, IReadOnlyList<string> notes, IReadOnlyList<ResultLayer> layers, CoordinateSystem system)
    {
        using var text = new StreamWriter(path, append: false, Encoding.Latin1) { NewLine = "\r\n" };
        var writer = new DxfWriter(text, system);
        HashSet<string> taken = [NotesLayer];
        List<CadLayer> drawn = [.. layers.SelectMany(layer => CadLayer.Of(layer, taken))];
        var extent = drawn.SelectMany(layer => layer.Shapes)
            .Aggregate(new Envelope(), (all, shape) => all.ExpandedBy(shape.EnvelopeInternal));
        extent = extent.IsNull ? new Envelope(0, 0, 0, 0) : extent;
        List<string> lines = [.. notes, $"Coordinates: {system}"];
        var spacing = LineSpacing * writer.TextHeight;
        var labels = lines.Select((line, i) => (line, new Coordinate(extent.MinX, extent.MinY - (i + 1) * spacing))).ToList();
        extent.ExpandBy(lines.Count * spacing);
        drawn.Add(new CadLayer(NotesLayer, CadColours.Foreground) { Labels = labels });
        writer.WriteHeader(extent);
        writer.WriteTables(drawn, extent);
        writer.WriteEntities(drawn);
    }

    private void WriteHeader(Envelope extent)
    {
        _dxf.Start("SECTION").Put(DxfCode.Name, "HEADER");
        _dxf.Put(DxfCode.Variable, "$ACADVER").Put(DxfCode.Text, Release12);
        _dxf.Put(DxfCode.Variable, "$DWGCODEPAGE").Put(DxfCode.Description, "ANSI_1252");
        _dxf.Put(DxfCode.Variable, "$INSUNITS").Put(DxfCode.Flags, UnitCode);
        _dxf.Put(DxfCode.Variable, "$EXTMIN").Put(DxfCode.Point, new Coordinate(extent.MinX, extent.MinY), z: 0);
        _dxf.Put(DxfCode.Variable, "$EXTMAX").Put(DxfCode.Point, new Coordinate(extent.MaxX, extent.MaxY), z: 0);
        _dxf.Put(DxfCode.Variable, "$PDMODE").Put(DxfCode.Flags, CrossInCircle);
        _dxf.Put(DxfCode.Variable, "$PDSIZE").Put(DxfCode.Size, TextHeight);
        _dxf.Start("ENDSEC");
    }

    private void WriteTables(List<CadLayer> layers, Envelope extent)
    {
        _dxf.Start("SECTION").Put(DxfCode.Name, "TABLES");

        // The drawing opens on its extent, not on the grid's origin.
        StartTable("VPORT", entries: 1);
        StartEntry("VPORT", "*ACTIVE").Put(DxfCode.Point, new Coordinate(0, 0)).Put(DxfCode.SecondPoint, new Coordinate(1, 1));
        _dxf.Put(DxfCode.ViewCentre, extent.Centre).Put(DxfCode.ViewDirection, new Coordinate(0, 0), z: 1);
        _dxf.Put(DxfCode.Size, ViewMargin * extent.Height).Put(DxfCode.Aspect, extent.Width / extent.Height);
        _dxf.Start("ENDTAB");

        StartTable("LTYPE", entries: 2);
        WriteLineType(Solid, []);
        WriteLineType(Dashed, [TextHeight, -TextHeight / 2]);
        _dxf.Start("ENDTAB");

        StartTable("LAYER", layers.Count);
        foreach (var layer in layers)
        {
            // A negative colour switches a layer off.
            StartEntry("LAYER", layer.Name).Put(DxfCode.Colour, layer.IsOn ? layer.Colour : -layer.Colour);
            _dxf.Put(DxfCode.LineType, layer.Dashed ? Dashed : Solid);
        }

        _dxf.Start("ENDTAB").Start("ENDSEC");
    }

    private void StartTable(string name, int entries) => _dxf.Start("TABLE").Put(DxfCode.Name, name).Put(DxfCode.Flags, entries);

    private DxfGroups StartEntry(string table, string name) => _dxf.Start(table).Put(DxfCode.Name, name).Put(DxfCode.Flags, 0);

    /// <summary>A gap is a dash of negative length.</summary>
    private void WriteLineType(string name, double[] dashes)
    {
        StartEntry("LTYPE", name).Put(DxfCode.Description, name).Put(DxfCode.Alignment, Aligned);
        _dxf.Put(DxfCode.DashCount, dashes.Length).Put(DxfCode.Size, dashes.Sum(Math.Abs));
        Array.ForEach(dashes, dash => _dxf.Put(DxfCode.DashLength, dash));
    }

    private void WriteEntities(List<CadLayer> layers)
    {
        _dxf.Start("SECTION").Put(DxfCode.Name, "ENTITIES");
        foreach (var layer in layers)
        {
            foreach (var part in layer.Shapes.SelectMany(ExportShapes.Of<Shape>))
            {
                WritePart(layer, part);
            }

            foreach (var (text, at) in layer.Labels)
            {
                var clearOfMarker = new Coordinate(at.X + TextHeight, at.Y + TextHeight / 2);
                StartEntity("TEXT", layer).Put(DxfCode.Point, clearOfMarker, z: 0);
                _dxf.Put(DxfCode.Size, TextHeight).Put(DxfCode.Text, DxfGroups.Escaped(text));
            }
        }

        _dxf.Start("ENDSEC").Start("EOF");
    }

    private DxfGroups StartEntity(string type, CadLayer layer) => _dxf.Start(type).Put(DxfCode.Layer, layer.Name);

    private void WritePart(CadLayer layer, Shape part)
    {
        switch (part)
        {
            case Polygon polygon:
                foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
                {
                    WritePolyline(layer, ring.Coordinates[..^1], Closed);
                }

                break;
            case LineString line:
                WritePolyline(layer, line.Coordinates, flags: 0);
                break;
            default:
                StartEntity("POINT", layer).Put(DxfCode.Point, part.Coordinate, z: 0);
                break;
        }
    }

    private void WritePolyline(CadLayer layer, Coordinate[] vertices, int flags)
    {
        StartEntity("POLYLINE", layer)
            .Put(DxfCode.VerticesFollow, 1)
            .Put(DxfCode.Point, new Coordinate(0, 0), z: 0)
            .Put(DxfCode.Flags, flags);
        foreach (var vertex in vertices)
        {
            StartEntity("VERTEX", layer).Put(DxfCode.Point, vertex);
        }

        StartEntity("SEQEND", layer);
    }
}
