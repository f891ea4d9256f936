using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Routes;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Reporting.Html;

/// <summary>A map ready to print, with the layers that its key explains.</summary>
internal sealed record MapPicture(string Title, byte[] Jpeg, MapView View, IReadOnlyList<DrawnLayer> Layers);

/// <summary>Draws the report's maps.</summary>
internal sealed class ReportMaps
{
    private const double FullWidth = 900;
    private const double HalfWidth = 440;
    private const double CloseUpHeight = 240;
    private const double TallCloseUpHeight = 310;

    // Three strip maps fit on a page of either size.
    private const double MostStripHeight = 365;

    // About 210 dots an inch on A4.
    private const float Density = 1.7f;

    private static readonly double[] MomentShares = [1 / 30.0, 1 / 10.0, 1 / 4.0, 2 / 3.0];

    private readonly Presentation _shown;
    private readonly MapData _map;
    private readonly CancellationToken _cancel;
    private readonly IReadOnlyList<Chapter> _chapters;
    private readonly IReadOnlyDictionary<PlacedFinding, int> _numbers;
    private readonly DrawnLayer[] _visible;
    private readonly DrawnLayer[] _backdrop;
    private readonly GridLayer _grid;
    private readonly Dictionary<string, DrawnLayer[]> _byRoute = [];

    public ReportMaps(
        Presentation shown,
        MapData map,
        IReadOnlyList<Chapter> chapters,
        IReadOnlyDictionary<PlacedFinding, int> numbers,
        CancellationToken cancel)
    {
        _shown = shown;
        _map = map;
        _chapters = chapters;
        _numbers = numbers;
        _cancel = cancel;
        var layers = MapPainter.Prepare(shown);
        CanDraw = layers.Count > 0;
        _visible = [.. layers.Where(layer => layer.Visible)];
        _backdrop = CanDraw ? [.. BackdropLayers.Of(map.Backdrop).Where(layer => layer.Visible)] : [];
        Grid = new MapGrid(map.System, shown.Units);
        _grid = new GridLayer(Grid);
    }

    public bool CanDraw { get; }

    public MapGrid Grid { get; }

    /// <summary>A job that frames its maps on something else, such as a cloud, is not about the length of a route.</summary>
    public bool HasStrips => CanDraw && !_visible.Any(layer => layer.IsSubject) && _chapters.Any(chapter => LineOf(chapter) is not null);

    private Envelope Extent => field ??= WholeExtent();

    private MapView WholeView => ViewOf(Extent, FullWidth, 420, 620);

    public MapPicture Overview()
    {
        IEnumerable<PlacedFinding> Marked(Chapter chapter) => HasStrips && LineOf(chapter) is not null
            ? chapter.Pictured.Union(chapter.Findings.Where(placed => placed.Finding.IsConflict))
            : Notable(chapter);
        var chainages = _chapters.Where(chapter => chapter.IsChosen || _chapters.Count == 1).Select(LineOf).OfType<Centreline>()
            .Select(line => new ChainageLayer(line, _shown.Units));

        // Numbers that start afresh on each route are given for one route only.
        var unnumbered = _chapters.Where(chapter => chapter.ListsActions && !chapter.IsChosen).SelectMany(chapter => chapter.Listed);
        var markers = new FindingLayer(_chapters.SelectMany(Marked), _numbers.ExceptBy(unnumbered, each => each.Key).ToDictionary());
        DrawnLayer[] under = [.. _backdrop, .. _visible, .. ChosenLine()];
        var picture = Draw("Map of the study", WholeView, [.. under, _grid, markers, .. chainages]);

        // Its key serves the strip maps too, which mark more.
        var everyMarker = new FindingLayer(_chapters.SelectMany(chapter => Notable(chapter).Union(HasStrips ? chapter.Listed : [])));
        return picture with { Layers = [.. under, everyMarker] };
    }

    public MapPicture Own(MapLayer layer)
    {
        var own = new ShapeLayer(layer);
        var view = own.IsSubject ? ViewOf(own.Extent, FullWidth, 400, 520) : ViewOf(Extent, FullWidth, 400, 520);
        return Draw(own.Title, view, [.. _backdrop, own, .. _visible.Where(each => each.Level == MapLevel.Lines), _grid]);
    }

    /// <summary>A cloud spreads fastest at first, so the moments shown are closer together then.</summary>
    public IEnumerable<MapPicture> Moments()
    {
        if (_shown.Film is not { } film || film.Frames() is not { TimesS.Length: > 0 } frames)
        {
            return [];
        }

        var view = ViewOf(Extent, HalfWidth, 260, 420);
        var others = _visible.Where(layer => !film.Replaces.Contains(layer.Title));
        return MomentShares.Select(share => frames.TimesS.Index().MinBy(time => Math.Abs(time.Item - share * frames.TimesS[^1])).Index)
            .Distinct()
            .Select(index => new MomentLayer(film, frames, index))
            .Select(moment => Draw($"After {Figures.Duration(moment.TimeS)}", view, [.. _backdrop, moment, .. others]));
    }

    public IEnumerable<MapPicture> Sheets() => (CanDraw ? _shown.Sheets : [])
        .Select(sheet => Draw(sheet.Title, ViewOf(sheet.Ground, FullWidth, 420, 720), [.. _backdrop, .. _visible, _grid]));

