using System.Globalization;
using RouteScreen.Analysis;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.WeatherFiles;

/// <summary>Reads an EnergyPlus weather file: eight lines of header, then a row of unnamed fields for each hour.</summary>
internal static class EpwReader
{
    private const int HeaderLines = 8;
    private const double Tenths = 10;

    // Places and marks of a gap, from the EnergyPlus weather data dictionary.
    private static readonly Field Sunshine = new("global horizontal radiation", 13, 9999);
    private static readonly Field Direction = new("wind direction", 20, 999);
    private static readonly Field Wind = new("wind speed", 21, 999);
    private static readonly Field Cloud = new("total sky cover", 22, 99);

    public static InputFile Read(SourceRequest request, WeatherLog log)
    {
        // Its comments may hold stray quotes and its data holds none, so it is split plainly, and not as a CSV file.
        using var lines = new StringReader(TextDecoding.ReadAll(request.File, Limits.EpwBytes));
        var header = Enumerable.Range(0, HeaderLines).Select(_ => lines.ReadLine() ?? "").ToArray();
        if (!header[0].StartsWith("LOCATION", StringComparison.OrdinalIgnoreCase)
            || !header[^1].StartsWith("DATA PERIODS", StringComparison.OrdinalIgnoreCase))
        {
            throw request.Error("an EPW file has LOCATION on its first line and DATA PERIODS on its eighth. Download it again.");
        }

        for (var number = HeaderLines + 1; lines.ReadLine() is { } line; number++)
        {
            request.Cancel.ThrowIfCancellationRequested();
            if (!string.IsNullOrWhiteSpace(line))
            {
                var place = Invariant($"row {number}");
                log.Add(Parse(line, $"{request.File}, {place}"), place);
            }
        }

        return new InputFile { Role = "weather", File = request.File.Given, Sha256 = "", FullPaths = [request.File.Full] };
    }

    private static Observation Parse(string line, string origin)
    {
        var cells = line.Split(',', Cloud.Index + 2);
        if (cells.Length <= Cloud.Index)
        {
            throw new InputException(
                $"{origin}: it has {Figures.Count(cells.Length, "field")}, too few to reach the wind and cloud. Download the file again.");
        }

        return new(Wind.In(cells, origin), Direction.In(cells, origin), Sunshine.In(cells, origin), Cloud.In(cells, origin) / Tenths);
    }

    private sealed record Field(string Name, int Index, double MissingFrom)
    {
        public double? In(string[] cells, string origin)
        {
            var text = cells[Index];
            if (string.IsNullOrWhiteSpace(text))
            {
                return null;
            }

            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
            {
                throw new InputException($"{origin}: the {Name} is {Spelling.Quote(text)}, which is not a number. Correct it.");
            }

            return value >= MissingFrom ? null : value;
        }
    }
}
