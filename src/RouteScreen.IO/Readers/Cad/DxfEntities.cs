using System.Globalization;
using System.Text;

namespace RouteScreen.IO.Readers.Cad;

/// <summary>One record of a DXF file: its type, then group codes and their values in order.</summary>
internal sealed record DxfEntity(string Type, int Line)
{
    private const int LayerCode = 8;

    public List<(int Code, string Value)> Groups { get; } = [];

    /// <summary>An old-style polyline's vertices, which follow it as records of their own.</summary>
    public List<DxfEntity> Vertices { get; } = [];

    public string Layer => Text(LayerCode) ?? "0";

    public string? Text(int code) => Groups.Find(group => group.Code == code).Value;

    public double Number(int code, double otherwise = 0) => Text(code) is { } text ? Parse(text) : otherwise;

    public double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InvalidDataException(Invariant($"the entity at line {Line} has {Spelling.Quote(text)} where a number belongs"));
}

/// <summary>The header and entities of a DXF file in text form, which is a group code on one line and its value on the next.</summary>
internal sealed class DxfEntities
{
    private const int VariableCode = 9;
    private const int NameCode = 2;
    private const int PaperSpaceCode = 67;

    public DxfEntities(SourceRequest request, Container data)
    {
        using var stream = TextDecoding.Open(request.File, data.Open, request.Spec.Encoding);
        var text = TextDecoding.Decode(InputFiles.ReadAll(stream, request.File.Given, Limits.DocumentBytes / 2));
        string? section = null;
        foreach (var record in Records(text))
        {
            request.Cancel.ThrowIfCancellationRequested();
            if (record.Type == "SECTION")
            {
                section = record.Text(NameCode);
                var units = record.Groups.IndexOf((VariableCode, "$INSUNITS")) + 1;
                UnitCode = units > 0 && units < record.Groups.Count ? (int)record.Parse(record.Groups[units].Value) : UnitCode;
            }
            else if (record.Type == "ENDSEC" && section == "ENTITIES")
            {
                InModel.RemoveAll(entity => entity.Number(PaperSpaceCode) == 1);
                return;
            }
            else if (section == "ENTITIES")
            {
                (record.Type == "VERTEX" && InModel.Count > 0 ? InModel[^1].Vertices : InModel).Add(record);
            }
        }

        throw new InvalidDataException("it ends before its entities do");
    }

    /// <summary>The drawing itself, without the frames and titles of its sheets.</summary>
    public List<DxfEntity> InModel { get; } = [];

    /// <summary>The header's $INSUNITS; 0 if it gives none.</summary>
    public int UnitCode { get; }

    private static IEnumerable<DxfEntity> Records(string text)
    {
        using var lines = new StringReader(text);
        DxfEntity? record = null;
        for (var line = 1; lines.ReadLine() is { } first && lines.ReadLine() is { } value; line += 2)
        {
            if (!int.TryParse(first, NumberStyles.Integer, CultureInfo.InvariantCulture, out var code))
            {
                throw new InvalidDataException(Invariant($"line {line} is not a DXF group code"));
            }

            if (code != 0)
            {
                record?.Groups.Add((code, Unescaped(value.Trim())));
                continue;
            }

            if (record is not null)
            {
                yield return record;
            }

            record = new DxfEntity(value.Trim().ToUpperInvariant(), line);
        }

        if (record is not null)
        {
            yield return record;
        }
    }

    /// <summary>Older files write a letter outside their code page as \U+00F4.</summary>
    private static string Unescaped(string value)
    {
        const int Digits = 4;
        if (!value.Contains('\\'))
        {
            return value;
        }

        var parts = value.Split(@"\U+");
        var text = new StringBuilder(parts[0]);
        foreach (var part in parts.Skip(1))
        {
            var hex = part.AsSpan(0, Math.Min(Digits, part.Length));
            var isLetter = ushort.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var letter)
                && hex.Length == Digits;
            text.Append(isLetter && !char.IsSurrogate((char)letter) ? (char)letter + part[Digits..] : part);
        }

        return text.ToString();
    }
}
