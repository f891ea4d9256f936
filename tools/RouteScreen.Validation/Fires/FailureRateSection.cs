using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Validation;

internal sealed class FailureRateSection : Section
{
    public override int Order => 200;

    public override string Title => "Failure rates";

    public override Kind Kind => Kind.Published;

    public override string Method => """
        Ruptures per 1000 km and year in the planning example (UKOPA/06/0044), from its stated rate and its own factors, which the
        curves pass through: the first three rows check the arithmetic, not the factors. The paper rounds its design factors, which
        is worth 3% in the thick-wall row. Then interference per million km and year against Table 6 of the ASME B31.8 and IGE/TD/1
        comparison paper. The gouge and dent model was not fitted to that table, but its equations are recalled, its toughness and
        share of dents are assumed, and its bands were drawn after the results were known. The two leak-before-break shares in the
        default estimate were **calibrated** on cases 5 and 6. **Nothing here tests the new-build basis**: no published rate for a
        tough, thick-walled CO2 line was found.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var (pipe, stated) = (PublishedCases.PlanningExample.Pipeline, PublishedCases.PlanningExample.Failure);
        double Ruptures(PipeSettings here, FailureSettings settings) =>
            1000 * FailureModel.Estimate(here, settings, routePipe: pipe).Rates.PerKmYear(ReleaseSize.Rupture);
        var thick = pipe with { WallMm = 14.27 };
        Check[] arithmetic =
        [
            new("Weekly patrols", 0.0126, Ruptures(pipe with { SurveillanceDays = 7 }, stated), Band.Within(0.01)),
            new(
                "Slabs and tape (the paper prints 0.0063)",
                0.0062,
                Ruptures(pipe with { Slabs = true, Tape = true }, stated),
                Band.Within(0.01)),
            new(
                "14.27 mm wall, credited against every cause",
                0.0056,
                Ruptures(thick, stated with { WallCreditsAllCauses = true }),
                Band.Within(0.04).AsRegressionLimit()),
        ];
        foreach (var check in arithmetic)
        {
            yield return check with { Kind = Kind.SameEquations };
        }

        yield return new("14.27 mm wall, as RouteScreen credits it", 0.0056, Ruptures(thick, stated), Band.HeldOutAmount);
        yield return new("The example's pipe, estimated with no stated rate", 0.015, Ruptures(pipe, new()), Band.HeldOutAmount);
        var twofold = Band.Factor(2).AsRegressionLimit();
        var fourfold = Band.Factor(4).AsRegressionLimit();
        foreach (var each in PublishedCases.Six)
        {
            SizeRates Rates(InterferenceModel model) =>
                FailureModel.Estimate(each.Pipe, new() { InterferenceModel = model, AreaType = each.Area }).Rates.Interference.Times(1e6);
            var model = Rates(InterferenceModel.LimitState);
            yield return new($"Case {each.Number}, gouge and dent: ruptures", each.Ruptures, model.Rupture, twofold);
            yield return new($"Case {each.Number}, gouge and dent: all failures", each.Ruptures + each.Leaks, model.Total, fourfold);
            yield return new($"Case {each.Number}, default: ruptures", each.Ruptures, Rates(InterferenceModel.Higher).Rupture, twofold)
            {
                Kind = each.Number >= 5 ? Kind.Calibration : Kind.Published,
            };
        }
    }
}
