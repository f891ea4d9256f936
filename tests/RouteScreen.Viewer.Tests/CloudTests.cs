using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Headless.XUnit;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Clouds;
using RouteScreen.IO;
using RouteScreen.Reporting;
using RouteScreen.Reporting.Maps;
using SkiaSharp;

namespace RouteScreen.Viewer.Tests;

public class CloudTests
{
    [AvaloniaFact]
    public async Task A_click_on_the_pipe_releases_a_cloud_and_a_click_off_it_does_not()
    {
        using var desk = await Desk.OpenAsync(scratch => Valley.Write(scratch));
        desk.Window.Study.Map.Surface.Show(new Envelope(398_500, 401_500, 298_500, 301_000));
        desk.Click("Cloud");

        desk.Click(desk.At(400_000, 299_000));
        await desk.UntilAsync();
        Assert.Equal("screen", desk.Workspace.Job.Command);
        Assert.False(desk.Window.Study.Film.IsVisible);

        desk.Click(desk.At(400_000, 300_010));
        await desk.UntilAsync(() => desk.Workspace.Outcome?.Result is CloudResult || desk.Workspace.Problem is not null);

        var cloud = Assert.IsType<CloudResult>(desk.Workspace.Outcome?.Result);
        Assert.Equal("Cross", cloud.Route);
        Assert.Equal(1000, cloud.ChainageM.Value, 15.0);
        Assert.True(desk.Window.Study.Film.IsVisible);
        Assert.Contains(desk.Window.Study.Contents.Visible, layer => layer is ReliefLayer);
        Assert.True(desk.Window.Study.Map.Surface.View.Ground().Contains(desk.Window.Study.Contents.Subject));

        desk.Workspace.Undo();
        await desk.UntilAsync();
        Assert.False(desk.Window.Study.Film.IsVisible);
        Assert.Null(desk.Window.Study.Contents.Moment);
    }

    [AvaloniaFact]
    public async Task A_saved_cloud_plays_and_its_slider_picks_a_moment_in_place_of_the_peak()
    {
        using var desk = new Desk();
        var path = desk.Scratch.PathOf("result.json");
        ResultFile.Save(CloudFollower.Run(StudyFile.Load(Valley.Write(desk.Scratch), "cloud.chainage_m=1000")), path);
        File.Delete(desk.Scratch.PathOf("heights.asc"));
        await desk.Window.Files.OpenAsync(path);
        var film = desk.Window.Study.Film;
        var contents = desk.Window.Study.Contents;
        bool ShowsPeak() => contents.Visible.Any(layer => layer.Title == "Peak concentration");
        Assert.True(film.IsPlaying);
        Desk.Pump();

        // There are 120 frames in the 8 minutes.
        var slider = desk.Named<Slider>("Time");
        slider.Value = 89;
        Assert.False(film.IsPlaying);
        Assert.InRange(contents.Moment.TimeS, 360, 364);
        Assert.Contains(desk.Texts, text => text.StartsWith("After 6 min 0", StringComparison.Ordinal));
        Assert.False(ShowsPeak());
        Assert.Contains(contents.Visible, layer => layer is ReliefLayer);

        desk.Click(desk.Named<ToggleButton>("Peak"));
        Assert.Null(contents.Moment);
        Assert.True(ShowsPeak());

        desk.Click("Play");
        Assert.True(film.IsPlaying);
        Assert.InRange(slider.Value, 0, 88);

        slider.Value = slider.Maximum;
        film.Advance();
        Assert.False(film.IsPlaying);
        Assert.True(ShowsPeak());
    }

    [Fact]
    public void A_moment_is_drawn_north_up_in_the_colour_of_its_band()
    {
        // Two rows of three cells: 10% along the south, and 0.5% along the north.
        byte[] shades = [81, 81, 81, 18, 18, 18];
        var frames = new GasFrames(0, 0, 100, 3, 2, [60], shades);
        var film = new Film([(1, new Symbol("", "#0000FF")), (4, new Symbol("", "#FF0000"))], [], () => frames);
        var view = new MapView(150, 100, 1, 300, 200);
        using var picture = new SKBitmap(300, 200);
        using var canvas = new SKCanvas(picture);
        canvas.Clear(SKColors.White);

        new MomentLayer(film, frames, 0).Draw(canvas, view, new LabelSheet(default));

        SKColor At(double y) => picture.GetPixel(150, (int)view.ToScreen(150, y).Y);
        Assert.True(At(40) is { Red: 255, Blue: < 100 });
        Assert.True(At(120) is { Red: < 100, Blue: 255 });
        Assert.Equal(SKColors.White, At(170));
    }
}
