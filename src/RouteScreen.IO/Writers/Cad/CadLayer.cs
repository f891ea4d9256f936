using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Writers;

/// <summary>
/// One layer of a drawing. CAD colours by layer, so a map layer becomes one for each of its symbols, and one for its labels.
/// </summary>
internal sealed partial record CadLayer(string Name, int Colour)
{
    private const int LongestName = 31;
    private const string LabelsEnding = "-TEXT";

    public bool IsOn { get; init; } = true;

    public bool Dashed { get; init; }

    public IReadOnlyList<Shape> Shapes { get; init; } = [];

    public IReadOnlyList<(string Text, Coordinate At)> Labels { get; init; } = [];

    /// <param name="layer">A map layer.</param>
    /// <param name="taken">The names in use, to which the new ones are added.</param>
    public static IEnumerable<CadLayer> Of(ResultLayer layer, HashSet<string> taken)
    {
        var look = layer.Look ?? LayerLook.Plain;
        var features = layer.Table.Rows.Zip(layer.Shapes, (row, shape) => (Row: row, Shape: shape))
            .Where(feature => !feature.Shape.IsEmpty).ToList();
        var groups = features.GroupBy(feature => (Symbol: look.SymbolOf(feature.Row), Ending: EndingOf(look, feature.Row)));
        foreach (var group in groups.OrderBy(group => group.Key.Symbol))
        {
            var symbol = look.Symbols[group.Key.Symbol];
            var name = Field.Unique(Legal($"{layer.Table.Name}-{group.Key.Ending}"), LongestName, taken);
            yield return new CadLayer(name, CadColours.Nearest(symbol.Colour))
            {
                IsOn = look.Visible,
                Dashed = symbol.Dashed,
                Shapes = [.. group.Select(feature => feature.Shape)],
            };
        }

        if (look.LabelColumn is not { } column)
        {
            yield break;
        }

        var labelled = features.Select(feature => (Text: layer.Table.Columns[column].Text(feature.Row[column]), feature.Shape))
            .Where(label => label.Text.Length > 0).ToLookup(label => label.Shape.Dimension == Dimension.Curve);

        // A line that is drawn in many pieces is named once.
        var lines = labelled[true].OrderByDescending(label => label.Shape.Length).DistinctBy(label => label.Text);
        if (labelled.Count > 0)
        {
            yield return new CadLayer(Field.Unique(Legal(layer.Table.Name + LabelsEnding), LongestName, taken), CadColours.Foreground)
            {
                IsOn = look.Visible,
                Labels = [.. labelled[false].Concat(lines).Select(label => (label.Text, MiddleOf(label.Shape)))],
            };
        }
    }

    private static string EndingOf(LayerLook look, object?[] row)
    {
        if (look.Breaks.Count > 0)
        {
            return look.Symbols[look.SymbolOf(row)].Label;
        }

        return (look.SplitColumn ?? look.Column) is { } column ? Field.Text(row[column]) : "";
    }

    private static Coordinate MiddleOf(Shape shape) =>
        shape is ILineal ? new LengthIndexedLine(shape).ExtractPoint(shape.Length / 2) : shape.InteriorPoint.Coordinate ?? shape.Coordinate;

    private static string Legal(string name) => NotInAName().Replace(name.ToUpperInvariant(), "_").TrimEnd('-', '_');

    [GeneratedRegex("[^A-Z0-9_-]+")]
    private static partial Regex NotInAName();
}
