using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>Points, lines and polygons in an R-tree, so that a view costs only what it shows.</summary>
internal sealed class ShapeLayer : DrawnLayer
{
    private const double LeastLabelledPixels = 6;

    private readonly STRtree<Item> _index = new();
    private readonly ResultTable _table;
    private readonly LayerStyle _style;

    /// <param name="layer">The shapes and their style.</param>
    /// <param name="level">Where it is drawn. By default polygons go under the study's features and the rest over them.</param>
    public ShapeLayer(MapLayer layer, MapLevel? level = null)
        : base(layer.Data.Table.Title,
            level ?? (layer.Data.Shapes.All(shape => shape.Dimension == Dimension.Surface) ? MapLevel.Areas : MapLevel.Lines))
    {
        (_table, _style, Visible) = (layer.Data.Table, layer.Style, layer.Visible);
        IsSubject = layer.IsSubject;
        var (styled, labelled) = (_table.IndexOf(_style.Column), _table.IndexOf(_style.LabelColumn));
        var kinds = new Dimension?[_style.Symbols.Count];
        for (var row = 0; row < layer.Data.Shapes.Count; row++)
        {
            var symbol = _style.SymbolOf(styled < 0 ? null : _table.Rows[row][styled]);
            var label = labelled < 0 ? "" : _table.Columns[labelled].Text(_table.Rows[row][labelled]);
            foreach (var part in Shapes.Parts(layer.Data.Shapes[row]).Where(part => !part.IsEmpty))
            {
                _index.Insert(part.EnvelopeInternal, new Item(part, row, symbol, label));
                Extent.ExpandToInclude(part.EnvelopeInternal);
                kinds[symbol] ??= part.Dimension;
            }
        }

        _index.Build();
        var usual = kinds.FirstOrDefault(kind => kind is not null);
        Legend =
        [
            .. from place in Enumerable.Range(0, kinds.Length)
               let kind = kinds[place] ?? (_style.IsRamp ? usual : null)
               where kind is not null && _style.Symbols[place].Label.Length > 0
               select new LegendEntry(_style.Symbols[place], kind.Value),
        ];
    }

    /// <summary>It is the study's own, and so quietly labelled, whatever its level.</summary>
    public bool IsBackdrop { get; init; }

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        if (view.MetresPerPixel > _style.CoarsestMetresPerPixel)
        {
            return;
        }

