using RouteScreen.Analysis;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting;

/// <summary>A search shown as a screening of the found routes beside the designer's, with the risk field and the trade-off.</summary>
internal sealed class FindPresenter(RoutingResult result)
{
    // The risk field is clear below this share of its darkest level.
    private const double FaintestShare = 0.01;

    private string? Improved => result.Text("routing.improve");

    private bool Improves => Improved is not null;

    /// <summary>The routes found or, if nothing could be improved, the designer's own.</summary>
    private IReadOnlyList<RouteScreening> Subjects => result.Routes.Count > 0 ? result.Routes : result.Candidates;

    public Presentation Present()
    {
        var screening = ScreeningPresenter.Present(result with { Routes = [.. result.Routes, .. result.Candidates] });
        var limits = new ShownLimits(result);

        // Where even the routes found are over the threshold, a scale that ended there would show one colour.
        var worstShare = Math.Max(1, Subjects.Max(route => route.WorstKmCombined.Ev) / limits.Threshold);
        var darkestPerM = Math.Pow(10, Math.Ceiling(Math.Log10(worstShare))) * limits.Threshold / limits.WindowM;
        var (headline, tone) = Improves ? ImprovedHeadline() : FoundHeadline();
        return screening with
        {
            Headline = headline,
            Tone = tone,
            Caveats =
            [
                "The search knows only the study's layers. Soils, access, land ownership and consents are for the designer.",
                .. screening.Caveats,
            ],
            Tables =
            [
                .. screening.Tables.Take(1),
                Improves ? Diversions() : Found().Shown(TableUse.Summary),
                .. screening.Tables.Skip(1).Select(Demoted),
            ],
            HeatMap = new HeatMap("EV of one metre of pipe", FaintestShare * darkestPerM, darkestPerM, () => result.Drawn().Field),
            Layers = Later.List(() => Constraints().Concat(screening.Layers.Select(Quietened)).Concat(Marks())),
            Plots = Later.List(() => screening.Plots.Prepend(TradeOffPlot.Of(result, Improves))),
            Files = result.Routes.Count == 0 ? [] : [new LayersFile("routes.geojson", () => [Found().Layer(FoundLine)])],
        };
    }

    private static ShownTable Demoted(ShownTable table) =>
        table.Use == TableUse.Summary && table.Table.Name is not (GroundTables.SummaryName or CloseoutTables.ChangesName)
            ? table with { Use = TableUse.Detail }
            : table;

    /// <summary>Buffers and corridors would hide the risk field, which says the same thing better.</summary>
    private static MapLayer Quietened(MapLayer layer) =>
        layer.Data.Table.Name is ScreeningLayers.BuffersName or ScreeningLayers.CorridorsName ? layer with { Visible = false } : layer;

    public static string Words(Offer offer) => offer == Offer.OtherCorridor ? "another corridor" : SettingKey.SnakeCase(offer.ToString());

    private static string Outcome(Diversion diversion) => diversion switch
    {
        { Cleared: true } => "Cleared",
        { AddedLengthM: null } => "Not cleared",
        _ => "Eased",
    };

    private static Tone ToneOf(Diversion diversion) => diversion switch
    {
        { Cleared: true } => Tone.Good,
        { AddedLengthM: null } => Tone.Bad,
        _ => Tone.Caution,
    };

    private string About(Diversion diversion)
    {
        var subjects = ScreeningTables.Subjects(diversion.Causes, diversion.Reasons, result.Units());
        return diversion.Gain is null ? diversion.Obstacle ?? subjects : $"Was: {subjects}. {diversion.Gain} {diversion.Obstacle}";
    }

    private static Tone ToneOf(RouteScreening route) => route.Verdict == RouteVerdict.FullQra ? Tone.Caution : Tone.Good;

    private (string, Tone) FoundHeadline()
    {
        var best = result.Routes.MinBy(route => route.Rank)!;
        var longerPercent = 100 * (best.LengthM / result.BaseLengthM - 1);
        var verdict = best.Verdict == RouteVerdict.FullQra
            ? $"does not pass the screening. It has {ActionWords.Lengths([best], result.Units())}."
            : "passes the screening.";
        List<string> sentences =
        [
            $"Found {Figures.Count(result.Routes.Count, "route")}.",
            Invariant($"The best, {best.Name}, is {longerPercent:0.0}% longer than the straight line and {verdict}"),
        ];

        sentences.AddRange(CodeSentence(best));
        var safest = result.Routes.MinBy(route => route.EveryonesEv)!;
        if (safest.EveryonesEv < best.EveryonesEv)
        {
            sentences.Add($"{safest.Name} has less risk in all, but ranks lower.");
        }

        if (result.Candidates.MinBy(route => route.Rank) is { } own && own.Rank < best.Rank)
        {
            sentences.Add($"Your route {own.Name} ranks above it.");
        }

        // The first route's reason says why it is ahead of the second.
        if (result.Routes.Concat(result.Candidates).MinBy(route => route.Rank) is { RankReason: { } reason } first)
        {
            sentences.Add($"{first.Name} ranks first, because {reason}");
        }

        return (string.Join(' ', sentences), ToneOf(best));
    }

    /// <summary>What classify will find, so that a route which passes the screening is not taken to be free of faults.</summary>
    private IEnumerable<string> CodeSentence(RouteScreening route)
    {
        var heavierM = route.Cost?.Items.FirstOrDefault(item => item.Item == CostItem.HeavierWall)?.LengthM;
        var inside = result.Lines.FirstOrDefault(line => line.Name == route.Name)?.BuildingsInsideCodeDistance;
        string?[] faults =
        [
            heavierM is { } lengthM ? $"needs a heavier wall along {result.Units().Length.Text(lengthM)}" : null,
            inside > 0 ? $"passes too near {Figures.Count(inside.Value, "building")}" : null,
        ];
        return faults.Any(fault => fault is not null) ? [$"Under the design code it {string.Join(" and ", faults.OfType<string>())}."] : [];
    }

