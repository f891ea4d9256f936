using RouteScreen.Analysis;
using RouteScreen.IO.Writers;

namespace RouteScreen.Reporting;

/// <summary>Writes a result's files, for the library, the command line and the viewer alike. They show the result as it is saved.</summary>
internal static class Export
{
    public static FolderReport Write(
        string folder,
        JobResult result,
        OutputFormats formats = OutputFormats.All,
        bool report = true,
        CancellationToken cancel = default) =>
        SavedResult.Guarded(result, () =>
        {
            var saved = result.AsSaved();
            return ResultFolder.Write(folder, saved, Contents(saved, report, cancel) with { Formats = formats }, cancel);
        });

    /// <summary>The report alone.</summary>
    public static void WriteReport(string path, JobResult result) => OutputFile.Replace(path, ResultFolder.InputsOf(result), temporary =>
    {
        using var page = new StreamWriter(temporary, append: false, new System.Text.UTF8Encoding(false, throwOnInvalidBytes: false));
        var saved = result.AsSaved();
        HtmlReport.Write(page, saved, Jobs.Present(saved));
    });

    private static FolderContents Contents(JobResult result, bool report, CancellationToken cancel)
    {
        var shown = Jobs.Present(result);
        var layers = shown.Layers.Where(layer => layer.Exported).ToList();
        var texts = shown.Files.OfType<TextFile>()
            .Select(file => (file.Name, Write: (Action<TextWriter>)(writer => writer.Write(file.Text()))))
            .ToList();
        if (report)
        {
            texts.Add(("report.html", writer => HtmlReport.Write(writer, result, shown, cancel)));
        }

        return new FolderContents
        {
            System = result.Drawn().System,
            Tables = [.. shown.Tables.Where(table => table.Exported).Select(table => table.Table)],
            Layers = [.. layers.Select(layer => layer.Data)],
            Colour = (data, row) => ColourOf(layers.Find(layer => ReferenceEquals(layer.Data, data)), row),
            Grids = shown.Grids,
            TextFiles = texts,
            LayerFiles = [.. shown.Files.OfType<LayersFile>().Select(file => (file.Name, file.Layers()))],
        };
    }

    private static string? ColourOf(MapLayer? layer, object?[] row)
    {
        if (layer is null)
        {
            return null;
        }

        var column = layer.Data.Table.IndexOf(layer.Style.Column);
        return layer.Style.Symbols[layer.Style.SymbolOf(column >= 0 ? row[column] : null)].Colour;
    }
}
