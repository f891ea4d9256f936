namespace RouteScreen.Hazards.Failures;

/// <summary>
/// Estimates failure rates: a basis and its base set, adjusted for the pipe, then the user's stated rates, then slope and the user's
/// factors. Stated or unmodified rates belong to the route's own pipe; a stretch that differs from it moves them as it would move
/// the estimate.
/// </summary>
internal static class FailureModel
{
    /// <summary>The highest design factor of any code, 0.8, with room for rounding.</summary>
    private const double HighestDesignFactor = 0.805;

    private static readonly FailureCause[] Causes = Enum.GetValues<FailureCause>();

    /// <param name="pipe">The pipe on this stretch.</param>
    /// <param name="settings">The study's failure table. For another basis, pass <see cref="FailureSettings.On"/>.</param>
    /// <param name="where">What the stretch lies in; open country on stable ground if null.</param>
    /// <param name="routePipe">The route's own pipe, if this stretch differs from it.</param>
    public static FailureEstimate Estimate(
        PipeSettings pipe, FailureSettings settings, Locality? where = null, PipeSettings? routePipe = null)
    {
        where ??= Locality.Rural;
        routePipe ??= pipe;
        PipeCheck.Check(routePipe);
        PipeCheck.Check(pipe);
        var choice = new BasisChoice(pipe, routePipe, settings);
        var set = SetFor(choice.OfRoute, pipe, settings);
        var route = new Stretch(choice.OfRoute, routePipe, settings.AreaType ?? HitRateArea.R);
        var here = new Stretch(choice.Here, pipe, settings.AreaType ?? (Modifies(pipe, settings) ? where.Area : route.Area));
        var rates = ForPipe(set, settings, route, here);
        if (where.SteepAndUncleared && choice.OfRoute == FailureBasis.NewBuild)
        {
            UnstableGround.Steep(rates, set);
        }

        UnstableGround.Landslide(rates, where.Slope > settings.SlopeClass ? where.Slope : settings.SlopeClass, where.LandslidePerKmYear);
        foreach (var cause in Causes)
        {
            rates.Scale(cause, "Your factor", settings.Factors.For(cause), "failure.factors");
            rates.Scale(cause, "Your factor for this section or crossing", where.Factors.For(cause), StudyRates.Source);
        }

        var factor = PipeCheck.DesignFactor(pipe);
        if (factor > HighestDesignFactor)
        {
            rates.Notices.Add(Notice.Decisive(
                NoticeCode.OutsideModelRange,
                Invariant($"A design factor of {factor:0.00} is above what any design code allows, and outside the failure data.")));
        }

        return new()
        {
            Rates = rates.Rates,
            Basis = choice.Here,
            Conditions = choice.Conditions,
            BaseSet = set.Name,
            Steps = [.. rates.Steps.OrderBy(step => step.Cause)],
            Unconfirmed = [.. rates.Unconfirmed.Distinct()],
            Notices = [.. choice.Notices().Concat(rates.Notices).Distinct()],
        };
    }

    /// <summary>Whether rates follow the area type and, on every basis but us-experience, the pipe.</summary>
    public static bool Modifies(PipeSettings pipe, FailureSettings settings) => settings.Modify ?? pipe.Fluid != Fluid.Gasoline;

    private static BaseSet SetFor(FailureBasis basis, PipeSettings pipe, FailureSettings settings)
    {
        var usual = pipe.Fluid == Fluid.Gasoline ? "ukopa-products" : "ukopa";
        var named = BaseSet.Parse(settings.BaseSet ?? usual);
        return basis == FailureBasis.UsExperience ? UsExperience.For(pipe.Fluid) : named;
    }

