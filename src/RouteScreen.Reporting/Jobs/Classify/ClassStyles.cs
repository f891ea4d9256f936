using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Failures;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>The colours of classes, which the map and the alignment sheet share.</summary>
internal static class ClassStyles
{
    // A valve, or a short stretch that fails, is drawn as at least this share of the sheet.
    private const double LeastShare = 0.004;

    private static readonly Symbol[] ByRank =
    [
        new("Unknown", Palette.Grey),
        new("Type R, Class 1", Palette.Sky),
        new("Type S, Class 2", Palette.Yellow),
        new("Type T, Class 3", Palette.Orange),
        new("Class 4", Palette.Purple),
    ];

    private static readonly Symbol Meets = new("Pipe meets", Palette.Green);
    private static readonly Symbol NotJudged = new("Pipe not judged", "#C9CED3");
    private static readonly Symbol Short = new("Pipe falls short", Palette.Of(Tone.Bad));
    private static readonly Symbol Breach = new("Inside a setback", Palette.Purple);
    private static readonly Symbol MayBreach = new("May be inside a setback", "#EBC9DC");

    public static Symbol High { get; } = new("High-consequence area", Palette.Ramp(1)) { Width = 12 };

    public static Symbol Moderate { get; } = new("Moderate-consequence area", Palette.Blue) { Width = 9 };

    public static Symbol CouldAffect { get; } = new("Could affect an HCA", Palette.Ramp(1)) { Width = 12 };

    public static Symbol NotKnown { get; } = new("Not known", Palette.Grey) { Width = 9, Opacity = 0.5 };

    public static Symbol Valve { get; } = new("Proposed valve", Palette.Blue) { Marker = Marker.Diamond, Size = 9 };

    public static LayerStyle Corridors(DesignCode code) => LayerStyle.Categories("class",
    [
        .. from rank in code is DesignCode.IgemTd1 or DesignCode.Pd8010 ? (int[])[1, 2, 3, 0] : [1, 2, 3, 4, 0]
           let name = code.ClassName(rank)
           select ((object)name, ByRank[rank] with { Label = code.Label(name), Width = 3, Fill = 0.5 }),
    ]);

    /// <summary>A band for each thing that the leading codes decide.</summary>
    public static Plot AlignmentSheet(RouteClassification route, DisplayUnits units)
    {
        var leading = route.Leading();
        List<PlotBand> bands = [.. leading.WithClasses().Select(code => Classes(route, code))];
        if (leading.Contains(DesignCode.Cfr192))
        {
            bands.Add(new(
                "Consequence",
                [.. Spans(route.ConsequenceUnknown, ByRank[0]), .. Spans(route.Mca, Moderate, "MCA"), .. Spans(route.Hca, High, "HCA")]));
        }

        if (route.Cfr195 is { } liquid && leading.Contains(DesignCode.Cfr195))
        {
            bands.AddRange(Liquid(liquid, route.LengthM, units));
        }

        if (route.SetbackBreaches.Count > 0)
        {
            bands.Add(new("Setbacks", [.. route.SetbackBreaches.OrderBy(breach => !breach.Possible).Select(breach =>
                new PlotSpan(breach.FromM, breach.ToM, breach.Possible ? MayBreach : Breach))]));
        }

        var pipe = Overlay.Apply(route.LengthM, Meets,
        [
            .. leading.SelectMany(route.Judged).Where(stretch => stretch.Meets != true).OrderBy(stretch => stretch.Meets == false)
                .SelectMany(stretch => new[] { new Interval(stretch.FromM, stretch.ToM).AtLeast(LeastShare * route.LengthM, route.LengthM) }
                    .Over<Symbol>(_ => stretch.Meets is null ? NotJudged : Short)),
        ]);
        bands.Add(new("Stated pipe", [.. pipe.Select(each => new PlotSpan(each.Where.FromM, each.Where.ToM, each.Value))]));
        return Plot.AlignmentSheet($"Alignment sheet: {route.Name}", route.Name, PlotAxis.Chainage(route.LengthM, units), bands);
    }

    private static IEnumerable<PlotSpan> Spans(IEnumerable<NotedStretch> areas, Symbol symbol, string? text = null) =>
        areas.Select(area => new PlotSpan(area.FromM, area.ToM, symbol, text));

    private static PlotBand Classes(RouteClassification route, DesignCode code) => new(code.Title(),
    [
        .. route.ClassRuns(code).Select(run => new PlotSpan(
            run[0].FromM, run[^1].ToM, ByRank[DesignCodes.RankOf(run[0].Class)], run[0].Class == ClassStretch.Unknown
                ? "?"
                : run[0].Class)),
    ]);

    private static IEnumerable<PlotBand> Liquid(LiquidDesign design, double lengthM, DisplayUnits units)
    {
        PlotSpan Cover(List<LiquidStretch> run)
        {
            // One scale for every route, from the usual 30 in to the deepest, 60 in.
            const double UsualM = 30 * UsUnits.InchM;
            var depth = units.Cover.Text(run[0].MinCoverM);
            var colour = Palette.Ramp(0.8 * (run[0].MinCoverM - UsualM) / UsualM);
            return new PlotSpan(run[0].FromM, run[^1].ToM, new Symbol($"Cover of {depth}", colour), depth);
        }

        yield return new(
            "Least cover", [.. design.Stretches.Runs((a, b) => a.MinCoverM == b.MinCoverM).OrderBy(run => run[0].MinCoverM).Select(Cover)]);
        yield return new("Could affect", [.. Spans(design.CouldAffectUnknown, NotKnown), .. Spans(design.CouldAffect, CouldAffect, "HCA")]);
        yield return new("Valves",
        [
            .. Spans(design.ValveShortfalls, Short),
            .. design.ProposedValves.Select(valve => new Interval(valve.ChainageM, valve.ChainageM).AtLeast(LeastShare * lengthM, lengthM))
                .Select(where => new PlotSpan(where.FromM, where.ToM, Valve)),
        ]);
    }
}
