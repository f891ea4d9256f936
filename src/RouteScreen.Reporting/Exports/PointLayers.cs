using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Reporting;

/// <summary>The points that any job's map files have beside its own layers: findings, crossings and chainage marks.</summary>
internal static class PointLayers
{
    public const string FindingsName = "findings";
    public const string CrossingsName = "crossings";

    // A route shorter than this many kilometres or miles is marked at each tenth of one.
    private const double ShortRoute = 3;
    private const double Tenth = 0.1;

    // The smallest scales at which the labels do not bury the map.
    private const int NamesScale = 30_000;
    private const int MarksScale = 150_000;

    private static readonly (CrossingKind Kind, string Label, string Colour)[] Crossed =
    [
        (CrossingKind.Road, "Road", Palette.Ink),
        (CrossingKind.Rail, "Railway", Palette.Purple),
        (CrossingKind.River, "River or stream", Palette.Sky),
        (CrossingKind.Water, "Lake or sea", Palette.Blue),
        (CrossingKind.Protected, "Protected land", Palette.Green),
        (CrossingKind.Pipeline, "Pipeline", Palette.Orange),
        (CrossingKind.PowerLine, "Power line", Palette.Yellow),
        (CrossingKind.Land, "Other land", Palette.Grey),
    ];

    /// <summary>Every finding that the report and the viewer list, each where its marker is.</summary>
    public static MapLayer Findings(IReadOnlyList<ShownFinding> findings)
    {
        var placed = findings.Select(finding => (Finding: finding, At: MarkerOf(finding)));
        var table = placed.Tabulate(FindingsName, "Findings").Column("route", "Route", row => row.Finding.Route);
        if (findings.Any(finding => finding.Number is not null))
        {
            table.Column("number", "No.", row => row.Finding.Number);
        }

        var layer = table
            .Column("chainage_m", "Chainage (m)", row => row.Finding.ChainageM, "N0")
            .Column("kind", "Kind", row => row.Finding.Kind)
            .Column("name", "Name", row => row.Finding.Name)
            .Column("verdict", "Verdict", row => row.Finding.Verdict)
            .Column("status", "Status", row => StatusOf(row.Finding))
            .Column("judged", "Figure judged", row => row.Finding.Value, "G3")
            .Column("judged_limit", "Its limit", row => row.Finding.Value is null ? null : row.Finding.Limit, "G3")
            .Column("reason", "Why", row => row.Finding.Reason)
            .Column("x", "X", row => row.At.Coordinate?.X, "0")
            .Column("y", "Y", row => row.At.Coordinate?.Y, "0")
            .Layer(row => row.At);
        var symbols = findings.OrderBy(finding => finding.Tone).DistinctBy(StatusOf)
            .Select(finding => ((object)StatusOf(finding), FindingLayer.SymbolOf(finding)));
        var style = LayerStyle.Categories("status", [.. symbols]);
        return new MapLayer(layer, style with { LabelColumn = "name", LabelScale = NamesScale }) { Drawn = false };
    }

    /// <param name="schedule">The crossing schedule.</param>
    /// <param name="pointOf">The middle of a row's crossing.</param>
    public static MapLayer Crossings(ResultTable schedule, Func<object?[], (double X, double Y)?> pointOf)
    {
        var points = Later.List<Shape>(() =>
            schedule.Rows.Select(pointOf).Select(at => at is { } point ? Shapes.Point(point.X, point.Y) : Shapes.Factory.CreatePoint()));
        var symbols = Crossed.Select(each => ((object)each.Kind, new Symbol(each.Label, each.Colour) { Marker = Marker.Square, Size = 7 }));
        var style = LayerStyle.Categories("kind", [.. symbols]) with { LabelColumn = "name", LabelScale = NamesScale };
        return new MapLayer(new ResultLayer(schedule with { Title = "Crossings" }, points), style) { Drawn = false };
    }

    /// <summary>A mark at each kilometre or mile of each route, and one at its end.</summary>
    public static MapLayer ChainageMarks(IReadOnlyList<MappedRoute> routes, DisplayUnits units)
    {
        var unit = units.Length with { Format = "0.##" };
        var marks = from route in routes from chainageM in Marks(route.Line.LengthM, unit.Size) select (Route: route, ChainageM: chainageM);
        Point PointOf((MappedRoute Route, double ChainageM) mark)
        {
            var (x, y) = mark.Route.Line.PointAt(mark.ChainageM);
            return Shapes.Point(x, y);
        }

        var layer = marks.Tabulate("chainage_marks", $"{units.ChainageWord} marks")
            .Column("route", "Route", mark => mark.Route.Name)
            .Column("chainage_m", "Chainage (m)", mark => mark.ChainageM, "N0")
            .Column("label", "Label", mark => unit.Text(mark.ChainageM))
            .Layer(PointOf);
        var style = LayerStyle.Single(new Symbol(units.ChainageWord, Palette.White) { Size = 5, Casing = Palette.Ink });
        return new MapLayer(layer, style with { LabelColumn = "label", LabelScale = MarksScale }) { Drawn = false };
    }

    private static string StatusOf(ShownFinding finding) => finding switch
    {
        { IsAccepted: true } => "accepted",
        { Tone: Tone.Bad } => "needs_action",
        { Tone: Tone.Caution } => "worth_a_look",
        { Tone: Tone.Good } => "passes",
        _ => "for_information",
    };

    private static IEnumerable<double> Marks(double lengthM, double unitM)
    {
        var stepM = lengthM < ShortRoute * unitM ? Tenth * unitM : unitM;
        return Enumerable.Range(0, (int)Math.Ceiling(lengthM / stepM)).Select(count => count * stepM).Append(lengthM);
    }

    /// <summary>Empty for a finding that has no place, as in a result that was saved without its map.</summary>
    private static Point MarkerOf(ShownFinding finding)
    {
        if (finding.At is { } at)
        {
            return Shapes.Point(at.X, at.Y);
        }

        var placed = new PlacedFinding(finding);
        return placed.Shape.IsEmpty ? Shapes.Factory.CreatePoint() : Shapes.Point(placed.At.X, placed.At.Y);
    }
}
