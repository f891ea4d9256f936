using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Clouds;

/// <summary>Draws each route's emergency planning zone, and lists who is inside it. The <c>zone</c> keys say how finely.</summary>
public static class ZonePlanner
{
    /// <exception cref="InputException">The study has no routes, or one does not carry CO2.</exception>
    public static ZoneResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static ZoneResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var routes = study.Study.RequireRoutes();

        // The work takes minutes, so a route that must be refused is found first.
        if (routes.FirstOrDefault(route => !CloudModel.Covers(route.Pipe)) is { } other)
        {
            throw new InputException(
                $"An emergency planning zone can be drawn only for CO2, and \"{other.Name}\" carries "
                + $"{other.Pipe.Substance ?? "nothing that the study names"}. Set pipeline.substance to {Substance.DenseCo2} or "
                + $"{Substance.GaseousCo2}, or choose another route with --route.");
        }

        var zones = routes.Select(route => EmergencyZone.Of(study, route, progress, cancel)).ToList();
        progress?.Report(new JobProgress("Counting who is inside", 0));
        var result = new ZoneResult
        {
            HarmPercent = study.Settings.Cloud.HarmPercent,
            Weathers = EmergencyZone.Weathers(study.Settings.Zone),
            FlatGround = study.Data.Elevation is null,
            Routes = OrderedParallel.Map(zones, zone => Describe(study, zone), cancel),
            Notices = [.. zones.SelectMany(zone => zone.Notices().Concat(Exposed.Notices(study, zone.Region)))],
            Unconfirmed = [.. CloudModel.Unconfirmed(study.Study, ReleaseSize.Rupture)],
        }.Stamp(study, JobKind.Zone, [.. CloudFollower.Tables, "zone"]);
        var widestM = result.Routes.Max(route => route.WidestM);
        return result with { Map = new ResultMap(() => Gather(study, zones), map => map.WithBackdrop(study, widestM)) };
    }

    private static RouteZone Describe(PreparedStudy study, EmergencyZone zone) => new()
    {
        Name = zone.Route.Name,
        LengthM = zone.Route.Line.LengthM,
        SpacingM = zone.SpacingM,
        AreaKm2 = zone.Region.Area / 1e6,
        WidestM = zone.WidestM,
        Places =
        [
            .. from found in Exposed.Places(study, zone.Envelope, zone.Route.Line, zone.WidestM)
               where found.Source is not null
               let source = found.Source.GetValueOrDefault()
               let range = source.Chainages.Grown(zone.SpacingM).ClampedTo(zone.Route.Line.Whole)
               select found.Place with { SoonestFromM = source.SoonestFromM, FromM = range.FromM, ToM = range.ToM },
        ],
        Ruptures = [.. zone.Ruptures.Select(rupture => new ZoneRupture { ChainageM = rupture.ChainageM, ReachM = rupture.ReachM })],
    };

    private static MapData Gather(PreparedStudy study, List<EmergencyZone> zones) => StudyMap.Of(study) with
    {
        Cloud = new CloudData
        {
            Contours =
            [
                .. zones.Select(zone =>
                    new GasContour(zone.Route.Name, GasMeasure.PeakPercent, study.Settings.Cloud.HarmPercent, zone.Region)),
                .. zones.SelectMany(zone => zone.Envelope.Arrivals(zone.Route.Name)),
            ],
            Roads = [.. zones.SelectMany(zone => Exposed.Roads(study, zone.Route.Name, zone.Region))],
        },
    };
}
