namespace RouteScreen;

internal enum Marker
{
    Circle,
    Square,
    Diamond,
    Triangle,
}

/// <summary>How a shape or a plotted series is drawn. Sizes are in pixels.</summary>
/// <param name="Label">Its line in the legend. Empty for none.</param>
/// <param name="Colour">"#RRGGBB".</param>
internal sealed record Symbol(string Label, string Colour)
{
    /// <summary>Of a line or a polygon's outline. 0 for no outline.</summary>
    public double Width { get; init; } = 1.5;

    /// <summary>Of a polygon's fill, from 0 to 1.</summary>
    public double Fill { get; init; } = 0.45;

    /// <summary>Of a line, from 0 to 1.</summary>
    public double Opacity { get; init; } = 1;

    public bool Dashed { get; init; }

    /// <summary>The colour of a thin edge on both sides of a line, round a marker, or in place of a polygon's own outline.</summary>
    public string? Casing { get; init; }

    public Marker Marker { get; init; }

    public double Size { get; init; } = 9;
}
