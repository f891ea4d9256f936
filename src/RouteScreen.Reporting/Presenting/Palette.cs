namespace RouteScreen.Reporting;

/// <summary>Colours that colour-blind readers can tell apart: Okabe and Ito's set, and a ramp that also darkens steadily.</summary>
internal static class Palette
{
    public const string Blue = "#0072B2";
    public const string Sky = "#56B4E9";
    public const string Green = "#009E73";
    public const string Yellow = "#F0E442";
    public const string Orange = "#E69F00";
    public const string Vermilion = "#D55E00";
    public const string Purple = "#CC79A7";
    public const string Ink = "#1B2733";
    public const string Grey = "#8A949E";
    public const string White = "#FFFFFF";

    private static readonly string[] Distinct = [Blue, Vermilion, Green, Purple, Orange, Sky, Ink, Grey];
    private static readonly int[] RampStops = [0xFFF3B0, 0xFDBE57, 0xEE7330, 0xB8255F, 0x4A0C5E];

    /// <summary>The colour of the nth series or category, from 0.</summary>
    public static string Series(int index) => Distinct[index % Distinct.Length];

    public static string Of(Tone tone) => tone switch
    {
        Tone.Good => Green,
        Tone.Caution => Orange,
        Tone.Bad => "#C8321E",
        _ => Grey,
    };

    /// <summary>Pale yellow at 0, through orange, to dark purple at 1.</summary>
    public static string Ramp(double share)
    {
        var place = Math.Clamp(share, 0, 1) * (RampStops.Length - 1);
        var stop = Math.Min((int)place, RampStops.Length - 2);
        int Channel(int shift) =>
            (int)Math.Round(double.Lerp((RampStops[stop] >> shift) & 255, (RampStops[stop + 1] >> shift) & 255, place - stop));
        return Invariant($"#{Channel(16):X2}{Channel(8):X2}{Channel(0):X2}");
    }
}
