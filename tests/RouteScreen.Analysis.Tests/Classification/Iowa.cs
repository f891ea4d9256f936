using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Tests.Classification;

/// <summary>Studies in the United States, in its own round numbers. The route runs east along y = 0 through surveyed land.</summary>
internal static class Iowa
{
    public const double Inch = 0.0254;
    public const double Foot = 0.3048;

    /// <summary>30 in, 0.375 in, 1,000 psig, X65, which meets Class 1 and no other.</summary>
    public static PipeSettings GasPipe { get; } = Pipe("natural-gas", 30, 0.375, 1000, "X65");

    public static PipeSettings Co2Pipe { get; } = Pipe("co2-dense", 24, 0.75, 2183, "X70");

    /// <summary>A release is taken to reach 1,000 m.</summary>
    public static StudyData Carrying(PipeSettings pipe, double lengthM = 20_000) =>
        Gas.Line(Invariant($"LINESTRING (0 0, {lengthM} 0)"), pipe) with
        {
            Coverage = Made.Rectangle(-50_000, -50_000, 300_000, 100_000),
            Settings =
                new() { Country = Country.Us, Units = UnitSystem.Us, Classification = new() { Cfr195 = new() { CouldAffectM = 1000 } } },
        };

    public static Attributes Columns(params (string Name, object Value)[] columns) =>
        new("layer", columns.Where(column => column.Value is not null).ToDictionary(column => column.Name, column => column.Value));

    public static Road RoadAcross(double x, string roadClass, params (string, object)[] columns) =>
        new("Road", roadClass, Across(x), null) { Attributes = Columns(columns) };

    public static Shape Across(double x) => Made.Wkt(Invariant($"LINESTRING ({x} -900, {x} 900)"));

    public static StudyData Crossing(this StudyData data, Shape shape, string kind, params (string, object)[] columns) =>
        data.Adding(LayerRole.Crossings, new MapFeature("Heron", shape, Columns([("kind", kind), .. columns])));

    public static StudyData Adding(this StudyData data, LayerRole role, MapFeature feature) => data with
    {
        OtherLayers = new Dictionary<LayerRole, IReadOnlyList<MapFeature>>(data.OtherLayers) { [role] = [.. data.Layer(role), feature] },
    };

    public static StudyData Fitted(this StudyData data, params FittingSettings[] fittings) =>
        data.With(data.Settings.Classification with { Fittings = fittings });

    public static bool Warns(this ClassificationResult result, string words) =>
        result.Notices.Any(notice => notice.Level == NoticeLevel.Decisive && notice.Text.Contains(words));

    private static PipeSettings Pipe(string substance, double diameterIn, double wallIn, double psig, string grade) => new()
    {
        Substance = substance,
        DiameterMm = 25.4 * diameterIn,
        WallMm = 25.4 * wallIn,
        PressureBarg = 0.0689475729 * psig,
        Grade = grade,
        CoverM = 48 * Inch,
    };
}
