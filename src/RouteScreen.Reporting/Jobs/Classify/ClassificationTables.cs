using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>
/// The tables of the codes that have classes, and of the setbacks. Those of a code that does not lead are only in the files.
/// </summary>
/// <param name="result">The classification.</param>
/// <param name="units">Those of the files' columns.</param>
internal sealed class ClassificationTables(ClassificationResult result, DisplayUnits units)
{
    private const int MostBreachesInSummary = 10;

    private readonly IReadOnlyList<DesignCode> _leading = result.Leading();
    private readonly bool _hasSetbacks = result.HasAny("setbacks");

    public IEnumerable<ShownTable> All()
    {
        var classed = _leading.WithClasses().ToList();
        var isBritish = _leading.Any(DesignCodes.IsBritish);
        var isGas = _leading.Contains(DesignCode.Cfr192);
        if (classed.Count > 0)
        {
            yield return Summary(classed);
        }

        if (isBritish != isGas)
        {
            yield return Distances("routes_summary", isBritish, isGas) with { Exported = false };
        }

        yield return Distances("routes", british: true, gas: true) with { Use = isBritish && isGas ? TableUse.Summary : TableUse.FileOnly };
        if (_hasSetbacks)
        {
            var isShort = result.Routes.Sum(route => route.SetbackBreaches.Count) <= MostBreachesInSummary;
            yield return Breaches().Shown(TableUse.FileOnly);
            yield return BreachesInBrief()
                .Shown(isShort ? TableUse.Summary : TableUse.Detail, each => ToneOf(each.Item)) with
            { Exported = false };
        }

        if (result.Changes is not null)
        {
            yield return Changes().Shown(TableUse.Summary, change => change.Rose == false ? Tone.Neutral : ClassWords.ToneOf(change.Meets));
        }

        yield return Totals() with { Use = UseIf(classed.Count > 0) };
        yield return Pipes() with { Use = UseIf(isBritish) };
        foreach (var code in DesignCodes.All)
        {
            yield return Stretches(code).Shown(UseIf(_leading.Contains(code)), each => ClassWords.ToneOf(each.Item.Meets));
        }

        yield return ConsequenceAreas().Shown(UseIf(isGas));
        yield return Infringements().Shown(UseIf(isBritish));
        yield return ToReview().Shown(UseIf(isBritish));
    }

    public static Tone ToneOf(SetbackBreach breach) => breach.Possible ? Tone.Caution : Tone.Bad;

    public TableOf<RouteItem<SetbackBreach>> Breaches() =>
        result.ByRoute("setback_breaches", "Places inside a setback", route => route.SetbackBreaches)
        .Column("chainage", "Chainage", units.Distance, each => each.Item.ChainageM)
        .Column("name", "Name", each => each.Item.Name)
        .Column("kind", "Setback from", each => each.Item.Kind)
        .Column("distance", "Distance", units.Distance, each => each.Item.DistanceM)
        .Column("setback", "Setback", units.Distance, each => each.Item.SetbackM)
        .Column("from", "From", units.Distance, each => each.Item.FromM)
        .Column("to", "To", units.Distance, each => each.Item.ToM)
        .Column("possible", "Homes not mapped", each => each.Item.Possible)
        .Column("source", "Source", each => each.Item.Source)
        .Column("x", "X", each => each.Item.X, "0")
        .Column("y", "Y", each => each.Item.Y, "0");

    public TableOf<RouteItem<ClassStretch>> Stretches(DesignCode code)
    {
        var table = result.ByRoute($"classes_{code.Key()}", $"{code.Title()} by chainage", route => route.Classes.For(code))
            .Column("from", "From", units.Distance, each => each.Item.FromM)
            .Column("to", "To", units.Distance, each => each.Item.ToM)
            .Column("class", "Class", each => each.Item.Class)
            .Column("basis", "Basis", each => each.Item.Basis);
        _ = code is DesignCode.IgemTd1 or DesignCode.Pd8010
            ? table.Column("people", "Population density", units.Density, each => each.Item.PeoplePerHa)
            : table.Column("dwellings", "Buildings in a mile", each => each.Item.Dwellings, "0.#")
                .Column("estimated", "Estimated", each => each.Item.Estimated)
                .Column("capped_by", "Capped by", each => each.Item.CappedBy);
        return table.Column("dwellings_to_change", "More to change", each => each.Item.DwellingsToChange, "N0")
            .Column("design_factor", "Design factor", each => each.Item.DesignFactor, "0.00")
            .Column("min_wall", "Least wall", units.Wall, each => each.Item.MinWallMm)
            .Column("min_cover", "Least cover", units.Cover, each => each.Item.MinCoverM)
            .Column("grade", "Grade", each => each.Item.Grade)
            .Column("wall", "Wall", units.Wall, each => each.Item.WallMm)
            .Column("verdict", "Wall and cover", each => ClassWords.Verdict(each.Item.Meets, each.Item.Shortfalls))
            .Column("cover_for", "Cover set by", each => each.Item.CoverFor);
    }

