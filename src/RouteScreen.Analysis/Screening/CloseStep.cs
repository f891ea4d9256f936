using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// Every mapped building that is too near the pipe, and every settlement that may hold one: any that near whose buildings are not
/// mapped, and a small one that the route enters. Neighbours make one finding.
/// </summary>
internal sealed class CloseStep(RouteContext route)
{
    // Close dwellings whose stretches are no farther apart than this are one finding.
    private const double NeighbourM = 200;
    private const double TouchingM = 1e-6;

    public List<CloseDwelling> Run()
    {
        var population = route.Population;
        var rules = route.Settings.PopulationRules;
        var limitM = route.Greatest(limits => limits.BuildingM);
        var mapped =
            from near in population.DwellingsWithin(route.Line, route.BuildingsWithinM)
            select new Building(
                population.Dwellings.Names?[near.Index], rules.PeopleIn(population.Dwellings, near.Index), near.Approach, true);
        var outlines = population.PatchesNear(route.Line, route.BuildingsWithinM)
            .Where(patch => patch.Kind is PatchKind.Settlement or PatchKind.DenseCensus)
            .SelectMany(patch => Passes(patch, limitM));
        var close = mapped.Concat(outlines).Where(one => one.People > 0 && route.IsTooNear(one.At));
        var runs = Interval.Runs(close, one => one.Along.AtLeast(2 * Math.Max(limitM, 1), route.Line.LengthM), NeighbourM);
        return runs.ConvertAll(run => Finding(run.Stretch, run.Items));
    }

    /// <summary>Each place where the route runs close by an outline. Entering a development area is the area step's finding.</summary>
    private IEnumerable<Building> Passes(Patch patch, double limitM)
    {
        if (route.Line.Nearest(patch.Indexed, route.BuildingsWithinM) is not { } nearest)
        {
            yield break;
        }

        foreach (var along in Interval.Merge(route.Line.Within(patch.Indexed, Math.Max(limitM, nearest.DistanceM + 1)), NeighbourM))
        {
            var searched = along.AtLeast(1, route.Line.LengthM);
            var pipe = route.Line.Slice(searched.FromM, searched.ToM);
            var at = pipe.Nearest(patch.Indexed).GetValueOrDefault();
            var entersArea = patch.Area is not null && (at.DistanceM <= TouchingM || route.Population.PatchesNear(pipe, TouchingM)
                .Any(other => other.Area == patch.Area && pipe.Nearest(other.Indexed, TouchingM) is not null));
            if (!entersArea && (at.DistanceM == 0 || !patch.IsMapped))
            {
                yield return new Building(patch.Name, patch.People, at with { ChainageM = at.ChainageM + searched.FromM }, false)
                {
                    Along = along,
                };
            }
        }
    }

    private CloseDwelling Finding(Interval stretch, List<Building> run)
    {
        var mapped = run.FindAll(one => one.IsMapped);
        var counted = mapped.Count > 0 ? mapped : run;
        var at = counted.OrderBy(one => one.At.DistanceM).First().At;
        var settings = route.Settings;
        var risk = route.IndividualRisk(at);
        var factor = run.Min(one => route.FactorToBeTooNear(one.At));
        var people = counted.Sum(one => one.People);
        var distance = $"{(counted.Count > 1 ? "The nearest is " : "")}{route.Units.Distance.Text(at.DistanceM)} from the pipe";
        var kind = mapped.Count == 0 && at.DistanceM == 0 ? FlagKind.EntersSettlement : FlagKind.TooNearBuilding;
        return new CloseDwelling
        {
            Name = counted is [{ Name: { } name }]
                ? name
                : mapped.Count switch { 0 => "Edge of a settlement", 1 => "Dwelling", _ => Figures.Count(mapped.Count, "dwelling") },
            Dwellings = mapped.Count,
            People = people,
            IndividualRisk = risk,
            RateFactorToChange = factor > 0 ? factor : null,
            Verdict = Verdict.FullQra,
            Reason = at.DistanceM <= settings.MinBuildingM + 1e-6
                ? $"{distance}, within the minimum of {route.Units.Distance.Text(settings.MinBuildingM)}."
                : $"{distance}, where individual risk is {Figures.Risk(risk)}, "
                    + $"at or over the limit of {Figures.Risk(settings.BuildingRisk)}.",
            FromM = stretch.FromM,
            ToM = stretch.ToM,
            ChainageM = at.ChainageM,
            DistanceM = at.DistanceM,
            X = at.X,
            Y = at.Y,
        }.Flagged(people * risk, (stretch, kind));
    }

    private sealed record Building(string? Name, double People, Approach At, bool IsMapped)
    {
        /// <summary>The pipe beside it. An outline has no one nearest point where the route runs through it.</summary>
        public Interval Along { get; init; } = new(At.ChainageM, At.ChainageM);
    }
}
