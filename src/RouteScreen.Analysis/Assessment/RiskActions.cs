using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Assessment;

/// <summary>
/// The actions that a route's flagged stretches call for. Each conflict and each want of data is one. The risk of a stretch is one
/// more, however many findings share it, and its FN curve says what kind.
/// </summary>
internal sealed class RiskActions(Route route, DisplayUnits units)
{
    public IEnumerable<RouteAction> Of(RouteScreening screening, RouteQra? curves) => screening.FullQra.SelectMany(stretch =>
        Of(stretch, curves?.Stretches.FirstOrDefault(curve => curve.FromM == stretch.FromM && curve.CriterionRatio is not null)));

    private IEnumerable<RouteAction> Of(FlaggedStretch stretch, StretchQra? curve)
    {
        var causes = stretch.Explained.ToLookup(each => each.Cause.Action);
        var conflicts = Interval.Runs(causes[FlagAction.MoveRoute], each => each.Where);
        var ofRisk = causes[FlagAction.FullQra].ToList();
        var exceeds = curve?.Verdict == QraVerdict.ExceedsCriterion;
        return
        [
            .. conflicts.Select(Conflict),
            .. causes[FlagAction.SupplyData].Select(Data),
            .. ofRisk.Count > 0 || exceeds
                ? [Risk(ofRisk.Count > 0 ? ofRisk : [.. causes.SelectMany(each => each)], curve)]
                : Array.Empty<RouteAction>(),
        ];
    }

    /// <summary>A kilometre's sum is named only if nothing on the ground can be.</summary>
    private static string Names(IReadOnlyList<ExplainedCause> causes)
    {
        var named = causes.Where(each => each.Cause.Kind != FlagKind.RollingKilometre).DefaultIfEmpty(causes[0]);
        return Figures.Few([.. named.Select(each => each.Cause.Name).Distinct()], 3);
    }

    private RouteAction Action(ActionKind kind, IReadOnlyList<ExplainedCause> causes, string toDo, string why) => new()
    {
        Kind = kind,
        Part = route.Name,
        FromM = causes.Min(each => each.Cause.FromM),
        ToM = causes.Max(each => each.Cause.ToM),
        Name = Names(causes),
        ToDo = toDo,
        Why = why,
        Findings = [.. causes.Select(each => ActionFinding.Of(each.Cause.ClaimOn(route.Line), each.Cause.Acceptance))],
        Severity = causes.Max(each => each.Cause.Ev),
    };

    /// <summary>Barred land has no EV, so conflicts go by their length.</summary>
    private RouteAction Conflict(Run<ExplainedCause> run)
    {
        // Leaving the settlement mends the dwellings in it too.
        var worstFirst = run.Items.OrderBy(each => each.Cause.Kind == FlagKind.TooNearBuilding)
            .ThenByDescending(each => each.Where.LengthM).ToList();
        var toDo = worstFirst[0].Cause.Kind switch
        {
            FlagKind.TooNearBuilding => "Move the route further from the buildings, or correct any that are not occupied.",
            FlagKind.EntersSettlement => "Move the route out of the settlement.",
            _ => "Move the route off the barred land.",
        };
        var why = string.Join(' ', worstFirst.Take(2).Select(each => each.Reason));
        return Action(ActionKind.MoveRoute, worstFirst, toDo, why) with { Severity = run.Stretch.LengthM };
    }

    /// <summary>A reason of this kind ends by saying what to give, and that is the action.</summary>
    private RouteAction Data(ExplainedCause each)
    {
        var remedyAt = each.Reason.LastIndexOf(". Give ", StringComparison.Ordinal);
        var action = remedyAt < 0
            ? Action(ActionKind.SupplyData, [each], "Give the missing data.", each.Reason)
            : Action(ActionKind.SupplyData, [each], each.Reason[(remedyAt + 2)..], each.Reason[..(remedyAt + 1)]);
        return action with { Severity = each.Where.LengthM };
    }

    private RouteAction Risk(List<ExplainedCause> causes, StretchQra? curve)
    {
        if (curve?.CriterionRatio is not { } ratio)
        {
            return Action(ActionKind.FullQra, causes, "Have a specialist make a full QRA, or move the route.", causes[0].Reason);
        }

        var worst = units.Span(curve.WorstKm.FromM, curve.WorstKm.ToM);
        var why = $"The FN curve reaches {QraAssessor.Times(ratio)} times the criterion, at {worst}.{MainContributor(curve)}";
        var action = curve switch
        {
            { Verdict: QraVerdict.ExceedsCriterion, Mitigation: [{ CriterionRatio: <= 1 } cure, ..] } => Action(
                ActionKind.Mitigate,
                causes,
                $"Provide {cure.Description} along {Figures.Few([.. cure.Treated.Select(part => units.Span(part.FromM, part.ToM))], 3)}, "
                    + $"which leaves {QraAssessor.Times(cure.CriterionRatio)} times the criterion, and have a specialist confirm it.",
                why),
            { Verdict: QraVerdict.ExceedsCriterion, Mitigation: [var best, ..] } => Action(
                ActionKind.ReduceRisk,
                causes,
                $"Move the route or have a specialist make a full QRA, above all at {worst}. "
                    + $"The best measures leave it at {QraAssessor.Times(best.CriterionRatio)} times the criterion.",
                why),
            { Verdict: QraVerdict.ExceedsCriterion } => Action(ActionKind.ReduceRisk, causes, "Mitigate it, or move the route.", why),
            { Verdict: QraVerdict.MeetsCriterion } => Action(ActionKind.Confirm, causes, "Have a specialist confirm the curve.", why),
            _ => Action(
                ActionKind.FullQra,
                causes,
                "Settle what the curve leaves open, or have a specialist make a full QRA.",
                $"{why} {string.Join(' ', curve.Gaps)}"),
        };
        return action with { FnRatio = ratio, Severity = ratio };
    }

    private static string MainContributor(StretchQra curve) => curve is { Contributors: [var main, ..], Ev: > 0 }
        ? Invariant($" {main.Name} bears {100 * main.Ev / curve.Ev:0}% of its EV.")
        : "";
}
