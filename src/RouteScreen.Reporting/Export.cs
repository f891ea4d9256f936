using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.IO.Writers;

namespace RouteScreen.Reporting;

/// <summary>Writes a job's whole output folder, for the command line and the viewer alike.</summary>
internal static class Export
{
    public static FolderReport Write(
        string folder,
        IJob job,
        PreparedStudy study,
        JobResult result,
        Presentation shown,
        OutputFormats formats = OutputFormats.All,
        bool report = true,
        CancellationToken cancel = default)
    {
        var layers = shown.Layers.Where(layer => layer.Exported).ToList();
        var texts = shown.Files.OfType<TextFile>()
            .Select(file => (file.Name, Write: (Action<TextWriter>)(writer => writer.Write(file.Text()))))
            .ToList();
        if (report)
        {
            texts.Add(("report.html", writer => HtmlReport.Write(writer, job, study, result, shown, cancel)));
        }

        return ResultFolder.Write(folder, study.Study, result, new FolderContents
        {
            Tables = [.. shown.Tables.Where(table => table.Exported).Select(table => table.Table)],
            Layers = [.. layers.Select(layer => layer.Data)],
            Colour = (data, row) => layers.Find(layer => ReferenceEquals(layer.Data, data))?.Style is { } style
                ? style.Symbols[style.SymbolOf(data.Table.IndexOf(style.Column) is >= 0 and var column ? row[column] : null)].Colour
                : null,
            TextFiles = texts,
            LayerFiles = [.. shown.Files.OfType<LayersFile>().Select(file => (file.Name, file.Layers()))],
            Formats = formats,
        }, cancel);
    }
}
