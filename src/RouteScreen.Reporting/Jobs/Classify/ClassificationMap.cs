using NetTopologySuite.Operation.Buffer;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Classification;
using RouteScreen.Geometry;
using RouteScreen.Hazards;

namespace RouteScreen.Reporting;

/// <summary>A classification's layers and findings.</summary>
internal sealed class ClassificationMap(ClassificationResult result, DisplayUnits units, bool inUsUnits)
{
    // Buildings no farther apart than this along a route are one finding.
    private const double GroupM = 500;

    private static readonly Symbol Building = new("Too near", Palette.Of(Tone.Bad)) { Marker = Marker.Square, Size = 5 };

    /// <summary>The code whose corridor is shown first: the one that the study is most likely designed to.</summary>
    private DesignCode Leading => inUsUnits ? DesignCode.Cfr192 : BritishCode;

    private DesignCode BritishCode =>
        result.Routes.All(route => route.Substance == Substance.NaturalGas) ? DesignCode.IgemTd1 : DesignCode.Pd8010;

    public IEnumerable<MapLayer> Layers(ClassificationTables tables)
    {
        foreach (var code in DesignCodes.All)
        {
            var style = ClassStyles.Corridors(code);
            var stretches = tables.Stretches(code).Layer(each => Line(each.Route.Name, each.Item.FromM, each.Item.ToM));
            yield return new(Corridors(code, result.Routes), style) { Visible = code == Leading, OwnMap = code != Leading };
            yield return new(stretches, style) { Drawn = false };
        }

        var map = result.Drawn();
        if (map.TownCentres.Count > 0)
        {
            var style = LayerStyle.Single(new Symbol("Town centres", Palette.Purple)) with { LabelColumn = "name" };
            yield return BaseLayers.Of(map.TownCentres, "town_centres", style);
        }

        var areas = tables.Noted("consequence_areas", "Consequence areas", route => [("HCA", route.Hca), ("MCA", route.Mca)]);
        yield return new(
            areas.Layer(each => Line(each.Route.Name, each.Item.Where.FromM, each.Item.Where.ToM)),
            LayerStyle.Categories("kind", ("MCA", ClassStyles.Moderate), ("HCA", ClassStyles.High)))
        {
            Visible = false,
            OwnMap = true,
        };
        if (result.Changes is not null)
        {
            yield return new(
                tables.Changes().Layer(change => Line(change.Route, change.FromM, change.ToM)),
                LayerStyle.Single(new Symbol("Class changed", Palette.Vermilion) { Width = 8 }));
        }

        yield return BaseLayers.Routes(map.DrawnRoutes);
        yield return new(
            tables.Infringements().Layer(each => Shapes.Point(each.Item.X, each.Item.Y)),
            LayerStyle.Single(Building) with { CoarsestMetresPerPixel = 30 });
    }

    public IEnumerable<ShownFinding> Findings() =>
    [
        .. (result.Changes ?? []).Select(change => Finding(
            "Change", change.Route, change.FromM, change.ToM, $"{change.Code.Title()} {change.Code.Label(change.Now)}",
            change.Rose == true ? "Class rose" : change.Rose == false ? "Class fell" : "Class changed",
            change.Rose == false ? Tone.Neutral : Tone.Caution, $"It was {change.Code.Label(change.Was)} in the earlier result.")),
        .. result.Routes.SelectMany(route =>
            DesignCodes.All.SelectMany(code => Classes(route, code)).Concat(Buildings(route)).Concat(ToReview(route))),
    ];

    private Shape Line(string route, double fromM, double toM) => result.Drawn().LineOf(route).ToLineString(fromM, toM);

    private ResultLayer Corridors(DesignCode code, IEnumerable<RouteClassification> routes) =>
        routes.SelectMany(route => route.ClassRuns(code).Select(run => (Route: route, run[0].Class, run[0].FromM, run[^1].ToM)))
            .Tabulate($"corridor_{code.Key()}", $"{code.Title()} corridor")
            .Column("route", "Route", run => run.Route.Name)
            .Column("class", "Class", run => run.Class)
            .Column("from", "From", units.Distance, run => run.FromM)
            .Column("to", "To", units.Distance, run => run.ToM)
            .Layer(run => Line(run.Route.Name, run.FromM, run.ToM).Buffer(run.Route.CorridorHalfWidthM.For(code), EndCapStyle.Flat));

