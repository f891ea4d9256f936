using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

[Flags]
internal enum OutputFormats
{
    None = 0,
    Csv = 1,
    Xlsx = 2,
    Gpkg = 4,
    Geojson = 8,
    Shapefile = 16,
    Kmz = 32,
    Geotiff = 64,
    Dxf = 128,
    All = 255,
}

/// <summary>What goes into an output folder beside result.json.</summary>
internal sealed record FolderContents
{
    public IReadOnlyList<ResultTable> Tables { get; init; } = [];

    public IReadOnlyList<ResultLayer> Layers { get; init; } = [];

    public IReadOnlyList<ResultGrid> Grids { get; init; } = [];

    /// <summary>The workbook's sheets, made only if it is wanted. Without this it has the tables alone.</summary>
    public Func<WorkbookContents>? Workbook { get; init; }

    /// <summary>Files of text, such as report.html.</summary>
    public IReadOnlyList<(string Name, Action<TextWriter> Write)> TextFiles { get; init; } = [];

    /// <summary>Layers in files of their own: a .gpkg, or a .geojson of one layer.</summary>
    public IReadOnlyList<(string Name, IReadOnlyList<ResultLayer> Layers)> LayerFiles { get; init; } = [];

    /// <summary>The frame that the shapes are in, and the system to write them in.</summary>
    public OutputSystem System { get; init; } = new(CoordinateSystem.Plane);

    /// <summary>Whose data it is, for the files that are passed on by themselves and have a place to say so.</summary>
    public IReadOnlyList<string> Credits { get; init; } = [];

    public OutputFormats Formats { get; init; } = OutputFormats.All;
}

/// <summary>Writes everything that --out gives.</summary>
internal static class ResultFolder
{
    /// <summary>The file that defines the system of the tables' x and y, if that system has no EPSG code.</summary>
    public const string SystemFileName = "tables.prj";

    private const string ResultName = "result.json";
    private const string PackageName = "layers.gpkg";

    /// <exception cref="InputException">The folder cannot be written, or a file would replace an input.</exception>
    public static FolderReport Write(string folder, JobResult result, FolderContents contents, CancellationToken cancel = default)
    {
        var rules = OutputFile.Guarded(folder, () => RulesFor(folder, result));

        // The file that a result was read from is an input, and is already in place.
        var plan = Plan(result, contents).Where(file => !(rules.AddsToRun && file.Name == ResultName));
        return OutputFolder.Replace(folder, rules, staging =>
        {
            // Rows and shapes are made on demand, so the work is spread by file.
            OrderedParallel.Map([.. plan.DistinctBy(file => file.Name)], file =>
            {
                file.Write(Path.Combine(staging, file.Name));
                return file.Name;
            }, cancel);
        }, last: ResultName);
    }

    /// <summary>The files that no output of a result may replace.</summary>
    public static IEnumerable<string> InputsOf(JobResult result) =>
        result.Inputs.SelectMany(input => input.FullPaths).Append(result.LoadedFrom).OfType<string>();

    private static FolderRules RulesFor(string folder, JobResult result)
    {
        var rules = new FolderRules([.. InputsOf(result)]);
        if (result.LoadedFrom is not { } source)
        {
            return rules;
        }

        var isOwnFolder = OutputFile.Protected([source]).Contains(OutputFile.RealPath(Path.Combine(folder, ResultName)));
        return rules with
        {
            InputChecksums = result.Inputs.SelectMany(input => (input.Sidecars?.Values ?? []).Append(input.Sha256)).ToHashSet(),
            AddsToRun = isOwnFolder,

            // The files beside a result that has no map hold more than can be made again from it.
            KeepsReplaced = isOwnFolder && result.Map is null,
        };
    }

