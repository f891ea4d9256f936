using Avalonia.Headless.XUnit;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Screening;

namespace RouteScreen.Viewer.Tests;

public class DecisionTests
{
    /// <summary>"Near" has a vertex 3.5 km beyond the town, and another at the far end that can move without the town noticing.</summary>
    private static string Study(Scratch scratch)
    {
        var study = SmallStudy.Write(scratch);
        scratch.Write("routes.csv", "name,wkt\nNear,\"LINESTRING (396000 300000, 399500 300000, 403000 300000, 406000 300000)\"\n");
        return study;
    }

    private static async Task DecideAsync(Desk desk, string option, string figure = null)
    {
        var town = desk.Workspace.Outcome.Findings.First(placed => placed.Finding.Claims.Count > 0);
        desk.Workspace.Select("Near", town);
        desk.Click("Decide…");
        desk.Choose("Decision", option);
        if (figure is not null)
        {
            desk.Type("Figure", figure);
        }

        desk.Type("Who", "Checker");
        desk.Type("Why", "=QRA report 12, \"final\"");
        desk.Click("Record");
        await desk.UntilAsync();
    }

    private static async Task MoveAsync(Desk desk, double x, double toY)
    {
        desk.Window.Study.Map.Surface.Show(new NetTopologySuite.Geometries.Envelope(395000, 407000, 296000, 304000));
        desk.Click("Edit");
        desk.Drag(desk.At(x, 300000), desk.At(x, toY));
        await desk.UntilAsync();
    }

    private static FlagCause Town(ScreeningResult result) => result.Routes[0].FullQra.SelectMany(stretch => stretch.Causes).First();

    [AvaloniaFact]
    public async Task An_acceptance_survives_moving_the_route_elsewhere_saving_and_running_again()
    {
        using var desk = await Desk.OpenAsync(Study);

        await DecideAsync(desk, "Accept this finding");
        await MoveAsync(desk, 396000, 298000);
        desk.NextPath = desk.Scratch.PathOf("study.toml");
        desk.Click("Save");
        await desk.UntilAsync(() => !desk.Workspace.IsDirty);
        var again = Screener.Run(IO.StudyFile.Load(desk.NextPath));

        Assert.InRange(again.Routes[0].LengthM, 10_400, 10_700);
        Assert.Equal(RouteVerdict.FullQra, again.Routes[0].Verdict);
        var acceptance = Town(again).Acceptance;
        Assert.Equal(("Checker", "=QRA report 12, \"final\"", null), (acceptance.Who, acceptance.Why, acceptance.LapsedBecause));
    }

    [AvaloniaFact]
    public async Task An_acceptance_lapses_when_its_own_pipe_is_moved()
    {
        using var desk = await Desk.OpenAsync(Study);
        await DecideAsync(desk, "Accept this finding");
        Assert.Contains(desk.Workspace.Outcome.Findings, placed => placed.Finding.Verdict == "Accepted");

        await MoveAsync(desk, 403000, 299800);

        Assert.Equal("the route has moved there", Town(desk.Result).Acceptance.LapsedBecause);
        Assert.DoesNotContain(desk.Workspace.Outcome.Findings, placed => placed.Finding.Verdict == "Accepted");
    }

    [AvaloniaFact]
    public async Task A_head_count_scales_the_risk_and_leaves_the_layer_alone()
    {
        using var desk = await Desk.OpenAsync(Study);
        var layer = File.ReadAllText(desk.Scratch.PathOf("towns.csv"));
        var before = desk.Route("Near").TotalEv;

        await DecideAsync(desk, "Give a head count for Ashby", "2,500");
        Assert.Contains(desk.Texts, text => text.StartsWith("People: give a whole number", StringComparison.Ordinal));
        desk.Type("Figure", "2500");
        desk.Click("Record");
        await desk.UntilAsync();

        Close.To(before / 2, desk.Route("Near").TotalEv, 1e-6);
        Assert.Equal(layer, File.ReadAllText(desk.Scratch.PathOf("towns.csv")));
    }

    [AvaloniaFact]
    public async Task One_button_assesses_and_picks_the_recommended_route()
    {
        using var desk = await Desk.OpenAsync();

        desk.Click("Assess");
        await desk.UntilAsync();

        Assert.Equal(("Far", "Far"), (((AssessmentResult)desk.Workspace.Outcome.Result).Recommended, desk.Workspace.Route));
        Assert.Contains(desk.Texts, text => text.Contains("Far is recommended", StringComparison.Ordinal));
    }
}
