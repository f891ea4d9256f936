using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Validation;

internal sealed class FailureRateSection : Section
{
    public override int Order => 200;

    public override string Title => "Failure rates";

    public override string Method => """
        Ruptures per 1000 km and year in the planning example (UKOPA/06/0044), from its stated rate and its own factors, which the
        curves pass through: this checks the arithmetic, not the factors. The paper rounds its design factors, which is worth 3% in
        the thick-wall row. Then interference per million km and year against Table 6 of the ASME B31.8 and IGE/TD/1 comparison
        paper. The gouge and dent model was not fitted to that table, but its equations are recalled, and its toughness and share of
        dents are assumed. The two leak-before-break shares in the default estimate were **calibrated** on cases 5 and 6.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var (pipe, stated) = (PublishedCases.PlanningExample.Pipeline, PublishedCases.PlanningExample.Failure);
        double Ruptures(PipeSettings here, FailureSettings settings) =>
            1000 * FailureModel.Estimate(here, settings, routePipe: pipe).Rates.PerKmYear(ReleaseSize.Rupture);
        yield return new("Weekly patrols", 0.0126, Ruptures(pipe with { SurveillanceDays = 7 }, stated), Band.Within(0.01));
        yield return new(
            "Slabs and tape (the paper prints 0.0063)",
            0.0062,
            Ruptures(pipe with { Slabs = true, Tape = true }, stated),
            Band.Within(0.01));
        yield return new("14.27 mm wall, credited against every cause", 0.0056, Ruptures(
            pipe with { WallMm = 14.27 }, stated with { WallCreditsAllCauses = true }), Band.Within(0.04));
        yield return new("14.27 mm wall, as RouteScreen credits it", 0.0056, Ruptures(pipe with { WallMm = 14.27 }, stated));
        yield return new("The example's pipe, estimated with no stated rate", 0.015, Ruptures(pipe, new()));
        foreach (var each in PublishedCases.Six)
        {
            SizeRates Rates(InterferenceModel model) =>
                FailureModel.Estimate(each.Pipe, new() { InterferenceModel = model, AreaType = each.Area }).Rates.Interference.Times(1e6);
            var model = Rates(InterferenceModel.LimitState);
            yield return new($"Case {each.Number}, gouge and dent: ruptures", each.Ruptures, model.Rupture, Band.Factor(2));
            yield return new($"Case {each.Number}, gouge and dent: all failures", each.Ruptures + each.Leaks, model.Total, Band.Factor(4));
            yield return new($"Case {each.Number}, default estimate: ruptures", each.Ruptures, Rates(InterferenceModel.Higher).Rupture);
        }
    }
}
