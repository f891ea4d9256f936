namespace RouteScreen.Hazards.Failures;

/// <summary>The least rate of rupture on steep or unstable ground. No wall, basis or stated rate lowers it.</summary>
internal static class UnstableGround
{
    /// <summary>Satartia was a landslide under a modern line, so the new-build rate holds only where the ground is stable.</summary>
    public static void Steep(Derivation rates, BaseSet set) =>
        Raise(rates, "Steep ground that no landslide layer has cleared", set.Rates.GroundMovement.Rupture, set.Source);

    public static void Landslide(Derivation rates, SlopeClass slope, double statedPerKmYear)
    {
        Raise(rates, $"Slope instability {SettingKey.SnakeCase(slope.ToString())}", FactorCurves.Landslide(slope), "Pettitt, Table 3");
        Raise(rates, "Your landslide rate", statedPerKmYear, StudyRates.Source);
        if (slope != SlopeClass.None)
        {
            rates.Unconfirmed.Add(
                "The slope classes' rates, which are used per km and year as Pettitt's Table 3 prints them. "
                + "IGEM/TD/2 is recalled as giving them per 1000 km and year, so they may be 1,000 times too high");
        }

        if (slope == SlopeClass.Likely)
        {
            rates.Notices.Add(Notice.Decisive(
                NoticeCode.Landslide,
                "Where slope instability is likely, 3e-4 ruptures per km and year is only a lower bound: "
                    + "the site needs its own assessment."));
        }
    }

    private static void Raise(Derivation rates, string step, double ruptures, string source)
    {
        var ground = rates[FailureCause.GroundMovement];
        rates.Change(FailureCause.GroundMovement, step, ground with { Rupture = Math.Max(ground.Rupture, ruptures) }, source);
    }
}
