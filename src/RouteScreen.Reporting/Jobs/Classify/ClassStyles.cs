using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Failures;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>The colours of classes, which the map and the alignment sheet share.</summary>
internal static class ClassStyles
{
    private static readonly Symbol[] ByRank =
    [
        new("Unknown", Palette.Grey),
        new("Type R, Class 1", Palette.Sky),
        new("Type S, Class 2", Palette.Yellow),
        new("Type T, Class 3", Palette.Orange),
        new("Class 4", Palette.Purple),
    ];

    private static readonly Symbol Meets = new("Wall and cover meet all four", Palette.Green);
    private static readonly Symbol NotJudged = new("Pipe not judged", "#C9CED3");
    private static readonly Symbol Short = new("Pipe falls short", Palette.Of(Tone.Bad));

    public static Symbol High { get; } = new("High-consequence area", Palette.Ramp(1)) { Width = 12 };

    public static Symbol Moderate { get; } = new("Moderate-consequence area", Palette.Blue) { Width = 9 };

    public static LayerStyle Corridors(DesignCode code) => LayerStyle.Categories("class",
    [
        .. from rank in code is DesignCode.IgemTd1 or DesignCode.Pd8010 ? (int[])[1, 2, 3, 0] : [1, 2, 3, 4, 0]
           let name = code.ClassName(rank)
           select ((object)name, ByRank[rank] with { Label = code.Label(name), Width = 3, Fill = 0.5 }),
    ]);

    public static Plot AlignmentSheet(RouteClassification route, DisplayUnits units)
    {
        static IEnumerable<PlotSpan> Spans(IEnumerable<NotedStretch> areas, Symbol symbol, string? text) =>
            areas.Select(area => new PlotSpan(area.FromM, area.ToM, symbol, text));

        var classes = DesignCodes.All.Select(code => new PlotBand(code.Title(), [.. route.ClassRuns(code).Select(run =>
            new PlotSpan(run[0].FromM, run[^1].ToM, ByRank[DesignCodes.RankOf(run[0].Class)],
                run[0].Class == ClassStretch.Unknown ? "?" : run[0].Class))]));
        var pipe = Overlay.Apply(route.LengthM, Meets,
        [
            .. route.AllStretches().Where(stretch => stretch.Meets != true).OrderBy(stretch => stretch.Meets == false)
                .Select(stretch =>
                    (new Interval(stretch.FromM, stretch.ToM), (Func<Symbol, Symbol>)(_ => stretch.Meets is null ? NotJudged : Short))),
        ]).Select(each => new PlotSpan(each.Where.FromM, each.Where.ToM, each.Value));
        return Plot.AlignmentSheet(
            $"Alignment sheet: {route.Name}", route.Name, PlotAxis.Chainage(route.LengthM, units),
        [
            .. classes,
            new("Consequence", [.. Spans(route.ConsequenceUnknown, ByRank[0], null), .. Spans(route.Mca, Moderate, "MCA"),
                .. Spans(route.Hca, High, "HCA")]),
            new("Stated pipe", [.. pipe]),
        ]);
    }
}
