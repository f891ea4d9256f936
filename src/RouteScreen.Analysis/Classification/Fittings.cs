using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>What the study places along a route by chainage, because no layer shows it.</summary>
internal static class Fittings
{
    public static ILookup<FittingKind, Interval> Along(PreparedStudy study, Route route) =>
        Each(study, route).ToLookup(fitting => fitting.Kind, fitting => fitting.Where);

    private static IEnumerable<(FittingKind Kind, Interval Where)> Each(PreparedStudy study, Route route)
    {
        foreach (var (index, fitting) in study.Settings.Classification.Fittings.Index())
        {
            var name = Invariant($"Entry {index + 1} of classification.fittings");
            var isPoint = fitting is { Kind: FittingKind.Valve, ToM: null };
            if (fitting is not { Kind: { } kind, FromM: { } from } || !(isPoint || fitting.ToM > from))
            {
                throw new InputException($"{name} needs a kind, a from_m, and a greater to_m. A valve needs only from_m.");
            }

            if (fitting.Route is null ? study.Routes.Count > 1 : study.Routes.All(other => other.Name != fitting.Route))
            {
                throw new InputException(
                    $"{name} must name its route: one of {Figures.Few([.. study.Routes.Select(other => $"\"{other.Name}\"")], 10)}.");
            }

            if ((fitting.Route ?? route.Name) != route.Name)
            {
                continue;
            }

            // A valve at the very end may be quoted a little beyond it.
            const double GraceM = 10;
            if (from >= route.Line.LengthM + (isPoint ? GraceM : 0))
            {
                throw new InputException(
                    $"{name} starts beyond the end of \"{route.Name}\", at {Figures.Metres(route.Line.LengthM)}. Correct from_m.");
            }

            yield return (kind, new Interval(from, fitting.ToM ?? from).ClampedTo(route.Line.Whole));
        }
    }
}
