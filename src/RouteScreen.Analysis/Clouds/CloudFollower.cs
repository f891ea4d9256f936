using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Analysis.Clouds;

/// <summary>Follows the CO2 from one rupture, in one weather, over the study's ground. The <c>cloud</c> keys say where and how.</summary>
public static class CloudFollower
{
    /// <summary>Enough for the cloud to move smoothly in the viewer.</summary>
    private const int Frames = 120;

    internal static string[] Tables { get; } = ["pipeline", "sections", "consequence", "cloud"];

    /// <exception cref="InputException">The pipe does not carry CO2, or the rupture is not on it, or has no ground level.</exception>
    public static CloudResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static CloudResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var settings = study.Settings.Cloud;
        List<Notice> notices = [];
        var site = RuptureSite.Find(study, notices);
        var release = site.Release;
        var followedS = 60 * settings.DurationMin;
        var field = new CloudModel(study).Run(release, CloudWeather.Of(settings), true, followedS / Frames, progress, cancel);

        progress?.Report(new JobProgress("Counting who it reaches", 0));
        var gas = new CloudEnvelope(settings);
        gas.Add(field, site.ChainageM ?? 0);
        var harmed = gas.Region(GasMeasure.PeakPercent, settings.HarmPercent);
        var arrivesM = field.ReachM(field.PeakPercent, Math.Min(settings.ArrivalPercent, settings.HarmPercent));
        var spot = Exposed.Spot(release.X, release.Y);
        var result = new CloudResult
        {
            Route = site.Route?.Name,
            ChainageM = site.ChainageM,
            X = release.X,
            Y = release.Y,
            GroundM = study.Data.Elevation?.At(release.X, release.Y),
            Weather = Words(field.Weather),
            ArrivalPercent = settings.ArrivalPercent,
            HarmPercent = settings.HarmPercent,
            FollowedS = followedS,
            ReleasedT = field.ReleasedKg / 1000,
            AccountedT = field.AccountedKg / 1000,
            ReachM = field.HarmReachM,
            ArrivalReachM = field.ReachM(field.PeakPercent, settings.ArrivalPercent),
            AreaKm2 = harmed.Area / 1e6,
            SlotReachM = field.SlotReachM,
            IndoorSlotReachM = field.ReachM(field.IndoorLoad, 1),
            Places = [.. Exposed.Places(study, gas, spot, arrivesM).Select(found => found.Place)],
            Notices = [.. notices, .. field.Notices, .. Exposed.Notices(study, harmed)],
            Unconfirmed = [.. CloudModel.Unconfirmed(study.Study, release.Size)],
        }.Stamp(study, JobKind.Cloud, Tables);
        return result.WithMap(study, field, gas);
    }

    private static string Words(CloudWeather weather) => weather.IsCalm
        ? $"a calm, class {weather.Stability}"
        : Invariant($"a wind of {weather.WindMS:0.##} m/s from {weather.FromDeg:0.#}°, class {weather.Stability}");
}
