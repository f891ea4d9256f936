using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace RouteScreen.Validation;

/// <summary>A row of a CSV file in the field-data folder.</summary>
internal sealed class FieldRow(Dictionary<string, string> cells)
{
    public static List<FieldRow> Read(Inputs inputs, string name)
    {
        using var reader = new TextFieldParser(Path.Combine(inputs.FieldData!, name)) { Delimiters = [","] };
        var header = reader.ReadFields() ?? [];
        List<FieldRow> rows = [];
        while (reader.ReadFields() is { } row)
        {
            rows.Add(new(header.Zip(row).ToDictionary()));
        }

        return rows;
    }

    public string Text(string column) =>
        cells.TryGetValue(column, out var text) ? text : throw new InputException($"The field data has no column {column}.");

    public double Number(string column) => double.Parse(Text(column), CultureInfo.InvariantCulture);
}
