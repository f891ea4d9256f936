using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Tests.Screening;

using static RouteScreen.Analysis.Tests.Classification.Gas;

namespace RouteScreen.Analysis.Tests.Classification;

public class AreaTypeTests
{
    [Theory]
    [InlineData(2.499, "R", "1")]
    [InlineData(2.5, "R", "2")]
    [InlineData(2.501, "S", "2")]
    public void Exactly_the_limit_is_rural_in_one_code_and_suburban_in_the_other(double perHa, string td1, string pd8010)
    {
        var data = Line("LINESTRING (0 0, 3000 4000)") with { Census = [Made.Zone(-2000, -2000, 10_000, 10_000, perHa * 10_000)] };

        var classes = data.Classified().Classes;

        Assert.Equal((td1, pd8010), (Assert.Single(classes.IgemTd1).Class, Assert.Single(classes.Pd8010).Class));
        Close.To(perHa, classes.IgemTd1[0].PeoplePerHa, 1e-9);
    }

    // The strip is 1.6 km by 648 m, or 103.68 ha, so it may hold 259.2 people.
    [Theory]
    [InlineData(80, 320, "R", 7)]
    [InlineData(86, 320, "R", 1)]
    [InlineData(87, 320, "S", null)]
    [InlineData(87, 325, "R", 87)]
    public void Dwellings_count_three_people_each_in_a_strip_eight_distances_wide(int homes, double offsetM, string expected, int? more)
    {
        var stretch = (Line() with { Dwellings = Row(homes, offsetM) }).Classified().Classes.IgemTd1.At(10_400);

        Assert.Equal((expected, more), (stretch.Class, stretch.DwellingsToChange));
    }

    [Fact]
    public void A_suburban_stretch_is_every_dense_strip_or_ends_past_the_last_dense_circle()
    {
        var town = Line() with { Areas = [Made.Zone(9000, -1000, 2000, 2000, 2000)] };

        // At 5 people a hectare, a strip or a circle is too dense once half of it is in the town.
        Spans(8200, 11_800, town.Classified().Classes.IgemTd1.At(10_000));
        var byCircles = town.With(new ClassificationSettings { Uk = new() { Extent = SuburbanExtent.Circles } }).Result();
        Spans(9000 - 81, 11_000 + 81, byCircles.Routes[0].Classes.IgemTd1.At(10_000), within: 10);
        Assert.Contains(byCircles.Unconfirmed, note => note.Contains("circles"));
    }

    [Theory]
    [InlineData("LINESTRING (0 0, 700 0, 700 700)")]
    [InlineData("LINESTRING (0 0, 300 40, 350 -30, 700 100, 900 500, 1200 560)")]
    public void People_round_bends_agree_with_an_overlay(string wkt)
    {
        var village = Made.Wkt("POLYGON ((100 -600, 1200 -500, 1100 400, 150 350, 100 -600), (500 -200, 600 -200, 600 -100, 500 -200))");
        var strip = Made.Wkt(wkt).Buffer(324, 64, NetTopologySuite.Operation.Buffer.EndCapStyle.Flat);

        var stretch = (Line(wkt) with { Areas = [new("Elm", village, 1000)] }).Classified().Classes.IgemTd1[0];

        Close.To(1000 * village.Intersection(strip).Area / village.Area, stretch.PeoplePerHa * Made.Wkt(wkt).Length * 648 / 1e4, 0.01);
    }

    [Fact]
    public void A_town_centre_comes_from_its_layer_and_a_dense_strip_is_only_a_candidate()
    {
        var city = Line() with { Areas = [Made.Zone(9000, -1000, 2000, 2000, 20_000)] };
        var centre = new MapFeature("Centre", Made.Rectangle(9800, -200, 400, 400), Attributes.None);

        var judged = (city with
        {
            OtherLayers = new Dictionary<LayerRole,
            IReadOnlyList<MapFeature>>
            { [LayerRole.TownCentres] = [centre] }
        }).Classified();

        Assert.Equal("S", city.Classified().Classes.IgemTd1.At(10_000).Class);
        Assert.Single(city.Classified().TownCentreCandidates);
        Assert.Equal(["T", "3", "4", "4"], DesignCodes.All.Select(code => judged.Classes.For(code).At(10_000).Class));
        Assert.Equal((null, false), (judged.Classes.IgemTd1.At(10_000).MinWallMm, judged.Classes.IgemTd1.At(10_000).Meets));
    }

