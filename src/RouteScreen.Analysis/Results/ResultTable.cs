using System.Globalization;

namespace RouteScreen.Analysis;

/// <summary>
/// A table of a result, for files, the report, the viewer and the terminal alike. Cells are text, numbers, flags or null.
/// </summary>
/// <param name="Name">A snake_case name for its file or sheet.</param>
/// <param name="Title">A heading for people.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Rows">One cell for each column.</param>
internal sealed record ResultTable(string Name, string Title, IReadOnlyList<ResultColumn> Columns, IReadOnlyList<object?[]> Rows);

/// <param name="Name">A snake_case name with the unit in it, for files.</param>
/// <param name="Heading">A heading for people.</param>
/// <param name="Format">A .NET number format for people. Files keep every digit.</param>
internal sealed record ResultColumn(string Name, string Heading, string? Format = null)
{
    /// <summary>The format of a frequency or an EV.</summary>
    public const string RiskFormat = "0.00e0";

    /// <summary>People see its numbers divided by this, in the unit of its heading. Files have them in the unit of its name.</summary>
    public double ShownSize { get; init; } = 1;

    /// <summary>Where people see it in another unit: the column with the heading and format of the unit that files have.</summary>
    public ResultColumn? Filed { get; init; }

    /// <summary>A cell as people read it.</summary>
    public string Text(object? cell) => cell switch
    {
        null => "",
        string text => text,
        bool flag => flag ? "yes" : "no",
        0.0 when Format == RiskFormat => "0",
        Enum choice => SettingKey.SnakeCase(choice.ToString()).Replace('_', ' '),
        double number when ShownSize != 1 =>
            (number / ShownSize).ToString(Format ?? "G6", CultureInfo.InvariantCulture),
        IFormattable number => number.ToString(Format ?? (cell is double or float ? "G6" : null), CultureInfo.InvariantCulture),
        _ => cell.ToString() ?? "",
    };
}

/// <summary>A map layer of a result: one shape, in the measuring frame, for each row of its table.</summary>
internal sealed record ResultLayer(ResultTable Table, IReadOnlyList<Shape> Shapes)
{
    /// <summary>For the formats that carry colours and labels.</summary>
    public LayerLook? Look { get; init; }
}

/// <summary>A grid of a result, in the measuring frame, with NaN where it has no value.</summary>
/// <param name="Name">A snake_case name for its file, with the unit in it.</param>
/// <param name="Description">What its cells hold, in plain ASCII, which is all that a TIFF's text may be.</param>
/// <param name="Grid">Its cells.</param>
internal sealed record ResultGrid(string Name, string Description, FieldGrid Grid);
