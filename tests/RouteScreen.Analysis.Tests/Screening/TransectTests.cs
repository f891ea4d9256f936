using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using RouteScreen.Risk;
using static RouteScreen.Analysis.Tests.Screening.Made;

namespace RouteScreen.Analysis.Tests.Screening;

public class TransectTests
{
    private static readonly RiskCurve Exponential = RiskModel.From(Empty.Transect).Resident;

    [Fact]
    public void The_illustrative_transect_gives_the_papers_two_figures()
    {
        Close.To(7e-6, Exponential.UniformEv(2.5, 200, 1000), 0.01);
        Assert.InRange(Exponential.UniformEv(2.5, 400, 1000), 5e-6, 5.2e-6);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void Separation_distances_match_the_closed_form(bool bothSides, int sides)
    {
        var found = Empty.With(new ScreeningSettings { BothSides = bothSides }).Screen().SeparationM;

        double Expected(double perHa) => Decay * Math.Log(sides * perHa / 1e4 * 1000 * Peak * Decay / 2.5e-5);
        Close.To(Expected(8), found.Type1, 0.001);
        Close.To(Expected(32), found.Type2, 0.001);
        Close.To(Expected(80), found.Type3, 0.001);
    }

    [Fact]
    public void With_no_separation_needed_the_notice_distance_is_where_risk_falls_to_a_tenth()
    {
        var result = (Empty with { Transect = Table(y => Ir(y) / 100, 5000, 250) }).Screen();

        Assert.Equal(0, result.SeparationM.Type3);
        Close.To(Decay * Math.Log(10), result.Transect.NoticeM, 0.001);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(10)]
    [InlineData(300)]
    [InlineData(1500)]
    [InlineData(4000)]
    public void An_exponential_has_a_Bessel_kernel(double r) => Close.To(Kernel(r), Exponential.Kernel.At(r), 0.01);

    [Theory]
    [InlineData(20)]
    [InlineData(150)]
    [InlineData(400)]
    [InlineData(700)]
    public void A_Gaussian_has_a_Gaussian_kernel(double r)
    {
        static double Gaussian(double y) => 1e-6 * Math.Exp(-y * y / (2 * 250 * 250));

        Close.To(Gaussian(r) / (250 * Math.Sqrt(2 * Math.PI)), RiskModel.From(Table(Gaussian, 1500, 2)).Resident.Kernel.At(r), 0.01);
    }

    [Fact]
    public void Rows_are_joined_in_log_risk_then_linearly_to_zero_and_are_flat_before_the_first()
    {
        var curve = RiskModel.From(Table((100, 1e-6), (300, 1e-8), (500, 0))).Resident;

        Assert.Equal([1e-6, 1e-7, 5e-9, 0], new[] { 0.0, 200, 400, 600 }.Select(curve.At), (a, b) => Math.Abs(a - b) <= 1e-9 * a);
        Assert.Equal(500, curve.ReachM);
        Close.To(100 * 1e-6 + 200 * 0.99e-6 / Math.Log(100) + 100 * 1e-8, curve.Beyond(0), 1e-9);
    }

    [Fact]
    public void A_two_sided_table_keeps_the_higher_side_even_between_its_rows()
    {
        var curve = RiskModel.From(Table((-400, 0), (-200, 1e-7), (0, 1e-6), (100, 1e-8), (300, 0))).Resident;

        Close.To(Math.Sqrt(1e-6 * 1e-7), curve.At(100), 1e-9);
        Assert.Equal(400, curve.ReachM);
    }

    [Fact]
    public void A_table_that_rises_is_replaced_by_its_envelope_with_a_warning()
    {
        var model = RiskModel.From(Table((0, 1e-7), (100, 0), (200, 3e-7), (300, 0)));

        Assert.Equal(3e-7, model.Resident.At(100));
        Assert.Contains("envelope", Assert.Single(model.Notices.Texts()));
    }

    [Fact]
    public void A_short_table_is_continued_and_the_tails_share_is_given()
    {
        var model = RiskModel.From(Table(Ir, 1000, 250));

        Close.To(Decay * Math.Log(Peak / 1e-12), model.Resident.ReachM, 1e-6);
        Close.To(Math.Exp(-1000 / Decay), model.TailShare, 0.001);
        Assert.Contains("21%", Assert.Single(model.Notices.Texts()));
    }

    [Theory]
    [InlineData(1e-7, 1e-7, "closing row")]
    [InlineData(1e-7, 0.9e-7, "closing row")]
    [InlineData(0, 0, "any route would pass")]
    [InlineData(60, 6, "from 0 to 1")]
    [InlineData(1e-7, -1e-8, "from 0 to 1")]
    public void A_table_that_cannot_be_trusted_is_refused(double first, double last, string remedy)
    {
        var error = Assert.Throws<InputException>(() => (Empty with { Transect = Table((0, first), (1000, last)) }).Screen());

        Assert.Contains("transect.csv", error.Message);
        Assert.Contains(remedy, error.Message);
    }

    [Fact]
    public void A_missing_column_comes_only_from_a_factor()
    {
        var model = RiskModel.From(Table(Ir, 5000, 250), new ExposureFactors { Outdoor = 5 }.For);

        Close.To(5 * Ir(300), model[Exposure.Outdoor].At(300), 1e-9);
        Assert.Null(model[Exposure.Vehicle]);
    }
}
