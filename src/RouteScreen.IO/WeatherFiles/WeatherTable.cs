using RouteScreen.Analysis;
using RouteScreen.Hazards.Consequences;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.WeatherFiles;

/// <summary>Reads hourly weather from a table with named columns, in any format that a layer may have.</summary>
internal sealed class WeatherTable
{
    private static readonly Dictionary<string, (Quantity Quantity, double Factor)> Headings = (
        from row in EmbeddedTable.Load<WeatherTable>("weather-columns.tsv")
        from heading in row.Text("headings").Split(' ')
        select (Plain(heading), (Enum.Parse<Quantity>(row.Text("quantity")), row.Number("factor")))).ToDictionary();

    private readonly SourceRequest _request;
    private readonly FeatureSource _source;
    private readonly Dictionary<Quantity, (int Index, double Factor)> _columns = [];

    private WeatherTable(SourceRequest request, FeatureSource source)
    {
        _request = request;
        _source = source;
        foreach (var (index, heading) in source.Columns.Index())
        {
            if (Headings.TryGetValue(Plain(heading), out var known) && !_columns.TryAdd(known.Quantity, (index, known.Factor)))
            {
                throw request.Error($"{Spelling.List([HeadingOf(known.Quantity), heading])} give the same thing. Keep one.");
            }
        }

        Require("the wind speed with its unit: wind_m_s, wind_kn, wind_km_h or wind_mph", Quantity.Wind);
        Require("wind_from_deg", Quantity.Direction);
        Require("stability (A to F), or global_w_m2 to work it out from", Quantity.Stability, Quantity.Sunshine);
        Require("period (day or night), or global_w_m2 to tell them apart", Quantity.Period, Quantity.Sunshine);
    }

    private enum Quantity
    {
        Wind,
        Direction,
        Sunshine,
        Cloud,
        Stability,
        Period,
    }

    private string Origin => $"{_request.File}, {_source.Place}";

    public static InputFile Read(SourceRequest request, WeatherLog log)
    {
        using var source = Formats.Open(request with { AnyLayer = true, IsExpected = cell => Headings.ContainsKey(Plain(cell)) });
        var table = new WeatherTable(request, source);
        while (source.MoveNext())
        {
            request.Cancel.ThrowIfCancellationRequested();
            log.Add(table.Row(), source.Place);
        }

        return new InputFile
        {
            Role = "weather",
            File = request.File.Given,
            Layer = source.Layer,
            Sha256 = source.Sha256 ?? "",
            Columns = table._columns.Keys.ToDictionary(quantity => SettingKey.SnakeCase(quantity.ToString()), table.HeadingOf),
            FullPaths = request.File.IsDatabase ? [] : [request.File.Full, .. source.Sidecars],
        };
    }

    private static string Plain(string heading) => Spelling.Plain(heading.Replace("²", "2").Replace("%", "percent"));

    private string HeadingOf(Quantity quantity) => _source.Columns[_columns[quantity].Index];

    private void Require(string wanted, params Quantity[] anyOf)
    {
        if (!anyOf.Any(_columns.ContainsKey))
        {
            throw _request.Error($"hourly weather needs a column for {wanted}. Its columns are {Spelling.List(_source.Columns)}.");
        }
    }

    private Observation Row() =>
        new(Number(Quantity.Wind), Number(Quantity.Direction), Number(Quantity.Sunshine), Number(Quantity.Cloud), PeriodOf(), ClassOf());

    private double? Number(Quantity quantity)
    {
        if (!_columns.TryGetValue(quantity, out var column))
        {
            return null;
        }

        if (!_source.TryNumber(column.Index, out var number))
        {
            throw Wrong(quantity, "a number");
        }

        return double.IsNaN(number) ? null : number * column.Factor;
    }

    private string? Word(Quantity quantity) =>
        _columns.TryGetValue(quantity, out var column) && _source.Value(column.Index) is { } value ? CellText.Of(value) : null;

    private Period? PeriodOf() => Word(Quantity.Period)?.ToLowerInvariant() switch
    {
        null => null,
        "day" or "d" => Period.Day,
        "night" or "n" => Period.Night,
        _ => throw Wrong(Quantity.Period, "day or night"),
    };

    /// <summary>Class G, the most stable of all, is taken as F: the plume model has no constants for it.</summary>
    private Stability? ClassOf() => Word(Quantity.Stability)?.ToUpperInvariant() switch
    {
        null => null,
        "G" or "7" => Stability.F,
        [>= 'A' and <= 'F' and var letter] => (Stability)(letter - 'A'),
        [>= '1' and <= '6' and var digit] => (Stability)(digit - '1'),
        _ => throw Wrong(Quantity.Stability, "a class from A to G, or from 1 to 7"),
    };

    private InputException Wrong(Quantity quantity, string expected) => new(
        $"{Origin}: {HeadingOf(quantity)} is {Spelling.Quote(Word(quantity) ?? "")}, but must be {expected}. "
        + "Correct it, or leave the cell blank if the value is missing.");
}
