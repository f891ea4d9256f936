using System.Text.Json;

namespace RouteScreen.Analysis.Screening;

/// <summary>What has changed since an earlier result: the first route, each route's figures and findings, and then the inputs.</summary>
internal sealed class Comparison(DisplayUnits units)
{
    // Smaller changes are within what moving the route elsewhere does to the sums.
    private const double NotableShare = 0.05;
    private const double NotableM = 25;

    // A finding of one kind and name is the same one within this, beyond what the route has grown or shrunk by.
    private const double SameFindingM = 750;

    // They say what to compare with, or how the report is headed.
    private static readonly string[] IgnoredKeys = ["compare", "document"];

    /// <summary>Refuses a result of another job before any work is done.</summary>
    public static void Check(StudyData data)
    {
        if (data.Compared is { } earlier and not IScreenedResult)
        {
            throw new InputException($"{data.Settings.Compare} is a result of {earlier.Command}. "
                + "Give --compare the result.json of an earlier screen, find or assess.");
        }
    }

    /// <summary>Null if the study names no earlier result.</summary>
    public static List<Change>? Of<T>(Study study, T now, IEnumerable<Change>? more = null)
        where T : JobResult, IScreenedResult
    {
        if (study.Data.Compared is not ({ } earlier and IScreenedResult was))
        {
            return null;
        }

        var comparison = new Comparison(study.Units);
        Change[] first = was.First == now.First ? [] : [new() { What = "First route", Was = was.First, Now = now.First }];
        return [.. first, .. more ?? [], .. comparison.Routes(was.ScreenedRoutes, now.ScreenedRoutes), .. Inputs(earlier, now)];
    }

    /// <summary>A figure for which more is worse, if it has changed by a notable share.</summary>
    public static IEnumerable<Change> Figure(string route, string what, double? was, double? now, Func<double, string> words) =>
        was is { } before && now is { } after && Math.Abs(after - before) > NotableShare * before
            ? [new Change { Route = route, What = what, Was = words(before), Now = words(after), Worse = after > before }]
            : [];

    private static IEnumerable<Change> Inputs(JobResult was, JobResult now)
    {
        static Dictionary<string, string> Files(JobResult result) => result.Inputs.Where(input => input.Role != "compare")
            .GroupBy(input => input.Role).ToDictionary(role => role.Key, role => string.Join(", ", role.Select(Stamp)));
        static string Stamp(InputFile input) => $"{Path.GetFileName(input.File)} ({input.Sha256[..Math.Min(8, input.Sha256.Length)]})";

        var before = Files(was);
        var after = Files(now);
        var files =
            from role in before.Keys.Union(after.Keys)
            where before.GetValueOrDefault(role) != after.GetValueOrDefault(role)
            select new Change { What = $"File: {role}", Was = before.GetValueOrDefault(role), Now = after.GetValueOrDefault(role) };

        // Only tables that both jobs used can be compared, and a key that an earlier release lacked is no change of the user's.
        var earlier = Leaves(was.Settings, "").ToDictionary();
        var later = Leaves(now.Settings, "").ToDictionary();
        bool IsShared(string key) => was.Version == now.Version && key.Split('.') is [var table, _, ..]
            && was.Settings.TryGetProperty(table, out _) && now.Settings.TryGetProperty(table, out _);
        var keys =
            from key in earlier.Keys.Union(later.Keys)
            where !IgnoredKeys.Any(ignored => SettingKey.IsUnder(key, ignored))
            where earlier.GetValueOrDefault(key) != later.GetValueOrDefault(key)
            where (earlier.ContainsKey(key) && later.ContainsKey(key)) || (IsShared(key) && now.Command == was.Command)
            select new Change { What = $"Setting: {key}", Was = earlier.GetValueOrDefault(key), Now = later.GetValueOrDefault(key) };
        return files.Concat(keys);
    }

    private static IEnumerable<(string Key, string Value)> Leaves(JsonElement value, string key) => value.ValueKind switch
    {
        JsonValueKind.Object =>
            value.EnumerateObject().SelectMany(each => Leaves(each.Value, key.Length == 0 ? each.Name : $"{key}.{each.Name}")),
        JsonValueKind.Undefined => [],
        JsonValueKind.Array => [(key, string.Concat(value.GetRawText().Where(letter => !char.IsWhiteSpace(letter))))],
        _ => [(key, value.ToString())],
    };

