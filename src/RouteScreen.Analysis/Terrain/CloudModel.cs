using System.Collections.Concurrent;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Terrain;

namespace RouteScreen.Analysis.Terrain;

/// <summary>Follows releases of CO2 over a study's ground, with its own outflow and mixing. Safe to share between threads.</summary>
internal sealed class CloudModel(PreparedStudy study)
{
    /// <summary>Progress is reported this many times in a run.</summary>
    private const int Reports = 30;

    /// <summary>A leak is spread over this radius at most, since it makes no great crater or fountain.</summary>
    private const double LeakRadiusM = 10;

    private readonly ConcurrentDictionary<PipeSettings, Lazy<Blowdown>> _blowdowns = new();
    private readonly IElevation? _elevation = study.Data.Elevation;
    private readonly CarbonDioxideSettings _co2 = study.Settings.Consequence.Co2;
    private readonly double _airK = study.Settings.Consequence.AirTemperatureC + Air.ZeroCelsiusK;

    /// <summary>The study's, unless others are given.</summary>
    public CloudSettings Settings { get; init; } = study.Settings.Cloud;

    /// <summary>Ends a run once harm is drawing back. That saves most of the time, and cuts short the loads and the faint cloud.</summary>
    public bool StopsAtEbb { get; init; }

    public static bool Covers(PipeSettings pipe) => pipe.Fluid is Fluid.Co2Dense or Fluid.Co2Gas;

    /// <summary>The defaults that a cloud rests on and that have not been checked against their sources.</summary>
    public static IEnumerable<string> Unconfirmed(Study study, ReleaseSize size)
    {
        string[] keys = ["slot", "fluctuation_factor", "house_air_changes"];
        var used = study.Settings.Consequence.Co2.Jet.Rises(size) ? keys.Append("jet") : keys;
        return used.SelectMany(key => study.UnconfirmedDefaults($"consequence.co2.{key}"));
    }

    /// <param name="release">The failure.</param>
    /// <param name="weather">The weather throughout.</param>
    /// <param name="onTerrain">False for flat ground. A study with no elevation is flat anyway.</param>
    /// <param name="frameEveryS">The time between frames; null for none.</param>
    /// <param name="progress">Told how much of the time has been followed.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <exception cref="InputException">The pipe does not carry CO2 or lacks data, or the release has no ground level.</exception>
    public CloudField Run(
        CloudRelease release,
        CloudWeather weather,
        bool onTerrain = true,
        double? frameEveryS = null,
        IProgress<JobProgress>? progress = null,
        CancellationToken cancel = default)
    {
        var elevation = onTerrain ? _elevation : null;
        var blowdown = BlowdownOf(release.Pipe);
        if (elevation is not null && elevation.At(release.X, release.Y) is null)
        {
            throw new InputException(
                Invariant($"The study's elevation has no ground level at the release, {release.X:0}, {release.Y:0}. ")
                + "Give a grid that covers it, or check the grid's crs.");
        }

        var grid = CloudGrid.Round(release, Settings, elevation);
        var problem = Pose(release, weather, blowdown, grid);
        var layer = new ShallowLayer(problem);
        var doses = new Dosimeter(
            layer, new(Settings.ArrivalPercent, Settings.HarmPercent, Settings.Model.BreathingM, _co2.HouseAirChanges, _co2.CarAirChanges));
        var frames = Follow(layer, doses, frameEveryS, progress, cancel);

        var peak = doses.PeakPercent();
        var harmArrivalS = doses.HarmArrivalS();
        var crop = new CloudCrop(grid.RasterOf(peak), float.Epsilon, release);
        Raster Cropped(float[] values) => crop.Of(grid.RasterOf(values));
        var perSlot = Dosimeter.LoadUnit / _co2.Slot;
        return new CloudField
        {
            Release = release,
            Weather = weather,
            Settings = Settings,
            IsOnTerrain = elevation is not null,
            GroundM = Cropped(grid.Ground.HeightsM),
            PeakPercent = Cropped(peak),
            OutdoorLoad = Scaled(Cropped(doses.LoadOutdoors()), perSlot * _co2.FluctuationFactor),
            IndoorLoad = Scaled(Cropped(doses.LoadIndoors()), perSlot),
            VehicleLoad = Scaled(Cropped(doses.LoadInCar()), perSlot),
            ArrivalS = NeverAsNaN(Cropped(doses.ArrivalS())),
            HarmArrivalS = NeverAsNaN(Cropped(harmArrivalS)),
            Frames = frames.ConvertAll(frame => new CloudFrame(frame.TimeS, Cropped(frame.Percent))),
            ReleasedKg = problem.Source.History.KgBy(layer.TimeS),
            AccountedKg = layer.InGridKg + layer.GoneKg,
            Doubts = new CloudChecks(grid.Ground, harmArrivalS).Doubts(layer.TimeS),
        };
    }

