using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

internal sealed record RouteItem<T>(RouteClassification Route, T Item);

internal sealed class ClassificationTables(ClassificationResult result, DisplayUnits units)
{
    public IEnumerable<ShownTable> All()
    {
        yield return Summary();
        yield return Distances();
        if (result.Changes is not null)
        {
            yield return Changes().Shown(TableUse.Summary, change => change.Rose == false ? Tone.Neutral : ClassWords.ToneOf(change.Meets));
        }

        yield return Totals();
        yield return Pipes();
        foreach (var code in DesignCodes.All)
        {
            yield return Stretches(code).Shown(TableUse.Detail, each => ClassWords.ToneOf(each.Item.Meets));
        }

        yield return ConsequenceAreas().Shown(TableUse.Detail);
        yield return Infringements().Shown(TableUse.Detail);
        yield return ToReview().Shown(TableUse.Detail);
    }

    public TableOf<RouteItem<ClassStretch>> Stretches(DesignCode code)
    {
        var table = Table($"classes_{code.Key()}", $"{code.Title()} by chainage", route => route.Classes.For(code))
            .Column("from", "From", units.Distance, each => each.Item.FromM)
            .Column("to", "To", units.Distance, each => each.Item.ToM)
            .Column("class", "Class", each => each.Item.Class)
            .Column("basis", "Basis", each => each.Item.Basis);
        _ = code is DesignCode.IgemTd1 or DesignCode.Pd8010
            ? table.Column("people", "People", units.Density, each => each.Item.PeoplePerHa)
            : table.Column("dwellings", "Dwellings in a mile", each => each.Item.Dwellings, "0.#")
                .Column("estimated", "Estimated", each => each.Item.Estimated)
                .Column("capped_by", "Capped by", each => each.Item.CappedBy);
        return table.Column("dwellings_to_change", "More to change", each => each.Item.DwellingsToChange, "N0")
            .Column("design_factor", "Design factor", each => each.Item.DesignFactor, "0.00")
            .Column("min_wall", "Least wall", units.Wall, each => each.Item.MinWallMm)
            .Column("min_cover", "Least cover", units.Cover, each => each.Item.MinCoverM)
            .Column("grade", "Grade", each => each.Item.Grade)
            .Column("wall", "Wall", units.Wall, each => each.Item.WallMm)
            .Column("verdict", "Wall and cover", each => each.Item.Verdict());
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
        Table(name, title, route => lists(route).SelectMany(list => list.Stretches.Select(where => (list.Kind, Where: where))))
            .Column("kind", "Kind", each => each.Item.Kind)
            .Column("from", "From", units.Distance, each => each.Item.Where.FromM)
            .Column("to", "To", units.Distance, each => each.Item.Where.ToM)
            .Column("reasons", "Why", each => string.Join("; ", each.Item.Where.Reasons));

    public TableOf<RouteItem<Infringement>> Infringements() =>
        Table("infringements", "Buildings inside a proximity distance", route => route.Infringements)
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

    private static (string Words, Tone Tone) Verdict(RouteClassification route) =>
        DesignCodes.All.Count(route.FallsShort) is > 0 and var codes ? ($"Fails {Figures.Count(codes, "code")}", Tone.Bad)
        : route.AllStretches().Any(stretch => stretch.Meets is null) ? ("Not judged", Tone.Caution)
        : route.IsTooNear() ? ("Too near; wall and cover meet", Tone.Caution)
        : ("Wall and cover meet", Tone.Good);

    private TableOf<RouteItem<T>> Table<T>(string name, string title, Func<RouteClassification, IEnumerable<T>> items) =>
        result.Routes.SelectMany(route => items(route).Select(item => new RouteItem<T>(route, item))).Tabulate(name, title)
            .Column("route", "Route", each => each.Route.Name);

    private ShownTable Summary()
    {
        var table = result.Routes.Tabulate("summary", $"Length in each class ({units.Length.Symbol})")
            .Column("route", "Route", route => route.Name)
            .Column("verdict", "Stated pipe", route => Verdict(route).Words);
        foreach (var code in DesignCodes.All)
        {
            table.Column(code.Key(), code.Title(), route => new CellList(
                [.. route.Totals.For(code).Select(total => $"{code.Label(total.Class)}: {units.Length.Number(total.LengthM)}")]));
        }

        var shown = table.Shown(TableUse.Summary, route => Verdict(route).Tone);
        var unknown = result.Routes.Any(route => route.AllStretches().Any(stretch => stretch.Class == ClassStretch.Unknown));
        return shown with
        {
            Exported = false,
            Note = unknown ? "Unknown: the route or its corridor is outside the population data." : null,
        };
    }

    private ShownTable Distances() => result.Routes.Tabulate("routes", "Distances and consequence areas")
        .Column("route", "Route", route => route.Name)
        .Column("length", "Length", units.Length, route => route.LengthM)
        .Column("bpd", "BPD", units.Distance, route => route.BpdM)
        .Column("mdob", "MDOB", units.Distance, route => route.MdobM)
        .Column("infringements", "Buildings inside", route => route.Infringements.Count, "N0")
        .Column("impact_radius", "Impact radius", units.Distance, route => route.ImpactRadiusM)
        .Column("hca", "HCA", units.Length, route => route.Hca.Sum(area => area.ToM - area.FromM))
        .Column("mca", "MCA", units.Length, route => route.Mca.Sum(area => area.ToM - area.FromM))
        .Shown(TableUse.Summary) with
    {
        Note = $"BPD: IGEM/TD/1's building proximity distance{(result.Routes.Any(route => route.BpdIsStandIn) ? " (a stand-in)" : "")}. "
            + "MDOB: PD 8010-1's minimum distance to occupied buildings.",
    };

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
        Table("class_totals", "Length and steel by class", route =>
            DesignCodes.All.SelectMany(code => route.Totals.For(code).Select(total => (Code: code, Total: total))))
            .Column("code", "Code", each => each.Item.Code.Title())
            .Column("class", "Class", each => each.Item.Total.Class)
            .Column("length", "Length", units.Length, each => each.Item.Total.LengthM)
            .Column("steel", "Steel at the least wall", units.Mass, each => each.Item.Total.SteelT)
            .Column("stated_steel", "Steel as stated", units.Mass, each => each.Item.Total.StatedSteelT)
            .Shown(TableUse.Detail);
}
