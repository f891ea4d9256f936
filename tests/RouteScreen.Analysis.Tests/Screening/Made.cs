using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Tests.Screening;

/// <summary>Studies in round numbers. Unless a test says otherwise, the route runs 20 km east along y = 0 through surveyed land.</summary>
internal static class Made
{
    public const double Peak = 6e-8;
    public const double Decay = 640;

    public static StudyData Empty { get; } = new()
    {
        Routes = [Route("LINESTRING (0 0, 20000 0)")],
        Coverage = Rectangle(-50_000, -50_000, 100_000, 100_000),
        Transect = Table(Ir, 5000, 250) with
        {
            Columns = new[] { (Exposure.Resident, 1), (Exposure.Vulnerable, 2), (Exposure.Vehicle, 3), (Exposure.Outdoor, 4) }
                .ToDictionary(column => column.Item1, column => Table(y => column.Item2 * Ir(y), 5000, 250).Columns[Exposure.Resident]),
        },
    };

    public static double Ir(double distanceM) => Peak * Math.Exp(-distanceM / Decay);

    /// <summary>The closed-form kernel of <see cref="Ir"/>.</summary>
    public static double Kernel(double distanceM) =>
        Peak * MathNet.Numerics.SpecialFunctions.BesselK0(distanceM / Decay) / (Math.PI * Decay);

    public static Shape Wkt(string text) => new WKTReader(Shapes.Services).Read(text);

    public static Centreline Line(string text) => new(Wkt(text).Coordinates);

    public static RouteFeature Route(string text, string name = "Route") => new(name, Wkt(text), new PipeSettings());

    public static Shape Rectangle(double west, double south, double width, double height) =>
        Shapes.Factory.ToGeometry(new Envelope(west, west + width, south, south + height));

    public static Zone Zone(double west, double south, double width, double height, double? people, string name = null) =>
        new(name, Rectangle(west, south, width, height), people);

    public static Dwellings Homes(IEnumerable<(double X, double Y)> places) =>
        new([.. places.Select(at => at.X)], [.. places.Select(at => at.Y)]);

    public static TransectTable Table(Func<double, double> risk, double lastM, double stepM) =>
        Table([.. Enumerable.Range(0, (int)(lastM / stepM) + 1).Select(i => (i * stepM, risk(i * stepM)))]);

    public static TransectTable Table(params (double DistanceM, double Risk)[] rows) =>
        new(
            "transect.csv",
            [.. rows.Select(row => row.DistanceM)],
            new Dictionary<Exposure, double[]> { [Exposure.Resident] = [.. rows.Select(row => row.Risk)] });

    public static StudyData With(this StudyData data, ScreeningSettings screening) =>
        data with { Settings = data.Settings with { Screening = screening } };

    public static ScreeningResult Screen(this StudyData data) => Screener.Run(new Study(data));

    public static RouteScreening Only(this StudyData data) => Assert.Single(data.Screen().Routes);

    public static Population People(this StudyData data) => new PreparedStudy(new Study(data)).Population;

    public static double Integral(Func<double, double> function, double from, double to, int steps = 4000) =>
        Enumerable.Range(0, steps).Sum(i => function(from + (i + 0.5) * (to - from) / steps)) * (to - from) / steps;
}
