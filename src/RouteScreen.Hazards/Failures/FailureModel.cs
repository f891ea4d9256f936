namespace RouteScreen.Hazards.Failures;

/// <summary>Failure rates with the steps that led to them, cause by cause.</summary>
internal sealed record FailureEstimate(
    FailureRates Rates,
    string BaseSet,
    IReadOnlyList<DerivationStep> Steps,
    IReadOnlyList<string> Unconfirmed,
    IReadOnlyList<Notice> Notices);

/// <summary>
/// Estimates failure rates: a base set, adjusted for the pipe, then the user's stated rates, then slope and the user's factors.
/// Stated or unmodified rates belong to the route's own pipe; a stretch that differs from it moves them as it would move the estimate.
/// </summary>
internal static class FailureModel
{
    private const string Yours = "The study";

    private static readonly FailureCause[] Causes = Enum.GetValues<FailureCause>();
    private static readonly ReleaseSize[] Sizes = Enum.GetValues<ReleaseSize>();

    /// <param name="pipe">The pipe on this stretch.</param>
    /// <param name="settings">The study's failure table.</param>
    /// <param name="where">What the stretch lies in; open country if null.</param>
    /// <param name="routePipe">The route's own pipe, if this stretch differs from it.</param>
    public static FailureEstimate Estimate(
        PipeSettings pipe, FailureSettings settings, Locality? where = null, PipeSettings? routePipe = null)
    {
        where ??= Locality.Rural;
        routePipe ??= pipe;
        PipeCheck.Check(routePipe);
        PipeCheck.Check(pipe);
        var set = BaseSet.Parse(settings.BaseSet ?? (IsGasoline(pipe) ? "ukopa-products" : "ukopa"));
        var modify = Modifies(pipe, settings);
        var allStated = Sizes.All(size => settings.Stated(size) is not null);
        if ((modify && !allStated) || pipe.WallMm != routePipe.WallMm || pipe.Grade != routePipe.Grade)
        {
            RequireStrength(routePipe, !modify || allStated ? "A stretch with another wall or grade is rated against the route's own."
                : "Failure rates are estimated from it, unless failure.pinhole_per_km_year, "
                    + "hole_per_km_year and rupture_per_km_year are all stated.");
        }

        var routeArea = settings.AreaType ?? HitRateArea.R;
        var area = settings.AreaType ?? (modify ? where.Area : routeArea);
        var anyStated = Sizes.Any(size =>
            settings.Stated(size) is not null || Causes.Any(cause => settings.Stated(cause, size) is not null));
        Derivation rates;
        if (modify && !anyStated && !settings.WallCreditsAllCauses)
        {
            rates = PipeModifiers.Apply(set, pipe, area, settings);
        }
        else
        {
            rates = modify ? PipeModifiers.Apply(set, routePipe, routeArea, settings) : PipeModifiers.Unmodified(set);
            State(rates, settings);
            if ((!modify || settings.RupturePerKmYear is not null) && IsSpecial(routePipe))
            {
                rates.Notices.Add(Notice.Note(
                    NoticeCode.StatedRates,
                    "Stated or unmodified rates are taken to allow already for the slabs, patrols, coating and year in [pipeline]. "
                    + "To credit protection against them, put it in [[sections]]."));
            }

            if (allStated)
            {
                rates.Unconfirmed.Clear();
            }

            if (pipe != routePipe || area != routeArea)
            {
                Localise(rates, set, settings, (routePipe, routeArea), (pipe, area));
            }
        }

        Slope(rates, where.Slope > settings.SlopeClass ? where.Slope : settings.SlopeClass, where.LandslidePerKmYear);
        foreach (var cause in Causes)
        {
            rates.Scale(cause, "Your factor", settings.Factors.For(cause), "failure.factors");
            rates.Scale(cause, "Your factor for this section or crossing", where.Factors.For(cause), Yours);
        }

        if (PipeCheck.DesignFactor(pipe) is > 0.805 and var factor)
        {
            rates.Notices.Add(Notice.Decisive(
                NoticeCode.OutsideModelRange,
                Invariant($"A design factor of {factor:0.00} is above what any of the design codes allows, and outside the failure data.")));
        }

        return new(
            rates.Rates,
            set.Name,
            [.. rates.Steps.OrderBy(step => step.Cause)],
            [.. rates.Unconfirmed.Distinct()],
            [.. rates.Notices.Distinct()]);
    }

