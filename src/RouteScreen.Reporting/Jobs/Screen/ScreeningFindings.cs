using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>
/// One route's findings, each with its arithmetic and close-up. Every flagged stretch inside the data has one that needs action.
/// </summary>
internal sealed class ScreeningFindings(JudgedRoute route, ILookup<string, AreaSummary> areas, ILookup<string, AreaShape> shapes)
{
    // An area wider than this is framed by its strips, not whole.
    private const double WidestFramedM = 3000;

    private readonly ShownLimits _settings = new(route.Result);
    private readonly DisplayUnits _units = route.Result.Units();

    public static IEnumerable<ShownFinding> Of(ScreeningResult result, IEnumerable<JudgedRoute> routes)
    {
        var areas = result.Areas.ToLookup(area => area.Id);
        var shapes = result.Drawn().Areas.ToLookup(area => area.Id);
        return routes.SelectMany(route => new ScreeningFindings(route, areas, shapes).All());
    }

    public static IEnumerable<Finding> Of(RouteScreening route) =>
        [.. route.Interactions, .. route.Isolated.Stretches, .. route.CloseDwellings, .. route.Sites, .. route.Roads,
            .. route.ExceptionalCases];

    public static string KindOf(Finding found) => found switch
    {
        AreaInteraction => "Area",
        IsolatedFinding => "Isolated dwellings",
        CloseDwelling => "Close dwelling",
        SiteFinding => "Site",
        RoadFinding => "Road",
        ExceptionalCase { Cloud: not null } => "Cloud downhill",
        _ => "Exceptional case",
    };

    public static Tone ToneOf(Finding found) => found.NeedsQra ? Tone.Bad : found is SiteFinding or RoadFinding ? Tone.Good : Tone.Caution;

    public static double? PeopleOf(Finding found) => found switch
    {
        AreaInteraction area => area.People,
        IsolatedFinding isolated => isolated.People,
        CloseDwelling dwelling => dwelling.People,
        ExceptionalCase exceptional => exceptional.Cloud?.People,
        _ => (found as SiteFinding)?.People,
    };

    public static double? EvOf(Finding found) => found switch
    {
        IsolatedFinding isolated => isolated.Ev,
        SiteFinding site => site.JudgedEv ?? site.Ev,
        RoadFinding road => new[] { road.Ev, road.WorstKmEv }.Max(),
        _ => null,
    };

    /// <summary>
    /// In order of chainage. A skirted area is told in the area's own finding. What fails by a rule, not by its EV, shows no limit.
    /// </summary>
    private IEnumerable<ShownFinding> All() =>
        Of(route.Figures).Where(found => found is not ExceptionalCase { Kind: ExceptionalKind.Skirted })
            .Select(Shown)
            .Concat(Claiming(route.Figures.NoData ? [] : Kilometres(), FlagKind.RollingKilometre))
            .Concat(Claiming(AtCeilings(), FlagKind.KilometreAtCeiling))
            .Concat(Claiming(BarredLand(), FlagKind.BarredLand))
            .Concat(Claiming(route.Figures.Unscreened.Select(Outside), FlagKind.OutsideData))
            .Concat(UnplottedStretches())
            .Select(shown => shown.Tone == Tone.Bad && shown.Value < shown.Limit ? shown with { Limit = null } : shown)
            .OrderBy(shown => shown.ChainageM);

    private ShownFinding Shown(Finding found)
    {
        var shown = found switch
        {
            AreaInteraction area => Area(area),
            CloseDwelling close => Close(close),
            _ => Plain(found),
        };
        return Claiming(shown with { Subjects = [.. Decided.SubjectsOf(found)] }, cause => found.IsOf(cause.Name, cause.FromM, cause.ToM));
    }

    private ShownFinding Claiming(ShownFinding shown, Func<FlagCause, bool> isItsOwn)
    {
        var causes = route.Figures.FullQra.SelectMany(stretch => stretch.Causes).Where(isItsOwn);
        return shown.With([.. causes.Select(cause => (route.Result.Map is null ? null : cause.ClaimOn(route.Line), cause.Acceptance))]);
    }

    /// <summary>For a finding that is about the pipe itself.</summary>
    private IEnumerable<ShownFinding> Claiming(IEnumerable<ShownFinding> findings, FlagKind kind) => findings.Select(shown =>
        shown.Tone != Tone.Bad ? shown : Claiming(shown, cause => cause.Kind == kind && cause.FromM <= shown.ChainageM
            && cause.ToM >= shown.ChainageM && (kind != FlagKind.BarredLand || cause.Name == shown.Name)));

