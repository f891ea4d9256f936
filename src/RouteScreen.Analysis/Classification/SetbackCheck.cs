using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>Checks a route against the study's setbacks. A place exactly at the distance is outside it.</summary>
internal sealed class SetbackCheck
{
    private const double RoundingM = 1e-3;

    public SetbackCheck(PreparedStudy study, Centreline line)
    {
        var setbacks = study.Receptors.Setbacks;
        List<SetbackBreach> breaches = [];
        var isInDoubt = false;
        foreach (var setback in setbacks.All)
        {
            var bound = setback.Jurisdiction is { } polygons
                ? Interval.Merge(polygons.SelectMany(polygon => line.Within(polygon, 0)))
                : [line.Whole];
            if (bound.Count > 0)
            {
                breaches.AddRange(setbacks.Near(line, setback).SelectMany(place => Breaches(line, place, bound)));
                var isUnseen = Unseen(study.Population, line, setback).Shared(bound, line).Count > 0;
                LeavesData |= isUnseen;
                isInDoubt |= isUnseen || setbacks.Gap(setback) is not null;
            }
        }

        Found = [.. breaches.OrderBy(breach => breach.ChainageM).ThenBy(breach => breach.DistanceM).ThenBy(breach => breach.SetbackM)];
        if (breaches.Exists(breach => !breach.Possible))
        {
            Met = false;
        }
        else if (setbacks.All.Count > 0 && breaches.Count == 0 && !isInDoubt)
        {
            Met = true;
        }
    }

    public IReadOnlyList<SetbackBreach> Found { get; }

    /// <summary>Null if there are no setbacks, or if none is known to be broken but one may be.</summary>
    public bool? Met { get; }

    /// <summary>A setback reaches land whose places the data does not show.</summary>
    public bool LeavesData { get; }

    /// <summary>Beyond the data, or in a rural census zone with no mapped homes.</summary>
    private static IEnumerable<Interval> Unseen(Population population, Centreline line, Setback setback)
    {
        var unmapped = population.PatchesNear(line, setback.DistanceM)
            .Where(patch => setback.CoversHomes && patch is { Kind: PatchKind.SparseCensus, IsMapped: false, People: > 0 })
            .SelectMany(patch => line.Within(patch.Indexed, setback.DistanceM));
        return population.Coverage.NearEdge(line, setback.DistanceM).Concat(unmapped);
    }

    /// <summary>One for each separate stretch of pipe that is too near a place.</summary>
    private static IEnumerable<SetbackBreach> Breaches(Centreline line, SetbackPlace place, List<Interval> bound)
    {
        var shape = new IndexedShape(place.Shape);
        var inside = line.Within(shape, place.DistanceM);
        foreach (var stretch in inside.Count > 0 ? inside.Shared(bound, line) : [])
        {
            if (line.Slice(stretch.FromM, stretch.ToM).Nearest(shape) is { } at && at.DistanceM < place.DistanceM - RoundingM)
            {
                yield return new SetbackBreach
                {
                    Name = place.Name,
                    Kind = place.Setback.Kind,
                    Source = place.Setback.Row.Source,
                    SetbackM = place.DistanceM,
                    DistanceM = at.DistanceM,
                    ChainageM = stretch.FromM + at.ChainageM,
                    FromM = stretch.FromM,
                    ToM = stretch.ToM,
                    X = at.X,
                    Y = at.Y,
                    Possible = place.StandsForHomes,
                };
            }
        }
    }
}
