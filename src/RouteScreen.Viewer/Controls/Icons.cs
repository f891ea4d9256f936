using Avalonia.Controls;
using Avalonia.Controls.Documents;
using Avalonia.Layout;
using Avalonia.Media;

namespace RouteScreen.Viewer.Controls;

/// <summary>Line drawings on a grid of 16 pixels.</summary>
internal static class Icons
{
    public const string New = "M3.5,1.5 H9.5 L12.5,4.5 V14.5 H3.5 Z M9.5,1.5 V4.5 H12.5";
    public const string Open = "M1.5,3.5 H6 L7.5,5.5 H14.5 V13.5 H1.5 Z";
    public const string Save = "M2.5,2.5 H11.5 L13.5,4.5 V13.5 H2.5 Z M5.5,2.5 V5.5 H10.5 V2.5 M5,13.5 V9.5 H11 V13.5";
    public const string Export = "M8,10 V2 M5,5 L8,2 L11,5 M2.5,9 V13.5 H13.5 V9";
    public const string Undo = "M5.5,3 L2.5,6 L5.5,9 M2.5,6 H10 A3.5,3.5 0 0 1 10,13 H6";
    public const string Redo = "M10.5,3 L13.5,6 L10.5,9 M13.5,6 H6 A3.5,3.5 0 0 0 6,13 H10";
    public const string Run = "M4.5,2.5 L13,8 L4.5,13.5 Z";
    public const string Pick = "M3.5,2 L12.5,8.5 L8.3,9.4 L6,13.5 Z";
    public const string Edit = "M1.5,13 L6,7 M10,6 L14.5,9 M6,3.5 H10 V7.5 H6 Z";
    public const string Draw = "M2.5,13.5 L3.3,10.2 L11,2.5 L13.5,5 L5.8,12.7 Z";
    public const string Find = "M3.5,14.5 V2 M3.5,2.5 H13 L10.5,5.5 L13,8.5 H3.5";
    public const string Cloud = "M4.5,12.5 A3,3 0 0 1 4.3,6.5 A3.8,3.8 0 0 1 11.7,6.5 A3,3 0 0 1 11.5,12.5 Z";
    public const string Pause = "M5.5,3 V13 M10.5,3 V13";
    public const string Plus = "M8,3 V13 M3,8 H13";
    public const string Minus = "M3,8 H13";
    public const string Fit = "M2.5,6 V2.5 H6 M10,2.5 H13.5 V6 M13.5,10 V13.5 H10 M6,13.5 H2.5 V10";
    public const string Close = "M4,4 L12,12 M12,4 L4,12";

    public static Control Of(string drawing)
    {
        var path = new Avalonia.Controls.Shapes.Path
        {
            Data = StreamGeometry.Parse(drawing),
            Width = 16,
            Height = 16,
            StrokeThickness = 1.3,
            StrokeJoin = PenLineJoin.Round,
            StrokeLineCap = PenLineCap.Round,
            VerticalAlignment = VerticalAlignment.Center,
        };
        path[!Avalonia.Controls.Shapes.Shape.StrokeProperty] = path[!TextElement.ForegroundProperty];
        return path;
    }
}
