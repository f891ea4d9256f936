using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>
/// Writes a small OpenStreetMap extract. Positions are metres east and north of 2 W, 52.6 N; tags are "key=value;key=value".
/// </summary>
internal sealed class PbfWriter
{
    private readonly List<string> _strings = [""];
    private readonly List<(long Longitude, long Latitude, string Tags)> _nodes = [];
    private readonly List<byte[]> _ways = [];
    private readonly List<byte[]> _relations = [];

    public long Node(double east, double north, string tags = "")
    {
        // Metres in a degree at this latitude, on the WGS 84 ellipsoid.
        _nodes.Add(((long)Math.Round((-2 + (east / 67_757)) * 1e7), (long)Math.Round((52.6 + (north / 111_279)) * 1e7), tags));
        return _nodes.Count;
    }

    public long[] Corners(double east, double north, double side) =>
        [Node(east, north), Node(east + side, north), Node(east + side, north + side), Node(east, north + side)];

    public long Square(double east, double north, double side, string tags) =>
        Corners(east, north, side) is var corners ? Way(tags, [.. corners, corners[0]]) : 0;

    public long Way(string tags, params long[] nodes)
    {
        _ways.Add(Field(3, [.. Field(1, _ways.Count + 1), .. Tags(tags), .. Field(8, Deltas(nodes))]));
        return _ways.Count;
    }

    public void Relation(string tags, params (long Way, string Role)[] members) => _relations.Add(Field(4,
    [
        .. Field(1, _relations.Count + 1), .. Tags(tags), .. Field(8, Packed(members.Select(member => Index(member.Role)))),
        .. Field(9, Deltas(members.Select(member => member.Way))), .. Field(10, Packed(members.Select(_ => 1L))),
    ]));

    public byte[] ToBytes(bool compressed = true)
    {
        var dense = Field(2,
        [
            .. Field(1, Deltas(_nodes.Select((_, index) => index + 1L))),
            .. Field(8, Deltas(_nodes.Select(node => node.Latitude))),
            .. Field(9, Deltas(_nodes.Select(node => node.Longitude))),
            .. Field(10, Packed(_nodes.SelectMany(node => Pairs(node.Tags).SelectMany(pair => pair).Select(Index).Append(0)))),
        ]);
        var strings = Field(1, [.. _strings.SelectMany(text => Field(1, Encoding.UTF8.GetBytes(text)))]);
        byte[] Data(IEnumerable<byte> group) => Blob("OSMData", [.. strings, .. Field(2, [.. group])], compressed);
        return [.. Blob("OSMHeader", Field(4, "DenseNodes"u8.ToArray()), compressed), .. Data(dense),
            .. Data(_ways.SelectMany(way => way)), .. Data(_relations.SelectMany(relation => relation))];
    }

    private static byte[] Blob(string type, byte[] content, bool compressed)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(content);
        }

        byte[] blob = compressed ? [.. Field(2, content.Length), .. Field(3, packed.ToArray())] : Field(1, content);
        byte[] header = [.. Field(1, Encoding.ASCII.GetBytes(type)), .. Field(3, blob.Length)];
        var length = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(length, header.Length);
        return [.. length, .. header, .. blob];
    }

    private static IEnumerable<string[]> Pairs(string tags) =>
        tags.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('='));

    private static byte[] Varint(long number) => number < 0x80 ? [(byte)number] : [(byte)(number | 0x80), .. Varint(number >> 7)];

    private static byte[] Field(int field, long number) => [.. Varint(field << 3), .. Varint(number)];

    private static byte[] Field(int field, byte[] bytes) => [.. Varint((field << 3) | 2), .. Varint(bytes.Length), .. bytes];

    private static byte[] Packed(IEnumerable<long> numbers) => [.. numbers.SelectMany(Varint)];

    private static byte[] Deltas(IEnumerable<long> numbers) =>
        Packed(numbers.Zip(numbers.Prepend(0), (number, before) => number - before).Select(step => (step << 1) ^ (step >> 63)));

    private byte[] Tags(string tags) =>
        [.. Field(2, Packed(Pairs(tags).Select(pair => Index(pair[0])))), .. Field(3, Packed(Pairs(tags).Select(pair => Index(pair[1]))))];

    private long Index(string text)
    {
        if (!_strings.Contains(text))
        {
            _strings.Add(text);
        }

        return _strings.IndexOf(text);
    }
}
