using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Tests.Transects;

/// <summary>A pipe of each fluid, and studies that rest on the built-in models.</summary>
internal static class Pipes
{
    // One object, so that every test shares each pipe's footprints.
    private static readonly StudySettings Settings = new() { Qra = new() { Sensitivity = false, Measures = [] } };

    public static PipeSettings Of(string substance) => substance switch
    {
        "co2-dense" => new() { Substance = substance, DiameterMm = 610, WallMm = 19.1, PressureBarg = 135, Grade = "X65", CoverM = 1.2 },
        "co2-gas" => new() { Substance = substance, DiameterMm = 610, WallMm = 9.5, PressureBarg = 30, Grade = "X52", CoverM = 1.2 },
        "gasoline" => new() { Substance = substance, DiameterMm = 323, PressureBarg = 69, FlowM3H = 500 },
        _ => new() { Substance = substance, DiameterMm = 508, WallMm = 11.1, PressureBarg = 70, Grade = "X46", CoverM = 0.9 },
    };

    public static StudyData Study(PipeSettings pipe, string line = "LINESTRING (0 0, 4000 0)") => Made.Empty with
    {
        Settings = Settings with { Pipeline = pipe },
        Routes = [Made.Route(line) with { Pipe = pipe }],
        Transect = null,
    };

    public static StudyData Study(string substance, string line = "LINESTRING (0 0, 4000 0)") => Study(Of(substance), line);

    public static StudyData Set(this StudyData data, Func<StudySettings, StudySettings> change) =>
        data with { Settings = change(data.Settings) };
}
