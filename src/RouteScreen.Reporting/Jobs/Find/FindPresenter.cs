using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting;

/// <summary>A search shown as a screening of the found routes beside the designer's, with the risk field and the trade-off.</summary>
internal sealed class FindPresenter(PreparedStudy study, RoutingResult result)
{
    private readonly PreparedStudy _all = study.WithNewRoutes([.. result.Features, .. study.Data.Routes]);

    private bool Improves => study.Settings.Routing.Improve is not null;

    public Presentation Present()
    {
        var screening = ScreeningPresenter.Present(_all, result with { Routes = [.. result.Routes, .. result.Candidates] });
        var thresholdPerM = study.Settings.Screening.Threshold / study.Settings.Screening.WindowM;
        var (headline, tone) = Improves ? ImprovedHeadline() : FoundHeadline();
        return screening with
        {
            Headline = headline,
            Tone = tone,
            Caveats =
            [
                "The search knows only the study's layers. Ground, land ownership and consents are for the designer.",
                .. screening.Caveats,
            ],
            Tables =
            [
                .. screening.Tables.Take(1),
                Improves ? Diversions() : Found().Shown(TableUse.Summary),
                .. screening.Tables.Skip(1).Select(Demoted),
            ],
            HeatMap = result.Field is not { } field ? null : new HeatMap(
                "EV of one metre of pipe",
                thresholdPerM / 100,
                thresholdPerM,
                () => new HeatGrid(
                    field.Value.WestM, field.Value.SouthM, field.Value.CellM, field.Value.Columns, field.Value.Rows, field.Value.Values)),
            Layers = Later.List(() => Constraints().Concat(screening.Layers.Select(Quietened)).Concat(Marks())),
            Plots = Later.List(() => screening.Plots.Prepend(TradeOff())),
            Files = [new LayersFile("routes.geojson", () => [Found().Layer(each => each.Feature.Lines)])],
        };
    }

    private static ShownTable Demoted(ShownTable table) => table.Use == TableUse.Summary ? table with { Use = TableUse.Detail } : table;

    /// <summary>Buffers and corridors would hide the risk field, which says the same thing better.</summary>
    private static MapLayer Quietened(MapLayer layer) =>
        layer.Data.Table.Name.Contains("buffer", StringComparison.Ordinal)
            || layer.Data.Table.Name.Contains("corridor", StringComparison.Ordinal)
            ? layer with { Visible = false }
            : layer;

    private (string, Tone) FoundHeadline()
    {
        var best = result.Routes.MinBy(route => route.Rank)!;
        var qra = best.Verdict == RouteVerdict.FullQra
            ? $"needs a full QRA over {Figures.Kilometres(best.QraLengthM)}"
            : "needs no full QRA";
        var better = result.Candidates.Where(route => route.Rank < best.Rank).MinBy(route => route.Rank);
        var safest = result.Routes.MinBy(route => route.TotalEv) ?? best;
        var longerPercent = 100 * (best.LengthM / result.BaseLengthM - 1);
        return (
            $"Found {Figures.Count(result.Routes.Count, "route")}. "
            + Invariant($"The best, {best.Name}, is {longerPercent:0.0}% longer than the straight line and {qra}.")
            + (safest == best ? "" : $" {safest.Name} has less risk in all, but more of it needs a QRA.")
            + (better is null ? "" : $" Your route {better.Name} ranks above it."),
            best.Verdict == RouteVerdict.FullQra ? Tone.Caution : Tone.Good);
    }

    private (string, Tone) ImprovedHeadline()
    {
        var (route, cleared) = (result.Routes[0], result.Diversions.Count(diversion => diversion.Cleared));
        var addedM = route.LengthM - result.BaseLengthM;
        var left = route.Verdict == RouteVerdict.FullQra
            ? $"{Figures.Kilometres(route.QraLengthM)} still needs a full QRA."
            : "Nothing is left that needs a full QRA.";
        return (result.Diversions.Count == 0 ? $"{study.Settings.Routing.Improve} has no flagged stretch, so it is unchanged."
            : cleared == 0 ? $"No diversion clears any flagged stretch. {left}"
            : $"{Figures.Count(cleared, "diversion")} {(addedM < 0 ? "save" : "add")}{(cleared == 1 ? "s" : "")} "
                + $"{Figures.Metres(Math.Abs(addedM))}. {left}",
            route.Verdict == RouteVerdict.FullQra ? Tone.Caution : Tone.Good);
    }

