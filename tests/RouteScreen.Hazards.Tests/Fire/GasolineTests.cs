using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Gasoline;

namespace RouteScreen.Hazards.Tests.Fire;

public sealed class GasolineTests
{
    private static readonly PipeSettings Line = new() { Substance = "gasoline", DiameterMm = 323, PressureBarg = 69, FlowM3H = 500 };

    [Fact]
    public void ThePoolRadiusIsThePapersFormula() =>
        Close.To(Math.Sqrt(0.976573 * 500), GasolineModel.FullFlowPoolRadiusM(Line, new()), 1e-5);

    [Fact]
    public void EachSizeHasFourSpraysAndFourPools()
    {
        foreach (var size in new GasolineModel().Assess(Line, new()).Scenarios.GroupBy(scenario => scenario.Size))
        {
            Assert.Equal(8, size.Count());
            Close.To((0.16 * 0.1) + ((1 - 0.016) * 0.05), size.Sum(scenario => scenario.Probability), 1e-12);
        }
    }

    [Fact]
    public void TheLongestSprayIsTwoMetresABarAndFourFifthsAsWide()
    {
        var spray = new GasolineModel().Assess(Line, new()).Scenarios[0].Footprint(HarmLevel.Casualty, Whereabouts.Indoors);
        Assert.Equal([1, 0, 1, 0, 0], [spray.At(137.9, 0), spray.At(138.1, 0), spray.At(69, 55.1), spray.At(69, 55.3), spray.At(-1, 0)]);
    }

    [Fact]
    public void AFlowFarFromThePapersIsOutOfRange()
    {
        Assert.Empty(new GasolineModel().Assess(Line, new()).Notices.Texts());
        Assert.Single(new GasolineModel().Assess(Line with { FlowM3H = 5000 }, new()).Notices.Texts());
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.0)]
    public void ALineWithNoFlowIsRefused(double? flow) => Assert.Contains(
        "pipeline.flow_m3_h", Assert.Throws<InputException>(() => new GasolineModel().Assess(Line with { FlowM3H = flow }, new()))
            .Message, StringComparison.Ordinal);
}