    public TableOf<RouteItem<(string Kind, NotedStretch Where)>> ConsequenceAreas() =>
        Noted("consequence_areas", "Consequence areas", route =>
        [
            ("HCA", route.Hca), ("HCA method 1", route.HcaMethod1), ("HCA method 2", route.HcaMethod2),
            ("MCA", route.Mca), ("unknown", route.ConsequenceUnknown),
        ]);

    public TableOf<RouteItem<(string Kind, NotedStretch Where)>> ToReview() => Noted("to_review", "Stretches to look at", route =>
        [("possible town centre", route.TownCentreCandidates), ("settlement inside a proximity distance", route.PossibleInfringements)]);

    public TableOf<RouteItem<(string Kind, NotedStretch Where)>> Noted(
        string name, string title, Func<RouteClassification, (string Kind, IReadOnlyList<NotedStretch> Stretches)[]> lists) =>
        result.ByRoute(name, title, route => lists(route).SelectMany(list => list.Stretches.Select(where => (list.Kind, Where: where))))
            .Column("kind", "Kind", each => each.Item.Kind)
            .Column("from", "From", units.Distance, each => each.Item.Where.FromM)
            .Column("to", "To", units.Distance, each => each.Item.Where.ToM)
            .Column("reasons", "Why", each => string.Join("; ", each.Item.Where.Reasons));

    public TableOf<RouteItem<Infringement>> Infringements() =>
        result.ByRoute("infringements", "Buildings inside a proximity distance", route => route.Infringements)
        .Column("chainage", "Chainage", units.Distance, each => each.Item.ChainageM)
        .Column("name", "Name", each => each.Item.Name)
        .Column("kind", "Kind", each => each.Item.Kind)
        .Column("distance", "Distance", units.Distance, each => each.Item.DistanceM)
        .Column("limit", "Least allowed", units.Distance, each => each.Item.LimitM)
        .Column("codes", "Under", each => string.Join(" and ", each.Item.Codes.Select(code => code.Title())))
        .Column("x", "X", each => each.Item.X, "0")
        .Column("y", "Y", each => each.Item.Y, "0");

    public TableOf<ClassChange> Changes() => (result.Changes ?? []).Tabulate("changes", "Changes of class")
        .Column("route", "Route", change => change.Route)
        .Column("code", "Code", change => change.Code.Title())
        .Column("from", "From", units.Distance, change => change.FromM)
        .Column("to", "To", units.Distance, change => change.ToM)
        .Column("was", "Was", change => change.Was)
        .Column("now", "Now", change => change.Now)
        .Column("verdict", "Wall and cover", change => change.Meets == true ? "Meets" : change.Meets is null ? "Not judged" : "Fails");

    private static TableUse UseIf(bool leads) => leads ? TableUse.Detail : TableUse.FileOnly;

    private TableOf<RouteItem<SetbackBreach>> BreachesInBrief() =>
        result.ByRoute("setback_summary", "Places inside a setback", route => route.SetbackBreaches)
            .Column("chainage", result.Units().ChainageWord, result.Units().Length, each => each.Item.ChainageM)
            .Column("name", "Name", each => each.Item.Name)
            .Column("kind", "Setback from", each => each.Item.Kind)
            .Column("distance", "Distance", units.Distance, each => each.Item.DistanceM)
            .Column("setback", "Setback", units.Distance, each => each.Item.SetbackM)
            .Column("verdict", "Verdict", each => each.Item.Possible ? "Survey needed" : "Too near");

