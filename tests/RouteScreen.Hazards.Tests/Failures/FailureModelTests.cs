using CsCheck;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Hazards.Tests.Failures;

public sealed class FailureModelTests
{
    private static readonly PipeSettings Example = new()
    {
        Substance = "natural-gas",
        DiameterMm = 508,
        WallMm = 11.1,
        PressureBarg = 70,
        Grade = "X46",
        CoverM = 0.9,
    };

    private static readonly FailureSettings Stated = new()
    {
        RupturePerKmYear = 1.5e-5,
        InterferenceShare = 0.65,
        InterferenceModel = InterferenceModel.Factors,
    };

    [Fact]
    public void ThePlanningExampleFollowsFromItsOwnFactors()
    {
        Close.To(1.5e-5, Ruptures(Example, Stated), 1e-12);
        Close.To(1.26e-5, Ruptures(Example with { SurveillanceDays = 7 }, Stated), 0.005);
        Close.To(0.62e-5, Ruptures(Example with { Slabs = true, Tape = true }, Stated), 0.005);
        Close.To(0.79, FactorCurves.Cover(1.2) / FactorCurves.Cover(0.9), 0.005);
        Close.To(0.56e-5, 1.5e-5 * FactorCurves.DesignFactor(0.39) / FactorCurves.DesignFactor(0.51) * FactorCurves.Wall(
            14.27) / FactorCurves.Wall(11.1), 0.01);
    }

    [Fact]
    public void WallEarnsNothingAgainstGroundMovementUnlessAskedTo()
    {
        var thick = Example with { WallMm = 14.27 };
        Assert.Equal(
            FailureModel.Estimate(Example, Stated).Rates.GroundMovement, FailureModel.Estimate(thick, Stated, routePipe: Example)
                .Rates.GroundMovement);

        // The paper rounds the design factors 0.505 and 0.393 to 0.51 and 0.39, which is worth 3%.
        Close.To(0.56e-5, Ruptures(thick, Stated with { WallCreditsAllCauses = true }), 0.04);
    }

    [Theory]
    [InlineData(10.63, 0.610, HitRateArea.Class1, 18.126, 24.192)]
    [InlineData(12.76, 0.762, HitRateArea.Class2, 46.783, 34.823)]
    [InlineData(15.31, 0.762, HitRateArea.Class3, 35.555, 14.138)]
    [InlineData(11.19, 1.1, HitRateArea.R, 27.305, 30.143)]
    [InlineData(19.05, 1.1, HitRateArea.S, 12.255, 2.499)]
    [InlineData(26.86, 1.1, HitRateArea.S, 1.190, 0.119)]
    internal void TheLimitStateModelMeetsTable6(double wallMm, double coverM, HitRateArea area, double leaks, double ruptures)
    {
        var pipe = new PipeSettings { DiameterMm = 914.4, WallMm = wallMm, PressureBarg = 75, Grade = "X65", CoverM = coverM };
        var rates = FailureModel.Estimate(pipe, new() { InterferenceModel = InterferenceModel.LimitState, AreaType = area })
            .Rates.Interference;
        Assert.InRange(rates.Rupture * 1e6 / ruptures, 0.5, 2);
        Assert.InRange(rates.Total * 1e6 / (leaks + ruptures), 0.25, 4);
    }

    [Fact]
    public void TheQuadratureAgreesWithSamplingTheLimitStates()
    {
        const double Radius = 254, Wall = 7, Hoop = 7 * Radius / Wall, Flow = 1.15 * 360;
        const int Hits = 400_000;
        var random = new Random(1);
        double Weibull(double shape, double scale) => scale * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / shape);
        var (leaks, ruptures) = (0.0, 0.0);
        for (var hit = 0; hit < Hits; hit++)
        {
            var (depth, dent) = (Weibull(0.889, 1.442), 1.43 * Weibull(0.69, 6.202));
            var (x, folias) = (depth / Wall, Math.Sqrt(1 + (0.26 * Math.Pow(Weibull(0.6, 120.85), 2) / (Radius * Wall))));
            var y1 = 1.12 - (0.23 * x) + (10.6 * x * x) - (21.7 * x * x * x) + (30.4 * x * x * x * x);
            var y2 = 1.12 - (1.39 * x) + (7.32 * x * x) - (13.1 * x * x * x) + (14 * x * x * x * x);
            var (y, s) = ((y1 * (1 - (0.9 * dent / Radius))) + (5.1 * y2 * dent / Wall), Flow * (1 - x));
            var z = 113 * 1.5 * Math.PI * 207000 / (s * s * 53.55 * depth * y * y) * Math.Exp((Math.Log(0.738 * 27) - 1.9) / 0.57);
            var strength = random.NextDouble() < 0.18 ? 2 * s / Math.PI * Math.Acos(Math.Exp(-z)) : s / (1 - (x / folias));
            if (x >= 1 || Hoop >= strength)
            {
                (Hoop >= Flow / folias ? ref ruptures : ref leaks) += 1.0 / Hits;
            }
        }

