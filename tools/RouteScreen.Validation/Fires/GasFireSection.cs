using RouteScreen.Analysis;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class GasFireSection : Section
{
    public override int Order => 300;

    public override string Title => "Natural gas fires";

    public override string Method => """
        The 914 mm, 75 bar line of the comparison paper. The flame's radiated share and height were **calibrated** on its Table 7, and
        the vulnerable escape speed was chosen with that table in view, so the first six rows are not an independent test. The model
        puts the escape distances short, which is the unsafe side. The six cases use Table 6's rates, from which their ratios mostly
        follow; the shapes do not. The paper's words for the shape are "relatively constant" to 200 m on a six-decade axis, read here as
        losing no more than half. The 508 mm distances (UKOPA/06/0044) played no part in the calibration.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        static double Distance(StudySettings settings, string name) =>
            ConsequenceCache.For(settings.Pipeline, settings.Consequence)
                .Consequence.HazardDistances.Value.First(each => each.Name == name).Metres;
        var rural = PublishedCases.Six[3].Settings;
        foreach (var (name, words, immediate, delayed) in new[]
        {
            ("building_burning", "Building burning distance", 256, 241),
            ("escape", "Escape distance", 520, 500),
            ("escape_vulnerable", "Vulnerable escape distance", 740, 730),
        })
        {
            yield return new($"{words}, immediate ignition, m", immediate, Distance(rural, $"{name}_immediate"), Band.Within(0.25));
            yield return new($"{words}, delayed ignition, m", delayed, Distance(rural, $"{name}_delayed"), Band.Within(0.25));
        }

        yield return new(
            "508 mm: piloted ignition by the fireball, m", 202, Distance(PublishedCases.PlanningExample, "building_burning_immediate"));
        yield return new("508 mm: jet fire escape at 1000 tdu, m", 135, Distance(PublishedCases.PlanningExample, "dangerous_dose_delayed"));

        var risk = PublishedCases.Six.ToDictionary(each => each.Number, each => PublishedCases.Resident(each.Settings));
        (int High, int Low, double Ratio)[] pairs =
            [(2, 1, 1.4), (2, 3, 2.6), (4, 6, 260), (5, 6, 21), (4, 5, 12), (3, 6, 119), (3, 5, 5.7)];
        foreach (var (high, low, ratio) in pairs)
        {
            yield return new($"Risk on the pipe, case {high} over case {low}", ratio, risk[high].Peak / risk[low].Peak, Band.Within(0.25));
        }

        foreach (var (number, curve) in risk)
        {
            yield return new($"Case {number}: risk at 200 m over risk on the pipe", 1, curve.At(200) / curve.Peak, Band.Between(0.5, 1))
            {
                KnownMiss = number == 6
                    ? "Leaks are ten times as common as ruptures here, and their jet fires add a peak on the pipe itself."
                    : null,
            };
        }

        foreach (var metres in (int[])[300, 350, 400])
        {
            yield return new($"Class 2 over Class 1 at {metres} m", 1, risk[2].At(metres) / risk[1].At(metres), Band.AtMost);
        }
    }
}

internal sealed class SeparationContrastSection : Section
{
    public override int Order => 310;

    public override string Title => "Gas against CO2";

    public override string Method => """
        The share of a line's EV that is left when people stand back from 200 m to 400 m, with every default (Cooper et al. 2016: 914 mm,
        gas at 85 barg and dense CO2 at 150 barg, 2.5 people a hectare). The paper gives no walls or failure rates; X65 walls of 12.7 mm
        and 25.4 mm are assumed. "Nearly all" is read as 95%, and "little" as the CO2 model's own tolerance.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var pipe = new PipeSettings
        {
            Substance = Substance.NaturalGas,
            DiameterMm = 914,
            WallMm = 12.7,
            PressureBarg = 85,
            Grade = "X65",
            CoverM = 1.1,
        };
        var gas = PublishedCases.Resident(new() { Pipeline = pipe });
        var co2 = PublishedCases.Resident(
            new() { Pipeline = pipe with { Substance = Substance.DenseCo2, WallMm = 25.4, PressureBarg = 150 } });
        yield return new(
            "Gas: share left (the paper's is an upper bound)", 0.0005, gas.Beyond(400) / gas.Beyond(200), Band.Between(0, 0.05));
        yield return new("CO2: share left", 0.7, co2.Beyond(400) / co2.Beyond(200), Band.Between(0.55, 0.85));
        yield return new("Gas: EV beyond 200 m", 2e-5, gas.UniformEv(2.5, 200, 1000));
    }
}
