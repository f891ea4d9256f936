using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// The spacing of valves under 49 CFR 195.260 and 195.418, for a line built after 10 April 2023. Every rule comes down to how far the
/// next valve may be from the last. A gap that keeps the rules keeps them when it is cut in two, so going as far as is allowed each
/// time gives the fewest valves. Each end of the route is taken to have a valve, as a station or a lateral's takeoff must.
/// </summary>
/// <param name="lengthM">The route's length.</param>
/// <param name="settings">The limits.</param>
/// <param name="units">For the reasons.</param>
internal sealed class ValveRules(double lengthM, Cfr195Settings settings, DisplayUnits units)
{
    // Mileposts are quoted to a hundredth of a mile, so two of them may be this much too far apart.
    private const double GraceM = 0.01 * UsUnits.MileM;
    private const double RoundingM = 1e-3;

    /// <summary>The segments that are in or could affect a high consequence area, or may for all that is known.</summary>
    public IReadOnlyList<Interval> CouldAffect { get; init; } = [];

    public bool IsHighlyVolatile { get; init; }

    /// <summary>The wide water and the reservoirs, in order.</summary>
    public IReadOnlyList<WaterCrossing> Waters { get; init; } = [];

    private double HcaSpacingM => IsHighlyVolatile ? settings.HvlValveSpacingM : settings.HcaValveSpacingM;

    /// <param name="stated">The study's own spacings, which are kept to where they are closer than the regulation's.</param>
    public List<(double ChainageM, string Reason)> Proposed(IReadOnlyList<(Interval Where, double SpacingM)> stated)
    {
        List<(double ChainageM, string Reason)> valves = [(0, "start of the route")];
        foreach (var next in AtBanks().Append((ChainageM: lengthM, Reason: "end of the route")))
        {
            var farthest = Farthest(valves[^1].ChainageM, stated);
            while (farthest.ChainageM < next.ChainageM - RoundingM)
            {
                valves.Add(farthest);
                farthest = Farthest(farthest.ChainageM, stated);
            }

            if (next.ChainageM > valves[^1].ChainageM + RoundingM)
            {
                valves.Add(next);
            }
        }

        return valves;
    }

    /// <summary>The gaps between the study's own valves that break a rule.</summary>
    public IEnumerable<(Interval Where, string Reason)> Shortfalls(IEnumerable<double> valves)
    {
        double[] all = [.. valves.Append(0).Append(lengthM).Order()];
        foreach (var gap in all.Zip(all.Skip(1), (from, to) => new Interval(from, to)).Where(gap => gap.LengthM > GraceM))
        {
            var farthest = Farthest(gap.FromM + GraceM / 2, []);
            if (gap.ToM - GraceM / 2 > farthest.ChainageM)
            {
                yield return (gap, $"{units.Length.Text(gap.LengthM)} between valves, where the rule is {farthest.Reason}");
            }
        }

        foreach (var water in Waters)
        {
            var pair = new Interval(all.Last(at => at <= water.Where.FromM), all.First(at => at >= water.Where.ToM));
            if (pair.LengthM > Math.Max(settings.WaterValveSpacingM, water.Where.Grown(settings.ValveFromBankM).LengthM) + GraceM)
            {
                yield return (pair, $"no valve on each side of {water.Name} within {Miles(settings.WaterValveSpacingM)} of the other");
            }
        }
    }

    /// <summary>Where a stated spacing is too wide, wherever the valves may be.</summary>
    public IEnumerable<(Interval Where, string Reason)> Shortfalls(IEnumerable<(Interval Where, double SpacingM)> stated) =>
        from spacing in stated
        from limit in Limits()
        where limit.Where.Touches(spacing.Where) && Math.Min(spacing.SpacingM, lengthM) > limit.SpacingM + GraceM
        select (limit.Where.ClampedTo(spacing.Where), $"valves {Miles(spacing.SpacingM)} apart, where the rule is {limit.Reason}");

    private IEnumerable<(Interval Where, double SpacingM, string Reason)> Limits() =>
        CouldAffect.Select(segment => (segment, HcaSpacingM, $"at most {Miles(HcaSpacingM)} apart on pipe that could affect an HCA"))
            .Prepend((new Interval(0, lengthM), settings.ValveSpacingM, $"at most {Miles(settings.ValveSpacingM)} apart"));

    /// <summary>The farthest that the next valve may be from one at a chainage, and the rule that says so.</summary>
    private (double ChainageM, string Reason) Farthest(double fromM, IEnumerable<(Interval Where, double SpacingM)> stated)
    {
        // A gap that stops where a closer spacing starts is not bound by it.
        var own = stated.Select(each => (each.Where, each.SpacingM, Reason: $"the study's own spacing of {Miles(each.SpacingM)}"));
        var bounds = Limits().Concat(own).Where(limit => limit.Where.ToM > fromM + RoundingM)
            .Select(limit => (ChainageM: Math.Max(fromM + limit.SpacingM, limit.Where.FromM), limit.Reason)).ToList();
        var reachM = settings.HcaEndToValveM;
        foreach (var segment in CouldAffect.Where(segment => segment.ToM > fromM + RoundingM))
        {
            if (fromM < segment.FromM - reachM - RoundingM)
            {
                bounds.Add((segment.FromM, $"one within {Miles(reachM)} before pipe that could affect an HCA"));
            }

            bounds.Add((segment.ToM + reachM, $"one within {Miles(reachM)} after pipe that could affect an HCA"));
        }

        return bounds.MinBy(bound => bound.ChainageM);
    }

    /// <summary>A pair of valves for each water crossing, or for as many adjacent ones as one pair may span.</summary>
    private List<(double ChainageM, string Reason)> AtBanks()
    {
        List<(double ChainageM, string Reason)> valves = [];
        var lastBankM = 0.0;
        foreach (var water in Waters)
        {
            var pair = water.Where.Grown(settings.ValveFromBankM).ClampedTo(new Interval(0, lengthM));
            var reason = $"one on each side of {water.Name}";
            if (valves.Count > 0 && (pair.ToM - valves[^2].ChainageM <= settings.WaterValveSpacingM || water.Where.FromM <= lastBankM))
            {
                valves[^1] = (Math.Max(pair.ToM, valves[^1].ChainageM), reason);
            }
            else if (valves.Count > 0 && pair.FromM < valves[^1].ChainageM)
            {
                // There is room for only one valve between the two, and it serves both.
                valves[^1] = ((lastBankM + water.Where.FromM) / 2, valves[^1].Reason);
                valves.Add((pair.ToM, reason));
            }
            else
            {
                valves.AddRange([(pair.FromM, reason), (pair.ToM, reason)]);
            }

            lastBankM = Math.Max(lastBankM, water.Where.ToM);
        }

        return valves;
    }

    private string Miles(double metres) => (units.Length with { Format = "0.#" }).Text(metres);
}