    private (string, Tone) ImprovedHeadline()
    {
        if (result.Routes is not [var route])
        {
            return result.Diversions.Count == 0
                ? ($"{Improved} has no flagged stretch, so there is nothing to improve.", Tone.Good)
                : ($"No diversion clears or eases any flagged stretch of {Improved}, so no new route is offered.", Tone.Bad);
        }

        var verdict = route.Verdict == RouteVerdict.FullQra
            ? $"It still has {ActionWords.Lengths([route], result.Units())}."
            : "The route now passes the screening.";
        var left = string.Join(' ', CodeSentence(route).Prepend(verdict));
        var made = result.Diversions.Count(diversion => diversion.AddedLengthM is not null);
        if (made == 0)
        {
            // Only a result saved by an earlier release offers an unchanged route.
            return ($"No diversion was made to {Improved}. {left}", ToneOf(route));
        }

        var eased = made - result.Diversions.Count(diversion => diversion.Cleared);
        var partly = eased == 0 ? "" : $" {Figures.Whole(eased)} only {(eased == 1 ? "eases its stretch" : "ease their stretches")}.";
        var addedM = route.LengthM - result.BaseLengthM;
        var verb = (addedM < 0 ? "save" : "add") + (made == 1 ? "s" : "");
        return (
            $"{Figures.Count(made, "diversion")} {verb} {result.Units().Distance.Text(Math.Abs(addedM))}.{partly} {left}", ToneOf(route));
    }

    private Shape FoundLine((RouteScreening Figures, RouteLine Line) found) => result.Drawn().LineOf(found.Line.Name).ToLineString();

    private TableOf<(RouteScreening Figures, RouteLine Line)> Found() =>
        result.Routes.Zip(result.Lines, (figures, line) => (Figures: figures, Line: line)).Tabulate("found", "Routes found")
            .Column("name", "Route", each => each.Line.Name)
            .Column("rank", "Rank", each => each.Figures.Rank)
            .Column("offered_as", "Offered as", each => string.Join(", ", each.Line.OfferedAs.Select(Words)))
            .Column("length_km", "Length (km)", each => each.Figures.LengthM / 1000, "N2")
            .Column("extra_percent", "Extra (%)", each => 100 * (each.Figures.LengthM / result.BaseLengthM - 1), "0.0")
            .Column("total_ev", "Total EV, residents", each => each.Figures.TotalEv, Cells.Risk)
            .Column("bends", "Bends", each => each.Line.Bends)
            .Column("sharpest_bend_deg", "Sharpest (°)", each => each.Line.SharpestBendDeg, "0")
            .Column("shortest_run_m", "Shortest run (m)", each => each.Line.ShortestRunM, "N0")
            .Column("total_ev_combined", "Total EV, all", each => each.Figures.TotalEvCombined, Cells.Risk);

    private ShownTable Diversions() => result.Diversions.Tabulate("diversions", "Diversions, by the original chainage")
        .Column("from_km", "From (km)", diversion => diversion.FromM / 1000, "N2")
        .Column("to_km", "To (km)", diversion => diversion.ToM / 1000, "N2")
        .Column("verdict", "Outcome", Outcome)
        .Column("added_length_m", "Added (m)", diversion => diversion.AddedLengthM, "N0")
        .Column("about", "What it goes round, and what remains", About)
        .Shown(TableUse.Summary, ToneOf);

    private MapLayer[] Constraints() =>
    [
        BaseLayers.Of(
            result.Drawn().Costs, "costs", LayerStyle.Single(new Symbol("Cost layer", Palette.Green) { Fill = 0.2, Dashed = true })),

        // A result saved by an earlier release keeps its no-go land apart from the backdrop.
        BaseLayers.Of(result.Drawn().NoGo, "no_go", LayerStyle.Single(new Symbol("No-go land", Palette.Ink) { Fill = 0.35 })),
    ];

    private IEnumerable<MapLayer> Marks()
    {
        if (Improves)
        {
            yield return new MapLayer(
                result.Diversions.Where(diversion => diversion.Line is not null).Tabulate("diversion_lines", "Diversions")
                    .Column("from_m", "From (m)", diversion => diversion.FromM).Column("to_m", "To (m)", diversion => diversion.ToM)
                    .Column("added_length_m", "Added (m)", diversion => diversion.AddedLengthM)
                    .Layer(diversion => diversion.Line!.ToLineString()),
                LayerStyle.Single(new Symbol("Diversion", Palette.Green) { Width = 3, Casing = Palette.White }));
            yield break;
        }

        var stops = result.Stops.Select((place, i) =>
            (Place: place, Name: i == 0 ? "Start" : i == result.Stops.Count - 1 ? "End" : Invariant($"Waypoint {i}")));
        yield return new MapLayer(
            stops.Tabulate("stops", "Start, end and waypoints")
                .Column("name", "Name", stop => stop.Name)
                .Layer(stop => Shapes.Point(stop.Place.X, stop.Place.Y)),
            LayerStyle.Single(new Symbol("Start, end or waypoint", Palette.Ink) { Marker = Marker.Square, Casing = Palette.White }) with
            {
                LabelColumn = "name",
            });
    }
}
