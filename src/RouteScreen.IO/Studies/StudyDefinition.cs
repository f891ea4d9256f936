using RouteScreen.Analysis;
using RouteScreen.IO.Decisions;
using RouteScreen.IO.Readers;

using Table = System.Collections.Generic.Dictionary<string, object>;

namespace RouteScreen.IO;

/// <summary>What a study file says, checked but with no layer read yet. Every change returns a new definition.</summary>
internal sealed record StudyDefinition
{
    private const string OsmTable = "osm";

    /// <summary>The top-level tables that name layers.</summary>
    public static IEnumerable<string> LayerTables => Enum.GetValues<LayerRole>().Select(TableOf).Append(OsmTable);

    /// <summary>The study file, if there is one.</summary>
    public InputPath? File { get; init; }

    /// <summary>The study file's folder, else the current one.</summary>
    public string Folder => Path.GetDirectoryName(File?.Full) ?? Environment.CurrentDirectory;

    /// <summary>Keys that name a file hold its full path.</summary>
    public StudySettings Settings { get; init; } = new();

    public IReadOnlySet<string> GivenKeys { get; init; } = new HashSet<string>();

    /// <summary>The unit in which each key was given, if not its own, so that it is written back as the user had it.</summary>
    public IReadOnlyDictionary<string, string?> OtherUnits { get; init; } = new Dictionary<string, string?>();

    public IReadOnlyDictionary<LayerRole, IReadOnlyList<LayerSpec>> Layers { get; init; } =
        new Dictionary<LayerRole, IReadOnlyList<LayerSpec>>();

    /// <summary>An OpenStreetMap extract, which supplies the settlements, dwellings, sites and roads that no layer does.</summary>
    public InputPath? Osm { get; init; }

    private IReadOnlyList<InputPath> Paths { get; init; } = [];

    public static string TableOf(LayerRole role) => SettingKey.SnakeCase(role.ToString());

    /// <summary>Reads a study file. With no path, the definition is empty.</summary>
    public static StudyDefinition Read(string? path)
    {
        if (path is null)
        {
            return new();
        }

        var file = InputPath.Resolve(path, Environment.CurrentDirectory);
        var text = InputFiles.Guard(file, () => TextDecoding.ReadAll(file, Limits.StudyFileBytes));
        var empty = new StudyDefinition { File = file };
        var study = empty.With(TomlText.Parse(text, file.Given), file.Given, empty.Folder);
        var hasOwnDecisions = study.Settings.Decisions is null && DecisionsFile.IsAt(Path.Combine(study.Folder, DecisionsFile.UsualName));
        return hasOwnDecisions ? study.WithDecisions(DecisionsFile.UsualName) : study;
    }

    public IReadOnlyList<LayerSpec> LayersOf(LayerRole role) => Layers.GetValueOrDefault(role, []);

    /// <summary>The file that a setting names, as the user wrote it.</summary>
    public InputPath PathOf(string setting) => Paths.LastOrDefault(path => path.Full == setting) ?? InputPath.Resolve(setting, Folder);

