using System.Text.Json;
using RouteScreen.Analysis;

namespace RouteScreen.Reporting.Html;

/// <summary>The end of the report: what a reviewer needs in order to check or repeat the run.</summary>
internal static class Basis
{
    private const int MostSettings = 500;

    public static void Write(HtmlPage page, JobResult result, Presentation shown)
    {
        WriteInputs(page, result);
        page.Put($"<section class=\"small\"><h2>Settings</h2>");
        page.Table(Settings(result), MostSettings, "result.json");
        page.Put($"</section><section id=\"assumptions\"><h2>Assumptions and notes</h2>");
        page.List("Assumptions", shown.Caveats);
        page.List("Values not checked against their source", result.Unconfirmed);
        page.List("Notes that change no verdict", result.Notes());
        page.Put($"</section>");
    }

    public static ShownTable Inputs(JobResult result) => result.Inputs.Tabulate("inputs", "Inputs")
        .Column("role", "Role", input => input.Role)
        .Column("file", "File", input => input.Layer is null ? input.File : $"{input.File} ({input.Layer})")
        .Column("crs", "Coordinates", input => input.Crs)
        .Column("features", "Used", input => input.Features, "N0")
        .Column("people", "People", input => input.People, "N0")
        .Column("unplaced", "Not placed", input => input.UnplacedFeatures, "N0")
        .Column("sha256", "SHA-256", input => input.Sha256)
        .Shown(TableUse.Detail);

    public static ShownTable Settings(JobResult result)
    {
        var about = SettingKey.Leaves(new StudySettings()).ToDictionary(leaf => leaf.Path, leaf => leaf.Key.About);
        var table = Flatten(result.Settings, "").Tabulate("settings", "Settings")
            .Column("key", "Key", setting => setting.Key)
            .Column("value", "Value", setting => setting.Value)
            .Column("meaning", "Meaning", setting => about.GetValueOrDefault(setting.Key)?.Meaning);
        if (result.Map is null)
        {
            return table.Shown(TableUse.Detail) with { Note = "This result does not record which values are defaults." };
        }

        string Source(string key)
        {
            if (result.Drawn().GivenKeys.Contains(key) || !about.TryGetValue(key, out var setting))
            {
                return "This study";
            }

            return setting.Source + (setting.Unconfirmed ? " (unconfirmed)" : "");
        }

        return table.Column("source", "From", setting => Source(setting.Key)).Shown(TableUse.Detail);
    }

    private static void WriteInputs(HtmlPage page, JobResult result)
    {
        if (result.Inputs.Count == 0)
        {
            return;
        }

        page.Put($"<section><h2>Inputs</h2>");
        page.Table(Inputs(result), rest: "result.json");
        if (result.Crs is { } crs)
        {
            var percent = Invariant($"{100 * crs.WorstScaleError:0.000}");
            page.Put($"<p class=\"note\">Distances are measured in {crs.Name} ({crs.Id}), and are true to {percent}%.</p>");
        }

        page.Put($"</section>");
    }

    private static IEnumerable<(string Key, string Value)> Flatten(JsonElement value, string key) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(each => Flatten(each.Value, key.Length == 0 ? each.Name : $"{key}.{each.Name}")),
        JsonValueKind.Undefined => [],
        JsonValueKind.Array when value.GetArrayLength() == 0 => [],
        _ => [(key, Text(value))],
    };

    private static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => string.Join(value.EnumerateArray().Any(each => each.ValueKind == JsonValueKind.Object) ? "; " : ", ",
            value.EnumerateArray().Select(Text)),
        JsonValueKind.Object => string.Join(", ", value.EnumerateObject().Select(each => $"{each.Name} = {Text(each.Value)}")),
        JsonValueKind.String => value.GetString() ?? "",
        JsonValueKind.Number => Cells.Exact(value.GetDouble()),
        _ => value.GetRawText(),
    };
}
