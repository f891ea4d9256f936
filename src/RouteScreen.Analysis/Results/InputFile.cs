namespace RouteScreen.Analysis;

/// <summary>One input of a study, and what was made of it.</summary>
public sealed record InputFile
{
    internal const string OpenStreetMapCredit =
        "© OpenStreetMap contributors, under the Open Database Licence (openstreetmap.org/copyright)";

    /// <summary>The study table that it fills: routes, areas, transect and so on.</summary>
    public required string Role { get; init; }

    /// <summary>The path as the user gave it.</summary>
    public required string File { get; init; }

    public string? Layer { get; init; }

    public required string Sha256 { get; init; }

    /// <summary>The checksums of files that were read with it, such as a shapefile's .dbf, by name.</summary>
    public IReadOnlyDictionary<string, string>? Sidecars { get; init; }

    public string? Crs { get; init; }

    /// <summary>How it was moved to the study's datum, if it had to be.</summary>
    public string? DatumShift { get; init; }

    /// <summary>How GDAL converted it, if its format is one that RouteScreen does not read itself.</summary>
    public string? Conversion { get; init; }

    /// <summary>Whose data it is, as its licence asks that to be said.</summary>
    public string? Credit { get; init; }

    /// <summary>Features or rows that were used.</summary>
    public int Features { get; init; }

    /// <summary>The sum of the head counts that it states.</summary>
    public double? People { get; init; }

    /// <summary>Features that have no usable position.</summary>
    public int UnplacedFeatures { get; init; }

    public double UnplacedPeople { get; init; }

    /// <summary>The invalid polygons that were repaired.</summary>
    public IReadOnlyList<string> Repaired { get; init; } = [];

    /// <summary>The column that was read for each attribute.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>Every file read for it, so that no output replaces one.</summary>
    internal IReadOnlyList<string> FullPaths { get; init; } = [];
}
