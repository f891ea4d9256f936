using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.IO;
using RouteScreen.IO.Writers;
using RouteScreen.Reporting;

namespace RouteScreen.Viewer.Model;

/// <summary>Writes what was made in the window. No data file of the study is ever replaced.</summary>
internal sealed class DraftFiles
{
    private readonly HashSet<string> _written = [];

    /// <summary>
    /// Edited routes go to a new GeoPackage beside the study file. A study file that was not written here is first copied
    /// aside, since its comments would be lost. Returns the files that were made.
    /// </summary>
    public IReadOnlyList<string> SaveStudy(Draft draft, string path)
    {
        var (definition, full) = (draft.Definition, Path.GetFullPath(path));
        var (inputs, stem) = (DataFiles(definition), Path.ChangeExtension(full, null));
        OutputFile.CheckTarget(full, OutputFile.Protected(inputs));
        List<string> made = [full];
        if (draft.Edits is { } edits)
        {
            definition = definition.WithLayer(LayerRole.Routes, []);
            if (edits.Routes.Count > 0)
            {
                made.Add(Numbered(stem + "-routes", ".gpkg")
                    .First(name => !Path.Exists(name) || (_written.Contains(name) && !inputs.Contains(name))));
                SaveRoutes(edits, made[^1], inputs);
                definition = definition.WithLayer(LayerRole.Routes, [made[^1]]);
            }
        }

        if (File.Exists(full) && !_written.Contains(full))
        {
            made.Add(Numbered(stem + "-earlier", ".toml").First(name => !Path.Exists(name)));
            OutputFile.Replace(made[^1], inputs, copy => File.Copy(full, copy));
        }

        OutputFile.Replace(full, inputs, temporary => File.WriteAllText(temporary, definition.ToToml(Path.GetDirectoryName(full)!)));
        _written.UnionWith(made);
        return made;
    }

    /// <summary>
    /// A .geojson in WGS 84, else a GeoPackage in the measuring frame. Each route keeps the pipe data that it stated itself.
    /// </summary>
    public static void SaveRoutes(EditedRoutes edits, string path, IEnumerable<string> inputs)
    {
        var layer = edits.Routes.SelectMany(Draft.OwnKeys).Distinct()
            .Aggregate(
                edits.Routes.Tabulate("routes", "Routes").Column("name", "Name", route => route.Name),
                (table, key) => table.Column(key.Name, key.Name,
                    route => route.OwnKeys.Contains(key.Name) ? key.Property.GetValue(route.Pipe) : null))
            .Layer(route => route.Lines);
        OutputFile.Replace(path, inputs, Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".geojson" or ".json" => temporary => GeoJsonWriter.Write(temporary, layer, edits.System),
            ".gpkg" => temporary => GeoPackageWriter.Write(temporary, [layer], edits.System),
            _ => throw new InputException($"{path}: routes are saved as .gpkg or .geojson. End the name with one of those."),
        });
    }

    public static IEnumerable<string> InputsOf(PreparedStudy study) => study.Data.Inputs.SelectMany(input => input.FullPaths);

    /// <summary>The checksum of the routes file no longer describes edited routes, and a reviewer must be told.</summary>
    public static JobResult Recorded(Draft? draft, Outcome outcome)
    {
        var edited = Notice.Decisive(
            NoticeCode.RoutesEdited, "The routes were edited in the viewer, so they differ from any routes file listed among the inputs.");
        return draft?.Edits is null ? outcome.Result : outcome.Result with
        {
            Notices = [edited, .. outcome.Result.Notices],
            Warnings = [edited.Text, .. outcome.Result.Warnings],
        };
    }

    public static IEnumerable<string> Numbered(string stem, string extension) =>
        Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? stem + extension : Invariant($"{stem}-{number}{extension}"));

    private static string[] DataFiles(StudyDefinition definition) =>
    [
        .. definition.Layers.Values
            .SelectMany(specs => specs)
            .SelectMany(spec => new[] { spec.File, spec.Join?.File })
            .Append(definition.Osm)
            .OfType<InputPath>().Where(file => !file.IsDatabase).Select(file => file.Full),
        .. SettingKey.Leaves(definition.Settings).Where(leaf => SettingsBinder.NamesFile(leaf.Key)).Select(leaf => leaf.Value)
            .OfType<string>(),
    ];
}