    // At 610 mm and 135 bar the formula's two brackets are 26.440625 and 5.61875.
    [Theory]
    [InlineData("ammonia", 2.5, 4)]
    [InlineData("co2-dense", 2, 4)]
    [InlineData("co2-gas", 1, 4)]
    [InlineData("ngl", 1.25, 4)]
    [InlineData("lpg", 1, 4)]
    [InlineData("ethylene", 0.8, 4)]
    [InlineData("hydrogen", 0.45, 4)]
    [InlineData("category-c", 0.3, 3)]
    public void Each_substance_has_its_distance_and_corridor(string substance, double factor, double widths)
    {
        var result = Line(pipe: Pipe with { Substance = substance, DiameterMm = 610, PressureBarg = 135 }).Result();

        Close.To(factor * 26.440625 * 5.61875, result.Routes[0].MdobM.Value, 1e-9);
        Close.To(widths * factor * 26.440625 * 5.61875, result.Routes[0].CorridorHalfWidthM.Pd8010, 1e-9);
        var scope = substance is "hydrogen" or "ethylene" ? "49 CFR 192 covers any flammable gas" : "rules for natural gas";
        Assert.Contains(result.Warnings, warning => warning.Contains(scope));
    }

    [Theory]
    [InlineData(6e-8, 0)]
    [InlineData(1e-4, 1473.65)]
    public void The_greater_of_the_formula_and_the_risk_distance_governs(double peak, double riskM)
    {
        var route = (Line() with { Transect = Made.Table(y => peak * Math.Exp(-y / 640), 5000, 250) }).Classified();

        Assert.Equal(riskM, route.MdobRiskM.Value, 0.1);
        Assert.Equal(Math.Max(riskM, 88.2), route.MdobM.Value, 0.1);
    }

    [Fact]
    public void Land_outside_the_coverage_is_never_rural()
    {
        var half = (Line(pipe: Pipe with { WallMm = 30 }) with { Coverage = Made.Rectangle(-5000, -5000, 17_000, 10_000) }).Result();
        var narrow = (Line() with { Coverage = Made.Rectangle(-5000, -250, 30_000, 5000) }).Classified();

        foreach (var stretches in DesignCodes.All.Select(half.Routes[0].Classes.For))
        {
            Spans(12_000, 20_000, stretches[^1]);
            Assert.Equal(("unknown", null, null), (stretches[^1].Class, stretches[^1].DesignFactor, stretches[^1].Meets));
        }

        Assert.Contains(half.Warnings, warning => warning.Contains("unknown"));
        Assert.NotEmpty(half.Routes[0].ConsequenceUnknown);
        Assert.Equal(("unknown", "1"), (Assert.Single(narrow.Classes.IgemTd1).Class, Assert.Single(narrow.Classes.Cfr192).Class));
    }

    [Fact]
    public void Other_jobs_get_infringements_from_whatever_pipe_data_there_is()
    {
        var data = Line() with { Dwellings = Row(100, 50) };
        var sized = new PreparedStudy(new Study(data.Piped(new() { DiameterMm = 914.4, PressureBarg = 75 })));
        var bare = new PreparedStudy(new Study(data.Piped(new())));

        Assert.Equal(100, Infringements.Along(sized, sized.Routes[0]).Count);
        Assert.Empty(Infringements.Along(bare, bare.Routes[0]));
    }

    [Fact]
    public void Each_building_inside_a_distance_is_listed_once_with_its_codes()
    {
        var data = Line() with
        {
            Dwellings = Made.Homes([(1000, 80), (2000, -81), (3000, 89)]),
            Sites = [new("Hall", "hall", Made.Rectangle(4000, 20, 50, 200), 10)],
            Areas = [Made.Zone(15_000, 60, 100, 100, 30, "Oak")],
        };

        var route = data.Classified();

        Assert.Equal([(80.0, 2), (81, 1), (20, 2)], route.Infringements.Select(each => (Math.Round(each.DistanceM, 6), each.Codes.Count)));
        Assert.Equal(["Oak"], Assert.Single(route.PossibleInfringements).Reasons);
    }

    [Theory]
    [InlineData(19.05, false)]
    [InlineData(15, true)]
    public void Only_pipe_that_meets_Type_S_may_come_within_three_metres(double wallMm, bool infringes)
    {
        var route = (Line(pipe: Pipe with { WallMm = wallMm }) with { Dwellings = Row(100, 50) }).Classified();

        Assert.Equal(infringes ? 100 : 0, route.Infringements.Count);
        Assert.All(route.Infringements, building => Assert.Equal([DesignCode.IgemTd1, DesignCode.Pd8010], building.Codes));
    }
}
