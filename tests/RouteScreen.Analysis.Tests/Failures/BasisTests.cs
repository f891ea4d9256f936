using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Tests.Transects;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;
using static RouteScreen.Analysis.Tests.Failures.LocalRatesTests;

namespace RouteScreen.Analysis.Tests.Failures;

/// <summary>A verdict on the built-in model is given with what it hangs on.</summary>
public class BasisTests
{
    private static readonly StudyData Village = Pipes.Study("co2-dense") with { Areas = [Made.Zone(1800, 700, 400, 200, 400, "Village")] };

    [Fact]
    public void Each_other_basis_gives_what_a_study_on_that_basis_gives()
    {
        var result = Village.Screen();

        Assert.Equal(("new-build", 0), (result.Basis, result.Routes[0].QraLengthM));
        Assert.Contains("a wall over 15 mm", result.BasisConditions);
        Assert.Equal(["historical", "us-experience"], result.OtherBases.Select(other => other.Basis));
        Assert.All(result.OtherBases, other =>
        {
            var asked = On(Village, other.Basis);
            var route = Assert.Single(other.Routes);
            Assert.Equal(("Route", "full_qra", asked.Only().QraLengthM), (route.Name, route.Verdict, route.QraLengthM));
            Assert.Equal(TransectCalculator.Run(new Study(asked)).FailureRates.RupturePerKmYear, other.RupturePerKmYear);
        });
    }

    [Fact]
    public void A_basis_that_the_pipe_cannot_take_is_not_offered()
    {
        var thin = Pipes.Study(Pipes.Of("co2-dense") with { WallMm = 14 }).Screen();

        Assert.Equal(("historical", "us-experience"), (thin.Basis, Assert.Single(thin.OtherBases).Basis));
        Assert.Empty(thin.BasisConditions);
        Assert.Null(Made.Empty.Screen().Basis);
        Assert.Empty(Village.Set(settings => settings with { Failure = new() { OtherBases = false } }).Screen().OtherBases);
    }

    [Fact]
    public void Every_job_on_the_model_gives_the_other_bases()
    {
        var data = Village.Set(settings => settings with { Qra = new() { FromM = 0, Measures = [] } }) with
        {
            OtherLayers = Layer(LayerRole.Developments, Feature(Made.Rectangle(500, -800, 200, 100), ("units", 150))),
        };
        var historical = new Study(On(data, "historical"));

        var curve = QraAssessor.Run(new Study(data));
        var advice = PlanningAdviser.Run(new Study(data));

        JobResult[] results = [curve, advice, TransectCalculator.Run(new Study(data))];
        Assert.All(results, result => Assert.Equal(("new-build", 2), (result.Basis, result.OtherBases.Count)));
        Assert.Equal(Village.Screen().OtherBases[0].Routes, curve.OtherBases[0].Routes);
        Close.To(
            QraAssessor.Run(historical).Routes[0].Stretches[0].Ev,
            curve.Routes[0].Stretches[0].Sensitivity.Single(trial => trial.Change == "historical").Ev,
            0.02);
        Assert.Equal((Verdict.Cleared, "full_qra"), (advice.Developments[0].Societal, advice.OtherBases[0].Developments[0].Societal));
        Assert.Equal(Verdict.FullQra, PlanningAdviser.Run(historical).Developments[0].Societal);
    }

