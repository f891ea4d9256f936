using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;
using RouteScreen.IO;

namespace RouteScreen.Validation;

internal sealed class RealGroundSection : Section
{
    private static readonly Dictionary<string, string> Misses = new()
    {
        ["Satartia, calm: load outdoors over SLOT"] = Check.Cautious,
        ["Satartia, F1.5: load outdoors over SLOT"] = Check.Cautious,
    };

    public override int Order => 153;

    public override string Title => "Clouds on terrain: real ground";

    public override Kind Kind => Kind.Published;

    public override string Method => """
        Needs `--heights`: a folder that holds, at any depth, `satartia_coarse_dem.tif`, `mefite_dem.tif` and `east_riding_terrain50.tif`.

        **Satartia, 2020.** The pipe is as the operator reported it: 24 in by 0.54 in at 1,402 psig, with 50,406 ft shut in after 8
        minutes. The mass that it reported includes what it vented afterwards.
        Nobody measured the cloud's peak; 5% is a time average from the CFD of Abraham et al. (2024), and nobody died. The
        heights are good to about 15 m, the village's position is recalled, and the weather is assumed. So the case checks the way that
        the cloud goes, and little more. The bands were drawn round a prototype's results. "Steady" loads leave out the factor of 50
        for fluctuations. The factor by which `screen` asks a cloud to come sooner was chosen so that it flags this village.

        **Mefite d'Ansanto** vents 23.2 kg/s, and in still air a river of gas is seen to follow its valley. The reference is the bearing of
        the lowest ground 400 m away. **COSHER**'s rise is recalled, and the jet's constants were chosen knowing it. **The Wolds** are a
        914 mm rupture in F2 at the head of a narrow dale, on 50 m heights; the reference has cells of 25 m.
        """;

    public override bool CanRun(Inputs inputs) => inputs.Heights is not null;

    public override IEnumerable<Check> Checks(Inputs inputs) =>
        Satartia(inputs.Heights!).Concat(Mefite(inputs.Heights!)).Concat(Cosher()).Concat(Wolds(inputs.Heights!))
            .Select(check => check with { KnownMiss = Misses.GetValueOrDefault(check.Case) });

