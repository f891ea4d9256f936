using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>Each action as a finding, with the arithmetic and the pictures of the step that it came from.</summary>
/// <param name="result">The assessment.</param>
/// <param name="screened">The screening's findings.</param>
/// <param name="curves">The FN curves' findings.</param>
internal sealed class ActionFindings(AssessmentResult result, IReadOnlyList<ShownFinding> screened, IReadOnlyList<ShownFinding> curves)
{
    private readonly DisplayUnits _units = result.Units();
    private readonly Dictionary<string, RouteScreening> _parts = result.Screened.AllRoutes.ToDictionary(route => route.Name);

    /// <summary>The best route's first, and each route's worst first.</summary>
    public IEnumerable<ShownFinding> All() =>
        result.Routes.SelectMany(route => route.Actions.Select((action, place) => Shown(action) with { Number = place + 1 }));

    private static string KindOf(RouteAction action) => action switch
    {
        { Kind: ActionKind.MoveRoute } => "Conflict",
        { Kind: ActionKind.KeepDistance or ActionKind.ChangeDesign } => "Design code",
        { Kind: ActionKind.SupplyData } => "Data",
        _ => "Risk",
    };

    private static IEnumerable<MapLayer> Marked(List<FindingSubject> buildings)
    {
        const string Label = "Inside the code's distance";
        var points = buildings.Tabulate("inside", Label).Layer(building => Geometry.Shapes.Point(building.X, building.Y));
        var symbol = new Symbol(Label, Palette.Of(Tone.Bad)) { Marker = Marker.Square, Size = 6 };
        return buildings.Count == 0 ? [] : [new MapLayer(points, LayerStyle.Single(symbol))];
    }

    /// <summary>A curve may rest almost wholly on a road whose traffic nobody has counted.</summary>
    private static string AssumedFlows(IEnumerable<Finding> findings)
    {
        var roads = findings.OfType<RoadFinding>().Where(road => road.FlowAssumed).OrderByDescending(ScreeningFindings.EvOf)
            .Select(road => road.Name).Distinct().ToList();
        return roads.Count == 0 ? "" : $" Traffic is assumed, not counted, on {Figures.Few(roads, 3)}.";
    }

    private ShownFinding Shown(RouteAction action)
    {
        var own = ScreeningFindings.Of(_parts[action.Part])
            .Where(found => action.Findings.Any(finding => found.IsOf(finding.Name, finding.FromM, finding.ToM))).ToList();
        var behind = Behind(action);
        var line = result.Map is null ? null : result.Drawn().LineOf(action.Part);
        var pipe = new Geometry.Routes.Interval(action.FromM, action.ToM).AtLeast(1, _parts[action.Part].LengthM);

        // The name is shown beside it.
        var named = $"{action.Name}: ";
        var why = action.Why.StartsWith(named, StringComparison.Ordinal) ? action.Why[named.Length..] : action.Why;
        var reason = $"{action.ToDo} {why}{(action.FnRatio is null ? "" : AssumedFlows(own))}";
        var shown = new ShownFinding(
            KindOf(action),
            action.Name,
            action.Words(),
            AssessWords.ToneOf(action),
            reason,
            behind?.Shape ?? (() => result.Drawn().LineOf(action.Part).ToLineString(pipe.FromM, pipe.ToM)))
        {
            Route = action.Part,
            ChainageM = behind?.ChainageM ?? pipe.MiddleM,
            Pipe = (action.FromM, action.ToM),
            Action = action.Kind switch
            {
                ActionKind.MoveRoute => FlagAction.MoveRoute,
                ActionKind.SupplyData => FlagAction.SupplyData,
                _ => null,
            },
            At = behind?.At,
            Value = behind?.Value,
            Limit = behind?.Limit,
            LeastFrameM = behind?.LeastFrameM ?? 800,
            CloseUp = behind?.CloseUp ?? Later.List(() => Marked([.. Buildings(action)])),
            Plots = behind?.Plots ?? [],
            Facts = behind is null
                ? [("Pipe concerned", _units.Span(action.FromM, action.ToM))]
                : [.. behind.Facts.Where(fact => !Decided.IsDecision(fact.Label))],
            Detail = action.Findings.Count > 1 ? Findings(action) : behind?.Detail,
            Subjects = [.. own.SelectMany(Decided.SubjectsOf), .. Requested(action), .. Buildings(action)],
        };
        return shown.With([.. action.Findings.Select(finding => (line is null ? null : finding.ClaimOn(line), finding.Acceptance))]);
    }

    /// <summary>The FN curve, or else the screening's finding that the action is named for.</summary>
    private ShownFinding? Behind(RouteAction action)
    {
        const double NearM = 1000;
        var along = (action.FnRatio is null ? screened : curves)
            .Where(finding =>
                finding.Route == action.Part && finding.ChainageM >= action.FromM - NearM && finding.ChainageM <= action.ToM + NearM);
        return along.Where(finding => action.FnRatio is null ? finding.Name == action.Findings[0].Name : finding.Value == action.FnRatio)
            .MinBy(finding => Math.Abs(finding.ChainageM.GetValueOrDefault() - (action.Findings[0].FromM + action.Findings[0].ToM) / 2));
    }

    private IEnumerable<FindingSubject> Requested(RouteAction action) =>
        from request in action.Kind == ActionKind.SupplyData ? _parts[action.Part].DataRequests : []
        where request.Kind == DataKind.HeadCount && request.FlagsM > 0 && request.ChainageM >= action.FromM
            && request.ChainageM <= action.ToM
        select new FindingSubject(FeatureKind.Site, request.Name, request.X, request.Y);

    private IEnumerable<FindingSubject> Buildings(RouteAction action) =>
        from building in action.Kind == ActionKind.KeepDistance ? _parts[action.Part].Infringements : []
        where building.ChainageM >= action.FromM && building.ChainageM <= action.ToM
        orderby building.DistanceM
        let kind = building.Kind == "dwelling" ? FeatureKind.Dwelling : FeatureKind.Site
        select new FindingSubject(kind, building.Name ?? "", building.X, building.Y);

    private ResultTable Findings(RouteAction action) => action.Findings.Tabulate("flagged_for", "Flagged for")
        .Column("name", "Name", finding => finding.Name)
        .Column("pipe", "Pipe", finding => _units.Span(finding.FromM, finding.ToM))
        .Column("ev", "EV", finding => finding.Figure > 0 ? finding.Figure : null, Cells.Risk)
        .Table();
}
