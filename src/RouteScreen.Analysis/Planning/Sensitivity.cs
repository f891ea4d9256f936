namespace RouteScreen.Analysis.Planning;

/// <summary>
/// A use's sensitivity level and why. Where the size that decides it is missing, it takes the highest level that it could have.
/// </summary>
internal sealed record Sensitivity(int Level, string Because)
{
    /// <summary>The column that would settle it.</summary>
    public string? Missing { get; init; }

    /// <summary>The rule was recalled, not read.</summary>
    public bool Unconfirmed { get; init; }

    public static Sensitivity Of(DevelopmentUse use, double occupancy) =>
        use.Most("sensitivity") is { } stated ? new((int)stated, "the file says so")
        : use.Type == UseType.Housing ? Housing(use.Capacity(occupancy), use.Hectares)
        : Recalled(use, use.People(occupancy), use.Capacity(occupancy)) with { Unconfirmed = true };

    private static Sensitivity Housing(double? units, double hectares) => units switch
    {
        null => Unknown(3, "units"),
        <= 2 => new(1, "it has no more than 2 dwellings"),
        > 30 => new(3, Invariant($"its {units:0} dwellings are more than 30")),
        _ when hectares == 0 => Unknown(3, "site outline"),
        _ when units / hectares > 40 * (1 + 1e-9) => new(3, Invariant($"its {units / hectares:0.#} dwellings a hectare are more than 40")),
        _ => new(2, Invariant($"its {units:0} dwellings, at {units / hectares:0.#} a hectare, are within 30 and 40 a hectare")),
    };

    private static Sensitivity Recalled(DevelopmentUse use, double? people, double? capacity) => use.Type switch
    {
        UseType.Workplace => (use.Most("people"), use.Most("storeys")) switch
        {
            ( >= 100, _) => new(2, "a building holds 100 people or more"),
            (_, >= 3) => new(2, "a building has 3 storeys or more"),
            (null, _) => Unknown(2, "people"),
            (_, null) => new(1, "each building holds under 100 people and, with no storeys given, is taken to have under 3"),
            _ => new(1, "each building holds under 100 people on under 3 storeys"),
        },
        UseType.ShelteredWorkplace => new(3, "it is a workplace for people with disabilities"),
        UseType.Parking or UseType.Landscaping => new(1, "nobody stays there long"),
        UseType.Hotel => Banded(capacity ?? people, "beds", 10, 100),
        UseType.Camping => Banded(capacity, "pitches", 3, 33),
        UseType.MajorRoad => new(2, "it is a motorway or dual carriageway"),
        UseType.MinorRoad => new(1, "it is a single carriageway, railway or tramway"),
        UseType.IndoorPublic => Banded(use.Total("floor_m2"), "floor_m2", 250, 5000),
        UseType.OutdoorPublic => people switch
        {
            null => Unknown(4, "people"),
            <= 100 => new(2, "no more than 100 people gather there"),
            <= 1000 => new(3, "over 100 people gather there, but no more than 1,000"),
            _ => new(4, "over 1,000 people gather there"),
        },
        UseType.DayCare => Institution(use.Hectares, 1.4, "day care or schooling"),
        UseType.Care => Institution(use.Hectares, 0.25, "24-hour care"),
        _ => new(3, "it is a prison"),
    };

    private static Sensitivity Banded(double? amount, string column, double least, double most) =>
        amount is null ? Unknown(3, column)
        : amount < least ? new(1, Invariant($"{column} = {amount:0.#} is under {least}"))
        : amount <= most ? new(2, Invariant($"{column} = {amount:0.#} is from {least} to {most}"))
        : new(3, Invariant($"{column} = {amount:0.#} is over {most}"));

    private static Sensitivity Institution(double hectares, double most, string what) =>
        hectares == 0 ? Unknown(4, "site outline")
        : hectares > most ? new(4, Invariant($"it gives {what} on {hectares:0.##} ha, which is over {most} ha"))
        : new(3, Invariant($"it gives {what} on {hectares:0.##} ha, which is within {most} ha"));

    private static Sensitivity Unknown(int level, string column) =>
        new(level, $"it gives no {column}, so the highest level for its type is taken") { Missing = column };
}
