using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Routing;

/// <summary>The expected casualties a year from one metre of pipe, anywhere in a box, at the failure rate of that place.</summary>
/// <param name="Settled">Among residents and sites with a head count.</param>
/// <param name="Everyone">With traffic too. It is the very same raster if there is none.</param>
/// <param name="Uncounted">Among the other sites, at their ceilings. Null if there are none.</param>
internal sealed record RiskFields(Raster Settled, Raster Everyone, Raster? Uncounted)
{
    // People are gathered into groups this many cells wide.
    private const double GroupCells = 1.5;

    /// <param name="study">The study.</param>
    /// <param name="risk">For the pipe in open country.</param>
    /// <param name="bounds">The box.</param>
    /// <param name="cellM">The size of its cells.</param>
    /// <param name="localRates">Gives each cell's multiple of that pipe's failure rate, or null if there is no other.</param>
    public static RiskFields Of(PreparedStudy study, RiskModel risk, Box bounds, double cellM, Func<Raster?> localRates)
    {
        // Everyone in a box is within the height of its corners above its diagonal.
        var kernel = risk.Resident.Kernel;
        var diagonal = new Centreline([new(bounds.West, bounds.South), new(bounds.East, bounds.North)]);
        var withinM = bounds.Width * bounds.Height / diagonal.LengthM + kernel.ReachM;
        var residents = study.Population.ResidentsNear(diagonal, withinM, _ => GroupCells * cellM).SelectMany(area => area.Groups);
        var settled = RiskField.Of([.. residents], kernel, bounds, cellM);

        var cutter = new ZoneCutter(diagonal, withinM, _ => GroupCells * cellM);
        var near = bounds.Grown(risk.ReachM);
        var sites = study.Receptors.Sites.Near(near).SelectMany(site => site.Parts).ToLookup(part => part.IsCounted);
        AddSites(settled, sites[true]);
        var uncounted = sites[false].Any() ? AddSites(new Raster(bounds, cellM), sites[false]) : null;

        var roads = study.Receptors.Roads.In(near).Select(road => road.Lines).ToList();
        var everyone = roads.Count == 0 ? settled : TrafficField.Of(roads, risk.CurveOf(Exposure.Vehicle), bounds, cellM).Add(settled);
        if (localRates() is { } rates)
        {
            foreach (var field in new[] { settled, everyone, uncounted }.OfType<Raster>().Distinct())
            {
                field.Multiply(rates);
            }
        }

        return new RiskFields(settled, everyone, uncounted);

        Raster AddSites(Raster field, IEnumerable<SitePart> parts)
        {
            foreach (var alike in parts.GroupBy(part => part.Exposure))
            {
                List<Group> people = [];
                foreach (var part in alike)
                {
                    (part with { People = part.People * part.Attendance.ShareOfMeanRisk }).Place(cutter, people);
                }

                field.Add(RiskField.Of(people, risk.CurveOf(alike.Key).Kernel, bounds, cellM));
            }

            return field;
        }
    }
}
