using System.Drawing;
using RouteScreen.Analysis;
using SpreadCheetah;
using SpreadCheetah.Styling;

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

    private static readonly Color HeadingFill = Color.FromArgb(0xDD, 0xE6, 0xEE);

    private readonly Dictionary<(CellRole Role, string? Format), StyleId> _styles = [];

    /// <summary>The characters in the longest of a column's first cells, as they are shown.</summary>
    public static int WidestCell(ResultTable table, int index, ResultColumn shownAs) =>
        table.Rows.Take(WidthSampleRows).Select(row => shownAs.Text(row[index]).Length).DefaultIfEmpty().Max();

    public StyledCell Of(object? cell, CellRole role, string? format = null) => Field.Plain(cell) switch
    {
        string text => new(Fitted(text), StyleOf(role)),
        bool flag => new(flag, StyleOf(role)),
        long whole => new(whole, StyleOf(role, ExcelFormats.For(format, whole))),
        double real => new(real, StyleOf(role, ExcelFormats.For(format, real))),
        _ => new((string?)null, null),
    };

    private static string Fitted(string text) => Field.ForXml(text.Length > LongestText ? text[..(LongestText - Cut.Length)] + Cut : text);

    private StyleId StyleOf(CellRole role, string? format = null)
    {
        if (_styles.TryGetValue((role, format), out var known))
        {
            return known;
        }

        var style = new Style { Format = format is null ? null : NumberFormat.Custom(format) };
        style.Font.Bold = role >= CellRole.Label;
        style.Alignment.Vertical = VerticalAlignment.Top;
        style.Alignment.WrapText = role is not (CellRole.Data or CellRole.PartHeading or CellRole.Title);
        if (role is CellRole.ColumnHeading or CellRole.NumberHeading)
        {
            style.Fill.Color = HeadingFill;
            style.Alignment.Horizontal = role == CellRole.NumberHeading ? HorizontalAlignment.Right : HorizontalAlignment.Left;
        }
        else if (role is CellRole.PartHeading or CellRole.Title)
        {
            style.Font.Size = role == CellRole.Title ? TitlePoints : HeadingPoints;
        }

        return _styles[(role, format)] = book.AddStyle(style);
    }
}
