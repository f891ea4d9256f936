using System.Collections;
using System.Text;
using RouteScreen.Analysis;
using Table = System.Collections.Generic.Dictionary<string, object>;

namespace RouteScreen.IO;

/// <summary>Writes a definition back as a study file.</summary>
internal static class StudyToml
{
    public static string Write(StudyDefinition definition, string folder)
    {
        var document = Given(definition.Settings, "", (path, _, _) => definition.GivenKeys.Contains(path), folder);
        foreach (var (path, unit) in definition.OtherUnits.Where(entry => entry.Value is not null))
        {
            Respell(document, path.Split('.'), unit!);
        }

        if (definition.Osm is { } osm)
        {
            document["osm"] = new Table { ["file"] = osm.From(folder) };
        }

        foreach (var role in Enum.GetValues<LayerRole>().Where(definition.Layers.ContainsKey))
        {
            var tables = definition.LayersOf(role).Select(spec => spec.ToTable(folder)).ToList<object>();
            document[StudyDefinition.TableOf(role)] = tables is [var only] ? only : tables;
        }

        var toml = new StringBuilder();
        TomlText.Write(toml, document);
        return toml.ToString();
    }

    /// <summary>Puts the number at a dotted key, in each row if it is in a list, into another unit. The keys keep their order.</summary>
    private static void Respell(object? node, string[] path, string unit)
    {
        if (node is List<object> rows)
        {
            rows.ForEach(row => Respell(row, path, unit));
        }
        else if (node is Table outer && path.Length > 1)
        {
            Respell(outer.GetValueOrDefault(path[0]), path[1..], unit);
        }
        else if (node is Table table && table.GetValueOrDefault(path[0]) is double number)
        {
            var (name, value) = Units.In(unit, path[0], number);
            var entries = table.ToList();
            table.Clear();
            foreach (var entry in entries)
            {
                table[entry.Key == path[0] ? name : entry.Key] = entry.Key == path[0] ? value : entry.Value;
            }
        }
    }

    private static Table Given(object settings, string prefix, Func<string, SettingKey, object, bool> keep, string folder)
    {
        var table = TomlText.NewTable();
        foreach (var key in SettingKey.Of(settings.GetType()))
        {
            var (path, value) = (prefix + key.Name, key.Property.GetValue(settings));
            if (value is not null && key.IsTable && Given(value, path + ".", keep, folder) is { Count: > 0 } inner)
            {
                table[key.Name] = inner;
            }
            else if (value is not null && !key.IsTable && keep(path, key, value))
            {
                table[key.Name] = SettingsBinder.NamesFile(key)
                    ? InputPath.Resolve((string)value, folder).From(folder)
                    : Plain(value, folder);
            }
        }

        return table;
    }

    private static object Plain(object value, string folder) => value switch
    {
        Enum choice => SettingKey.SnakeCase(choice.ToString()),
        IConvertible => value,
        IEnumerable items => items.Cast<object>().Select(item => Plain(item, folder)).ToList(),

        // A record in a list has no given keys of its own, so it keeps what differs from its defaults.
        _ => Given(value, "", (path, _, item) => !IsDefault(value.GetType(), path, item, folder), folder),
    };

    private static bool IsDefault(Type table, string path, object value, string folder) =>
        SettingKey.Leaves(SettingsBinder.Defaults(table)).FirstOrDefault(leaf => leaf.Path == path).Value is { } initial
        && TomlText.Inline(Plain(initial, folder)) == TomlText.Inline(Plain(value, folder));
}
