using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;
using RouteScreen.Risk.Fn;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Qra;

/// <summary>Lays out the receptors within reach of a stretch for the FN sum.</summary>
/// <param name="study">The study.</param>
/// <param name="line">The stretch.</param>
/// <param name="model">Its transect, by which queues are placed and the worse of day and night is chosen.</param>
/// <param name="reachM">How far its releases reach.</param>
internal sealed class CrowdBuilder(PreparedStudy study, Centreline line, RiskModel model, double reachM)
{
    private const double UsualStepM = 25;

    private static readonly Audience Drivers = new(Exposure.Vehicle, Schedule.Always);

    // Everything is spaced in proportion to the step, so that halving it refines the whole sum.
    private readonly double _fineness = study.Settings.Qra.StepM / UsualStepM;

    /// <summary>The sites within reach that lack a head count.</summary>
    public List<string> Uncounted =>
        [.. Sites.Where(site => site.CeilingPeople > 0).Select(site => site.Name).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The roads within reach, as they are there.</summary>
    public IEnumerable<ClassedRoad> Roads =>
        study.Receptors.Roads.Near(line, reachM).SelectMany(road => road.Near(line, reachM)).Select(near => near.Section.Road);

    private IEnumerable<SiteReceptor> Sites =>
        study.Receptors.Sites.Near(line, reachM).Where(site => site.Parts.Any(part => line.Nearest(part.Shape, reachM) is not null));

    /// <param name="atCeilings">Whether sites with no head count hold their ceilings, or nobody.</param>
    public Crowd Build(bool atCeilings) => new([.. Residents(), .. SitePeople(atCeilings), .. Traffic()], model.ForSums(Exposure.Vehicle));

    private double CellSizeM(double distanceM) => _fineness * Math.Max(4, Math.Clamp(0.1 * distanceM, reachM / 100, reachM / 30));

    private IEnumerable<Occupant> Residents()
    {
        var residents = new Audience(Exposure.Resident, Schedule.Always, study.Settings.Qra.DayOccupancy);
        return
            from area in study.Population.ResidentsNear(line, reachM, CellSizeM)
            let contributor = new Contributor(area.Area?.Name ?? "Isolated population", area.Area?.Id)
            from people in area.Groups
            select new Occupant(people.X, people.Y, people.People, residents, contributor);
    }

    private IEnumerable<Occupant> SitePeople(bool atCeilings)
    {
        var cutter = new ZoneCutter(line, reachM, CellSizeM);
        foreach (var site in Sites)
        {
            var contributor = new Contributor(site.Name);
            var nearestM = site.Parts.Min(part => line.Nearest(part.Shape).GetValueOrDefault().DistanceM);
            foreach (var part in site.Parts.Where(part => part.IsCounted || atCeilings))
            {
                var worse = part.Attendance.HoursAreUnknown ? SiteRisk.WorsePeriod(model, part.Exposure, nearestM) : default;
                var audience = new Audience(part.Exposure, part.Attendance.Schedule(worse));
                List<Group> groups = [];
                part.Place(cutter, groups);
                foreach (var people in groups)
                {
                    yield return new Occupant(people.X, people.Y, people.People, audience, contributor);
                }
            }
        }
    }

    private IEnumerable<Occupant> Traffic()
    {
        var pieceM = _fineness * Math.Clamp(reachM / 60, 2, 20);
        foreach (var road in study.Receptors.Roads.Near(line, reachM))
        {
            var near = road.Near(line, reachM).OrderBy(each => each.At.DistanceM).ToList();
            if (near.Count == 0)
            {
                continue;
            }

            var contributor = new Contributor(near[0].Section.Road.Name);
            var traffic = new RoadTraffic(road.Lines, line, Math.Max(reachM, model.ReachM));
            foreach (var (roadLine, leg, at) in traffic.Cut(line, reachM, _ => pieceM))
            {
                var (x, y) = roadLine.Line.PointAt(at.MiddleM);
                var flowing = at.LengthM * leg.Share * leg.Traffic.FlowingPerM;
                yield return new Occupant(x, y, flowing, Drivers, contributor, new RoadLength(traffic, roadLine, at));
            }
        }
    }
}
