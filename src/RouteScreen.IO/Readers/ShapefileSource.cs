using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>
/// A shapefile's shapes, in step with the rows of its table. NetTopologySuite's reader believes the counts in a record,
/// so that one damaged byte makes it ask for gigabytes; here each is held to the record's length.
/// </summary>
internal sealed class ShapefileSource : FeatureSource
{
    private const int HeaderBytes = 100;
    private const int PointBytes = 16;
    private const int IndexEntryBytes = 8;

    private readonly SourceRequest _request;
    private readonly DbaseTable _table;
    private readonly Stream _stream;
    private readonly long _length;
    private readonly ArraySegment<byte>? _index;
    private byte[] _record = new byte[HeaderBytes];
    private int _recordBytes;
    private int _row = -1;

    public ShapefileSource(SourceRequest request, Container data)
    {
        _request = request;
        Crs = data.CompanionText(".prj");
        var table = data.Companion(".dbf")
            ?? throw request.Error("its .dbf file, which holds the attributes, is missing. Keep a shapefile's parts together.");
        _table = new DbaseTable(table, data.CompanionText(".cpg"), request);
        Columns = _table.Columns;
        if (data.Companion(".shx") is { } index && index.Count == HeaderBytes + ((long)IndexEntryBytes * _table.Count))
        {
            _index = index;
        }

        _stream = data.OpenSeekable();
        if (_stream.ReadAtLeast(_record, HeaderBytes, throwOnEndOfStream: false) < HeaderBytes
            || BinaryPrimitives.ReadInt32BigEndian(_record) != 9994)
        {
            _stream.Dispose();
            throw new InvalidDataException("it has no shapefile header");
        }

        // Lengths are counted in two-byte words.
        _length = _index is not null
            ? _stream.Length
            : Math.Min(_stream.Length, 2L * BinaryPrimitives.ReadUInt32BigEndian(_record.AsSpan(24)));
    }

    public override string Place => Invariant($"feature {_row + 1}");

    public override bool MoveNext()
    {
        do
        {
            if ((++_row < _table.Count) != ReadRecord())
            {
                throw _request.Error("its .shp and .dbf do not hold the same number of features "
                    + $"(the .dbf has {Figures.Whole(_table.Count)}). Export it again.");
            }
        }
        while (_row < _table.Count && _table.IsDeleted(_row));

        return _row < _table.Count;
    }

    public override object? Value(int column) => _table.Value(_row, column);

    /// <summary>Types 11 to 28 are types 1 to 8 with Z or M values after the points, where they can be ignored.</summary>
    public override Shape? ReadShape() => Whole(0) switch
    {
        0 => null,
        1 or 11 or 21 => Shapes.Factory.CreatePoint(Points(4, 0, 1)[0]),
        8 or 18 or 28 => ShapeBuilder.Combine(Points(40, 0, Whole(36)).Select(Shapes.Factory.CreatePoint)),
        3 or 13 or 23 => ShapeBuilder.Combine(Parts().Select(ShapeBuilder.Line)),
        5 or 15 or 25 => RingNesting.Polygons(Parts()),
        31 => Patches(),
        _ => throw new InputException(
            $"{_request.File}, {Place}: its shape is not points, lines or polygons. Export it again in two dimensions."),
    };

    public override void Dispose()
    {
        _stream.Dispose();
        base.Dispose();
    }

    private bool ReadRecord()
    {
        // Editing in place leaves gaps and old shapes in the file, and only the index says where the present ones are.
        if (_index is { } index)
        {
            if (_row >= _table.Count)
            {
                return false;
            }

            var offset = 2L * BinaryPrimitives.ReadUInt32BigEndian(index.AsSpan(HeaderBytes + (IndexEntryBytes * _row)));
            _stream.Position = offset >= HeaderBytes && offset + 8 <= _length ? offset : throw CutShort();
        }

        if (_stream.Position + 8 > _length)
        {
            return false;
        }

        _stream.ReadExactly(_record, 0, 8);
        var bytes = 2L * BinaryPrimitives.ReadUInt32BigEndian(_record.AsSpan(4));
        _recordBytes = bytes <= Math.Min(_length - _stream.Position, Limits.DocumentBytes) ? (int)bytes : throw CutShort();
        _record = _recordBytes > _record.Length ? new byte[_recordBytes] : _record;
        _stream.ReadExactly(_record, 0, _recordBytes);
        return true;
    }

    /// <summary>After the bounding box come the numbers of parts and points, where each part starts, and the points.</summary>
    /// <param name="bytesEach">What each part takes before the points: its start, and in a MultiPatch its kind.</param>
    private List<Coordinate[]> Parts(int bytesEach = 4)
    {
        var (count, points, parts) = (Whole(36), Whole(40), new List<Coordinate[]>());
        for (var part = 0; part < count; part++)
        {
            var (start, end) = (Whole(44 + (4L * part)), part + 1 < count ? Whole(48 + (4L * part)) : points);
            parts.Add(Points(44 + ((long)bytesEach * count), start, end - start));
        }

        return parts;
    }

    private Shape? Patches()
    {
        var parts = Parts(bytesEach: 8);
        return Footprint.OfPatches(parts, [.. parts.Select((_, part) => Whole(44 + (4L * (parts.Count + part))))]);
    }

    private int Whole(long at) =>
        at + 4 <= _recordBytes && BinaryPrimitives.ReadInt32LittleEndian(_record.AsSpan((int)at)) is >= 0 and var number
            ? number
            : throw CutShort();

    private Coordinate[] Points(long at, int first, int count)
    {
        at += (long)PointBytes * first;
        var points = count >= 0 && at + ((long)PointBytes * count) <= _recordBytes ? new Coordinate[count] : throw CutShort();
        for (var index = 0; index < count; index++)
        {
            var point = _record.AsSpan((int)at + (PointBytes * index));
            points[index] = new(BinaryPrimitives.ReadDoubleLittleEndian(point), BinaryPrimitives.ReadDoubleLittleEndian(point[8..]));
        }

        return points;
    }

    private InvalidDataException CutShort() => new($"{Place} is cut short");
}
