namespace RouteScreen.IO.Readers;

/// <summary>The file formats, by the ends of their names. Each loads its libraries only when it is used.</summary>
internal static class Formats
{
    private static readonly (string Name, string[] Extensions, Func<SourceRequest, FeatureSource> Open)[] Known =
    [
        ("GeoJSON", [".geojson", ".json", ".geojsonl", ".geojsons"], request => GeoJsonReader.Read(request)),
        ("GeoPackage", [".gpkg"], request => GeoPackageSource.Open(request)),
        ("CSV", [".csv", ".tsv", ".txt", ".tab", ".dat"], request => CsvSource.Open(request)),
    ];

    /// <summary>Every extension that can be read, for a file chooser.</summary>
    public static IEnumerable<string> Extensions => Known.SelectMany(format => format.Extensions).Append(".gz");

    public static FeatureSource Open(SourceRequest request)
    {
        InputFiles.Check(request.File);
        var extension = ExtensionOf(request.File);
        var open = Array.Find(Known, format => format.Extensions.Contains(extension)).Open ?? throw request.Error(
            $"its format is not known from its name. Save it as {string.Join(", ", Known.Select(format => $"{format.Name} ({format.Extensions[0]})"))}.");
        return open(request);
    }

    /// <summary>The extension in lower case, under any .gz.</summary>
    public static string ExtensionOf(InputPath file) =>
        Path.GetExtension(file.Full.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file.Full[..^3] : file.Full).ToLowerInvariant();
}
