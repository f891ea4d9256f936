using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace RouteScreen.IO.Readers;

/// <summary>A shapefile's .dbf. Cells are decoded only when asked for, so a bad date in a column that nobody reads does no harm.</summary>
internal sealed class DbaseTable
{
    private const int BlockBytes = 32;

    /// <summary>The usual language bytes. 0x57 is left out: it means "this machine's ANSI page", which says nothing.</summary>
    private static readonly Dictionary<byte, int> CodePages = new (byte Driver, int Page)[]
    {
        (0x01, 437), (0x02, 850), (0x03, 1252), (0x13, 932), (0x26, 866), (0x4D, 936), (0x4E, 949), (0x4F, 950), (0x58, 1252), (0x59, 1252),
        (0x64, 852), (0x65, 866), (0xC8, 1250), (0xC9, 1251), (0xCA, 1254), (0xCB, 1253), (0xCC, 1257),
    }.ToDictionary();

    private readonly ArraySegment<byte> _rows;
    private readonly int _rowBytes;
    private readonly List<(int Offset, int Length, char Type)> _fields = [];
    private readonly Encoding _encoding;

    public DbaseTable(ArraySegment<byte> bytes, string? codePage, SourceRequest request)
    {
        InvalidDataException Damaged() => new("its .dbf is cut short, or its header is wrong");
        var all = bytes.Count > BlockBytes ? bytes.AsSpan() : throw Damaged();
        int headerBytes = BinaryPrimitives.ReadUInt16LittleEndian(all[8..]);
        (Count, _rowBytes) = (BinaryPrimitives.ReadInt32LittleEndian(all[4..]), BinaryPrimitives.ReadUInt16LittleEndian(all[10..]));
        _rows = Count >= 0 && _rowBytes > 0 && headerBytes + ((long)Count * _rowBytes) <= all.Length
            ? bytes.Slice(headerBytes, Count * _rowBytes)
            : throw Damaged();
        _encoding = ChooseEncoding(codePage, languageDriver: all[29], request);

        // A row opens with its deletion flag.
        var offset = 1;
        for (var at = BlockBytes; at + BlockBytes <= headerBytes && all[at] != '\r'; at += BlockBytes)
        {
            var name = all.Slice(at, 11);
            Columns.Add(_encoding.GetString(name.IndexOf((byte)0) is >= 0 and var end ? name[..end] : name).Trim());
            _fields.Add((offset, all[at + 16], (char)all[at + 11]));
            offset += all[at + 16];
        }

        if (offset > _rowBytes)
        {
            throw Damaged();
        }
    }

    public int Count { get; }

    public List<string> Columns { get; } = [];

    public bool IsDeleted(int row) => _rows[row * _rowBytes] == '*';

    public object? Value(int row, int column)
    {
        var (offset, length, type) = _fields[column];
        var cell = _rows.AsSpan((row * _rowBytes) + offset, length).Trim(" \0"u8);

        if (type == 'L')
        {
            // A logical that was never set is a question mark.
            return cell switch
            {
                [(byte)'T' or (byte)'t' or (byte)'Y' or (byte)'y'] => "true",
                [(byte)'F' or (byte)'f' or (byte)'N' or (byte)'n'] => "false",
                _ => null,
            };
        }

        // A number that is null is written as asterisks.
        var isNumber = type is 'N' or 'F';
        if (isNumber && !cell.ContainsAnyExcept((byte)'*'))
        {
            return null;
        }

        return isNumber && (cell.Length <= 15 || cell.Contains((byte)'.'))
            && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : CellText.Clean(_encoding.GetString(cell));
    }

    /// <summary>The study's word, else the .cpg, else UTF-8 if the text is that, else the header's language byte.</summary>
    private Encoding ChooseEncoding(string? codePage, byte languageDriver, SourceRequest request)
    {
        var isUtf8 = Utf8.IsValid(_rows);
        var encoding = TextDecoding.Given(request.File, request.Spec.Encoding) ?? (codePage is null ? null : TextDecoding.Named(codePage));
        if (encoding is UTF8Encoding && !isUtf8)
        {
            request.Note(
                NoticeCode.TextEncoding,
                "some of its text is not the UTF-8 that it claims to be. If names look wrong, give the layer's encoding.");
        }

        if (encoding is not null || isUtf8)
        {
            return encoding ?? Encoding.UTF8;
        }

        if (CodePages.TryGetValue(languageDriver, out var page))
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(page)!;
        }

        request.Note(NoticeCode.TextEncoding, TextDecoding.LegacyWarning);
        return TextDecoding.Legacy;
    }
}
