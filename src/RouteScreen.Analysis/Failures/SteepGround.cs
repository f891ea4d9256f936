using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>Where a route loses the new-build rate of ground movement, which holds only on stable ground.</summary>
internal sealed record SteepGround(IReadOnlyList<(Interval Where, Func<Locality, Locality> Change)> Changes, IReadOnlyList<Notice> Notices)
{
    // A ledge or valley floor narrower than this is not taken for stable ground.
    private const double LedgeM = 100;

    public static bool Matters(PipeSettings pipe, FailureSettings failure) =>
        FailureModel.Estimate(pipe, failure).Basis == FailureBasis.NewBuild && failure.SlopeClass == SlopeClass.None;

    public static SteepGround Along(Study study, Route route)
    {
        var failure = study.Settings.Failure;
        if (!Matters(route.Pipe, failure))
        {
            return new([], []);
        }

        var landslides = study.Data.Layer(LayerRole.Landslides);
        if (study.Data.Elevation is not { } ground)
        {
            var unseen = Notice.Decisive(
                NoticeCode.Landslide,
                "The new-build rate of ground movement holds only on stable ground, and nothing here shows the ground. "
                + "Give an elevation or landslides layer, or set failure.basis to historical.");
            return new([], landslides.Count == 0 ? [unseen] : []);
        }

        var line = route.Line;
        var steps = (int)Math.Ceiling(line.LengthM / Gradient.StepM);
        var slopes = line.PieceCentres(steps).Select((at, i) =>
            (Where: new Interval(line.LengthM * i / steps, line.LengthM * (i + 1) / steps),
                Deg: Gradient.At(ground, at.X, at.Y)?.SteepestDeg)).ToList();
        var stable = Interval.Merge(RouteSurroundings.Judged(study, line));
        List<Interval> Uncleared(Func<double?, bool> test) =>
        [
            .. Interval.Merge(slopes.Where(each => test(each.Deg)).Select(each => each.Where), LedgeM)
                .SelectMany(stretch => stretch.Without(stable)),
        ];

        var steep = Uncleared(deg => deg >= failure.NewBuild.SteepSlopeDeg);
        return new(
            [.. steep.Select(where => (where, (Func<Locality, Locality>)Steep))],
            [.. Tell(
                route, failure, study.Units, steep.Sum(each => each.LengthM), Uncleared(deg => deg is null).Sum(each => each.LengthM))]);
    }

    private static Locality Steep(Locality here) => here with { SteepAndUncleared = true };

    private static IEnumerable<Notice> Tell(Route route, FailureSettings failure, DisplayUnits units, double steepM, double unknownM)
    {
        if (steepM > 0)
        {
            yield return Notice.Note(
                NoticeCode.Landslide,
                Invariant($"{units.Length.Text(steepM)} of \"{route.Name}\" is on ground of ")
                + Invariant($"{failure.NewBuild.SteepSlopeDeg:0.#}° or more, ")
                + "and takes the historical rate of ground movement. A landslides polygon of class none clears it.");
        }

        if (unknownM > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.Landslide,
                $"The elevation grid does not cover {units.Length.Text(unknownM)} of \"{route.Name}\", "
                + "which is taken to be stable ground. Extend the grid, or set failure.basis to historical.");
        }
    }
}
