using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>Isolated dwellings and small clusters (the paper's step 5), counted on into the parts that the route joins.</summary>
internal sealed class IsolatedStep(RouteContext route)
{
    private const string Name = "Isolated dwellings";

    private readonly Centreline _line = route.Run.Longer.Line;
    private readonly double _leadM = route.Run.Continuation.Own.FromM;
    private readonly double _allowance = route.Settings.Allowance;
    private readonly double _peak = route.Run.Longer.Models.Max(model => model.Resident.Peak);

    public IsolatedScreening Run()
    {
        var people = People().SelectMany(OnEachLap).ToList();
        RollingWindow Rolling(Func<Approach, double> each) =>
            new(_line.LengthM, route.Settings.WindowM, people.ConvertAll(one => Load.At(one.At.ChainageM, one.People * each(one.At))));

        // Where the risk varies, each person counts against the limit of the pipe beside them.
        var heads = Rolling(_ => 1);
        var over = route.Run.Longer.Models.Count == 1 && !route.Summer.HasOtherPipes
            ? heads.Exceeding(_allowance / _peak)
            : Rolling(at => RiskAt(at, nearerByM: at.DistanceM)).Exceeding(_allowance);
        var ev = over.Count == 0 ? heads : Rolling(at => RiskAt(at, nearerByM: 0));
        var failing = over.Count == 0 ? [] : ev.Reaching(_allowance);
        return new IsolatedScreening
        {
            LimitPeople = _peak > 0 ? _allowance / _peak : null,
            WorstKmPeople = heads.Worst().Sum,
            Stretches = over.ConvertAll(stretch => Screen(stretch, people, heads, ev, failing.FindAll(stretch.Touches))),
        };
    }

    private IsolatedFinding Screen(
        Interval stretch, List<(Approach At, double People)> people, RollingWindow heads, RollingWindow ev, List<Interval> failing)
    {
        var worst = ev.Worst(new Interval(stretch.FromM + ev.WindowM, stretch.ToM - ev.WindowM));
        var count = heads.From(worst.FromM).Sum;
        var nearest = people.Where(one => stretch.Contains(one.At.ChainageM)).DefaultIfEmpty(people[0]).MinBy(one => one.At.DistanceM).At;
        var own = stretch.Shifted(-_leadM).ClampedTo(route.Line.Whole);
        var flagged = route.OnRoute(failing.Select(part => part.Shifted(-_leadM))).ToList();
        var across = stretch.LengthM > own.LengthM + 1e-3 ? " across the join" : "";
        var twoLimits = flagged.Count > 0 && worst.Sum < route.Settings.Threshold
            ? $" A hamlet of over {Figures.Whole(route.Settings.Type1.People)} people could pass here: the paper holds an area "
                + $"to the higher threshold of {Figures.Risk(route.Settings.Threshold)}."
            : "";
        return new IsolatedFinding
        {
            Name = Name,
            People = count,
            Ev = worst.Sum,
            ShareOfLimit = worst.Sum / _allowance,
            RateFactorToChange = RouteContext.FactorTo(_allowance, worst.Sum),
            Verdict = flagged.Count > 0 ? Verdict.FullQra : Verdict.Cleared,
            Reason = $"{Figures.Whole(count)} people within the Type 1 distance in one kilometre{across}, "
                + $"against a limit of {Figures.Whole(_allowance / _peak)}. "
                + $"Each at their own distance gives {route.AgainstAllowance(worst.Sum)}.{twoLimits}",
            FromM = own.FromM,
            ToM = own.ToM,
            ChainageM = Math.Clamp(nearest.ChainageM - _leadM, 0, route.Line.LengthM),
            DistanceM = nearest.DistanceM,
            X = nearest.X,
            Y = nearest.Y,
        }.Flagged(worst.Sum, flagged.For(FlagKind.IsolatedDwellings));
    }

    /// <summary>Where a ring's line comes round over itself, someone beside it is passed twice.</summary>
    private IEnumerable<(Approach At, double People)> OnEachLap((Approach At, double People) one) =>
        route.Run.Continuation.RingM is { } ringM
            ? Enumerable.Range(-1, 3).Select(lap => (At: one.At with { ChainageM = one.At.ChainageM + lap * ringM }, one.People))
                .Where(each => _line.Whole.Contains(each.At.ChainageM))
            : [one];

    private double RiskAt(Approach at, double nearerByM) =>
        route.Run.Longer.ScreeningRisk(at.X, at.Y, at.DistanceM, nearerByM) + route.Summer.OtherPipesRisk(at.X, at.Y);

    /// <summary>Those within the Type 1 distance, by their chainage along the longer line.</summary>
    private List<(Approach At, double People)> People()
    {
        var population = route.Population;
        var longer = route.Run.Longer;
        var corridors = longer.Models.ToDictionary(model => model, model => route.Settings.SeparationM(model.Resident, 1));
        var corridorM = corridors.Values.Max();
        List<(Approach At, double People)> people = [];
        foreach (var near in population.DwellingsWithin(_line, corridorM))
        {
            if (population.PeopleAt(near.Index) > 0 && population.AreaOf(near.Index) is null)
            {
                people.Add((near.Approach, population.PeopleAt(near.Index)));
            }
        }

        // A hamlet needs fine cells to be placed; a rural zone's people are too thin for that to matter.
        var cellM = Math.Clamp(corridorM / 5, 6, 75);
        var spread = population.PatchesNear(_line, corridorM)
            .Where(patch => patch.Area is null && corridorM > 0)
            .ToLookup(patch => patch.Kind == PatchKind.SparseCensus);
        var cells = Population.SpreadOver(spread[true], _line, corridorM, _ => cellM)
            .Concat(Population.SpreadOver(spread[false], _line, corridorM, _ => cellM / 3));
        foreach (var cell in cells)
        {
            // A cell on the corridor's edge counts by its share inside.
            if (_line.Nearest(cell.X, cell.Y, corridorM + cell.SizeM / 2) is { } at)
            {
                var share = Math.Clamp(0.5 + (corridorM - at.DistanceM) / cell.SizeM, 0, 1);
                people.Add((at with { DistanceM = Math.Min(at.DistanceM, corridorM) }, cell.People * share));
            }
        }

        bool IsInCorridor(Approach at) => longer.Sections.Zip(longer.Stretches)
            .Any(section => section.Second.Nearest(at.X, at.Y, corridors[section.First.Model] + cellM / 2) is not null);

        return longer.Models.Count == 1 ? people : people.FindAll(one => IsInCorridor(one.At));
    }
}
