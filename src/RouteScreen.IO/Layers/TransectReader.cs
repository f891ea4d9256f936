using RouteScreen.Analysis;
using RouteScreen.Hazards;
using RouteScreen.IO.Readers;
using RouteScreen.Risk;

namespace RouteScreen.IO.Layers;

internal sealed record TransectFile(TransectTable Table, InputFile Record);

/// <summary>Reads a table of individual risk against distance. Each column's unit comes from its heading, or from a row of units.</summary>
internal static class TransectReader
{
    /// <summary>No pipeline comes near this risk a year, so a larger figure is in some other unit.</summary>
    private const double PlausibleRisk = 0.01;

    public static TransectFile Read(SourceRequest request) => InputFiles.Guard(request.File, () =>
    {
        request = request with
        {
            AnyLayer = true,
            IsExpected = cell => cell.Length < 60
            && (IsDistance(cell) || ExposureOf(cell) is not null)
        };
        using var source = Formats.Open(request);
        var headings = source.Columns.ToArray();
        var distances = Enumerable.Range(0, headings.Length).Where(column => IsDistance(headings[column])).ToList();
        var risks = Enumerable.Range(0, headings.Length).Except(distances).Where(column => ExposureOf(headings[column]) is not null)
            .ToLookup(column => ExposureOf(headings[column])!.Value);
        if (distances.Count == 0 || !risks.Contains(Exposure.Resident))
        {
            throw request.Error($"a transect needs the columns distance_m and resident. Its columns are {Spelling.List(headings)}.");
        }

        if (risks.FirstOrDefault(columns => columns.Count() > 1) is { } twice)
        {
            throw request.Error(
                $"{Spelling.List(twice.Select(column => headings[column]))} each give the {NameOf(twice.Key)} risk. Keep one.");
        }

        int[] read = [distances[0], .. risks.Select(columns => columns.First())];
        var rows = ReadRows(source, request, read, headings);
        var metres = MetresPerUnit(headings[read[0]], rows.Max(row => Math.Abs(row.Values[0])), request);
        var table = new Dictionary<Exposure, double[]>();
        for (var index = 1; index < read.Length; index++)
        {
            if (Risks(rows, index, headings[read[index]], request) is { } values)
            {
                table[ExposureOf(source.Columns[read[index]])!.Value] = values;
            }
        }

        if (headings.Where((heading, column) => heading.Length > 0 && !read.Contains(column)).ToList() is { Count: > 0 } unread)
        {
            request.Warn(
                NoticeCode.ColumnNotRead,
                $"{Spelling.List(unread)} not read. A transect's columns are distance_m, resident, outdoor, vehicle and vulnerable.");
        }

        var record = new InputFile
        {
            Role = "transect",
            File = request.File.Given,
            Layer = source.Layer,
            Sha256 = source.Sha256 ?? "",
            Features = rows.Count,
            Columns = read.ToDictionary(
                column => column == read[0] ? "distance_m" : NameOf(ExposureOf(source.Columns[column])!.Value), column => headings[column]),
            FullPaths = request.File.IsDatabase ? [] : [request.File.Full, .. source.Sidecars],
        };
        return new TransectFile(new TransectTable(request.File.Given, [.. rows.Select(row => row.Values[0] * metres)], table), record);
    });

    private static string NameOf(Exposure exposure) => SettingKey.SnakeCase(exposure.ToString());

    private static string[] Words(string heading) =>
        string.Concat(heading.Select(letter => char.IsLetter(letter) ? char.ToLowerInvariant(letter) : ' '))
        .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsDistance(string heading) => Words(heading) is [var first, ..] words
        && (first is "dist" or "offset" or "y" or "x" || words.Any(word => word.StartsWith("distance", StringComparison.Ordinal)));

    private static Exposure? ExposureOf(string heading)
    {
        var words = Words(heading);
        bool Has(string stem) => words.Any(word => word.StartsWith(stem, StringComparison.Ordinal));
        return Has("outdoor") ? Exposure.Outdoor : Has("vehicle") ? Exposure.Vehicle : Has("vulnerable") ? Exposure.Vulnerable
            : Has("resident") || words is ["ir" or "risk", ..] or ["individual", "risk", ..] ? Exposure.Resident
            : null;
    }

