using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>The tables of 49 CFR 195.</summary>
/// <param name="result">The classification.</param>
/// <param name="units">Those of the files' columns.</param>
internal sealed class LiquidTables(ClassificationResult result, DisplayUnits units)
{
    public const string Affects = "could affect";
    public const string NotKnown = "not known";

    // A study with no more rows than this shows them in the terminal too.
    private const int MostInSummary = 12;

    private readonly RouteItem<LiquidDesign>[] _designs =
        [.. from route in result.Routes where route.Cfr195 is not null select new RouteItem<LiquidDesign>(route, route.Cfr195!)];

    public bool HasAny => _designs.Length > 0;

    public bool Leads => result.Leading().Contains(DesignCode.Cfr195);

    public IEnumerable<ShownTable> All()
    {
        if (!HasAny)
        {
            yield break;
        }

        var hasSetbacks = result.HasAny("setbacks");
        yield return Routes(hasSetbacks).Shown(Leads ? TableUse.Summary : TableUse.FileOnly, each => each.Route.Verdict(hasSetbacks).Tone);
        if (Leads)
        {
            yield return Shortfalls();
        }

        yield return Segments().Shown(UseFor(_designs.Sum(each => each.Item.CouldAffect.Count + each.Item.CouldAffectUnknown.Count)));
        yield return Valves().Shown(TableUse.FileOnly);
        yield return ValvesInBrief().Shown(UseFor(_designs.Sum(each => each.Item.ProposedValves.Count))) with { Exported = false };
        yield return Stretches().Shown(Leads ? TableUse.Detail : TableUse.FileOnly, each => ClassWords.ToneOf(each.Item.Meets));
    }

    public TableOf<RouteItem<LiquidStretch>> Stretches() =>
        result.ByRoute("design_cfr195", "49 CFR 195 wall and cover", route => route.Cfr195?.Stretches ?? [])
            .Column("from", "From", units.Distance, each => each.Item.FromM)
            .Column("to", "To", units.Distance, each => each.Item.ToM)
            .Column("design_factor", "Design factor", each => each.Item.DesignFactor, "0.00")
            .Column("min_wall", "Least wall", units.Wall, each => each.Item.MinWallMm)
            .Column("min_cover", "Least cover", units.Cover, each => each.Item.MinCoverM)
            .Column("cover_for", "Cover set by", each => each.Item.CoverFor)
            .Column("grade", "Grade", each => each.Item.Grade)
            .Column("wall", "Wall", units.Wall, each => each.Item.WallMm)
            .Column("cover", "Cover", units.Cover, each => each.Item.CoverM)
            .Column("verdict", "Wall and cover", each => ClassWords.Verdict(each.Item.Meets, each.Item.Shortfalls));

    public TableOf<RouteItem<(string Kind, NotedStretch Where)>> Segments()
    {
        static IEnumerable<(string Kind, NotedStretch Where)> Of(LiquidDesign design) =>
            design.CouldAffect.Select(where => (Affects, where)).Concat(design.CouldAffectUnknown.Select(where => (NotKnown, where)));
        return result.ByRoute("could_affect", "Segments that could affect an HCA", route => route.Cfr195 is { } design ? Of(design) : [])
            .Column("kind", "Kind", each => each.Item.Kind)
            .Column("from", "From", units.Distance, each => each.Item.Where.FromM)
            .Column("to", "To", units.Distance, each => each.Item.Where.ToM)
            .Column("reasons", "Areas", each => string.Join("; ", each.Item.Where.Reasons));
    }

    public TableOf<RouteItem<ProposedValve>> Valves() =>
        result.ByRoute("valves", "Proposed valves", route => route.Cfr195?.ProposedValves ?? [])
        .Column("chainage", "Chainage", units.Distance, each => each.Item.ChainageM)
        .Column("reason", "Why here", each => each.Item.Reason)
        .Column("x", "X", each => each.Item.X, "0")
        .Column("y", "Y", each => each.Item.Y, "0");

    private TableUse UseFor(int rows) => (Leads, rows) switch
    {
        (false, _) => TableUse.FileOnly,
        (_, <= MostInSummary) => TableUse.Summary,
        _ => TableUse.Detail,
    };

    private TableOf<RouteItem<ProposedValve>> ValvesInBrief() =>
        result.ByRoute("valves_summary", "Proposed valves", route => route.Cfr195?.ProposedValves ?? [])
            .Column("chainage", result.Units().ChainageWord, result.Units().Length, each => each.Item.ChainageM)
            .Column("reason", "Why here", each => each.Item.Reason);

    private TableOf<RouteItem<LiquidDesign>> Routes(bool hasSetbacks) => _designs.Tabulate("routes_cfr195", "49 CFR 195")
        .Column("route", "Route", each => each.Route.Name)
        .Column("verdict", "Stated pipe", each => each.Route.Verdict(hasSetbacks).Words)
        .Column("length", "Length", units.Length, each => each.Route.LengthM)
        .Column("min_wall", "Least wall", units.Wall, each => each.Item.Stretches.Max(stretch => (double?)stretch.MinWallMm))
        .Column("could_affect", "Could affect", units.Length, each =>
            each.Route.NoData && each.Item.CouldAffect.Count == 0 ? null : each.Item.CouldAffect.LengthM())
        .Column("unknown", "Not known", units.Length, each => each.Item.CouldAffectUnknown.LengthM())
        .Column("valves", "Valves proposed", each => each.Item.ProposedValves.Count, "N0");

    private ShownTable Shortfalls()
    {
        var shown = result.Units();
        IEnumerable<(double FromM, double ToM, string Why)> Of(LiquidDesign design) =>
            design.ShortRuns().Select(run => (run[0].FromM, run[^1].ToM, Why: run.Worst().Shortfall(shown)))
                .Concat(design.ValveShortfalls.Select(where => (where.FromM, where.ToM, Why: where.Sentence())))
                .OrderBy(each => each.FromM);
        return result.ByRoute("shortfalls_summary", "Where it falls short", route => route.Cfr195 is { } design ? Of(design) : [])
            .Column("from", "From", shown.Length, each => each.Item.FromM)
            .Column("to", "To", shown.Length, each => each.Item.ToM)
            .Column("why", "Why", each => each.Item.Why)
            .Shown(TableUse.Summary) with
        { Exported = false };
    }
}
