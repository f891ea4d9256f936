using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>What to do about flagged pipe, as people read it and see it on a map.</summary>
internal static class ActionWords
{
    /// <summary>The most pressing first.</summary>
    public static IReadOnlyList<FlagAction> All { get; } = [FlagAction.MoveRoute, FlagAction.FullQra, FlagAction.SupplyData];

    /// <summary>A result that was saved before actions were given asked for a full QRA everywhere.</summary>
    public static FlagAction ToDo(this FlaggedStretch stretch) => stretch.Action ?? FlagAction.FullQra;

    public static string Words(this FlagAction action) => action switch
    {
        FlagAction.MoveRoute => "Move the route",
        FlagAction.SupplyData => "Supply data",
        _ => "Full QRA",
    };

    /// <summary>Nothing is known against it: it only lies outside the population data.</summary>
    public static bool HasNoData(this FlaggedStretch stretch) =>
        stretch.Causes.Count > 0 && stretch.Causes.All(cause => cause.Kind == FlagKind.OutsideData);

    /// <summary>Where only a part of a stretch must move, it says how much.</summary>
    public static string For(FlaggedStretch stretch, DisplayUnits units)
    {
        if (stretch.Accepted)
        {
            return Decided.Accepted;
        }

        var movedM = stretch.Parts.Where(part => part.Action == FlagAction.MoveRoute).Sum(part => part.ToM - part.FromM);
        return movedM > 0 && stretch.Parts.Count > 1 ? $"Move {units.Distance.Text(movedM)} of it" : stretch.ToDo().Words();
    }

    public static string Colour(this FlagAction action) => action switch
    {
        FlagAction.MoveRoute => "#9C1A8C",
        FlagAction.SupplyData => "#F2B01E",
        _ => "#EF3B24",
    };

    /// <summary>The flagged pipe in order, cut wherever the action changes.</summary>
    public static IEnumerable<ActionStretch> ByAction(this RouteScreening route) => route.FullQra.SelectMany(stretch =>
        stretch.Parts.DefaultIfEmpty(new ActionStretch { FromM = stretch.FromM, ToM = stretch.ToM, Action = stretch.ToDo() }));

    public static double LengthM(this RouteScreening route, FlagAction action) =>
        route.ByAction().Where(part => part.Action == action).Sum(part => part.ToM - part.FromM);

    /// <summary>"3.10 km to be moved, 8.20 km for a full QRA and 1.00 km waiting for data".</summary>
    public static string Lengths(IReadOnlyCollection<RouteScreening> parts, DisplayUnits units)
    {
        var lengths = All.Select(action => (Action: action, LengthM: parts.Sum(part => part.LengthM(action))))
            .Where(each => each.LengthM > 0).Select(each => $"{units.Length.Text(each.LengthM)} {Need(each.Action)}");
        return Figures.Listed(lengths);
    }

    private static string Need(FlagAction action) => action switch
    {
        FlagAction.MoveRoute => "to be moved",
        FlagAction.SupplyData => "waiting for data",
        _ => "for a full QRA",
    };
}