    private TableOf<(RouteScreening Figures, RouteLine Line, RouteFeature Feature)> Found() =>
        result.Routes.Zip(result.Lines, result.Features)
            .Select(each => (Figures: each.First, Line: each.Second, Feature: each.Third)).Tabulate("found", "Routes found")
            .Column("name", "Route", each => each.Line.Name)
            .Column("rank", "#", each => each.Figures.Rank)
            .Column("length_km", "Length (km)", each => each.Figures.LengthM / 1000, "N2")
            .Column("extra_percent", "Extra (%)", each => 100 * (each.Figures.LengthM / result.BaseLengthM - 1), "0.0")
            .Column("total_ev", "Total EV", each => each.Figures.TotalEv, Cells.Risk)
            .Column("bends", "Bends", each => each.Line.Bends)
            .Column("sharpest_bend_deg", "Sharpest (°)", each => each.Line.SharpestBendDeg, "0")
            .Column("shortest_run_m", "Shortest run (m)", each => each.Line.ShortestRunM, "N0");

    private ShownTable Diversions() => result.Diversions.Tabulate("diversions", "Diversions, by the original chainage")
        .Column("from_km", "From (km)", diversion => diversion.FromM / 1000, "N2")
        .Column("to_km", "To (km)", diversion => diversion.ToM / 1000, "N2")
        .Column("verdict", "Outcome", diversion => diversion.Cleared ? "Cleared" : "Not cleared")
        .Column("added_length_m", "Added (m)", diversion => diversion.AddedLengthM, "N0")
        .Column("about", "What it goes round, or why it cannot", diversion =>
            diversion.Obstacle ?? Figures.Few([.. diversion.Reasons.Select(reason => reason.Split(": ")[0]).Distinct()], 4))
        .Shown(TableUse.Summary, diversion => diversion.Cleared ? Tone.Good : Tone.Bad);

    private IEnumerable<MapLayer> Constraints() =>
        from each in new[]
        {
            (Role: LayerRole.Costs, Name: "costs", Symbol: new Symbol("Cost layer", Palette.Green) { Fill = 0.2, Dashed = true }),
            (Role: LayerRole.NoGo, Name: "no_go", Symbol: new Symbol("No-go land", Palette.Ink) { Fill = 0.35 }),
        }
        let features = study.Data.Layer(each.Role)
        where features.Count > 0
        select new MapLayer(
            features.Tabulate(each.Name, each.Symbol.Label).Column("name", "Name", feature => feature.Name).Layer(feature => feature.Shape),
            LayerStyle.Single(each.Symbol))
        {
            Exported = false,
        };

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

    private Plot TradeOff()
    {
        static PlotSeries Series(IReadOnlyList<RouteScreening> routes, Symbol symbol) =>
            new(symbol, [.. routes.Select(route => (route.LengthM, route.TotalEv))], SeriesKind.Points)
            {
                PointLabels = [.. routes.Select(route => route.Name)],
            };

        var lengths = result.Routes.Concat(result.Candidates).Select(route => route.LengthM).Append(result.BaseLengthM).ToList();
        var padM = Math.Max(0.12 * (lengths.Max() - lengths.Min()), 0.01 * result.BaseLengthM);
        var mostEv = result.Routes.Concat(result.Candidates).Max(route => route.TotalEv);
        return new Plot(
            "Length against risk",
            new PlotAxis("Length (km)") { Unit = 1000, Min = lengths.Min() - padM, Max = lengths.Max() + padM },
            new PlotAxis("Total EV (casualties a year)") { Min = 0, Max = mostEv > 0 ? 1.2 * mostEv : null })
        {
            Caption =
                "Down and to the left is better. Routes are ranked first by the length that needs a QRA, which this plot does not show.",
            Series =
            [
                Series(result.Routes, new Symbol("Found", Palette.Blue)),
                .. result.Candidates.Count == 0
                    ? []
                    : new[] { Series(result.Candidates, new Symbol("Your routes", Palette.Orange) { Marker = Marker.Diamond }) },
            ],
            XLines = Improves ? [] : [(result.BaseLengthM, new Symbol("Straight line", Palette.Grey) { Dashed = true })],
        };
    }
}
