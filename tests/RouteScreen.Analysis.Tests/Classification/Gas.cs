using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Tests.Classification;

/// <summary>The pipe of Goodfellow and Haswell's case study, by default on 20 km of straight route through surveyed land.</summary>
internal static class Gas
{
    public const double Mile = 1609.344;
    public const double Corridor = 201.168;

    public static PipeSettings Pipe { get; } =
        new() { Substance = "natural-gas", DiameterMm = 914.4, PressureBarg = 75, Grade = "X65", BpdM = 81 };

    public static StudyData Line(string wkt = "LINESTRING (0 0, 20000 0)", PipeSettings pipe = null) =>
        Made.Empty with { Transect = null, Routes = [Made.Route(wkt) with { Pipe = pipe ?? Pipe }] };

    public static StudyData Piped(this StudyData data, PipeSettings pipe) => data with { Routes = [data.Routes[0] with { Pipe = pipe }] };

    /// <summary>A row of homes 10 m apart, from 10 km eastward.</summary>
    public static Dwellings Row(int count, double offsetM = 150) =>
        Made.Homes(Enumerable.Range(0, count).Select(i => (10_000 + 10.0 * i, offsetM)));

    public static StudyData With(this StudyData data, ClassificationSettings settings) =>
        data with { Settings = data.Settings with { Classification = settings } };

    public static ClassificationResult Result(this StudyData data) => Classifier.Run(new Study(data));

    public static RouteClassification Classified(this StudyData data) => Assert.Single(data.Result().Routes);

    public static ClassStretch At(this IReadOnlyList<ClassStretch> stretches, double chainageM) =>
        stretches.First(stretch => stretch.ToM >= chainageM);

    public static void Spans(double fromM, double toM, ClassStretch stretch, double within = 0.01) =>
        Spans(fromM, toM, (stretch.FromM, stretch.ToM), within);

    public static void Spans(double fromM, double toM, NotedStretch stretch, double within = 0.01) =>
        Spans(fromM, toM, (stretch.FromM, stretch.ToM), within);

    public static void Spans(double fromM, double toM, (double FromM, double ToM) actual, double within = 0.01)
    {
        Assert.Equal(fromM, actual.FromM, within);
        Assert.Equal(toM, actual.ToM, within);
    }
}
