using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;

namespace RouteScreen.IO.Writers;

/// <summary>The group codes of the DXF reference.</summary>
internal enum DxfCode
{
    Type = 0,
    Text = 1,
    Name = 2,
    Description = 3,
    LineType = 6,
    Layer = 8,
    Variable = 9,
    Point = 10,
    SecondPoint = 11,
    ViewCentre = 12,
    ViewDirection = 16,
    Size = 40,
    Aspect = 41,
    DashLength = 49,
    Colour = 62,
    VerticesFollow = 66,
    Flags = 70,
    Alignment = 72,
    DashCount = 73,
}

/// <summary>Writes a DXF file's groups: a code on one line and its value on the next.</summary>
internal sealed partial class DxfGroups(TextWriter text)
{
    private const int LongestText = 255;
    private const string Cut = "...";

    // The codes of a point's y and z follow that of its x at this step.
    private const int AxisStep = 10;

    /// <summary>A user's text, with nothing in it that could end the group or that CAD would take for a control code.</summary>
    public static string Escaped(string words)
    {
        // %%d is a degree sign and \U+00B0 is too. Readers differ on how to escape them, but a space undoes them in all.
        var spaced = StartOfCode().Replace(words, "$0 ");
        var escaped = new StringBuilder();
        foreach (var rune in spaced.EnumerateRunes())
        {
            var next = rune.Value switch
            {
                _ when Rune.IsControl(rune) => " ",
                '^' => "^ ",
                <= byte.MaxValue => rune.ToString(),
                <= char.MaxValue => Invariant($"\\U+{rune.Value:X4}"),
                _ => "?",
            };
            if (escaped.Length + next.Length + Cut.Length > LongestText)
            {
                escaped.Append(Cut);
                break;
            }

            escaped.Append(next);
        }

        return escaped.ToString();
    }

    public DxfGroups Start(string type) => Put(DxfCode.Type, type);

    public DxfGroups Put(DxfCode code, string value)
    {
        text.WriteLine(Invariant($"{(int)code,3}"));
        text.WriteLine(value);
        return this;
    }

    public DxfGroups Put(DxfCode code, int value) => Put(code, Invariant($"{value}"));

    /// <summary>To a tenth of a millimetre.</summary>
    public DxfGroups Put(DxfCode code, double value) => Put(code, Invariant($"{value:0.0###}"));

    public DxfGroups Put(DxfCode code, Coordinate point) => Put(code, point.X).Put(code + AxisStep, point.Y);

    public DxfGroups Put(DxfCode code, Coordinate point, double z) => Put(code, point).Put(code + 2 * AxisStep, z);

    [GeneratedRegex(@"%(?=%)|\\(?=[UM]\+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StartOfCode();
}
