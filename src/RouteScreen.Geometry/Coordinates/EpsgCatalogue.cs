using System.Globalization;
using System.Text;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>
/// The EPSG systems we ship. A code is found by searching the table's bytes, so a run that names its systems never parses the rest.
/// </summary>
internal static class EpsgCatalogue
{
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

    /// <summary>The systems on a datum that goes by this name in EPSG, GDAL or Esri spelling, lowest code first.</summary>
    public static IReadOnlyList<CoordinateSystem> OnDatum(string name)
    {
        var wanted = Plain(name);
        var datums = Rows(Datums).Where(row => row[6].Split('|').Append(row[1]).Append(row[2]).Any(alias => Plain(alias) == wanted))
            .Select(row => row[0]).ToHashSet();
        return wanted.Length == 0 ? [] : [.. Rows(Systems).Where(row => datums.Contains(row[2])).Select(ReadSystem)];
    }

    private static string Plain(string name) =>
        string.Concat(name.Skip(name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? 2 : 0).Where(char.IsAsciiLetterOrDigit))
            .ToUpperInvariant().Replace("ENSEMBLE", "", StringComparison.Ordinal);

    private static CoordinateSystem ReadSystem(string[] row)
    {
        var (d, s) = (Row(Datums, row[2])!, Row(Shifts, row[3])!);
        var datum = new Datum(Code(d[0]), d[1], d[2], new Ellipsoid(d[3], Number(d[4]), Number(d[5])));
        var shift = new DatumShift(
            s[1], Number(s[2]), Number(s[3]), Number(s[4]), Number(s[5]), Number(s[6]), Number(s[7]), Number(s[8]), Number(s[9]));
        var projection = row[8] == "geographic" ? null : new Projection(Method(row[8]), Number(row[10]), Number(row[11]))
        {
            MetresPerUnit = Number(row[9]),
            Scale = Number(row[12]),
            FalseEastingM = Number(row[13]),
            FalseNorthingM = Number(row[14]),
            FirstAngle = Number(row[15]),
            SecondAngle = Number(row[16]),
        };
        return new(Code(row[0]), row[1], datum, shift, projection, new(Number(row[4]), Number(row[5]), Number(row[6]), Number(row[7])));
    }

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
