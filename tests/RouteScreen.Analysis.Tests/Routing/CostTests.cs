using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;

using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Routing;

public class CostTests
{
    private static readonly PriceSettings Pipe = new()
    {
        Currency = "crowns",
        Pipe = [new() { DiameterMm = 410, PerKm = 600 }, new() { DiameterMm = 810, PerKm = 1000 }],
    };

    private static readonly StudyData Crossed =
        (Empty with { Roads = [new Road("A1", "primary", Wkt("LINESTRING (900 -900, 900 900)"), 10)] })
        .Plus("railway", "LINESTRING (2000 -500, 2000 500)").Plus("railway", "LINESTRING (3000 -500, 3000 500)")
        .Plus("wood", Rectangle(5000, -50, 500, 100)).Plus("wood", Rectangle(5250, -50, 750, 100))
        .With(Ways.Pipe with { WallMm = 30 });

    private static RouteCost CostOf(StudyData data)
    {
        var study = new PreparedStudy(new Study(data));
        return Screener.Costed(study, data.Screen().Routes, default)[0].Cost;
    }

    [Fact]
    public void With_no_rates_there_is_an_equivalent_length_and_no_price()
    {
        var cost = CostOf(Crossed);

        // 20 km, a main road of 100 m, two railways of 400 m, and 1 km of wood that counts three times.
        Assert.Equal(20_000 + 100 + 800 + 2000, cost.EquivalentLengthM, 1e-3);
        Assert.Null(cost.Price);
        Assert.All(cost.Items, item => Assert.Null(item.Price));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 100)]
    public void A_price_is_the_sum_of_the_users_rates_and_names_what_has_none(bool restAsPipe, double road)
    {
        var result = Crossed.With(Pipe with
        {
            LandPerKm = 200,
            RestAsPipe = restAsPipe,
            Crossings = [new() { Kind = "rail", Each = 5000 }, new() { Kind = "wood", PerKm = 70 }],
        }).Screen();

        // 610 mm is half-way between the two rows.
        var cost = result.Routes[0].Cost;
        Assert.Equal(20 * 800 + 20 * 200 + 2 * 5000 + 70 + road, cost.Price.Value, 1e-3);
        Assert.Equal("crowns", cost.Currency);
        Assert.Equal(!restAsPipe, result.Notices.Any(notice => notice.Code == "not_priced" && notice.Text.Contains("main_road")));
    }

    [Fact]
    public void The_heavier_wall_is_the_steel_that_the_code_asks_for_beyond_the_stated()
    {
        var data = Empty.With(Ways.Pipe with { WallMm = 10 }).With(Pipe with { SteelPerT = 2 });
        data = data with { Settings = data.Settings with { Classification = new() { Codes = ["cfr192"] } } };

        var item = data.Only().Cost.Items.Single(each => each.Item == "heavier_wall");

        // Barlow's formula at 0.72 for X65, of 448 MPa; steel is 7.85 t a cubic metre.
        var wallM = 13.5 * 0.61 / (2 * 448 * 0.72);
        var tonnes = 7.85 * 20_000 * Math.PI * ((0.61 - wallM) * wallM - 0.6 * 0.01);
        Close.To(tonnes, item.SteelT.Value, 0.005);
        Close.To(2 * tonnes, item.Price.Value, 0.005);
    }

    [Theory]
    [InlineData(20, 0, 1)]
    [InlineData(0, 10, 1)]
    [InlineData(10, 0, 0.2347)]
    public void A_slope_costs_more_across_the_pipe_than_along_it(double alongDeg, double sideDeg, double extra)
    {
        static double Tan(double degrees) => Math.Tan(double.DegreesToRadians(degrees));

        var cost = CostOf(Empty with { Elevation = new Ways.Levels((x, y) => x * Tan(alongDeg) + y * Tan(sideDeg)) });

        Close.To(20_000 * (1 + extra), cost.EquivalentLengthM, 1e-4);
        Assert.Equal(alongDeg, cost.SteepestDeg.Value, 1e-6);
        Assert.Equal(sideDeg, cost.SteepestSideDeg.Value, 1e-6);
    }

    [Fact]
    public void The_costs_layer_adds_its_factors_and_crossings()
    {
        var data = Empty.Plus(LayerRole.Costs, null, Rectangle(1000, -50, 1000, 100), ("factor", 4))
            .Plus(LayerRole.Costs, null, Rectangle(1500, -50, 1000, 100), ("factor", 0.5))
            .Plus(LayerRole.Costs, null, Wkt("LINESTRING (9000 -5, 9000 5)"), ("crossing_m", 70));

        Assert.Equal(20_000 + 500 * 3 + 500 * 1 - 500 * 0.5 + 70, CostOf(data).EquivalentLengthM, 1e-3);
    }

    [Fact]
    public void Prices_that_cannot_work_are_refused()
    {
        string Refusal(PriceSettings prices) => Assert.Throws<InputException>(() => Crossed.With(prices).Screen()).Message;

        Assert.Contains("needs the price of the pipe", Refusal(new() { LandPerKm = 5 }));
        Assert.Contains("not extrapolated", Refusal(new() { Pipe = [new() { DiameterMm = 400, PerKm = 5 }] }));
        Assert.Contains("\"viaduct\" is not known", Refusal(Pipe with { Crossings = [new() { Kind = "viaduct", Each = 1 }] }));
        Assert.Contains("has no price", Refusal(Pipe with { Crossings = [new() { Kind = "river" }] }));
    }
}
