using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis.Planning;

/// <summary>A study as it will be once some developments are built: their housing as areas, and their other uses as sites.</summary>
internal static class BuiltStudy
{
    /// <summary>With the residents and sites that are there already, on the land that matters.</summary>
    public static PreparedStudy Among(PreparedStudy study, IReadOnlyList<Development> built, Envelope land)
    {
        var data = study.Data;
        var added = Proposed(data, built, Unmapped(study, built));
        var homes = data.Dwellings;

        // An outline that is kept must keep its dwellings, or their people would be spread over it.
        var areas = data.Areas.Where(area => land.Intersects(area.Outline.EnvelopeInternal)).ToList();
        var census = data.Census.Where(zone => land.Intersects(zone.Outline.EnvelopeInternal)).ToList();
        var housed = land.Copy();
        areas.Concat(census).ToList().ForEach(zone => housed.ExpandToInclude(zone.Outline.EnvelopeInternal));
        var together = data with
        {
            Areas = [.. areas, .. added.Areas],
            Census = census,
            Dwellings = homes.Only([.. Enumerable.Range(0, homes.Count).Where(i => housed.Contains(homes.X[i], homes.Y[i]))]),
            Sites = [.. data.Sites.Where(site => land.Intersects(site.Shape.EnvelopeInternal)), .. added.Sites],
        };
        return study.WithPeople(together, study.Population.Coverage);
    }

    /// <summary>With nobody else.</summary>
    public static PreparedStudy Alone(PreparedStudy study, Development built) =>
        study.WithPeople(Proposed(study.Data, [built], []), study.Population.Coverage);

    /// <summary>The people whom an extension says are there already, where the study's layers show nobody.</summary>
    private static Dictionary<DevelopmentUse, double> Unmapped(PreparedStudy study, IReadOnlyList<Development> built)
    {
        var settings = study.Settings.Screening;
        bool IsMapped(DevelopmentUse use)
        {
            var nearM = settings.Sites.AdjoiningM;
            var box = Box.Of(use.Shape.EnvelopeInternal).Grown(nearM);
            var homes = study.Data.Dwellings;
            return use.Type == UseType.Housing
                ? study.Population.PatchesNear(box, 0).Any(patch => patch.Outline.IsWithinDistance(use.Shape, nearM))
                    || Enumerable.Range(0, homes.Count).Any(i => box.Contains(homes.X[i], homes.Y[i]))
                : study.Data.Sites.Any(site => site.People > 0 && site.Shape.IsWithinDistance(use.Shape, nearM));
        }

        // Each feature of a use repeats the one figure, so the first takes them all.
        return built.SelectMany(development => development.Uses.Select(use => (development, use)))
            .Where(each => each.use.ExistingPeople(settings.Occupancy) > 0 && !IsMapped(each.use))
            .ToDictionary(
                each => each.development.Plots.First(plot => plot.Type == each.use.Type),
                each => each.use.ExistingPeople(settings.Occupancy));
    }

    /// <summary>Each feature keeps its own people.</summary>
    private static StudyData Proposed(StudyData data, IReadOnlyList<Development> built, Dictionary<DevelopmentUse, double> existing)
    {
        var plots = (
            from development in built
            from plot in development.Plots
            let people = plot.People(data.Settings.Screening.Occupancy) + existing.GetValueOrDefault(plot)
            let isArea = plot is { Type: UseType.Housing, Shape: IPolygonal } && people is not null
            where !(plot.IsAncillary && people == 0)
            select (development.Name, Plot: plot, People: people, IsArea: isArea)).ToList();
        return data with
        {
            Areas =
            [
                .. plots.Where(each => each.IsArea).Select(each => new Zone(each.Name, each.Plot.Shape, each.People) { IsProposal = true }),
            ],
            Census = [],
            Dwellings = Dwellings.None,
            Sites =
            [
                .. plots.Where(each => !each.IsArea).Select(each => new Site(each.Name, each.Plot.SiteKind, each.Plot.Shape, each.People)),
            ],
        };
    }
}
