using CsCheck;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Tests.Failures;

public sealed class LocalRatesTests
{
    private static readonly PipeSettings Pipe =
        new() { Substance = "natural-gas", DiameterMm = 508, WallMm = 11.1, PressureBarg = 70, Grade = "X46", CoverM = 1.1, BpdM = 50 };

    private static readonly StudyData Line = Made.Empty with
    {
        Transect = null,
        Settings = new() { Pipeline = Pipe },
        Routes = [Made.Route("LINESTRING (0 0, 20000 0)") with { Pipe = Pipe }],
    };

    [Fact]
    public void LaterSectionsWinAndFactorsMultiply()
    {
        var stretches = Along(With(
            new() { FromM = 1000, ToM = 3000, WallMm = 14, Factors = new() { Other = 2 } },
            new() { FromM = 2000, ToM = 99_000, WallMm = 16, Factors = new() { Other = 3 } }));

        Assert.Equal([(0, 1000, 11.1), (1000, 2000, 14), (2000, 3000, 16), (3000, 20_000, 16)], stretches.Select(each =>
            (each.FromM, each.ToM, each.Pipe.WallMm.Value)));
        Assert.Equal([1, 2, 6, 3], stretches.Select(each => Math.Round(each.Rates.Other.Total / stretches[0].Rates.Other.Total, 9)));
    }

    [Fact]
    public void EqualStretchesJoinAndShareATransect()
    {
        var study = new Study(
            With(
                new() { FromM = 100, ToM = 200, Slabs = true },
                new() { FromM = 200, ToM = 300, Slabs = true },
                new() { FromM = 500, ToM = 600, Slabs = true }));
        Assert.Equal([0, 100, 300, 500, 600], new PreparedStudy(study).Rates.Along(study.Routes[0]).Select(each => each.FromM));
        Assert.Equal(2, new PreparedStudy(study).Risk.Along(study.Routes[0]).Models.Count);
    }

    [Fact]
    public void TheWorstLandslideHoldsWhereTheyOverlap()
    {
        var stretches = Along(Line with
        {
            OtherLayers = Layer(
                LayerRole.Landslides,
                Feature(Made.Rectangle(1000, -50, 1000, 100), ("slope_class", "Possible")),
                Feature(Made.Rectangle(1500, -50, 1000, 100), ("rupture_per_km_year", 1e-5)),
                Feature(Made.Rectangle(4000, -50, 100, 100)),
                Feature(Made.Rectangle(6000, 1, 100, 100))),
        });
        double At(double metres) => stretches.First(each => each.ToM > metres).Rates.GroundMovement.Rupture;
        Assert.Equal([2.14e-4, 2.14e-4, 1e-5, 3e-4, At(0), At(0)], [At(1001), At(1750), At(2250), At(4050), At(999), At(6050)]);
    }

    [Fact]
    public void ARoadInTwoCarriagewaysCountsOnceAndAnUnratedRiverIsReported()
    {
        var study = new Study(Line with
        {
            Settings = Line.Settings with { Failure = new() { Crossings = new() { Road = new() { Interference = 4 } } } },
            Roads = [new("A1", "trunk", Made.Wkt("LINESTRING (1000 -99, 1000 99)"), null), new(
                "A1", "trunk", Made.Wkt("LINESTRING (1010 -99, 1010 99)"), null)],
            OtherLayers = Layer(
                LayerRole.Crossings,
                Feature(Made.Wkt("LINESTRING (3000 -99, 3000 99)"), ("kind", "river")),
                Feature(Made.Wkt("LINESTRING (5000 -99, 5000 99)"), ("kind", "fault"), ("ground_movement_factor", 50), ("within_m", 100))),
        });
        var stretches = new PreparedStudy(study).Rates.Along(study.Routes[0]);

        Assert.Equal([0, 985, 1025, 4900, 5100], stretches.Select(each => Math.Round(each.FromM)));
        Close.To(4, stretches[1].Rates.Interference.Total / stretches[0].Rates.Interference.Total, 1e-9);
        Close.To(50, stretches[3].Rates.GroundMovement.Total / stretches[0].Rates.GroundMovement.Total, 1e-9);
        Assert.Contains(
            new PreparedStudy(study).Rates.Notices(study.Routes[0]).Texts(),
            warning => warning.Contains("crossing of river", StringComparison.Ordinal));
    }

    [Fact]
    public void SuburbsAndUnsurveyedLandAreHitMoreOften()
    {
        var data = Line with { Areas = [Made.Zone(4000, 20, 2000, 150, 3000)], Coverage = Made.Rectangle(-5000, -5000, 20_000, 10_000) };
        var stretches = Along(data);
        double At(double metres) => stretches.First(each => each.ToM > metres).Rates.Interference.Total;
        Close.To(3.9, At(5000) / At(500), 1e-9);
        Close.To(1, At(10_000) / At(500), 1e-9);
        Close.To(3.9, At(19_000) / At(500), 1e-9);
        Assert.Single(Along(data with { Settings = data.Settings with { Failure = new() { AreaType = HitRateArea.R } } }));
    }