    /// <summary>
    /// Changes one key, given as "key=value". A layer key reaches every layer of its role, or one by number: sites.2.kind.
    /// Paths are relative to the current folder. An empty value restores a setting's default, or removes a role's layers.
    /// </summary>
    /// <param name="assignment">The key and its value.</param>
    /// <param name="where">What an error calls the place that it came from.</param>
    public StudyDefinition Set(string assignment, string where = "--set")
    {
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var text])
        {
            throw new InputException(
                $"{Spelling.Quote(assignment)} is not of the form key=value. Write, for example, pipeline.wall_mm=22.");
        }

        var names = key.Replace('[', '.').Replace("]", "").Split('.', StringSplitOptions.TrimEntries);
        var role = RoleOf(names[0]);
        if (text.Length == 0 && (role is null || names.Length == 1))
        {
            return role is { } removed ? WithLayers(removed, []) : Spelling.Same(names[0], OsmTable) ? this with { Osm = null }
                : Unset(names, where);
        }

        var value = TomlText.ParseValue(text, $"{where} {key}");
        if (role is { } layerRole && names is [_, var digits, _, ..] && digits.All(char.IsAsciiDigit))
        {
            var specs = LayersOf(layerRole).ToArray();
            var index = int.TryParse(digits, out var number) && number >= 1 && number <= specs.Length ? number - 1
                : throw new InputException(
                    $"{where} {key}: the study has {Figures.Count(specs.Length, names[0] + " layer")}, numbered from 1.");
            specs[index] = specs[index].With(Nest(names[2..], value), layerRole, TableOf(layerRole), where, Environment.CurrentDirectory);
            return WithLayers(layerRole, specs);
        }

        return (role is { } replaced && names.Length == 1 ? WithLayers(replaced, []) : this)
            .With(Nest(names, value), where, Environment.CurrentDirectory);
    }

    /// <summary>Replaces a role's layers with these files, named relative to the current folder.</summary>
    /// <summary>The path is relative to the study's folder.</summary>
    public StudyDefinition WithDecisions(string path) => With(Nest(["decisions"], path), File?.Given ?? path, Folder);

    public StudyDefinition WithLayer(LayerRole role, IReadOnlyList<string> files) => WithLayers(role, [.. files.Select(LayerSpec.For)]);

    public StudyDefinition WithLayers(LayerRole role, IReadOnlyList<LayerSpec> specs)
    {
        var layers = new Dictionary<LayerRole, IReadOnlyList<LayerSpec>>(Layers) { [role] = specs };
        if (specs.Count == 0)
        {
            layers.Remove(role);
        }

        return this with { Layers = layers };
    }

    /// <summary>The text of a study file to be saved in <paramref name="folder"/>: the keys that were given, and no defaults.</summary>
    public string ToToml(string folder) => StudyToml.Write(this, Path.GetFullPath(folder));

    private static LayerRole? RoleOf(string table)
    {
        foreach (var role in Enum.GetValues<LayerRole>())
        {
            if (Spelling.Same(role.ToString(), table))
            {
                return role;
            }
        }

        return null;
    }

    private static Table Nest(string[] names, object value) =>
        new(StringComparer.OrdinalIgnoreCase) { [names[0]] = names.Length == 1 ? value : Nest(names[1..], value) };

    private StudyDefinition With(Table values, string where, string folder)
    {
        var definition = this;
        var settings = TomlText.NewTable();
        foreach (var (name, value) in values)
        {
            if (RoleOf(name) is { } role)
            {
                definition = definition.WithLayers(role, ChangeLayers(role, value, where, folder));
            }
            else if (Spelling.Same(name, OsmTable))
            {
                var file = value is Table { Count: 1 } table ? table.GetValueOrDefault("file") : value;
                definition = definition with
                {
                    Osm = InputPath.Resolve(file as string ?? throw new InputException($"{where}: [osm] takes one key, file."), folder),
                };
            }
            else
            {
                settings[name] = value;
            }
        }

        var binder = new SettingsBinder(where, folder);
        return definition with
        {
            Settings = (StudySettings)binder.Bind(Settings, settings),
            GivenKeys = GivenKeys.Union(binder.Given).ToHashSet(),
            OtherUnits = binder.OtherUnits.UnionBy(OtherUnits, entry => entry.Key).ToDictionary(),
            Paths = [.. Paths, .. binder.Paths],
        };
    }

    private LayerSpec[] ChangeLayers(LayerRole role, object value, string where, string folder)
    {
        var path = TableOf(role);
        var existing = LayersOf(role);
        if (value is Table changes && existing.Count > 0)
        {
            return existing.Count > 1 && changes.ContainsKey("file")
                ? throw new InputException($"{where}: the study has several {path} layers. Say which to change, as in {path}.1.file.")
                : [.. existing.Select(spec => spec.With(changes, role, path, where, folder))];
        }

        return [.. (value as List<object> ?? [value])
            .Select(item => new LayerSpec().With(item as Table ?? Nest(["file"], item), role, path, where, folder))];
    }

    private StudyDefinition Unset(string[] names, string where)
    {
        var path = "";
        object Restore(object settings, object defaults, int depth)
        {
            var prefix = depth == 0 ? "" : path + ".";
            var key = SettingsBinder.Find(settings.GetType(), names[depth])
                ?? throw new SettingsBinder(where, Folder).Unknown(settings.GetType(), prefix, names[depth]);
            path = prefix + key.Name;
            var initial = key.Property.GetValue(defaults);
            return key.Set(settings, depth + 1 < names.Length && key.Property.GetValue(settings) is { } inner
                ? Restore(inner, initial ?? (key.IsTable ? SettingsBinder.Defaults(key.Type) : inner), depth + 1)
                : initial);
        }

        var restored = (StudySettings)Restore(Settings, new StudySettings(), 0);
        return this with
        {
            Settings = restored,
            GivenKeys = GivenKeys.Where(key => key != path && !key.StartsWith(path + ".", StringComparison.Ordinal)).ToHashSet(),
        };
    }
}
