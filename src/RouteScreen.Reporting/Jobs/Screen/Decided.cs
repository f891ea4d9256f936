using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

/// <summary>Shows on a finding what has been decided about it, and what could be.</summary>
internal static class Decided
{
    public const string Accepted = "Accepted";

    private const string WhollyLabel = "Decision";
    private const string PartlyLabel = "In part";

    public static bool IsDecision(string factLabel) => factLabel is WhollyLabel or PartlyLabel;

    /// <summary>An accepted finding is never shown as good, and a lapsed acceptance is said before anything else.</summary>
    public static ShownFinding With(this ShownFinding finding, IReadOnlyList<(Claim? Claim, Acceptance? Acceptance)> claims)
    {
        var acceptances = claims.Select(each => each.Acceptance).OfType<Acceptance>().ToList();
        var isAccepted = claims.Count > 0 && claims.All(each => each.Acceptance is { Holds: true });
        var lapsed = acceptances.Where(acceptance => !acceptance.Holds).Select(acceptance => acceptance.Words).Distinct();
        var holding = acceptances.Where(acceptance => acceptance.Holds).Select(acceptance => acceptance.Words).Distinct();
        return finding with
        {
            Verdict = isAccepted ? Accepted : finding.Verdict,
            Tone = isAccepted ? Tone.Caution : finding.Tone,
            IsAccepted = isAccepted,
            Reason = string.Join(' ', lapsed.Append(finding.Reason)),
            Facts = [.. holding.Select(words => (isAccepted ? WhollyLabel : PartlyLabel, words)), .. finding.Facts],
            Claims = [.. claims.Where(each => each.Acceptance is not { Holds: true }).Select(each => each.Claim).OfType<Claim>()],
        };
    }

    public static IEnumerable<FindingSubject> SubjectsOf(Finding found) => found switch
    {
        SiteFinding => [new(FeatureKind.Site, found.Name, found.X, found.Y)],
        RoadFinding => [new(FeatureKind.Road, found.Name, found.X, found.Y)],
        CloseDwelling { Dwellings: > 0 } => [new(FeatureKind.Dwelling, found.Name, found.X, found.Y)],
        CloseDwelling or AreaInteraction => [new(FeatureKind.Area, found.Name, found.X, found.Y)],
        _ => [],
    };

    /// <summary>Whether a cause with this name and pipe is a finding's own.</summary>
    public static bool IsOf(this Finding found, string name, double fromM, double toM) =>
        found.NeedsQra && found.Name == name && found.FromM <= toM && found.ToM >= fromM;
}
