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
    public bool IsCounted(int index) =>
        (People is { } people && !float.IsNaN(people[index])) || (Units is { } units && !float.IsNaN(units[index]));

    /// <summary>A building's outline, if it is too large or scattered for its people to be taken as standing at one point.</summary>
    public Shape? LargeFootprint(int index) =>
        Footprints?[index] is { EnvelopeInternal.Diameter: > 60, Area: > 0 } outline ? outline : null;

    public double UnitsIn(int index) => Units is { } units && !float.IsNaN(units[index]) ? units[index] : 1;

    public double PeopleIn(int index, double occupancy) =>
        People is { } people && !float.IsNaN(people[index]) ? people[index] : occupancy * UnitsIn(index);
}
