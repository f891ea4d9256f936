namespace RouteScreen.Analysis.Screening;

/// <summary>A site's or a road's part in the combined kilometre.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Counted">The EV of those who are known to be there, by a resident's risk if their own column is missing.</param>
internal sealed record KilometreShare(string Name, EvSum? Counted)
{
    /// <summary>The EV of those who may be there too, for lack of a head count.</summary>
    public EvSum? Uncounted { get; init; }

    /// <summary>The most times a resident's risk that its people may bear: 1 unless their transect column is missing.</summary>
    public double Doubt { get; init; } = 1;
}
