using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>A classification in words, and its stretches regrouped for showing.</summary>
internal static class ClassWords
{
    public static string Key(this DesignCode code) => SettingKey.SnakeCase(code.ToString());

    public static string Label(this DesignCode code, string className) =>
        className == ClassStretch.Unknown ? "Unknown" : $"{(code == DesignCode.IgemTd1 ? "Type" : "Class")} {className}";

    public static IEnumerable<ClassStretch> AllStretches(this RouteClassification route) => DesignCodes.All.SelectMany(route.Classes.For);

    public static bool FallsShort(this RouteClassification route, DesignCode code) =>
        route.Classes.For(code).Any(stretch => stretch.Meets == false);

    public static bool IsTooNear(this RouteClassification route) => route.Infringements.Count + route.PossibleInfringements.Count > 0;

    public static string Verdict(this ClassStretch stretch) => stretch.Meets switch
    {
        true => "Meets",
        false => "Fails: " + string.Join(", ", stretch.Shortfalls),
        null => "Not judged",
    };

    public static Tone ToneOf(bool? meets) => meets == true ? Tone.Good : meets == false ? Tone.Bad : Tone.Caution;

    /// <summary>The items in order, cut wherever two neighbours do not belong together.</summary>
    public static IEnumerable<List<T>> Runs<T>(this IEnumerable<T> items, Func<T, T, bool> together)
    {
        List<T> run = [];
        foreach (var item in items)
        {
            if (run.Count > 0 && !together(run[^1], item))
            {
                yield return run;
                run = [];
            }

            run.Add(item);
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }

    public static IEnumerable<List<ClassStretch>> ClassRuns(this RouteClassification route, DesignCode code) =>
        route.Classes.For(code).Runs((a, b) => a.Class == b.Class);

    public static string Why(this ClassStretch stretch, DisplayUnits units)
    {
        var figure = stretch.Dwellings is { } count
            ? $"{(stretch.Estimated ? "about " : "")}{Figures.Count(count, "dwelling")} in a mile"
            : $"{units.Density.Number(stretch.PeoplePerHa)} people {units.Density.Symbol}";
        return stretch.Basis switch
        {
            ClassBasis.NoData => "outside the population data",
            ClassBasis.Gathering => "20 or more people within 100 yards",
            ClassBasis.Storeys => "buildings of four or more storeys prevail",
            ClassBasis.TownCentre => "a town centre",
            ClassBasis.Trimmed => $"{figure}, but not beside this stretch",
            _ => figure,
        };
    }

    public static string Shortfall(this ClassStretch stretch, DisplayUnits units) =>
        string.Join(" ", stretch.Shortfalls.Select(fault => fault switch
    {
        "wall" => Invariant($"A design factor of {stretch.DesignFactor}{(stretch.CappedBy is { } cap ? $" ({cap})" : "")} needs a wall of ")
            + $"{units.Wall.Text(stretch.MinWallMm ?? 0)} in {stretch.Grade}; it has {units.Wall.Text(stretch.WallMm ?? 0)}.",
        "cover" => $"It needs {units.Cover.Text(stretch.MinCoverM ?? 0)} of cover; it has {units.Cover.Text(stretch.CoverM ?? 0)}.",
        _ => "The code gives no design for a high-pressure pipeline here.",
    }));
}
