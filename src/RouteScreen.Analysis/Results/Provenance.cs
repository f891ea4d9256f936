using System.Collections;
using System.Globalization;
using System.Text.Json;

namespace RouteScreen.Analysis;

/// <summary>Fills in what a result records about how it was made.</summary>
internal static class Provenance
{
    /// <param name="result">The job's figures, with its own warnings and any unconfirmed values that are not settings.</param>
    /// <param name="study">The study that was run.</param>
    /// <param name="command">The command's name.</param>
    /// <param name="tables">The top-level settings tables that the job used.</param>
    public static T Stamp<T>(this T result, Study study, string command, params string[] tables)
        where T : JobResult
    {
        var frame = study.Data.Frame;
        var used = SettingKey.Of(typeof(StudySettings)).Where(key => key.Type == typeof(string) || tables.Contains(key.Name));
        return (T)((JobResult)result with
        {
            Source = study,
            Command = command,
            Version = typeof(Study).Assembly.GetName().Version?.ToString(3) ?? "",
            Name = study.Name,
            Crs = study.Data.Routes.Count == 0
                ? null
                : new MeasuredIn { Id = frame.System.Id, Name = frame.System.Name, WorstScaleError = frame.WorstScaleError },
            Settings = Record(study.Settings, used),
            Inputs = study.Data.Inputs,
            Unconfirmed = [.. result.Unconfirmed.Distinct()],
            Warnings = [.. study.Warnings(withPeople: study.HasPeople && command != "transect").Concat(result.Warnings).Distinct()],
        });
    }

    /// <summary>The unconfirmed defaults still in force under a table or key, such as "consequence.toxic".</summary>
    public static IEnumerable<string> UnconfirmedDefaults(this Study study, string under) =>
        from leaf in SettingKey.Leaves(study.Settings)
        where leaf.Key.About.Unconfirmed && !study.Data.GivenKeys.Contains(leaf.Path)
        where leaf.Path == under || leaf.Path.StartsWith(under + ".", StringComparison.Ordinal)
        select $"{leaf.Path}: {leaf.Key.About.Meaning} ({leaf.Key.About.Source})";

    private static JsonElement Record(StudySettings settings, IEnumerable<SettingKey> keys)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            WriteTable(json, settings, keys);
        }

        return JsonElement.Parse(bytes.ToArray());
    }

    private static void WriteTable(Utf8JsonWriter json, object table, IEnumerable<SettingKey> keys)
    {
        json.WriteStartObject();
        foreach (var key in keys)
        {
            if (key.Property.GetValue(table) is { } value)
            {
                json.WritePropertyName(key.Name);
                WriteValue(json, value);
            }
        }

        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, object value)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case Enum choice:
                json.WriteStringValue(SettingKey.SnakeCase(choice.ToString()));
                break;
            case IConvertible number:
                json.WriteNumberValue(number.ToDouble(CultureInfo.InvariantCulture));
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (var item in items)
                {
                    WriteValue(json, item);
                }

                json.WriteEndArray();
                break;
            default:
                WriteTable(json, value, SettingKey.Of(value.GetType()));
                break;
        }
    }
}
