using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Tests.Terrain;

/// <summary>
/// Made-up clouds whose contours are circles: 12% at the centre, falling evenly to nothing at 900 m, and spreading at 2 m/s.
/// </summary>
public class CloudEnvelopeTests
{
    private static readonly CloudSettings Settings = new();

    [Fact]
    public void Contours_are_the_circles_of_a_cone()
    {
        var gas = Envelope((1025, 2025, 0));

        var harmed = gas.Region(GasMeasure.PeakPercent, 4);

        Close.To(Math.PI * 600 * 600, harmed.Area, 0.01);
        Assert.Equal(0, harmed.Centroid.Distance(Shapes.Point(1025, 2025)), 1.0);
        Close.To(Math.PI * 450 * 450, gas.Region(GasMeasure.OutdoorsOverSlot, 1).Area, 0.01);
        Close.To(Math.PI * 240 * 240, gas.Region(GasMeasure.ArrivalS, 120).Area, 0.1);
        Close.To(harmed.Area, gas.Arrivals(null).Last().Region.Area, 0.001);
    }

    [Fact]
    public void Everyone_inside_the_outline_is_harmed_and_nobody_a_cell_beyond_it()
    {
        var gas = Envelope((0, 0, 0));

        foreach (var angle in Enumerable.Range(0, 90).Select(step => step * 0.07))
        {
            var inside = gas.At(595 * Math.Cos(angle), 595 * Math.Sin(angle));
            Assert.True(inside.PeakPercent >= 4);
            Assert.InRange(inside.HarmArrivalS.Value, 260, 300);
            Assert.Null(gas.SourceAt(640 * Math.Cos(angle), 640 * Math.Sin(angle)));
        }
    }

    [Fact]
    public void A_spot_knows_its_soonest_rupture_and_the_range_of_all_in_any_order()
    {
        (double, double, double)[] ruptures = [(25, 25, 0), (425, 25, 400), (825, 25, 800), (1625, 25, 1600)];

        Assert.All(new[] { ruptures, [.. ruptures.Reverse()] }, order =>
            Assert.Equal(new HarmSource(50, 400, new Interval(0, 800)), Envelope(order).SourceAt(525, 25)));
    }

    [Fact]
    public void Sliding_a_circle_along_the_pipe_makes_a_stadium()
    {
        var line = new Centreline([new Coordinate(-2975, 25), new Coordinate(3025, 25)]);
        var gas = Envelope((25, 25, 3000));

        gas.Slide(line, 3000, new Interval(2000, 4000));

        Close.To(Math.PI * 600 * 600 + 2000 * 1200, gas.Region(GasMeasure.PeakPercent, 4).Area, 0.03);
        Assert.Equal(3900, gas.SourceAt(925, 225).Value.SoonestFromM, 25.0);
    }

    private static CloudEnvelope Envelope(params (double X, double Y, double ChainageM)[] ruptures)
    {
        var gas = new CloudEnvelope(Settings);
        Array.ForEach(ruptures, rupture => gas.Add(Cone(rupture.X, rupture.Y), rupture.ChainageM));
        return gas;
    }

    private static CloudField Cone(double x, double y)
    {
        static double Percent(double distanceM) => Math.Max(0, 12 * (1 - distanceM / 900));
        Raster Grid(Func<double, double> value)
        {
            var raster = new Raster(50 * Math.Floor(x / 50) - 1000, 50 * Math.Floor(y / 50) - 1000, 50, 41, new float[41 * 41]);
            for (var cell = 0; cell < raster.Values.Length; cell++)
            {
                raster.Values[cell] = (float)value(double.Hypot(raster.XOf(cell % 41) - x, raster.YOf(cell / 41) - y));
            }

            return raster;
        }

        return new CloudField
        {
            Release = new CloudRelease(new PipeSettings(), x, y),
            Weather = CloudWeather.Of(Settings),
            Settings = Settings,
            IsOnTerrain = false,
            GroundM = Grid(_ => 0),
            PeakPercent = Grid(Percent),
            OutdoorLoad = Grid(distanceM => Math.Pow(Percent(distanceM) / 6, 8)),
            IndoorLoad = Grid(_ => 0),
            VehicleLoad = Grid(_ => 0),
            ArrivalS = Grid(distanceM => Percent(distanceM) >= 1 ? distanceM / 2 : double.NaN),
            HarmArrivalS = Grid(distanceM => Percent(distanceM) >= 4 ? distanceM / 2 : double.NaN),
            Frames = [],
            ReleasedKg = 0,
            AccountedKg = 0,
        };
    }
}
