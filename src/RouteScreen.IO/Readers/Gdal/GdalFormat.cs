using RouteScreen.IO.Readers.Grids;

namespace RouteScreen.IO.Readers.Gdal;

/// <summary>
/// A format that GDAL converts for us. These are the only drivers ever used: each reads local files alone, unlike the virtual formats
/// and web services that GDAL also opens.
/// </summary>
/// <param name="Name">What to call it, with its article.</param>
/// <param name="Driver">GDAL's name for it.</param>
/// <param name="Extensions">The ends of its names.</param>
internal sealed record GdalFormat(string Name, string Driver, params string[] Extensions)
{
    public static GdalFormat Geodatabase { get; } = new("an Esri file geodatabase", "OpenFileGDB", ".gdb");

    /// <summary>
    /// A schema can include others from the web, so GDAL is pointed at one that is not there, and works from the data alone.
    /// </summary>
    public static GdalFormat Gml { get; } =
        new("GML", "GML", ".gml") { Parts = [".gfs"], Options = ["-oo", "WRITE_GFS=NO", "-oo", "XSD=none.xsd"] };

    public static GdalFormat MapInfo { get; } = new("a MapInfo table", "MapInfo File", ".mif") { Parts = [".dat", ".map", ".id", ".mid"] };

    public static GdalFormat FlatGeobuf { get; } = new("FlatGeobuf", "FlatGeobuf", ".fgb");

    /// <summary>For a GeoTIFF with a compression or kind of number that we lack.</summary>
    public static GdalFormat GeoTiff { get; } = new("a GeoTIFF", "GTiff") { IsGrid = true };

    public static IReadOnlyList<GdalFormat> All { get; } =
    [
        Geodatabase, Gml, MapInfo, FlatGeobuf,
        new("a MicroStation drawing", "DGN", ".dgn"),
        new("an SRTM height tile", "SRTMHGT", ".hgt") { IsGrid = true },
        new("an Erdas Imagine grid", "HFA", ".img") { IsGrid = true, Parts = [".ige"] },
        new("an Esri binary grid", "EHdr", ".bil", ".flt") { IsGrid = true, Parts = [".hdr", ".prj"] },
        new("a USGS height model", "USGSDEM", ".dem") { IsGrid = true },
        new("a DTED height tile", "DTED", ".dt0", ".dt1", ".dt2") { IsGrid = true },
    ];

    public bool IsGrid { get; init; }

    /// <summary>The extensions of the files that go with it.</summary>
    public string[] Parts { get; init; } = [];

    private string[] Options { get; init; } = [];

    public FeatureSource OpenFeatures(SourceRequest request, Container data) => ScratchFolder.Holding(scratch =>
    {
        var tool = GdalTool.Find("ogr2ogr", request) ?? throw Missing(request, Name, "ogr2ogr", $"ogr2ogr new.gpkg {Argument(request)}");
        if (this == Gml)
        {
            Paging.OfGml(FileHead.Of(request.File).Text).Check(request);
        }

        var converted = scratch.PathOf("converted.gpkg");
        string[] arguments =
        [
            "-f", "GPKG", "-unsetFid", "-lco", "FID=ogc_fid", "-lco", "SPATIAL_INDEX=NO", .. Options,
            converted, data.OnDisk(scratch, Parts),
        ];
        var conversion = tool.Convert(Driver, "GPKG", arguments, scratch.Root);
        var source = GeoPackageSource.Open(request with { File = request.File with { Full = converted } });
        source.Conversion = conversion;
        return source;
    });

    /// <param name="request">The layer.</param>
    /// <param name="data">Its file.</param>
    /// <param name="what">What the file is, if more must be said than its format's name.</param>
    public Grid ReadGrid(SourceRequest request, Container data, string? what = null)
    {
        var tool = GdalTool.Find("gdal_translate", request)
            ?? throw Missing(request, what ?? Name, "gdal_translate", $"gdal_translate -ot Float32 {Argument(request)} new.tif");
        using var scratch = new ScratchFolder();
        var converted = request.File with { Full = scratch.PathOf("converted.tif") };
        string[] arguments =
        [
            "-q", "-of", "GTiff", "-ot", "Float32", "-co", "COMPRESS=DEFLATE", "-co", "TILED=YES", "-co", "BIGTIFF=IF_SAFER",
            data.OnDisk(scratch, [.. Parts, ".tfw"]), converted.Full,
        ];
        var conversion = tool.Convert(Driver, "GTiff", arguments, scratch.Root);
        return GridReader.ReadGeoTiff(request with { File = converted }, new Container(converted)) with { Conversion = conversion };
    }

    private static string Argument(SourceRequest request) => $"\"{request.File.Given}\"";

    private static InputException Missing(SourceRequest request, string what, string program, string command) => request.Error(
        $"it is {what}, which is read only through GDAL, and "
        + (request.Settings.Input.UseGdal
            ? $"{program} was not found. Install QGIS or GDAL, or set {GdalTool.FolderVariable} to its folder. "
            : "input.use_gdal is off. ")
        + $"Or convert it first: {command}");
}
