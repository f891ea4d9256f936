using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>
/// The screening map, after the routeing paper's Figure 6: blues for where people live, warm colours for risk and verdicts.
/// </summary>
internal sealed class ScreeningLayers(ScreeningResult result, IReadOnlyList<JudgedRoute> routes)
{
    public const string BuffersName = "separation_buffers";
    public const string CorridorsName = "corridors";
    public const string ActionsName = "actions";

    private static readonly double[] StepsOverThreshold = [3, 10, 30, 100];
    private static readonly string[] TypeColours = ["#8CC0E4", "#3F8FC9", "#1560B0"];

    private readonly Dictionary<string, AreaShape> _shapes = result.Drawn().Areas.ToDictionary(area => area.Id);

    public IEnumerable<MapLayer> All()
    {
        // A saved result may have been cropped of areas far from the routes.
        List<AreaSummary> drawn = [.. result.Areas.Where(area => _shapes.ContainsKey(area.Id))];
        var nearby = Nearby(drawn);
        var hasGaps = routes.Any(route => route.Figures.Unscreened.Count > 0);
        return
        [
            Buffers(nearby), .. Corridors(), Merged(nearby), Areas(drawn), Interactions(),
            Flagged(), Actions(), .. hasGaps ? [NoData()] : Array.Empty<MapLayer>(), RoutesByEv(), Routes(),
        ];
    }

    private static LayerStyle ByType(Func<int, string> label, Symbol like) =>
        LayerStyle.Categories("type",
            [.. Enumerable.Range(1, 3).Select(type => ((object)type, like with { Label = label(type), Colour = TypeColours[type - 1] }))]);

    /// <summary>The areas near any route, each with the greatest separation distance of those routes.</summary>
    private List<(AreaSummary Area, double DistanceM)> Nearby(List<AreaSummary> areas)
    {
        var shapes = areas.ConvertAll(area => _shapes[area.Id]);
        var near = OrderedParallel.Map(routes, route =>
        {
            var line = route.Line;
            double[] apartM =
                [.. Enumerable.Range(1, 3).Select(type => route.Figures.Sections.Max(section => section.SeparationM.For(type)))];
            return Enumerable.Range(0, areas.Count)
                .Where(i => IsWithin(shapes[i], line, apartM[areas[i].Type - 1] + ScreeningMap.NearbyM))
                .Select(i => (Index: i, DistanceM: apartM[areas[i].Type - 1])).ToList();
        });
        return
        [
            .. near.SelectMany(found => found).GroupBy(each => each.Index, each => each.DistanceM).OrderBy(same => same.Key)
                .Select(same => (areas[same.Key], same.Max())),
        ];
    }

    /// <summary>The cheap tests come first, since most areas are far from any one route.</summary>
    private static bool IsWithin(AreaShape area, Centreline line, double distanceM) =>
        line.Bounds.DistanceSquared(area.Bounds) <= distanceM * distanceM
        && line.Nearest(area.Bounds.CentreX, area.Bounds.CentreY, distanceM + area.Bounds.Radius) is not null
        && line.Nearest(area.Indexed, distanceM) is not null;

    private MapLayer Buffers(List<(AreaSummary Area, double DistanceM)> nearby)
    {
        string Label(int type) => Invariant($"Type {type}, {SeparationWords.Of(result, type)}");
        return new MapLayer(
            nearby.Where(each => each.DistanceM > 0).Tabulate(BuffersName, "Separation distance")
                .Column("area", "Area", each => each.Area.Id)
                .Column("name", "Name", each => each.Area.Name)
                .Column("type", "Type", each => each.Area.Type)
                .Column("separation_m", "Separation (m)", each => each.DistanceM, "N0")
                .Layer(each => _shapes[each.Area.Id].Buffer(each.DistanceM)),
            ByType(Label, new Symbol("", "") { Fill = 0.08, Width = 1, Dashed = true, Opacity = 0.85 }) with { PalesCloseUp = true });
    }

