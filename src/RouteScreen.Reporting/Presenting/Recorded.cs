using System.Text.Json;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>Reads what a result records beside its figures, whichever release saved it.</summary>
internal static class Recorded
{
    /// <summary>It may be costly to gather, so ask for it only in a <see cref="Later"/> list or a layer's function.</summary>
    public static MapData Drawn(this JobResult result) => result.Map?.Data ?? MapData.None;

    /// <summary>The notices that could change a verdict. A warning that was saved without a level counts as one.</summary>
    public static IReadOnlyList<string> Decisive(this JobResult result)
    {
        var decisive = result.Notices.Where(notice => notice.Level != NoticeLevel.Note).Select(notice => notice.Text);
        return [.. decisive.Union(result.Warnings.Except(result.Notes()))];
    }

    /// <summary>The notices that change no verdict.</summary>
    public static IReadOnlyList<string> Notes(this JobResult result) =>
        [.. result.Notices.Where(notice => notice.Level == NoticeLevel.Note).Select(notice => notice.Text)];

    /// <summary>A setting that the job used, by its dotted key.</summary>
    public static double? Number(this JobResult result, string key) =>
        result.Setting(key) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : null;

    public static string? Text(this JobResult result, string key) =>
        result.Setting(key) is { ValueKind: JsonValueKind.String } value ? value.GetString() : null;

    /// <summary>The units that it is shown in. A result that was saved before every command had them has only classify's.</summary>
    public static DisplayUnits Units(this JobResult result) => DisplayUnits.For(
        result.Choice<UnitSystem>("units") ?? (result is ClassificationResult ? result.Choice<UnitSystem>("classification.units") : null));

    public static Country? Country(this JobResult result) => result.Choice<Country>("country");

    public static T? Choice<T>(this JobResult result, string key)
        where T : struct, Enum =>
        Enum.GetValues<T>().Cast<T?>().FirstOrDefault(choice => SettingKey.SnakeCase($"{choice}") == result.Text(key));

    public static bool HasAny(this JobResult result, string key) =>
        result.Setting(key) is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() > 0;

    public static bool IsOn(this JobResult result, string key) => result.Setting(key).ValueKind == JsonValueKind.True;

    private static JsonElement Setting(this JobResult result, string key) => key.Split('.').Aggregate(result.Settings, (table, name) =>
        table.ValueKind == JsonValueKind.Object && table.TryGetProperty(name, out var value) ? value : default);
}
