using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Terrain;

/// <summary>A study's receptors as places at which a cloud can be sampled.</summary>
internal static class CloudPlaces
{
    /// <summary>Spread people are taken in cells no larger than this.</summary>
    private const double SpacingM = 50;

    private const double RoadSpacingM = 25;

    /// <summary>Isolated people this close together are one hamlet, even where dwellings are not clustered.</summary>
    private const double LeastLinkM = 100;

    /// <summary>The places within a distance of a line, and some beyond.</summary>
    public static List<CloudPlace> Near(PreparedStudy study, Centreline line, double reachM) =>
        [.. Inhabited(study, line, reachM), .. Roads(study.Receptors.Roads, line, reachM)];

    /// <summary>As <see cref="Near"/>, without the roads.</summary>
    public static List<CloudPlace> Inhabited(PreparedStudy study, Centreline line, double reachM)
    {
        var residents = study.Study.HasPeople ? Residents(study.Population, study.Settings.Screening, line, reachM) : [];
        return [.. residents.Concat(Sites(study.Receptors.Sites, line, reachM)).Where(place => place.Points.Count > 0)];
    }

    private static IEnumerable<CloudPlace> Residents(Population population, ScreeningSettings settings, Centreline line, double reachM)
    {
        foreach (var (area, groups) in population.ResidentsNear(line, reachM, _ => SpacingM))
        {
            if (area is not null)
            {
                yield return new(CloudPlaceKind.Area, area.Name, groups);
            }
        }

        var isolated = population.PatchesNear(line, reachM).Where(patch => patch.Area is null)
            .ToLookup(patch => patch.Kind == PatchKind.SparseCensus);
        var homes = population.DwellingsWithin(line, reachM)
            .Where(near => population.AreaOf(near.Index) is null && population.PeopleAt(near.Index) > 0)
            .Select(near => new Group(near.Approach.X, near.Approach.Y, population.PeopleAt(near.Index), 0));
        List<Group> people = [.. homes, .. Population.SpreadOver(isolated[false], line, reachM, _ => SpacingM)];
        var linkM = Math.Max(LeastLinkM, settings.ClusterLinkM);
        foreach (var group in Neighbours.Linked(people, each => Shapes.Point(each.X, each.Y), linkM))
        {
            var heads = group.Sum(each => each.People);
            yield return heads >= settings.DownhillPeople - 1e-6
                ? new(CloudPlaceKind.Hamlet, $"Hamlet of {Figures.Whole(heads)} people", group)
                : new(CloudPlaceKind.Dwellings, $"Home of {Figures.Count(Math.Round(heads), "person", "people")}", group);
        }

        yield return new(
            CloudPlaceKind.Scattered, "Scattered residents", Population.SpreadOver(isolated[true], line, reachM, _ => 2 * SpacingM));
    }

    private static IEnumerable<CloudPlace> Sites(SiteSet sites, Centreline line, double reachM)
    {
        var cutter = new ZoneCutter(line, reachM, _ => SpacingM);
        foreach (var site in sites.Near(line, reachM))
        {
            List<Group> groups = [];
            foreach (var part in site.Parts)
            {
                part.Place(cutter, groups);
            }

            yield return new(CloudPlaceKind.Site, site.Name, groups)
            {
                Exposure = site.Main.Exposure,
                IsUncounted = site.CeilingPeople > 0,
            };
        }
    }

    private static IEnumerable<CloudPlace> Roads(RoadSet roads, Centreline line, double reachM) =>
        from road in roads.Near(line, reachM)
        from near in road.Near(line, reachM)
        from point in PointsAlong(near.Section.Lines)
        group point by near.Section.Road.Name into named
        select new CloudPlace(CloudPlaceKind.Road, named.Key, [.. named]) { Exposure = Exposure.Vehicle };

    private static IEnumerable<Group> PointsAlong(IndexedShape lines) =>
        from segment in lines.Edges.Segments
        let pieces = (int)Math.Ceiling(segment.Length / RoadSpacingM)
        from piece in Enumerable.Range(0, pieces)
        let at = segment.At((piece + 0.5) / pieces)
        select new Group(at.X, at.Y, 0, segment.Length / pieces);
}
