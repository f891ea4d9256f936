using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>
/// Where a route leaves open country, and so is hit more often. Digging does not depend on the pipe, so the density is that of
/// strips of fixed widths, and not of the design codes' strips, which widen with the pressure.
/// </summary>
internal sealed record HitRateAreas(IReadOnlyList<(Interval Where, Func<Locality, Locality> Change)> Changes, IReadOnlyList<Notice> Notices)
{
    public static HitRateAreas Along(Study study, ReceptorSet receptors, Route route)
    {
        var failure = study.Settings.Failure;
        if (failure.AreaType is not null || !FailureModel.Modifies(route.Pipe, failure))
        {
            return new([], []);
        }

        if (!study.IsSurveyed || failure.AreaStripsM.Count == 0)
        {
            var rural = Notice.Decisive(
                NoticeCode.HitRateArea,
                "With nothing to classify the route by, its failure rate is for open country (Type R). If it is not rural, "
                + "set failure.area_type.");
            return new([], [rural]);
        }

        var uk = study.Settings.Classification.Uk;
        var longer = route.IsExisting ? new Continuation(route, [], []) : study.Network.Continued(route, uk.StripLengthM);
        var strips = failure.AreaStripsM.Select(widthM => new Corridor(longer.Line, widthM / 2, uk.StripLengthM)).ToList();
        var narrowest = strips.MinBy(strip => strip.HalfWidthM) ?? strips[0];
        var dense = strips.SelectMany(strip => TooDense(strip, receptors, uk));
        var towns = study.Data.Layer(LayerRole.TownCentres).SelectMany(town => longer.Line.Within(town.Shape, narrowest.HalfWidthM));
        var built = OnRoute(dense.Concat(towns));

        // Land outside the population data is never taken to be rural.
        var coverage = receptors.Population.Coverage;
        var unknown = OnRoute(coverage.Outside(longer.Line).Concat(narrowest.EdgeOutside(coverage)));
        var assumed = Notice.Note(
            NoticeCode.HitRateArea, "Where a route leaves the population data its area type is unknown, "
                + "so it takes the suburban hit rate.");
        return new(
            [.. built.Concat(unknown).Select(where => (where, (Func<Locality, Locality>)Suburban))], unknown.Count > 0 ? [assumed] : []);

        List<Interval> OnRoute(IEnumerable<Interval> stretches) =>
            longer.Crop(Interval.Merge(stretches).Select(where => (where, true))).ConvertAll(each => each.Where);
    }

    private static Locality Suburban(Locality here) => here with { Area = HitRateArea.S };

    /// <summary>A site with no head count is at its ceiling here, so that supplying the count can only help.</summary>
    private static List<Interval> TooDense(Corridor strip, ReceptorSet receptors, UkSettings uk)
    {
        const double Rounding = 1e-7;
        var line = strip.Line;
        var population = receptors.Population;
        var blocks = receptors.Sites.Near(line, strip.HalfWidthM).SelectMany(site => site.Blocks).ToList();
        var homes =
            from near in population.DwellingsWithin(line, strip.HalfWidthM)
            from at in strip.Abreast(near.Approach, population.Dwellings.Footprints?[near.Index], beyondEnds: true)
            select new Load(at.FromM, at.ToM, population.PeopleAt(near.Index));
        var sites =
            from block in blocks
            let near = line.Nearest(block.Indexed, strip.HalfWidthM)
            where near is not null
            from at in strip.Abreast(near.GetValueOrDefault(), block.Shape is Point ? null : block.Shape, beyondEnds: true)
            select new Load(at.FromM, at.ToM, block.Parts.Sum(part => part.People * part.Attendance.Presence));
        var spread =
            strip.Spread(population.PatchesNear(line, strip.HalfWidthM).Where(patch => patch.SpreadPeople > 0 && patch.Hectares > 0)
            .Select(patch => (patch.Outline, patch.SpreadPeople / patch.Outline.Area)));
        return new RollingWindow(line.LengthM, uk.StripLengthM, [.. homes, .. sites], spread)
            .Exceeding(uk.PeoplePerHa * strip.Hectares * (1 + Rounding));
    }
}
