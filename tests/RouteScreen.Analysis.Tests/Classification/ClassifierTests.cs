using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry.Coordinates;
using static RouteScreen.Analysis.Tests.Classification.Gas;

namespace RouteScreen.Analysis.Tests.Classification;

public class ClassifierTests
{
    [Fact]
    public void Missing_pipe_data_names_each_key_and_route()
    {
        var data = Line() with
        {
            Routes = [Line().Routes[0],
            Made.Route("LINESTRING (0 900, 900 900)", "Spur") with { Pipe = Pipe with { DiameterMm = null, Grade = null } }]
        };

        Assert.StartsWith("pipeline.diameter_mm (for \"Spur\") and pipeline.grade (for \"Spur\") are missing.",
            Assert.Throws<InputException>(data.Result).Message);
    }

    [Fact]
    public void The_stated_pipe_is_judged_section_by_section()
    {
        var data = Line(pipe: Pipe with { WallMm = 11, CoverM = 1 }) with { Dwellings = Row(11) };
        data = data with
        {
            Settings = new()
            {
                Sections = [new() { FromM = 9000, ToM = 10_000, WallMm = 13 },
                new() { FromM = 10_000, ToM = 10_500, Grade = "X80", CoverM = 0.8 }]
            },
        };

        var classes = data.Classified().Classes;

        Assert.Equal(["", "wall", "", "cover", "wall", ""], classes.Cfr192.Select(stretch => string.Join(' ', stretch.Shortfalls)));
        Assert.Equal([true, false, true, false, false, true], classes.Cfr192.Select(stretch => stretch.Meets));
        Close.To(12.76 * 65 / 80, classes.Cfr192.At(10_200).MinWallMm.Value, 0.001);
        Assert.Equal(["wall", "cover"], classes.IgemTd1.At(0).Shortfalls);
    }

    [Fact]
    public void Windows_slide_over_a_change_of_pipe_data()
    {
        // Neither part has enough homes of its own for Class 3 or Type S, and the second is drawn backwards.
        var data = Line("LINESTRING (0 0, 10400 0)") with
        {
            Dwellings = Made.Homes(
            Enumerable.Range(0, 88).Select(i => (i < 44 ? 10_000.0 : 10_800, 100.0 + i)))
        };
        data = data with
        {
            Routes = [data.Routes[0],
            Made.Route("LINESTRING (20000 0, 10400 0)") with { Pipe = Pipe with { PressureBarg = 70 } }]
        };

        var routes = data.Result().Routes;

        Spans(10_800 - Mile, 10_400, routes[0].Classes.Cfr192.Single(stretch => stretch.Class == "3"));
        Spans(10_000 - Mile, 9600, routes[1].Classes.Cfr192.Single(stretch => stretch.Class == "3"));
        Assert.All(routes, route => Assert.Equal(("S", 88), (route.Classes.IgemTd1[^1].Class, route.Classes.Cfr192[^1].Dwellings)));
    }

    [Fact]
    public void Land_that_is_empty_only_by_lying_inside_the_hull_is_pointed_out()
    {
        var data = Line() with { Dwellings = Made.Homes([(0, 500), (0, -500), (20_000, 500), (20_000, -500)]) };

        Assert.Contains((data with { Coverage = null }).Result().Warnings, warning =>
            warning.StartsWith("About 16 km", StringComparison.Ordinal));
        Assert.DoesNotContain(data.Result().Warnings, warning => warning.Contains("hull"));
    }

    [Fact]
    public void Small_pipe_meets_Type_S_at_the_usual_factor()
    {
        var stretch = (Line(pipe: Pipe with { DiameterMm = 300 }) with { Dwellings = Row(100) }).Classified().Classes.IgemTd1.At(10_500);

        Assert.Equal(("S", 0.3, null), (stretch.Class, stretch.DesignFactor, stretch.Meets));
        Close.To(26.86 * 300 / 914.4, stretch.MinWallMm.Value, 0.001);
    }

    [Fact]
    public void Totals_add_up_length_and_steel()
    {
        var totals = (Line(pipe: Pipe with { WallMm = 12.7 }) with { Dwellings = Row(11) }).Classified().Totals.Cfr192;

        Assert.Equal(["1", "2"], totals.Select(total => total.Class));
        Assert.Equal(2 * Mile - 100, totals[1].LengthM, 0.01);

        // Plain-end pipe weighs 0.02466 × (D − t) × t kilograms a metre.
        Close.To(0.02466 * (914.4 - 12.7) * 12.7 * 20, totals.Sum(total => total.StatedSteelT.Value), 0.001);
        Close.To(0.02466 * (914.4 - 12.76) * 12.76 * totals[1].LengthM / 1000, totals[1].SteelT.Value, 0.001);
    }

    [Fact]
    public void The_stand_in_is_flagged_and_the_users_distance_is_not()
    {
        Assert.DoesNotContain(Line().Result().Unconfirmed, note => note.Contains("stand-in"));
        Assert.Contains(Line(pipe: Pipe with { BpdM = null }).Result().Unconfirmed, note => note.Contains("pipeline.bpd_m"));
    }

    [Fact]
    public void A_fluid_with_no_substance_factor_has_no_formula_distance()
    {
        var result = Line(pipe: Pipe with { Substance = "gasoline" }).Result();

        Assert.Null(result.Routes[0].MdobM);
        Assert.Contains(result.Warnings, warning => warning.Contains("no substance factor"));
    }

    [Fact]
    public void A_comparison_lists_only_the_stretches_whose_class_changed()
    {
        var data = Line(pipe: Pipe with { WallMm = 11 });
        var earlier = (data with { Dwellings = Row(10) }).Result();

        var changes = (data with { Dwellings = Row(11), Earlier = earlier }).Result().Changes;

        Assert.Equal([DesignCode.AsmeB318, DesignCode.Cfr192], changes.Select(change => change.Code));
        Assert.Equal(("1", "2", true, false), (changes[1].Was, changes[1].Now, changes[1].Rose, changes[1].Meets));
        Spans(10_100 - Mile, 10_000 + Mile, (changes[1].FromM, changes[1].ToM));
        Assert.Null(earlier.Changes);
    }

    [Fact]
    public void A_comparison_sees_through_a_reversed_route_and_warns_of_a_moved_one()
    {
        StudyData On(string wkt) => Line(wkt) with { Dwellings = Row(11), Frame = new(CoordinateSystem.Parse("27700"), 0) };
        var earlier = On("LINESTRING (0 0, 14000 0)").Result();

        Assert.Empty((On("LINESTRING (14000 0, 0 0)") with { Earlier = earlier }).Result().Changes);
        Assert.Contains((On("LINESTRING (500 0, 14500 0)") with { Earlier = earlier }).Result().Warnings, warning =>
            warning.StartsWith("Moved", StringComparison.Ordinal));
    }

    [Fact]
    public void A_comparison_with_another_study_or_command_is_refused()
    {
        var other = (Line() with { Routes = [Line().Routes[0] with { Name = "Other" }] }).Result();

        Assert.Contains("compared by name", Assert.Throws<InputException>((Line() with { Earlier = other }).Result).Message);
        Assert.Contains(
            "a result of screen", Assert.Throws<InputException>((Line() with { Earlier = Made.Empty.Screen() }).Result).Message);
    }
}
