using System.Text;
using NetTopologySuite.Geometries;
using Tags = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>One block of nodes, ways or relations, decoded on demand.</summary>
internal sealed class PbfBlock : IOsmBlock
{
    private const int PlainNode = 1;
    private const int DenseNodes = 2;
    private const int Way = 3;
    private const int Relation = 4;

    private static readonly Dictionary<string, string> NoTags = [];

    private readonly byte[] _bytes;
    private readonly List<Range> _strings = [];
    private readonly string?[] _decoded;
    private readonly List<(int Kind, Range Range)> _elements = [];
    private readonly long _granularity = 100;
    private readonly long _latitudeOffset;
    private readonly long _longitudeOffset;

    public PbfBlock(byte[] bytes)
    {
        _bytes = bytes;
        for (var field = new Protobuf(bytes); field.MoveNext();)
        {
            for (var inner = new Protobuf(field.Field is 1 or 2 ? field.Bytes : default); inner.MoveNext();)
            {
                bytes.AsSpan().Overlaps(inner.Bytes, out var start);
                var range = start..(start + inner.Bytes.Length);
                if (field.Field == 1)
                {
                    _strings.Add(range);
                }
                else
                {
                    _elements.Add((inner.Field, range));
                }
            }

            _granularity = field.Field == 17 ? field.Number : _granularity;
            _latitudeOffset = field.Field == 19 ? field.Number : _latitudeOffset;
            _longitudeOffset = field.Field == 20 ? field.Number : _longitudeOffset;
        }

        _decoded = new string?[_strings.Count];
    }

    public bool HasNodes => _elements.Exists(element => element.Kind is PlainNode or DenseNodes);

    public bool HasWays => _elements.Exists(element => element.Kind == Way);

    public IEnumerable<OsmElement> Ways =>
        _elements.Where(element => element.Kind == Way).Select(element => ReadElement(element.Range, isRelation: false));

    public IEnumerable<OsmElement> Relations =>
        _elements.Where(element => element.Kind == Relation).Select(element => ReadElement(element.Range, isRelation: true));

    public void VisitNodes(NodeVisitor visit)
    {
        foreach (var (kind, range) in _elements.Where(element => element.Kind is PlainNode or DenseNodes))
        {
            var lists = Enumerable.Repeat<long[]>([], 11).ToArray();
            for (var field = new Protobuf(_bytes.AsSpan(range)); field.MoveNext();)
            {
                if (field.Field is 1 or 2 or 3 or 8 or 9 or 10)
                {
                    var isPosition = field.Field is 1 or 8 or 9;
                    lists[field.Field] = isPosition && kind == PlainNode
                        ? [Protobuf.Signed(field.Number)]
                        : field.Numbers(deltas: isPosition);
                }
            }

            var (ids, latitudes, longitudes, pairs, at) = (lists[1], lists[8], lists[9], lists[10], 0);
            if (latitudes.Length != ids.Length || longitudes.Length != ids.Length)
            {
                throw new InvalidDataException("nodes lack their positions");
            }

            for (var node = 0; node < ids.Length; node++, at++)
            {
                // Dense nodes share one list of keys and values, in which a zero ends each node's.
                var tags = kind == PlainNode ? TagsOf(lists[2], lists[3]) : NoTags;
                for (; at + 1 < pairs.Length && pairs[at] != 0; at += 2)
                {
                    (tags = tags == NoTags ? [] : tags)[Text(pairs[at])] = Text(pairs[at + 1]);
                }

                visit(ids[node], Degrees(_longitudeOffset, longitudes[node]), Degrees(_latitudeOffset, latitudes[node]), tags);
            }
        }
    }

    private OsmElement ReadElement(Range range, bool isRelation)
    {
        var (id, lists) = (0L, Enumerable.Repeat<long[]>([], 11).ToArray());
        var membersField = isRelation ? 9 : 8;
        for (var field = new Protobuf(_bytes.AsSpan(range)); field.MoveNext();)
        {
            id = field.Field == 1 ? field.Number : id;
            if (field.Field is 2 or 3 or 8 or 9 or 10)
            {
                lists[field.Field] = field.Numbers(deltas: isRelation ? field.Field == membersField : field.Field >= membersField);
            }
        }

        var (tags, members, roles, types) = (TagsOf(lists[2], lists[3]), lists[membersField], lists[8], lists[10]);
        if (!isRelation)
        {
            // With LocationsOnWays, a way has its nodes' latitudes and longitudes.
            return new OsmElement(id, tags, members) { Places = [.. lists[10].Zip(lists[9], Place)] };
        }

        var ways = roles.Length == members.Length && types.Length == members.Length
            ? Enumerable.Range(0, members.Length).Where(member => types[member] == 1).ToArray()
            : throw new InvalidDataException("a relation's members are malformed");
        return new OsmElement(id, tags, Array.ConvertAll(ways, way => members[way]))
        {
            Inner = Array.ConvertAll(ways, way => Text(roles[way]) == "inner"),
        };
    }

    private double Degrees(long offset, long steps) => (offset + (_granularity * steps)) / 1e9;

    private Coordinate Place(long longitude, long latitude) =>
        new(Degrees(_longitudeOffset, longitude), Degrees(_latitudeOffset, latitude));

    private Dictionary<string, string> TagsOf(long[] keys, long[] values)
    {
        var tags = keys.Length == 0 ? NoTags : [];
        foreach (var (key, value) in keys.Zip(values))
        {
            tags[Text(key)] = Text(value);
        }

        return tags;
    }

    private string Text(long index) => index >= 0 && index < _decoded.Length
        ? _decoded[index] ??= Encoding.UTF8.GetString(_bytes.AsSpan(_strings[(int)index]))
        : throw new InvalidDataException("a tag is missing from its block");
}