    private static string Words(Finding found) => found.Action?.Words() ?? found.Verdict switch
    {
        Verdict.FullQra => "Full QRA",
        Verdict.Unscreened => "Unscreened",
        _ => "Cleared",
    };

    private IEnumerable<(string, string)> FactsOf(Finding found) => found switch
    {
        SiteFinding site => [("Kind", site.Kind.Replace('_', ' ')), ("Transect column", site.Exposure)],
        RoadFinding road =>
        [
            ("Class", road.Class.Replace('_', ' ')),
            .. RoadDistances(road),
            .. road.Ev is { } ev ? [("EV of its traffic", Figures.Risk(ev))] : Array.Empty<(string, string)>(),
        ],
        ExceptionalCase { Cloud: { } cloud } =>
        [
            ("Rupture at", _units.Length.Text(cloud.ReleaseChainageM)),
            ("Harmful after", Figures.Duration(cloud.ArrivalS)),
            ("On flat ground, after", cloud.FlatArrivalS is { } seconds ? Figures.Duration(seconds) : "never"),
            ("Peak CO2", Invariant($"{cloud.PeakPercent:0.#}%")),
        ],
        _ => [],
    };

    /// <summary>The distance that decides. A crossing has none, and a road may be flagged beyond its own separation distance.</summary>
    private IEnumerable<(string, string)> RoadDistances(RoadFinding road)
    {
        if (road.Relation == RoadRelation.Crossing)
        {
            yield break;
        }

        yield return ("Distance", _units.Distance.Text(road.DistanceM));
        if (!road.NeedsQra || road.DistanceM <= road.SeparationM)
        {
            yield return ("Its separation distance", _units.Distance.Text(road.SeparationM));
        }
        else if (EvOf(road) >= _settings.Allowance)
        {
            yield return ("Flagged by", $"Its EV, which is at or over the allowance of {Figures.Risk(_settings.Allowance)}");
        }
        else if (NoticeM(road) >= road.DistanceM)
        {
            yield return ("Flagged by", $"Rule, since it is within the notice distance of {_units.Distance.Text(NoticeM(road))}");
        }
    }

    private double NoticeM(Finding found) => route.Figures.Sections
        .Where(section => section.FromM <= found.ToM && section.ToM >= found.FromM)
        .Select(section => section.NoticeM)
        .DefaultIfEmpty(route.Result.Transect.NoticeM)
        .Max();

    private ShownFinding Plain(Finding found) =>
        new(KindOf(found), found.Name, Words(found), ToneOf(found), found.Reason, () => Shapes.Point(found.X, found.Y))
        {
            Route = route.Name,
            ChainageM = found.ChainageM,
            Action = found.Action,
            At = (found.X, found.Y),
            Value = EvOf(found),
            Limit = _settings.Allowance,
            Facts =
            [
                .. FactsOf(found),
                .. BasisWords.Margin(found.RateFactorToChange),
                (found.NeedsQra ? "Pipe flagged" : "Pipe concerned", _units.Span(found.FromM, found.ToM)),
            ],
            CloseUp = Later.List<MapLayer>(() => [Approach(found)]),
        };

    private ShownFinding Area(AreaInteraction found)
    {
        var area = areas[found.Area].First();
        var drawn = shapes[found.Area];
        var factor = found.CurveFactor > _settings.CurveFactorLimit ? found.CurveFactor : 1;
        var plain = Plain(found);
        return plain with
        {
            Shape = () => drawn.First().Outline.EnvelopeInternal.MaxExtent <= WidestFramedM ? drawn.First().Outline : plain.Shape(),
            Value = factor * (found.Verdict == Verdict.ClearedByClosest ? found.EvClosest : found.EvStrips) + found.OtherPipesEv,
            Limit = _settings.Threshold,
            Facts =
            [
                (Invariant($"Type {found.Type} area"),
                    _units.Area.Text(area.AreaHa)
                        + (area.Features > 1 ? Invariant($", merged from {area.Features:N0} parts") : "")),
                ("Distance", $"{_units.Distance.Text(found.DistanceM)}, "
                    + $"within its separation distance of {_units.Distance.Text(found.SeparationM)}"),
                ("All at the closest point",
                    $"{Figures.Whole(found.People)} × {Figures.Risk(found.People > 0 ? found.EvClosest / found.People : 0)} "
                        + $"= {Figures.Risk(found.EvClosest)}"),
                ($"In strips of {_units.Distance.Text(_settings.StripM)}", Figures.Risk(found.EvStrips)),
                ("Curve factor", Invariant($"{found.CurveFactor:0.00}, {(factor > 1 ? "applied to both" : "not applied")}")),
                ("Threshold", Figures.Risk(_settings.Threshold)),
                .. plain.Facts,
            ],
            Detail = found.Strips.Tabulate("strips", "Strips")
                .Column(
                    "band",
                    $"From the pipe ({_units.Distance.Symbol})",
                    strip => $"{_units.Distance.Number(strip.NearM)} to {_units.Distance.Number(strip.FarM)}")
                .Column("people", "People", strip => strip.People, "N1")
                .Column("risk", "× Risk", strip => strip.Ev / strip.People, Cells.Risk)
                .Column("ev", "= EV", strip => strip.Ev, Cells.Risk)
                .Table(),
            CloseUp = Later.List<MapLayer>(() => [StripShapes.Of(drawn.First(), route.Line, found), Approach(found)]),
        };
    }

