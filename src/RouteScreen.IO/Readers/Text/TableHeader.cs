namespace RouteScreen.IO.Readers;

/// <summary>Finds a table's header among the titles, notes and empty rows that people put above it.</summary>
internal static class TableHeader
{
    /// <summary>How many rows are examined, for the header and for the way numbers are written.</summary>
    public const int SampleRows = 100;

    /// <summary>The first row that has the most expected names; failing that, the first that is about as wide as the table.</summary>
    public static (int Row, int Expected) Find(IReadOnlyList<string?[]> rows, Func<string, bool> isExpected)
    {
        var (best, most) = (-1, 0);
        var widest = rows.Count == 0 ? 0 : rows.Max(Filled);
        for (var index = 0; index < rows.Count; index++)
        {
            var expected = rows[index].Distinct().Count(cell => cell is not null && cell.Any(char.IsLetter) && isExpected(cell));
            if (expected > most && (Filled(rows[index]) > 1 || widest == 1))
            {
                (best, most) = (index, expected);
            }
        }

        for (var index = 0; best < 0 && index < rows.Count; index++)
        {
            best = 2 * Filled(rows[index]) > widest ? index : -1;
        }

        return (best, most);
    }

    /// <summary>The header's names up to the last that is not blank.</summary>
    public static string[] Names(string?[] header) => [.. header[..(Array.FindLastIndex(header, cell => cell is not null) + 1)].Select(cell => cell ?? "")];

    /// <summary>The decimal mark that the sample's numbers agree on, else <paramref name="otherwise"/>.</summary>
    public static DecimalMark MarkOf(IEnumerable<string?[]> rows, DecimalMark otherwise)
    {
        var (points, commas) = (false, false);
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                var mark = cell is null ? DecimalMark.Unknown : CellText.MarkOf(cell);
                points |= mark == DecimalMark.Point;
                commas |= mark == DecimalMark.Comma;
            }
        }

        return points == commas ? otherwise : points ? DecimalMark.Point : DecimalMark.Comma;
    }

    private static int Filled(string?[] row) => row.Count(cell => cell is not null);
}
