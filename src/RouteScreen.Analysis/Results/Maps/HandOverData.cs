using RouteScreen.Hazards;

namespace RouteScreen.Analysis;

/// <summary>What a specialist needs for a full QRA of some stretches: the pipe, and everyone within its reach, each counted once.</summary>
internal sealed record HandOverData(
    IReadOnlyList<HandedPipe> Pipe,
    IReadOnlyList<HandedArea> Areas,
    HandedDwellings Dwellings,
    IReadOnlyList<HandedSite> Sites,
    IReadOnlyList<HandedRoad> Roads);

/// <summary>A length of one design.</summary>
internal sealed record HandedPipe(string Route, double FromM, double ToM, PipeSettings Pipe);

internal sealed record HandedArea(ExactShape Place, double People, bool Estimated);

internal sealed record HandedDwellings(double[] X, double[] Y, double[] People);

internal sealed record HandedSite(ExactShape Place)
{
    public string? Kind { get; init; }

    public double? People { get; init; }

    public double? Presence { get; init; }

    public string? OpenHours { get; init; }

    public string? OpenDays { get; init; }

    public string? OpenMonths { get; init; }
}

internal sealed record HandedRoad(ExactShape Place, string? Class, double? DailyFlow, bool FlowAssumed);
