using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Transects;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Tests.Transects;

public class TransectTests
{
    [Theory]
    [InlineData("co2-dense")]
    [InlineData("co2-gas")]
    public void Risk_never_falls_with_a_thinner_wall(string substance)
    {
        var random = new Random(11);
        for (var trial = 0; trial < 4; trial++)
        {
            var (diameterMm, barg) =
                (300 + 600 * random.NextDouble(), substance == "co2-gas" ? 15 + 20 * random.NextDouble() : 90 + 60 * random.NextDouble());
            var wallMm = Math.Max(5, barg / 10 * diameterMm / (2 * 448 * (0.3 + 0.4 * random.NextDouble())));
            RiskCurve Curve(double wall) =>
                new PreparedStudy(new Study(Pipes.Study(Pipes.Of(
                    substance) with
                { DiameterMm = diameterMm, WallMm = wall, PressureBarg = barg, Grade = "X65" }))).Risk.Base.Resident;

            var (thin, thick) = (Curve(wallMm), Curve(wallMm * (1.02 + 0.4 * random.NextDouble())));

            Assert.All(thick.DistancesM,
                metres => Assert.True(thin.At(metres) >= thick.At(metres), $"{diameterMm} mm, {wallMm} mm, {barg} barg, {metres} m"));
        }
    }

    [Fact]
    public void The_saved_table_screens_as_the_model_does()
    {
        var data = Pipes.Study("co2-dense") with { Areas = [Made.Zone(1000, 100, 2000, 600, 5000)] };
        var rows = TransectCalculator.Run(new Study(data)).Transect;
        var table = new TransectTable("transect.csv", [.. rows.Select(row => row.DistanceM)], new Dictionary<Exposure, double[]>
        {
            [Exposure.Resident] = [.. rows.Select(row => row.Resident)],
            [Exposure.Outdoor] = [.. rows.Select(row => row.Outdoor.Value)],
            [Exposure.Vehicle] = [.. rows.Select(row => row.Vehicle.Value)],
            [Exposure.Vulnerable] = [.. rows.Select(row => row.Vulnerable.Value)],
        });

        var (computed, imported) = (data.Screen(), (data with { Transect = table }).Screen());

        Assert.Equal(computed.SeparationM, imported.SeparationM);
        Assert.Equal(computed.Routes[0].TotalEv, imported.Routes[0].TotalEv);
        Assert.False(imported.Transect.Computed);
        Assert.Contains(imported.Warnings, warning => warning.Contains("buried rupture"));

        // With no pipe data it is a table like any other.
        Assert.Equal(computed.SeparationM, (Made.Empty with { Transect = table }).Screen().SeparationM);
    }

    [Fact]
    public void A_result_on_the_model_states_its_limits()
    {
        var result = Pipes.Study("co2-dense").Screen();

        Assert.Contains(result.Warnings, warning => warning.Contains("flat ground and pure CO2"));
        Assert.Contains(result.Warnings, warning => warning.Contains("inventory cap sets the separation distance"));
        Assert.Contains(result.Unconfirmed, note => note.StartsWith("consequence.co2.slot", StringComparison.Ordinal));
        Assert.DoesNotContain(result.Unconfirmed, note => note.StartsWith("consequence.natural_gas", StringComparison.Ordinal));
        Assert.Equal(30, result.Settings.GetProperty("consequence").GetProperty("co2").GetProperty("exposure_min").GetDouble());
    }

    [Fact]
    public void An_imported_transect_wins_and_needs_no_model()
    {
        var result = TransectCalculator.Run(new Study(Pipes.Study("hydrogen") with { Transect = Made.Empty.Transect }));

        Assert.False(result.Computed);
        Assert.Equal(Made.Peak, result.Transect[0].Resident);
        Assert.Contains(
            "imported transect", Assert.Throws<InputException>(() => TransectCalculator.Run(new Study(Pipes.Study("hydrogen")))).Message);
    }