    public IReadOnlyList<MapPicture> Strips(Chapter chapter)
    {
        if (!HasStrips || LineOf(chapter) is not { } line)
        {
            return [];
        }

        List<(double, Coordinate)> marks =
            [.. Notable(chapter).Intersect(chapter.Listed).Select(placed => (placed.Finding.ChainageM ?? 0, placed.At))];
        var sheets = StripSheet.Of(line, chapter.Room.Strips, marks, (FullWidth, MostStripHeight), _shown.Units.Length);
        var markers = new FindingLayer(Notable(chapter).Union(chapter.Listed), _numbers);
        DrawnLayer[] layers = [.. _backdrop, .. LayersOf(chapter.Route), _grid, markers, new ChainageLayer(line, _shown.Units)];
        string Title(StripSheet sheet) => $"{chapter.Route}, {_shown.Units.Span(sheet.Along.FromM, sheet.Along.ToM)}";
        return OrderedParallel.Map(sheets, sheet => Draw(Title(sheet), sheet.View, layers), _cancel);
    }

    /// <summary>One for each finding, or none if there is no map.</summary>
    public IReadOnlyList<MapPicture> CloseUps(Chapter chapter, IReadOnlyList<PlacedFinding> findings)
    {
        if (!CanDraw || findings.Count == 0)
        {
            return [];
        }

        var layers = LayersOf(chapter.Route);
        return OrderedParallel.Map(
            findings,
            placed =>
            {
                var closeUp = CloseUp.Of(placed);
                var isBesideTable = placed.Finding is { Detail: not null, Plots.Count: 0 };
                var view = MapView.Fitting(closeUp.Extent, HalfWidth, isBesideTable ? TallCloseUpHeight : CloseUpHeight);
                var picture = Draw(
                    $"Close-up of {placed.Finding.Name}", view, [.. _backdrop, .. closeUp.Over(layers), new FindingLayer([placed])]);
                return picture with { Layers = closeUp.Layers };
            },
            _cancel);
    }

    private static IEnumerable<PlacedFinding> Notable(Chapter chapter) =>
        chapter.Findings.Where(placed => placed.Finding.Tone >= Tone.Caution);

    private static MapView ViewOf(Envelope extent, double width, double leastHeight, double mostHeight)
    {
        const double MarginPixels = 80;
        var height = width * extent.Height / Math.Max(extent.Width, 1) + MarginPixels;
        return MapView.Fitting(extent, width, Math.Round(Math.Clamp(height, leastHeight, mostHeight)));
    }

    /// <summary>A layer without the shapes of other routes.</summary>
    private static MapLayer Only(string route, MapLayer layer)
    {
        var table = layer.Data.Table;
        var column = table.IndexOf("route");
        if (column < 0)
        {
            return layer;
        }

        var kept = Enumerable.Range(0, table.Rows.Count).Where(row => Equals(table.Rows[row][column], route)).ToList();
        return layer with
        {
            Data = layer.Data with
            {
                Table = table with { Rows = kept.ConvertAll(row => table.Rows[row]) },
                Shapes = kept.ConvertAll(row => layer.Data.Shapes[row]),
            },
            Style = layer.Style with { AlsoNames = layer.Style.AlsoNames is { } names ? row => names(kept[row]) : null },
        };
    }

    /// <summary>Among rivals that cross and run together, the chosen route must be plain to see.</summary>
    private IEnumerable<DrawnLayer> ChosenLine()
    {
        var lines = _chapters.Where(chapter => chapter.IsChosen).Select(LineOf).OfType<Centreline>().ToList();
        if (lines.Count == 0 || lines.Count == _chapters.Count)
        {
            yield break;
        }

        var label = $"{_shown.Chosen}, ranked first";
        var symbol = new Symbol(label, Palette.Blue) { Width = 4, Casing = Palette.White };
        yield return new ShapeLayer(
            new MapLayer(lines.Tabulate("chosen", label).Layer(line => line.ToLineString()), LayerStyle.Single(symbol)));
    }

    private Envelope WholeExtent()
    {
        var extent = MapPainter.Subject(_visible);
        foreach (var placed in _chapters.SelectMany(chapter => chapter.Findings))
        {
            extent.ExpandToInclude(placed.At);
        }

        extent.ExpandBy(0.02 * extent.MaxExtent);
        return extent;
    }

    private Centreline? LineOf(Chapter chapter) => _map.Routes.FirstOrDefault(route => route.Name == chapter.Route)?.Line;

    /// <summary>What is drawn for one route. The heat map is left out, since it would hide the relief.</summary>
    private DrawnLayer[] LayersOf(string? route)
    {
        if (route is null)
        {
            return _visible;
        }

        if (!_byRoute.TryGetValue(route, out var layers))
        {
            layers = [.. _shown.Layers.Where(layer => layer is { Drawn: true, Visible: true }).Select(layer => Only(route, layer))
                .Select(layer => new ShapeLayer(layer))];
            _byRoute[route] = layers;
        }

        return layers;
    }

    private MapPicture Draw(string title, MapView view, DrawnLayer[] layers)
    {
        _cancel.ThrowIfCancellationRequested();
        return new MapPicture(title, MapPainter.Picture(view, layers, Density, _shown.InMiles), view, layers);
    }
}
