namespace RouteScreen.Geometry.People;

/// <summary>
/// Buildings in flat arrays of one length, since there may be millions. An optional array is null when no layer has that column.
/// </summary>
internal sealed record Dwellings(double[] X, double[] Y)
{
    public static Dwellings None { get; } = new([], []);

    public int Count => X.Length;

    /// <summary>The stated head count; NaN where there is none.</summary>
    public float[]? People { get; init; }

    /// <summary>Dwellings in each building; NaN where unknown.</summary>
    public float[]? Units { get; init; }

    /// <summary>Storeys above ground; NaN where unknown.</summary>
    public float[]? Storeys { get; init; }

    /// <summary>Outlines, where the layer has them. X and Y then lie inside the outline.</summary>
    public Shape?[]? Footprints { get; init; }

    public string?[]? Names { get; init; }

    /// <summary>Whether the layer says how many people or dwellings a building holds.</summary>
    public bool IsCounted(int index) => (PeopleOf(index) ?? UnitsOf(index)) is not null;

    /// <summary>A building's outline, if it is too large or scattered for its people to be taken as standing at one point.</summary>
    public Shape? LargeFootprint(int index) =>
        Footprints?[index] is { EnvelopeInternal.Diameter: > 60, Area: > 0 } outline ? outline : null;

    public double? PeopleOf(int index) => HasTooFewPeople(index) ? null : Stated(People, index);

    /// <summary>It states some people, but fewer than its units, as when a household's size is given for a block of flats.</summary>
    public bool HasTooFewPeople(int index) => Stated(People, index) is > 0 and var people && people < UnitsOf(index);

    public double? UnitsOf(int index) => Stated(Units, index);

    public double? StoreysOf(int index) => Stated(Storeys, index);

    /// <summary>Some of the buildings, with all that is known of them.</summary>
    public Dwellings Only(int[] kept) => new(Pick(X, kept), Pick(Y, kept))
    {
        People = People is null ? null : Pick(People, kept),
        Units = Units is null ? null : Pick(Units, kept),
        Storeys = Storeys is null ? null : Pick(Storeys, kept),
        Footprints = Footprints is null ? null : Pick(Footprints, kept),
        Names = Names is null ? null : Pick(Names, kept),
    };

    private static double? Stated(float[]? column, int index) => column is not null && !float.IsNaN(column[index]) ? column[index] : null;

    private static T[] Pick<T>(T[] column, int[] kept) => Array.ConvertAll(kept, i => column[i]);
}