    /// <summary>One finding for each run that is above the rural class, unknown, or not met.</summary>
    private IEnumerable<ShownFinding> Classes(RouteClassification route, DesignCode code) =>
        from run in route.Classes.For(code).Runs((a, b) => a.Class == b.Class && a.Meets == b.Meets)
        let worst = run.MaxBy(stretch => (stretch.MinWallMm - stretch.WallMm, stretch.PeoplePerHa))!
        where worst.Meets == false || DesignCodes.RankOf(worst.Class) != 1
        let verdict = worst.Meets == true ? "Wall, cover meet" : worst.Meets is null ? "Not judged" : "Pipe falls short"
        let reason = $"{code.Label(worst.Class)}: {worst.Why(units)}. {worst.Shortfall(units)}".TrimEnd()
        select Finding(code.Title(), route.Name, run[0].FromM, run[^1].ToM, $"{code.Title()} {code.Label(worst.Class)}",
            verdict, ClassWords.ToneOf(worst.Meets), reason) with
        {
            Facts = [.. Facts(worst)],
            CloseUp =
            [
                new(
                    Corridors(code, [route with { Classes = DesignCodes.Each<IReadOnlyList<ClassStretch>>(_ => run) }]),
                    LayerStyle.Single(new Symbol(code.Label(worst.Class), Palette.Ink) { Fill = 0, Dashed = true })),
            ],
        };

    private IEnumerable<(string, string)> Facts(ClassStretch stretch)
    {
        yield return ("Fullest window", units.Span(stretch.WindowFromM, stretch.WindowToM));
        if (stretch.DwellingsToChange is { } more)
        {
            yield return ("To raise the class", Figures.Count(more, "more dwelling"));
        }

        if (stretch is { MinWallMm: { } wall, MinCoverM: { } cover })
        {
            yield return ("Required",
                Invariant($"design factor {stretch.DesignFactor}, wall {units.Wall.Text(wall)}, cover {units.Cover.Text(cover)}"));
        }
    }

    private IEnumerable<ShownFinding> Buildings(RouteClassification route) =>
        from run in route.Infringements.Runs((a, b) => b.ChainageM - a.ChainageM <= GroupM)
        let nearest = run.MinBy(building => building.DistanceM)!
        let reason = $"The nearest is {units.Distance.Text(nearest.DistanceM)} from the pipe; "
            + $"{string.Join(" and ", nearest.Codes.Select(code => code.Title()))} "
            + $"would keep it up to {units.Distance.Text(nearest.LimitM)} away."
        select Finding("Buildings", route.Name, run[0].ChainageM, run[^1].ChainageM, Figures.Count(run.Count, "building"),
            "Too near", Tone.Caution, reason) with
        {
            Shape = () => Shapes.Factory.CreateMultiPoint([.. run.Select(building => Shapes.Point(building.X, building.Y))]),
        };

    private IEnumerable<ShownFinding> ToReview(RouteClassification route) =>
    [
        .. route.TownCentreCandidates.Select(where => Finding(
            "Town centre", route.Name, where.FromM, where.ToM, "Possible Type T", "To be judged", Tone.Caution,
            $"It may be a town centre: {string.Join("; ", where.Reasons)}.")),
        .. route.PossibleInfringements.Select(where => Finding(
            "Buildings", route.Name, where.FromM, where.ToM, Figures.Few([.. where.Reasons], 2), "Survey needed", Tone.Caution,
            "The settlement lies inside a proximity distance, and its buildings are not mapped.")),
    ];

    private ShownFinding Finding(
        string kind, string route, double fromM, double toM, string name, string verdict, Tone tone, string reason)
    {
        var place = toM - fromM < 10 ? "at " + units.Length.Text(fromM) : units.Span(fromM, toM);
        return new(kind, $"{name}, {place}", verdict, tone, reason, () => Line(route, fromM, toM))
        {
            Route = route,
            ChainageM = (fromM + toM) / 2,
        };
    }
}
