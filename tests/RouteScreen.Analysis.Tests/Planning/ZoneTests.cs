using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.IO;
using RouteScreen.Risk;
using RouteScreen.Validation;

namespace RouteScreen.Analysis.Tests.Planning;

public sealed class ZoneTests
{
    private const double Sigma = 100;

    private static readonly RiskModel Gaussian = RiskModel.From(Made.Table(y => 2e-6 * Math.Exp(-y * y / (2 * Sigma * Sigma)), 600, 2));

    [Theory]
    [InlineData(500, 26, 61, 22, 30, 65)]
    [InlineData(680, 34, 67, 26, 35, 70)]
    [InlineData(180, 0, 41, 13, 15, 45)]
    public void GasolineZonesRoundAsThePaperDoes(double flow, double middleM, double outerM, double inner, double middle, double outer)
    {
        var curve = middleM > 0
            ? new RiskCurve([0, middleM, outerM, 200], [2e-6, 1e-6, 3e-7, 0])
            : new RiskCurve([0, outerM, 200], [9e-7, 3e-7, 0]);
        var zones = PlanningZones.Of(new PreparedStudy(new Study(new())), new() { Substance = "gasoline", FlowM3H = flow }, curve);
        Assert.Equal(new() { Inner = inner, Middle = middle, Outer = outer }, zones.ZonesM);
        Assert.Equal(middleM > 0 ? RiskRegion.Alarp : RiskRegion.BroadlyAcceptable, zones.Region);
    }

    [Fact]
    public void RiskSetsTheInnerZoneWhereItReachesPastTheBpd()
    {
        var zones = PlanningZones.Of(
            new PreparedStudy(new Study(new())), new()
            {
                Substance = "natural-gas",
                BpdM = 49,
            }, new RiskCurve([0, 80.5, 200], [2e-4, 1e-5, 0]));
        Assert.Equal((81, RiskRegion.Unacceptable), (zones.ZonesM.Inner, zones.Region));
    }

    [Fact]
    public void NotifiedZonesMustNest() =>
        Assert.Throws<InputException>(() =>
            PlanningZones.Notified(new() { InnerM = 50, OuterM = 40 }, new() { Inner = 0, Middle = 0, Outer = 0 }));

    [Fact]
    public void BandsFollowLocalDistancesAndDoNotOverlap()
    {
        var route = new Route("A", Made.Line("LINESTRING (0 0, 2000 0)"), new PipeSettings());
        var bands = ZoneMap.Bands(
        [
            new(route, new(0, 1000), new() { Inner = 50, Middle = 100, Outer = 150 }),
            new(route, new(1000, 2000), new() { Inner = 50, Middle = 50, Outer = 120 }),
        ]).ToDictionary();
        PlanningZone At(double x, double y) =>
            bands.Where(band => band.Value.Contains(Shapes.Point(x, y)))
                .Select(band => band.Key)
                .DefaultIfEmpty(PlanningZone.Outside)
                .Single();

        Close.To((2000 * 100) + (Math.PI * 50 * 50), bands[PlanningZone.Inner].Area, 0.001);
        Assert.Equal(
            [PlanningZone.Middle, PlanningZone.Middle, PlanningZone.Outer, PlanningZone.Outside],
            [At(500, 99), At(1050, 80), At(1500, 51), At(1500, 121)]);
    }

    [Fact]
    public void AContourFollowsTheClosedFormRoundABendAndPastTheEnds()
    {
        // A Gaussian transect's risk from a straight piece is the transect times a difference of normal distributions.
        static double Piece(double along, double across, double length) => 2e-6 * Math.Exp(-across * across / (2 * Sigma * Sigma))
            * (MathNet.Numerics.Distributions.Normal.CDF(0, Sigma, along)
                - MathNet.Numerics.Distributions.Normal.CDF(0, Sigma, along - length));
        var contour = new TrueRisk(new RouteRisk(Made.Line("LINESTRING (1500 0, 0 0, 0 1500)"), Gaussian)).Contour(1e-6);

        Assert.True(contour is Polygon { IsValid: true, NumInteriorRings: 0 } or MultiPolygon { IsValid: true, Count: 1 });
        Assert.All(contour.Coordinates, at => Close.To(1e-6, Piece(at.X, at.Y, 1500) + Piece(at.Y, at.X, 1500), 0.01));
        Assert.True(contour.Contains(Shapes.Point(150, 150)) && !contour.Contains(Shapes.Point(750, 120)));
    }

    [Fact]
    public void AContourBreaksOverAProtectedStretchAndLeavesAHoleInALoop()
    {
        var line = Made.Line("LINESTRING (0 0, 3000 0)");
        var broken = new TrueRisk(
            new RouteRisk(line, [new(0, 1000, Gaussian), new(1000, 2000, Gaussian.Times(0.1)), new(2000, 3000, Gaussian)]));
        Assert.Equal(2, broken.Contour(1e-6).NumGeometries);
        Assert.True(broken.Contour(1e-5).IsEmpty);

        var loop = new TrueRisk(new RouteRisk(Made.Line("LINESTRING (0 0, 900 0, 900 900, 0 900, 0 10)"), Gaussian)).Contour(3e-7);
        Assert.Equal(1, Assert.IsType<Polygon>(loop.GetGeometryN(0)).NumInteriorRings);
    }

    [Fact]
    public void TheSixCaseSamplesAreTheValidatedCases()
    {
        foreach (var each in PublishedCases.Six)
        {
            var path = Repository.PathOf(Invariant($"samples/six-cases/case-{each.Number}.toml"));
            var sample = new PreparedStudy(StudyFile.Load(path)).Risk.Base.Resident;
            Close.To(PublishedCases.Resident(each.Settings).Beyond(200), sample.Beyond(200), 0.005);
        }
    }
}
