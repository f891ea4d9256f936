using System.Xml.Linq;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Writers;

/// <summary>A layer's look as a QGIS style (QML): a rule for each symbol, its labels, and each column's heading as its alias.</summary>
internal sealed class QgisStyle(ResultLayer layer, LayerLook look)
{
    public const string QgisVersion = "3.22.0";
    private const string Otherwise = "ELSE";

    // A symbol's sizes are in pixels at 96 to the inch.
    private const double PixelMm = 25.4 / 96;
    private const double CasingPixels = 2;

    // QGIS's numbers for a font's weight, and for where a label goes.
    private const int NormalWeight = 50;
    private const int AroundPoint = 0;
    private const int AlongLine = 2;
    private const int BesideLine = 14;

    private readonly Field[] _fields = Field.Of(layer.Table);
    private readonly Dimension _dimension = ExportShapes.Dimensions(layer.Shapes).DefaultIfEmpty(Dimension.Point).Max();

    public string ToQml() => ToXml("qgis").ToString(SaveOptions.DisableFormatting);

    /// <summary>A style file and a project's layer hold the same things, under different names.</summary>
    public XElement ToXml(string element)
    {
        var root = Node(
            element,
            ("version", QgisVersion),
            ("styleCategories", "Symbology|Labeling|Fields"),
            ("labelsEnabled", Bit(look.LabelColumn is not null)));
        root.Add(Renderer(), look.LabelColumn is { } column ? Labels(_fields[column].Name) : null, Aliases());
        return root;
    }

    private static XElement Node(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(each => new XAttribute(each.Name, each.Value is string text ? Field.ForXml(text) : each.Value)));

    private static int Bit(bool isSet) => isSet ? 1 : 0;

    private static string Colour(string hex, double opacity = 1)
    {
        var rgb = Convert.FromHexString(hex[1..]);
        return Invariant($"{rgb[0]},{rgb[1]},{rgb[2]},{Math.Round(byte.MaxValue * opacity)}");
    }

    private static string Millimetres(double pixels) => Invariant($"{pixels * PixelMm:0.###}");

