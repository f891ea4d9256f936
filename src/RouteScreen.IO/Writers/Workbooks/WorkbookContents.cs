using RouteScreen.Analysis;

namespace RouteScreen.IO.Writers;

/// <summary>The sheets of tables.xlsx, in order.</summary>
/// <param name="Front">Sheets to be read.</param>
/// <param name="Tables">One to a sheet, under their columns' names and with every digit.</param>
internal sealed record WorkbookContents(IReadOnlyList<ReadingSheet> Front, IReadOnlyList<ResultTable> Tables);

/// <summary>A sheet for people, laid out as a page: a title, then parts one under another.</summary>
internal sealed record ReadingSheet(string Name, string Title, IReadOnlyList<SheetPart> Parts)
{
    /// <summary>In characters. Longer text is wrapped.</summary>
    public int WidestColumn { get; init; } = 40;
}

/// <summary>A heading with whichever of labelled facts, a table and paragraphs it has, in that order.</summary>
internal sealed record SheetPart(string? Heading)
{
    public IReadOnlyList<(string Label, string Text)> Facts { get; init; } = [];

    /// <summary>Shown under its headings, in their units.</summary>
    public ResultTable? Table { get; init; }

    public IReadOnlyList<string> Paragraphs { get; init; } = [];

    public bool IsEmpty => Facts.Count + Paragraphs.Count == 0 && Table is not { Rows.Count: > 0 };
}
