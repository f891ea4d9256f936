using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>Finds the stretches whose class differs between two results. Routes are matched by name, and places by chainage.</summary>
internal sealed class ClassComparison
{
    // Less than this is the rounding of coordinates, not a survey's finding.
    private const double NoiseM = 1;
    private const double MovedM = 25;

    public ClassComparison(IReadOnlyList<RouteClassification> earlier, IReadOnlyList<RouteClassification> routes)
    {
        var byName = earlier.DistinctBy(route => route.Name).ToDictionary(route => route.Name);
        if (!routes.Any(route => byName.ContainsKey(route.Name)))
        {
            throw new InputException(
                $"The earlier result has none of this study's routes: it has {Names(earlier)}. Routes are compared by name.");
        }

        List<RouteClassification> moved = [], resized = [], uncompared = [];
        foreach (var route in routes.Where(route => byName.ContainsKey(route.Name)))
        {
            var was = byName[route.Name];
            var straight = Math.Max(GapM(was.Start, route.Start), GapM(was.End, route.End));
            var crossed = Math.Max(GapM(was.Start, route.End), GapM(was.End, route.Start));
            if (Math.Min(straight, crossed) > MovedM || Math.Abs(was.LengthM - route.LengthM) > MovedM)
            {
                moved.Add(route);
            }

            if (DesignCodes.All.Any(code => Math.Abs(was.CorridorHalfWidthM.For(code) - route.CorridorHalfWidthM.For(code)) > NoiseM)
                || Math.Abs(was.Cfr195?.CouldAffectM - route.Cfr195?.CouldAffectM ?? 0) > NoiseM)
            {
                resized.Add(route);
            }

            var codes = was.Cfr195 is null || route.Cfr195 is null ? DesignCodes.All : [.. DesignCodes.All, DesignCode.Cfr195];
            Changes.AddRange(codes.SelectMany(code => Compare(was, route, code, reversed: crossed < straight)));
            if (was.Cfr195 is null && route.Cfr195 is not null)
            {
                uncompared.Add(route);
            }
        }

        Warn(routes.Where(route => !byName.ContainsKey(route.Name)), "Not in the earlier result, so not compared");
        Warn(earlier.ExceptBy(routes.Select(route => route.Name), route => route.Name), "Only in the earlier result");
        Warn(uncompared, "The earlier result has nothing under 49 CFR 195, so what could affect an HCA is not compared");
        Warn(moved, "Moved or changed in length since the earlier result, so equal chainages may be different places");
        Warn(resized, "The corridor's width differs from the earlier result's, which may itself change a class");
    }

    public List<ClassChange> Changes { get; } = [];

    public List<Notice> Notices { get; } = [];

    public static ClassificationResult? EarlierIn(PreparedStudy study) => study.Data.Earlier switch
    {
        null => null,
        ClassificationResult earlier => earlier.Routes.All(IsWhole) ? earlier : throw new InputException(
            $"{study.Settings.Classification.Compare} lacks the classes of some route. Give --compare an unedited result.json."),
        var other => throw new InputException(
            $"{study.Settings.Classification.Compare} is a result of {other.Command}. "
                + "Give --compare the result.json of an earlier classify."),
    };

    private static bool IsWhole(RouteClassification? route) => route is { LengthM: > 0 } && DesignCodes.All.All(code =>
        route.Classes.For(code) is { Count: > 0 } stretches && stretches.All(stretch => stretch is not null));

    private static string Names(IEnumerable<RouteClassification> routes) =>
        Figures.Few([.. routes.Select(route => $"\"{route.Name}\"")], 3);

    private static double GapM(IReadOnlyList<double> a, IReadOnlyList<double> b) =>
        a is [var x, var y] && b is [var otherX, var otherY] && Ellipsoid.Wgs84.MetresPerDegree(y) is var (east, north)
            ? double.Hypot((x - otherX) * east, (y - otherY) * north)
            : 0;

    /// <summary>
    /// Under 49 CFR 195, which has no classes, pipe either could affect a high consequence area or not. Later ones overlie.
    /// </summary>
    private static List<Classed> ClassesOf(RouteClassification route, DesignCode code)
    {
        if (route.Cfr195 is not { } liquid || code != DesignCode.Cfr195)
        {
            return [.. route.Classes.For(code).Select(stretch => new Classed(stretch.FromM, stretch.ToM, stretch.Class, stretch.Meets))];
        }

        return
        [
            .. liquid.Stretches.Select(stretch => new Classed(stretch.FromM, stretch.ToM, ClassChange.CouldNotAffect, stretch.Meets)),
            .. liquid.CouldAffectUnknown.Select(stretch => new Classed(stretch.FromM, stretch.ToM, ClassStretch.Unknown, true)),
            .. liquid.CouldAffect.Select(segment => new Classed(segment.FromM, segment.ToM, ClassChange.CouldAffect, true)),
        ];
    }

    private static IEnumerable<ClassChange> Compare(RouteClassification was, RouteClassification route, DesignCode code, bool reversed)
    {
        // Another measuring frame stretches every chainage alike.
        var scale = Math.Abs(route.LengthM / was.LengthM - 1) <= 2 * MeasuringFrame.DefaultMaxScaleError ? route.LengthM / was.LengthM : 1;
        Interval Then(Classed s) =>
            reversed ? new((was.LengthM - s.ToM) * scale, (was.LengthM - s.FromM) * scale) : new(s.FromM * scale, s.ToM * scale);

        var now = ClassesOf(route, code);
        return Overlay.Apply(route.LengthM, new Pair(ClassStretch.Unknown, ClassStretch.Unknown),
        [
            .. ClassesOf(was, code).Select(s => (Then(s), (Func<Pair, Pair>)(pair => pair with { Was = s.Class }))),
            .. now.Select(s => (new Interval(s.FromM, s.ToM), (Func<Pair, Pair>)(pair => pair with { Now = s.Class }))),
        ]).Where(each => each.Value.Was != each.Value.Now && each.Where.LengthM >= NoiseM).Select(each =>
        {
            var (where, (before, after)) = each;
            var verdicts = now.Where(s => s.FromM < where.ToM - 0.01 && s.ToM > where.FromM + 0.01).Select(s => s.Meets).ToList();
            return new ClassChange
            {
                Route = route.Name,
                Code = code,
                FromM = where.FromM,
                ToM = where.ToM,
                Was = before,
                Now = after,
                Rose = before == ClassStretch.Unknown || after == ClassStretch.Unknown ? null
                    : after == ClassChange.CouldAffect || DesignCodes.RankOf(after) > DesignCodes.RankOf(before),
                Meets = verdicts.Contains(false) ? false : verdicts.Contains(null) ? null : true,
            };
        });
    }

    private void Warn(IEnumerable<RouteClassification> routes, string what)
    {
        if (Names(routes) is { Length: > 0 } names)
        {
            Notices.Add(Notice.Decisive(NoticeCode.Comparison, $"{what}: {names}."));
        }
    }

    private sealed record Classed(double FromM, double ToM, string Class, bool? Meets);

    private readonly record struct Pair(string Was, string Now);
}