    [Fact]
    public void A_saved_casualty_transect_does_not_shrink_the_zones()
    {
        var pipe = Pipes.Of("natural-gas") with { DiameterMm = 914.4, WallMm = 12.7, Grade = "X65" };
        var study = new Study(Pipes.Study(pipe));
        var saved = new PreparedStudy(study).BuiltIn.Table(pipe, new PreparedStudy(study).Risk.Estimate.Rates);
        var deeper = Pipes.Study(pipe with { CoverM = 0.93 });

        var imported = new Study(deeper with { Transect = saved });
        var (own, read) = (TransectCalculator.Run(new Study(deeper)), TransectCalculator.Run(imported));

        Assert.Equal(own.ZonesM, read.ZonesM);
        Assert.Equal(own.ZonesM, Assert.Single(new Analysis.Planning.RouteZones(new(imported)).Along(imported.Routes[0])).ZonesM);
        Assert.Contains(read.Warnings, warning => warning.Contains("not of a dangerous dose"));
        Assert.Contains("cannot set planning zones", Assert.Throws<InputException>(() =>
            TransectCalculator.Run(new Study(Pipes.Study(pipe with { WallMm = null }) with { Transect = saved }))).Message);
        Assert.Contains(TransectCalculator.Run(new Study(deeper with { Transect = Made.Empty.Transect })).Warnings,
            warning => warning.Contains("is taken as a resident's risk of a dangerous dose"));
    }

    [Fact]
    public void A_missing_wall_is_asked_for_with_the_reason()
    {
        var bare = Pipes.Of("natural-gas") with { WallMm = null };
        var stated = new Hazards.Failures.FailureSettings { RupturePerKmYear = 1e-5 };

        Assert.Contains("bore", Assert.Throws<InputException>(() => TransectCalculator.Run(new Study(Pipes.Study(bare)))).Message);
        Assert.Contains("all stated", Assert.Throws<InputException>(() => Hazards.Failures.FailureModel.Estimate(bare, stated)).Message);
        Close.To(1e-5, Hazards.Failures.FailureModel.Estimate(bare, stated with { HolePerKmYear = 1e-4, PinholePerKmYear = 1e-3 })
            .Rates.PerKmYear(Hazards.ReleaseSize.Rupture), 1e-9);
    }

    [Fact]
    public void Each_section_has_its_own_transect_and_an_edited_route_shares_them()
    {
        var study = new PreparedStudy(new Study(Pipes.Study("co2-dense")
            .Set(settings => settings with { Sections = [new() { FromM = 1000, ToM = 2000, Slabs = true, Tape = true }] })));
        var edited = study.WithRoutes([study.Data.Routes[0] with { Lines = Made.Wkt("LINESTRING (0 0, 3000 500)") }]);

        var (before, after) = (study.Risk.Along(study.Routes[0]), edited.Risk.Along(edited.Routes[0]));

        Assert.Equal([0, 1000, 2000], before.Sections.Select(section => section.FromM));
        Assert.True(before.Sections[1].Model.Resident.Peak < before.Sections[0].Model.Resident.Peak);
        Assert.Equal(before.Models, after.Models);
    }

    [Fact]
    public void Pipe_data_may_come_from_the_routes_alone() =>
        Assert.Equal(Pipes.Study("co2-dense").Screen().SeparationM,
            Pipes.Study("co2-dense").Set(settings => settings with { Pipeline = new() }).Screen().SeparationM);

    [Fact]
    public void A_sweep_lists_an_impossible_pipe_and_goes_on()
    {
        var result = TransectCalculator.Run(
            new Study(Pipes.Study("co2-dense").Set(settings => settings with { Sweep = new() { WallMm = [19.1, 5, 400] } })));

        Assert.Contains("above yield", result.Sweep[0].Refused);
        Assert.Equal(result.SeparationM, result.Sweep[1].SeparationM);
        Assert.Contains("no bore", result.Sweep[2].Refused);
    }

    [Fact]
    public void A_pipe_that_never_fails_is_refused() => Assert.Contains("any route would pass", Assert.Throws<InputException>(() =>
        Pipes.Study("co2-dense").Set(settings =>
            settings with { Failure = new() { RupturePerKmYear = 0, HolePerKmYear = 0, PinholePerKmYear = 0 } }).Screen()).Message);
}
