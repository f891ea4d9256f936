using NetTopologySuite.Geometries;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>
/// Finds the sites of an extract. A school's grounds, its buildings and its label are one site with one ceiling, but each of those
/// buildings is kept, because the US codes count buildings.
/// </summary>
internal static class OsmSites
{
    private const string PlainBuilding = "other_building";
    private const double MostStoreys = 200;

    public static void Add(List<OsmFeature> features, ListedFeatures layer, SourceRequest request)
    {
        var sites = features.FindAll(feature => OsmTags.SiteKind(feature.Tags) is not null);
        var outlines = Degrees.Index(sites.Where(site => site.Shape.Dimension == Dimension.Surface));
        var holders = sites.ConvertAll(site => outlines.Near(site.Shape, 0).Where(other => Holds(other, site)).ToList());
        var builtOn = sites.Zip(holders).Where(each => IsBuilding(each.First)).SelectMany(each => each.Second).ToHashSet();
        var inner = 0;
        foreach (var (site, around) in sites.Zip(holders))
        {
            // A label, or a shop inside a building, adds nothing to what holds it.
            var isInner = around.Count > 0;
            if (isInner && (!IsBuilding(site) || around.Exists(IsBuilding)))
            {
                continue;
            }

            layer.Set("name", site["name"]);
            layer.Set("kind", OsmTags.SiteKind(site.Tags));
            layer.Set("storeys", OsmTags.Leading(site["building:levels"], MostStoreys));
            layer.Set("units", UnitsOf(site, builtOn.Contains(site)));
            layer.Set("in_site", isInner ? "yes" : null);
            layer.Add(site.Shape, site.Id, site.Noun);
            inner += isInner ? 1 : 0;
        }

        var count = layer.Count - inner;
        request.Note(
            NoticeCode.CountMissing,
            $"its {Figures.Count(count, "site")} {(count == 1 ? "has" : "have")} no head counts, so each is tried at a ceiling.");
    }

    /// <summary>A building is one, even under an outdoor use. Grounds whose buildings are drawn add none of their own.</summary>
    private static double? UnitsOf(OsmFeature site, bool holdsBuildings)
    {
        if (IsBuilding(site))
        {
            return 1;
        }

        return holdsBuildings ? 0 : null;
    }

    private static bool IsBuilding(OsmFeature site) => site["building"] is not (null or "no");

    /// <summary>Whether a site's people are among another's: it is of the same kind, or is a plain building in its grounds.</summary>
    private static bool Holds(OsmFeature outer, OsmFeature site)
    {
        var kind = OsmTags.SiteKind(site.Tags);
        var outerKind = OsmTags.SiteKind(outer.Tags);
        var bounds = site.Shape.EnvelopeInternal;
        return (kind == outerKind || (kind == PlainBuilding && outerKind is not ("play_area" or "open_space")))
            && outer.Shape.Area > site.Shape.Area
            && outer.Shape.EnvelopeInternal.Covers(bounds)
            && OsmPeople.Inside(outer.Shape)(bounds.Centre);
    }
}
