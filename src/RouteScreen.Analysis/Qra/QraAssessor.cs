using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>FN curves and the cheapest mitigation, for the stretches that screening flags or for a given range.</summary>
public static class QraAssessor
{
    /// <exception cref="InputException">The study lacks routes, people or pipe data, or its <c>qra</c> table is at fault.</exception>
    public static QraResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static QraResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var criterion = study.Settings.Qra.ChosenCriterion();
        var routes = Chosen(study);
        var ranged = (study.Settings.Qra.FromM ?? study.Settings.Qra.ToM) is not null;
        var ranges = ranged ? routes.ToDictionary(route => route, route => Range(study.Settings.Qra, route, routes)) : null;
        var screened = Screener.Screen(study, routes, progress, cancel);
        return Assess(study, screened, new QraScope(criterion, ranges), progress, cancel)
            .WithBases(study, (onBasis, other) => other with { Routes = Screener.Verdicts(Screener.Screen(onBasis, routes, null, cancel)) })
            .WithMap(study);
    }

    /// <summary>For routes that have been screened. The result has no map, and nothing on the other bases.</summary>
    internal static QraResult Assess(
        PreparedStudy study,
        IReadOnlyList<ScreenedRoute> screened,
        QraScope scope,
        IProgress<JobProgress>? progress,
        CancellationToken cancel)
    {
        var (criterion, ranges) = scope;
        var judge = new Judge(criterion);
        var routes = screened.Select(found => found.Route).ToList();
        var ranged = ranges is not null;
        var assessors = screened.Select(found =>
        {
            var pipe = new AssessedRoute(study, found, criterion.CaseM);
            var stretches = ranges is null
                ? found.Screening.FullQra.Select(each => new Interval(each.FromM, each.ToM))
                : [ranges[pipe.Route]];
            return stretches.Select(stretch => new StretchAssessor(study, pipe, stretch, judge)).ToList();
        }).ToList();

        var totalM = assessors.Sum(route => route.Sum(assessor => assessor.Span.LengthM));
        var doneM = 0.0;
        var uncertainties = new Uncertainties(study);
        List<Notice> beyond = [];
        List<string> assumedKeys = [];
        StretchQra Assess(StretchAssessor assessor)
        {
            void Report(double share)
            {
                cancel.ThrowIfCancellationRequested();
                progress?.Report(new JobProgress("Assessing stretches", (doneM + share * assessor.Span.LengthM) / totalM));
            }

            Report(0);
            var outcome = study.Risk.Computed ? assessor.WithCurve(uncertainties, scope, Report, cancel) : assessor.WithBound();
            if (ranged && assessor.Beyond(outcome.Figures, cancel) is { } notice)
            {
                beyond.Add(notice);
            }

            assumedKeys.AddRange(outcome.AssumedKeys);
            doneM += assessor.Span.LengthM;
            return outcome.Figures;
        }

        RouteQra[] assessed =
            [.. routes.Zip(assessors, (route, stretches) => new RouteQra { Name = route.Name, Stretches = stretches.ConvertAll(Assess) })];
        var notes = ScreeningNotes.Of(study, screened);
        return new QraResult
        {
            Criterion = new CriterionSummary
            {
                Name = criterion.Name,
                Title = criterion.Title,
                Counts = criterion.Counts == HarmLevel.Death ? "deaths" : "casualties",
                CaseM = criterion.CaseM,
                Points = [.. criterion.Points.Select(point => new FnPoint { N = point.N, F = point.F })],
            },
            Routes = assessed,
            Notices = [.. beyond, .. notes.Notices, .. CriterionNotes.Of(study, criterion), .. Notices(study, routes, criterion, ranged)],
            Unconfirmed =
            [
                .. criterion.Unconfirmed is { } note ? [$"qra.criterion {criterion.Name}: {note}"] : Array.Empty<string>(),
                .. notes.Unconfirmed,
                .. ScreeningNotes.AssumedTraffic(study, assumedKeys),
            ],
        }.Stamp(study, JobKind.Qra, ["qra", .. notes.Tables]);
    }

    /// <summary>A ratio to the criterion, as it reads in a sentence.</summary>
    internal static string Times(double ratio) => ratio switch
    {
        >= 100 => Figures.Whole(ratio),
        >= 0.01 or 0 => Invariant($"{ratio:G3}"),
        _ => Figures.Risk(ratio),
    };

    private static IReadOnlyList<Route> Chosen(PreparedStudy study)
    {
        var (routes, name) = (study.Study.RequireRoutes(), study.Settings.Qra.Route);

        // A part may bear its feature's name, and chainages can only mean that part.
        return name is null ? routes
            : HasChainages(study.Settings.Qra) && routes.FirstOrDefault(route => route.Name == name) is { } part ? [part]
            : routes.Where(route => route.Name == name || route.FeatureName == name).ToList() is { Count: > 0 } named ? named
            : throw new InputException(
                $"The study has no route named \"{name}\" (--route, qra.route). It has "
                    + $"{Figures.Few([.. routes.Select(route => $"\"{route.Name}\"")])}.");
    }

    /// <summary>--from 0 by itself means the whole of each route.</summary>
    private static bool HasChainages(QraSettings settings) => settings is not { FromM: null or 0, ToM: null };

    private static Interval Range(QraSettings settings, Route route, IReadOnlyList<Route> routes)
    {
        if (routes.Count > 1 && (HasChainages(settings) || routes.Any(other => other.FeatureName != route.FeatureName)))
        {
            throw new InputException(
                $"--from and --to need one route. Choose it with --route: {Figures.Few([.. routes.Select(each => $"\"{each.Name}\"")])}.");
        }

        // A length that is quoted to the metre may be a little more than the route's.
        var lengthM = route.Line.LengthM;
        var range = new Interval(settings.FromM ?? 0, Math.Min(settings.ToM ?? lengthM, lengthM));
        return range.LengthM > 0 && !(settings.ToM > lengthM * 1.005 + 1) ? range : throw new InputException(
            "--from and --to (qra.from_m, qra.to_m) are chainages in metres, in that order, "
                + $"between 0 and the {Figures.Metres(lengthM)} of \"{route.Name}\".");
    }

    private static IEnumerable<Notice> Notices(PreparedStudy study, IReadOnlyList<Route> routes, Criterion criterion, bool rangeGiven)
    {
        // Screening clears a window whose EV is under the threshold, and so whose curve is under threshold/N.
        var screening = study.Settings.Screening;
        var cleared = screening.Threshold * criterion.CaseM / screening.WindowM;
        if (!rangeGiven && criterion.Points.Select(point => point.N).Append(10_000).Any(n => criterion.Limit(n) * n < 0.999 * cleared))
        {
            yield return Notice.Decisive(
                NoticeCode.CriterionScope,
                $"The criterion ({criterion.Title}) can be stricter than screening's threshold, "
                + "so pipe that was not flagged may exceed it. "
                + "Assess a whole route with --from 0.");
        }

        if (routes.Where(route => study.Study.Network.Continued(route, criterion.CaseM).Line.LengthM < 0.995 * criterion.CaseM)
            .Select(route => $"\"{route.Name}\"")
            .ToList() is { Count: > 0 } shorter)
        {
            yield return Notice.Decisive(
                NoticeCode.ShortRoute,
                $"Shorter than the criterion's {study.Units.Distance.Text(criterion.CaseM)}, "
                + $"so pipe beyond its ends would add to the curve: {Figures.Few(shorter)}.");
        }
    }
}
