using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Writers;

namespace RouteScreen.Reporting;

/// <summary>
/// A presentation's tables and layers as files have them: with their places, their looks, and the layers that every job has.
/// </summary>
internal sealed class FiledResult
{
    public const string AllFindingsName = "all_findings";

    private readonly PlaceColumns _places;

    /// <param name="result">A result.</param>
    /// <param name="shown">Its presentation.</param>
    /// <param name="crs">The output system, in place of the one that its study chose.</param>
    /// <exception cref="InputException">The output system cannot be used.</exception>
    public FiledResult(JobResult result, Presentation shown, string? crs = null)
    {
        var map = result.Drawn();
        System = SystemOf(result, shown, crs);
        _places = new PlaceColumns(map, System);

        var tables = shown.Tables.Where(table => table.Exported).Select(table => table.Filed ?? table.Table).ToList();
        var own = shown.Layers.Where(layer => layer.Exported).ToList();
        var findings = own.Find(layer => layer.Data.Table.Name == PointLayers.FindingsName) ?? PointLayers.Findings(shown.Findings);
        List<MapLayer> layers = own.Count == 0 ? [] : [.. own.Concat(Added(map, tables, shown.Units)).Append(findings).DistinctBy(NameOf)];
        Layers = layers.ConvertAll(layer => Filed(layer, shown.Units));

        if (shown.Findings.Count > 0)
        {
            tables.Add(findings.Data.Table.In(shown.Units) with { Name = AllFindingsName, Title = "Every finding that the viewer lists" });
        }

        // A table that is also a layer lists stretches. Most others with a from and a to only say which stretch a row belongs to.
        var ofStretches = layers.Select(NameOf).Append(AssessTables.ActionsName).ToHashSet();
        Tables = tables.Select(_places.WithPlaces)
            .Select(table => ofStretches.Contains(table.Name) && table.IndexOf("x") < 0 ? _places.WithEnds(table) : table).ToList();
    }

    public OutputSystem System { get; }

    public IReadOnlyList<ResultTable> Tables { get; }

    /// <summary>Bottom first, in the measuring frame.</summary>
    public IReadOnlyList<ResultLayer> Layers { get; }

    private static string NameOf(MapLayer layer) => layer.Data.Table.Name;

    private static OutputSystem SystemOf(JobResult result, Presentation shown, string? crs)
    {
        var chosen = OutputSystem.Parse(crs ?? result.Text(OutputSystem.Key));
        if (result.Map is null)
        {
            return Unmapped(result, chosen);
        }

        var map = result.Drawn();
        var shapes = map.Routes.Count > 0
            ? map.Routes.Select(route => route.Line.ToLineString())
            : shown.Layers.SelectMany(layer => layer.Data.Shapes);
        return OutputSystem.For(chosen, map.System, chosen is null ? [] : [.. shapes.SelectMany(shape => shape.Coordinates)]);
    }

    /// <summary>A result with no map names its frame but does not define it, and has no routes to check another system against.</summary>
    private static OutputSystem Unmapped(JobResult result, CoordinateSystem? chosen)
    {
        if (chosen is not null && result.Crs is not null)
        {
            throw new InputException(
                $"This result was saved without its map, so it cannot be converted to {chosen}. "
                + $"Run \"routescreen {result.Command} STUDY --out DIR\" again, or give --out-crs {OutputSystem.Measuring}.");
        }

        var named = result.Crs is { } crs ? LayerSystem.Known(crs.Id) : null;
        return new OutputSystem(named ?? new CoordinateSystem(null, result.Crs?.Name ?? "", null, null, null, AreaOfUse.World));
    }

    private static LayerLook LookOf(MapLayer layer)
    {
        var style = layer.Style;
        int? PlaceOf(string? column)
        {
            var place = layer.Data.Table.IndexOf(column);
            return place >= 0 ? place : null;
        }

        var column = PlaceOf(style.Column);
        return new LayerLook(style.Symbols, row => style.SymbolOf(column is { } place ? row[place] : null))
        {
            Column = column,
            Breaks = style.Breaks,
            LabelColumn = PlaceOf(style.LabelColumn),
            LabelScale = style.LabelScale,

            // A route that is read from a drawing is the whole of one layer.
            SplitColumn = NameOf(layer) == "routes" ? PlaceOf("name") : null,
            Visible = layer.Visible,
        };
    }

    private IEnumerable<MapLayer> Added(MapData map, List<ResultTable> tables, DisplayUnits units)
    {
        if (map.Routes.Count > 0)
        {
            yield return PointLayers.ChainageMarks(map.Routes, units);
        }

        if (tables.Find(table => table.Name == PointLayers.CrossingsName) is { } schedule
            && _places.OnRoute(schedule, "chainage") is { } pointOf)
        {
            yield return PointLayers.Crossings(schedule, pointOf);
        }
    }

    private ResultLayer Filed(MapLayer layer, DisplayUnits units) =>
        layer.Data with { Table = _places.WithPlaces(layer.Data.Table.In(units)), Look = LookOf(layer) };
}
