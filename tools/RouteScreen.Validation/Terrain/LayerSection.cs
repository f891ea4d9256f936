using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Hazards;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class LayerSection : Section
{
    private static readonly Air Calm = new(Stability.D, 0.08, double.PositiveInfinity, 0.1, 288.15);

    public override int Order => 150;

    public override string Title => "Clouds on terrain: the solver";

    public override Kind Kind => Kind.SelfCheck;

    public override string Method => """
        The [shallow-layer model](terrain-model.md) against what must be true of it. The hills are invented. The passive plume is a gas as
        light as air in D5, against the σy of the transect's plume. The last rows set a rupture on flat ground beside the transect's
        model, which is the reference; the pipes are 610 mm at 135 barg and 914 mm at 150 barg. In F2 the cloud is still spreading
        when its hour ends.
        """;

    /// <summary>A pipe of 610 or 914 mm.</summary>
    public static PipeSettings Pipe(double diameterMm) => new()
    {
        Substance = Substance.DenseCo2,
        DiameterMm = diameterMm,
        WallMm = diameterMm == 610 ? 19.1 : 25.4,
        PressureBarg = diameterMm == 610 ? 135 : 150,
    };

    public override IEnumerable<Check> Checks(Inputs inputs) => [Mass(), StillPool(), .. PassivePlume(), .. FlatGround()];

    private static Check Mass()
    {
        var air = Air.Of(Stability.F, 2, 0.1, 288.15);
        var hills = new LayerRun.Domain(-1500, 1500, -1500, 50, (x, y) => 30 * Math.Sin(x / 300) * Math.Cos(y / 400) - x / 30);
        var run = new LayerRun(hills, new Blowdown(Pipe(610), new()).Gas, air, 250, LayerRun.Steady(5000, 1000, 60));
        run.Until(3600);
        return new("Gas in the grid or gone from it after an hour on hills, t", 5000, (run.Layer.InGridKg + run.Layer.GoneKg) / 1000,
            Band.Within(0.001));
    }

    private static Check StillPool()
    {
        const double levelM = 20;
        var bowl = new LayerRun.Domain(-1000, 1000, -1000, 50, (x, y) => 4e-5 * (x * x + y * y));
        var run = new LayerRun(bowl, LayerRun.GasOf(1.5, Calm), Calm, null, problem => problem with
        {
            Settings = new() { Entrainment = 0 },
            Pool = [.. problem.Ground.HeightsM.Select(bedM => 1.5 * Calm.Density * Math.Max(0, levelM - bedM))],
        });
        run.Until(3600);
        var fastestMS = run.Layer.State.West.SpeedMS.Concat(run.Layer.State.South.SpeedMS).Max(Math.Abs);
        return new("Fastest flow in a still pool after an hour, mm/s", 0, Math.Round(1000 * fastestMS, 1), Band.PlusOrMinus(1));
    }

    private static IEnumerable<Check> PassivePlume()
    {
        var air = Air.Of(Stability.D, 5, 0.1, 288.15);
        var run = new LayerRun(new(-105, 2205, -405, 10), LayerRun.GasOf(1, air), air, 270, LayerRun.Steady(100, 900, 4));
        run.Until(900);
        foreach (var distanceM in new[] { 500, 2000 })
        {
            var across = run.Cells.Where(cell => cell.X == distanceM)
                .Select(cell => (cell.Y, Gas: run.Layer.State.Gas[cell.Index]))
                .ToList();
            var sigmaM = Math.Sqrt(across.Sum(cell => cell.Gas * cell.Y * cell.Y) / across.Sum(cell => cell.Gas));
            yield return new(
                Invariant($"Passive plume: σy at {distanceM} m, m"), air.Spread * Math.Pow(distanceM, 0.9), LayerRun.Rounded(sigmaM),
                Band.HeldOutDistance);
        }
    }

    private static IEnumerable<Check> FlatGround()
    {
        var model = new CloudModel(new PreparedStudy(new Study(new StudyData())));
        List<Check> turned = [];
        List<Check> beside = [];
        foreach (var (stability, windMS) in new[] { (Stability.D, 5.0), (Stability.F, 2.0) })
        {
            var weather = new Weather { Stability = stability, WindMS = windMS, Day = 1, Night = 1 };
            foreach (var diameterMm in new[] { 610, 914 })
            {
                var release = new CloudRelease(Pipe(diameterMm), 25, 25);
                var field = model.Run(release, new CloudWeather(windMS, 270, stability));
                var transect = ConsequenceModels.Assess(release.Pipe, new() { Weather = [weather] }).HazardDistances.Value;
                double Transect(string key) => transect.First(distance => distance.Name == key).Metres;
                var name = Invariant($"Flat, {diameterMm} mm, {weather.Name}: metres to");
                beside.Add(new($"{name} SLOT outdoors", Transect("rupture_slot_outdoors"), LayerRun.Rounded(field.SlotReachM)));
                beside.Add(new($"{name} 4%", Transect("rupture_4_percent"), LayerRun.Rounded(field.HarmReachM)));
                if (diameterMm == 914)
                {
                    var aslant = model.Run(release, new CloudWeather(windMS, 225, stability));
                    turned.Add(Turned($"{weather.Name}: metres to SLOT", field.SlotReachM, aslant.SlotReachM));
                    turned.Add(Turned($"{weather.Name}: metres to 4%", field.HarmReachM, aslant.HarmReachM));
                }
            }
        }

        return [.. turned, .. beside];
    }

    private static Check Turned(string what, double alongM, double aslantM) =>
        new($"Wind turned 45°, {what}", LayerRun.Rounded(alongM), LayerRun.Rounded(aslantM), Band.Within(0.1));
}
