using System.Buffers.Binary;
using System.Text;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>A binary NTv2 grid, such as OSTN15, that shifts a local datum to ETRS89, NAD83 or WGS 84.</summary>
internal sealed class Ntv2Grid
{
    private const int RecordBytes = 16;
    private const int HeaderBytes = 11 * RecordBytes;

    /// <summary>A published accuracy is about one standard deviation, so a true grid lies within three of them.</summary>
    private const double AccuraciesApart = 3;

    private readonly byte[] _bytes;
    private readonly bool _bigEndian;
    private readonly double _unitsPerDegree;
    private readonly Patch[] _finestFirst;

    private Ntv2Grid(byte[] bytes, string name)
    {
        (_bytes, Name) = (bytes, name);
        if (bytes.Length < 2 * HeaderBytes || !bytes.AsSpan().StartsWith("NUM_OREC"u8))
        {
            throw Refuse("is not a binary NTv2 grid (.gsb)");
        }

        _bigEndian = bytes[8] == 0;
        _unitsPerDegree = Encoding.ASCII.GetString(bytes, ValueAt(0, 3), 7).ToUpperInvariant() switch
        {
            "SECONDS" => 3600,
            "MINUTES" => 60,
            "DEGREES" => 1,
            _ => throw Refuse("has a damaged header"),
        };
        if (!Ellipsoid.Wgs84.HasAxes(Real(0, 9), Real(0, 10)))
        {
            throw Refuse("does not shift to ETRS89, NAD83 or WGS 84. Use the grid that starts from the local datum, "
                + "such as OSTN15_NTv2_OSGBtoETRS.gsb");
        }

        List<Patch> patches = [];
        for (var at = HeaderBytes; patches.Count < Math.Max(1, Whole(0, 2)); at = patches[^1].End)
        {
            patches.Add(ReadPatch(at));
        }

        _finestFirst = [.. patches.OrderBy(patch => patch.NorthStep * patch.WestStep)];
    }

    public string Name { get; }

    /// <summary>What the header calls the datum that the grid starts from.</summary>
    public string SourceDatum =>
        string.Concat(Encoding.Latin1.GetString(_bytes, ValueAt(0, 5), 8).Where(letter => !char.IsControl(letter))).Trim();

    /// <exception cref="InputException">The bytes are not a usable grid; the message begins with <paramref name="name"/>.</exception>
    public static Ntv2Grid Parse(byte[] bytes, string name) => new(bytes, name);

    /// <summary>
    /// Whether the grid starts from this system's datum. Many datums share an ellipsoid, so the name in the header decides.
    /// That is free text, and a grid whose name means nothing must agree with the datum's published shift instead.
    /// </summary>
    public bool Serves(CoordinateSystem system)
    {
        if (system.Shifts?.IsZero != false || !system.Datum!.Ellipsoid.HasAxes(Real(0, 7), Real(0, 8)))
        {
            return false;
        }

        // A year may follow the name, as in DHDN90.
        var named = EpsgCatalogue.DatumsCalled(SourceDatum);
        if (named.Count == 0)
        {
            named = EpsgCatalogue.DatumsCalled(SourceDatum.TrimEnd("0123456789".ToCharArray()));
        }

        return named.Count > 0 ? named.Contains(system.Datum.Code) : AgreesWithShift(system);
    }

    /// <summary>From the local datum; null beyond the grid.</summary>
    public (double Longitude, double Latitude)? Forward(double longitude, double latitude)
    {
        // NTv2 counts longitude westward.
        var (west, north) = (-longitude * _unitsPerDegree, latitude * _unitsPerDegree);
        foreach (var patch in _finestFirst)
        {
            var (column, row) = ((west - patch.East) / patch.WestStep, (north - patch.South) / patch.NorthStep);
            if (column >= 0 && column <= patch.Columns - 1 && row >= 0 && row <= patch.Rows - 1)
            {
                return (longitude - Interpolate(patch, column, row, 4), latitude + Interpolate(patch, column, row, 0));
            }
        }

        return null;
    }