    [Fact]
    public void AnImportedTransectNeedsNoPipeUntilSomethingVaries()
    {
        var bare = new Study(Made.Empty);
        Assert.Equal([(0, 20_000, 1)], new PreparedStudy(bare).Rates.RelativeAlong(bare.Routes[0]));

        var doubled = new Study(With(new SectionSettings { FromM = 5000, Factors = CauseFactors.Of(_ => 2) }));
        Assert.Equal([(0, 5000, 1), (5000, 20_000, 2)], new PreparedStudy(doubled).Rates.RelativeAlong(doubled.Routes[0]));
    }

    [Fact]
    public void TheRollingKilometreUsesTheLocalRate()
    {
        var data = With(new SectionSettings { FromM = 10_000, Factors = CauseFactors.Of(_ => 3) }) with
        {
            Dwellings = Made.Homes([(5000, 60)]),
        };
        Close.To(3 * data.Only().WorstKm.Ev, (data with { Dwellings = Made.Homes([(15_000, 60)]) }).Only().WorstKm.Ev, 0.01);
    }

    [Fact]
    public void MitigationNeverUndoesBetterPipe()
    {
        var study = new Study(With(new SectionSettings { FromM = 1000, ToM = 2000, WallMm = 20, CoverM = 2 }));
        var sections = Mitigation.Sections(study, study.Routes[0], Measure.ThickWall | Measure.Cover, 500, 2500);
        Assert.Equal(
            [(500, 1000, 14.27), (2000, 2500, 14.27)],
            sections.Select(each => (each.FromM.Value, each.ToM.Value, each.WallMm.Value)));
        Assert.Empty(Mitigation.Sections(study, study.Routes[0], Measure.Cover, 1200, 1800));
    }

    [Fact]
    public void OverlaysAgreeWithLookingAtEachChainage() => Gen.Select(Gen.Int[0, 99], Gen.Int[1, 40], Gen.Int[1, 3]).Array[0, 12].ForAll(
        changes =>
        {
            var stretches = Overlay.Apply(100, 0, [.. changes.Select(each =>
                (new Geometry.Routes.Interval(each.Item1, each.Item1 + each.Item2), (Func<int, int>)(_ => each.Item3)))]);
            Assert.Equal((0, 100), (stretches[0].Where.FromM, stretches[^1].Where.ToM));
            Assert.All(Enumerable.Range(0, 100), metre => Assert.Equal(
                changes.LastOrDefault(each => each.Item1 <= metre && metre < each.Item1 + each.Item2).Item3,
                stretches.Single(each => each.Where.Contains(metre + 0.5)).Value));
        });

    [Theory]
    [InlineData("natural-gas")]
    [InlineData("gasoline")]
    public void RiskNeverFallsWithAThinnerWall(string substance)
    {
        var curves = new[] { 6, 8, 10.01, 11.9, 11.92, 15.01, 19, 19.05, 25 }.Select(wall => new PreparedStudy(new Study(new StudyData
        {
            Settings = new()
            {
                Pipeline = Pipe with { Substance = substance, WallMm = wall, Grade = "X70", FlowM3H = 500 },
                Failure = new() { Modify = true },
            },
        })).Risk.Base.Resident).ToList();
        foreach (var (thin, thick) in curves.Zip(curves.Skip(1)))
        {
            Assert.All((double[])[0, 20, 50, 100, 150], metres => Assert.True(thin.At(metres) >= thick.At(metres) * (1 - 1e-9)));
        }
    }

    [Theory]
    [InlineData("Rout", 0, 100, null, "does not have")]
    [InlineData(null, 200, 100, null, "greater than from_m")]
    [InlineData(null, 30_000, 31_000, null, "only 20,000 m long")]
    [InlineData(null, 0, 100, 2.0, "Section 1: The hoop stress is above yield")]
    public void BadSectionsAreRefused(string? route, double from, double to, double? wall, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() =>
            Along(With(new SectionSettings { Route = route, FromM = from, ToM = to, WallMm = wall }))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void AChainageNeedsItsRouteWhenThereAreSeveral()
    {
        var data = With(new SectionSettings { ToM = 100, Slabs = true });
        data = data with { Routes = [.. data.Routes, Made.Route("LINESTRING (0 900, 5000 900)", "Other") with { Pipe = Pipe }] };
        Assert.Contains("no route", Assert.Throws<InputException>(() => Along(data)).Message, StringComparison.Ordinal);
    }

    internal static MapFeature Feature(Shape shape, params (string Name, object Value)[] columns) => new(
        columns.FirstOrDefault(column => column.Name == "name").Value as string,
        shape,
        new("test.geojson, feature 1", columns.ToDictionary()));

    internal static Dictionary<LayerRole, IReadOnlyList<MapFeature>> Layer(LayerRole role, params MapFeature[] features) =>
        new() { [role] = features };

    private static StudyData With(params SectionSettings[] sections) => Line with { Settings = Line.Settings with { Sections = sections } };

    private static IReadOnlyList<RatedStretch> Along(StudyData data)
    {
        var study = new Study(data);
        return new PreparedStudy(study).Rates.Along(study.Routes[0]);
    }
}