    private static string Literal(object value) => value is string text
        ? $"'{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", "''", StringComparison.Ordinal)}'"
        : Field.Text(value);

    /// <summary>One stroke or fill of a symbol. Those of a lower pass are drawn first, across the whole layer.</summary>
    private static XElement Part(string kind, int pass, params (string Key, string Value)[] properties)
    {
        var options = Node("Option", ("type", "Map"));
        options.Add(properties.Select(each => Node("Option", ("type", "QString"), ("name", each.Key), ("value", each.Value))));
        var part = Node("layer", ("class", kind), ("pass", pass), ("enabled", 1), ("locked", 0));
        part.Add(options);
        return part;
    }

    private static XElement Stroke(Symbol symbol, int pass) => Part(
        "SimpleLine",
        pass,
        ("line_color", Colour(symbol.Colour, symbol.Opacity)),
        ("line_width", Millimetres(symbol.Width)),
        ("line_style", symbol.Dashed ? "dash" : "solid"),
        ("capstyle", "flat"),
        ("joinstyle", "round"));

    private static XElement Fill(Symbol symbol, int pass) => Part(
        "SimpleFill",
        pass,
        ("color", Colour(symbol.Colour, symbol.Fill)),
        ("style", symbol.Fill > 0 ? "solid" : "no"),
        ("outline_color", Colour(symbol.Casing ?? symbol.Colour, symbol.Opacity)),
        ("outline_width", Millimetres(symbol.Width)),
        ("outline_style", symbol switch { { Width: <= 0 } => "no", { Dashed: true } => "dash", _ => "solid" }));

    private static XElement Mark(Symbol symbol, int pass) => Part(
        "SimpleMarker",
        pass,
        ("name", symbol.Marker.ToString().ToLowerInvariant()),
        ("color", Colour(symbol.Colour)),
        ("outline_color", Colour(symbol.Casing ?? "#FFFFFF")),
        ("outline_width", Millimetres(1)),
        ("size", Millimetres(symbol.Size)));

    private XElement Renderer()
    {
        var rules = Node("rules", ("key", "all"));
        var symbols = Node("symbols");
        foreach (var (index, filter) in Filters())
        {
            var symbol = look.Symbols[index];
            var label = symbol.Label.Length > 0 ? symbol.Label : layer.Table.Title;
            rules.Add(Node("rule", ("key", Invariant($"rule{index}")), ("symbol", index), ("label", label), ("filter", filter)));
            symbols.Add(SymbolNode(symbol, index));
        }

        var renderer = Node("renderer-v2", ("type", "RuleRenderer"), ("symbollevels", 0));
        renderer.Add(rules, symbols);
        return renderer;
    }

    /// <summary>Every row meets one rule, even after it has been edited, so that none goes undrawn.</summary>
    private IEnumerable<(int Symbol, string Filter)> Filters()
    {
        if (look.Column is not { } column)
        {
            return [(0, "")];
        }

        var field = _fields[column];
        var name = $"\"{field.Name}\"";
        if (look.Breaks.Count > 0)
        {
            return Enumerable.Range(0, look.Symbols.Count).Select(step => (step, StepFilter(name, step)));
        }

        var last = look.Symbols.Count - 1;
        return layer.Table.Rows.GroupBy(look.SymbolOf, field.In).Where(cells => cells.Key != last).OrderBy(cells => cells.Key)
            .Select(cells => (cells.Key, $"{name} IN ({string.Join(", ", cells.OfType<object>().Distinct().Select(Literal))})"))
            .Append((last, Otherwise));
    }

    private string StepFilter(string name, int step)
    {
        if (step == 0)
        {
            return $"{name} IS NULL OR {name} < {Literal(look.Breaks[0])}";
        }

        var from = $"{name} >= {Literal(look.Breaks[step - 1])}";
        return step == look.Breaks.Count ? from : $"{from} AND {name} < {Literal(look.Breaks[step])}";
    }

    private XElement SymbolNode(Symbol symbol, int index)
    {
        var pass = index + 1;
        var type = _dimension switch
        {
            Dimension.Point => "marker",
            Dimension.Curve => "line",
            _ => "fill",
        };
        var node = Node("symbol", ("name", index), ("type", type), ("alpha", 1), ("clip_to_extent", 1));
        if (_dimension == Dimension.Curve && symbol.Casing is { } casing)
        {
            node.Add(Stroke(symbol with { Colour = casing, Width = symbol.Width + CasingPixels, Dashed = false }, pass: 0));
        }

        node.Add(_dimension switch
        {
            Dimension.Point => Mark(symbol, pass),
            Dimension.Curve => Stroke(symbol, pass),
            _ => Fill(symbol, pass),
        });
        return node;
    }

    private XElement Labels(string column)
    {
        var text = Node(
            "text-style",
            ("fieldName", column),
            ("isExpression", 0),
            ("fontSize", 8),
            ("fontWeight", NormalWeight),
            ("textColor", Colour("#1B2733")));
        text.Add(Node("text-buffer", ("bufferDraw", 1), ("bufferSize", 0.7), ("bufferColor", Colour("#FFFFFF"))));
        var placement = _dimension == Dimension.Curve ? AlongLine : AroundPoint;
        var settings = Node("settings");
        settings.Add(
            text,
            Node("text-format"),
            Node("placement", ("placement", placement), ("placementFlags", BesideLine), ("dist", 1.5), ("priority", 5)),
            Node(
                "rendering",
                ("drawLabels", 1),
                ("mergeLines", 1),
                ("scaleVisibility", Bit(look.LabelScale is not null)),
                ("scaleMin", 0),
                ("scaleMax", look.LabelScale ?? 0)));
        var labelling = Node("labeling", ("type", "simple"));
        labelling.Add(settings);
        return labelling;
    }

    private XElement Aliases() => new(
        "aliases",
        layer.Table.Columns.Select(column => Node("alias", ("field", column.Name), ("name", (column.Filed ?? column).Heading))));
}
