using RouteScreen.Analysis;

namespace RouteScreen.Reporting.Html;

/// <summary>Cuts a list so that no route is crowded out by those before it.</summary>
internal static class FairShare
{
    /// <summary>The first of each group, then the second of each, and so on.</summary>
    public static IEnumerable<T> InTurn<T, TKey>(this IEnumerable<T> items, Func<T, TKey> group) =>
        items.GroupBy(group).SelectMany(same => same.Index()).OrderBy(each => each.Index).Select(each => each.Item);

    /// <summary>The places of the rows to show, in the table's order.</summary>
    public static int[] Rows(ResultTable table, int most)
    {
        var route = table.IndexOf("route");
        var places = Enumerable.Range(0, table.Rows.Count);
        return [.. places.InTurn(place => route < 0 ? null : table.Rows[place][route]).Take(most).Order()];
    }
}
