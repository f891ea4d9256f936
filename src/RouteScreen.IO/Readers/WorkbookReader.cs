using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace RouteScreen.IO.Readers;

/// <summary>Reads one sheet of an Excel workbook as a table. A formula gives the value that was last saved for it.</summary>
internal static class WorkbookReader
{
    public static ListedFeatures Read(SourceRequest request)
    {
        CheckParts(request);
        using var stream = InputFiles.OpenRaw(request.File.Full);
        try
        {
            var sheets = stream.GetSheetNames();
            var fitting = request.Spec.Layer is null && sheets.Count > 1
                ? sheets.FindAll(sheet => Header(Sample(stream, sheet, request), request).Expected > 0)
                : [];
            var sheet = request.ChooseLayer(fitting.Count > 0 ? fitting : sheets, "sheet");
            var sample = Sample(stream, sheet, request);
            var header = Header(sample, request).Row is >= 0 and var row
                ? row
                : throw request.Error($"the sheet {Spelling.Quote(sheet)} holds no rows.");

            // Only numbers that were typed as text say anything about the decimal mark.
            var typed = sample.Skip(header + 1).Select(cells => Array.ConvertAll(cells, cell => cell as string));
            var table = new ListedFeatures(request.File.Given, "row")
            {
                IsTable = true,
                Layer = sheet,
                Layers = sheets,
                Marks = TableHeader.Marks(typed, sample[header].Length, request.Spec, ';'),
            };
            Fill(table, TableHeader.Names(Texts(sample[header])), Rows(stream, sheet, request).Index().Skip(header + 1), request);
            return table;
        }
        catch (Exception error) when (InputFiles.IsLibraryFault(error))
        {
            throw InputFiles.Damaged(request.File.Given, error);
        }
    }

    /// <summary>The library knows nothing of our limits, so every part is held to them first.</summary>
    private static void CheckParts(SourceRequest request)
    {
        using var archive = new Archive(request.File);
        foreach (var name in archive.Names.Where(name => Formats.ExtensionOf(name) is ".xml" or ".rels"))
        {
            var bytes = archive.Read(name)!;
            SafeXml.Check(() => new StreamReader(new MemoryStream(bytes)), request);
        }
    }

    private static void Fill(ListedFeatures table, string[] columns, IEnumerable<(int Index, object?[] Cells)> rows, SourceRequest request)
    {
        Array.ForEach(columns, column => table.AddColumn(column));
        foreach (var (index, cells) in rows)
        {
            var own = cells[..Math.Min(cells.Length, columns.Length)];
            if (Array.Exists(own, cell => cell is not null) && !own.Select(cell => cell ?? "").SequenceEqual(columns)
                && !TableHeader.SkipsTotal(own[0], index + 1, request))
            {
                foreach (var (column, cell) in own.Index())
                {
                    table.Set(column, cell);
                }

                table.Add(null, index + 1);
            }
        }
    }

    private static List<object?[]> Sample(Stream stream, string sheet, SourceRequest request) =>
        [.. Rows(stream, sheet, request).Take(TableHeader.SampleRows)];

    private static (int Row, int Expected) Header(List<object?[]> sample, SourceRequest request) =>
        TableHeader.Find(sample.ConvertAll(Texts), request.IsExpected);

    private static string?[] Texts(object?[] cells) => Array.ConvertAll(cells, cell => cell is null ? null : CellText.Of(cell));

    private static IEnumerable<object?[]> Rows(Stream stream, string sheet, SourceRequest request)
    {
        stream.Position = 0;
        var cells = 0L;
        var options = new OpenXmlConfiguration { EnableSharedStringCache = false };
        foreach (var row in stream.Query(useHeaderRow: false, sheet, ExcelType.XLSX, configuration: options)
            .Cast<object>().Cast<IDictionary<string, object?>>())
        {
            request.Cancel.ThrowIfCancellationRequested();
            if ((cells += row.Count + 1) > Limits.SheetCells)
            {
                throw Limits.Exceeded(
                    request.File.Given, Limits.SheetCells, "cells in a sheet, counting empty ones", "Save the table as CSV.");
            }

            yield return [.. row.Values.Select(Plain)];
        }
    }

    private static object? Plain(object? cell) => cell switch
    {
        null or double => cell,
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        _ => CellText.Clean(CellText.Of(cell)),
    };
}