    /// <summary>Whether the base set is adjusted for the pipe and its area type.</summary>
    public static bool Modifies(PipeSettings pipe, FailureSettings settings) => settings.Modify ?? !IsGasoline(pipe);

    private static bool IsSpecial(PipeSettings pipe) =>
        pipe is not { Slabs: false, SurveillanceDays: PipeSettings.UsualSurveillanceDays, YearBuilt: null }
        || pipe is { Coated: false, CathodicProtection: false };

    private static bool IsGasoline(PipeSettings pipe) => pipe.Fluid == Fluid.Gasoline;

    private static void RequireStrength(PipeSettings pipe, string why)
    {
        try
        {
            _ = PipeSettings.Require(pipe.DiameterMm, "diameter_mm");
            _ = PipeSettings.Require(pipe.WallMm, "wall_mm");
            _ = PipeSettings.Require(pipe.PressureBarg, "pressure_barg");
            _ = PipeSettings.Require(pipe.Grade, "grade");
        }
        catch (InputException lacking)
        {
            throw new InputException($"{lacking.Message} {why}");
        }
    }

    private static void State(Derivation rates, FailureSettings settings)
    {
        var estimate = rates.Rates;
        var stated = Sizes.ToDictionary(size => size, size => Share(estimate, size, settings));
        foreach (var cause in Causes)
        {
            rates.Change(cause, "Your stated rate, or this cause's share of it", SizeRates.Of(size => stated[size][(int)cause]), Yours);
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

    private static void Localise(
        Derivation rates,
        BaseSet set,
        FailureSettings settings,
        (PipeSettings Pipe, HitRateArea Area) route,
        (PipeSettings Pipe, HitRateArea Area) here)
    {
        var pipe = settings.WallCreditsAllCauses ? here.Pipe with { WallMm = route.Pipe.WallMm, Grade = route.Pipe.Grade } : here.Pipe;
        var wall = PipeModifiers.WallAndStress(here.Pipe) / PipeModifiers.WallAndStress(pipe);
        var from = PipeModifiers.Apply(set, route.Pipe, route.Area, settings);
        var to = PipeModifiers.Apply(set, pipe, here.Area, settings);
        rates.Unconfirmed.AddRange(to.Unconfirmed);
        rates.Notices.AddRange(to.Notices);
        foreach (var cause in Causes)
        {
            var (before, a, b) = (rates[cause], from[cause], to[cause]);
            double Ratio(ReleaseSize size) => a[size] > 0 ? b[size] / a[size] : a.Total > 0 ? b.Total / a.Total : 1;
            rates.Change(cause, "This stretch's pipe and area against the route's own", SizeRates.Of(size =>
                before[size] * Ratio(size)), "The estimate for each");
            rates.Scale(cause, "Wall credited against every cause", wall, "UKOPA/06/0044");
        }
    }

    private static void Slope(Derivation rates, SlopeClass slope, double statedPerKmYear)
    {
        Raise($"Slope instability {SettingKey.SnakeCase(slope.ToString())}", FactorCurves.Landslide(slope), "Pettitt, Table 3");
        Raise("Your landslide rate", statedPerKmYear, Yours);
        if (slope == SlopeClass.Likely)
        {
            rates.Notices.Add(Notice.Decisive(
                NoticeCode.Landslide,
                "Where slope instability is likely, 3e-4 ruptures per km and year is only a lower bound: "
                    + "the site needs its own assessment."));
        }

        void Raise(string step, double ruptures, string source)
        {
            var ground = rates[FailureCause.GroundMovement];
            rates.Change(FailureCause.GroundMovement, step, ground with { Rupture = Math.Max(ground.Rupture, ruptures) }, source);
        }
    }
}
