using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>
/// A result as people see it, in plain data: the terminal, the files, the report and the viewer all render this.
/// Text is plain, never markup. Shapes are in the measuring frame. Use <see cref="Later"/> for any list that is costly.
/// </summary>
/// <param name="Headline">The answer, in one sentence.</param>
/// <param name="Tone">How that answer reads.</param>
internal sealed record Presentation(string Headline, Tone Tone)
{
    /// <summary>What the answer hangs on, which is never shown apart from it.</summary>
    public IReadOnlyList<string> Provisos { get; init; } = [];

    /// <summary>The name of the route that it recommends or ranks first, if any. Its parts may have other names.</summary>
    public string? Chosen { get; init; }

    /// <summary>A few more sentences of the answer.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// What the method assumes and cannot tell. The result's warnings and unconfirmed values are shown without being repeated here.
    /// </summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    public IReadOnlyList<ShownTable> Tables { get; init; } = [];

    /// <summary>
    /// Bottom first. They are drawn with the study's own settlements, roads, dwellings and sites. With none, there is no map.
    /// </summary>
    public IReadOnlyList<MapLayer> Layers { get; init; } = [];

    /// <summary>Null unless the result has no map: then, what it lacks and how to get it.</summary>
    public string? Lacks { get; init; }

    /// <summary>Those of the scale bar and of the findings' chainages.</summary>
    public DisplayUnits Units { get; init; } = DisplayUnits.Metric;

    public bool InMiles => Units.IsUs;

    public (string Symbol, double Metres) ChainageUnit => (Units.Length.Symbol, Units.Length.Size);

    public HeatMap? HeatMap { get; init; }

    public Film? Film { get; init; }

    /// <summary>Parts of the map that the report shows again, larger, for a subject that is too wide for strip maps.</summary>
    public IReadOnlyList<(string Title, NetTopologySuite.Geometries.Envelope Ground)> Sheets { get; init; } = [];

    /// <summary>Written as GeoTIFFs.</summary>
    public IReadOnlyList<ResultGrid> Grids { get; init; } = [];

    public IReadOnlyList<Plot> Plots { get; init; } = [];

    public IReadOnlyList<ShownFinding> Findings { get; init; } = [];

    public IReadOnlyList<ExtraFile> Files { get; init; } = [];
}

/// <summary>How a verdict reads, from best to worst.</summary>
internal enum Tone
{
    /// <summary>Information, not a verdict.</summary>
    Neutral,

    Good,

    /// <summary>It passes, but only after a closer look, or it deserves one.</summary>
    Caution,

    /// <summary>It needs action.</summary>
    Bad,
}

/// <summary>Where a table is shown. Every table is also in the viewer and, unless it is not exported, in CSV and the workbook.</summary>
internal enum TableUse
{
    /// <summary>A few rows and columns, for the terminal and the top of the report.</summary>
    Summary,

    /// <summary>In the body of the report, cut short if it is long.</summary>
    Detail,

    /// <summary>Too long or too raw for the report.</summary>
    FileOnly,
}

internal sealed record ShownTable(ResultTable Table, TableUse Use)
{
    /// <summary>False for a summary that only abridges another table.</summary>
    public bool Exported { get; init; } = true;

    /// <summary>The report leaves it out, since it lists the same findings with more about each.</summary>
    public bool RepeatsFindings { get; init; }

    /// <summary>The table as files have it, if that has more columns.</summary>
    public ResultTable? Filed { get; init; }

    /// <summary>A sentence under the table.</summary>
    public string? Note { get; init; }

    /// <summary>One for each row, or none. It colours the cell of <see cref="ToneColumn"/>.</summary>
    public IReadOnlyList<Tone> RowTones { get; init; } = [];

    public string ToneColumn { get; init; } = "verdict";
}

/// <summary>
/// Something on the map with a verdict. The viewer lists it, and the report gives close-ups of the worst.
/// </summary>
/// <param name="Kind">A word or two to filter by: "Area", "Road".</param>
/// <param name="Name">What it is called.</param>
/// <param name="Verdict">A word or two: "Full QRA".</param>
/// <param name="Tone">How the verdict reads.</param>
/// <param name="Reason">The arithmetic and the verdict, in words.</param>
/// <param name="Shape">The thing itself, made on demand: where its marker goes, and what the close-up frames.</param>
internal sealed record ShownFinding(string Kind, string Name, string Verdict, Tone Tone, string Reason, Func<Shape> Shape)
{
    public string? Route { get; init; }

    public double? ChainageM { get; init; }

    /// <summary>What the screening calls for, if it flags pipe. A finding that calls for a move is a conflict.</summary>
    public FlagAction? Action { get; init; }

    /// <summary>Orders findings that have no limit, greatest first: the buildings concerned, say.</summary>
    public double Weight { get; init; }

    /// <summary>Its place in its route's list of actions, for a job whose findings are that list. The report keeps to it.</summary>
    public int? Number { get; init; }

    /// <summary>The pipe that such an action applies to.</summary>
    public (double FromM, double ToM)? Pipe { get; init; }

    public bool IsConflict => Action == FlagAction.MoveRoute;

    /// <summary>Where its marker goes, if not in the middle of its shape.</summary>
    public (double X, double Y)? At { get; init; }

    /// <summary>The figure that is judged, such as an EV.</summary>
    public double? Value { get; init; }

    /// <summary>The most that <see cref="Value"/> may be. Lists sort by the share of it that is used.</summary>
    public double? Limit { get; init; }

    /// <summary>Labelled figures or steps of the sum: ("Closest point", "420 people × 3.1e-8 = 1.3e-5").</summary>
    public IReadOnlyList<(string Label, string Text)> Facts { get; init; } = [];

    /// <summary>Drawn over the map while it is picked, and framed with it: strips, contributors.</summary>
    public IReadOnlyList<MapLayer> CloseUp { get; init; } = [];

    /// <summary>What an acceptance of it would cover. Empty if nothing is open.</summary>
    public IReadOnlyList<Claim> Claims { get; init; } = [];

    /// <summary>The features whose figures could be corrected.</summary>
    public IReadOnlyList<FindingSubject> Subjects { get; init; } = [];

    /// <summary>Someone has accepted it. It is not thereby cleared.</summary>
    public bool IsAccepted { get; init; }

    /// <summary>The least width and height of ground that its close-up shows.</summary>
    public double LeastFrameM { get; init; } = 800;

    public ResultTable? Detail { get; init; }

    public IReadOnlyList<Plot> Plots { get; init; } = [];

    /// <summary>"Area · Northern · at 12.40 km".</summary>
    public string Where((string Symbol, double Metres) unit) =>
        string.Join(
            " · ",
            new[] { Kind, Route, ChainageM is { } at ? Invariant($"at {at / unit.Metres:N2} {unit.Symbol}") : null }.OfType<string>());
}

/// <summary>A file that --out writes beside the usual ones.</summary>
/// <param name="Name">With its extension.</param>
internal abstract record ExtraFile(string Name);

internal sealed record TextFile(string Name, Func<string> Text) : ExtraFile(Name);

/// <summary>Layers in a file of their own: a .gpkg, or a .geojson of one layer.</summary>
internal sealed record LayersFile(string Name, Func<IReadOnlyList<ResultLayer>> Layers) : ExtraFile(Name);