        var items = _index.Query(view.Ground(20)).OrderBy(item => item.Symbol).ThenBy(item => item.Row).ToList();
        DrawAreas(canvas, view, items.Where(item => item.Shape is Polygon));
        DrawLines(canvas, view, items.Where(item => item.Shape is LineString));
        DrawPoints(canvas, view, items.Where(item => item.Shape is Point), labels);
        foreach (var named in items.Where(item => item.Label.Length > 0).GroupBy(item => item.Label))
        {
            if (LabelOf(named, view, labels.Frame) is { } label)
            {
                labels.Add(label);
            }
        }
    }

    public override string? Identify(Coordinate point, MapView view)
    {
        var reach = 5 * view.MetresPerPixel;
        var (box, place) = (new Envelope(point), Shapes.Point(point.X, point.Y));
        box.ExpandBy(reach);
        var hit = view.MetresPerPixel > _style.CoarsestMetresPerPixel ? null
            : _index.Query(box).Where(item => item.Shape.IsWithinDistance(place, item.Shape is Polygon ? 0 : reach))
                .MinBy(item => item.Shape.Area);
        return hit is null ? null : $"{Title}. " + string.Join(" · ",
            from cell in _table.Columns.Zip(_table.Rows[hit.Row])
            where cell.Second is not null
            select $"{cell.First.Heading}: {cell.First.Text(cell.Second)}");
    }

    private void DrawAreas(SKCanvas canvas, MapView view, IEnumerable<Item> items)
    {
        var builder = new ScreenPath(view);
        using var path = new SKPath();
        foreach (var group in items.GroupBy(item => item.Symbol))
        {
            var symbol = _style.Symbols[group.Key];
            symbol = _style.PalesCloseUp ? symbol with { Fill = symbol.Fill * Math.Clamp(0.35 + view.MetresPerPixel / 20, 0, 1) } : symbol;
            using var speck = Pens.Fill(symbol.Colour, symbol.Width > 0 ? 0.8 * symbol.Opacity : symbol.Fill);
            foreach (var item in group)
            {
                var box = view.ToScreen(item.Shape.EnvelopeInternal);
                if (box.Width + box.Height < 3)
                {
                    canvas.DrawRect(SKRect.Inflate(box, (float)symbol.Width / 3, (float)symbol.Width / 3), speck);
                    continue;
                }

                path.Rewind();
                path.FillType = SKPathFillType.EvenOdd;
                builder.Add(path, item.Shape);
                Pens.Area(canvas, path, symbol);
            }
        }
    }

    // Every casing goes down before any line, so that pieces of different colours join into one.
    private void DrawLines(SKCanvas canvas, MapView view, IEnumerable<Item> items)
    {
        var builder = new ScreenPath(view);
        var paths = new List<(SKPath Path, Symbol Symbol)>();
        foreach (var group in items.GroupBy(item => item.Symbol))
        {
            // Skia slows down on a path of many pieces, but a translucent line must be one path, or its overlaps would darken.
            var symbol = _style.Symbols[group.Key];
            symbol = Level == MapLevel.Features && view.MetresPerPixel < 8 ? symbol with { Width = 2 * symbol.Width } : symbol;
            foreach (var batch in group.Chunk(symbol.Opacity < 1 ? 5000 : 16))
            {
                var path = new SKPath();
                Array.ForEach(batch, item => builder.Add(path, item.Shape));
                paths.Add((path, symbol));
            }
        }

        paths.ForEach(each => Pens.Casing(canvas, each.Path, each.Symbol));
        paths.ForEach(each => Pens.Line(canvas, each.Path, each.Symbol));
        paths.ForEach(each => each.Path.Dispose());
    }

    private void DrawPoints(SKCanvas canvas, MapView view, IEnumerable<Item> items, LabelSheet labels)
    {
        var drawn = new HashSet<(int, int, int)>();
        foreach (var item in items)
        {
            var (at, symbol) = (view.ToScreen(item.Shape.Coordinate), _style.Symbols[item.Symbol]);
            if (drawn.Add(((int)(at.X / 3), (int)(at.Y / 3), item.Symbol)))
            {
                Pens.Mark(canvas, at, symbol);
                labels.Reserve(at, Level >= MapLevel.Lines || view.MetresPerPixel < 40 ? symbol.Size : 0);
            }
        }
    }

    private MapLabel? LabelOf(IGrouping<string, Item> named, MapView view, SKRect frame)
    {
        var item = named.MaxBy(each => each.Shape.EnvelopeInternal.Diameter)!;
        var (symbol, pixels) = (_style.Symbols[item.Symbol], named.Sum(each => each.Shape.EnvelopeInternal.Diameter) / view.MetresPerPixel);
        var ofStudy = IsBackdrop || Level is MapLevel.Ground or MapLevel.Features;
        var label = new MapLabel(item.Label, [], (ofStudy ? 0 : Level == MapLevel.Areas ? 1e6 : 2e6) + Math.Min(pixels, 9e5))
        {
            AlsoNames = _style.AlsoNames?.Invoke(item.Row),
            Size = ofStudy ? 10 : 11.5,
            Colour = ofStudy ? "#5B6670" : Palette.Ink,
        };
        return item.Shape switch
        {
            Polygon when pixels < (ofStudy ? 3 : 1) * LeastLabelledPixels => null,
            Polygon when pixels < 70 && view.ToScreen(item.Shape.EnvelopeInternal) is var box =>
                label with { Places = [new SKPoint(box.MidX, box.MidY)], Gap = Math.Max(box.Width, box.Height) / 2 + 2 },
            Polygon => label with { Places = [view.ToScreen(item.Inside)] },
            LineString when pixels < (ofStudy ? 250 : view.MetresPerPixel > 100 ? 90 : 0) => null,
            LineString => label with
            {
                Places = PlacesAlong(named, view, frame),
                Gap = ofStudy ? 0 : symbol.Width / 2 + 15,
                Leader = !ofStudy,
                Bold = !ofStudy,
                Size = ofStudy ? 9.5 : 12.5,
            },
            _ when ofStudy && view.MetresPerPixel > 9 => null,
            _ => label with { Places = [view.ToScreen(item.Shape.Coordinate)], Gap = symbol.Size / 2 + 2 },
        };
    }

    /// <summary>Points on the part of a line that is in view, from its middle outwards.</summary>
    private static SKPoint[] PlacesAlong(IEnumerable<Item> lines, MapView view, SKRect frame)
    {
        var seen = new List<SKPoint>();
        foreach (var line in lines.OrderBy(item => item.Row).Take(400))
        {
            using var path = ScreenPath.Of(line.Shape, view);
            using var measure = new SKPathMeasure(path);
            var step = Math.Max(30, measure.Length / 400);
            for (var along = Math.Min(step, measure.Length) / 2; along < measure.Length; along += step)
            {
                if (measure.GetPosition(along) is var at && frame.Contains(at))
                {
                    seen.Add(at);
                }
            }
        }

        double[] shares = [0.5, 0.42, 0.58, 0.33, 0.67, 0.2, 0.8];
        return seen.Count == 0 ? [] : [.. shares.Select(share => seen[(int)(share * seen.Count)])];
    }

    private sealed record Item(Shape Shape, int Row, int Symbol, string Label)
    {
        public Coordinate Inside => field ??= Shape.InteriorPoint.Coordinate ?? Shape.Coordinate;
    }
}
