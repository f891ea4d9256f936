using System.Text;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>An Esri ASCII grid: a header of keys and values, then the cells from the north-west.</summary>
internal sealed class AsciiGrid : IGridBand
{
    /// <summary>What the format takes for no data if the header does not say.</summary>
    private const double UsualNoData = -9999;

    private readonly SourceRequest _request;
    private readonly ArraySegment<byte> _cells;

    public AsciiGrid(SourceRequest request, Container data)
    {
        _request = request;
        using var stream = TextDecoding.Open(request.File, data.Open);
        var bytes = InputFiles.ReadAll(stream, request.File.Given);
        ReadOnlySpan<byte> rest = bytes;
        var header = ReadHeader(ref rest, request);
        _cells = bytes[^rest.Length..];
        double Value(string key, double otherwise = double.NaN) => header.GetValueOrDefault(key, otherwise);
        GridReader.CheckSize(Value("ncols"), Value("nrows"), request, long.MaxValue);
        Width = (int)Value("ncols");
        Height = (long)Width * Value("nrows") <= rest.Length ? (int)Value("nrows") : throw Miscounted("fewer");

        var stepX = Value("dx", Value("cellsize"));
        var stepY = Value("dy", Value("cellsize"));
        var west = Value("xllcorner", Value("xllcenter") - (stepX / 2));
        var south = Value("yllcorner", Value("yllcenter") - (stepY / 2));
        Facts = new GridFacts
        {
            Placement = new(west, south + (Height * stepY), stepX, -stepY),
            NoData = Value("nodata_value", UsualNoData),
        };
    }

    public int Width { get; }

    public int Height { get; }

    public int Number => 0;

    public GridFacts Facts { get; }

    public float[] Read(CellWindow window)
    {
        ReadOnlySpan<byte> rest = _cells;
        var values = new float[window.Width * window.Height];
        var filled = 0;
        for (var row = 0; row < Height; row++)
        {
            var isWanted = row >= window.Top && row < window.Top + window.Height;
            for (var column = 0; column < Width; column++)
            {
                var word = Next(ref rest) is { Length: > 0 } next ? next : throw Miscounted("fewer");
                if (isWanted && column >= window.Left && column < window.Left + window.Width)
                {
                    values[filled++] = TryNumber(word, out var value) ? (float)value : throw NotANumber(word, row);
                }
            }
        }

        return Next(ref rest).IsEmpty ? values : throw Miscounted("more");
    }

    private InputException NotANumber(ReadOnlySpan<byte> word, int row) => new(
        Invariant($"{_request.File}, row {row + 1}: {Spelling.Quote(Encoding.Latin1.GetString(word))} is not a number. Correct it."));

    private InputException Miscounted(string how) =>
        _request.Error($"it holds {how} values than its columns and rows need. Export it again.");

    private static Dictionary<string, double> ReadHeader(ref ReadOnlySpan<byte> rest, SourceRequest request)
    {
        var header = new Dictionary<string, double>();
        while (true)
        {
            var ahead = rest;
            var key = Encoding.Latin1.GetString(Next(ref ahead)).ToLowerInvariant();
            if (key is "nan" or not [>= 'a' and <= 'z', ..])
            {
                return header;
            }

            header[key] = TryNumber(Next(ref ahead), out var value)
                ? value
                : throw request.Error("it is not a GeoTIFF or an ASCII grid. Save it as one.");
            rest = ahead;
        }
    }

    /// <summary>A grid has no thousands separators, so a comma is a decimal mark.</summary>
    private static bool TryNumber(ReadOnlySpan<byte> word, out double number) => PlainNumber.TryParse(word, (byte)'.', out number)
        || CellText.TryNumber(Encoding.Latin1.GetString(word).Replace(',', '.'), DecimalMark.Point, out number);

    private static ReadOnlySpan<byte> Next(ref ReadOnlySpan<byte> rest)
    {
        rest = rest[(rest.IndexOfAnyExceptInRange((byte)0, (byte)' ') is >= 0 and var start ? start : rest.Length)..];
        var word = rest[..(rest.IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and var end ? end : rest.Length)];
        rest = rest[word.Length..];
        return word;
    }
}
