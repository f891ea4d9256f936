using RouteScreen.Analysis.Planning;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class PlanningSection : Section
{
    public override int Order => 330;

    public override string Title => "The planning example";

    public override Kind Kind => Kind.Calibration;

    public override string Method => """
        UKOPA/06/0044. The first two rows put its 262 m fireball through RouteScreen's integration along the pipe. The zones use its
        failure rates and its 0.25 chance of a fireball. That chance was adopted for zones after the historical 0.15 was seen to leave
        the middle zone short, so the agreement is not blind. Our copy lacks the plan, so the estate's outline is invented to match its
        counts of houses in each zone, and the lengths are not comparable. For advice, 1 is against and 0 is not.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var fireball = new AssessedPipe(
            new Consequence
            {
                Scenarios = [new("fireball", ReleaseSize.Rupture, weather: null, 0.25, (_, _) => Footprint.Disc(262))],
                HazardDistances = new(() => []),
                Casualty = "",
                Caveats = [],
            },
            new());
        double Risk(double metres) =>
            1.5e-8 * fireball.HarmLengthM(HarmLevel.DangerousDose, Exposure.Resident, ReleaseSize.Rupture, metres);
        yield return new("262 m fireball: risk on the pipe", 1.97e-6, Risk(0), Band.Within(0.005)) { Kind = Kind.SameEquations };
        yield return new("262 m fireball: risk at 150 m", 1.61e-6, Risk(150), Band.Within(0.005)) { Kind = Kind.SameEquations };

        var example = PublishedCases.PlanningExample;
        var distances = PublishedCases.Zones(example).RiskDistancesM;
        yield return new("Distance to 1e-6, m", 130, distances["1e-6"], Band.Within(0.2));
        yield return new("Distance to 3e-7, m", 170, distances["3e-7"], Band.Within(0.2));
        var historical = example.Consequence with { NaturalGas = example.Consequence.NaturalGas with { ZoneIgnition = 0 } };
        yield return new(
            "Distance to 1e-6 with historical ignition, m",
            130,
            PublishedCases.Zones(example with { Consequence = historical }).RiskDistancesM["1e-6"],
            Band.HeldOutDistance)
        {
            Kind = Kind.Published,
            KnownMiss = Check.Unsafe,
        };

        var estate = PublishedCases.Estate(example);
        var trials = estate.Mitigation.ToDictionary(trial => trial.Measure);
        yield return Advised("The estate", 1, estate.Advice);
        yield return Advised("With weekly patrols", 1, trials["surveillance"].Advice);
        yield return Advised("With 1.2 m of cover", 1, trials["cover"].Advice);
        yield return Advised("With slabs and tape", 0, trials["slabs"].Advice);
        yield return Advised("With a 14.27 mm wall", 0, trials["thick_wall"].Advice);
        Check Middle(string words, double publishedM, string measure) =>
            new($"Middle zone with {words}, m", publishedM, trials[measure].ZonesM.Middle, Band.HeldOutDistance);
        yield return Middle("weekly patrols", 121, "surveillance");
        yield return Middle("slabs (never inside the 49 m inner zone here)", 46, "slabs");
        yield return Middle("the wall (credited against fewer causes here)", 34, "thick_wall") with { KnownMiss = Check.Cautious };
        yield return new("Length of slabs, m", 294, trials["slabs"].LengthM ?? 0);
    }

    private static Check Advised(string name, int against, Advice advice) =>
        new($"{name}: advice", against, advice == Advice.AdviseAgainst ? 1 : 0, Band.PlusOrMinus(0));
}