    /// <summary>The rates of a stretch before its ground and the user's factors count.</summary>
    private static Derivation ForPipe(BaseSet set, FailureSettings settings, Stretch route, Stretch here)
    {
        // The US records have no mileage by wall, so they earn a pipe nothing unless the study insists.
        var adjusts = route.Basis == FailureBasis.UsExperience ? settings.Modify == true : Modifies(here.Pipe, settings);
        if (adjusts && !StudyRates.CoverAll(settings))
        {
            RequireStrength(
                route.Pipe,
                "Failure rates are estimated from it, unless failure.pinhole_per_km_year, "
                + "hole_per_km_year and rupture_per_km_year are all stated.");
        }
        else if (here.Pipe.WallMm != route.Pipe.WallMm || here.Pipe.Grade != route.Pipe.Grade)
        {
            RequireStrength(route.Pipe, "A stretch with another wall or grade is rated against the route's own.");
        }

        if (adjusts && !StudyRates.CoverAny(settings) && !settings.WallCreditsAllCauses)
        {
            return here.Estimate(set, settings);
        }

        var rates = adjusts ? route.Estimate(set, settings) : Unadjusted(set, settings, route);
        StudyRates.Apply(rates, settings);
        if ((!adjusts || settings.RupturePerKmYear is not null) && IsSpecial(route.Pipe))
        {
            rates.Notices.Add(Notice.Note(
                NoticeCode.StatedRates,
                "Stated or unmodified rates are taken to allow already for the slabs, patrols, coating and year in [pipeline]. "
                + "To credit protection against them, put it in [[sections]]."));
        }

        if (here != route)
        {
            Localise(rates, set, settings, route, here);
        }

        return rates;
    }

    /// <summary>On us-experience, an area type that is set for the whole line counts just as one read from the map does.</summary>
    private static Derivation Unadjusted(BaseSet set, FailureSettings settings, Stretch route)
    {
        var rates = PipeModifiers.Unmodified(set);
        if (route.Basis == FailureBasis.UsExperience && Modifies(route.Pipe, settings))
        {
            PipeModifiers.AreaType(rates, route.Area, settings);
        }

        return rates;
    }

    private static bool IsSpecial(PipeSettings pipe) =>
        pipe is not { Slabs: false, SurveillanceDays: PipeSettings.UsualSurveillanceDays, YearBuilt: null }
        || pipe is { Coated: false, CathodicProtection: false };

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

    private static void Localise(Derivation rates, BaseSet set, FailureSettings settings, Stretch route, Stretch here)
    {
        var pipe = settings.WallCreditsAllCauses ? here.Pipe with { WallMm = route.Pipe.WallMm, Grade = route.Pipe.Grade } : here.Pipe;
        var wall = PipeModifiers.WallAndStress(here.Pipe) / PipeModifiers.WallAndStress(pipe);
        var before = rates.Rates;
        var from = route.Estimate(set, settings).Rates;
        var to = (here with { Pipe = pipe }).Estimate(set, settings);
        rates.Unconfirmed.AddRange(to.Unconfirmed);
        rates.Notices.AddRange(to.Notices);
        foreach (var cause in Causes)
        {
            var moved = SizeRates.Of(size => Moved(cause, size));
            rates.Change(cause, "This stretch's pipe and area against the route's own", moved, "The estimate for each");
            rates.Scale(cause, "Wall credited against every cause", wall, "UKOPA/06/0044");
        }

        double Moved(FailureCause cause, ReleaseSize size)
        {
            if (from[cause][size] > 0)
            {
                return before[cause][size] * (to[cause][size] / from[cause][size]);
            }

            var ratio = from[cause].Total > 0 ? to[cause].Total / from[cause].Total : 1;
            return (before[cause][size] * ratio) + (to[cause][size] > 0 ? Gained(cause, size) : 0);
        }

        // Where the route's own estimate has none of a size, there is nothing to scale. Ruptures appear on a stretch that loses
        // the new-build credit, and go with the route's total. Holes appear by leak before break, and go with their cause.
        double Gained(FailureCause cause, ReleaseSize size)
        {
            var scale = size == ReleaseSize.Rupture
                ? before.PerKmYear(size) / from.PerKmYear(size)
                : before[cause].Total / from[cause].Total;
            return to[cause][size] * scale;
        }
    }

    private sealed record Stretch(FailureBasis Basis, PipeSettings Pipe, HitRateArea Area)
    {
        public Derivation Estimate(BaseSet set, FailureSettings settings) => PipeModifiers.Apply(set, Basis, Pipe, Area, settings);
    }
}
