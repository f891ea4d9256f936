namespace RouteScreen.Hazards.Failures;

/// <summary>A database's historical rates. <paramref name="Unconfirmed"/> is about its split by cause and size, not its total.</summary>
internal sealed record BaseSet(string Name, string Source, bool Unconfirmed, FailureRates Rates)
{
    public static IReadOnlyList<BaseSet> All { get; } = Load();

    public static BaseSet Parse(string name) =>
        All.FirstOrDefault(set => set.Name.Equals(name.Trim().Replace('_', '-'), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"failure.base_set \"{name}\" is not known. Use one of {string.Join(", ", All.Select(set => set.Name))}.");

    private static BaseSet[] Load()
    {
        var splits = EmbeddedTable.Load<BaseSet>("failure-splits.tsv").ToLookup(row => row.Text("split"));
        return
        [
            .. EmbeddedTable.Load<BaseSet>("failure-sets.tsv").Select(row => new BaseSet(
                row.Text("name"),
                row.Text("source"),
                row.Text("status") == "unconfirmed",
                Split(row.Number("total") / 1000, [.. splits[row.Text("split")]]))),
        ];
    }

    private static FailureRates Split(double total, EmbeddedTable.Row[] causes) => FailureRates.Of(cause =>
    {
        if (Array.Find(causes, row => row.Text("cause") == cause.ToString()) is not { } found)
        {
            return default;
        }

        var sizes = new SizeRates(found.Number("pinhole"), found.Number("hole"), found.Number("rupture"));
        return sizes.Times(total * found.Number("weight") / causes.Sum(row => row.Number("weight")) / sizes.Total);
    });
}