    /// <summary>A study of a grid, with a short route through a point to fix its coordinate system.</summary>
    private static StudyData GroundOf(string folder, string name, string crs, double x, double y)
    {
        var grid = Directory.EnumerateFiles(folder, name, SearchOption.AllDirectories).FirstOrDefault()
            ?? throw new InputException($"There is no {name} in {folder}.");
        var scratch = Directory.CreateTempSubdirectory("routescreen-validation-");
        try
        {
            var path = Path.Combine(scratch.FullName, "study.toml");
            File.WriteAllText(
                Path.Combine(scratch.FullName, "route.csv"), Invariant($"wkt\n\"LINESTRING ({x - 10} {y}, {x + 10} {y})\"\n"));
            File.WriteAllText(path, $"crs = '{crs}'\n[routes]\nfile = 'route.csv'\n[elevation]\nfile = '{Path.GetFullPath(grid)}'\n");
            return StudyFile.Load(path).Data;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static CloudModel ModelOf(StudyData data, StudySettings settings) =>
        new(new PreparedStudy(new Study(data with { Settings = settings })));

    private static IEnumerable<Check> Satartia(string folder)
    {
        var pipe = new PipeSettings
        {
            Substance = Substance.DenseCo2,
            DiameterMm = 609.6,
            WallMm = 13.716,
            PressureBarg = 96.7,
            TemperatureC = 15,
            ValveSpacingKm = 15.364,
        };
        var release = new CloudRelease(pipe, 731_002, 3_616_038);
        var villageX = release.X + 1760 * double.SinPi(335 / 180.0);
        var villageY = release.Y + 1760 * double.CosPi(335 / 180.0);
        var co2 = new CarbonDioxideSettings { ValveClosureS = 480 };
        var settings = new StudySettings { Consequence = new() { Co2 = co2 }, Cloud = new() { DurationMin = 90, ExtentM = 5500 } };
        var data = GroundOf(folder, "satartia_coarse_dem.tif", "EPSG:32615", release.X, release.Y);
        var model = ModelOf(data, settings);
        var releasedT = new Blowdown(pipe, co2).History(ReleaseSize.Rupture).TotalKg / 1000;
        yield return new("Satartia: released in all, t", 4400, releasedT, Band.HeldOutAmount) { Kind = Kind.Measurement };
        (string, CloudWeather)[] weathers = [("calm", new(0, 0, Stability.F)), ("F1.5", new(1.5, 135, Stability.F))];
        foreach (var (name, weather) in weathers)
        {
            var village = model.Run(release, weather).At(villageX, villageY);
            var flat = model.Run(release, weather, onTerrain: false).At(villageX, villageY);
            Check Row(string what, double reference, double computed, Band? band = null) =>
                new(
                    $"Satartia, {name}: {what}",
                    reference,
                    LayerRun.Rounded(computed),
                    band?.AsRegressionLimit())
                { Kind = Kind.SelfCheck };
            yield return Row("peak in the village, %", 5, village.PeakPercent, Band.Between(2, 10)) with { Kind = Kind.Published };
            yield return Row("minutes to the village", 20, village.ArrivalS.GetValueOrDefault(double.NaN) / 60, Band.AtMost);
            yield return Row("steady load outdoors over SLOT", 1, village.OutdoorLoad / co2.FluctuationFactor, Band.AtMost);
            yield return Row("load outdoors over SLOT", 1, village.OutdoorLoad, Band.AtMost);
            yield return Row(
                "peak over that on flat ground", 3, village.PeakPercent / flat.PeakPercent, weather.IsCalm ? Band.AtLeast : null);
        }

        var screening = Screener.Run(new Study(data with
        {
            Settings = settings with { Pipeline = pipe with { Grade = "X80" }, Failure = new() { OtherBases = false } },
            Routes = [data.Routes[0] with { Pipe = pipe with { Grade = "X80" } }],
            Areas = [new("Satartia", Shapes.Point(villageX, villageY).Buffer(200), 120)],
        }));
        var flagged = screening.Routes[0].ExceptionalCases.Count(found => found.Cloud is not null);
        yield return new("Satartia: villages that `screen` flags", 1, flagged, Band.AtLeast) { Kind = Kind.Calibration };
    }

    private static IEnumerable<Check> Mefite(string folder)
    {
        const double x = 512_265;
        const double y = 4_535_905;
        var ground = GroundOf(folder, "mefite_dem.tif", "EPSG:32633", x, y).Elevation!;
        double HeightM(double east, double north) => ground.At(x + east, y + north) ?? double.NaN;
        var air = new Air(Stability.D, 0.05, double.PositiveInfinity, 0.1, 288.15);

        // A disc with the area of the 48 vents of 10 m square.
        var release = LayerRun.Steady(23.2, 1800, Math.Sqrt(4800 / Math.PI));
        var run = new LayerRun(new(-1080, 630, -675, 9, HeightM), LayerRun.GasOf(1.52, air), air, null, release);
        run.Until(1800);
        var tip = run.Cells.Where(cell => run.FractionAt(cell.Index, 1.5) >= 0.01).MaxBy(cell => double.Hypot(cell.X, cell.Y));
        var valleyDeg = Enumerable.Range(0, 360)
            .MinBy(degrees => HeightM(400 * double.SinPi(degrees / 180.0), 400 * double.CosPi(degrees / 180.0)));
        var tipDeg = Math.Round((360 + double.RadiansToDegrees(Math.Atan2(tip.X, tip.Y))) % 360);
        yield return new("Mefite: bearing of the furthest 1% at 1.5 m, degrees", valleyDeg, tipDeg, Band.PlusOrMinus(22.5))
        {
            Kind = Kind.SelfCheck,
        };
        yield return new("Mefite: its distance against the prototype's, m", 450, LayerRun.Rounded(double.Hypot(tip.X, tip.Y)))
        {
            Kind = Kind.SameEquations,
        };
    }

    private static IEnumerable<Check> Cosher()
    {
        var air = Air.Of(Stability.D, 1.9, 0.1, 288.15);
        var mixture = new Mixture(ColdGas.CarbonDioxide(SpanWagner.AtPressure(283.15, 151e5).Enthalpy), air);
        var jet = new CraterJet(mixture, air, 200, new() { MomentumShare = 0.25, LipMassFraction = 0.6 });
        yield return new("COSHER, 670 kg/s: rise, m", 60, jet.Land(670).RiseM) { Kind = Kind.Calibration };
        yield return new("COSHER: its wind, and that below which a blanket forms, m/s", 1.9, jet.AtLip(670).FountainSpeedMS)
        {
            Kind = Kind.Calibration,
        };
    }

    private static IEnumerable<Check> Wolds(string folder)
    {
        var release = new CloudRelease(LayerSection.Pipe(914), 485_000, 456_000);
        var data = GroundOf(folder, "east_riding_terrain50.tif", "EPSG:27700", release.X, release.Y);
        CloudField With(double cellM) => ModelOf(data, new() { Cloud = new() { CellM = cellM } }).Run(release, new(2, 45, Stability.F));
        var usual = With(50);
        var fine = With(25);
        Check Row(string what, Func<CloudField, double> figure) =>
            new(
                $"Wolds: {what}",
                LayerRun.Rounded(figure(fine)),
                LayerRun.Rounded(figure(usual)),
                Band.Within(0.25))
            { Kind = Kind.SelfCheck };
        yield return Row("metres to SLOT", field => field.SlotReachM);
        yield return Row("area over SLOT, km²", field =>
            field.OutdoorLoad.Values.Count(load => load >= 1) * Math.Pow(field.Settings.CellM / 1000, 2));
        yield return Row("metres to 4%", field => field.HarmReachM);
    }
}
