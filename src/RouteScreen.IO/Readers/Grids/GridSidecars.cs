using System.Globalization;
using System.Xml.Linq;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>
/// The files beside a grid. As in GDAL, an .aux.xml overrules the grid itself, and a world file or .prj only fills its silence.
/// </summary>
internal static class GridSidecars
{
    public static GridFacts Around(IGridBand band, SourceRequest request, Container data)
    {
        var facts = Auxiliary(band.Number, request, data).Else(band.Facts);
        var projection = facts.Crs is null ? data.CompanionText(".prj") : null;
        return facts.Else(new GridFacts
        {
            Placement = facts.Placement is null ? WorldFile(request, data) : null,
            Crs = projection,
            MetresPerHeight = projection is null ? null : HeightOf(projection, request),
        });
    }

    public static double? HeightOf(string system, SourceRequest request)
    {
        try
        {
            return HeightUnits.Of(system);
        }
        catch (InputException error)
        {
            throw request.Error(error.Message);
        }
    }

    public static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static GridFacts Auxiliary(int bandNumber, SourceRequest request, Container data)
    {
        if (data.Appended(".aux.xml") is not { Count: > 0 } bytes)
        {
            return new GridFacts();
        }

        var about = request with { File = request.File with { Given = $"{request.File} (its .aux.xml)" } };
        var root = SafeXml.Load(about, () => new MemoryStream(bytes.Array!, 0, bytes.Count));
        var band = root.Named("PAMRasterBand").FirstOrDefault(each => Number(each.Attribute("band")?.Value) == bandNumber + 1)
            ?? new XElement("none");
        double? Stated(string name) => band.TextOf(name) is { } text
            ? Number(text.Replace("inf", "Infinity", StringComparison.Ordinal))
            ?? throw about.Error($"its {name} is not a number. Correct it.")
            : null;
        var system = root.TextOf("SRS");
        return new GridFacts
        {
            Placement = root.TextOf("GeoTransform") is { } transform ? FromTransform(transform, about) : null,
            Crs = system,
            MetresPerHeight = system is null ? null : HeightOf(system, about),
            NoData = Stated("NoDataValue"),
            Scale = Stated("Scale"),
            Offset = Stated("Offset"),
            Unit = band.TextOf("UnitType") ?? band.Named("Metadata").Elements()
                .FirstOrDefault(item => item.Attribute("key")?.Value.ToUpperInvariant() is "UNITS" or "UNIT")?.Value,
            Description = band.TextOf("Description"),
        };
    }

    private static Placement FromTransform(string text, SourceRequest request) =>
        Array.ConvertAll(text.Split(','), Number) is [{ } x, { } across, { } skewX, { } y, { } skewY, { } down]
            ? new Placement(x, y, across, down) { IsRotated = skewX != 0 || skewY != 0 }
            : throw request.Error("its GeoTransform is not six numbers. Correct it.");

    /// <summary>Six numbers, which end with the centre of the first cell.</summary>
    private static Placement? WorldFile(SourceRequest request, Container data)
    {
        string[] extensions = [".tfw", ".tifw", ".tiffw", ".wld"];
        if (extensions.Select(data.CompanionText).FirstOrDefault(text => text is not null) is not { } text)
        {
            return null;
        }

        var numbers = Array.ConvertAll(text.Replace(',', '.').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), Number);
        return numbers is [{ } across, { } skewY, { } skewX, { } down, { } x, { } y]
            ? new Placement(x - across / 2, y - down / 2, across, down) { IsRotated = skewX != 0 || skewY != 0 }
            : throw request.Error("its world file is not six numbers. Correct it.");
    }
}
