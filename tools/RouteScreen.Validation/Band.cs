namespace RouteScreen.Validation;

/// <param name="Text">As the page shows it.</param>
/// <param name="Holds">Takes the reference, then the computed figure.</param>
internal sealed record Band(string Text, Func<double, double, bool> Holds)
{
    /// <summary>The one band for every distance or pressure that the models were not fitted to.</summary>
    public static Band HeldOutDistance { get; } = Within(0.2);

    /// <summary>The one band for every such rate, risk or concentration, and for the reach of a cloud.</summary>
    public static Band HeldOutAmount { get; } = Factor(2);

    /// <summary>It was drawn round a result that was already known, so it can show a change but not agreement.</summary>
    public bool IsRegressionLimit { get; private init; }

    public static Band Within(double share) =>
        new(Invariant($"±{100 * share:0.##}%"), (reference, computed) => Math.Abs(computed - reference) <= share * Math.Abs(reference));

    public static Band PlusOrMinus(double amount) =>
        new(Invariant($"±{amount}"), (reference, computed) => Math.Abs(computed - reference) <= amount);

    public static Band Ratio(double low, double high) =>
        new(
            Invariant($"×{low:0.##} to ×{high:0.##}"),
            (reference, computed) => computed / reference >= low && computed / reference <= high);

    public static Band Factor(double factor) => Ratio(1 / factor, factor);

    public static Band Between(double low, double high) =>
        new(Invariant($"{low} to {high}"), (_, computed) => computed >= low && computed <= high);

    public static Band AtMost { get; } = new("no more", (reference, computed) => computed <= reference);

    public static Band AtLeast { get; } = new("no less", (reference, computed) => computed >= reference);

    public Band AsRegressionLimit() => this with { IsRegressionLimit = true };
}
