using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>
/// A result's layer and its look. Its table's title heads the legend and its name names the exported layer.
/// Polygons are drawn under the study's roads and dwellings; lines and points over them.
/// </summary>
internal sealed record MapLayer(ResultLayer Data, LayerStyle Style)
{
    /// <summary>False for a layer that starts switched off. It is left out of the report's main map.</summary>
    public bool Visible { get; init; } = true;

    /// <summary>False for a layer that is only for looking at.</summary>
    public bool Exported { get; init; } = true;

    /// <summary>False for a layer that is only for files.</summary>
    public bool Drawn { get; init; } = true;

    /// <summary>The report gives it a map of its own, as for an alternative to a visible layer.</summary>
    public bool OwnMap { get; init; }

    /// <summary>Maps are framed on such layers, if there are any, and not on the whole of the routes.</summary>
    public bool IsSubject { get; init; }
}

/// <summary>Chooses each row's symbol: one for all, by category, or by the step of a ramp that a number falls in.</summary>
internal sealed record LayerStyle
{
    private readonly Func<object?, int> _choose;

    private LayerStyle(string? column, IReadOnlyList<Symbol> symbols, Func<object?, int> choose) =>
        (Column, Symbols, _choose) = (column, symbols, choose);

    public string? Column { get; }

    /// <summary>In the legend's order, which is also the order of drawing.</summary>
    public IReadOnlyList<Symbol> Symbols { get; }

    /// <summary>A ramp's legend shows every step; other legends show the symbols in use.</summary>
    public bool IsRamp => Breaks.Count > 0;

    /// <summary>The values at which a ramp's colour changes.</summary>
    public IReadOnlyList<double> Breaks { get; private init; } = [];

    /// <summary>The column that is written beside each shape, where there is room.</summary>
    public string? LabelColumn { get; init; }

    /// <summary>In a GIS, the labels are hidden on a map of a smaller scale than one to this.</summary>
    public int? LabelScale { get; init; }

    /// <summary>For a row: another name that its label makes needless, as "Ashby and Holt" does "Ashby".</summary>
    public Func<int, string?>? AlsoNames { get; init; }

    /// <summary>The layer is hidden while a pixel covers more ground than this.</summary>
    public double CoarsestMetresPerPixel { get; init; } = double.MaxValue;

    /// <summary>Its fill pales as the map zooms in, so that the buildings inside show.</summary>
    public bool PalesCloseUp { get; init; }

    public static LayerStyle Single(Symbol symbol) => new(null, [symbol], _ => 0);

    /// <summary>A value with no category is drawn grey, never left out.</summary>
    public static LayerStyle Categories(string column, params IReadOnlyList<(object Value, Symbol Symbol)> categories)
    {
        var places = categories.Select((category, place) => (category.Value, place)).DistinctBy(each => each.Value).ToDictionary();
        var other = (categories.Count > 0 ? categories[0].Symbol : new Symbol("", "")) with { Label = "Other", Colour = Palette.Grey };
        return new(column, [.. categories.Select(category => category.Symbol), other],
            cell => cell is not null && places.TryGetValue(cell, out var place) ? place : categories.Count);
    }

    /// <summary>Steps of <see cref="Palette.Ramp"/> between rising breaks. A value on a break takes the higher step.</summary>
    /// <param name="column">A column of numbers.</param>
    /// <param name="breaks">The values at which the colour changes.</param>
    /// <param name="like">The width, fill and so on of every step.</param>
    /// <param name="format">A .NET number format for the legend.</param>
    public static LayerStyle Ramp(string column, IReadOnlyList<double> breaks, Symbol like, string format = "0.#e0")
    {
        string Text(int index) => breaks[index].ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        var steps = Enumerable.Range(0, breaks.Count + 1).Select(step => like with
        {
            Colour = Palette.Ramp(step / (double)breaks.Count),
            Label = step == 0 ? $"Under {Text(0)}"
                : step == breaks.Count ? $"{Text(step - 1)} or more"
                : $"{Text(step - 1)} to {Text(step)}",
        });
        return new(column, [.. steps], cell => Cells.Number(cell) is { } value ? breaks.Count(each => value >= each) : 0)
        {
            Breaks = breaks,
        };
    }

    /// <summary>The place in <see cref="Symbols"/> for a cell of <see cref="Column"/>.</summary>
    public int SymbolOf(object? cell) => _choose(cell);
}

/// <summary>
/// A field drawn under the other layers, on a log scale from <paramref name="Low"/>, below which it is clear, to <paramref name="High"/>.
/// </summary>
internal sealed record HeatMap(string Title, double Low, double High, Func<FieldGrid?> Grid);

/// <summary>A cloud as it moves. The viewer plays it, and the report shows a few moments.</summary>
/// <param name="Bands">The colour from each concentration upwards, weakest first.</param>
/// <param name="Replaces">The titles of the layers that sum it up, which are hidden while one moment is shown.</param>
/// <param name="Frames">Null if there are none.</param>
internal sealed record Film(IReadOnlyList<(double Percent, Symbol Symbol)> Bands, IReadOnlyList<string> Replaces, Func<GasFrames?> Frames);
