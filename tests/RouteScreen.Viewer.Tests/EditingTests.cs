using Avalonia.Controls;
using Avalonia.Headless.XUnit;
using Avalonia.Input;
using RouteScreen.Analysis.Screening;
using RouteScreen.IO;
using RouteScreen.Viewer.Panels;

namespace RouteScreen.Viewer.Tests;

public class EditingTests
{
    private static int Vertices(Desk desk, string route) =>
        desk.Workspace.Study.Data.Routes.Single(each => each.Name == route).Lines.NumPoints;

    private static async Task<Desk> DivertedAsync()
    {
        var desk = await Desk.OpenAsync();
        desk.Click("Edit");
        desk.Drag(desk.At(403000, 300000), desk.At(403000, 298000));
        await desk.UntilAsync();
        return desk;
    }

    private static async Task SaveAsync(Desk desk, string name)
    {
        var problem = desk.Workspace.Problem;
        desk.NextPath = desk.Scratch.PathOf(name);
        desk.Click("Save");
        await desk.UntilAsync(() => !desk.Workspace.IsDirty || desk.Workspace.Problem != problem);
    }

    [AvaloniaFact]
    public async Task Dragging_a_vertex_screens_again_shows_before_and_after_and_can_be_undone()
    {
        using var desk = await DivertedAsync();

        Close.To(2 * Math.Sqrt(3000 * 3000 + 2000 * 2000), desk.Route("Near").LengthM, 0.005);
        Assert.Equal(RouteVerdict.Clear, desk.Route("Near").Verdict);
        Assert.Equal(["Verdict", "Full QRA", "Clear"],
            desk.Texts.SkipWhile(text => text != "After").Where(text => text.Length > 0).Skip(1).Take(3));

        desk.Press(PhysicalKey.Z, RawInputModifiers.Control);
        await desk.UntilAsync();
        Assert.Equal((6000, RouteVerdict.FullQra, false), (desk.Route("Near").LengthM, desk.Route("Near").Verdict, desk.Workspace.IsDirty));

        desk.Click("Redo (Ctrl+Y)");
        await desk.UntilAsync();
        Assert.Equal((RouteVerdict.Clear, true), (desk.Route("Near").Verdict, desk.Workspace.IsDirty));
    }

    [AvaloniaFact]
    public async Task Vertices_are_added_and_deleted_but_a_line_keeps_two()
    {
        using var desk = await Desk.OpenAsync();
        desk.Click("Edit");

        desk.Drag(desk.At(402000, 296000), desk.At(402000, 297000));
        await desk.UntilAsync();
        Assert.Equal(3, Vertices(desk, "Far"));

        desk.Click(desk.At(402000, 297000), MouseButton.Right);
        desk.Click(desk.At(400000, 296000), MouseButton.Right);
        await desk.UntilAsync();
        Assert.Equal((2, 6000), (Vertices(desk, "Far"), desk.Route("Far").LengthM));
    }

    [AvaloniaFact]
    public async Task A_drawn_route_snaps_to_the_ends_of_others_and_can_be_renamed()
    {
        using var desk = await Desk.OpenAsync();
        desk.Click("Draw");

        desk.Click(desk.At(400020, 300010));
        desk.Click(desk.At(403000, 297000));
        desk.Press(PhysicalKey.Backspace);
        desk.Click(desk.At(405990, 296020));
        desk.Press(PhysicalKey.Enter);
        await desk.UntilAsync();
        desk.Type("Route name", "Far");
        await desk.UntilAsync();

        Close.To(Math.Sqrt(6000 * 6000 + 4000 * 4000), desk.Route("Far 2").LengthM, 1e-9);
    }

    [AvaloniaFact]
    public async Task Two_clicks_find_routes_and_one_is_adopted()
    {
        using var desk = await Desk.OpenAsync();
        desk.Click("Find");

        desk.Click(desk.At(400000, 300000));
        desk.Click(desk.At(406000, 300000));
        await desk.UntilAsync();
        Assert.Equal("400000.00,300000.00", desk.Workspace.Study.Settings.Routing.Start);
        var found = desk.Result.Routes.MinBy(route => route.Rank);
        desk.Click("Adopt");
        await desk.UntilAsync();

        Assert.Equal(["Near", "Far", found.Name], desk.Workspace.Study.Routes.Select(route => route.Name));
        Close.To(found.TotalEv, desk.Route(found.Name).TotalEv, 1e-9);
        Assert.True(found.TotalEv < desk.Route("Near").TotalEv / 2);
    }

    [AvaloniaFact]
    public async Task A_saved_study_gives_the_same_result_and_replaces_no_input()
    {
        using var desk = await DivertedAsync();
        var routes = File.ReadAllText(desk.Scratch.PathOf("routes.csv"));
        desk.Window.Study.Tab = Tab.Settings;
        desk.Type("pipeline.wall_mm", "22");
        await desk.UntilAsync();
        Assert.Equal([22, 25], desk.Workspace.Study.Routes.Select(route => route.Pipe.WallMm));

        await SaveAsync(desk, "elsewhere/new.toml");

        var saved = StudyLoader.Load(StudyDefinition.Read(desk.NextPath).Set("pipeline.wall_mm=12"));
        Assert.Equal([12, 25], saved.Routes.Select(route => route.Pipe.WallMm));
        Assert.Equal(desk.Result.Routes.Select(route => (route.Name, route.TotalEv)),
            Screener.Run(saved).Routes.Select(route => (route.Name, route.TotalEv)));
        Assert.Equal(routes, File.ReadAllText(desk.Scratch.PathOf("routes.csv")));
    }