    private static string State(FlagCause cause)
    {
        var state = cause.Acceptance switch
        {
            null => SettingKey.SnakeCase(cause.Action.ToString()).Replace('_', ' '),
            { Holds: true } => "accepted",
            _ => "acceptance lapsed",
        };
        return cause.Ev > 0 ? $"{state}, EV {Figures.Risk(cause.Ev)}" : state;
    }

    private static string Verdict(RouteScreening route) => route.Verdict == RouteVerdict.FullQra ? "does not pass" : "passes";

    private static Change Finding(string route, FlagCause? was, FlagCause? now, bool? worse)
    {
        var cause = now ?? was ?? throw new ArgumentNullException(nameof(now));
        return new Change
        {
            Route = route,
            ChainageM = (cause.FromM + cause.ToM) / 2,
            What = cause.Name,
            Was = was is null ? null : State(was),
            Now = now is null ? null : State(now),
            Worse = worse,
        };
    }

    private static IEnumerable<Change> Findings(RouteScreening was, RouteScreening now)
    {
        // A result that was saved without causes cannot say which findings are new.
        if (was.FullQra.Any(stretch => stretch.Causes.Count == 0))
        {
            yield break;
        }

        var withinM = Math.Abs(now.LengthM - was.LengthM) + SameFindingM;
        var left = was.FullQra.SelectMany(stretch => stretch.Causes).ToList();
        foreach (var cause in now.FullQra.SelectMany(stretch => stretch.Causes))
        {
            double ApartM(FlagCause other) => Math.Abs(other.FromM + other.ToM - cause.FromM - cause.ToM) / 2;
            var same = left.Where(other => other.Kind == cause.Kind && Acceptances.Lasting(other.Name) == Acceptances.Lasting(cause.Name))
                .Where(other => ApartM(other) <= withinM + (cause.ToM - cause.FromM) / 2).MinBy(ApartM);
            if (same is null)
            {
                yield return Finding(now.Name, null, cause, worse: true);
                continue;
            }

            left.Remove(same);
            if (same.Acceptance?.Holds != cause.Acceptance?.Holds)
            {
                yield return Finding(now.Name, same, cause, worse: cause.IsAccepted ? false : same.IsAccepted ? true : null);
            }
            else if (Math.Abs(cause.Ev - same.Ev) > NotableShare * same.Ev)
            {
                yield return Finding(now.Name, same, cause, worse: cause.Ev > same.Ev);
            }
        }

        foreach (var gone in left)
        {
            yield return Finding(now.Name, gone, null, worse: false);
        }
    }

    private IEnumerable<Change> Routes(IReadOnlyList<RouteScreening> was, IReadOnlyList<RouteScreening> now)
    {
        var earlier = was.DistinctBy(route => route.Name).ToDictionary(route => route.Name);
        var gone = was.ExceptBy(now.Select(route => route.Name), route => route.Name)
            .Select(route => new Change { Route = route.Name, What = "Route", Was = Verdict(route) });
        var kept = now.OrderBy(route => route.Rank).SelectMany(route => earlier.TryGetValue(route.Name, out var before)
            ? Route(before, route)
            : [new Change { Route = route.Name, What = "Route", Now = Verdict(route) }]);
        return kept.Concat(gone);
    }

    private IEnumerable<Change> Route(RouteScreening was, RouteScreening now)
    {
        var name = now.Name;
        List<Change> changes = [];
        if (Verdict(was) != Verdict(now))
        {
            changes.Add(
                new() { Route = name, What = "Screening", Was = Verdict(was), Now = Verdict(now), Worse = now.Verdict > was.Verdict });
        }

        if (Math.Abs(now.LengthM - was.LengthM) > NotableM)
        {
            changes.Add(
                new() { Route = name, What = "Length", Was = units.Length.Text(was.LengthM), Now = units.Length.Text(now.LengthM) });
        }

        return
        [
            .. changes,
            .. Figure(name, "Conflicts", was.Conflicts, now.Conflicts, Figures.Whole),
            .. Figure(name, "Flagged length", was.QraLengthM, now.QraLengthM, units.Length.Text),
            .. Figure(name, "Total EV, all", was.TotalEvCombined, now.TotalEvCombined, Figures.Risk),
            .. Figure(name, "Worst km EV, all", was.WorstKmCombined.Ev, now.WorstKmCombined.Ev, Figures.Risk),
            .. Findings(was, now).OrderByDescending(change => change.Worse == true),
        ];
    }
}
