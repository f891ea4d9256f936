using RouteScreen.Analysis;
using RouteScreen.Hazards.Consequences;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.WeatherFiles;

/// <summary>The study's <c>consequence.weather_file</c>, read and sorted into weather classes.</summary>
/// <param name="Climate">What its hours come to.</param>
/// <param name="Record">For the result's list of inputs.</param>
/// <param name="KeepsDayShare">The study states its own share of day.</param>
internal sealed record WeatherFile(Climate Climate, InputFile Record, bool KeepsDayShare)
{
    private const string DayShareKey = "consequence.day_share";

    private static readonly string[] FilledKeys = ["consequence.weather", "consequence.wind_rose"];

    public static WeatherFile Read(SourceRequest request, IReadOnlySet<string> givenKeys) => InputFiles.Guard(request.File, () =>
    {
        if (Array.Find(FilledKeys, givenKeys.Contains) is { } clash)
        {
            throw request.Error($"consequence.weather_file and {clash} both give the weather. Keep one.");
        }

        var log = new WeatherLog(request);
        var record = Formats.ExtensionOf(request.File.Full) == ".epw" ? EpwReader.Read(request, log) : WeatherTable.Read(request, log);
        var hours = log.Finish();
        return new WeatherFile(Climate.Of(hours), record with { Features = hours.Count }, givenKeys.Contains(DayShareKey));
    });

    /// <summary>The settings with the file's weather in them.</summary>
    public ConsequenceSettings Over(ConsequenceSettings settings) => settings with
    {
        WeatherFile = Record.File,
        Weather = Climate.Classes,
        WindRose = Climate.WindRose,
        DayShare = KeepsDayShare ? settings.DayShare : Climate.DayShare,
    };
}