    private static List<(string Place, double[] Values)> ReadRows(
        FeatureSource source, SourceRequest request, int[] read, string[] headings)
    {
        var rows = new List<(string Place, double[] Values)>();
        while (source.MoveNext())
        {
            var origin = $"{request.File}, {source.Place}";
            var cells = read.Select(source.Value).ToArray();
            var hasWords = cells[0] is string text && text.Any(char.IsLetter) && !source.TryNumber(read[0], out _);
            if (Array.TrueForAll(cells, cell => cell is null) || (hasWords && cells.Skip(1).All(cell => cell is null) && rows.Count > 0))
            {
                continue;
            }

            if (hasWords && rows.Count == 0 && read.All(column => !source.TryNumber(column, out var number) || double.IsNaN(number)))
            {
                Array.ForEach(read, column => headings[column] = $"{headings[column]} {source.Value(column)}".Trim());
                continue;
            }

            double[] values = [.. read.Select(
                column => source.TryNumber(column, out var number) ? number : throw ColumnMap.NotANumber(source, column, origin))];
            rows.Add((source.Place, Math.Abs(values[0]) < Limits.Coordinate
                ? values
                : throw new InputException($"{origin}: it has no usable distance. Correct or remove the row.")));
        }

        return rows.Count > 0 ? rows : throw request.Error("it has a header but no rows. Export it again.");
    }

    private static double MetresPerUnit(string heading, double furthest, SourceRequest request)
    {
        var words = Words(heading).Select(word => word.StartsWith("distance", StringComparison.Ordinal) ? word["distance".Length..] : word);
        foreach (var word in words.Reverse())
        {
            if (word switch
            {
                "m" or "metre" or "metres" or "meter" or "meters" => 1,
                "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1000,
                "ft" or "feet" or "foot" => 0.3048,
                "yd" or "yds" or "yards" => 0.9144,
                "mi" or "mile" or "miles" => 1609.344,
                _ => 0,
            } is > 0 and var metres)
            {
                return metres;
            }
        }

        var message = $"{Spelling.Quote(heading)} states no unit that is known. Head it distance_m, distance_km or distance_ft.";
        request.Warn(NoticeCode.DoubtfulUnit, furthest < 30 ? throw request.Error(message) : $"{message} It is read as metres.");
        return 1;
    }

    /// <summary>A column as risk per year. Null for an optional one that is wholly blank.</summary>
    private static double[]? Risks(List<(string Place, double[] Values)> rows, int index, string heading, SourceRequest request)
    {
        if (ExposureOf(heading) != Exposure.Resident && rows.TrueForAll(row => double.IsNaN(row.Values[index])))
        {
            return null;
        }

        var plain = Spelling.Plain(heading.Replace("⁶", "6"));
        var perMillion = Words(heading).Any(word => word is "cpm" or "million" or "permillion")
            || ((string[])["1e6", "1e06", "106"]).Any(plain.Contains);
        if (!perMillion && (heading.Contains('%') || ((string[])["1e", "x10", "per10", "thousand", "billion"]).Any(plain.Contains)))
        {
            throw request.Error(
                $"the unit of {Spelling.Quote(heading)} is not known. Give risk per year, or in chances per million (cpm).");
        }

        return [.. rows.Select(row => (row.Values[index] * (perMillion ? 1e-6 : 1)) switch
        {
            >= 0 and <= PlausibleRisk and var risk => risk,
            double.NaN => throw new InputException(
                $"{request.File}, {row.Place}: {heading} is blank. Give its risk, or 0 where there is none."),
            var risk => throw new InputException(
                Invariant($"{request.File}, {row.Place}: {heading} is {row.Values[index]}, which is not a credible risk per year. ")
                + (risk < 0 ? "Correct it." : "If it is in chances per million, put cpm in the heading.")),
        })];
    }
}
