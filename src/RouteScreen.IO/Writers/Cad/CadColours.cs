namespace RouteScreen.IO.Writers;

/// <summary>The AutoCAD Color Index, which is the only kind of colour that every DXF reader takes.</summary>
internal static class CadColours
{
    /// <summary>Black on a white background, and white on a black one.</summary>
    public const int Foreground = 7;

    private const int Grey = 8;

    // From 10, the index runs round 24 hues. Each has five shades, and each shade is full and then pale.
    private const int FirstHue = 10;
    private const int Hues = 24;
    private const int PerHue = 10;

    // A colour whose channels differ by less than this is black, grey or white.
    private const int LeastChroma = 32;
    private const int DarkestGrey = 80;
    private const int LightestGrey = 220;

    private static readonly int[] Shades = [255, 165, 127, 76, 38];

    /// <param name="colour">"#RRGGBB".</param>
    public static int Nearest(string colour)
    {
        var rgb = Convert.FromHexString(colour[1..]);
        if (rgb.Max() - rgb.Min() < LeastChroma)
        {
            return rgb.Max() is >= DarkestGrey and <= LightestGrey ? Grey : Foreground;
        }

        return Enumerable.Range(FirstHue, Hues * PerHue)
            .MinBy(index => Channels(index).Zip(rgb, (own, wanted) => (own - wanted) * (own - wanted)).Sum());
    }

    private static IEnumerable<double> Channels(int index)
    {
        const int Sextants = 6;
        var (hue, variant) = Math.DivRem(index - FirstHue, PerHue);
        var saturation = variant % 2 == 0 ? 1 : 0.5;

        // The usual conversion from hue, saturation and value, for red, green and blue in turn.
        int[] offsets = [5, 3, 1];
        return offsets.Select(offset => (offset + (double)Sextants * hue / Hues) % Sextants)
            .Select(k => Shades[variant / 2] * (1 - saturation * Math.Clamp(Math.Min(k, 4 - k), 0, 1)));
    }
}