    [Theory]
    [InlineData("near area")]
    [InlineData("far area")]
    [InlineData("isolated")]
    [InlineData("site")]
    [InlineData("road")]
    [InlineData("dwelling")]
    [InlineData("kilometre")]
    public void A_findings_verdict_changes_at_the_factor_that_it_gives(string kind)
    {
        var terraces = Made.Homes([.. Enumerable.Range(0, 9).Select(i => (9000.0 + 110 * i, 40.0))]);
        var data = kind switch
        {
            "near area" => Made.Empty with { Areas = [Made.Zone(9000, 100, 500, 500, 1500)] },
            "far area" => Made.Empty with { Areas = [Made.Zone(9000, 1500, 500, 500, 90_000)] },
            "isolated" => Made.Empty with { Dwellings = terraces with { People = [.. Enumerable.Repeat(50f, 9)] } },
            "site" => Made.Empty with { Sites = [new("School", "school", Made.Wkt("POINT (9000 400)"), 200)] },
            "road" => Made.Empty with { Roads = [new("A1", "primary", Made.Wkt("LINESTRING (9000 -3000, 9000 3000)"), 4000)] },
            "dwelling" =>
                Made.Empty with { Dwellings = Made.Homes([(9000, 100)]), Transect = Made.Table(y => 400 * Made.Ir(y), 5000, 250) },
            _ => Made.Empty with { Areas = [Made.Zone(9000, 100, 500, 500, 1500)] },
        };
        IEnumerable<Finding> Findings(RouteScreening route) => kind switch
        {
            "isolated" => route.Isolated.Stretches,
            "dwelling" => route.CloseDwellings,
            _ => [.. route.Interactions, .. route.Sites, .. route.Roads],
        };
        bool Fails(double times)
        {
            var columns = data.Transect.Columns.ToDictionary(each => each.Key, each => Array.ConvertAll(each.Value, risk => times * risk));
            var route = (data with { Transect = data.Transect with { Columns = columns } }).Only();
            return kind == "kilometre" ? route.WorstKmCombined.Ev >= 1e-4 : Findings(route).Any(found => found.NeedsQra);
        }

        var factor = kind == "kilometre"
            ? data.Only().WorstKmCombined.RateFactorToChange
            : Findings(data.Only()).Single().RateFactorToChange;

        Assert.Equal((false, true), (Fails(0.98 * factor.Value), Fails(1.02 * factor.Value)));
    }

    [Fact]
    public void No_factor_clears_a_conflict_or_a_motorway()
    {
        var route = (Made.Empty with
        {
            Areas = [Made.Zone(3000, -100, 500, 500, 1500)],
            Dwellings = Made.Homes([(9000, 10)]),
            Roads = [new("M1", "motorway", Made.Wkt("LINESTRING (15000 -3000, 15000 3000)"), 60_000)],
        }).Only();

        Finding[] findings = [route.Interactions[0], route.CloseDwellings[0], route.Roads[0]];
        Assert.All(findings, found => Assert.Null(found.RateFactorToChange));
    }

    // tan 5° is 0.0875. The bank rises across the route, so the pipe itself is level.
    [Theory]
    [InlineData(0.085, false, false)]
    [InlineData(0.09, false, true)]
    [InlineData(0.5, true, false)]
    public void Steep_ground_takes_the_historical_rate_unless_a_layer_clears_it(double gradient, bool isCleared, bool isHistorical)
    {
        var data = Pipes.Study("co2-dense") with { Elevation = new Bank(gradient) };
        var stable = Layer(LayerRole.Landslides, Feature(Made.Rectangle(0, -500, 4000, 1000), ("slope_class", "none")));
        var study = new PreparedStudy(new Study(isCleared ? data with { OtherLayers = stable } : data));
        double Ruptures(FailureRates rates) => rates[FailureCause.GroundMovement].Rupture;
        double At(double chainageM) => Ruptures(study.Rates.Along(study.Routes[0]).First(stretch => stretch.ToM > chainageM).Rates);

        var historical = FailureModel.Estimate(data.Routes[0].Pipe, new() { Basis = "historical" }).Rates;

        Assert.Equal((2.1e-7, isHistorical ? Ruptures(historical) : 2.1e-7), (At(500), At(1500)));
    }

    [Fact]
    public void With_nothing_to_show_the_ground_a_new_build_verdict_says_so()
    {
        static bool Warns(StudyData data) =>
            data.Screen().Notices.Any(notice => notice is { Code: "landslide", Level: NoticeLevel.Decisive });
        var bare = Pipes.Study("co2-dense");

        Assert.True(Warns(bare));
        Assert.True(Warns(bare with { Elevation = new Bank(0, EastM: 3000) }));
        Assert.False(Warns(bare with { Elevation = new Bank(0) }));
        Assert.False(Warns(On(bare, "historical")));
    }

    [Fact]
    public void Steep_ground_does_not_scale_an_imported_transect()
    {
        var data = Village with { Transect = Made.Empty.Transect };

        Assert.Equal(data.Only().TotalEv, (data with { Elevation = new Bank(0.5) }).Only().TotalEv);
    }

    private static StudyData On(StudyData data, string basis) => data.Set(settings => settings with { Failure = new() { Basis = basis } });

    /// <summary>Level land, but for a bank that rises northwards between 1 and 2 km along the route.</summary>
    private sealed record Bank(double Gradient, double EastM = double.MaxValue) : IElevation
    {
        public double? At(double x, double y) => x > EastM ? null : x is > 1000 and < 2000 ? Gradient * y : 0;
    }
}
