namespace RouteScreen.Validation;

internal sealed class GasFireSection : Section
{
    public override int Order => 300;

    public override string Title => "Natural gas fires";

    public override Kind Kind => Kind.Published;

    public override string Method => """
        The 914 mm, 75 bar line of the comparison paper. The flame's radiated share and height were **calibrated** on its Table 7,
        and the vulnerable escape speed was chosen with that table in view. The six cases use Table 6's rates, from which their
        ratios mostly follow; the shapes do not. The paper's words for the shape are "relatively constant" to 200 m on a six-decade
        axis, read here as losing no more than half. The 508 mm distances (UKOPA/06/0044) played no part in the calibration. The
        escape distances have a section of their own.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        foreach (var (ignition, publishedM) in new[] { ("immediate", 256), ("delayed", 241) })
        {
            var metres = PublishedCases.Distance(PublishedCases.Six[3].Settings, $"building_burning_{ignition}");
            var limit = Band.Within(0.25).AsRegressionLimit();
            yield return new($"Building burning distance, {ignition} ignition, m", publishedM, metres, limit) { Kind = Kind.Calibration };
        }

        var pilotedM = PublishedCases.Distance(PublishedCases.PlanningExample, "building_burning_immediate");
        yield return new("508 mm: piloted ignition by the fireball, m", 202, pilotedM, Band.HeldOutDistance) { KnownMiss = Check.Unsafe };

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
                    ? "because leaks are ten times as common as ruptures here, and add a peak on the pipe itself"
                    : null,
            };
        }

        foreach (var metres in (int[])[300, 350, 400])
        {
            yield return new($"Class 2 over Class 1 at {metres} m", 1, risk[2].At(metres) / risk[1].At(metres), Band.AtMost);
        }
    }
}
