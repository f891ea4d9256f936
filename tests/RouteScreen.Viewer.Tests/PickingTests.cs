using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Headless.XUnit;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Panels;

namespace RouteScreen.Viewer.Tests;

public class PickingTests
{
    private static string[] Listed(Desk desk, int column) =>
        [.. desk.Named<DataGrid>("Findings").CollectionView.Cast<TableRow>().Select(row => row.Cells[column] as string)];

    [AvaloniaFact]
    public async Task Opening_a_study_shows_its_verdict_its_routes_and_its_warnings()
    {
        using var desk = await Desk.OpenAsync();

        Assert.StartsWith("Far passes the screening and ranks first.", desk.Named<TextBlock>("Headline").Text);
        Assert.Equal(["Far", "Near"], desk.Named<DataGrid>("Route comparison").ItemsSource.Cast<TableRow>().Select(row => row.Cells[1]));
        Assert.True(desk.FirstView.Ground().Covers(new NetTopologySuite.Geometries.Envelope(400000, 406000, 296000, 300000)));
        desk.Window.Study.Tab = Tab.Messages;
        Desk.Pump();
        Assert.Contains(desk.Texts, text => text.Contains("dwellings, sites, roads"));
    }

    [AvaloniaFact]
    public async Task Picking_a_finding_in_the_list_zooms_to_its_strips_and_shows_its_sum()
    {
        using var desk = await Desk.OpenAsync();
        var before = desk.Window.Study.Map.Surface.View;

        desk.Click(desk.Shown<TextBlock>().First(text => text.Text == "Ashby"));
        await desk.UntilAsync(() => desk.Window.Study.Map.Surface.View != before);

        var view = desk.Window.Study.Map.Surface.View;
        Assert.True(view.MetresPerPixel < before.MetresPerPixel / 2);
        Assert.True(view.Ground().Contains(403000, 301100) && view.Ground().Contains(403000, 300000));
        Assert.Contains("5,000 × 8.19e-8 = 4.09e-4", desk.Texts); // 1e-7 exp(-0.2) at 100 m
        Assert.Contains(desk.Window.Study.Contents.Visible, layer => layer.Title == "EV of each strip");
    }

    [AvaloniaFact]
    public async Task Picking_on_the_map_selects_in_the_list()
    {
        using var desk = await Desk.OpenAsync();

        desk.Click(desk.At(403300, 300400));
        await desk.UntilAsync();

        Assert.Equal("Ashby", ((TableRow)desk.Named<DataGrid>("Findings").SelectedItem).Cells[1]);
        Assert.Equal("Near", desk.Shown<ProfilePanel>().Single().View.Plot.Route);
    }

    [AvaloniaFact]
    public async Task The_list_filters_and_sorts_and_the_map_marks_what_is_listed()
    {
        using var desk = await Desk.OpenAsync();
        Assert.Equal(["Near", "Far", "Near"], Listed(desk, 2));

        desk.Click(desk.Named<DataGrid>("Findings").Columns[2].Header as Control);
        Desk.Pump();
        Assert.Equal(["Far", "Near", "Near"], Listed(desk, 2));

        desk.Choose("All routes", "Near");
        Assert.Equal(["Near", "Near"], Listed(desk, 2));
        desk.Type("Search findings", "ashby");
        Desk.Pump();
        Assert.Equal(["Ashby"], Listed(desk, 1));
        Assert.Single(desk.Window.Study.Contents.Listed);
    }

    [AvaloniaFact]
    public async Task The_profile_and_the_map_share_a_cursor()
    {
        using var desk = await Desk.OpenAsync();
        var plot = desk.Shown<ProfilePanel>().Single().View;

        desk.Window.MouseMove(desk.At(401500, 296000));
        Close.To(1500, plot.CursorAt.Value, 0.01);

        desk.Window.MouseMove(plot.TranslatePoint(new Point(plot.Bounds.Width * 0.9, 80), desk.Window).Value);
        Assert.InRange(desk.Window.Study.Map.CursorM.Value, 5000, 6000);
    }

    [AvaloniaFact]
    public async Task A_layer_switch_changes_what_is_painted()
    {
        using var desk = await Desk.OpenAsync();
        async Task<bool> TownIsBlue()
        {
            await desk.UntilAsync(() =>
            {
                Desk.Pump();
                return desk.Window.Study.Map.Surface.IsPainted;
            });
            desk.Window.Study.Map.Surface.Child.InvalidateVisual();
            using var png = new MemoryStream();
            desk.Window.CaptureRenderedFrame().Save(png, new Avalonia.Media.Imaging.PngBitmapEncoderOptions());
            using var picture = SkiaSharp.SKBitmap.Decode(png.ToArray());
            var at = desk.At(403000, 300650);
            return picture.GetPixel((int)at.X, (int)at.Y) is var colour && colour.Blue > colour.Red + 50;
        }

        Assert.True(await TownIsBlue());
        desk.Click(desk.Named<CheckBox>("Development areas"));
        Assert.False(await TownIsBlue());
    }

    [AvaloniaFact]
    public async Task A_name_that_looks_like_code_stays_text_on_every_page()
    {
        using var desk = await Desk.OpenAsync(scratch =>
            SmallStudy.Write(scratch, SmallStudy.Hostile, SmallStudy.Hostile, SmallStudy.Hostile));
        desk.Click(desk.At(403300, 300400));
        foreach (var tab in Enum.GetValues<Tab>())
        {
            desk.Window.Study.Tab = tab;
            await desk.UntilAsync();
            Assert.Contains(SmallStudy.Hostile, desk.Texts);
        }

        Assert.Null(desk.Workspace.Problem);
    }

    [AvaloniaFact]
    public async Task A_cancelled_run_leaves_no_old_verdict_on_show()
    {
        using var desk = await Desk.OpenAsync();

        desk.Workspace.Run(Jobs.Named("screen"));
        Assert.Contains("out of date", desk.Named<TextBlock>("Notes").Text);
        desk.Workspace.Cancel();
        await desk.UntilAsync();

        Assert.Null(desk.Workspace.Outcome);
        Assert.Equal("There is no result", desk.Named<TextBlock>("Headline").Text);
    }
}
