using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis.Terrain;

/// <summary>The clouds of one pipe's ruptures on a still night, each followed once for a study.</summary>
internal sealed class RuptureClouds
{
    /// <summary>With cells twice as wide, a run takes about a sixth of the time.</summary>
    private const double Coarsening = 2;

    /// <summary>A cloud is kept down to this share of the harmful concentration, which is less than any test asks about.</summary>
    private const double FaintShare = 0.25;

    private readonly PreparedStudy _study;
    private readonly PipeSettings _pipe;
    private readonly CloudModel _fine;
    private readonly CloudModel _coarse;
    private readonly CancellationToken _cancel;

    public RuptureClouds(PreparedStudy study, PipeSettings pipe, CancellationToken cancel)
    {
        var settings = study.Settings.Cloud with { ArrivalPercent = FaintShare * study.Settings.Cloud.HarmPercent };
        _study = study;
        _pipe = pipe;
        _cancel = cancel;
        _fine = new CloudModel(study) { Settings = settings, StopsAtEbb = true };
        _coarse = new CloudModel(study) { Settings = settings with { CellM = Coarsening * settings.CellM }, StopsAtEbb = true };
    }

    /// <param name="at">Where the pipe breaks.</param>
    /// <param name="windFromDeg">Null for a calm.</param>
    public CloudTrace Fine(ReleasePoint at, double? windFromDeg) => Trace(_fine, at, windFromDeg, onTerrain: true);

    /// <summary>It shows cheaply where the gas drains, but falls short in a narrow valley.</summary>
    public CloudTrace Coarse(ReleasePoint at, double? windFromDeg) => Trace(_coarse, at, windFromDeg, onTerrain: true);

    /// <summary>It is followed for longer than on terrain, so that harm which is merely later is not taken for none.</summary>
    public FlatGround OnFlatGround()
    {
        var settings = _fine.Settings;
        var longer = new CloudModel(_study)
        {
            Settings = settings with { DurationMin = settings.DurationMin * _study.Settings.Screening.Downhill.Sooner },
        };
        var at = new ReleasePoint(0, settings.CellM / 2, settings.CellM / 2);
        double?[] winds = [null, 270];
        return new(OrderedParallel.Map(winds, wind => Trace(longer, at, wind, onTerrain: false), _cancel), at.X, at.Y);
    }

    private CloudTrace Trace(CloudModel model, ReleasePoint at, double? windFromDeg, bool onTerrain) =>
        _study.Clouds.Recall(new CloudCase(_pipe.ForConsequences(), at.X, at.Y, windFromDeg, model.Settings.CellM, onTerrain), () =>
        {
            var release = new CloudRelease(_pipe, at.X, at.Y);
            var windMS = windFromDeg is null ? 0 : _study.Settings.Screening.Downhill.WindMs;
            var field = model.Run(release, new CloudWeather(windMS, windFromDeg ?? 0, Stability.F), onTerrain, cancel: _cancel);
            var crop = new CloudCrop(field.PeakPercent, model.Settings.ArrivalPercent, release);
            return new CloudTrace(crop.Of(field.PeakPercent), crop.Of(field.ArrivalS), crop.Of(field.HarmArrivalS), field.Doubts);
        });
}
