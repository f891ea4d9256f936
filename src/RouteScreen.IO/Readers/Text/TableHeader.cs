namespace RouteScreen.IO.Readers;

/// <summary>Finds a table's header among the titles, notes and empty rows that people put above it.</summary>
internal static class TableHeader
{
    /// <summary>How many rows are examined, for the header and for the way numbers are written.</summary>
    public const int SampleRows = 100;

    /// <summary>
    /// The first row that has the most expected names; failing that, the first that is about as wide as the table.
    /// A label and its value, such as "Population :", "All residents", is a note whatever words it uses.
    /// </summary>
    public static (int Row, int Expected) Find(IReadOnlyList<string?[]> rows, Func<string, bool> isExpected)
    {
        var best = -1;
        var most = 0;
        var widest = rows.Count == 0 ? 0 : rows.Max(Filled);
        for (var index = 0; index < rows.Count; index++)
        {
            var row = rows[index];
            var expected = row.Distinct().Count(cell => cell is not null && cell.Any(char.IsLetterOrDigit) && isExpected(cell));

            // Of two rows as likely, a note is the one that is narrower than what follows it.
            var outdoes = expected > most || (expected == most && best >= 0 && Width(row) > Width(rows[best]) && !row.Any(IsNumber));
            if (outdoes && (Filled(row) > 1 || widest == 1) && !IsLabelled(row))
            {
                best = index;
                most = expected;
            }
        }

        for (var index = 0; best < 0 && index < rows.Count; index++)
        {
            best = 2 * Filled(rows[index]) > widest && !IsLabelled(rows[index]) ? index : -1;
        }

        return (best, most);
    }

    /// <summary>The header's names up to the last that is not blank.</summary>
    public static string[] Names(string?[] header) =>
        [.. header[..(Array.FindLastIndex(header, cell => cell is not null) + 1)].Select(cell => cell ?? "")];

    /// <summary>
    /// Each column's decimal mark: the study's word, else what its own numbers show, else a comma if the table's show only that.
    /// Points elsewhere prove less, since exports write coordinates with them whatever they do to counts.
    /// </summary>
    /// <param name="rows">A sample of the rows.</param>
    /// <param name="width">The number of columns.</param>
    /// <param name="spec">The layer's table in the study.</param>
    /// <param name="delimiter">Commas imply decimal points, and tabs allow them. Semicolons, and text in a workbook, imply nothing.</param>
    public static DecimalMark[] Marks(IEnumerable<string?[]> rows, int width, LayerSpec spec, char delimiter)
    {
        var (points, commas) = (new bool[width], new bool[width]);
        foreach (var row in rows)
        {
            for (var column = 0; column < Math.Min(width, row.Length); column++)
            {
                var mark = row[column] is { } cell ? CellText.MarkOf(cell) : DecimalMark.Unknown;
                points[column] |= mark == DecimalMark.Point;
                commas[column] |= mark == DecimalMark.Comma;
            }
        }

        var otherwise = (points.Contains(true), commas.Contains(true)) switch
        {
            (false, true) => DecimalMark.Comma,
            (true, false) when delimiter != ';' => DecimalMark.Point,
            _ => delimiter == ',' ? DecimalMark.Point : DecimalMark.Unknown,
        };
        var marks = new DecimalMark[width];
        for (var column = 0; column < width; column++)
        {
            marks[column] = spec.Decimal
                ?? (points[column] == commas[column] ? otherwise : points[column] ? DecimalMark.Point : DecimalMark.Comma);
        }

        return marks;
    }

    /// <summary>True, with a warning, for the row of sums under a table.</summary>
    public static bool SkipsTotal(object? firstCell, long row, SourceRequest request)
    {
        var isTotal = firstCell is string text && Spelling.Plain(text) is "total" or "totals" or "grandtotal" or "columntotal";
        if (isTotal)
        {
            request.Note(NoticeCode.PartNotRead, Invariant($"row {row} is taken for a row of totals, and is not read."));
        }

        return isTotal;
    }

    private static bool IsLabelled(string?[] row) =>
        row is [[.., ':'], ..] && Filled(row) <= 2 && row.ElementAtOrDefault(1) is not [.., ':'];

    /// <summary>A year may head a column, so it does not count.</summary>
    private static bool IsNumber(string? cell) =>
        cell is not (null or ['1' or '2', '9' or '0', _, _]) && CellText.TryNumber(cell, DecimalMark.Point, out _);

    private static int Width(string?[] row) => Array.FindLastIndex(row, cell => cell is not null) + 1;

    private static int Filled(string?[] row) => row.Count(cell => cell is not null);
}
