using System.Text.Json;
using RouteScreen.Analysis;

namespace RouteScreen.Reporting.Html;

/// <summary>The end of the report: what a reviewer needs in order to check or repeat the run.</summary>
internal static class Basis
{
    private const int MostInputs = 40;
    private const int MostSettings = 500;
    private const int MostNotes = 60;
    private const double LeastShownPercent = 0.001;
    private const string GivenSource = "This study";

    /// <summary>A file that fills several roles, as an extract does, has one row.</summary>
    public static void WriteInputs(HtmlPage page, JobResult result)
    {
        static string Used(InputFile input) =>
            $"{input.Role}: {Figures.Whole(input.Features)}"
            + (input.People is { } people ? $", with {Figures.Count(people, "person", "people")}" : "")
            + (input.UnplacedFeatures > 0 ? $", and {Figures.Whole(input.UnplacedFeatures)} not placed" : "");
        static string Named(IGrouping<(string File, string Sha256), InputFile> same) =>
            same.Select(input => input.Layer).Distinct().ToList() is [{ } layer] ? $"{same.Key.File} ({layer})" : same.Key.File;

        Credits.Write(page, result);
        var files = result.Inputs.GroupBy(input => (input.File, input.Sha256)).Tabulate("files", "Files")
            .Column("file", "File", Named)
            .Column("used", "Features or rows used", same => string.Join("; ", same.Select(Used)))
            .Column("crs", "Coordinates", same => string.Join(", ", same.Select(input => input.Crs).Distinct()))
            .Column("sha256", "SHA-256", same => same.Key.Sha256)
            .Shown(TableUse.Detail);
        page.Table(files, MostInputs, "result.json");
        if (result.Crs is { } crs)
        {
            var percent = Invariant($"{Math.Max(100 * crs.WorstScaleError, LeastShownPercent):0.000}");
            var system = crs.Id == crs.Name ? crs.Name : $"{crs.Name} ({crs.Id})";
            page.Put($"<p class=\"note\">Distances are measured in {system}, and are true to {percent}%.</p>");
        }
    }

    /// <summary>What the study set is printed. The defaults run to several pages, so they are folded away.</summary>
    public static void WriteSettings(HtmlPage page, JobResult result)
    {
        var all = Settings(result);
        var source = all.Table.IndexOf("source");
        if (source < 0)
        {
            page.Table(all, MostSettings, "result.json");
            return;
        }

        var byGiven = all.Table.Rows.Where(row => !IsInTitleBlock($"{row[0]}")).ToLookup(row => Equals(row[source], GivenSource));
        var given = all.Table with { Columns = [.. all.Table.Columns.Take(source)], Rows = [.. byGiven[true]] };
        page.Table(all with { Table = given }, MostSettings, "result.json");
        var defaults = all.Table with { Rows = [.. byGiven[false]] };
        page.Put($"<p class=\"note\">Those are the study's own. {Figures.Count(defaults.Rows.Count, "other key")} took the default.");
        page.Put($"They are all in result.json, and report.html unfolds them on screen with their sources.</p>");
        page.Fold("The defaults", () => page.Table(all with { Table = defaults }, MostSettings, "result.json"));
    }

    public static void WriteNotes(HtmlPage page, JobResult result)
    {
        page.List("Values not checked against their source", result.Unconfirmed, MostNotes);
        page.List("Notes that change no verdict", result.Notes(), MostNotes);
    }

    public static ShownTable Inputs(JobResult result) => result.Inputs.Tabulate("inputs", "Inputs")
        .Column("role", "Role", input => input.Role)
        .Column("file", "File", input => input.Layer is null ? input.File : $"{input.File} ({input.Layer})")
        .Column("crs", "Coordinates", input => input.Crs)
        .Column("features_used", "Used", input => input.Features, "N0")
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
                return GivenSource;
            }

            return setting.Source + (setting.Unconfirmed ? " (unconfirmed)" : "");
        }

        return table.Column("source", "From", setting => Source(setting.Key)).Shown(TableUse.Detail);
    }

    private static bool IsInTitleBlock(string key) => key == "name" || SettingKey.IsUnder(key, "document");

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