    /// <summary>Where two files have one name the first is written, so a job's own files come first.</summary>
    private static IEnumerable<(string Name, Action<string> Write)> Plan(JobResult result, FolderContents contents)
    {
        var output = contents.System;
        var measured = output.Measured;
        var moved = contents.Layers.Select(layer => new Lazy<ResultLayer>(() => output.Moved(layer))).ToList();
        List<ResultLayer> AllMoved() => moved.ConvertAll(layer => layer.Value);
        bool Wanted(OutputFormats anyOf, int count = 1) => (contents.Formats & anyOf) != OutputFormats.None && count > 0;

        yield return (ResultName, path => ResultFile.Create(result, path));
        foreach (var (name, write) in contents.TextFiles)
        {
            yield return (name, path => WriteText(path, write));
        }

        foreach (var (name, layers) in contents.LayerFiles)
        {
            if (name.EndsWith(".gpkg", StringComparison.Ordinal))
            {
                yield return (name, path => GeoPackageWriter.Write(path, [.. layers.Select(output.Moved)], output.Chosen));
            }
            else if (measured.IsOnEarth)
            {
                yield return (name, path => GeoJsonWriter.Write(path, layers.Single(), measured));
            }
        }

        foreach (var grid in contents.Grids.Where(_ => Wanted(OutputFormats.Geotiff)))
        {
            yield return (grid.Name + ".tif", path => GeoTiffWriter.Write(path, grid, measured));
        }

        foreach (var table in contents.Tables.Where(_ => Wanted(OutputFormats.Csv)))
        {
            yield return (table.Name + ".csv", path => WriteText(path, text => CsvWriter.Write(text, table)));
        }

        if (Wanted(OutputFormats.Csv | OutputFormats.Xlsx, contents.Tables.Count) && output.Chosen is { IsOnEarth: true, Epsg: null })
        {
            yield return (SystemFileName, path => File.WriteAllText(path, output.Chosen.EsriWkt));
        }

        if (Wanted(OutputFormats.Xlsx, contents.Tables.Count))
        {
            yield return ("tables.xlsx", path => WorkbookWriter.Write(path, contents.Workbook?.Invoke() ?? new([], contents.Tables)));
        }

        if (Wanted(OutputFormats.Gpkg, contents.Layers.Count))
        {
            yield return (PackageName, path => GeoPackageWriter.Write(path, AllMoved(), output.Chosen));
            yield return ("layers.qgs", path => QgisProject.Write(path, result.Name, PackageName, AllMoved(), output.Chosen));
        }

        if (Wanted(OutputFormats.Kmz, contents.Layers.Count) && measured.IsOnEarth)
        {
            yield return ("layers.kmz", path => KmzWriter.Write(path, result.Name, contents.Credits, contents.Layers, measured));
        }

        foreach (var layer in contents.Layers.Where(_ => Wanted(OutputFormats.Geojson) && measured.IsOnEarth))
        {
            yield return (layer.Table.Name + ".geojson", path => GeoJsonWriter.Write(path, layer, measured));
        }

        foreach (var (layer, inChosen) in contents.Layers.Zip(moved).Where(_ => Wanted(OutputFormats.Shapefile)))
        {
            yield return ("shapefiles/" + layer.Table.Name, stem => ShapefileWriter.Write(stem, inChosen.Value, output.Chosen));
        }

        if (Wanted(OutputFormats.Dxf, contents.Layers.Count))
        {
            var system = output.OfDrawing;
            IReadOnlyList<ResultLayer> Drawn() => system == measured ? contents.Layers : AllMoved();
            yield return ("layers.dxf", path => DxfWriter.Write(path, [result.Name, .. contents.Credits], Drawn(), system));
            if (system.IsOnEarth)
            {
                yield return ("layers.prj", path => File.WriteAllText(path, system.EsriWkt));
            }
        }
    }

    private static void WriteText(string path, Action<TextWriter> write)
    {
        // A lone surrogate in a user's text becomes U+FFFD instead of an error.
        using var text =
            new StreamWriter(path, append: false, new System.Text.UTF8Encoding(false, throwOnInvalidBytes: false)) { NewLine = "\n" };
        write(text);
    }
}
