using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Tests.Transects;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Tests.Terrain;

/// <summary>
/// A plateau at 0 m, with a V-shaped dale that starts at y = -300 and falls north along x = 0. A short CO2 route crosses its head.
/// </summary>
internal sealed record Dale(double Fall = 0.03, double Sides = 0.2) : IElevation
{
    public static StudyData Study { get; } = Pipes.Study("co2-dense", "LINESTRING (-300 0, 300 0)").Set(settings => settings with
    {
        Cloud = new() { ExtentM = 4000, DurationMin = 20 },
    }) with
    {
        Transect = Made.Table(y => 1e-9 * Math.Exp(-y / 200), 1000, 100),
        Elevation = new Dale(),
    };

    /// <summary>There are no levels north of this.</summary>
    public double NorthM { get; init; } = double.MaxValue;

    public double? At(double x, double y) =>
        y > NorthM ? null : Math.Min(0, Sides * Math.Abs(x) - Fall * (y + 300) - 20 * Math.Sign(y + 300));
}

internal sealed record Plane(double FallNorth) : IElevation
{
    public double? At(double x, double y) => -FallNorth * y;
}
