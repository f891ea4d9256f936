using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace RouteScreen.IO.Readers;

/// <summary>Turns text in whatever encoding it was saved into UTF-8, by its byte-order mark or by the study's word.</summary>
internal static class TextDecoding
{
    /// <summary>What text that is not UTF-8, and names no encoding, is taken to be.</summary>
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string LegacyWarning =>
        "its text is not UTF-8 and was read as Windows-1252. If names look wrong, give the layer's encoding.";

    /// <summary>Understands "UTF-8", "windows-1250", "cp1251", "ANSI 1252", "88591" and the like. Null if unknown.</summary>
    public static Encoding? Named(string name)
    {
        var plain = Spelling.Plain(name);
        var digits = string.Concat(plain.Where(char.IsAsciiDigit));
        name = plain == "utf8" ? "utf-8" : digits.StartsWith("8859", StringComparison.Ordinal) ? $"iso-8859-{digits[4..]}" : name.Trim();
        try
        {
            return digits.Length >= 3 && !name.StartsWith("iso-", StringComparison.OrdinalIgnoreCase) && int.TryParse(digits, out var page)
                && CodePagesEncodingProvider.Instance.GetEncoding(page) is { } numbered
                ? numbered
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(digits == "65001" ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding? Given(InputPath file, string? name) => name is null ? null : Named(name) ?? throw new InputException(
        $"{file}: the encoding {Spelling.Quote(name)} is not known. Use a name such as utf-8, utf-16 or windows-1252.");

    /// <summary>The file after any byte-order mark. It is UTF-8, unless it is in a code page that nobody named.</summary>
    public static Stream Open(InputPath file, Func<Stream> open, string? encodingName = null)
    {
        var head = new byte[4];
        int count;
        using (var probe = open())
        {
            count = probe.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }

        (Encoding? Encoding, int MarkBytes) found = head[..count] switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => (Given(file, encodingName), 0),
        };
        var stream = open();
        stream.ReadExactly(head, 0, found.MarkBytes);
        return found.Encoding is null or UTF8Encoding ? stream : Encoding.CreateTranscodingStream(stream, found.Encoding, Encoding.UTF8);
    }

    public static string Decode(ReadOnlySpan<byte> bytes, ref bool usedLegacy)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        // Byte by byte, since one stray byte in UTF-8 should not garble every other accent.
        usedLegacy = true;
        var (text, count) = (new char[bytes.Length], 0);
        while (Utf8.ToUtf16(bytes, text.AsSpan(count), out var read, out var written, replaceInvalidSequences: false) is var status)
        {
            count += written;
            if (status == OperationStatus.Done)
            {
                break;
            }

            count += Legacy.GetChars(bytes.Slice(read, 1), text.AsSpan(count));
            bytes = bytes[(read + 1)..];
        }

        return new string(text, 0, count);
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var usedLegacy = false;
        return Decode(bytes, ref usedLegacy);
    }

    public static string ReadAll(InputPath file, long limit)
    {
        using var stream = Open(file, () => InputFiles.Open(file));
        return Decode(InputFiles.ReadAll(stream, file.Given, limit));
    }
}
