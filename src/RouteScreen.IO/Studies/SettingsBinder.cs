using System.Collections;
using System.Globalization;
using RouteScreen.Analysis;
using RouteScreen.IO.Readers;
using Table = System.Collections.Generic.Dictionary<string, object>;

namespace RouteScreen.IO;

/// <summary>Lays plain values over a settings record, by its <see cref="SettingKey"/>s, and checks their types and ranges.</summary>
/// <param name="where">What messages name as the values' origin.</param>
/// <param name="folder">What paths are relative to.</param>
internal sealed class SettingsBinder(string where, string folder)
{
    /// <summary>The dotted keys that were set.</summary>
    public HashSet<string> Given { get; } = [];

    /// <summary>For each of those, the other unit that its name was given in, as psig for pressure_barg, or else null.</summary>
    public Dictionary<string, string?> OtherUnits { get; } = [];

    /// <summary>The files that were named. The settings hold their full paths.</summary>
    public List<InputPath> Paths { get; } = [];

    public static bool NamesFile(SettingKey key) =>
        key.Type == typeof(string) && key.Name is "transect" or "compare" or "decisions" or "file" or "ntv2_grid" or "weather_file";

    public static object Defaults(Type table) => Activator.CreateInstance(table, nonPublic: true)!;

    public static SettingKey? Find(Type table, string name) => SettingKey.Of(table).FirstOrDefault(key => Spelling.Same(key.Name, name));

    public object Bind(object settings, Table values, string prefix = "")
    {
        var seen = new Dictionary<string, string>();
        foreach (var (name, given) in values)
        {
            var (key, value) = Find(settings.GetType(), name) is { } exact ? (exact, given)
                : InOtherUnit(settings.GetType(), name, given) ?? throw Unknown(settings.GetType(), prefix, name);
            var path = prefix + key.Name;
            if (!seen.TryAdd(path, name))
            {
                throw new InputException($"{where}: {seen[path]} and {name} both give {path}. Keep one.");
            }

            settings = key.Set(settings, Convert(value, key.Type, key, path, key.Property.GetValue(settings)));
            if (!key.IsTable)
            {
                Given.Add(path);
                OtherUnits[path] = Units.Twins(key.Name).FirstOrDefault(twin => Spelling.Same(twin.Name, name)).Unit;
            }
        }

        return settings;
    }

    /// <summary>Names the nearest key of the same table, or the table where this very key belongs.</summary>
    public InputException Unknown(Type table, string prefix, string name)
    {
        var siblings = SettingKey.Of(table).Select(key => key.Name).Concat(prefix.Length == 0 ? StudyDefinition.LayerTables : []);
        var nearest = Spelling.Nearest(name, siblings);
        var elsewhere = SettingKey.Leaves(new StudySettings()).FirstOrDefault(leaf => Spelling.Same(leaf.Key.Name, name)).Path;
        var meant = elsewhere ?? (nearest is null ? null : prefix + nearest);
        return new InputException(
            $"{where}: {Spelling.Quote(prefix + name)} is not a study key. {(meant is null ? "Remove it." : $"Did you mean {meant}?")}");
    }

    /// <summary>Reads diameter_in = 36 as diameter_mm = "36 in".</summary>
    private static (SettingKey Key, object Value)? InOtherUnit(Type table, string name, object value)
    {
        static object Suffixed(object value, string unit) => value switch
        {
            List<object> items => items.ConvertAll(item => Suffixed(item, unit)),
            Table => value,
            _ => string.Join(',', CellText.Of(value).Split(',').Select(part => $"{part} {unit}")),
        };

        return (from key in SettingKey.Of(table)
                from twin in Units.Twins(key.Name)
                where Spelling.Same(twin.Name, name)
                select ((SettingKey, object)?)(key, Suffixed(value, twin.Unit))).FirstOrDefault();
    }

    private object Convert(object value, Type type, SettingKey key, string path, object? current)
    {
        if (SettingKey.Of(type).Count > 0 || (value is Table && type.GetMethod("<Clone>$") is not null))
        {
            return Bind(current ?? Defaults(type), value as Table ?? throw Wrong(path, value, "a table of keys"), path + ".");
        }

        if (type == typeof(string))
        {
            return Text(value, key, path);
        }

        if (type.IsAssignableTo(typeof(IEnumerable)))
        {
            return List(value, type.GetElementType() ?? type.GenericTypeArguments[0], key, path);
        }

        var text = TomlText.Scalar(value)?.Trim() ?? throw Wrong(path, value, "a single value");
        if (type == typeof(bool))
        {
            return CellText.Flag(text) ?? throw Wrong(path, value, "true or false");
        }

        if (type.IsEnum)
        {
            var names = Enum.GetNames(type);
            return Enum.Parse(type, Array.Find(names, name => Spelling.Same(name, text))
                ?? throw Wrong(path, value, $"one of {string.Join(", ", names.Select(SettingKey.SnakeCase))}"));
        }

        return Number(text, type, key.About, path);
    }

    private string Text(object value, SettingKey key, string path)
    {
        // A point may be written [x, y] as well as "x,y".
        var text = value is List<object> and [double x, double y]
            ? Invariant($"{x},{y}")
            : TomlText.Scalar(value)?.Trim() ?? throw Wrong(path, value, "text");
        if (!NamesFile(key))
        {
            return text;
        }

        Paths.Add(InputPath.Resolve((string)(value is string ? value : text), folder));
        return Paths[^1].Full;
    }

    private Array List(object value, Type element, SettingKey key, string path)
    {
        var items = value switch
        {
            List<object> list => list,
            string text when !NamesFile(key) => [.. text.Split(',', StringSplitOptions.TrimEntries)],
            _ => [value],
        };
        var array = Array.CreateInstance(element, items.Count);
        for (var index = 0; index < items.Count; index++)
        {
            array.SetValue(Convert(items[index], Nullable.GetUnderlyingType(element) ?? element, key, path, null), index);
        }

        return array;
    }

    private object Number(string text, Type type, SettingAttribute about, string path)
    {
        var number = Units.Parse(text, path) ?? throw Wrong(path, text, "a number, with a decimal point and no thousands separator");
        var whole = type != typeof(double) && type != typeof(float);
        var max = whole ? Math.Min(about.Max, int.MaxValue) : about.Max;
        if (number < about.Min || number > max || (about.Positive && number <= 0) || (whole && !double.IsInteger(number)))
        {
            var least = about.Positive && about.Min <= 0 ? "more than 0" : Invariant($"at least {about.Min}");
            throw Wrong(path, number, (whole ? "a whole number, " : "") + least
                + (max < double.MaxValue ? Invariant($" and at most {max}") : ""));
        }

        return System.Convert.ChangeType(number, type, CultureInfo.InvariantCulture);
    }

    private InputException Wrong(string path, object value, string expected)
    {
        var shown = value switch
        {
            Table => "a table",
            List<object> => "a list",
            string text => Spelling.Quote(text),
            _ =>
            CellText.Of(value)
        };
        return new($"{where}: {path} is {shown}, but must be {expected}.");
    }
}
