using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>A classification in words, and its stretches regrouped for showing.</summary>
internal static class ClassWords
{
    public static string Key(this DesignCode code) => SettingKey.SnakeCase(code.ToString());

    public static string Label(this DesignCode code, string className) => className switch
    {
        ClassStretch.Unknown => "Unknown",
        ClassChange.CouldAffect => "Could affect an HCA",
        ClassChange.CouldNotAffect => "Could not affect an HCA",
        _ => $"{(code == DesignCode.IgemTd1 ? "Type" : "Class")} {className}",
    };

    public static string Verdict(bool? meets, IReadOnlyList<string> shortfalls) => meets switch
    {
        true => "Meets",
        false => "Fails: " + string.Join(", ", shortfalls),
        null => "Not judged",
    };

    public static string Titles(this IEnumerable<DesignCode> codes) => Figures.Listed(codes.Select(code => code.Title()));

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

    /// <summary>Each run of stretches that fall short in the same way.</summary>
    public static IEnumerable<List<LiquidStretch>> ShortRuns(this LiquidDesign design) =>
        design.Stretches.Runs((a, b) => a.Shortfalls.SequenceEqual(b.Shortfalls)).Where(run => run[0].Meets == false);

    public static LiquidStretch Worst(this List<LiquidStretch> run) =>
        run.MaxBy(stretch => (stretch.MinWallMm - stretch.WallMm, stretch.MinCoverM - stretch.CoverM))!;

    public static string Sentence(this NotedStretch valves)
    {
        const int MostTold = 2;
        var more = valves.Reasons.Count - MostTold;
        return string.Join(' ', valves.Reasons.Take(MostTold).Select(reason => $"It has {reason}."))
            + (more > 0 ? $" It falls short in {Figures.Count(more, "more way")}." : "");
    }

    public static string Why(this ClassStretch stretch, DisplayUnits units)
    {
        var figure = stretch.Dwellings is { } count
            ? $"{(stretch.Estimated ? "about " : "")}{Figures.Count(count, "building")} in a mile"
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
            "wall" => ThinWall(stretch.DesignFactor, stretch.CappedBy, stretch.MinWallMm, stretch.Grade, stretch.WallMm, units),
            "cover" => Shallow(stretch.MinCoverM, stretch.CoverFor, stretch.CoverM, units),
            _ => "The code gives no design for a high-pressure pipeline here.",
        }));

    public static string Shortfall(this LiquidStretch stretch, DisplayUnits units) =>
        string.Join(" ", stretch.Shortfalls.Select(fault => fault == "wall"
            ? ThinWall(stretch.DesignFactor, null, stretch.MinWallMm, stretch.Grade, stretch.WallMm, units)
            : Shallow(stretch.MinCoverM, stretch.CoverFor, stretch.CoverM, units)));

    private static string ThinWall(double? factor, string? cause, double? leastMm, string grade, double? statedMm, DisplayUnits units) =>
        Invariant($"A design factor of {factor}{Bracketed(cause)} in {grade} needs a wall of ")
        + $"{units.Wall.Text(leastMm ?? 0)}; it has {units.Wall.Text(statedMm ?? 0)}.";

    private static string Shallow(double? leastM, string? cause, double? statedM, DisplayUnits units) =>
        $"It needs {units.Cover.Text(leastM ?? 0)} of cover{Bracketed(cause)}; it has {units.Cover.Text(statedM ?? 0)}.";

    private static string Bracketed(string? cause) => cause is null ? "" : $" ({cause})";
}