    /// <summary>Why a CO2 pipe's outflow cannot be worked out; null if it can. An imported transect needs no pipe data.</summary>
    public string? FaultOf(PipeSettings pipe)
    {
        try
        {
            BlowdownOf(pipe);
            return null;
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }

    private static Raster Scaled(Raster raster, double factor)
    {
        foreach (ref var value in raster.Values.AsSpan())
        {
            value = (float)(value * factor);
        }

        return raster;
    }

    private static Raster NeverAsNaN(Raster seconds)
    {
        seconds.Values.AsSpan().Replace(0, float.NaN);
        return seconds;
    }

    private Blowdown BlowdownOf(PipeSettings pipe)
    {
        if (!Covers(pipe))
        {
            throw new InputException(
                $"A cloud can be followed only for CO2, and this pipe carries {pipe.Substance ?? "nothing that the study names"}. "
                + $"Set pipeline.substance to {Substance.DenseCo2} or {Substance.GaseousCo2}.");
        }

        PipeCheck.Check(pipe);
        return _blowdowns.GetOrAdd(pipe.ForConsequences(), key => new(() => new Blowdown(key, _co2))).Value;
    }

    private LayerProblem Pose(CloudRelease release, CloudWeather weather, Blowdown blowdown, CloudGrid grid)
    {
        var air = Air.Of(weather.Stability, weather.WindMS, _co2.RoughnessM, _airK);
        air = weather.IsCalm ? air with { FrictionMS = Settings.CalmFrictionMs } : air;
        var mixture = new Mixture(blowdown.Gas, air);
        var history = blowdown.History(release.Size);
        var massFraction = _co2.SourceMassFraction;
        if (_co2.Jet.Rises(release.Size))
        {
            // The first rate is the greatest, and so lands least diluted.
            var landing = new CraterJet(mixture, air, blowdown.JetMS, _co2.Jet).Land(history.RateAt(0));
            massFraction = Math.Min(massFraction, landing.MassFraction);
        }

        var radiusM = release.Size == ReleaseSize.Rupture ? Settings.SourceRadiusM : Math.Min(LeakRadiusM, Settings.SourceRadiusM);
        var source = new LayerSource(release.X - grid.WestM, release.Y - grid.SouthM, radiusM, history, massFraction);
        return new LayerProblem(grid.Ground, source, mixture, air, weather.IsCalm ? null : weather.FromDeg) { Settings = Settings.Model };
    }

    /// <summary>A frame is the first step at or after its time, so asking for frames changes no figure.</summary>
    private List<(double TimeS, float[] Percent)> Follow(
        ShallowLayer layer, Dosimeter doses, double? frameEveryS, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        List<(double TimeS, float[] Percent)> frames = [];
        var durationS = 60 * Settings.DurationMin;
        var reported = 0;
        var ebb = new Ebb(doses);
        while (layer.TimeS < durationS)
        {
            cancel.ThrowIfCancellationRequested();
            doses.Record(layer.Step(durationS));
            if (layer.TimeS >= (frames.Count + 1) * frameEveryS)
            {
                frames.Add((layer.TimeS, doses.Percent()));
            }

            if (layer.TimeS >= (reported + 1) * durationS / Reports)
            {
                reported++;
                progress?.Report(new JobProgress("Following the cloud", layer.TimeS / durationS));
                if (StopsAtEbb && ebb.HasSetIn(layer.TimeS))
                {
                    break;
                }
            }
        }

        return frames;
    }
}
