using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>The screening settings that findings and plots quote, as a result recorded them.</summary>
internal sealed class ShownLimits(JobResult result)
{
    public double Threshold { get; } = Required(result, "threshold");

    public double Allowance { get; } = Required(result, "allowance");

    public double WindowM => Required(result, "window_m");

    public double StripM => Required(result, "strip_m");

    public double CurveFactorLimit => Required(result, "curve_factor_limit");

    public double MinBuildingM => Required(result, "min_building_m");

    public bool BothSides => result.IsOn("screening.both_sides");

    public double PeoplePerHa(int type) => Required(result, Invariant($"type{type}.people_per_ha"));

    // A default in its place could show a failing kilometre as passing.
    private static double Required(JobResult result, string key) =>
        result.Number($"screening.{key}") ?? throw new KeyNotFoundException($"Its settings lack screening.{key}.");
}