    private ShownFinding Close(CloseDwelling found)
    {
        var (plain, label) = (Plain(found), $"Within {_units.Distance.Text(_settings.MinBuildingM)} of the pipe");
        var band = new[] { found }.Tabulate("too_near", label)
            .Layer(each => route.Line.ToLineString(each.FromM, each.ToM).Buffer(_settings.MinBuildingM));
        return plain with
        {
            Value = found.People * found.IndividualRisk,
            Limit = null,
            LeastFrameM = 200,
            Facts = [("People", Figures.Whole(found.People)), ("Individual risk", Figures.Risk(found.IndividualRisk)), .. plain.Facts],
            CloseUp = [new MapLayer(band,
                LayerStyle.Single(new Symbol(label, Palette.Of(Tone.Bad)) { Dashed = true, Fill = 0.1, Width = 1.2 }))],
        };
    }

    /// <summary>The worst kilometre, whatever its EV, and the peak of every other stretch that reaches the threshold.</summary>
    private IEnumerable<ShownFinding> Kilometres()
    {
        var worst = route.Figures.WorstKmCombined;
        yield return Kilometre("Worst kilometre", new RollingPoint(worst.FromM, worst.ToM, worst.Ev, worst.Ev)) with
        {
            Facts = [.. BasisWords.Margin(worst.RateFactorToChange), ("Pipe concerned", _units.Span(worst.FromM, worst.ToM))],
            Detail = worst.Contributors.Tabulate("contributors", "Who bears it")
                .Column("name", "Who", share => share.Name)
                .Column("ev", "EV", share => share.Ev, Cells.Risk)
                .Column("share", "Share", share => share.Ev / worst.Ev, "0%")
                .Table(),
        };

        var over = route.Figures.Rolling.Where(window => window.CombinedEv >= _settings.Threshold).ToList();
        var next = 0;
        foreach (var stretch in Interval.Merge(over.Select(window => new Interval(window.FromM, window.ToM))))
        {
            var windows = over.Skip(next).TakeWhile(window => window.FromM <= stretch.ToM).ToList();
            next += windows.Count;
            if (!stretch.Contains(worst.FromM) && windows.MaxBy(window => window.CombinedEv) is var peak)
            {
                yield return Kilometre("Rolling kilometre", peak) with
                {
                    Facts =
                    [
                        ("Residents alone", Figures.Risk(peak.Ev)),
                        .. BasisWords.Margin(_settings.Threshold / peak.CombinedEv),
                        ("Pipe flagged", $"About {_units.Span(stretch.FromM, stretch.ToM)}"),
                    ],
                };
            }
        }
    }

    private ShownFinding Kilometre(string name, RollingPoint window)
    {
        var fails = window.CombinedEv >= _settings.Threshold;
        var reason = $"Residents, sites and roads within reach of this kilometre of pipe "
            + $"together bear EV {Figures.Risk(window.CombinedEv)}, "
            + $"{(fails ? "at or over" : "under")} the threshold of {Figures.Risk(_settings.Threshold)}.";
        return new("Rolling kilometre", name, fails ? "Full QRA" : "Cleared", fails ? Tone.Bad : Tone.Good, reason,
            () => route.Line.ToLineString(window.FromM, window.ToM))
        {
            Route = route.Name,
            ChainageM = (window.FromM + window.ToM) / 2,
            Value = window.CombinedEv,
            Limit = _settings.Threshold,
            CloseUp = Later.List<MapLayer>(() => [Surround(window)]),
        };
    }