    /// <summary>Files get each section's corridor. The map gets them joined, since on hills dozens of short ones overlap.</summary>
    private IEnumerable<MapLayer> Corridors()
    {
        var sections = (from route in routes
                        from section in route.Figures.Sections
                        where section.SeparationM.Type1 > 0 && section.ToM > section.FromM
                        select (Route: route, Section: section)).ToList();
        var style = LayerStyle.Single(new Symbol("Type 1 corridor", Palette.Green) { Fill = 0.09, Width = 0.8, Opacity = 0.6 });
        var pieces = sections.Tabulate(CorridorsName, "Type 1 corridor")
            .Column("route", "Route", each => each.Route.Name)
            .Column("from_m", "From (m)", each => each.Section.FromM, "N0")
            .Column("to_m", "To (m)", each => each.Section.ToM, "N0")
            .Column("half_width_m", "Each side (m)", each => each.Section.SeparationM.Type1, "N0")
            .Layer(each => AreaShape.Grown(
                each.Route.Line.ToLineString(each.Section.FromM, each.Section.ToM), each.Section.SeparationM.Type1));
        yield return new MapLayer(pieces, style) { Drawn = false };

        var joined = sections.Index().GroupBy(each => each.Item.Route.Name).Tabulate(CorridorsName, "Type 1 corridor")
            .Column("route", "Route", route => route.Key)
            .Column("half_width_m", "Each side, at most (m)", route => route.Max(each => each.Item.Section.SeparationM.Type1), "N0")
            .Layer(route => OverlayNGRobust.Union(route.Select(each => pieces.Shapes[each.Index]).ToList()));
        yield return new MapLayer(joined, style) { Exported = false };
    }

    private MapLayer Merged(List<(AreaSummary Area, double DistanceM)> nearby) => new(
        nearby.Select(each => each.Area).Where(area => _shapes[area.Id].Outline.NumGeometries > 1)
            .Tabulate("merged", "Merged into one area")
            .Column("name", "Name", area => area.Name)
            .Layer(area => _shapes[area.Id].Wrap),
        LayerStyle.Single(new Symbol("Merged into one area", TypeColours[1]) { Fill = 0.14, Width = 0.7, Opacity = 0.45 }) with
        { PalesCloseUp = true })
    {
        Exported = false,
    };

    private MapLayer Areas(List<AreaSummary> areas) => new(
        areas.Tabulate("areas", "Development areas").WithAreaColumns(area => area).Layer(area => _shapes[area.Id].Outline),
        ByType(type => Invariant($"Type {type}"),
            new Symbol("", "") { Fill = 0.62, Width = 0.8 }) with
        { LabelColumn = "name", AlsoNames = row => _shapes[areas[row].Id].LeadName, PalesCloseUp = true });

    private MapLayer Interactions() => new(
        (from route in routes from found in route.Figures.Interactions select (Route: route.Name, Found: found))
            .Tabulate("interactions", "Interactions")
            .Column("name", "Name", row => row.Found.Name)
            .Column("route", "Route", row => row.Route)
            .Column("fails", "Does not pass", row => row.Found.NeedsQra)
            .Layer(row => _shapes[row.Found.Area].Outline),
        LayerStyle.Categories(
            "fails",
            (false, new Symbol("Cleared by further screening", Palette.Of(Tone.Caution)) { Fill = 0, Width = 2 }),
            (true, new Symbol("Does not pass", Palette.Of(Tone.Bad)) { Fill = 0, Width = 2.6 })) with
        { CoarsestMetresPerPixel = 300 })
    {
        Exported = false,
    };

    private MapLayer Flagged() => new(
        ScreeningTables.Flagged(routes).Layer(row => row.Route.Line.ToLineString(row.Stretch.FromM, row.Stretch.ToM)),
        LayerStyle.Single(new Symbol("Flagged", FlagAction.FullQra.Colour())))
    {
        Drawn = false,
    };

    private MapLayer Actions() => new(
        (from route in routes from part in route.Figures.ByAction() select (Route: route, Part: part))
            .Tabulate(ActionsName, "What to do")
            .Column("route", "Route", row => row.Route.Name)
            .Column("from_m", "From (m)", row => row.Part.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Part.ToM, "N0")
            .Column("action", "Action", row => row.Part.Action)
            .Layer(row => row.Route.Line.ToLineString(row.Part.FromM, row.Part.ToM)),
        LayerStyle.Categories("action", [.. ActionWords.All.Reverse().Select(action => ((object)action, SymbolOf(action)))]));

    private static Symbol SymbolOf(FlagAction action) => new(action.Words(), action.Colour()) { Width = 16, Opacity = 0.55 };

