using System.Collections.Concurrent;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>Turns a cloud into footprints: who is harmed where, by each criterion.</summary>
internal sealed class ToxicHarm(Cloud cloud, CarbonDioxideSettings settings)
{
    /// <summary>The reach is found on a coarse grid, so a footprint looks a little further.</summary>
    private const double ReachMargin = 1.03;

    private readonly ConcurrentDictionary<(ToxicCriterion, Whereabouts), Footprint> _footprints = new();

    public Cloud Cloud => cloud;

    public Footprint Footprint(HarmLevel level, Whereabouts whereabouts)
    {
        var criterion = level switch
        {
            HarmLevel.Death => ToxicCriterion.Probit,
            HarmLevel.DangerousDose => ToxicCriterion.Slot,
            _ => settings.Criterion,
        };
        return _footprints.GetOrAdd((criterion, whereabouts), _ => Consequences.Footprint.Directional(
            Math.Min(Plume.LimitM, ReachMargin * ReachM(criterion, whereabouts)), Harm(criterion, whereabouts)));
    }

    public double ReachM(ToxicCriterion criterion, Whereabouts whereabouts)
    {
        var harm = Harm(criterion, whereabouts);
        return Cloud.Reach((x, y) => harm(x, y) > 0);
    }

    private Func<double, double, double> Harm(ToxicCriterion criterion, Whereabouts whereabouts)
    {
        var vulnerable = whereabouts is Whereabouts.VulnerableIndoors or Whereabouts.VulnerableOutdoors;
        var outdoors = whereabouts is Whereabouts.Outdoors or Whereabouts.VulnerableOutdoors;
        var factor = (vulnerable ? settings.VulnerableFactor : 1) * (outdoors ? settings.FluctuationFactor : 1);
        var least = criterion switch
        {
            ToxicCriterion.Slot => settings.Slot,
            ToxicCriterion.Slod => settings.Slod,
            _ => ToxicLoad.Negligible(settings.Slot, settings.Slod),
        } / factor;
        double Probability(double load) =>
            load < least ? 0 : criterion == ToxicCriterion.Probit ? ToxicLoad.Probit(load * factor, settings.Slot, settings.Slod) : 1;

        if (!outdoors)
        {
            var shelter = cloud.Shelter(whereabouts == Whereabouts.InVehicle ? settings.CarAirChanges : settings.HouseAirChanges);
            return (x, y) => Probability(cloud.LoadSheltered(x, y, shelter, least));
        }

        var speedMS = vulnerable ? settings.VulnerableSpeedMS : settings.EscapeSpeedMS;
        return (x, y) => Probability(cloud.LoadOutdoors(x, y)) is var staying && staying > 0 && settings.EscapingShare > 0
            ? double.Lerp(staying, Probability(cloud.LoadEscaping(x, y, settings.EscapeDelayS, speedMS)), settings.EscapingShare)
            : staying;
    }
}
