namespace RouteScreen.Hazards.Failures;

/// <summary>Puts the rates that a study states in place of the estimate's.</summary>
internal static class StudyRates
{
    public const string Source = "The study";

    private static readonly FailureCause[] Causes = Enum.GetValues<FailureCause>();
    private static readonly ReleaseSize[] Sizes = Enum.GetValues<ReleaseSize>();

    public static bool CoverAll(FailureSettings settings) => Sizes.All(size => settings.Stated(size) is not null);

    public static bool CoverAny(FailureSettings settings) =>
        Sizes.Any(size => settings.Stated(size) is not null || Causes.Any(cause => settings.Stated(cause, size) is not null));

    public static void Apply(Derivation rates, FailureSettings settings)
    {
        var estimate = rates.Rates;
        var stated = Sizes.ToDictionary(size => size, size => Share(estimate, size, settings));
        foreach (var cause in Causes)
        {
            rates.Change(cause, "Your stated rate, or this cause's share of it", SizeRates.Of(size => stated[size][(int)cause]), Source);
        }

        if (CoverAll(settings))
        {
            rates.Unconfirmed.Clear();
        }
        else if (settings.RupturePerKmYear is not null)
        {
            rates.Notices.Add(Notice.Note(
                NoticeCode.LeaksEstimated,
                "The rupture rate is stated, but leaks are still estimated, and add to the risk. "
                + "To replace them too, state both failure.hole_per_km_year and failure.pinhole_per_km_year."));
        }
    }

    /// <summary>
    /// One size's rate for each cause. A stated total, less the causes stated on their own, is shared as the estimate is.
    /// </summary>
    private static double[] Share(FailureRates estimate, ReleaseSize size, FailureSettings settings)
    {
        var stated = Array.ConvertAll(Causes, cause => settings.Stated(cause, size));
        if (settings.Stated(size) is not { } total)
        {
            return Array.ConvertAll(Causes, cause => stated[(int)cause] ?? estimate[cause][size]);
        }

        stated[(int)FailureCause.Interference] ??= total * settings.InterferenceShare;
        var rest = total - stated.Sum(rate => rate ?? 0);
        var open = Array.FindAll(Causes, cause => stated[(int)cause] is null);
        if (rest < -1e-9 * total || (open.Length == 0 && rest > 1e-9 * total))
        {
            throw new InputException(
                $"failure.{SettingKey.SnakeCase(size.ToString())}_per_km_year is {Figures.Risk(total)}, "
                    + $"but the rates stated by cause add up to {Figures.Risk(total - rest)}. Correct one, or remove the total.");
        }

        var weight = open.Sum(cause => estimate[cause][size]);
        return Array.ConvertAll(Causes, cause =>
            stated[(int)cause] ?? (Math.Max(rest, 0) * (weight > 0 ? estimate[cause][size] / weight : 1.0 / open.Length)));
    }
}
