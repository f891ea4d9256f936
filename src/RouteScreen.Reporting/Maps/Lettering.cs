using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>The embedded typeface, so that no picture depends on the machine's fonts.</summary>
internal static class Lettering
{
    public const string RegularFile = "Inter-Regular.ttf";
    public const string BoldFile = "Inter-SemiBold.ttf";

    private static readonly SKTypeface Regular = SKTypeface.FromData(SKData.CreateCopy(Embedded.Bytes(RegularFile)));
    private static readonly SKTypeface Bold = SKTypeface.FromData(SKData.CreateCopy(Embedded.Bytes(BoldFile)));

    public static SKFont Font(double size, bool bold = false) =>
        new(bold ? Bold : Regular, (float)size) { Subpixel = true, Hinting = SKFontHinting.None, LinearMetrics = true };

    /// <summary>Writes from the left end of the baseline, with a pale edge that keeps it legible on any ground.</summary>
    public static void Write(SKCanvas canvas, string text, SKPoint at, SKFont font, string colour)
    {
        using var halo = Pens.Stroke(Palette.White, 3, 0.85);
        using var ink = Pens.Fill(colour);
        canvas.DrawText(text, at, SKTextAlign.Left, font, halo);
        canvas.DrawText(text, at, SKTextAlign.Left, font, ink);
    }
}
