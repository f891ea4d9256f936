namespace RouteScreen.Reporting;

/// <summary>
/// A chart, in plain data. It becomes an OxyPlot model when it is drawn; long series are thinned then, keeping their peaks.
/// </summary>
internal sealed record Plot(string Title, PlotAxis X, PlotAxis Y)
{
    public string? Caption { get; init; }

    /// <summary>The route whose chainage X is, in metres. The viewer links such a plot to the map by a cursor.</summary>
    public string? Route { get; init; }

    public IReadOnlyList<PlotSeries> Series { get; init; } = [];

    /// <summary>Labelled lines across the plot at a value of Y, such as a threshold.</summary>
    public IReadOnlyList<(double At, Symbol Symbol)> YLines { get; init; } = [];

    public IReadOnlyList<(double At, Symbol Symbol)> XLines { get; init; } = [];

    /// <summary>Ranges of X shaded behind the series.</summary>
    public IReadOnlyList<PlotSpan> Spans { get; init; } = [];

    /// <summary>The rows of an alignment sheet, top first. A plot that has them has no series.</summary>
    public IReadOnlyList<PlotBand> Bands { get; init; } = [];

    public static Plot AlignmentSheet(string title, string route, PlotAxis chainage, IReadOnlyList<PlotBand> bands) =>
        new(title, chainage, new PlotAxis("")) { Route = route, Bands = bands };
}

/// <param name="Title">With its unit.</param>
internal sealed record PlotAxis(string Title)
{
    /// <summary>Points at or below zero are left out of a log axis.</summary>
    public bool Log { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Values, limits included, are divided by this to be shown: 1000 turns metres into kilometres.</summary>
    public double Unit { get; init; } = 1;

    public static PlotAxis In(string title, DisplayUnit unit) => new($"{title} ({unit.Symbol})") { Unit = unit.Size };

    public static PlotAxis Chainage(double lengthM, DisplayUnits units) =>
        In(units.ChainageWord, units.Length) with { Min = 0, Max = lengthM };
}

internal enum SeriesKind
{
    Line,

    /// <summary>A line with the space under it shaded.</summary>
    Area,

    /// <summary>Each Y holds until the next X.</summary>
    StepsAfter,

    /// <summary>Each Y holds back to the previous X, as in an FN curve.</summary>
    StepsBefore,

    Points,
}

/// <summary>NaN in a point breaks the line.</summary>
internal sealed record PlotSeries(Symbol Symbol, IReadOnlyList<(double X, double Y)> Points, SeriesKind Kind = SeriesKind.Line)
{
    /// <summary>A name beside each point, or none.</summary>
    public IReadOnlyList<string> PointLabels { get; init; } = [];
}

/// <summary>The symbol's label goes in the legend. <paramref name="Text"/> is written in a band's span where it fits.</summary>
internal sealed record PlotSpan(double From, double To, Symbol Symbol, string? Text = null);

internal sealed record PlotBand(string Title, IReadOnlyList<PlotSpan> Spans);