        var model = new GougeAndDent(2 * Radius, Wall, 70, 360, 27, new()).PerHit();
        Close.To(leaks, model.Leak, 0.03);
        Close.To(ruptures, model.Rupture, 0.03);
    }

    [Fact]
    public void AThinnerWallNeverFailsLess()
    {
        var models = Gen.Enum<InterferenceModel>();
        Gen.Select(
            Gen.Double[150, 1200],
            Gen.Double[10, 200],
            Gen.Double[0.1, 0.99],
            Gen.Double[1.001, 1.5],
            models,
            Gen.Int[0, BaseSet.All.Count - 1]).ForAll(
            each =>
            {
                var (diameter, pressure, designFactor, thicker, model, set) = each;
                var thin = new PipeSettings
                {
                    DiameterMm = diameter,
                    PressureBarg = pressure,
                    Grade = "L450",
                    WallMm = pressure * diameter / (9000 * designFactor),
                };
                var settings = new FailureSettings { InterferenceModel = model, BaseSet = BaseSet.All[set].Name };
                var a = FailureModel.Estimate(thin, settings).Rates;
                var b = FailureModel.Estimate(thin with { WallMm = thin.WallMm * thicker }, settings).Rates;

                // Ruptures may turn into holes, so compare the rates of each size or worse.
                Assert.All(Enum.GetValues<ReleaseSize>(), size => Assert.True(AtLeast(a, size) >= AtLeast(b, size) * (1 - 1e-9)));
            },
            iter: 400);

        static double AtLeast(FailureRates rates, ReleaseSize least) =>
            Enum.GetValues<ReleaseSize>().Where(size => size >= least).Sum(rates.PerKmYear);
    }

    [Fact]
    public void GasolineTakesTheUkopaRatesUnmodifiedAndNeedsNoWall()
    {
        var pipe = new PipeSettings { Substance = "gasoline", DiameterMm = 323, PressureBarg = 69 };
        var rates = FailureModel.Estimate(pipe, new(), new() { Area = HitRateArea.S }).Rates;
        Close.To(0.064e-3, rates.PerKmYear(ReleaseSize.Pinhole), 0.01);
        Close.To(0.134e-3, rates.PerKmYear(ReleaseSize.Hole), 0.01);
        Close.To(0.041e-3, rates.PerKmYear(ReleaseSize.Rupture), 0.01);

        var slabbed = FailureModel.Estimate(pipe with { Slabs = true, Tape = true }, new(), routePipe: pipe).Rates;
        Close.To(0.1 * rates.Interference.Hole, slabbed.Interference.Hole, 1e-9);
    }

    [Theory]
    [InlineData("egig", 3.5e-4)]
    [InlineData("egig-2001", 1.7e-4)]
    [InlineData("CONCAWE_2001", 2.2e-4)]
    [InlineData("dot-gas", 1.1e-4)]
    [InlineData("dot-liquids", 4.5e-4)]
    [InlineData("ukopa", 2.63e-4)]
    public void EachBaseSetAddsUpToItsPublishedTotal(string name, double total) =>
        Close.To(total, Enum.GetValues<ReleaseSize>().Sum(BaseSet.Parse(name).Rates.PerKmYear), 1e-9);

    [Fact]
    public void EachModifierActsOnItsOwnCause()
    {
        var plain = FailureModel.Estimate(Example, new()).Rates;
        var pipe = Example with { Coated = false, CathodicProtection = false, YearBuilt = 1981 };
        var where = new Locality { Area = HitRateArea.S, Slope = SlopeClass.Possible, Factors = new() { Other = 2 } };
        var estimate = FailureModel.Estimate(pipe, new() { Factors = new() { Other = 3 } }, where);

        Close.To(3.9, estimate.Rates.Interference.Total / plain.Interference.Total, 1e-9);
        Close.To(5, estimate.Rates.Corrosion.Total / plain.Corrosion.Total, 1e-9);
        Close.To(0.2, estimate.Rates.Material.Total / plain.Material.Total, 1e-9);
        Close.To(6, estimate.Rates.Other.Total / plain.Other.Total, 1e-9);
        Assert.Equal(2.14e-4, estimate.Rates.GroundMovement.Rupture);
        Assert.All(Enum.GetValues<FailureCause>(), cause =>
            Assert.Equal(estimate.Rates[cause], estimate.Steps.Last(step => step.Cause == cause).After));
        Assert.Equal(plain, FailureModel.Estimate(Example with { Coated = false, Tape = true, YearBuilt = 1980 }, new()).Rates);
    }

    [Theory]
    [InlineData(11.91, 30, 1)]
    [InlineData(11.92, 30, 0.1)]
    [InlineData(19.04, 100, 1)]
    [InlineData(19.05, 100, 0.5)]
    [InlineData(19.05, 130, 1)]
    public void LeakBeforeBreakNeedsBothLowStressAndThickWall(double wallMm, double pressureBarg, double remaining)
    {
        var other = FailureModel.Estimate(Example with { WallMm = wallMm, PressureBarg = pressureBarg }, new()).Rates.Other;
        var historical = BaseSet.Parse("ukopa").Rates.Other;
        Close.To(remaining * historical.Rupture, other.Rupture, 1e-9);
        Close.To(historical.Total, other.Total, 1e-9);
    }

    [Fact]
    public void ProtectionThatAStatedRateOverridesIsReported()
    {
        static IEnumerable<Notice> Reported(PipeSettings pipe) =>
            FailureModel.Estimate(pipe, Stated).Notices.Where(notice => notice.Is(NoticeCode.StatedRates));

        Assert.Empty(Reported(Example));
        Assert.Contains("[[sections]]", Assert.Single(Reported(Example with { Slabs = true })).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ALowStatedRateDoesNotHideALandslide()
    {
        var estimate = FailureModel.Estimate(Example, new() { RupturePerKmYear = 1e-9 }, new() { Slope = SlopeClass.Likely });
        Assert.Equal(3e-4, estimate.Rates.GroundMovement.Rupture);
        Assert.Contains(estimate.Notices.Texts(), warning => warning.Contains("lower bound", StringComparison.Ordinal));
    }

    [Fact]
    public void RatesStatedByCauseComeOutOfTheStatedTotal()
    {
        var settings = new FailureSettings { RupturePerKmYear = 1e-5, Material = new() { RupturePerKmYear = 4e-6 } };
        var rates = FailureModel.Estimate(Example, settings).Rates;
        Assert.Equal(4e-6, rates.Material.Rupture);
        Close.To(1e-5, rates.PerKmYear(ReleaseSize.Rupture), 1e-12);
        Refused(Example, "add up to", settings with { RupturePerKmYear = 1e-6 });
    }

    [Fact]
    public void ImpossiblePipesAndUnknownNamesAreRefused()
    {
        Refused(Example with { WallMm = 254 }, "no bore");
        Refused(Example with { WallMm = 5 }, "above yield");
        Refused(Example with { Grade = null }, "pipeline.grade is missing");
        Refused(Example with { Substance = "co2" }, "co2-dense, co2-gas, natural-gas, gasoline, ammonia");
        Refused(Example, "ukopa, ukopa-products, egig", new() { BaseSet = "phmsa" });
    }

    private static void Refused(PipeSettings pipe, string message, FailureSettings? settings = null) =>
        Assert.Contains(
            message, Assert.Throws<InputException>(() => FailureModel.Estimate(pipe, settings ?? new())).Message, StringComparison.Ordinal);

    private static double Ruptures(PipeSettings pipe, FailureSettings settings) =>
        FailureModel.Estimate(pipe, settings, routePipe: Example).Rates.PerKmYear(ReleaseSize.Rupture);
}
