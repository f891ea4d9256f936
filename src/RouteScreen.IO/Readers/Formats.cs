using RouteScreen.IO.Readers.Cad;
using RouteScreen.IO.Readers.Gdal;
using RouteScreen.IO.Readers.Grids;
using RouteScreen.IO.Readers.Osm;

namespace RouteScreen.IO.Readers;

/// <summary>A format and its reader. <paramref name="Streams"/> says that it can be read from memory, and needs no file on disk.</summary>
internal sealed record Format(string Name, string[] Extensions, Func<SourceRequest, Container, FeatureSource> Open, bool Streams = true)
{
    /// <summary>Null for a format that RouteScreen reads itself.</summary>
    public GdalFormat? Gdal { get; init; }

    public bool IsGrid { get; init; }
}

/// <summary>The file formats, known by their content and else by their names. Each loads its libraries only when it is used.</summary>
internal static class Formats
{
    private static readonly Format[] Own =
    [
        new("GeoJSON", [".geojson", ".json", ".geojsonl", ".geojsons", ".geojsonseq", ".ndjson", ".jsonl"],
            (request, data) => GeoJsonReader.Read(request, data)),
        new("CSV", [".csv", ".tsv", ".txt", ".tab", ".dat"], (request, data) => CsvSource.Open(request, data)),
        new("shapefile", [".shp"], (request, data) => new ShapefileSource(request, data)),
        new("KML", [".kml"], (request, data) => KmlReader.ReadKml(request, data)),
        new("GPX", [".gpx"], (request, data) => GpxReader.Read(request, data)),
        new("DXF", [".dxf"], (request, data) => DxfReader.Read(request, data)),
        new("GeoTIFF", [".tif", ".tiff"], (request, data) => new GridCells(request, data)) { IsGrid = true },
        new("ASCII grid", [".asc"], (request, data) => new GridCells(request, data)) { IsGrid = true },
        new("GeoPackage", [".gpkg"], (request, _) => GeoPackageSource.Open(request), Streams: false),
        new("GeoParquet", [".parquet", ".geoparquet"], (request, _) => ParquetSource.Open(request), Streams: false),
        new("KMZ", [".kmz"], (request, _) => KmlReader.ReadKmz(request), Streams: false),
        new("Excel", [".xlsx", ".xlsm"], (request, _) => WorkbookReader.Read(request), Streams: false),
        new("OpenStreetMap", [".pbf", ".osm"], (request, _) => OsmLayers.Open(request), Streams: false),
    ];

    /// <summary>Every extension that can be read, for a file chooser.</summary>
    public static IEnumerable<string> Extensions =>
        Own.SelectMany(format => format.Extensions).Concat(GdalFormat.All.SelectMany(format => format.Extensions)).Concat([".zip", ".gz"]);

    public static FeatureSource Open(SourceRequest request)
    {
        if (request.File.IsDatabase)
        {
            return OpenDatabase(request);
        }

        var extension = Identify(request.File);
        if (extension == ".zip")
        {
            return ZippedLayers.Open(request);
        }

        var format = Of(extension) ?? throw request.Error(Advice(extension));
        var data = new Container(request.File);
        var source = Open(format, request, data);
        source.Sidecars = [.. source.Sidecars.Union(data.Sidecars)];
        if (request.Spec.Layer is not null && source.Layer is null)
        {
            request.Note(
                NoticeCode.KeyWithoutEffect,
                $"layer = {Spelling.Quote(request.Spec.Layer)} has no effect, since the file holds one layer. "
                + "To keep some features, use only.");
        }

        return source;
    }

    /// <summary>Opens data that may be packed, unpacking it to disk if its format needs that.</summary>
    public static FeatureSource Open(Format format, SourceRequest request, Container data) => format.Streams || !data.IsPacked
        ? format.Open(request, data)
        : ScratchFolder.Holding(scratch =>
        {
            var unpacked = request.File with { Full = data.OnDisk(scratch, format.Gdal?.Parts ?? []) };
            return format.Open(request with { File = unpacked }, new Container(unpacked));
        });

    /// <summary>The extension that the file's content calls for, else its own.</summary>
    public static string Identify(InputPath file)
    {
        var named = ExtensionOf(Path.TrimEndingDirectorySeparator(file.Full));
        if (Directory.Exists(file.Full) && (named == ".gdb" || File.Exists(Path.Combine(file.Full, "a00000001.gdbtable"))))
        {
            return ".gdb";
        }

        var head = FileHead.Of(file);
        var found = head.Extension();
        return found switch
        {
            null when named is "" or ".xls" or ".xlsx" or ".json" or ".geojson" or ".xyz" && head.IsDelimitedText => ".csv",
            null => named,

            // A shapefile's index opens as its shapes do.
            ".shp" when named == ".shx" => named,
            ".zip" when named is ".xlsx" or ".xlsm" or ".kmz" or ".ods" or ".xlsb" => named,
            ".zip" => ZippedLayers.KindOf(file),
            _ => found,
        };
    }

    /// <summary>The extension in lower case, under any .gz.</summary>
    public static string ExtensionOf(string name) =>
        Path.GetExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name).ToLowerInvariant();

    public static Format? Of(string extension) =>
        Array.Find(Own, format => format.Extensions.Contains(extension)) ?? ThroughGdal(extension);

    public static string Advice(string extension) => extension switch
    {
        ".dbf" or ".shx" or ".prj" or ".cpg" => "this is one part of a shapefile. Name the .shp file.",
        ".gdbtable" or ".gdbtablx" or ".gdbindexes" => "this is one part of a file geodatabase. Name the .gdb folder.",
        ".map" or ".id" or ".mid" => "this is one part of a MapInfo table. Name the .tab or .mif file.",
        ".xls" or ".xlsb" or ".ods" => "this kind of workbook cannot be read. Save it as .xlsx or CSV.",
        ".bz2" or ".o5m" =>
            "it is packed in a way that cannot be read. Unpack it; or, for OpenStreetMap data, run osmium cat FILE -o new.osm.pbf.",
        ".7z" or ".rar" or ".tar" or ".tgz" => "this kind of archive cannot be read. Unpack it, and name the layer's file.",
        ".dwg" or ".dxb" => "it is a binary AutoCAD drawing. Save it as DXF in text (ASCII) form.",
        ".landxml" => "it is LandXML. Export the alignment as DXF polylines, or as a table of vertices.",
        ".nc" => "it is NetCDF or HDF. Save one band as a GeoTIFF, with gdal_translate.",
        ".vrt" or ".qlr" or ".lyr" or ".lyrx" =>
            "it only points to other files or servers, which are never followed. Export the data itself.",
        ".html" => "it is a web page or a server's error message, not data. Download it again.",
        ".pdf" => "it is a PDF document. Ask for the data that it was drawn from.",
        _ => "its format is not known from its name or its content. Save it as one of these: "
            + $"{string.Join(", ", Own.Select(format => $"{format.Name} ({format.Extensions[0]})"))}.",
    };

    private static Format? ThroughGdal(string extension)
    {
        if (GdalFormat.All.FirstOrDefault(format => format.Extensions.Contains(extension)) is not { } gdal)
        {
            return null;
        }

        FeatureSource Read(SourceRequest request, Container data) =>
            gdal.IsGrid ? new GridCells(request, data) : gdal.OpenFeatures(request, data);
        return new Format(gdal.Name, gdal.Extensions, Read, Streams: gdal.IsGrid) { Gdal = gdal, IsGrid = gdal.IsGrid };
    }

    private static FeatureSource OpenDatabase(SourceRequest request) => PostGisSource.Open(request);
}
