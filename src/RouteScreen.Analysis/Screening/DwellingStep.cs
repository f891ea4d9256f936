using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>Isolated dwellings and small clusters (the paper's step 5), and buildings too near the pipe.</summary>
internal sealed class DwellingStep(RouteContext route)
{
    // Close dwellings whose stretches are no farther apart than this are one finding.
    private const double NeighbourM = 200;

    public IsolatedScreening Isolated()
    {
        var people = IsolatedPeople();
        var allowance = route.Settings.Allowance;

        // Where the risk varies, each person counts against the limit of the pipe beside them.
        var heads = Rolling(_ => 1);
        var over = route.Risk.Models is [var only]
            ? heads.Exceeding(allowance / only.Resident.Peak)
            : Rolling(at => route.Risk.ScreeningRisk(at.X, at.Y, at.DistanceM, nearerByM: at.DistanceM)).Exceeding(allowance);
        var ev = over.Count == 0 ? heads : Rolling(at => route.Risk.ScreeningRisk(at.X, at.Y, at.DistanceM));
        var failing = over.Count == 0 ? [] : ev.Reaching(allowance);
        var peak = route.Risk.Models.Max(model => model.Resident.Peak);
        return new IsolatedScreening
        {
            LimitPeople = peak > 0 ? allowance / peak : null,
            WorstKmPeople = heads.Worst().Sum,
            Stretches = [.. over.Select(Screen)],
        };

        RollingWindow Rolling(Func<Approach, double> each) =>
            route.Rolling(people.ConvertAll(one => Load.At(one.At.ChainageM, one.People * each(one.At))));

        IsolatedFinding Screen(Interval stretch)
        {
            var worst = ev.Worst(new Interval(stretch.FromM + ev.WindowM, stretch.ToM - ev.WindowM));
            var count = heads.From(worst.FromM).Sum;
            var nearest = people.Where(one => stretch.Contains(one.At.ChainageM))
                .DefaultIfEmpty(people[0])
                .MinBy(one => one.At.DistanceM).At;
            return new IsolatedFinding
            {
                Name = "Isolated dwellings",
                People = count,
                Ev = worst.Sum,
                Verdict = failing.Exists(stretch.Touches) ? Verdict.FullQra : Verdict.Cleared,
                Reason = $"{Figures.Whole(count)} people within the Type 1 distance in one kilometre, "
                    + $"against a limit of {Figures.Whole(allowance / peak)}. "
                    + $"Each at their own distance gives {route.AgainstAllowance(worst.Sum)}.",
                FromM = stretch.FromM,
                ToM = stretch.ToM,
                Parts = failing.FindAll(stretch.Touches),
                ChainageM = nearest.ChainageM,
                DistanceM = nearest.DistanceM,
                X = nearest.X,
                Y = nearest.Y,
            };
        }
    }

    /// <summary>
    /// Every mapped building that is too near, and every settlement that may hold one: any that near whose buildings are not mapped,
    /// and a small one that the route enters. Neighbours make one finding.
    /// </summary>
    public List<CloseDwelling> Close()
    {
        var (population, limitM) = (route.Population, route.Greatest(limits => limits.BuildingM));
        var mapped = from near in population.DwellingsWithin(route.Line, limitM)
                     select new Building(
                         population.Dwellings.Names?[near.Index],
                         population.Dwellings.PeopleIn(near.Index, route.Settings.Occupancy),
                         near.Approach,
                         true);
        var hamlets = from patch in population.PatchesNear(route.Line, limitM)
                      where patch.Kind is PatchKind.Settlement or PatchKind.DenseCensus
                      let near = route.Line.Nearest(patch.Indexed, limitM)
                      where near is { DistanceM: 0 } ? patch.Area is null : near is not null && !patch.HoldsDwellings
                      let within = route.Line.Within(patch.Indexed, limitM)
                      where within.Count > 0
                      select new Building(patch.Name, patch.People, near.GetValueOrDefault(), false)
                      {
                          Along = new Interval(within[0].FromM, within[^1].ToM),
                      };
        var close = mapped.Concat(hamlets).Where(one => one.People > 0 && route.IsWithin(one.At, limits => limits.BuildingM));
        var runs = Interval.Runs(close, one => one.Along.AtLeast(2 * Math.Max(limitM, 1), route.Line.LengthM), NeighbourM);
        return runs.ConvertAll(run => Close(run.Stretch, run.Items));
    }

    private CloseDwelling Close(Interval stretch, List<Building> run)
    {
        var mapped = run.FindAll(one => one.IsMapped);
        var counted = mapped.Count > 0 ? mapped : run;
        var at = counted.OrderBy(one => one.At.DistanceM).First().At;
        var (settings, risk) = (route.Settings, route.Risk.ScreeningRisk(at.X, at.Y, at.DistanceM));
        var distance = $"{(counted.Count > 1 ? "The nearest is " : "")}{Figures.Metres(at.DistanceM)} from the pipe";
        return new CloseDwelling
        {
            Name = counted is [{ Name: { } name }]
                ? name
                : mapped.Count switch { 0 => "Edge of a settlement", 1 => "Dwelling", _ => Figures.Count(mapped.Count, "dwelling") },
            Dwellings = mapped.Count,
            People = counted.Sum(one => one.People),
            IndividualRisk = risk,
            Verdict = Verdict.FullQra,
            Reason = at.DistanceM <= settings.MinBuildingM + 1e-6
                ? $"{distance}, within the minimum of {Figures.Metres(settings.MinBuildingM)}."
                : $"{distance}, where individual risk is {Figures.Risk(risk)}, "
                    + $"at or over the limit of {Figures.Risk(settings.BuildingRisk)}.",
            FromM = stretch.FromM,
            ToM = stretch.ToM,
            ChainageM = at.ChainageM,
            DistanceM = at.DistanceM,
            X = at.X,
            Y = at.Y,
        };
    }

    private List<(Approach At, double People)> IsolatedPeople()
    {
        var (population, corridorM) = (route.Population, route.Greatest(limits => limits.SeparationM.Type1));
        List<(Approach At, double People)> people = [];
        foreach (var near in population.DwellingsWithin(route.Line, corridorM))
        {
            if (population.PeopleAt(near.Index) > 0 && population.ClusterAreaOf(near.Index) is null)
            {
                people.Add((near.Approach, population.PeopleAt(near.Index)));
            }
        }

        // A hamlet needs fine cells to be placed; a rural zone's people are too thin for that to matter.
        var cellM = Math.Clamp(corridorM / 5, 6, 75);
        var spread = population.PatchesNear(route.Line, corridorM)
            .Where(patch => patch.Area is null && corridorM > 0)
            .ToLookup(patch => patch.Kind == PatchKind.SparseCensus);
        var cells = population.GroupsOf(spread[true], route.Line, corridorM, _ => cellM)
            .Concat(population.GroupsOf(spread[false], route.Line, corridorM, _ => cellM / 3));
        foreach (var cell in cells)
        {
            // A cell on the corridor's edge counts by its share inside.
            if (route.Line.Nearest(cell.X, cell.Y, corridorM + cell.SizeM / 2) is { } at)
            {
                var share = Math.Clamp(0.5 + (corridorM - at.DistanceM) / cell.SizeM, 0, 1);
                people.Add((at with { DistanceM = Math.Min(at.DistanceM, corridorM) }, cell.People * share));
            }
        }

        return route.Risk.Models.Count == 1
            ? people
            : people.FindAll(one => route.IsWithin(one.At, limits => limits.SeparationM.Type1 + cellM / 2));
    }

    private sealed record Building(string? Name, double People, Approach At, bool IsMapped)
    {
        /// <summary>The pipe beside it. An outline has no one nearest point where the route runs through it.</summary>
        public Interval Along { get; init; } = new(At.ChainageM, At.ChainageM);
    }
}