    /// <summary>Kilometres that fail only with what is unknown at its ceiling.</summary>
    private IEnumerable<ShownFinding> AtCeilings() =>
        from each in CausesOf(FlagKind.KilometreAtCeiling)
        select OfPipe("Rolling kilometre", each) with { Value = each.Cause.Ev, Limit = _settings.Threshold };

    private IEnumerable<ShownFinding> BarredLand() => CausesOf(FlagKind.BarredLand).Select(each => OfPipe("Barred land", each));

    private IEnumerable<ExplainedCause> CausesOf(FlagKind kind) =>
        route.Figures.FullQra.SelectMany(stretch => stretch.Explained).Where(each => each.Cause.Kind == kind);

    /// <summary>A cause that has no finding of its own is shown as the pipe that it flags.</summary>
    private ShownFinding OfPipe(string kind, ExplainedCause each)
    {
        var (cause, reason) = each;
        return new(kind, cause.Name, cause.Action.Words(), Tone.Bad, reason, () => route.Line.ToLineString(cause.FromM, cause.ToM))
        {
            Route = route.Name,
            ChainageM = (cause.FromM + cause.ToM) / 2,
            Action = cause.Action,
            Facts = [("Pipe flagged", _units.Span(cause.FromM, cause.ToM))],
        };
    }

    /// <summary>With no rolling EV, a kilometre that fails may have no finding of its own, so its stretch is made one.</summary>
    private IEnumerable<ShownFinding> UnplottedStretches() =>
        from stretch in route.Figures.FullQra
        where route.Figures.Rolling.Count == 0 && !HasOwnFinding(stretch)
        select new ShownFinding(
            "Flagged stretch",
            $"Stretch from {_units.Span(stretch.FromM, stretch.ToM)}",
            stretch.ToDo().Words(),
            Tone.Bad,
            string.Join(' ', stretch.Reasons),
            () => route.Line.ToLineString(stretch.FromM, stretch.ToM))
        {
            Route = route.Name,
            ChainageM = (stretch.FromM + stretch.ToM) / 2,
        };

    private bool HasOwnFinding(FlaggedStretch stretch) => stretch.Reasons.Count == 1
        && Of(route.Figures).Any(found => found.NeedsQra && found.FromM >= stretch.FromM && found.ToM <= stretch.ToM);

    private ShownFinding Outside(Stretch stretch) => new(
        "No data",
        "Outside the population data",
        FlagAction.SupplyData.Words(),
        Tone.Caution,
        $"{_units.Length.Text(stretch.ToM - stretch.FromM)} of the route crosses land with no population data. "
            + "Add data for it, or a coverage polygon if it is empty.",
        () => route.Line.ToLineString(stretch.FromM, stretch.ToM))
    {
        Route = route.Name,
        ChainageM = (stretch.FromM + stretch.ToM) / 2,
        Facts = [("Pipe flagged", _units.Span(stretch.FromM, stretch.ToM))],
    };

    /// <summary>The line along which the distance was measured.</summary>
    private MapLayer Approach(Finding found)
    {
        var (x, y) = route.Line.PointAt(found.ChainageM);
        return new MapLayer(
            new[] { found }.Where(each => each.DistanceM >= 1).Tabulate("approach", "Nearest distance")
                .Column("distance", "Distance", each => _units.Distance.Text(each.DistanceM))
                .Layer(each => Shapes.Factory.CreateLineString([new Coordinate(x, y), new Coordinate(each.X, each.Y)])),
            LayerStyle.Single(new Symbol("", Palette.Ink) { Dashed = true }) with { LabelColumn = "distance" });
    }

    /// <summary>The ground that bears most of a window's risk.</summary>
    private MapLayer Surround(RollingPoint window)
    {
        var noticeM = Math.Max(route.Figures.Sections.Max(section => section.NoticeM), 100);
        var label = $"Within the notice distance, {_units.Distance.Text(noticeM)}";
        return new MapLayer(
            new[] { window }.Tabulate("notice", label).Layer(each => route.Line.ToLineString(each.FromM, each.ToM).Buffer(noticeM, 16)),
            LayerStyle.Single(new Symbol(label, Palette.Ink) { Dashed = true, Fill = 0.04, Width = 1.2 }));
    }
}
