using RouteScreen.Analysis;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Readers.Gdal;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>Reads a grid in any format, heeding its sidecars, and keeps only the land round the routes of one that is too large.</summary>
internal static class GridReader
{
    /// <summary>More zones than this make screening slow, and a county has far fewer.</summary>
    private const int ManyPopulatedCells = 1_000_000;

    /// <summary>The largest floats stand for no data, and are often declared with too few digits to match.</summary>
    private const float HugeValue = 1e37f;

    public static Grid Read(SourceRequest request, Container data)
    {
        var extension = FileHead.Of(data.Open).Extension() ?? Formats.ExtensionOf(data.Name);
        if (Formats.Of(extension)?.Gdal is { IsGrid: true } gdal)
        {
            return gdal.ReadGrid(request, data);
        }

        if (extension is not (".tif" or ".tiff"))
        {
            return Finish(new AsciiGrid(request, data), request, data);
        }

        try
        {
            return ReadOwn(request, data);
        }
        catch (NotSupportedException lacking)
        {
            return GdalFormat.GeoTiff.ReadGrid(request, data, $"a GeoTIFF with {lacking.Message}");
        }
    }

    /// <summary>Reads what GDAL wrote.</summary>
    public static Grid ReadGeoTiff(SourceRequest request, Container data)
    {
        try
        {
            return ReadOwn(request, data);
        }
        catch (NotSupportedException lacking)
        {
            throw request.Error($"it has {lacking.Message}, which cannot be read. Save it as a plain GeoTIFF.");
        }
    }

    public static void CheckSize(double width, double height, SourceRequest request, long most = Limits.GridCells)
    {
        if (!(width is >= 1 and <= int.MaxValue && height is >= 1 and <= int.MaxValue && double.IsInteger(width)
            && double.IsInteger(height)))
        {
            throw request.Error("its numbers of rows and columns are missing or impossible. Export it again.");
        }

        if (width * height > most)
        {
            throw Limits.Exceeded(request.File.Given, most, "cells in a grid");
        }
    }

    /// <summary>How to reproject this layer. Any other resampling of counts loses people or invents them.</summary>
    public static string WarpAdvice(SourceRequest request) => request.Role == LayerRole.Elevation
        ? "convert it with gdalwarp -t_srs EPSG:4326 -r bilinear"
        : "convert it with gdalwarp -t_srs EPSG:4326 -r sum, without which people are lost";

    private static Grid ReadOwn(SourceRequest request, Container data)
    {
        using var band = GeoTiff.Open(request, data);
        return Finish(band, request, data);
    }

    private static Grid Finish(IGridBand band, SourceRequest request, Container data)
    {
        var facts = GridSidecars.Around(band, request, data);
        var place = facts.Placement
            ?? throw request.Error("it does not say where it is. Keep its world file (.tfw) beside it, or export it again.");
        var reach = Math.Abs(place.X) + Math.Abs(place.Y) + Math.Abs(place.StepX * band.Width) + Math.Abs(place.StepY * band.Height);
        if (place.IsRotated)
        {
            throw request.Error($"it is rotated. To turn it north up, {WarpAdvice(request)}.");
        }

        if (!(reach < Limits.Coordinate && place.StepX != 0 && place.StepY != 0))
        {
            throw request.Error("its origin or cell size is impossible. Export it again.");
        }

        var whole = new CellWindow(0, 0, band.Width, band.Height);
        Grid? grid = null;
        if ((long)band.Width * band.Height <= Limits.GridCells)
        {
            grid = Cut(band, facts, whole, request);
            if (request.Role != LayerRole.Census || grid.Values.Count(value => value > 0) <= ManyPopulatedCells)
            {
                return grid;
            }
        }

        if (NearRoutes(band, facts, request) is not { } near)
        {
            return grid ?? Cut(band, facts, request.AnyLayer ? whole with { Width = 1, Height = 1 } : whole, request);
        }

        request.Note(
            NoticeCode.PartNotRead,
            $"it is large, so only the {Figures.Whole(near.Width)} by {Figures.Whole(near.Height)} cells that lie within about "
            + $"{Figures.Whole(RouteSurroundings.MarginM / 1000)} km of the routes are read.");
        return Cut(band, facts, near, request);
    }

    private static CellWindow? NearRoutes(IGridBand band, GridFacts facts, SourceRequest request)
    {
        var crs = request.Spec.Crs ?? facts.Crs ?? (facts.CrsFault is null ? request.Settings.Crs : null);
        if (crs is null || LayerSystem.Known(crs) is not { } system || request.Surroundings?.In(system) is not { } box)
        {
            return null;
        }

        static (int First, int Count) Span(double one, double other, int cells)
        {
            var first = (int)Math.Clamp(Math.Floor(Math.Min(one, other)), 0, cells);
            return (first, (int)Math.Clamp(Math.Ceiling(Math.Max(one, other)), 0, cells) - first);
        }

        var place = facts.Placement!;
        var columns = Span((box.MinX - place.X) / place.StepX, (box.MaxX - place.X) / place.StepX, band.Width);
        var rows = Span((box.MinY - place.Y) / place.StepY, (box.MaxY - place.Y) / place.StepY, band.Height);
        return columns.Count > 0 && rows.Count > 0
            ? new CellWindow(columns.First, rows.First, columns.Count, rows.Count)
            : throw request.Error($"read as {system}, it lies far from every route. Check that it is the right tile.");
    }

    private static Grid Cut(IGridBand band, GridFacts facts, CellWindow window, SourceRequest request)
    {
        CheckSize(window.Width, window.Height, request);
        var values = band.Read(window);
        float[] gaps = [(float)(facts.NoData ?? double.NaN), .. request.Spec.NoData.Select(code => (float)code)];
        var scale = facts.Scale ?? 1;
        var offset = facts.Offset ?? 0;
        foreach (ref var value in values.AsSpan())
        {
            value = Math.Abs(value) > HugeValue || gaps.AsSpan().Contains(value) ? float.NaN : (float)((value * scale) + offset);
        }

        var place = facts.Placement!;
        return new Grid(
            window.Width, values, place.X + window.Left * place.StepX, place.Y + window.Top * place.StepY, place.StepX, place.StepY)
        {
            Facts = facts,
            FirstCell = (window.Left, window.Top),
        };
    }
}
