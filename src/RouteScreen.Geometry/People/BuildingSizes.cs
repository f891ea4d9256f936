namespace RouteScreen.Geometry.People;

/// <summary>The study's <c>screening.buildings</c> table: how many homes a tall or large building holds, if it does not say.</summary>
internal sealed record BuildingSizes
{
    private const string Ours = SettingAttribute.Ours;

    [Setting("A building of this many storeys or more is a block of flats", Source = "the four storeys of 49 CFR 192.5", Min = 2)]
    public double TallStoreys { get; init; } = 4;

    [Setting("A building with this much floor or more is not one house", Source = Ours, Positive = true)]
    public double LargeFloorM2 { get; init; } = 600;

    [Setting("Floor for each home in such a building, with its share of walls and stairs", Source = Ours, Min = 10)]
    public double HomeFloorM2 { get; init; } = 100;

    [Setting("Footprint of a block of flats that is mapped as a point", Source = Ours, Positive = true)]
    public double BlockFootprintM2 { get; init; } = 600;

    /// <summary>Null for a building that states a count, or that is small and low enough to be one house.</summary>
    public double? EstimatedHomes(Dwellings dwellings, int index)
    {
        if ((dwellings.Storeys is null && dwellings.Footprints is null) || dwellings.IsCounted(index))
        {
            return null;
        }

        var storeys = Math.Max(1, dwellings.StoreysOf(index) ?? 1);
        var isTall = storeys >= TallStoreys;
        var footprintM2 = dwellings.Footprints?[index]?.Area ?? 0;
        if (footprintM2 == 0 && isTall)
        {
            footprintM2 = BlockFootprintM2;
        }

        var floorM2 = footprintM2 * storeys;
        return isTall || floorM2 >= LargeFloorM2 ? Math.Max(1, floorM2 / HomeFloorM2) : null;
    }
}
