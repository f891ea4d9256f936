using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis;

/// <summary>Someone's acceptance of a finding. It never clears the finding, and it lapses if the route or the risk there changes.</summary>
public sealed record Acceptance
{
    /// <summary>Its place in the decisions file.</summary>
    public required string Row { get; init; }

    public required string Who { get; init; }

    public required string When { get; init; }

    public required string Why { get; init; }

    /// <summary>Null while it holds.</summary>
    public string? LapsedBecause { get; init; }

    internal bool Holds => LapsedBecause is null;

    internal string Words => Holds
        ? $"Accepted by {Who} on {When}: {Why}"
        : $"The acceptance by {Who} on {When} has lapsed, since {LapsedBecause}.";
}

/// <summary>Something open on a length of pipe, in the terms by which an acceptance knows it.</summary>
/// <param name="About">Its kind, in snake_case.</param>
/// <param name="Name">Its name.</param>
/// <param name="Line">Its route.</param>
/// <param name="Where">The pipe that it concerns.</param>
/// <param name="Figure">Its EV, or whatever else measures it.</param>
/// <param name="PipeEv">Everyone's EV from that pipe, if it is a matter of risk.</param>
internal sealed record Claim(string About, string Name, Centreline Line, Interval Where, double Figure, double? PipeEv)
{
    public const double LeastPipeM = 20;

    private const double SimplifiedM = 0.5;

    public required IReadOnlyDictionary<string, double> RestsOn { get; init; }

    public Interval Pipe => Where.AtLeast(LeastPipeM, Line.LengthM);

    /// <summary>The row that would accept it, less who, when and why.</summary>
    public Decision ToAccept()
    {
        var (x, y) = Line.PointAt(Where.MiddleM);
        return new Decision
        {
            Kind = DecisionKind.Accept,
            About = About,
            Name = Name,
            At = new Coordinate(x, y),
            Value = Figure,
            PipeEv = PipeEv,
            RestsOn = RestsOn,
            Pipe = DouglasPeuckerSimplifier.Simplify(Line.ToLineString(Pipe.FromM, Pipe.ToM), SimplifiedM),
        };
    }
}

/// <summary>
/// Matches findings with the decisions file's acceptances, by where the pipe lies and never by chainage or a route's name.
/// </summary>
internal static partial class Acceptances
{
    // The pipe may lie this far off, as a change of datum or rounding would put it.
    private const double SamePipeM = 3;

    // A flagged stretch may grow by this at each end, since it is cut into pieces afresh when another part of the route moves.
    private const double SameEndM = 100;

    // A finding of the same kind and name within this of the accepted pipe is the one that was accepted.
    private const double SameFindingM = 1500;

    /// <summary>Null if nobody accepted it. One that holds is preferred to any that has lapsed.</summary>
    public static Acceptance? Of(Claim claim, IReadOnlyList<Decision> acceptances)
    {
        if (acceptances.Count == 0)
        {
            return null;
        }

        var pipe = claim.Line.Slice(claim.Pipe.FromM, claim.Pipe.ToM);
        var judged =
            from decision in acceptances
            where decision.About == claim.About && decision.Pipe is not null && pipe.Nearest(decision.Pipe, SameFindingM) is not null
            where Lasting(decision.Name ?? "") == Lasting(claim.Name)
            let lapsed = Change(claim, pipe, decision)

            // The same name may be met twice, as a lane is that is crossed twice. Then each finding is its own.
            where lapsed is null || !IsOfOtherPipe(claim, decision)
            select new Acceptance
            {
                Row = decision.Row,
                Who = decision.Who,
                When = decision.When,
                Why = decision.Why,
                LapsedBecause = lapsed,
            };
        var all = judged.ToList();
        return all.FindLast(acceptance => acceptance.Holds) ?? all.LastOrDefault();
    }

    /// <summary>What became of each acceptance, given every match that was made.</summary>
    public static List<DecisionOutcome> Outcomes(IEnumerable<Decision> acceptances, IEnumerable<Acceptance> matches)
    {
        var byRow = matches.ToLookup(match => match.Row);
        return [.. acceptances.Select(decision => byRow[decision.Row].OrderByDescending(match => match.Holds).FirstOrDefault() switch
        {
            null => decision.Outcome(DecisionState.Unused, "Nothing of this kind and name is flagged there now."),
            { LapsedBecause: { } why } => decision.Outcome(DecisionState.Lapsed, $"It has lapsed, since {why}."),
            _ => decision.Outcome(DecisionState.Applied, "The finding is accepted. It is still flagged."),
        })];
    }

    public static IEnumerable<Notice> Notices(IEnumerable<DecisionOutcome> outcomes)
    {
        var byState = outcomes.ToLookup(outcome => outcome.State, outcome => $"{outcome.Name} ({outcome.Row})");
        if (byState[DecisionState.Lapsed].ToList() is { Count: > 0 } lapsed)
        {
            yield return Notice.Decisive(
                NoticeCode.AcceptanceLapsed,
                $"The route or the risk has changed, so these acceptances have lapsed and their findings are open: {Figures.Few(lapsed)}.");
        }

        if (byState[DecisionState.Unused].ToList() is { Count: > 0 } unused)
        {
            yield return Notice.Note(
                NoticeCode.DecisionUnused, $"These acceptances match nothing that is flagged now: {Figures.Few(unused)}.");
        }
    }

    /// <summary>A name without the number of its area, which depends on the order of the layer.</summary>
    public static string Lasting(string name) => AreaNumber().Replace(name, "").Trim();

    /// <summary>The accepted pipe is still on this route, and lies clear of the claim's.</summary>
    private static bool IsOfOtherPipe(Claim claim, Decision decision)
    {
        var along = (decision.Pipe?.Coordinates ?? []).Select(point => claim.Line.Nearest(point.X, point.Y)).ToList();
        return along.TrueForAll(at => at.DistanceM <= SamePipeM)
            && !claim.Pipe.Touches(new Interval(along.Min(at => at.ChainageM), along.Max(at => at.ChainageM)));
    }

    private static string? Change(Claim claim, Centreline pipe, Decision decision)
    {
        var accepted = new Centreline(decision.Pipe?.Coordinates ?? []);
        var isStillThere = accepted.Within(claim.Line.ToLineString(), SamePipeM).Sum(part => part.LengthM) >= accepted.LengthM - SamePipeM;
        if (!isStillThere)
        {
            return "the route has moved there";
        }

        if (AcceptedFigures.Change(decision.RestsOn, claim.RestsOn) is { } change)
        {
            return change;
        }

        if (AcceptedFigures.HasChanged(decision.Value, claim.Figure))
        {
            return $"its figure has gone from {Figure(decision.Value)} to {Figure(claim.Figure)}";
        }

        var beyond = pipe.Whole.Without(pipe.Within(accepted.ToLineString(), SamePipeM));
        if (beyond.Exists(part => part.LengthM > SameEndM))
        {
            return "more pipe is flagged for it than was accepted";
        }

        return AcceptedFigures.HasChanged(decision.PipeEv, claim.PipeEv)
            ? $"the EV from that pipe has gone from {Figure(decision.PipeEv)} to {Figure(claim.PipeEv)}"
            : null;
    }

    private static string Figure(double? value) => value is null or < 1 ? Figures.Risk(value ?? 0) : Invariant($"{value:0.##}");

    [GeneratedRegex(@"(?<=\b(?:area|dwellings)) A\d+\b")]
    private static partial Regex AreaNumber();
}