    [AvaloniaFact]
    public async Task Saving_over_data_is_refused_and_over_the_study_file_keeps_a_copy()
    {
        using var desk = await DivertedAsync();

        await SaveAsync(desk, "towns.csv");
        Assert.True(desk.Workspace.IsDirty);
        Assert.Contains("towns.csv", desk.Named<TextBlock>("Notes").Text);
        Assert.StartsWith("name,", File.ReadAllText(desk.NextPath));

        await SaveAsync(desk, "study.toml");
        Assert.Contains("must not be lost", File.ReadAllText(desk.Scratch.PathOf("study-earlier.toml")));
        Assert.Null(desk.Workspace.Problem);
    }

    [AvaloniaFact]
    public async Task Closing_asks_and_stays_open_unless_the_edit_is_saved_or_discarded()
    {
        using var desk = await DivertedAsync();
        async Task CloseAndAnswer(string answer)
        {
            desk.Window.Close();
            desk.Click(answer);
            await desk.UntilAsync();
        }

        await CloseAndAnswer("Cancel");
        Assert.True(desk.Window.IsVisible);

        desk.NextPath = null;
        await CloseAndAnswer("Save…");
        Assert.True(desk.Window.IsVisible);

        desk.Window.Close();
        desk.Named<Button>("Discard changes").RaiseEvent(new Avalonia.Interactivity.RoutedEventArgs(Button.ClickEvent));
        await desk.UntilAsync(() => !desk.Window.IsVisible);
    }

    [AvaloniaFact]
    public async Task A_half_drawn_route_is_asked_about_too()
    {
        using var desk = await Desk.OpenAsync();
        desk.Click("Draw");
        desk.Click(desk.At(401000, 298000));
        desk.Click(desk.At(405000, 298000));

        desk.Click("New");
        await desk.UntilAsync();

        Assert.Contains("Save your changes?", desk.Texts);
        desk.Click("Cancel");
    }

    [AvaloniaFact]
    public async Task A_report_of_edited_routes_says_that_they_differ_from_their_file()
    {
        using var desk = await DivertedAsync();

        desk.NextPath = desk.Scratch.PathOf("report.html");
        await desk.Window.Files.ExportReportAsync();

        Assert.Contains("The routes were edited in the viewer", File.ReadAllText(desk.NextPath));
    }

    [AvaloniaFact]
    public async Task A_bad_setting_is_explained_beside_its_field_and_changes_nothing()
    {
        using var desk = await Desk.OpenAsync();
        desk.Window.Study.Tab = Tab.Settings;

        desk.Type("pipeline.wall_mm", "-3");
        await desk.UntilAsync();

        Assert.Contains(desk.Texts, text => text.StartsWith("Not changed.", StringComparison.Ordinal) && text.Contains("pipeline.wall_mm"));
        Assert.False(desk.Workspace.IsDirty);
    }

    [Fact]
    public void Every_default_as_it_is_shown_can_be_typed_back()
    {
        Assert.All(SettingsPanel.Keys.Where(key => SettingRow.Text(key.Value) is not (null or "[]")), key =>
        {
            var typed = new StudyDefinition().Set($"{key.Path}={SettingRow.Text(key.Value)}");
            Assert.Contains(key.Path, typed.GivenKeys);
            Assert.Equal(SettingRow.Text(key.Value),
                SettingRow.Text(SettingKey.Leaves(typed.Settings).Single(leaf => leaf.Path == key.Path).Value));
        });
        Assert.DoesNotContain(SettingsPanel.Keys, key => key.Key.IsTable);
    }

    [AvaloniaFact]
    public async Task A_study_is_started_from_dropped_files()
    {
        using var desk = new Desk();
        SmallStudy.Write(desk.Scratch);
        foreach (var file in new[] { "routes.csv", "towns.csv", "coverage.csv", "transect.csv" })
        {
            await desk.Window.DropAsync([desk.Scratch.PathOf(file)]);
            await desk.UntilAsync(() => desk.Shown<LayerForm>().SingleOrDefault()?.Ready.IsCompleted == true);
            if (file != "transect.csv")
            {
                Assert.Equal("There is no result", desk.Named<TextBlock>("Headline").Text);
                desk.Type("Coordinate system", "EPSG:27700");
            }

            if (file == "towns.csv")
            {
                desk.Choose("Column for people", "Residents2021");
            }

            desk.Click("Add");
            await desk.UntilAsync();
        }

        Assert.Equal(5000, desk.Route("Near").Interactions.Single().People);
    }

    [AvaloniaFact]
    public async Task A_missing_file_is_named_in_the_window()
    {
        using var desk = await Desk.OpenAsync(scratch => scratch.Write("study.toml", "routes = { file = \"gone.geojson\" }"));

        Assert.Contains("gone.geojson", desk.Named<TextBlock>("Notes").Text);
    }
}
