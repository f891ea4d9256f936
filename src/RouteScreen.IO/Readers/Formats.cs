using RouteScreen.IO.Readers.Grids;
using RouteScreen.IO.Readers.Osm;

namespace RouteScreen.IO.Readers;

/// <summary>The file formats, by the ends of their names. Each loads its libraries only when it is used.</summary>
internal static class Formats
{
    private static readonly Format[] Known =
    [
        new("GeoJSON", [".geojson", ".json", ".geojsonl", ".geojsons"], (request, data) => GeoJsonReader.Read(request, data)),
        new("CSV", [".csv", ".tsv", ".txt", ".tab", ".dat"], (request, data) => CsvSource.Open(request, data)),
        new("shapefile", [".shp"], (request, data) => new ShapefileSource(request, data)),
        new("KML", [".kml"], (request, data) => KmlReader.ReadKml(request, data)),
        new("GPX", [".gpx"], (request, data) => GpxReader.Read(request, data)),
        new("GeoTIFF", [".tif", ".tiff"], (request, data) => new GridCells(request, data)),
        new("ASCII grid", [".asc"], (request, data) => new GridCells(request, data)),
        new("GeoPackage", [".gpkg"], (request, _) => GeoPackageSource.Open(request), Zips: false),
        new("KMZ", [".kmz"], (request, _) => KmlReader.ReadKmz(request), Zips: false),
        new("Excel", [".xlsx", ".xlsm"], (request, _) => WorkbookReader.Read(request), Zips: false),
        new("OpenStreetMap", [".pbf"], (request, _) => OsmLayers.Open(request), Zips: false),
    ];

    /// <summary>Every extension that can be read, for a file chooser.</summary>
    public static IEnumerable<string> Extensions => Known.SelectMany(format => format.Extensions).Concat([".zip", ".gz"]);

    public static FeatureSource Open(SourceRequest request)
    {
        if (request.File.IsDatabase)
        {
            return OpenDatabase(request);
        }

        InputFiles.Check(request.File);
        var extension = ExtensionOf(request.File.Full);
        if (extension == ".zip")
        {
            return OpenZip(request);
        }

        var (format, data) = (FormatOf(extension) ?? throw request.Error(Advice(extension)), new Container(request.File));
        if (!format.Zips && request.File.Full.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
        {
            throw request.Error($"a gzipped {format.Name} file cannot be read. Unpack it first.");
        }

        var source = format.Open(request, data);
        source.Sidecars = [.. source.Sidecars, .. data.Sidecars];
        if (request.Spec.Layer is not null && source.Layer is null)
        {
            request.Note(
                NoticeCode.KeyWithoutEffect,
                $"layer = {Spelling.Quote(request.Spec.Layer)} has no effect, since the file holds one layer. "
                + "To keep some features, use only.");
        }

        return source;
    }

    /// <summary>The extension in lower case, under any .gz.</summary>
    public static string ExtensionOf(string name) =>
        Path.GetExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name).ToLowerInvariant();

    private static Format? FormatOf(string extension) => Array.Find(Known, format => format.Extensions.Contains(extension));

    private static FeatureSource OpenDatabase(SourceRequest request) => PostGisSource.Open(request);

    private static FeatureSource OpenZip(SourceRequest request)
    {
        using var archive = new Archive(request.File);

        // Notes and metadata often travel with the data, and are no layer when there is anything better.
        var readable = archive.Names.Where(name => FormatOf(Path.GetExtension(name).ToLowerInvariant()) is { Zips: true }).ToList();
        var data = readable.FindAll(name => ExtensionOf(name) is not (".txt" or ".json" or ".dat" or ".tab")) is { Count: > 0 } better
            ? better
            : readable;
        if (data.Count == 0)
        {
            throw request.Error($"nothing in it can be read while it is packed. It holds {Spelling.List(archive.Names)}. "
                + "Unpack it, and name the layer's file.");
        }

        var stems = data.ConvertAll(name => Path.GetFileNameWithoutExtension(name));
        var layers = stems.Distinct().Count() == data.Count ? stems : data;
        var layer = request.ChooseLayer(layers);
        var member = data[layers.IndexOf(layer)];
        var source = FormatOf(ExtensionOf(member))!.Open(
            request with { Spec = request.Spec with { Layer = null } }, new Container(request.File, archive, member));
        (source.Layer, source.Layers) = (layer, layers);
        return source;
    }

    private static string Advice(string extension) => extension switch
    {
        ".dbf" or ".shx" or ".prj" or ".cpg" => "this is one part of a shapefile. Name the .shp file.",
        ".xls" or ".xlsb" or ".ods" => "this kind of workbook cannot be read. Save it as .xlsx or CSV.",
        ".osm" or ".bz2" or ".o5m" => "OpenStreetMap data is read only as .osm.pbf. Fetch that, or convert it with osmium cat.",
        _ => "its format is not known from its name. Save it as one of these: "
            + $"{string.Join(", ", Known.Select(format => $"{format.Name} ({format.Extensions[0]})"))}.",
    };

    /// <summary><paramref name="Zips"/> says that it can be read from inside a zip or gzip file.</summary>
    private sealed record Format(string Name, string[] Extensions, Func<SourceRequest, Container, FeatureSource> Open, bool Zips = true);
}