    private MapLayer Routes() => new(
        ScreeningTables.Routes(routes, route => route.Figures).Layer(route => route.Line.ToLineString()),
        LayerStyle.Single(new Symbol("Route", Palette.Ink) { Width = 0.6 }))
    {
        Drawn = false,
    };

    private MapLayer RoutesByEv()
    {
        var breaks = Breaks();
        return new MapLayer(
            routes.SelectMany(route => Steps(route, breaks)).SelectMany(step => InsideData(step, breaks[0]))
                .Tabulate("route_ev", "Route, by rolling EV")
                .Column("route", "Route", step => step.Route.Name)
                .Column("from_m", "From (m)", step => step.FromM, "N0")
                .Column("to_m", "To (m)", step => step.ToM, "N0")
                .Column("ev", "Highest rolling EV, all", step => step.Ev, Cells.Risk)
                .Layer(step => step.Route.Line.ToLineString(step.FromM, step.ToM)),
            LayerStyle.Ramp("ev", breaks, new Symbol("", "") { Width = 3.4, Casing = Palette.Ink }) with { LabelColumn = "route" });
    }

    /// <summary>Outside the data a low EV means nothing, so that pipe is drawn apart.</summary>
    private MapLayer NoData() => new(
        (from route in routes from stretch in route.Figures.Unscreened select (Route: route, Stretch: stretch))
            .Tabulate("no_data", "Route with no data")
            .Column("route", "Route", row => row.Route.Name)
            .Column("from_m", "From (m)", row => row.Stretch.FromM, "N0")
            .Column("to_m", "To (m)", row => row.Stretch.ToM, "N0")
            .Column("whole_route", "Whole route", row => row.Route.Figures.NoData ? row.Route.Name : null)
            .Layer(row => row.Route.Line.ToLineString(row.Stretch.FromM, row.Stretch.ToM)),
        LayerStyle.Single(new Symbol("Route with no data", Palette.Grey) { Width = 2.5, Casing = Palette.White }) with
        {
            LabelColumn = "whole_route",
        })
    {
        Exported = false,
    };

    private static IEnumerable<(JudgedRoute Route, double FromM, double ToM, double Ev)> InsideData(
        (JudgedRoute Route, double FromM, double ToM, double Ev) step, double lowestEv)
    {
        var outside = step.Route.Figures.Unscreened.Select(stretch => new Interval(stretch.FromM, stretch.ToM));
        return step.Ev >= lowestEv
            ? [step]
            : new Interval(step.FromM, step.ToM).Without(outside).Select(part => step with { FromM = part.FromM, ToM = part.ToM });
    }

    /// <summary>The allowance and the threshold are always steps. Where risk is far over them, the colours go to the steps above.</summary>
    private double[] Breaks()
    {
        var limits = new ShownLimits(result);
        var highest = routes.Max(route => route.Figures.WorstKmCombined.Ev);
        double[] above = [.. StepsOverThreshold.Select(times => times * limits.Threshold).Where(ev => ev <= highest)];
        double[] below = above.Length > 1 ? [] : [limits.Allowance / 10, limits.Allowance / 2.5];
        return [.. below.Concat([limits.Allowance, limits.Threshold]).Concat(above).Distinct().Order()];
    }

    /// <summary>Runs of one colour. Each point takes the window that is centred on it.</summary>
    private static List<(JudgedRoute Route, double FromM, double ToM, double Ev)> Steps(JudgedRoute route, double[] breaks)
    {
        int Step(double ev) => breaks.Count(each => ev >= each);
        List<(JudgedRoute Route, double FromM, double ToM, double Ev)> steps = [];
        var lastM = 0.0;
        foreach (var window in route.Figures.Rolling)
        {
            var middleM = (window.FromM + window.ToM) / 2;
            if (steps.Count > 0 && Step(steps[^1].Ev) == Step(window.CombinedEv))
            {
                steps[^1] = steps[^1] with { Ev = Math.Max(steps[^1].Ev, window.CombinedEv) };
            }
            else if (steps.Count > 0)
            {
                steps[^1] = steps[^1] with { ToM = (lastM + middleM) / 2 };
                steps.Add((route, steps[^1].ToM, route.Line.LengthM, window.CombinedEv));
            }
            else
            {
                steps.Add((route, 0, route.Line.LengthM, window.CombinedEv));
            }

            lastM = middleM;
        }

        return steps;
    }
}
