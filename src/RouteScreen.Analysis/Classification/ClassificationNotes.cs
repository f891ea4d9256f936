using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Classification;

/// <summary>What a classification assumed or could not tell, said once for all routes.</summary>
internal sealed class ClassificationNotes(PreparedStudy study, ClassifiedRoute[] routes)
{
    private static readonly DesignCode[] British = [DesignCode.IgemTd1, DesignCode.Pd8010];
    private static readonly DesignCode[] UsGas = [DesignCode.AsmeB318, DesignCode.Cfr192];

    public IEnumerable<Notice> Notices() =>
        [.. Gaps(), .. Assumptions(), .. Crossings(), .. Setbacks(), .. study.Data.Transect is null ? [] : study.Risk.Base.Notices];

    public IEnumerable<string> Unconfirmed()
    {
        var keys =
            from route in routes
            from area in route.Result.Classes.Pd8010.Select(stretch => stretch.Class).Distinct().Order(StringComparer.Ordinal)
            where area is "1" or "2"
            from figure in (string[])["factor", "cover_m"]
            let key = $"{(area == "1" ? "rural" : "suburban")}_{figure}"
            where !Design.TakesFromTd1(study, route.Fluid, key)
            select key;
        var notes = routes.SelectMany(route => route.Distances.BpdUnconfirmed.Concat(route.Distances.MdobUnconfirmed))
            .Concat(keys.Distinct().SelectMany(key => study.Study.UnconfirmedDefaults("classification.pd8010." + key))).ToList();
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

    private IEnumerable<Notice> Gaps()
    {
        var coverage = study.Population.Coverage;
        if (Named(route =>
            DesignCodes.All.Any(code => route.Classes.For(code).Any(stretch => stretch.Class == ClassStretch.Unknown))) is { } unknown)
        {
            yield return About(
                DesignCodes.All,
                NoticeCode.ClassUnknown,
                "The class is unknown where the route or its corridor leaves the population data, "
                + $"and may be too low just before that: {unknown}. "
                + (coverage.IsDeclared
                    ? "Extend the data and the coverage polygon."
                    : "Extend the data or, if the land is empty, give a coverage polygon."));
        }

        if (Named(routes.Where(route => route.CountedM < UsUnits.MileM)) is { } brief)
        {
            yield return About(
                DesignCodes.All,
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

        DesignCode[] american = [.. UsGas, DesignCode.Cfr195];
        if (study.Data.Roads.Count == 0)
        {
            yield return About(
                american,
                NoticeCode.NoLayer,
                "There is no roads layer, so no road caps a US design factor, deepens the cover or makes a moderate-consequence area.");
        }

        if (study.Data.Sites.Count == 0)
        {
            yield return Notice.Decisive(
                NoticeCode.NoLayer,
                "There is no sites layer, so schools, hospitals, "
                + "workplaces and other gatherings are missing from every count and distance.");
        }

        if (!CrossedFeatures.AreMapped(study))
        {
            yield return About(
                american, NoticeCode.NoLayer, "No layer shows railroads or water, "
                    + "so what the US codes ask at their crossings is not checked.");
        }

        if (study.Data.Dwellings.Storeys is null
            && Stretches(DesignCode.Cfr192).Any(stretch => stretch is { Class: "3", Basis: ClassBasis.Count }))
        {
            yield return About(
                UsGas,
                NoticeCode.ClassAssumption,
                "The dwellings have no storeys column, so Class 4 cannot be told from Class 3.");
        }
    }

    private IEnumerable<Notice> Assumptions()
    {
        var occupancy = study.Settings.Screening.Occupancy;
        if (Named(route => route.Classes.Cfr192.Any(stretch => stretch.Estimated)) is { } estimated)
        {
            yield return About(
                UsGas,
                NoticeCode.BuildingsEstimated,
                "Where head counts or sizes imply more dwellings than are mapped, "
                + Invariant($"they are estimated at {occupancy} people each ")
                + $"and cannot be listed: {estimated}.");
        }

        if (Named(route => route.Infringements.Count > 0) is { } infringed)
        {
            yield return About(
                British,
                NoticeCode.Infringement,
                "Buildings lie inside a proximity distance. A stretch's \"meets\" judges only its wall and cover, "
                + $"so read the infringements as well: {infringed}.");
        }

        if (Labels(building => building is { IsSite: true, IsGathering: true, StatedPeople: null }) is { } uncounted)
        {
            yield return About(
                DesignCodes.All,
                NoticeCode.CountMissing,
                "Sites with no head count are taken to hold 20 or more people under the US codes, "
                + $"but add nobody to the UK densities: {uncounted}.");
        }

        if (Labels(building => building is { IsSite: false, StatedPeople: null, IsGathering: true }) is { } blocks)
        {
            yield return About(
                UsGas,
                NoticeCode.ClassAssumption,
                Invariant($"At {occupancy} people a home these blocks hold 20 or more, so each is taken for an identified site, ")
                + $"and within 100 yards makes Class 3. Give their head counts: {blocks}.");
        }

        if (Labels(building => building is { IsSite: false, StatedPeople: null, IsGathering: false }
            && building.Units * occupancy >= Building.Gathering) is { } large)
        {
            yield return About(
                UsGas,
                NoticeCode.ClassAssumption,
                "By their size these buildings may hold 20 or more people, which would make an identified site in the impact circle, "
                + $"and Class 3 within 100 yards. Give their units or head counts: {large}.");
        }

        if (Labels(building => building.IsSeldomUsed) is { } seldom)
        {
            yield return About(
                UsGas,
                NoticeCode.ClassAssumption,
                "These sites are in use on under 5 days a week or under 10 weeks a year, so make no Class 3. A building among them is no "
                + $"identified site either, though the ground outside it is one if 20 people gather there on 50 days a year: {seldom}.");
        }

        if (Labels(building => building.MayBeSeveral) is { } grounds)
        {
            yield return About(
                UsGas, NoticeCode.ClassAssumption, $"Each of these counts as one building, and may be many. Give units: {grounds}.");
        }
    }

    private IEnumerable<Notice> Crossings()
    {
        var tracks = routes.SelectMany(route => route.Surroundings.RightsOfWay)
            .Where(each => each is { IsCrossing: true, Way.IsTrack: true } && each.Way.Attributes.Flag("public") is null);
        if (Tallied(tracks.Select(each => each.Way.Name ?? "unnamed track")) is { } unsaid)
        {
            yield return About(
                [.. UsGas, DesignCode.Cfr195],
                NoticeCode.ClassAssumption,
                $"Tracks are taken for unimproved public roads. Give public = no for any that is private: {unsaid}.");
        }

        var waters = routes.SelectMany(route => route.Surroundings.Waters).Where(water => water.Navigable is null);
        if (Tallied(waters.Select(water => water.Name)) is { } rivers)
        {
            yield return About(
                [DesignCode.Cfr192],
                NoticeCode.WaterCrossing,
                $"Water is taken to be navigable, for the cover of 49 CFR 192.327(e). Give navigable = no for any that is not: {rivers}.");
        }

        if (Tallied(routes.SelectMany(route => route.LanesInDoubt)) is { } roads)
        {
            yield return About(
                [DesignCode.Cfr192],
                NoticeCode.ClassAssumption,
                "These roads state neither a functional class nor their lanes. Each makes a moderate-consequence area if it is a "
                + $"principal arterial of four lanes, and is taken not to be. Give lanes_each_way: {roads}.");
        }
    }

    private IEnumerable<Notice> Setbacks()
    {
        var notices = study.Receptors.Setbacks.Notices();
        return Named(routes.Where(route => route.SetbacksLeaveData)) is { } unseen
            ? notices.Append(Notice.Decisive(
                NoticeCode.Setback,
                $"A setback reaches land outside the population data, or whose homes are not mapped, and is not checked there: {unseen}."))
            : notices;
    }

    /// <summary>What bears only on codes that do not lead cannot change the verdict.</summary>
    private Notice About(IReadOnlyList<DesignCode> codes, NoticeCode code, string text) =>
        Notice.Of(
            code, routes.Any(route => route.Result.LeadingCodes.Intersect(codes).Any()) ? NoticeLevel.Decisive : NoticeLevel.Note, text);

    private IEnumerable<ClassStretch> Stretches(DesignCode code) => routes.SelectMany(route => route.Result.Classes.For(code));

    private string? Named(Func<RouteClassification, bool> test) => Named(routes.Where(route => test(route.Result)));

    private string? Named(IEnumerable<ClassifiedRoute> some) =>
        some.Select(route => $"\"{route.Result.Name}\"").ToList() switch
        {
            [] => null,
            var names => names.Count == routes.Length && names.Count > 1 ? "every route" : Figures.Few(names, 3),
        };

    private string? Labels(Func<Building, bool> test) =>
        Tallied(routes.SelectMany(route => route.Buildings).Where(test).Select(building => building.Label));

    private static string? Tallied(IEnumerable<string> names) => names.CountBy(name => name).ToList() is { Count: > 0 } labels
        ? Figures.Few(labels.ConvertAll(label => label.Value > 1 ? $"{label.Key} ({Figures.Whole(label.Value)} times)" : label.Key), 3)
        : null;
}
