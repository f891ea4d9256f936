using System.Runtime.CompilerServices;

namespace RouteScreen.IO.Readers;

/// <summary>A delimited table. Its delimiter, header row and decimal mark are found from its first rows.</summary>
internal sealed class CsvSource : FeatureSource
{
    private readonly SourceRequest _request;
    private readonly CsvRows _rows;
    private readonly int _width;
    private readonly byte[] _decimalMarks;

    private CsvSource(SourceRequest request, CsvRows rows, string?[] header, DecimalMark[] marks)
    {
        (_request, _rows, Columns, Marks, IsTable) = (request, rows, TableHeader.Names(header), marks, true);
        _width = header.Length;

        // A digit is never met as a mark, which leaves the quick path only whole numbers.
        _decimalMarks = [.. marks.Select(mark => (byte)(mark switch { DecimalMark.Point => '.', DecimalMark.Comma => ',', _ => '0' }))];
    }

    public override string Place => Invariant($"row {_rows.Number}");

    public static CsvSource Open(SourceRequest request, Container data)
    {
        CsvRows Rows(byte delimiter) =>
            new(TextDecoding.Open(request.File, data.Open, request.Spec.Encoding), delimiter, request.File.Given);

        Layout? best = null;
        InputException? fault = null;
        foreach (var delimiter in ",;\t|"u8)
        {
            using var trial = Rows(delimiter);
            var layout = Examine(trial, delimiter, request.IsExpected, ref fault);
            best = layout is not null && (best is null || layout.Fit > best.Fit) ? layout : best;
        }

        if (best is null)
        {
            throw fault ?? request.Error("it holds no rows. Export it again.");
        }

        if (best.Header.Any(cell => cell is not null && cell.Any(letter => letter < '\t')))
        {
            throw request.Error("it is not a text table. If it is a workbook, give it its own extension, such as .xlsx.");
        }

        var rows = Rows(best.Delimiter);
        while (rows.Number <= best.HeaderRow)
        {
            rows.MoveNext();
        }

        return new CsvSource(request, rows, best.Header,
            TableHeader.Marks(best.Sample.Skip(best.HeaderRow + 1), best.Header.Length, request.Spec, (char)best.Delimiter));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        while (_rows.MoveNext())
        {
            // Most rows are full and open with a number, and need no closer look.
            if ((_rows.Count == _width && _rows.Bytes(0) is [>= (byte)'-' and <= (byte)'9', ..]) || HoldsData())
            {
                return true;
            }
        }

        if (_rows.UsedLegacyEncoding)
        {
            _request.Note(NoticeCode.TextEncoding, TextDecoding.LegacyWarning);
        }

        return false;
    }

    public override object? Value(int column) => _rows.Text(column);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryNumber(int column, out double number) =>
        PlainNumber.TryParse(_rows.Bytes(column), _decimalMarks[column], out number) || base.TryNumber(column, out number);

    public override void Dispose()
    {
        _rows.Dispose();
        base.Dispose();
    }

    private static Layout? Examine(CsvRows rows, byte delimiter, Func<string, bool> isExpected, ref InputException? fault)
    {
        var sample = new List<string?[]>();
        try
        {
            while (sample.Count < TableHeader.SampleRows && rows.MoveNext())
            {
                sample.Add(rows.Texts());
            }
        }
        catch (InputException error)
        {
            // Quotes may only look unbalanced under the wrong delimiter. Under the right one, the real read meets this again.
            fault ??= error;
        }

        var (header, expected) = TableHeader.Find(sample, isExpected);
        if (header < 0)
        {
            return null;
        }

        var width = sample[header].Length;
        var agreeing = width > 1 ? sample.Count(row => row.Length == width) : 0;
        return new Layout(delimiter, sample, header, (expected * (TableHeader.SampleRows + 1)) + agreeing);
    }

    /// <summary>False for an empty row, a comment, or the header again where files were joined end to end.</summary>
    private bool HoldsData()
    {
        for (var cell = _width; cell < _rows.Count; cell++)
        {
            if (_rows.Text(cell) is not null && _rows.Bytes(0) is not [(byte)'#', ..])
            {
                throw new InputException(Invariant($"{_request.File}, {Place}: it has {_rows.Count} cells, but the header has {_width}. ")
                    + "Put quotes round any value that holds the delimiter.");
            }
        }

        var first = _rows.Bytes(0);
        if (first is [(byte)'#', ..] && _rows.Count != _width)
        {
            return first is [_, >= (byte)'0' and <= (byte)'9', ..];
        }

        if (first is [(byte)'T' or (byte)'t' or (byte)'G' or (byte)'C' or (byte)'"', ..] and { Length: >= 5 and <= 14 }
            && (first.IndexOf("otal"u8) >= 0 || first.IndexOf("OTAL"u8) >= 0)
            && TableHeader.SkipsTotal(_rows.Text(0), _rows.Number, _request))
        {
            return false;
        }

        if (first is [> (byte)'"' and < 0x80, ..] && first.Length != Columns[0].Length)
        {
            return true;
        }

        var (blank, header) = (true, true);
        for (var cell = 0; cell < Columns.Count && (blank || header); cell++)
        {
            var text = _rows.Text(cell);
            blank &= text is null;
            header &= (text ?? "") == Columns[cell];
        }

        return !blank && !header;
    }

    private sealed record Layout(byte Delimiter, List<string?[]> Sample, int HeaderRow, int Fit)
    {
        public string?[] Header => Sample[HeaderRow];
    }
}
