using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Headless.XUnit;
using Avalonia.Input;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Panels;

namespace RouteScreen.Viewer.Tests;

public class SavedResultTests
{
    [AvaloniaFact]
    public async Task A_saved_result_is_shown_and_exported_but_cannot_be_edited_or_run()
    {
        using var desk = await Desk.OpenAsync();
        var path = desk.Scratch.PathOf("saved/result.json");
        ResultFile.Save(desk.Result, path);
        Array.ForEach(Directory.GetFiles(desk.Scratch.Folder), File.Delete);

        await OpenAsync(desk, path);

        Assert.StartsWith("Far passes the screening", desk.Named<TextBlock>("Headline").Text);
        Assert.Contains(desk.Window.Study.Contents.Visible, layer => layer.Title == "Settlement outlines");
        Assert.All(["Run", "Save"], name => Assert.False(desk.Named<Button>(name).IsEffectivelyEnabled));
        Assert.All(["Edit", "Draw", "Find"], name => Assert.False(desk.Named<ToggleButton>(name).IsEffectivelyEnabled));

        desk.Press(PhysicalKey.F5);
        desk.Click(desk.Shown<TextBlock>().First(text => text.Text == "Ashby"));
        await desk.UntilAsync(() => desk.Window.Study.Contents.Visible.Any(layer => layer.Title == "EV of each strip"));
        Assert.Equal("Near", desk.Shown<ProfilePanel>().Single().View.Plot.Route);

        desk.NextPath = desk.Scratch.PathOf("out");
        await desk.Window.Files.ExportAllAsync();
        Assert.Contains("Close-up of Ashby", File.ReadAllText(desk.Scratch.PathOf("out/report.html")));

        desk.NextPath = path;
        await desk.Window.Files.ExportReportAsync();
        Assert.Contains("is an input", desk.Workspace.Problem);
    }

    [AvaloniaTheory]
    [InlineData("screen")]
    [InlineData("find")]
    [InlineData("classify")]
    [InlineData("qra")]
    [InlineData("advise")]
    [InlineData("transect")]
    public async Task A_released_result_opens_and_says_what_it_lacks(string command)
    {
        using var desk = new Desk();

        await OpenAsync(desk, Repository.PathOf($"tests/RouteScreen.Cli.Tests/Saved/format-1/{command}.json"));
        var outcome = desk.Workspace.Outcome;
        desk.Workspace.Select(null, outcome.Findings.ElementAtOrDefault(0));
        await desk.UntilAsync();

        Assert.Contains(desk.Texts, text => text.StartsWith("There is no map.", StringComparison.Ordinal));
        Assert.NotEqual(Tab.Map, desk.Window.Study.Tab);
        desk.Window.Study.Tab = Tab.Messages;
        Desk.Pump();
        Assert.Equal(outcome.Result.Warnings, ResultPages.Warnings(desk.Workspace));
        Assert.Empty(outcome.Result.Warnings.Except(desk.Texts));
        Assert.Null(desk.Workspace.Problem);
    }

    [AvaloniaFact]
    public async Task Decisive_notices_stand_beside_the_verdict_and_notes_do_not()
    {
        using var desk = await Desk.OpenAsync();
        Notice[] notices = [Notice.Decisive(NoticeCode.Search, "This could matter."), Notice.Note(NoticeCode.Search, "This cannot.")];
        var result = desk.Result with { Notices = notices, Warnings = [.. notices.Select(notice => notice.Text)] };
        ResultFile.Save(result, desk.Scratch.PathOf("result.json"));

        await OpenAsync(desk, desk.Scratch.PathOf("result.json"));
        Export.WriteReport(desk.Scratch.PathOf("report.html"), result);

        Assert.Contains("This could matter.", desk.Texts);
        Assert.DoesNotContain("This cannot.", desk.Texts);
        var sections = File.ReadAllText(desk.Scratch.PathOf("report.html")).Split("</section>");
        Assert.Contains("This could matter.", sections[0]);
        Assert.DoesNotContain("This cannot.", sections[0]);
        Assert.Contains("This cannot.", sections[^2]);
    }

    [AvaloniaFact]
    public async Task A_file_can_be_added_as_existing_pipelines_and_is_drawn()
    {
        using var desk = await Desk.OpenAsync();
        var file = desk.Scratch.Write("old.csv", "name,wkt\nOld main,\"LINESTRING (400000 298000, 406000 298000)\"\n");

        await desk.Window.DropAsync([file]);
        await desk.UntilAsync(() => desk.Texts.Contains("Use as"));
        desk.Choose("Use as", "Existing pipelines");
        desk.Click("Add");
        await desk.UntilAsync(() => desk.Workspace.Draft.Definition.LayersOf(LayerRole.Existing).Count > 0);

        Assert.Contains(desk.Window.Study.Contents.Visible, layer => layer.Title == "Existing pipelines");
    }

    [Fact]
    public void Screening_an_edited_route_keeps_the_shapes_drawn_round_the_areas()
    {
        using var scratch = new Scratch();
        var study = new Analysis.Preparation.PreparedStudy(StudyFile.Load(SmallStudy.Write(scratch)));
        Shape Buffer(Analysis.Preparation.PreparedStudy of) =>
            Jobs.Present(Screener.Run(of, null, null, TestContext.Current.CancellationToken)).Layers[0].Data.Shapes.Single();

        Assert.Same(Buffer(study), Buffer(study.WithRoutes([study.Data.Routes[0]])));
    }

    private static async Task OpenAsync(Desk desk, string path)
    {
        desk.NextPath = path;
        desk.Click("Open");
        await desk.UntilAsync(() => desk.Workspace.IsReadOnly);
    }
}
