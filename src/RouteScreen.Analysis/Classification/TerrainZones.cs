using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// The emergency planning zones by which CO2 lines are judged to affect a high consequence area, where the study has ground levels.
/// A zone takes minutes, so a study that would need too many ruptures gets none, and is told so.
/// </summary>
internal sealed class TerrainZones
{
    private readonly Dictionary<Route, EmergencyZone> _zones = new(ReferenceEqualityComparer.Instance);
    private readonly PreparedStudy _study;
    private readonly Notice? _lack;

    public TerrainZones(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        _study = study;
        var settings = study.Settings.Classification.Cfr195;
        var routes = study.Routes.Where(route => CloudModel.Covers(route.Pipe) && LeadingCodes.NeedsCfr195(study.Settings, route.Pipe))
            .ToList();
        if (routes.Count == 0 || settings.CouldAffectM is not null)
        {
            return;
        }

        var ruptures = routes.Sum(route => Math.Ceiling(route.Line.LengthM / study.Settings.Zone.SpacingM) + 1);
        if (study.Data.Elevation is null || ruptures > settings.TerrainRuptures)
        {
            _lack = Notice.Decisive(
                NoticeCode.CouldAffect,
                "What a release could affect is judged on flat ground. CO2 runs farther downhill, and even on the flat the model of "
                + "the zone command can carry it farther. " + (study.Data.Elevation is null
                    ? "Give an elevation layer to follow it over the ground."
                    : Invariant($"To follow it over the ground, raise classification.cfr195.terrain_ruptures to {ruptures}, ")
                        + "at a few seconds each, or take one route at a time."));
            return;
        }

        foreach (var route in routes)
        {
            var valves = new OwnValves(study, route);
            var sized = route with
            {
                Pipe = valves.ForRelease(route.Pipe),
                OtherPipes = [.. route.OtherPipes.Select(other => (other.Where, valves.ForRelease(other.Pipe)))],
            };
            _zones[route] = EmergencyZone.Of(study, sized, progress, cancel);
        }
    }

    /// <summary>The further settings tables that were used.</summary>
    public IEnumerable<string> Tables => _zones.Count > 0 ? ["cloud", "zone", "consequence"] : [];

    public IEnumerable<string> Unconfirmed => _zones.Count > 0 ? CloudModel.Unconfirmed(_study.Study, Hazards.ReleaseSize.Rupture) : [];

    public IEnumerable<Notice> Notices => _lack is null ? _study.Routes.SelectMany(route => Of(route)?.Notices() ?? []) : [_lack];

    public EmergencyZone? Of(Route route) => _zones.GetValueOrDefault(route);
}
