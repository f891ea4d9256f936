using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>What a classification assumed or could not tell, said once for all routes.</summary>
internal sealed class ClassificationNotes(PreparedStudy study, ClassifiedRoute[] routes)
{
    public IEnumerable<Notice> Notices() =>
        [.. Fluids(), .. Gaps(), .. Assumptions(), .. study.Data.Transect is null ? [] : study.Risk.Base.Notices];

    public IEnumerable<string> Unconfirmed()
    {
        var keys = Stretches(DesignCode.Pd8010).Select(stretch => stretch.Class).Distinct().Order(StringComparer.Ordinal)
            .SelectMany(name =>
                name == "1" ? ["rural_factor", "rural_cover_m"] : name == "2" ? ["suburban_factor", "suburban_cover_m"] : (string[])[]);
        var notes = routes.SelectMany(route => route.Distances.BpdUnconfirmed.Concat(route.Distances.MdobUnconfirmed))
            .Concat(keys.SelectMany(key => study.Study.UnconfirmedDefaults("classification.pd8010." + key))).ToList();
        if (study.Settings.Classification.Uk.Extent == SuburbanExtent.Circles)
        {
            notes.Add("classification.uk.extent: ending a suburban stretch by circles (recalled from IGEM/TD/1)");
        }

        if (Stretches(DesignCode.AsmeB318).Any(stretch => stretch.CappedBy is not null))
        {
            notes.Add(
                "ASME B31.8's caps on the design factor: their reach, and their values at crossings and fittings (taken from 49 CFR 192)");
        }

        return notes;
    }

    private IEnumerable<Notice> Fluids()
    {
        foreach (var same in routes.Where(route => route.Fluid != Fluid.NaturalGas).GroupBy(route => route.Result.Substance))
        {
            yield return Notice.Note(
                NoticeCode.CodeScope,
                $"IGEM/TD/1, ASME B31.8 and 49 CFR 192 are rules for natural gas, and the fluid is {same.Key}. "
                + "Their classes are given for comparison; their proximity distance and impact radius describe a gas fire, "
                + "not this fluid's hazard.");
            if (same.Any(route => route.Result.MdobFormulaM is null))
            {
                yield return Notice.Note(
                    NoticeCode.CodeScope,
                    $"PD 8010-1 has no substance factor for {same.Key}, so there is no formula distance, "
                    + "and its corridor is based on the building proximity distance. "
                    + "To use a factor, set classification.pd8010.substance_factor.");
            }
        }
    }

    private IEnumerable<Notice> Gaps()
    {
        var coverage = study.Population.Coverage;
        if (Named(route =>
            DesignCodes.All.Any(code => route.Classes.For(code).Any(stretch => stretch.Class == ClassStretch.Unknown))) is { } unknown)
        {
            yield return Notice.Decisive(
                NoticeCode.ClassUnknown,
                "The class is unknown where the route or its corridor leaves the population data, "
                + $"and may be too low just before that: {unknown}. "
                + (coverage.IsDeclared
                    ? "Extend the data and the coverage polygon."
                    : "Extend the data or, if the land is empty, give a coverage polygon."));
        }

        if (Named(routes.Where(route => route.CountedM < UsUnits.MileM)) is { } brief)
        {
            yield return Notice.Decisive(
                NoticeCode.ShortRoute,
                $"Shorter than a mile, so counted over its own length; if the pipe continues, its class may be higher: {brief}.");
        }

        if (Named(route => route.Classes.Cfr192.Any(stretch => stretch.WallMm is null)) is { } bare)
        {
            yield return Notice.Note(
                NoticeCode.PipeDataMissing,
                $"No pipeline.wall_mm, so requirements are given but the pipe is not judged: {bare}.");
        }

        if (Named(route => route.Classes.Cfr192.Any(stretch => stretch.WallMm is not null && stretch.CoverM is null)) is { } shallow)
        {
            yield return Notice.Note(
                NoticeCode.PipeDataMissing,
                $"No pipeline.cover_m, so only the wall is judged: {shallow}.");
        }

        if (study.Data.Roads.Count == 0)
        {
            yield return Notice.Decisive(
                NoticeCode.NoLayer,
                "There is no roads layer, so no road caps a US design factor or makes a moderate-consequence area.");
        }

        if (study.Data.Sites.Count == 0)
        {
            yield return Notice.Decisive(
                NoticeCode.NoLayer,
                "There is no sites layer, so schools, hospitals and other gatherings "
                + "are missing from the 100-yard rule and the high-consequence areas.");
        }

        if (study.Data.Dwellings.Storeys is null
            && Stretches(DesignCode.Cfr192).Any(stretch => stretch is { Class: "3", Basis: ClassBasis.Count }))
        {
            yield return Notice.Decisive(
                NoticeCode.ClassAssumption,
                "The dwellings have no storeys column, so Class 4 cannot be told from Class 3.");
        }
    }

    private IEnumerable<Notice> Assumptions()
    {
        var occupancy = study.Settings.Screening.Occupancy;
        if (Named(route => route.Classes.Cfr192.Any(stretch => stretch.Estimated)) is { } estimated)
        {
            yield return Notice.Decisive(
                NoticeCode.BuildingsEstimated,
                "Where head counts or sizes imply more dwellings than are mapped, "
                + Invariant($"they are estimated at {occupancy} people each ")
                + $"and cannot be listed: {estimated}.");
        }

        if (Named(route => route.Infringements.Count > 0) is { } infringed)
        {
            yield return Notice.Decisive(
                NoticeCode.Infringement,
                "Buildings lie inside a proximity distance. A stretch's \"meets\" judges only its wall and cover, "
                + $"so read the infringements as well: {infringed}.");
        }

        if (Labels(building => building is { IsSite: true, IsGathering: true, StatedPeople: null }) is { } uncounted)
        {
            yield return Notice.Decisive(
                NoticeCode.CountMissing,
                "Sites with no head count are taken to hold 20 or more people under the US codes, "
                + $"but add nobody to the UK densities: {uncounted}.");
        }

        if (Labels(building => building is { IsSite: false, StatedPeople: null, Approach.DistanceM: <= SlidingMile.GatheringM }
            && building.Units * occupancy >= Building.Gathering) is { } blocks)
        {
            yield return Notice.Decisive(
                NoticeCode.ClassAssumption,
                "Blocks of dwellings within 100 yards may hold 20 or more people, "
                + $"which would make Class 3. Give their head counts: {blocks}.");
        }
    }

    private IEnumerable<ClassStretch> Stretches(DesignCode code) => routes.SelectMany(route => route.Result.Classes.For(code));

    private string? Named(Func<RouteClassification, bool> test) => Named(routes.Where(route => test(route.Result)));

    private string? Named(IEnumerable<ClassifiedRoute> some) =>
        some.Select(route => $"\"{route.Result.Name}\"").ToList() switch
        {
            [] => null,
            var names => names.Count == routes.Length && names.Count > 1 ? "every route" : Figures.Few(names, 3),
        };

    private string? Labels(Func<Building, bool> test) =>
        routes.SelectMany(route => route.Buildings).Where(test).CountBy(building => building.Label).ToList() is { Count: > 0 } labels
            ? Figures.Few(labels.ConvertAll(label => label.Value > 1 ? $"{label.Key} ({Figures.Whole(label.Value)} times)" : label.Key), 3)
            : null;
}
