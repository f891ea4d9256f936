using System.Collections;
using System.Globalization;
using System.Text.Json;
using RouteScreen.Analysis.Receptors;

namespace RouteScreen.Analysis.Preparation;

/// <summary>Fills in what a result records about how it was made.</summary>
internal static class Provenance
{
    private const double DesertedWithinM = 2000;

    /// <param name="result">The job's figures, with its own notices and any unconfirmed values that are not settings.</param>
    /// <param name="study">The study that was run.</param>
    /// <param name="command">The command.</param>
    /// <param name="tables">The top-level settings tables that the job used.</param>
    public static T Stamp<T>(this T result, PreparedStudy study, JobKind command, params string[] tables)
        where T : JobResult
    {
        var frame = study.Data.Frame;

        // A cloud takes its outflow from the consequence table, even beside an imported transect.
        string[] recorded = tables.Contains("cloud") ? [.. tables, "consequence"] : tables;
        var used = SettingKey.Of(typeof(StudySettings))
            .Where(key => key.Type == typeof(string) || key.Type.IsEnum || key.Type == typeof(DocumentSettings)
                || key.Type == typeof(OutputSettings) || recorded.Contains(key.Name));
        var countsPeople = study.Study.HasPeople && command != JobKind.Transect;

        // An assessment has already worked out what was idle in every one of its steps.
        var idle = command == JobKind.Assess ? result.Idle : new IdleKeys(study, command, tables).All();
        IEnumerable<Notice> all =
        [
            .. study.Data.Notices,
            .. Whereabouts.Notices(study.Data, command),
            .. study.Study.Network.Notices,
            .. countsPeople ? study.Population.Notices.Concat(Deserted(study)) : [],
            .. result.Notices,
            .. Acceptances.Notices(result.Decisions),
            .. UnknownWords.In(study.Data),
            .. LandWords.Notices(study.Study),
            .. IdleKey.Notices(idle),
        ];
        var notices = all.DistinctBy(notice => notice.Text).OrderByDescending(notice => notice.Level).ToList();
        return (T)((JobResult)result with
        {
            Command = SettingKey.SnakeCase(command.ToString()),
            Version = typeof(Study).Assembly.GetName().Version?.ToString(3) ?? "",
            Name = study.Study.Name,
            Crs = study.Data.Routes.Count == 0 && command != JobKind.Cloud
                ? null
                : new MeasuredIn { Id = frame.System.Id, Name = frame.System.Name, WorstScaleError = frame.WorstScaleError },
            Settings = Record(study.Settings, used),
            Inputs = study.Data.Inputs,
            Idle = idle,
            Decisions = [.. study.Data.Corrections, .. result.Decisions],
            Unconfirmed = [.. result.Unconfirmed.Distinct()],
            Notices = notices,
            Warnings = notices.ConvertAll(notice => notice.Text),
        });
    }

    /// <summary>A hull also spans estuaries and neighbouring counties, where the land is not empty but unsurveyed.</summary>
    private static IEnumerable<Notice> Deserted(PreparedStudy study)
    {
        var routes = study.Routes.Where(_ => study.Data.Coverage is null)
            .Select(route => (route.Name, LengthM: study.Population.DesertedM(route.Line, DesertedWithinM)))
            .Where(route => route.LengthM > 0).ToList();
        if (routes.Count > 0)
        {
            var roughLength = study.Units.Length with { Format = "N0" };
            yield return Notice.Decisive(
                NoticeCode.UnsurveyedLand,
                $"About {roughLength.Text(routes.Sum(route => route.LengthM))} of route "
                + $"has no population data within {study.Units.Distance.Text(DesertedWithinM)}, "
                + "and is taken to be in empty land only because it lies inside the hull of the data: "
                + $"{Figures.Few([.. routes.Select(route => $"\"{route.Name}\"")], 3)}. "
                + "If that land was not surveyed, give a coverage polygon.");
        }
    }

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
