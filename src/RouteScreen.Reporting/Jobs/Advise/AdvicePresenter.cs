using RouteScreen.Analysis;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Reporting;

internal static class AdvicePresenter
{
    /// <summary>With more developments than this, the reasoning is left to the report and the files.</summary>
    private const int MostExplained = 3;

    public static Presentation Present(AdviceResult result)
    {
        var all = result.Developments;
        var units = result.Units();
        var (against, qra) = (all.Count(IsAgainst), all.Count(each => each.Societal == Verdict.FullQra));
        var headline = all is [var only]
            ? $"{only.Name}: {Words(only.Advice).ToLowerInvariant()}. "
                + (qra > 0 ? "Its societal risk needs a full QRA." : "It clears the societal screening.")
            : $"Advise against {against} of {all.Count} developments. "
                + $"The societal screening sends {(qra == 0 ? "none" : qra)} to a full QRA.";
        var trials = all.SelectMany(development => development.Mitigation.Select(trial => (development.Name, Trial: trial))).ToList();
        return new Presentation(headline, all.Max(ToneOf))
        {
            Notes = all.Count > MostExplained ? [] : [.. all.SelectMany(each => Reasoning(each, all.Count > 1 ? $"{each.Name}: " : ""))],
            Caveats = result.Caveats,
            Tables =
            [
                Verdicts(all).Shown(TableUse.Summary, ToneOf) with { ToneColumn = "advice", Exported = false },
                Developments(all).Shown(TableUse.FileOnly, ToneOf) with { ToneColumn = "advice" },
                .. trials.Count == 0 ? [] : Trials(trials, all.Count > MostExplained ? TableUse.Detail : TableUse.Summary, units),
                .. Zones(result.Zones),
                Uses(all, "uses_summary", "Advice on each use, with its share inside each zone's boundary", Words)
                    .Shown(TableUse.Detail) with { Exported = false },
                Uses(all, "uses", "Share of each use inside each zone's boundary", advice => advice).Shown(TableUse.FileOnly),
                all.Tabulate("reasons", "Reasoning")
                    .Column("name", "Development", each => each.Name)
                    .Column("advice", "Advice", each => string.Join(' ', each.Reasons))
                    .Column("societal", "Societal screening", each => string.Join(' ', each.SocietalReasons))
                    .Shown(all.Count > MostExplained ? TableUse.Detail : TableUse.FileOnly),
            ],
            Layers = Later.List<MapLayer>(() =>
                [.. ZoneLayers.Of(result.Drawn()), Map(all), BaseLayers.Routes(result.Drawn().DrawnRoutes)]),
            Findings = Later.List(() => all.Select(development => Finding(result.Drawn(), development, units))),
            Files =
            [
                .. trials.Where(each => each.Trial.LengthM is not null).GroupBy(each => each.Trial.Measure).Select(measure => new TextFile(
                    SectionsFile(measure.Key),
                    () => string.Join('\n', measure.Select(each => each.Trial.SectionsToml)))),
            ],
        };
    }

    /// <summary>A saved result may name any measure, and the name must not lead out of the folder.</summary>
    private static string SectionsFile(string measure) =>
        $"sections_{string.Concat(measure.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))}.toml";

    private static bool IsAgainst(DevelopmentAdvice development) => development.Advice == Advice.AdviseAgainst;

    private static Tone ToneOf(DevelopmentAdvice development) =>
        IsAgainst(development) ? Tone.Bad : development.Societal == Verdict.FullQra ? Tone.Caution : Tone.Good;

    private static string Words(Advice advice) => advice == Advice.AdviseAgainst ? "Advise against" : "Do not advise against";

    private static string[] Reasoning(DevelopmentAdvice development, string lead) =>
        [lead + string.Join(' ', development.Reasons), $"Societal screening. {string.Join(' ', development.SocietalReasons)}"];

    private static string Outcome(MitigationTrial trial, DisplayUnits units) => trial.LengthM is { } length
        ? $"Lifts the advice over {units.Distance.Text(length)}: {Where(trial, units)}"
        : "Still advise against";

    private static string Where(MitigationTrial trial, DisplayUnits units) =>
        string.Join("; ", trial.Stretches.Select(stretch => $"{stretch.Route} {units.Span(stretch.FromM, stretch.ToM)}"));

    private static string WhereInMetres(MitigationTrial trial) =>
        string.Join(
            "; ", trial.Stretches.Select(stretch => $"{stretch.Route} {Figures.Whole(stretch.FromM)} to {Figures.Metres(stretch.ToM)}"));

    /// <summary>The verdicts come first, so that a narrow panel shows them.</summary>
    private static TableOf<DevelopmentAdvice> Verdicts(IEnumerable<DevelopmentAdvice> all) =>
        all.Tabulate("developments_summary", "Advice on each development")
            .Column("name", "Name", each => each.Name)
            .Column("advice", "Advice", each => Words(each.Advice))
            .Column("societal", "Societal", each => each.Societal == Verdict.FullQra ? "Full QRA" : "Cleared")
            .Column("zone", "Zone", each => each.Zone)
            .Column("sensitivity", "Level", each => each.Sensitivity)
            .Column("ev", "EV", each => each.Ev, Cells.Risk)
            .Column("people", "People", each => each.People, "N0")
            .Column("distance_m", "Distance (m)", each => each.DistanceM, "N0");

