using CsCheck;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Hazards.Tests.Failures;

public sealed class FailureBasisTests
{
    /// <summary>UKOPA's 0.263 per 1000 km and year, of which corrosion, ground movement and other each rupture 2 parts in 264.</summary>
    private const double OneUkopaCause = 0.263e-3 * 2 / 264;

    private const double Background = 2.1e-7;

    private static readonly PipeSettings Pipe = new()
    {
        Substance = "co2-dense",
        DiameterMm = 610,
        WallMm = 19.1,
        PressureBarg = 135,
        Grade = "X65",
        CoverM = 1.1,
    };

    private static readonly FailureSettings Usual = new();
    private static readonly FailureSettings NewBuild = Usual.On(FailureBasis.NewBuild);
    private static readonly FailureSettings Historical = Usual.On(FailureBasis.Historical);
    private static readonly FailureSettings Us = Usual.On(FailureBasis.UsExperience);

    [Fact]
    public void New_build_ruptures_only_by_interference_at_its_own_toughness_and_by_background_landslides()
    {
        var estimate = FailureModel.Estimate(Pipe with { CharpyJ = 150 }, Usual);
        var perHit = new GougeAndDent(610, 19.1, 135, 65 * 6.894757, twoThirdsCharpyJ: 100, new()).PerHit();

        Assert.Equal("new-build", estimate.Basis.Name);
        Close.To(8.49e-4 * perHit.Rupture, estimate.Rates.Interference.Rupture, 1e-9);
        Assert.Equal(Background, estimate.Rates.GroundMovement.Rupture);
        Close.To(Background + (8.49e-4 * perHit.Rupture), Ruptures(estimate), 1e-9);
        Assert.Contains(estimate.Unconfirmed, text => text.Contains("2.10e-7", StringComparison.Ordinal));
    }

    [Fact]
    public void Historical_keeps_the_fleets_ruptures_whatever_the_toughness()
    {
        var pipe = Pipe with { PressureBarg = 150 };
        var rates = FailureModel.Estimate(pipe, Historical).Rates;

        Close.To(OneUkopaCause, rates.GroundMovement.Rupture, 1e-9);
        Close.To(OneUkopaCause, rates.Other.Rupture, 1e-9);
        Close.To(0.1 * OneUkopaCause, rates.Corrosion.Rupture, 1e-9);
        Assert.Equal(rates, FailureModel.Estimate(pipe with { CharpyJ = 250, Dry = true }, Historical).Rates);
    }

    [Fact]
    public void The_conditions_say_what_the_study_shows_and_what_is_assumed()
    {
        var conditions = FailureModel.Estimate(Pipe with { Dry = true }, Usual).Conditions;

        Assert.Equal(
            [ConditionKind.Modern, ConditionKind.Tough, ConditionKind.StableGround],
            conditions.Where(condition => condition.State == ConditionState.Assumed).Select(condition => condition.Kind));
        Assert.Contains(conditions, condition => condition.Text.Contains("250 J", StringComparison.Ordinal));
        Assert.Empty(FailureModel.Estimate(Pipe, Historical).Conditions);
    }

    [Fact]
    public void Old_thin_wet_brittle_or_bare_pipe_earns_nothing_even_when_asked()
    {
        PipeSettings[] pipes =
        [
            Pipe with { WallMm = 15 },
            Pipe with { YearBuilt = 1980 },
            Pipe with { Dry = false },
            Pipe with { CharpyJ = 40 },
            Pipe with { CathodicProtection = false },
        ];
        Assert.All(pipes, pipe =>
        {
            var asked = FailureModel.Estimate(pipe, NewBuild);
            Assert.Equal(FailureBasis.Historical, asked.Basis);
            Assert.Equal(FailureModel.Estimate(pipe, Historical).Rates, asked.Rates);
            Assert.Equal(asked.Rates, FailureModel.Estimate(pipe, Usual).Rates);
            Assert.True(Says(asked, NoticeCode.BasisNotMet, NoticeLevel.Decisive));
        });
        Assert.Equal(FailureBasis.NewBuild, FailureModel.Estimate(Pipe with { WallMm = 15.01, YearBuilt = 1981 }, Usual).Basis);
    }

    [Theory]
    [InlineData("co2-gas")]
    [InlineData("natural-gas")]
    public void Other_fluids_take_new_build_only_when_asked_and_then_at_the_least_toughness(string substance)
    {
        var pipe = Pipe with { Substance = substance };
        var asked = FailureModel.Estimate(pipe, new() { Basis = "New_Build" });

        Assert.Equal(FailureBasis.Historical, FailureModel.Estimate(pipe, Usual).Basis);
        Assert.Equal(FailureBasis.NewBuild, asked.Basis);
        Assert.Equal(FailureModel.Estimate(pipe with { CharpyJ = 40.5 }, NewBuild).Rates, asked.Rates);
    }

