using System.Globalization;
using System.Text;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>
/// The EPSG systems we ship. A code is found by searching the table's bytes, so a run that names its systems never parses the rest.
/// </summary>
internal static class EpsgCatalogue
{
    /// <summary>In place of a shift's code: the system takes its datum's shift for each region.</summary>
    private const string ByRegion = "0";

    private static readonly byte[] Systems = Load("coordinate-systems.tsv");
    private static readonly byte[] Datums = Load("datums.tsv");
    private static readonly byte[] Shifts = Load("datum-shifts.tsv");
    private static readonly Dictionary<int, CoordinateSystem> Known = [];

    public static IEnumerable<int> Codes => Rows(Systems).Select(row => Code(row[0]));

    public static CoordinateSystem? Find(int code)
    {
        lock (Known)
        {
            if (Known.TryGetValue(code, out var known))
            {
                return known;
            }

            var key = code.ToString(CultureInfo.InvariantCulture);
            return Row(Systems, key) is { } row ? Known[code] = ReadSystem(row)
                : Row(Load("systems-with-height.tsv"), key) is { } withHeight ? Find(Code(withHeight[1]))
                : null;
        }
    }

    /// <summary>The codes of the datums that go by this name in EPSG, GDAL or Esri spelling.</summary>
    public static List<int> DatumsCalled(string name)
    {
        var wanted = Plain(name);
        bool IsCalled(string[] row) => row[6].Split('|').Append(row[1]).Append(row[2]).Any(alias => Plain(alias) == wanted);
        return wanted.Length == 0 ? [] : [.. Rows(Datums).Where(IsCalled).Select(row => Code(row[0]))];
    }

    /// <summary>The systems on a datum, lowest code first.</summary>
    public static IEnumerable<CoordinateSystem> OnDatum(int datum)
    {
        var key = datum.ToString(CultureInfo.InvariantCulture);
        return Rows(Systems).Where(row => row[2] == key).Select(ReadSystem);
    }

    /// <summary>Metres in the unit of height of a vertical or compound system; null for any other code.</summary>
    public static double? MetresPerHeight(int code) =>
        Row(Load("height-units.tsv"), code.ToString(CultureInfo.InvariantCulture)) is { } row ? Number(row[1]) : null;

    /// <summary>A plus is kept, since CH1903+ is not CH1903.</summary>
    private static string Plain(string name)
    {
        var letters = name.Skip(name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? 2 : 0);
        return string.Concat(letters.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '+'))
            .ToUpperInvariant().Replace("ENSEMBLE", "", StringComparison.Ordinal);
    }

    private static CoordinateSystem ReadSystem(string[] row)
    {
        var about = Row(Datums, row[2])!;
        var datum = new Datum(Code(about[0]), about[1], about[2], new Ellipsoid(about[3], Number(about[4]), Number(about[5])));
        var shifts = row[3] == ByRegion ? RegionalShifts(about[7]) : DatumShifts.Everywhere(ReadShift(Row(Shifts, row[3])!));
        var projection = row[8] == "geographic" ? null : new Projection(Method(row[8]), Number(row[10]), Number(row[11]))
        {
            MetresPerUnit = Number(row[9]),
            Scale = Number(row[12]),
            FalseEastingM = Number(row[13]),
            FalseNorthingM = Number(row[14]),
            FirstAngle = Number(row[15]),
            SecondAngle = Number(row[16]),
        };
        return new(Code(row[0]), row[1], datum, shifts, projection, ReadArea(row, 4)) { IsNorthingFirst = row[17] == "1" };
    }

    private static DatumShifts RegionalShifts(string codes) => new(
    [
        .. codes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(code => Row(Shifts, code)!)
            .Select(row => new RegionalShift(ReadArea(row, 10), ReadShift(row))),
    ]);

    private static DatumShift ReadShift(string[] row) => new(
        row[1], Number(row[2]), Number(row[3]), Number(row[4]), Number(row[5]), Number(row[6]), Number(row[7]), Number(row[8]),
        Number(row[9]));

    private static AreaOfUse ReadArea(string[] row, int first) =>
        new(Number(row[first]), Number(row[first + 1]), Number(row[first + 2]), Number(row[first + 3]));

    private static ProjectionMethod Method(string name) => name switch
    {
        "tm" => ProjectionMethod.TransverseMercator,
        "lcc" => ProjectionMethod.LambertConic,
        "aea" => ProjectionMethod.Albers,
        "sterea" => ProjectionMethod.ObliqueStereographic,
        "laea" => ProjectionMethod.LambertAzimuthal,
        "hotine-a" => ProjectionMethod.HotineNaturalOrigin,
        "hotine-b" => ProjectionMethod.HotineCentre,
        "webmerc" => ProjectionMethod.WebMercator,
        "krovak" => ProjectionMethod.Krovak,
        "cass" => ProjectionMethod.Cassini,
        "nzmg" => ProjectionMethod.NewZealandMapGrid,
        "tm-south" => ProjectionMethod.TransverseMercatorSouth,
        "merc" => ProjectionMethod.Mercator,
        "cea" => ProjectionMethod.CylindricalEqualArea,
        "eqearth" => ProjectionMethod.EqualEarth,
        _ => throw new InvalidOperationException($"The table names an unknown projection, {name}."),
    };

    private static string[]? Row(byte[] table, string code)
    {
        var start = table.AsSpan().IndexOf(Encoding.UTF8.GetBytes("\n" + code + "\t")) + 1;
        return start == 0 ? null : Encoding.UTF8.GetString(table, start, table.AsSpan(start).IndexOf((byte)'\n')).Split('\t');
    }

    private static IEnumerable<string[]> Rows(byte[] table) =>
        Encoding.UTF8.GetString(table).Split('\n').Where(line => line.Length > 0 && char.IsAsciiDigit(line[0]))
            .Select(line => line.Split('\t'));

    private static byte[] Load(string name)
    {
        using var stream = typeof(EpsgCatalogue).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static int Code(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
