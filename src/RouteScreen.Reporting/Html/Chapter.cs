using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Reporting.Html;

/// <summary>The most of each thing that a chapter prints.</summary>
internal sealed record Room(int Rows, int CloseUps, int Strips, int Plots)
{
    /// <summary>An equal part of it for each of several chapters, within limits.</summary>
    public Room Among(int chapters, Room least, Room most)
    {
        int Part(Func<Room, int> of) => Math.Clamp(of(this) / Math.Max(chapters, 1), of(least), of(most));
        return new(Part(room => room.Rows), Part(room => room.CloseUps), Part(room => room.Strips), Part(room => room.Plots));
    }
}

/// <summary>One route's part of the report. The rest of a large network share one, and so do findings that have no route.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Route">Null unless it is about one route.</param>
/// <param name="Findings">Worst first.</param>
/// <param name="Plots">Those along its routes.</param>
/// <param name="Room">How much of all that is printed.</param>
internal sealed record Chapter(string Title, string? Route, IReadOnlyList<PlacedFinding> Findings, IReadOnlyList<Plot> Plots, Room Room)
{
    private const int MostRoutes = 8;
    private const int MostRequestsPictured = 2;

    // Sized so that a comparison of up to eight routes prints in 25 pages.
    private static readonly Room Least = new(Rows: 5, CloseUps: 1, Strips: 1, Plots: 1);
    private static readonly Room ForChosen = new(Rows: 50, CloseUps: 6, Strips: 9, Plots: 4);
    private static readonly Room ForRivals = new(Rows: 42, CloseUps: 5, Strips: 12, Plots: 8);
    private static readonly Room MostForARival = new(Rows: 20, CloseUps: 2, Strips: 4, Plots: 3);
    private static readonly Room ForEquals = new(Rows: 90, CloseUps: 12, Strips: 18, Plots: 12);
    private static readonly Room MostForAnEqual = new(Rows: 80, CloseUps: 10, Strips: 9, Plots: 4);

    // One row for each route of a network says more than several for a few.
    private static readonly Room ForTheRest = new(Rows: 40, CloseUps: 0, Strips: 0, Plots: 0);

    public bool IsChosen { get; init; }

    /// <summary>Its findings are things to do, which the job has numbered afresh for each route.</summary>
    public bool ListsActions => Findings.Count > 0 && Findings[0].Finding.Number is not null;

    /// <summary>Those that have a number, and a row of the printed table.</summary>
    public IEnumerable<PlacedFinding> Listed => Findings.Take(Room.Rows);

    /// <summary>The worst of each kind come first, since four close-ups of houses would say no more than one.</summary>
    public IEnumerable<PlacedFinding> Pictured
    {
        get
        {
            var open = Listed.Where(placed => placed.Finding.Tone == Tone.Bad).ToList();
            var passedOver = open.Where(placed => placed.Finding.Action == FlagAction.SupplyData).Skip(MostRequestsPictured);
            return open.Intersect(open.Except(passedOver).InTurn(placed => placed.Finding.Kind).Take(Room.CloseUps));
        }
    }

    /// <summary>The chosen route first, and the others in the order that the job gave them.</summary>
    public static IReadOnlyList<Chapter> Of(Presentation shown, MapData map)
    {
        var findings = shown.Findings.Select(finding => new PlacedFinding(finding))
            .OrderBy(placed => placed.Finding.Number)
            .ThenByDescending(placed => Severity(placed.Finding))
            .ThenByDescending(placed => placed.Finding.Weight)
            .ToLookup(placed => placed.Finding.Route);
        var plots = shown.Plots.ToLookup(plot => plot.Route);
        var parts = map.Routes.Where(route => route.FeatureName == shown.Chosen).Select(route => route.Name).ToList();
        bool IsChosen(string route) => route == shown.Chosen || parts.Contains(route);
        string[] routes =
        [
            .. shown.Plots.Select(plot => plot.Route).Concat(shown.Findings.Select(finding => finding.Route)).Concat(parts)
                .OfType<string>().Distinct().OrderByDescending(IsChosen),
        ];

        var own = routes.Take(MostRoutes).ToList();
        var chosen = own.Count(IsChosen);
        var equal = ForEquals.Among(own.Count + (findings.Contains(null) ? 1 : 0), Least, MostForAnEqual);
        Room RoomOf(string route)
        {
            if (chosen == 0 || chosen == own.Count)
            {
                return equal;
            }

            return IsChosen(route) ? ForChosen.Among(chosen, Least, ForChosen) : ForRivals.Among(own.Count - chosen, Least, MostForARival);
        }

        var chapters = own.ConvertAll(route =>
            new Chapter($"Route: {route}", route, [.. findings[route]], [.. plots[route]], RoomOf(route)) { IsChosen = IsChosen(route) });
        if (routes.Length > MostRoutes)
        {
            var rest = routes[MostRoutes..];
            var inTurn = rest.SelectMany(route => findings[route]).InTurn(placed => placed.Finding.Route)
                .OrderByDescending(placed => placed.Finding.Tone == Tone.Bad);
            var title = Figures.Count(rest.Length, "more route");
            chapters.Add(new Chapter(title, null, [.. inTurn], [.. rest.SelectMany(route => plots[route])], ForTheRest));
        }

        if (findings.Contains(null))
        {
            chapters.Add(new Chapter(own.Count > 0 ? "Other findings" : "Findings", null, [.. findings[null]], [], equal));
        }

        return chapters;
    }

    /// <summary>
    /// Conflicts by their EV; then what is known to fail, what lacks data, what is accepted and what passes, by the share of its limit.
    /// </summary>
    private static (bool, Tone, bool, bool, double) Severity(ShownFinding finding)
    {
        var isOpenConflict = finding.IsConflict && !finding.IsAccepted;

        // One that fails by rule is taken to be at its limit.
        var share = finding.Value / finding.Limit ?? (finding.Tone == Tone.Bad ? 1 : 0);
        var size = isOpenConflict ? finding.Value ?? 0 : share;
        return (isOpenConflict, finding.Tone, finding.IsAccepted, finding.Action != FlagAction.SupplyData, size);
    }
}