    [Fact]
    public void Wet_CO2_and_steel_more_brittle_than_the_model_are_decisive()
    {
        Assert.True(Says(FailureModel.Estimate(Pipe with { Dry = false }, Usual), NoticeCode.OutsideModelRange, NoticeLevel.Decisive));
        Assert.True(Says(FailureModel.Estimate(Pipe with { CharpyJ = 20 }, Usual), NoticeCode.KeyWithoutEffect, NoticeLevel.Decisive));
    }

    [Fact]
    public void Keys_that_describe_the_historical_estimate_choose_it()
    {
        FailureSettings[] studies =
        [
            new() { BaseSet = "egig" },
            new() { Modify = false },
            new() { ReferencePipeFactor = 8 },
            new() { RupturePerKmYear = 1e-6 },
        ];
        Assert.All(studies, settings => Assert.Equal(
            FailureModel.Estimate(Pipe, settings.On(FailureBasis.Historical)).Rates, FailureModel.Estimate(Pipe, settings).Rates));
    }

    [Fact]
    public void New_build_obeys_the_interference_keys()
    {
        var own = new FailureSettings { InterferenceModel = InterferenceModel.Higher, LimitState = new() { CharpyJ = 27 } };
        var estimate = FailureModel.Estimate(Pipe with { PressureBarg = 150, CharpyJ = 250 }, own);

        Assert.Equal(FailureBasis.NewBuild, estimate.Basis);
        Assert.Equal(FailureModel.Estimate(Pipe with { PressureBarg = 150 }, Historical).Rates.Interference, estimate.Rates.Interference);
        Assert.True(Says(estimate, NoticeCode.KeyWithoutEffect, NoticeLevel.Note));
    }

    [Fact]
    public void A_key_that_a_chosen_basis_cannot_use_is_named()
    {
        FailureSettings[] studies =
        [
            Us with { BaseSet = "egig" },
            Us with { InterferenceModel = InterferenceModel.Factors },
            NewBuild with { ReferencePipeFactor = 8 },
        ];
        Assert.All(studies, settings =>
            Assert.True(Says(FailureModel.Estimate(Pipe, settings), NoticeCode.KeyWithoutEffect, NoticeLevel.Decisive)));
        Assert.Contains(
            "new-build, historical, us-experience",
            Assert.Throws<InputException>(() => FailureModel.Estimate(Pipe, new() { Basis = "modern" })).Message);
    }

    [Fact]
    public void Steep_ground_takes_the_historical_rate_of_ground_movement()
    {
        var steep = new Locality { SteepAndUncleared = true };
        var flat = FailureModel.Estimate(Pipe, Usual);

        Close.To(Ruptures(flat) - Background + OneUkopaCause, Ruptures(FailureModel.Estimate(Pipe, Usual, steep)), 1e-9);
        Assert.Equal(FailureModel.Estimate(Pipe, Historical).Rates, FailureModel.Estimate(Pipe, Historical, steep).Rates);
    }

    [Fact]
    public void A_slope_class_is_used_as_printed_and_its_unit_is_doubted()
    {
        var estimate = FailureModel.Estimate(Pipe, Usual, new() { Slope = SlopeClass.Unlikely });

        Assert.Equal(9e-5, estimate.Rates.GroundMovement.Rupture);
        Assert.Contains(estimate.Unconfirmed, text => text.Contains("per 1000 km", StringComparison.Ordinal));
    }

    [Fact]
    public void A_thin_section_loses_the_credit_and_a_thick_one_never_gains_it()
    {
        var thin = Pipe with { WallMm = 14 };
        var section = FailureModel.Estimate(thin, Usual, routePipe: Pipe);

        Assert.Equal(FailureModel.Estimate(thin, Historical).Rates, section.Rates);
        Assert.Equal(FailureModel.Estimate(Pipe, Historical).Rates, FailureModel.Estimate(Pipe, Usual, routePipe: thin).Rates);

        // Stating twice the route's estimate doubles the section's too, its regained causes included.
        var stated = NewBuild with { RupturePerKmYear = 2 * Ruptures(FailureModel.Estimate(Pipe, Usual)) };
        Close.To(2 * Ruptures(section), Ruptures(FailureModel.Estimate(thin, stated, routePipe: Pipe)), 1e-9);
    }

    [Fact]
    public void A_stated_rupture_rate_says_that_leaks_are_still_estimated()
    {
        var stated = new FailureSettings { RupturePerKmYear = 4e-8 };
        var all = stated with { HolePerKmYear = 0, PinholePerKmYear = 0 };

        Assert.True(Says(FailureModel.Estimate(Pipe, stated), NoticeCode.LeaksEstimated, NoticeLevel.Note));
        Assert.False(Says(FailureModel.Estimate(Pipe, all), NoticeCode.LeaksEstimated, NoticeLevel.Note));
    }

