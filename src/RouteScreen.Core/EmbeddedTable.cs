using System.Globalization;

namespace RouteScreen;

/// <summary>
/// Reads a table from the repository's data folder: tab-separated, with a header row, after # lines that name its source.
/// </summary>
internal static class EmbeddedTable
{
    /// <summary>The rows of a table embedded in the assembly that holds <typeparamref name="T"/>.</summary>
    public static IReadOnlyList<Row> Load<T>(string name)
    {
        using var reader = new StreamReader(typeof(T).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The table {name} is not embedded."));
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#').ToArray();
        var header = lines[0].Split('\t');
        return [.. lines.Skip(1).Select(line => new Row(header, line.Split('\t')))];
    }

    internal sealed class Row(string[] header, string[] cells)
    {
        public string Text(string column) => Array.IndexOf(header, column) switch
        {
            < 0 => throw new ArgumentException($"The table has no column {column}.", nameof(column)),
            var index => index < cells.Length ? cells[index] : "",
        };

        public double Number(string column) => double.Parse(Text(column), CultureInfo.InvariantCulture);

        public double? OptionalNumber(string column) => Text(column).Length == 0 ? null : Number(column);
    }
}
