using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Qra;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>An assessment's answer, and its actions, as people read them.</summary>
internal static class AssessWords
{
    public static string Words(this RouteAction action) => action.Accepted ? Decided.Accepted : action.Kind switch
    {
        ActionKind.MoveRoute => "Move the route",
        ActionKind.ReduceRisk => "Reduce the risk",
        ActionKind.Mitigate => "Mitigate",
        ActionKind.KeepDistance => "Keep distance",
        ActionKind.FullQra => "Full QRA",
        ActionKind.ChangeDesign => "Change the pipe",
        ActionKind.SupplyData => "Supply data",
        _ => "Confirm",
    };

    public static Tone ToneOf(RouteAction action) => action.IsObstacle ? Tone.Bad : Tone.Caution;

    public static Tone ToneOf(RouteAssessment route) => route switch
    {
        { Actions: [] } => Tone.Good,
        _ when route.Obstacles.Any(action => action.Kind <= ActionKind.ReduceRisk) => Tone.Bad,
        _ => Tone.Caution,
    };

    /// <summary>The most that it calls for.</summary>
    public static string Standing(RouteAssessment route) => route switch
    {
        { NoData: true } => "No data",
        { Actions: [] } => "Clear",
        _ => route.Actions[0].Words(),
    };

    public static string Headline(AssessmentResult result)
    {
        var best = result.Routes[0];
        if (best.NoData)
        {
            return $"No route can be recommended: there is no population data for {(result.Routes.Count == 1 ? best.Name : "any")}.";
        }

        var because = best.RankReason is { } reason ? $", because {reason}" : ".";
        if (result.Outright)
        {
            return $"{best.Name} is recommended{because} {Remaining(best)}{Unchecked(result)}";
        }

        var lead = result.Routes.Count == 1
            ? $"{best.Name} cannot be recommended as it stands."
            : $"No route can be recommended outright. {best.Name} is the best{because}";
        var obstacles = best.Obstacles.GroupBy(action => action.Kind).Select(alike => Obstacle([.. alike], result));
        return $"{lead} In its way: {Figures.Listed(obstacles)}.";
    }

    public static string StepName(Stage stage) => stage switch
    {
        Stage.Find => "the search for routes",
        Stage.Screen => "the screening",
        Stage.Classify => "the design codes",
        Stage.Terrain => "the terrain",
        _ => "the FN curves",
    };

    /// <summary>A recommendation is only as good as the steps behind it, so it is never said apart from those that are missing.</summary>
    private static string Unchecked(AssessmentResult result)
    {
        bool IsSkipped(Stage stage) => result.Steps.Any(step => step.Step == stage && step.SkippedBecause is not (null or Stages.Rises));
        string?[] missing =
        [
            IsSkipped(Stage.Classify) ? StepName(Stage.Classify) : null,
            IsSkipped(Stage.Terrain) ? StepName(Stage.Terrain) : null,
            result.Notices.Any(notice => notice.Is(NoticeCode.NoGroundLevel)) ? "the terrain beyond the elevation grid" : null,
        ];
        return missing.Any(part => part is not null) ? $" Not checked: {Figures.Listed(missing.OfType<string>())}." : "";
    }

    private static double LengthM(IEnumerable<RouteAction> actions) => actions.GroupBy(action => action.Part)
        .Sum(part => Interval.Merge(part.Select(action => new Interval(action.FromM, action.ToM))).Sum(stretch => stretch.LengthM));

    private static string Remaining(RouteAssessment route)
    {
        var accepted = route.Actions.Count(action => action.Accepted);
        var toConfirm = route.Actions.Count - accepted;
        string?[] parts =
        [
            toConfirm == 0 ? null : $"{Figures.Count(toConfirm, "flagged stretch", "flagged stretches")} under the FN criterion by "
                + "our own curves, for a specialist to confirm",
            accepted == 0 ? null : Figures.Count(accepted, "accepted action"),
        ];
        return route.Actions.Count == 0 ? "Nothing is flagged on it." : $"It has {Figures.Listed(parts.OfType<string>())}.";
    }

    private static string Obstacle(List<RouteAction> alike, AssessmentResult result)
    {
        var stretches = Figures.Count(alike.Count, "stretch", "stretches");
        var ratio = QraAssessor.Times(alike.Max(action => action.FnRatio) ?? 0);
        return alike[0].Kind switch
        {
            ActionKind.MoveRoute => $"{Figures.Count(alike.Count, "diversion")} to make",
            ActionKind.ReduceRisk => $"{stretches} over the FN criterion that no measure cures (up to {ratio} times)",
            ActionKind.Mitigate => $"{stretches} to be mitigated",
            ActionKind.KeepDistance =>
                $"{Figures.Count(alike.Sum(action => action.Findings[0].Figure), "building")} inside the code's distance",
            ActionKind.FullQra => $"{stretches} for a full QRA",
            ActionKind.ChangeDesign => $"{result.Units().Length.Text(LengthM(alike))} short of the code",
            _ => $"{Figures.Count(alike.Count, "request")} for data",
        };
    }
}
