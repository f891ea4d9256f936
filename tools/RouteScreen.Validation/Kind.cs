namespace RouteScreen.Validation;

/// <summary>What a figure is compared with, and so how much agreement is worth.</summary>
/// <param name="Name">As the page shows it.</param>
/// <param name="Meaning">What the reference is.</param>
internal sealed record Kind(string Name, string Meaning)
{
    public static Kind Measurement { get; } = new("measurement", "An experiment");

    public static Kind Published { get; } = new("published calculation", "Someone else's result, to which nothing was fitted");

    public static Kind AnotherModel { get; } = new("another model", "A run of someone else's program");

    public static Kind SameEquations { get; } = new("same equations", "Our equations, solved again. It tests the code, not the physics");

    public static Kind Calibration { get; } = new("calibration", "A figure to which the model was fitted, or by which it was chosen");

    public static Kind SelfCheck { get; } = new("self-check", "RouteScreen against itself");

    /// <summary>The strongest evidence first.</summary>
    public static IReadOnlyList<Kind> All { get; } = [Measurement, Published, AnotherModel, SameEquations, Calibration, SelfCheck];
}
