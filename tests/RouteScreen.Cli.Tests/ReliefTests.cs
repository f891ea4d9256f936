using System.Text.Json;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.IO;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;
using SkiaSharp;

namespace RouteScreen.Cli.Tests;

public class ReliefTests
{
    [Fact]
    public void Saved_ground_keeps_its_levels_and_its_gaps()
    {
        var slope = new Ground((x, y) => x > 600 ? null : 40 + 0.1 * x - 0.03 * y);

        var saved = JsonSerializer.Deserialize<SavedGround>(JsonSerializer.Serialize(SavedGround.Of(slope, new Box(-900, -900, 900, 900))));

        Assert.Equal(40 - 33.3 - 21, saved.At(-333, 700).Value, 0.13);
        Assert.Null(saved.At(700, 0));
        Assert.Null(saved.At(0, 2000));
    }

    [Fact]
    public void A_hill_is_lit_from_the_north_west()
    {
        var cone = new Ground((x, y) => Math.Max(0, 200 - 0.2 * double.Hypot(x, y)));
        var view = new MapView(0, 0, 20, 200, 200);

        using var picture = SKBitmap.Decode(MapPainter.Picture(view, [new ReliefLayer(cone)], 1, inMiles: false));

        int Light(double x, double y) => picture.GetPixel((int)view.ToScreen(x, y).X, (int)view.ToScreen(x, y).Y).Green;
        Assert.True(Light(-400, 400) > Light(400, 400) + 10);
        Assert.True(Light(400, 400) > Light(400, -400) + 10);
        Assert.InRange(Light(400, 400) - Light(-400, -400), -4, 4);
    }

    [Fact]
    public void A_result_with_heights_is_reported_over_relief_without_its_study()
    {
        using var scratch = new Scratch();
        var ran = Ran.Command("transect", Repository.PathOf("samples/dale/study.toml"), "--json");

        var result = ResultFile.Load(scratch.Write("result.json", ran.Out));
        Export.WriteReport(scratch.PathOf("report.html"), result);

        var ground = StudyFile.Load(Repository.PathOf("samples/dale/study.toml")).Data.Elevation;
        Assert.Equal(ground.At(385_500, 477_700).Value, result.Drawn().Backdrop.Relief.At(385_500, 477_700).Value, 1.0);
        Assert.Contains("Shaded relief", File.ReadAllText(scratch.PathOf("report.html")));
    }

    private sealed class Ground(Func<double, double, double?> level) : IElevation
    {
        public double? At(double x, double y) => level(x, y);
    }
}