    private ShownTable Summary(List<DesignCode> codes)
    {
        var length = result.Units().Length;
        var table = result.Routes.Tabulate("summary", $"Length in each class ({length.Symbol})")
            .Column("route", "Route", route => route.Name)
            .Column("verdict", "Stated pipe", route => route.Verdict(_hasSetbacks).Words);
        foreach (var code in codes)
        {
            table.Column(code.Key(), code.Title(), route => new CellList(
                [.. route.Totals.For(code).Select(total => $"{code.Label(total.Class)}: {length.Number(total.LengthM)}")]));
        }

        var shown = table.Shown(TableUse.Summary, route => route.Verdict(_hasSetbacks).Tone);
        var unknown = result.Routes.Any(route => codes.SelectMany(route.Classes.For).Any(stretch => stretch.Class == ClassStretch.Unknown));
        return shown with
        {
            Exported = false,
            Note = unknown ? "Unknown: the route or its corridor is outside the population data." : null,
        };
    }

    private ShownTable Distances(string name, bool british, bool gas)
    {
        var title = (british, gas) switch
        {
            (true, true) => "Distances and consequence areas",
            (true, _) => "Proximity distances",
            _ => "Consequence areas by route",
        };
        var table = result.Routes.Tabulate(name, title)
            .Column("route", "Route", route => route.Name)
            .Column("length", "Length", units.Length, route => route.LengthM);
        if (british)
        {
            table.Column("bpd", "BPD", units.Distance, route => route.BpdM)
                .Column("mdob", "MDOB", units.Distance, route => route.MdobM);
            if (gas)
            {
                table.Column("infringements", "Buildings inside, any code", route => route.Infringements.Count, "N0");
            }
            else
            {
                table.Column("leading_infringements", "Buildings inside", route => route.LeadingInfringements().Count(), "N0");
            }
        }

        if (gas)
        {
            table.Column("impact_radius", "Impact radius", units.Distance, route => route.ImpactRadiusM)
                .Column("hca", "HCA", units.Length, route => route.Hca.LengthM())
                .Column("mca", "MCA", units.Length, route => route.Mca.LengthM());
        }

        var standIn = result.Routes.Any(route => route.BpdIsStandIn) ? " (a stand-in)" : "";
        return table.Shown(TableUse.Summary) with
        {
            Note = british
                ? $"BPD: IGEM/TD/1's building proximity distance{standIn}. MDOB: PD 8010-1's minimum distance to occupied buildings."
                : "HCA and MCA: high and moderate consequence areas.",
        };
    }

    private ShownTable Pipes() => result.Routes.Tabulate("pipes", "Pipe data and corridors")
        .Column("route", "Route", route => route.Name)
        .Column("substance", "Substance", route => route.Substance)
        .Column("diameter", "Diameter", units.Diameter, route => route.DiameterMm)
        .Column("pressure", "Pressure", units.Pressure, route => route.PressureBarg)
        .Column("grade", "Grade", route => route.Grade)
        .Column("mdob_formula", "MDOB by formula", units.Distance, route => route.MdobFormulaM)
        .Column("mdob_risk", "MDOB by risk", units.Distance, route => route.MdobRiskM)
        .Column("td1_half_width", "IGEM/TD/1 strip, each side", units.Distance, route => route.CorridorHalfWidthM.IgemTd1)
        .Column("pd8010_half_width", "PD 8010-1 corridor, each side", units.Distance, route => route.CorridorHalfWidthM.Pd8010)
        .Shown(TableUse.Detail);

    private ShownTable Totals() =>
        result.ByRoute("class_totals", "Length and steel by class", route =>
            DesignCodes.All.SelectMany(code => route.Totals.For(code).Select(total => (Code: code, Total: total))))
            .Column("code", "Code", each => each.Item.Code.Title())
            .Column("class", "Class", each => each.Item.Total.Class)
            .Column("length", "Length", units.Length, each => each.Item.Total.LengthM)
            .Column("steel", "Steel at the least wall", units.Mass, each => each.Item.Total.SteelT)
            .Column("stated_steel", "Steel as stated", units.Mass, each => each.Item.Total.StatedSteelT)
            .Shown(TableUse.Detail);
}
