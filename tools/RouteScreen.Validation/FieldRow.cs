using System.Globalization;
using nietras.SeparatedValues;

namespace RouteScreen.Validation;

/// <summary>A row of a CSV file in the field-data folder.</summary>
internal sealed class FieldRow(Dictionary<string, string> cells)
{
    public static List<FieldRow> Read(Inputs inputs, string name)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(Path.Combine(inputs.FieldData!, name));
        var rows = new List<FieldRow>();
        foreach (var row in reader)
        {
            var cells = new Dictionary<string, string>();
            foreach (var column in reader.Header.ColNames)
            {
                cells[column] = row[column].ToString();
            }

            rows.Add(new(cells));
        }

        return rows;
    }

    public string Text(string column) =>
        cells.TryGetValue(column, out var text) ? text : throw new InputException($"The field data has no column {column}.");

    public double Number(string column) => double.Parse(Text(column), CultureInfo.InvariantCulture);
}
