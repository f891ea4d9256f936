namespace RouteScreen.IO;

/// <summary>Bounds far above real use, so that a damaged or hostile file is refused before it exhausts the machine.</summary>
internal static class Limits
{
    public const long FileBytes = 16L << 30;

    /// <summary>For formats that are held in memory whole.</summary>
    public const long DocumentBytes = 2_000_000_000;

    public const long StudyFileBytes = 4 << 20;

    /// <summary>Unpacked size over packed size. Deflate can reach about 1,000, but not on real layers.</summary>
    public const int Expansion = 200;

    /// <summary>Anything may unpack to this size, since a small file of one repeated value packs very well.</summary>
    public const long FreeExpansionBytes = 64 << 20;

    public const int ArchiveEntries = 10_000;

    public const int Nesting = 64;

    public const int RowBytes = 64 << 20;

    public const int Columns = 16_384;

    public const int SheetCells = 50_000_000;

    public const int Vertices = 5_000_000;

    public const int DrawingVertices = 20_000_000;

    /// <summary>A Parquet file's columns are unpacked one such group at a time.</summary>
    public const int RowsInGroup = 20_000_000;

    public const int Features = 100_000_000;

    public const long GridCells = 250_000_000;

    public const int PopulatedCells = 4_000_000;

    /// <summary>Over a century of hours.</summary>
    public const int WeatherRows = 1_000_000;

    public const long EpwBytes = 200 << 20;

    /// <summary>No coordinate system in metres or feet comes near this.</summary>
    public const double Coordinate = 1e9;

    public const double People = 1e9;

    public static long Unpacked(long packedBytes) => Math.Clamp(packedBytes * Expansion, FreeExpansionBytes, FileBytes);

    public static InputException Exceeded(string where, long limit, string what, string remedy = "Cut it down to the study area.") =>
        new($"{where}: it is over the limit of {Figures.Whole(limit)} {what}. {remedy}");
}