    /// <summary>To the local datum; null beyond the grid. Shifts vary so slowly that each pass gains about four digits.</summary>
    public (double Longitude, double Latitude)? Backward(double longitude, double latitude)
    {
        var (x, y) = (longitude, latitude);
        for (var pass = 0; pass < 3; pass++)
        {
            if (Forward(x, y) is not { } reached)
            {
                return null;
            }

            (x, y) = (x + longitude - reached.Longitude, y + latitude - reached.Latitude);
        }

        return (x, y);
    }

    /// <summary>Compares the two at the middle of the grid. A datum with no shift there has nothing to contradict it.</summary>
    private bool AgreesWithShift(CoordinateSystem system)
    {
        var patch = _finestFirst[^1];
        var longitude = -(patch.East + patch.WestStep * (patch.Columns - 1) / 2) / _unitsPerDegree;
        var latitude = (patch.South + patch.NorthStep * (patch.Rows - 1) / 2) / _unitsPerDegree;
        if (!system.Shifts!.IsPublishedAt(longitude, latitude) || Forward(longitude, latitude) is not { } byGrid)
        {
            return true;
        }

        var shift = system.Shifts.At(longitude, latitude);
        var byShift = shift.ToWgs84(system.Datum!.Ellipsoid, longitude, latitude);
        var (east, north) = Ellipsoid.Wgs84.MetresPerDegree(latitude);
        var apartM = double.Hypot((byGrid.Longitude - byShift.Longitude) * east, (byGrid.Latitude - byShift.Latitude) * north);
        return apartM <= AccuraciesApart * Math.Max(shift.AccuracyM, 1);
    }

    private Patch ReadPatch(int at)
    {
        if (_bytes.Length - at < HeaderBytes)
        {
            throw Refuse("is cut short");
        }

        var (south, east, northStep, westStep) = (Real(at, 4), Real(at, 6), Real(at, 8), Real(at, 9));
        var (rows, columns) = (Math.Round((Real(at, 5) - south) / northStep) + 1, Math.Round((Real(at, 7) - east) / westStep) + 1);
        return !(northStep > 0 && westStep > 0 && rows >= 2 && columns >= 2 && rows * columns == Whole(at, 10))
            ? throw Refuse("has a damaged header")
            : at + HeaderBytes + rows * columns * RecordBytes > _bytes.Length ? throw Refuse("is cut short")
            : new(at + HeaderBytes, south, east, northStep, westStep, (int)rows, (int)columns);
    }

    private double Interpolate(Patch patch, double column, double row, int field)
    {
        var (i, j) = (Math.Min((int)column, patch.Columns - 2), Math.Min((int)row, patch.Rows - 2));
        var below = patch.Start + (j * patch.Columns + i) * RecordBytes + field;
        var above = below + patch.Columns * RecordBytes;
        return double.Lerp(
            double.Lerp(Node(below), Node(below + RecordBytes), column - i),
            double.Lerp(Node(above), Node(above + RecordBytes), column - i),
            row - j) / _unitsPerDegree;
    }

    private static int ValueAt(int header, int record) => header + record * RecordBytes + 8;

    private double Node(int at) => BitConverter.Int32BitsToSingle(Int32(at));

    private int Whole(int header, int record) => Int32(ValueAt(header, record));

    private int Int32(int at) =>
        _bigEndian ? BinaryPrimitives.ReadInt32BigEndian(_bytes.AsSpan(at)) : BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(at));

    private double Real(int header, int record) => _bigEndian
        ? BinaryPrimitives.ReadDoubleBigEndian(_bytes.AsSpan(ValueAt(header, record)))
        : BinaryPrimitives.ReadDoubleLittleEndian(_bytes.AsSpan(ValueAt(header, record)));

    private InputException Refuse(string why) => new($"{Name} {why}. Correct or remove input.ntv2_grid.");

    private sealed record Patch(int Start, double South, double East, double NorthStep, double WestStep, int Rows, int Columns)
    {
        public int End => Start + Rows * Columns * RecordBytes;
    }
}
