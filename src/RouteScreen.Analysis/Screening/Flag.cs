using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>One cause's claim on one length of pipe.</summary>
internal sealed record Flag(Interval Where, FlagKind Kind, string Name, double Ev, string Reason)
{
    public FlagAction Action => Kind switch
    {
        FlagKind.EntersSettlement or FlagKind.TooNearBuilding or FlagKind.BarredLand => FlagAction.MoveRoute,
        FlagKind.KilometreAtCeiling or FlagKind.NoHeadCount or FlagKind.NoTrafficData or FlagKind.NoTransectColumn
            or FlagKind.OutsideData => FlagAction.SupplyData,
        _ => FlagAction.FullQra,
    };

    /// <summary>Flags that touch make one stretch, whose reasons come worst first.</summary>
    public static List<FlaggedStretch> Merge(IEnumerable<Flag> flags) => Interval.Runs(flags, flag => flag.Where).ConvertAll(run =>
    {
        var causes = run.Items.OrderByDescending(flag => flag.Action).ThenByDescending(flag => flag.Ev)
            .ThenByDescending(flag => flag.Kind == FlagKind.BarredLand ? flag.Where.LengthM : 0)
            .ThenBy(flag => flag.Reason, StringComparer.Ordinal).GroupBy(flag => flag.Reason).ToList();
        return new FlaggedStretch
        {
            FromM = run.Stretch.FromM,
            ToM = run.Stretch.ToM,
            Action = run.Items.Max(flag => flag.Action),
            Reasons = causes.ConvertAll(same => same.Key),
            Causes = causes.ConvertAll(same => CauseOf([.. same.Where(flag => flag.Kind == same.First().Kind)])),
            Parts = PartsOf(run),
        };
    });

    private static List<ActionStretch> PartsOf(Run<Flag> run)
    {
        var fromM = run.Stretch.FromM;
        var claims = run.Items.Where(flag => flag.Where.LengthM > 0).OrderBy(flag => flag.Action)
            .Select(flag => (flag.Where.Shifted(-fromM), (Func<FlagAction, FlagAction>)(_ => flag.Action)));
        return Overlay.Apply(run.Stretch.LengthM, run.Items.Min(flag => flag.Action), [.. claims])
            .ConvertAll(part => new ActionStretch { FromM = fromM + part.Where.FromM, ToM = fromM + part.Where.ToM, Action = part.Value });
    }

    private static FlagCause CauseOf(List<Flag> same) => new()
    {
        FromM = same.Min(flag => flag.Where.FromM),
        ToM = same.Max(flag => flag.Where.ToM),
        Kind = same[0].Kind,
        Action = same[0].Action,
        Name = same[0].Name,
        Ev = same[0].Ev,
    };
}

internal static class Flagging
{
    /// <summary>A finding that flags some stretches, each for a kind of cause. With none, it is left as it is.</summary>
    public static T Flagged<T>(this T finding, double ev, params IEnumerable<(Interval Where, FlagKind Kind)> stretches)
        where T : Finding
    {
        var flags = stretches.Select(each => new Flag(each.Where, each.Kind, finding.Name, ev, $"{finding.Name}: {finding.Reason}"))
            .ToList();
        return flags.Count == 0 ? finding : (T)((Finding)finding with
        {
            Flags = flags,
            Action = flags.Max(flag => flag.Action),
            FromM = flags.Min(flag => flag.Where.FromM),
            ToM = flags.Max(flag => flag.Where.ToM),
        });
    }

    public static IEnumerable<(Interval Where, FlagKind Kind)> For(this IEnumerable<Interval> stretches, FlagKind kind) =>
        stretches.Select(where => (where, kind));
}