    private static TableOf<DevelopmentAdvice> Developments(IEnumerable<DevelopmentAdvice> all) =>
        all.Tabulate("developments", "Developments")
            .Column("name", "Development", each => each.Name)
            .Column("distance_m", "Distance (m)", each => each.DistanceM, "N0")
            .Column("zone", "Zone", each => each.Zone)
            .Column("sensitivity", "Level", each => each.Sensitivity)
            .Column("advice", "Advice", each => each.Advice)
            .Column("people", "People", each => each.People, "N0")
            .Column("ev", "EV", each => each.Ev, Cells.Risk)
            .Column("societal", "Societal", each => each.Societal);

    /// <summary>One table to read, in words and the study's units, and one to export.</summary>
    private static ShownTable[] Trials(List<(string Name, MitigationTrial Trial)> trials, TableUse use, DisplayUnits units)
    {
        ShownTable Table(string name, string title, Func<Advice, object> advice, Func<MitigationTrial, string> where) =>
            trials.Tabulate(name, title)
                .Column("name", "Development", each => each.Name)
                .Column("measure", "Measure", each => each.Trial.Description)
                .Column("middle_m", "Middle (m)", each => each.Trial.ZonesM.Middle, "N0")
                .Column("outer_m", "Outer (m)", each => each.Trial.ZonesM.Outer, "N0")
                .Column("verdict", "Advice then", each => advice(each.Trial.Advice))
                .Column("length_m", "Length (m)", each => each.Trial.LengthM, "N0")
                .Column("where", units.ChainageWord, each => where(each.Trial))
                .Shown(TableUse.FileOnly, each => each.Trial.LengthM is null ? Tone.Bad : Tone.Good);
        return
        [
            Table("mitigation_summary", "Mitigation that was tried", Words, trial => Where(trial, units)) with
            {
                Use = use,
                Exported = false,
            },
            Table("mitigation", "Mitigation", advice => advice, WhereInMetres),
        ];
    }

    private static ShownTable[] Zones(IReadOnlyList<ZonedStretch> zones)
    {
        TableOf<ZonedStretch> Table(string name, string title, string unit, double metres, string format) => zones.Tabulate(name, title)
            .Column("route", "Route", each => each.Route)
            .Column($"from_{unit}", $"From ({unit})", each => each.FromM / metres, format)
            .Column($"to_{unit}", $"To ({unit})", each => each.ToM / metres, format)
            .Column("inner_m", "Inner (m)", each => each.ZonesM.Inner, "N0")
            .Column("middle_m", "Middle (m)", each => each.ZonesM.Middle, "N0")
            .Column("outer_m", "Outer (m)", each => each.ZonesM.Outer, "N0");
        var use = zones.Count <= 6 ? TableUse.Summary : TableUse.Detail;
        return
        [
            Table("zones_summary", "Zones by chainage", "km", 1000, "N2").Shown(use) with { Exported = false },
            Table("zone_distances", "Zones", "m", 1, "N0").Shown(TableUse.FileOnly),
        ];
    }

    private static TableOf<(string Name, UseAdvice Use)> Uses(
        IEnumerable<DevelopmentAdvice> all, string name, string title, Func<Advice, object> advice) => all
        .SelectMany(development => development.Uses.Select(use => (development.Name, Use: use)))
        .Tabulate(name, title)
        .Column("name", "Development", each => each.Name)
        .Column("use", "Use", each => each.Use.Use)
        .Column("inner_share", "Inner share", each => each.Use.InnerShare, "0.#%")
        .Column("middle_share", "Middle share", each => each.Use.MiddleShare, "0.#%")
        .Column("outer_share", "Outer share", each => each.Use.OuterShare, "0.#%")
        .Column("zone", "Judged in", each => each.Use.Zone)
        .Column("sensitivity", "Level", each => each.Use.Sensitivity)
        .Column("advice", "Advice", each => advice(each.Use.Advice));

    private static MapLayer Map(IEnumerable<DevelopmentAdvice> all) => new(
        Developments(all).Layer(each => each.Outline),
        LayerStyle.Categories(
            "advice",
            (Advice.DoNotAdviseAgainst, new Symbol(Words(Advice.DoNotAdviseAgainst), Palette.Of(Tone.Good)) { Width = 2 }),
            (Advice.AdviseAgainst, new Symbol(Words(Advice.AdviseAgainst), Palette.Of(Tone.Bad)) { Width = 2 })) with
        { LabelColumn = "name" });

    private static ShownFinding Finding(MapData map, DevelopmentAdvice development, DisplayUnits units)
    {
        var verdict = ToneOf(development) == Tone.Caution ? "Not against; full QRA" : Words(development.Advice);
        var cure = development.Mitigation.Where(trial => trial.LengthM is not null).MinBy(trial => trial.LengthM);
        return new(
            "Development", development.Name, verdict, ToneOf(development), string.Join(' ', development.Reasons), () => development.Outline)
        {
            Route = development.Route,
            ChainageM = development.ChainageM,
            Facts =
            [
                ("From the pipe", units.Distance.Text(development.DistanceM)),
                .. development.IndividualRisk is { } risk
                    ? [("Highest risk of a dangerous dose", $"{Figures.Risk(risk)} a year")]
                    : ((string, string)[])[],
                ("Societal screening", string.Join(' ', development.SocietalReasons)),
                .. development.Mitigation.Select(trial => ($"With {trial.Description}", Outcome(trial, units))),
            ],
            CloseUp = cure is null ? [] : [Protected(map, cure)],
        };
    }

    private static MapLayer Protected(MapData map, MitigationTrial trial) => new(
        trial.Stretches.Tabulate("protected", "Mitigation").Column("route", "Route", stretch => stretch.Route)
            .Layer(stretch => map.LineOf(stretch.Route).ToLineString(stretch.FromM, stretch.ToM)),
        LayerStyle.Single(new Symbol($"Needs {trial.Description}", Palette.Sky) { Width = 5, Casing = Palette.Ink }));
}
