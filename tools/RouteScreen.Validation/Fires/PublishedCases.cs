using NetTopologySuite.IO;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;

namespace RouteScreen.Validation;

/// <summary>The pipes of the gas papers, as studies.</summary>
internal static class PublishedCases
{
    /// <summary>Tables 5 and 6 of the comparison paper. Rates are per million km and year.</summary>
    public static IReadOnlyList<ComparedCase> Six { get; } =
    [
        new(1, 10.63, 0.610, HitRateArea.Class1, 0.463, 18.126, 24.192),
        new(2, 12.76, 0.762, HitRateArea.Class2, 2.131, 46.783, 34.823),
        new(3, 15.31, 0.762, HitRateArea.Class3, 10, 35.555, 14.138),
        new(4, 11.19, 1.1, HitRateArea.R, 2.5, 27.305, 30.143),
        new(5, 19.05, 1.1, HitRateArea.S, 10, 12.255, 2.499),
        new(6, 26.86, 1.1, HitRateArea.S, 10, 1.190, 0.119),
    ];

    /// <summary>UKOPA/06/0044.</summary>
    public static StudySettings PlanningExample { get; } = new()
    {
        Pipeline = new()
        {
            Substance = Substance.NaturalGas,
            DiameterMm = 508,
            WallMm = 11.1,
            PressureBarg = 70,
            Grade = "X46",
            CoverM = 0.9,
            BpdM = 49,
        },
        Failure = new()
        {
            RupturePerKmYear = 1.5e-5,
            HolePerKmYear = 2e-5,
            PinholePerKmYear = 3e-5,
            InterferenceShare = 0.65,
            InterferenceModel = InterferenceModel.Factors,
            Mitigation = new() { WallMm = 14.27 },
        },
        Consequence = new() { NaturalGas = new() { HoleMm = 110, PinholeMm = 75 } },
    };

    /// <summary>The routeing paper's gas line. It gives no wall or grade, so these are assumed.</summary>
    public static PipeSettings RouteingPaperGas { get; } = new()
    {
        Substance = Substance.NaturalGas,
        DiameterMm = 914,
        WallMm = 12.7,
        PressureBarg = 85,
        Grade = "X65",
        CoverM = 1.1,
    };

    public static double Distance(StudySettings settings, string name) => ConsequenceCache.For(settings.Pipeline, settings.Consequence)
        .Consequence.HazardDistances.Value.First(each => each.Name == name).Metres;

    public static RiskCurve Resident(StudySettings settings, HarmLevel level = HarmLevel.Casualty) =>
        new PreparedStudy(new Study(new StudyData { Settings = settings })).Risk.BaseAt(level).Resident;

    public static PlanningZones Zones(StudySettings settings) =>
        PlanningZones.Of(
            new PreparedStudy(new Study(new StudyData { Settings = settings })),
            settings.Pipeline,
            Resident(settings, HarmLevel.DangerousDose));

    /// <summary>
    /// The 38 houses, on an outline drawn so that about 6 lie within 121 m of the pipe, 9 within 130 m and 7 beyond 170 m.
    /// </summary>
    public static DevelopmentAdvice Estate(StudySettings settings)
    {
        var reader = new WKTReader(Shapes.Services);
        var outline = reader.Read("POLYGON ((-25 90, 25 90, 85 125, 140 140, 140 184, -140 184, -140 140, -85 125, -25 90))");
        var estate = new MapFeature("Estate", outline, new Attributes("the estate", new Dictionary<string, object> { ["units"] = 38.0 }));
        return PlanningAdviser.Run(new Study(new StudyData
        {
            Settings = settings,
            Routes = [new("Feeder", reader.Read("LINESTRING (-1000 0, 1000 0)"), settings.Pipeline)],
            OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>> { [LayerRole.Developments] = [estate] },
        })).Developments[0];
    }
}

internal sealed record ComparedCase(
    int Number, double WallMm, double CoverM, HitRateArea Area, double PeoplePerHa, double Leaks, double Ruptures)
{
    public PipeSettings Pipe =>
        new() { Substance = Substance.NaturalGas, DiameterMm = 914.4, WallMm = WallMm, PressureBarg = 75, Grade = "X65", CoverM = CoverM };

    public StudySettings Settings => new()
    {
        Pipeline = Pipe,
        Failure = new() { RupturePerKmYear = Ruptures / 1e6, HolePerKmYear = Leaks / 1e6, PinholePerKmYear = 0 },
        Consequence = new() { NaturalGas = new() { SheltersPerHa = PeoplePerHa / 3 } },
    };
}
