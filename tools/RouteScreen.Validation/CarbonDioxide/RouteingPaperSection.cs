using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;

namespace RouteScreen.Validation;

internal sealed class RouteingPaperSection : Section
{
    private const double PublishedEv = 7e-6;
    private const double PublishedShape = 5 / 7.0;

    private static readonly ConsequenceSettings Usual = new();

    private static readonly LimitStateSettings Damage2012 = new()
    {
        HitsPerKmYear = 1.255e-3,
        GougeLengthShape = 0.573,
        GougeLengthMm = 125.4,
        GougeDepthShape = 0.674,
        GougeDepthMm = 0.916,
        DentDepthShape = 1.018,
        DentDepthMm = 9.382,
    };

    public override int Order => 160;

    public override string Title => "The routeing paper's CO2 line";

    public override Kind Kind => Kind.Published;

    public override string Method => """
        Cooper et al. give an EV of 7e-6 a year from 1 km of a 914 mm, 150 barg line with 2.5 people/ha beyond 200 m, and just over
        5e-6 beyond 400 m. They say that such a line has no 1e-5 risk, and that one like it stays under 3e-7 from ruptures. They
        state no wall, failure rate or valve spacing. Here the wall is 25.4 mm, people are on one side, and everything else is a
        default, so the basis is new-build. The inventory cap was adopted **after** the uncapped shape was seen to miss, and the
        rising jet after leaks were seen to spoil it, so the shape is no independent test. No constant is fitted to the level, whose
        band is the factor of 10 that the model claims. Even so it is weak evidence: the basis was put together with this figure in
        view, and most of its ruptures come from one recalled rate. The later rows each change one thing.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var shape = Band.Between(0.55, 0.85).AsRegressionLimit();
        var level = Band.Factor(10);
        var all = Risk(new());
        var ruptures = Risk(new() { HolePerKmYear = 0, PinholePerKmYear = 0 });
        yield return new("EV beyond 400 m over EV beyond 200 m", PublishedShape, ShareLeft(all), shape) { Kind = Kind.Calibration };
        yield return new("The same, ruptures only", PublishedShape, ShareLeft(ruptures), shape) { Kind = Kind.Calibration };
        yield return new("Risk on the pipe", 1e-5, all.Peak, Band.AtMost);
        yield return new("Risk on the pipe, ruptures only", 3e-7, ruptures.Peak, Band.AtMost) { KnownMiss = Check.Cautious };
        yield return new("EV beyond 200 m", PublishedEv, Ev(all), level);

        (string Change, RiskCurve Risk, string? Miss)[] variants =
        [
            ("lofted ruptures", Risk(new(), new() { RupturesRise = true }), null),
            ("leaks that start on the ground", Risk(new(), new() { LeaksRise = false }), Check.Cautious),
            ("UKOPA's 2012 damage statistics, as recalled", Risk(new() { LimitState = Damage2012 }), Check.Cautious),
            ("the historical basis", Risk(new FailureSettings().On(FailureBasis.Historical)), Check.Cautious),
            ("the us-experience basis", Risk(new FailureSettings().On(FailureBasis.UsExperience)), Check.Cautious),
        ];
        foreach (var (change, risk, miss) in variants)
        {
            yield return new($"EV beyond 200 m, with {change}", PublishedEv, Ev(risk), level) { KnownMiss = miss };
        }
    }

    private static RiskCurve Risk(FailureSettings failure, CraterJetSettings? jet = null) => PublishedCases.Resident(new()
    {
        Pipeline = HarmLengthSection.Pipe,
        Failure = failure,
        Consequence = jet is null ? Usual : new() { Co2 = new() { Jet = jet } },
    });

    private static double Ev(RiskCurve risk) => risk.UniformEv(2.5, 200, 1000);

    private static double ShareLeft(RiskCurve risk) => risk.Beyond(400) / risk.Beyond(200);
}
