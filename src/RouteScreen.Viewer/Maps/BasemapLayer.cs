using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Reporting.Maps;
using SkiaSharp;

namespace RouteScreen.Viewer.Maps;

/// <summary>
/// Tiles bent onto the measuring frame. Those not yet in hand are fetched in the background, and <paramref name="arrived"/> asks for a
/// repaint.
/// </summary>
internal sealed class BasemapLayer(TileSource source, CoordinateSystem frame, Action arrived, Action<Exception> failed)
    : DrawnLayer("Basemap", MapLevel.Ground)
{
    private const double WorldM = 2 * Math.PI * 6378137;
    private const int MostInView = 120;
    private const int MostKept = 400;
    private const int Mesh = 4;

    private readonly CoordinateTransform _toMercator = CoordinateTransform.Between(frame, CoordinateSystem.WebMercator);
    private readonly CoordinateTransform _toFrame = CoordinateTransform.Between(CoordinateSystem.WebMercator, frame);
    private readonly ConcurrentDictionary<Tile, SKImage?> _tiles = new();
    private int _failures;

    public CoordinateSystem Frame => frame;

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        var wanted = TilesOf(view);
        if (_tiles.Count > MostKept)
        {
            foreach (var old in _tiles.Keys.Except(wanted))
            {
                _tiles.TryRemove(old, out _);
            }
        }

        foreach (var tile in wanted)
        {
            if (_tiles.TryAdd(tile, null))
            {
                _ = Task.Run(() => FetchAsync(tile));
            }
            else if (_tiles.GetValueOrDefault(tile) is { } image)
            {
                Draw(canvas, view, tile, image);
            }
        }
    }

    private Tile[] TilesOf(MapView view)
    {
        var (ground, box) = (view.Ground(), new Envelope());
        var edge = from x in new[] { ground.MinX, ground.Centre.X, ground.MaxX }
                   from y in new[] { ground.MinY, ground.MaxY }
                   select _toMercator.Apply(x, y);
        foreach (var (x, y) in edge)
        {
            if (!double.IsFinite(x + y))
            {
                return [];
            }

            box.ExpandToInclude(x, y);
        }

        var sharpest = (int)Math.Round(Math.Log2(WorldM / 256 / (box.Width / view.Width)));
        var zoom = Math.Min(source.MostZoom, Math.Max(source.LeastZoom, sharpest));
        int Index(double metres) => (int)Math.Clamp((metres / WorldM + 0.5) * (1 << zoom), 0, (1 << zoom) - 1);
        var (west, north, columns, rows) =
            (Index(box.MinX), Index(-box.MaxY), Index(box.MaxX) - Index(box.MinX) + 1, Index(-box.MinY) - Index(-box.MaxY) + 1);
        return (long)columns * rows > MostInView ? []
            : [.. from row in Enumerable.Range(north, rows) from column in Enumerable.Range(west, columns) select new Tile(zoom,
                column, row)];
    }

    private void Draw(SKCanvas canvas, MapView view, Tile tile, SKImage image)
    {
        SKPoint OnScreen(SKPoint share)
        {
            var side = WorldM / (1 << tile.Zoom);
            var (x, y) = _toFrame.Apply((tile.Column + (double)share.X) * side - WorldM / 2,
                WorldM / 2 - (tile.Row + (double)share.Y) * side);
            return view.ToScreen(x, y);
        }

        SKPoint[] corners = [new(0, 0), new(1, 0), new(0, 1), new(1, 0), new(1, 1), new(0, 1)];
        SKPoint[] shares = [.. from cell in Enumerable.Range(0,
            Mesh * Mesh) from corner in corners select new SKPoint((cell % Mesh + corner.X) / Mesh, (cell / Mesh + corner.Y) / Mesh)];
        using var shader = image.ToShader(SKShaderTileMode.Clamp, SKShaderTileMode.Clamp, new SKSamplingOptions(SKFilterMode.Linear));
        using var paint = new SKPaint { Shader = shader, Color = SKColors.White.WithAlpha(200) };
        SKPoint[] texture = [.. shares.Select(share => new SKPoint(share.X * image.Width, share.Y * image.Height))];
        canvas.DrawVertices(SKVertexMode.Triangles, [.. shares.Select(OnScreen)], texture, null, paint);
    }

    private async Task FetchAsync(Tile tile)
    {
        try
        {
            if (await source.FetchAsync(tile.Zoom, tile.Column, tile.Row) is { } bytes)
            {
                using var encoded = SKImage.FromEncodedData(bytes) ?? throw new IOException("A tile is not a picture.");
                _tiles[tile] = encoded.ToRasterImage(ensurePixelData: true);
                arrived();
            }
        }
        catch (Exception error)
        {
            if (Interlocked.Increment(ref _failures) == 1)
            {
                failed(error);
            }
        }
    }

    private readonly record struct Tile(int Zoom, int Column, int Row);
}
