using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Failures;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Validation;

internal sealed class RouteingPaperSection : Section
{
    private const double PublishedEv = 7e-6;

    public override int Order => 160;

    public override string Title => "The routeing paper's CO2 line";

    public override string Method => """
        Cooper et al. give an EV of 7e-6 a year from 1 km of a 914 mm, 150 barg line with 2.5 people/ha beyond 200 m, and just over
        5e-6 beyond 400 m. They state no wall, failure rate or valve spacing. Here the wall is 25.4 mm, people are on one side, and
        everything else is a default. The inventory cap was adopted **after** the uncapped shape was seen to miss, so the shape is
        not an independent test. Nothing is tuned to the level, and **the default level is far above the paper's**. The default
        rates keep the historical ruptures from ground movement and other causes, which no wall removes. The last row is the rupture
        rate at which the levels would agree, beside the default.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        static (StudyRisk Risk, double Near, double Far) Ev(FailureSettings failure)
        {
            var risk = new PreparedStudy(
                new Study(new StudyData { Settings = new() { Pipeline = HarmLengthSection.Pipe, Failure = failure } })).Risk;
            return (risk, risk.Base.Resident.UniformEv(2.5, 200, 1000), risk.Base.Resident.UniformEv(2.5, 400, 1000));
        }

        var (all, ruptures) = (Ev(new()), Ev(new() { HolePerKmYear = 0, PinholePerKmYear = 0 }));
        var rate = ruptures.Risk.Estimate.Rates.PerKmYear(ReleaseSize.Rupture);
        yield return new("EV beyond 400 m over EV beyond 200 m", 5 / 7.0, all.Far / all.Near, Band.Between(0.55, 0.85));
        yield return new("The same, ruptures only", 5 / 7.0, ruptures.Far / ruptures.Near, Band.Between(0.55, 0.85));
        yield return new("EV beyond 200 m", PublishedEv, all.Near, Band.Factor(10)) { KnownMiss = "on the cautious side" };
        yield return new("The same, ruptures only", PublishedEv, ruptures.Near);
        yield return new("Ruptures per km and year: implied by the paper, and the default", rate * PublishedEv / ruptures.Near, rate);
    }
}
