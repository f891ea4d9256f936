using System.Runtime.CompilerServices;

namespace RouteScreen.IO.Readers;

/// <summary>
/// Splits delimited bytes into rows and cells without allocating. A quote is special only at the start of a cell, as in a
/// spreadsheet, so that <c>12" main</c> cannot swallow the rows after it. Rows end in LF, CRLF or CR.
/// </summary>
internal sealed class CsvRows(Stream stream, byte delimiter, string where) : IDisposable
{
    private byte[] _buffer = new byte[1 << 16];

    // Cell i runs from _starts[i] up to the delimiter before _starts[i + 1].
    private int[] _starts = new int[64];
    private int _next;
    private int _filled;
    private bool _ended;
    private bool _usedLegacy;

    /// <summary>The row's number, as a spreadsheet shows it.</summary>
    public long Number { get; private set; }

    public int Count { get; private set; }

    public bool UsedLegacyEncoding => _usedLegacy;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        Number++;
        while (!TrySplit())
        {
            if (_ended)
            {
                return _next >= _filled ? false : throw new InputException(
                    Invariant($"{where}, row {Number}: a quote is opened and never closed. Close or remove it."));
            }

            Refill();
        }

        return true;
    }

    /// <summary>The cell as it stands in the file; empty beyond the row's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes(int cell) =>
        cell < Count ? _buffer.AsSpan(_starts[cell], _starts[cell + 1] - _starts[cell] - 1) : default;

    public string? Text(int cell)
    {
        var text = CellText.Clean(TextDecoding.Decode(Bytes(cell), ref _usedLegacy));
        return text switch
        {
            ['"', .. var inner, '"'] => CellText.Clean(inner.Replace("\"\"", "\"").ReplaceLineEndings(" ")),

            // How exports stop a spreadsheet from dropping a code's leading zeros.
            ['=', '"', .. var inner, '"'] => CellText.Clean(inner),
            "\u001A" => null,
            _ => text,
        };
    }

    public string?[] Texts() => [.. Enumerable.Range(0, Count).Select(Text)];

    public void Dispose() => stream.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySplit()
    {
        var bytes = _buffer.AsSpan(0, _filled);
        var (count, separator) = (0, delimiter);
        _starts[0] = _next;
        for (var index = _next; index < bytes.Length; index++)
        {
            var letter = bytes[index];
            if (letter > '"' && letter != separator)
            {
                continue;
            }

            if (letter == separator || letter == '\n' || letter == '\r')
            {
                if (++count == _starts.Length)
                {
                    Widen();
                }

                _starts[count] = index + 1;
                if (letter == separator)
                {
                    continue;
                }

                if (letter == '\r' && index + 1 == bytes.Length && !_ended)
                {
                    return false;
                }

                _next = index + (letter == '\r' && index + 1 < bytes.Length && bytes[index + 1] == '\n' ? 2 : 1);
                Count = count;
                return true;
            }

            if (letter == '"' && (index = SkipQuoted(bytes, _starts[count], index)) < 0)
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>The index of the quote that closes the cell, or -1 if it is not in the buffer.</summary>
    private int SkipQuoted(ReadOnlySpan<byte> bytes, int cellStart, int quote)
    {
        if (bytes[cellStart..quote].ContainsAnyExcept((byte)' '))
        {
            return quote;
        }

        var index = quote;
        do
        {
            var offset = bytes[(index + 1)..].IndexOf((byte)'"');
            index += offset + 2;
            if (offset < 0 || index >= bytes.Length)
            {
                return -1;
            }
        }
        while (bytes[index] == '"');

        // A stray opening quote pairs with one some rows later, and the rows between would vanish into one cell.
        if (bytes[index] > ' ' && bytes[index] != delimiter && bytes[quote..index].ContainsAny((byte)'\n', (byte)'\r'))
        {
            throw new InputException(
                Invariant($"{where}, row {Number}: a quote is opened and runs into the rows below. Close or remove it."));
        }

        return index - 1;
    }

    private void Widen() => Array.Resize(ref _starts, _starts.Length <= Limits.Columns
        ? Math.Min(2 * _starts.Length, Limits.Columns + 1)
        : throw Limits.Exceeded(Invariant($"{where}, row {Number}"), Limits.Columns, "columns", "Check that it is a table."));

    private void Refill()
    {
        var kept = _filled - _next;
        var target = kept < _buffer.Length / 2 ? _buffer : kept < Limits.RowBytes ? new byte[2 * _buffer.Length]
            : throw Limits.Exceeded(
                Invariant($"{where}, row {Number}"), Limits.RowBytes, "bytes in a row", "Look for a quote that is never closed.");
        Array.Copy(_buffer, _next, target, 0, kept);
        (_buffer, _next) = (target, 0);
        _filled = kept + stream.ReadAtLeast(_buffer.AsSpan(kept), _buffer.Length - kept, throwOnEndOfStream: false);
        _ended = _filled < _buffer.Length;
        if (_ended && _filled > 0 && _buffer[_filled - 1] is not ((byte)'\n' or (byte)'\r'))
        {
            _buffer[_filled++] = (byte)'\n';
        }
    }
}