    [Fact]
    public void US_experience_is_PHMSAs_counts_over_its_mileage()
    {
        var co2 = FailureModel.Estimate(new() { Substance = "co2-dense" }, Us);
        var gas = FailureModel.Estimate(Pipe with { Substance = "natural-gas" }, Us);

        Close.To(3 / 1.39e5, Ruptures(co2), 0.001);
        Close.To(15 / 5.64e4, co2.Rates.PerKmYear(ReleaseSize.Hole) + co2.Rates.PerKmYear(ReleaseSize.Pinhole), 0.001);
        Close.To(178 / 7.29e6, Ruptures(gas), 0.001);
        Close.To(18 / 7.29e6, gas.Rates.GroundMovement.Rupture, 0.001);
    }

    [Fact]
    public void US_experience_rises_in_a_suburb_however_that_is_known()
    {
        var expected = 3 / 1.39e5 * (148 + (3.9 * 30)) / 178;

        Close.To(expected, Ruptures(FailureModel.Estimate(Pipe, Us, new() { Area = HitRateArea.S })), 0.001);
        Close.To(expected, Ruptures(FailureModel.Estimate(Pipe, Us with { AreaType = HitRateArea.S })), 0.001);
    }

    [Fact]
    public void A_worse_pipe_never_fails_less()
    {
        var pipes = Gen.Select(
            Gen.Double[300, 920],
            Gen.Double[13, 21],
            Gen.Double[0.2, 0.65],
            Gen.Double[20, 300],
            AnyOf("co2-dense", "co2-dense", "natural-gas", "gasoline"),
            (diameter, wall, designFactor, charpy, substance) => Pipe with
            {
                Substance = substance,
                DiameterMm = diameter,
                WallMm = wall,
                PressureBarg = 9000 * designFactor * wall / diameter,
                CharpyJ = charpy,
            });
        var studies = Gen.Select(
            AnyOf(Usual, Usual, NewBuild, Historical, Us),
            Gen.Enum<InterferenceModel>(),
            Gen.Bool,
            (settings, model, credits) => settings with { InterferenceModel = model, WallCreditsAllCauses = credits });
        var places = Gen.Select(
            Gen.Enum<HitRateArea>(), Gen.Bool, (area, steep) => new Locality { Area = area, SteepAndUncleared = steep });
        var crossings = 0;
        Gen.Select(pipes, studies, places, Gen.Double[1.001, 1.25]).ForAll(
            each =>
            {
                var (pipe, settings, where, by) = each;
                var thinner = pipe with { WallMm = pipe.WallMm / by };
                var thicker = pipe with { WallMm = pipe.WallMm * by };
                FailureEstimate Of(PipeSettings here, PipeSettings route) => FailureModel.Estimate(here, settings, where, route);
                void Compare(PipeSettings worse, PipeSettings better, PipeSettings route = null)
                {
                    // The higher of two models counts some failures twice where one has just turned ruptures into holes and the other
                    // has not. The historical rates are fixed, so across those two steps only ruptures are held.
                    var worseOff = Of(worse, route);
                    var countsTwice = settings.InterferenceOn(worseOff.Basis) == InterferenceModel.Higher
                        && LeakBeforeBreak(worse) != LeakBeforeBreak(better);
                    NoLess(worseOff, Of(better, route), countsTwice ? ReleaseSize.Rupture : ReleaseSize.Pinhole);
                }

                Compare(thinner, pipe);
                Compare(pipe with { PressureBarg = pipe.PressureBarg * by }, pipe);
                Compare(pipe with { CharpyJ = pipe.CharpyJ / (by * by * by) }, pipe);
                Compare(pipe with { Dry = false }, pipe);
                Compare(thinner, pipe, route: pipe);
                Compare(pipe, thicker, route: pipe);
                Compare(thinner, pipe, route: thicker);
                crossings += Of(pipe, null).Basis == Of(thinner, null).Basis ? 0 : 1;
            },
            iter: 500);

        Assert.True(crossings >= 20, "Too few cases crossed the 15 mm step to test it.");
    }

    private static (bool LowStress, bool ThickWall) LeakBeforeBreak(PipeSettings pipe) =>
        (PipeCheck.DesignFactor(pipe) <= 0.3 && pipe.WallMm > 11.91, PipeCheck.DesignFactor(pipe) <= 0.5 && pipe.WallMm >= 19.05);

    /// <summary>A stronger pipe turns ruptures into holes, so each size is compared together with the larger ones.</summary>
    private static void NoLess(FailureEstimate worse, FailureEstimate better, ReleaseSize smallest)
    {
        var sizes = Enum.GetValues<ReleaseSize>();
        foreach (var least in sizes.Where(size => size >= smallest))
        {
            double From(FailureEstimate estimate) => sizes.Where(size => size >= least).Sum(estimate.Rates.PerKmYear);
            Assert.True(From(worse) >= From(better) * (1 - 1e-9), Invariant($"{least} or worse: {From(worse)} against {From(better)}"));
        }
    }

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static double Ruptures(FailureEstimate estimate) => estimate.Rates.PerKmYear(ReleaseSize.Rupture);

    private static bool Says(FailureEstimate estimate, NoticeCode code, NoticeLevel level) =>
        estimate.Notices.Any(notice => notice.Is(code) && notice.Level == level);
}
