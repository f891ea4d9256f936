using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Failures;

internal sealed record PipeStretch(double FromM, double ToM, PipeSettings Pipe);

/// <summary>The pipe by chainage, from the route's features and the study's sections. It needs no pipe data and looks at no map.</summary>
internal static class LocalPipes
{
    public static List<PipeSettings> Over(this IReadOnlyList<PipeStretch> pipes, Interval stretch) =>
        [.. pipes.Where(pipe => stretch.Touches(new Interval(pipe.FromM, pipe.ToM))).Select(pipe => pipe.Pipe)];

    /// <summary>Consecutive stretches that cover the route.</summary>
    public static IReadOnlyList<PipeStretch> Along(Study study, Route route) =>
    [
        .. Overlay.Apply<PipeSettings>(
                route.Line.LengthM,
                route.Pipe,
                [
                    .. route.OtherPipes.Select(each => (each.Where, (Func<PipeSettings, PipeSettings>)(_ => each.Pipe))),
                    .. SectionsOf(study, route).Select(each => (each.Where, (Func<PipeSettings, PipeSettings>)each.Section.Change)),
                ])
            .Select(stretch => new PipeStretch(stretch.Where.FromM, stretch.Where.ToM, stretch.Value)),
    ];

    /// <summary>
    /// The study's sections that lie on a route, in order. A section that lies on no route is refused, since it may add risk.
    /// </summary>
    public static IEnumerable<(Interval Where, SectionSettings Section)> SectionsOf(Study study, Route route)
    {
        foreach (var (index, section) in route.IsExisting ? [] : study.Settings.Sections.Index())
        {
            var (name, from, to) = (Invariant($"Section {index + 1}"), section.FromM ?? 0, section.ToM ?? double.PositiveInfinity);
            if (section.Route is null && (section.FromM ?? section.ToM) is not null && study.Routes.Count > 1)
            {
                throw new InputException($"{name} gives a chainage but no route. Add route = one of {Names(study)}.");
            }

            if (section.Route is not null && section.Route != route.Name)
            {
                if (study.Routes.All(other => other.Name != section.Route))
                {
                    throw new InputException(
                        $"{name} is on the route \"{section.Route}\", which the study does not have. Its routes are {Names(study)}.");
                }

                continue;
            }

            if (from >= to)
            {
                throw new InputException(
                    $"{name} runs from {Figures.Metres(from)} to {Figures.Metres(to)}. Make to_m greater than from_m.");
            }

            if (from >= route.Line.LengthM)
            {
                throw new InputException(
                    $"{name} starts at {Figures.Metres(from)}, but \"{route.Name}\" is only {Figures.Metres(route.Line.LengthM)} long. "
                        + "Correct from_m.");
            }

            try
            {
                if (section.WallMm is not null || section.Grade is not null)
                {
                    PipeCheck.Check(section.Change(route.Pipe));
                }
            }
            catch (InputException error)
            {
                throw new InputException($"{name}: {error.Message}", error);
            }

            yield return (new Interval(from, Math.Min(to, route.Line.LengthM)), section);
        }
    }

    private static string Names(Study study) => Figures.Few([.. study.Routes.Select(route => $"\"{route.Name}\"")], 10);
}
