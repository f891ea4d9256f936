using RouteScreen.Analysis;

namespace RouteScreen.Validation;

internal sealed class GasEscapeSection : Section
{
    private const double SlowMS = 1.5;
    private const double VulnerableSlowMS = 0.8;

    public override int Order => 305;

    public override string Title => "Escape from a gas fire";

    public override Kind Kind => Kind.Calibration;

    public override string Method => """
        **All four escape distances fall short of the comparison paper's Table 7, which is the unsafe side**, although the flame was
        calibrated on that table. The paper states no escape speed, and says that it should allow for rough ground and indirect
        paths. Speeds of 1.5 and 0.8 m/s, fitted to the table, close the gap. They are not the default, because the escape distance
        and EV that played no part in the fit are already on the cautious side, and those speeds take them further that way.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var rural = PublishedCases.Six[3].Settings;
        (string Name, string Words, double PublishedM)[] table7 =
        [
            ("escape_immediate", "Escape distance, immediate ignition, m", 520),
            ("escape_delayed", "Escape distance, delayed ignition, m", 500),
            ("escape_vulnerable_immediate", "Vulnerable escape distance, immediate ignition, m", 740),
            ("escape_vulnerable_delayed", "Vulnerable escape distance, delayed ignition, m", 730),
        ];
        foreach (var (name, words, publishedM) in table7)
        {
            yield return new(words, publishedM, PublishedCases.Distance(rural, name), Band.AtLeast) { KnownMiss = Check.Unsafe };
        }

        yield return JetFire("508 mm: jet fire escape at 1000 tdu, m", PublishedCases.PlanningExample);
        var slow = Slowed(rural);
        foreach (var (name, words, publishedM) in table7)
        {
            yield return new($"Slower. {words}", publishedM, PublishedCases.Distance(slow, name), Band.Within(0.05).AsRegressionLimit());
        }

        yield return JetFire("Slower. 508 mm: jet fire escape at 1000 tdu, m", Slowed(PublishedCases.PlanningExample));
        var gas = PublishedCases.Resident(Slowed(new() { Pipeline = PublishedCases.RouteingPaperGas }));
        yield return new("Slower. The routeing paper's gas line: EV beyond 200 m", 2e-5, gas.UniformEv(2.5, 200, 1000), Band.HeldOutAmount)
        {
            Kind = Kind.Published,
            KnownMiss = Check.Cautious,
        };
    }

    private static Check JetFire(string words, StudySettings settings) =>
        new(words, 135, PublishedCases.Distance(settings, "dangerous_dose_delayed"), Band.HeldOutDistance)
        {
            Kind = Kind.Published,
            KnownMiss = Check.Cautious,
        };

    private static StudySettings Slowed(StudySettings settings)
    {
        var gas = settings.Consequence.NaturalGas with { EscapeMS = SlowMS, VulnerableEscapeMS = VulnerableSlowMS };
        return settings with { Consequence = settings.Consequence with { NaturalGas = gas } };
    }
}
