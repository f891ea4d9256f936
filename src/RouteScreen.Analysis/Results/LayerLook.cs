namespace RouteScreen.Analysis;

/// <summary>How a layer is drawn in QGIS, Google Earth and CAD. Columns are given by their places in its table.</summary>
/// <param name="Symbols">In the order of drawing.</param>
/// <param name="SymbolOf">A row's place in <paramref name="Symbols"/>.</param>
internal sealed record LayerLook(IReadOnlyList<Symbol> Symbols, Func<object?[], int> SymbolOf)
{
    public static LayerLook Plain { get; } = new([new Symbol("", "#0072B2")], _ => 0);

    /// <summary>The column that chooses the symbol, if there is more than one.</summary>
    public int? Column { get; init; }

    /// <summary>For a column of numbers: the least value of each symbol after the first. Empty for a column of categories.</summary>
    public IReadOnlyList<double> Breaks { get; init; } = [];

    public int? LabelColumn { get; init; }

    /// <summary>Labels are hidden on a map of a smaller scale than one to this.</summary>
    public int? LabelScale { get; init; }

    /// <summary>In a drawing, each value of this column has a layer to itself.</summary>
    public int? SplitColumn { get; init; }

    /// <summary>False for a layer that starts switched off.</summary>
    public bool Visible { get; init; } = true;
}
