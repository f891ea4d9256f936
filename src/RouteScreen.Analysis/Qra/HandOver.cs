using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Qra;

/// <summary>Gathers the pipe and the people of the stretches that FN curves did not settle. None of it is cropped.</summary>
internal sealed class HandOver
{
    private readonly PreparedStudy _study;
    private readonly List<(Route Route, StretchQra Figures)> _open;
    private readonly List<(Centreline Line, double ReachM)> _near;

    private HandOver(PreparedStudy study, List<(Route Route, StretchQra Figures)> open)
    {
        _study = study;
        _open = open;
        _near = open.ConvertAll(each => (Reached(each.Route, each.Figures), each.Figures.ReachM));
    }

    /// <summary>Null if every stretch meets the criterion.</summary>
    public static HandOverData? Of(PreparedStudy study, QraResult result)
    {
        var routes = study.Routes.ToDictionary(route => route.Name);
        var open = (
            from route in result.Routes
            from stretch in route.Stretches
            where stretch.Verdict != QraVerdict.MeetsCriterion
            select (routes[route.Name], stretch)).ToList();
        if (open.Count == 0)
        {
            return null;
        }

        var handOver = new HandOver(study, open);
        return new HandOverData(
            [.. handOver.Pipe()], [.. handOver.Areas()], handOver.Dwellings(), [.. handOver.Sites()], [.. handOver.Roads()]);
    }

    /// <summary>The worst case length may run past the stretch's end.</summary>
    private static Centreline Reached(Route route, StretchQra stretch) =>
        route.Line.Slice(Math.Min(stretch.FromM, stretch.WorstKm.FromM), Math.Max(stretch.ToM, stretch.WorstKm.ToM));

    private IEnumerable<HandedPipe> Pipe() =>
        from stretch in _open
        from local in LocalPipes.Along(_study.Study, stretch.Route)
        let at = new Interval(Math.Max(local.FromM, stretch.Figures.FromM), Math.Min(local.ToM, stretch.Figures.ToM))
        where at.LengthM > 0
        select new HandedPipe(stretch.Route.Name, at.FromM, at.ToM, local.Pipe);

    private IEnumerable<HandedArea> Areas() =>
        from patch in Within(_study.Population.PatchesNear, patch => patch.Outline)
        where patch.SpreadPeople > 0
        select new HandedArea(new ExactShape(patch.Name ?? patch.Area?.Name, patch.Outline), patch.SpreadPeople, patch.Estimated);

    private HandedDwellings Dwellings()
    {
        var people = _study.Population;
        var near = _near.SelectMany(each => people.DwellingsWithin(each.Line, each.ReachM)).Select(dwelling => dwelling.Index);
        int[] indices = [.. near.Distinct().Order()];
        return new HandedDwellings(
            Array.ConvertAll(indices, index => people.Dwellings.X[index]),
            Array.ConvertAll(indices, index => people.Dwellings.Y[index]),
            Array.ConvertAll(indices, people.PeopleAt));
    }

    private IEnumerable<Site> SitesNear(Centreline line, double reachM) =>
        _study.Receptors.Sites.Near(line, reachM).SelectMany(site => site.Features);

    private IEnumerable<HandedSite> Sites() =>
        from site in Within(SitesNear, site => site.Shape)
        select new HandedSite(new ExactShape(site.Name, site.Shape))
        {
            Kind = site.Kind,
            People = site.People,
            Presence = site.Presence,
            OpenHours = site.Attributes.Text("open_hours"),
            OpenDays = site.Attributes.Text("open_days"),
            OpenMonths = site.Attributes.Text("open_months"),
        };

    private IEnumerable<HandedRoad> Roads() =>
        from road in Within(_study.Receptors.Roads.FeaturesNear, road => road.Road.Lines)
        select new HandedRoad(new ExactShape(road.Name, road.Road.Lines), road.ClassName, road.DailyFlow, road.Road.DailyFlow is null);

    private IEnumerable<T> Within<T>(Func<Centreline, double, IEnumerable<T>> candidates, Func<T, Shape> shape)
        where T : class =>
        _near.SelectMany(near => candidates(near.Line, near.ReachM).Where(item => near.Line.Nearest(shape(item), near.ReachM) is not null))
            .Distinct<T>(ReferenceEqualityComparer.Instance);
}
