using System.Drawing;
using RouteScreen.Analysis;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace RouteScreen.IO.Writers;

internal enum CellRole
{
    Data,
    Wrapped,
    Label,
    ColumnHeading,
    NumberHeading,
    PartHeading,
    Title,
}

/// <summary>Makes a workbook's cells, and each style once. Text is stored as text, so nothing in it is a formula.</summary>
internal sealed class SheetCells(Spreadsheet book)
{
    private const int LongestText = 32_767;
    private const string Cut = "...";
    private const int WidthSampleRows = 200;
    private const int TitlePoints = 16;
    private const int HeadingPoints = 13;
    private const double LinePoints = 15;
    private const double TallestRowPoints = 409;

    // Lines break between words, so they hold less than their column's width.
    private const double LineFill = 0.9;

    private static readonly Color HeadingFill = Color.FromArgb(0xDD, 0xE6, 0xEE);

    private readonly Dictionary<(CellRole Role, string? Format, bool IsText), StyleId> _styles = [];

    /// <summary>The characters in the longest of a column's first cells, as they are shown.</summary>
    public static int WidestCell(ResultTable table, int index, ResultColumn shownAs) =>
        table.Rows.Take(WidthSampleRows).Select(row => shownAs.Text(row[index]).Length).DefaultIfEmpty().Max();

    /// <summary>
    /// Not every spreadsheet fits a row to its wrapped text, and none to a merged cell, so the height is worked out here.
    /// </summary>
    /// <param name="wrapped">The row's wrapped cells, with their widths in characters.</param>
    /// <returns>Null if one line is enough.</returns>
    public static RowOptions? Fitting(IEnumerable<(string Text, int Width)> wrapped)
    {
        static double Lines((string Text, int Width) cell) =>
            cell.Text.Split('\n').Sum(line => line.Length <= cell.Width ? 1 : Math.Ceiling(line.Length / (LineFill * cell.Width)));

        var lines = wrapped.Select(Lines).DefaultIfEmpty().Max();
        return lines > 1 ? new RowOptions { Height = Math.Min(lines * LinePoints, TallestRowPoints) } : null;
    }

    public StyledCell Of(object? cell, CellRole role, string? format = null) => Field.Plain(cell) switch
    {
        string text => new(Fitted(text), StyleOf(role, isText: true)),
        bool flag => new(flag, StyleOf(role)),
        long whole => new(whole, StyleOf(role, ExcelFormats.For(format, whole))),
        double real => new(real, StyleOf(role, ExcelFormats.For(format, real))),
        _ => new((string?)null, null),
    };

    private static string Fitted(string text) => Field.ForXml(text.Length > LongestText ? text[..(LongestText - Cut.Length)] + Cut : text);

    private StyleId StyleOf(CellRole role, string? format = null, bool isText = false)
    {
        if (_styles.TryGetValue((role, format, isText), out var known))
        {
            return known;
        }

        var style = new Style { Format = format is null ? null : NumberFormat.Custom(format) };
        style.Font.Bold = role >= CellRole.Label;
        style.Alignment.Vertical = VerticalAlignment.Top;
        style.Alignment.WrapText = role is not (CellRole.Data or CellRole.PartHeading or CellRole.Title);
        if (isText && role != CellRole.NumberHeading)
        {
            // Otherwise it would run on from a number in the column before.
            style.Alignment.Horizontal = HorizontalAlignment.Left;
            style.Alignment.Indent = 1;
        }

        if (role is CellRole.ColumnHeading or CellRole.NumberHeading)
        {
            style.Fill.Color = HeadingFill;
            style.Alignment.Horizontal = role == CellRole.NumberHeading ? HorizontalAlignment.Right : HorizontalAlignment.Left;
        }
        else if (role is CellRole.PartHeading or CellRole.Title)
        {
            style.Font.Size = role == CellRole.Title ? TitlePoints : HeadingPoints;
        }

        return _styles[(role, format, isText)] = book.AddStyle(style);
    }
}
