namespace RouteScreen.Analysis;

/// <summary>One of the study's <c>setbacks</c>. There are no built-in ones, since each state and county sets its own.</summary>
internal sealed record SetbackSettings
{
    [Setting("The kind of place: home, building, town, site, or a kind of site such as school, hospital or church")]
    public string? Kind { get; init; }

    [Setting("The least distance from the pipe to its nearest edge", Positive = true, Max = 20_000)]
    public double? DistanceM { get; init; }

    [Setting("The name of the polygon of the jurisdictions layer in which it holds. Without it, everywhere")]
    public string? Within { get; init; }

    [Setting("The law or policy that it comes from, for the report")]
    public string? Source { get; init; }
}
