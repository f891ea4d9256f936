using System.Text;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>Reads an Esri ASCII grid: a header of keys and values, then the cells from the north-west.</summary>
internal static class AsciiGridReader
{
    public static Grid Read(SourceRequest request, Container data)
    {
        using var stream = TextDecoding.Open(request.File, data.Open);
        ReadOnlySpan<byte> rest = InputFiles.ReadAll(stream, request.File.Given);
        var header = ReadHeader(ref rest, request);
        double Value(string key, double otherwise = double.NaN) => header.GetValueOrDefault(key, otherwise);
        var (width, height, noData) = (Value("ncols"), Value("nrows"), (float)Value("nodata_value", -9999));
        var (stepX, stepY) = (Value("dx", Value("cellsize")), Value("dy", Value("cellsize")));
        Grid.CheckSize(width, height, request);
        InputException Miscounted(string how) =>
            request.Error(Invariant($"it holds {how} values than its {width} columns and {height} rows need. Export it again."));
        var values = width * height <= rest.Length ? new float[(int)(width * height)] : throw Miscounted("fewer");
        for (var index = 0; index < values.Length; index++)
        {
            var word = Next(ref rest) is { Length: > 0 } next ? next : throw Miscounted("fewer");
            if (!TryNumber(word, out var value))
            {
                throw new InputException(Invariant($"{request.File}, row {(index / (int)width) + 1}: ")
                    + $"{Spelling.Quote(Encoding.Latin1.GetString(word))} is not a number. Correct it.");
            }

            values[index] = (float)value == noData ? float.NaN : (float)value;
        }

        var (west, south) = (Value("xllcorner", Value("xllcenter") - (stepX / 2)), Value("yllcorner", Value("yllcenter") - (stepY / 2)));
        return Next(ref rest).IsEmpty
            ? new Grid((int)width, values, west, south + (height * stepY), stepX, -stepY)
            : throw Miscounted("more");
    }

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
