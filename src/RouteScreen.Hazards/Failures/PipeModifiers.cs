using static RouteScreen.Hazards.Failures.FailureCause;

namespace RouteScreen.Hazards.Failures;

/// <summary>
/// Adjusts a base set for one pipe in one type of area. Where the pipe's strength is unknown, only its protection counts.
/// </summary>
internal static class PipeModifiers
{
    private const string Planning = "UKOPA/06/0044";

    public static Derivation Unmodified(BaseSet set)
    {
        var rates = new Derivation();
        foreach (var cause in Enum.GetValues<FailureCause>())
        {
            rates.Set(cause, "Historical rate", set.Rates[cause], set.Source);
        }

        if (set.Unconfirmed)
        {
            rates.Unconfirmed.Add(
                $"failure.base_set: the split of the {set.Source} rate by cause and size (recalled or borrowed from another set)");
        }

        return rates;
    }

    public static Derivation Apply(BaseSet set, FailureBasis basis, PipeSettings pipe, HitRateArea area, FailureSettings settings)
    {
        var rates = Unmodified(set);
        if (PipeCheck.DesignFactor(pipe) is { } designFactor)
        {
            Strength(rates, basis, pipe, designFactor, settings);
        }

        Protection(rates, pipe, area, settings);
        return rates;
    }

    public static void AreaType(Derivation rates, HitRateArea area, FailureSettings settings) =>
        rates.Scale(Interference, $"Area type {area}", FactorCurves.HitRate(area, settings.SuburbanFactor), "Comparison paper, Table 4");

    /// <summary>What wall and stress together do to interference, against the curves' reference pipe.</summary>
    public static double WallAndStress(PipeSettings pipe) =>
        PipeCheck.DesignFactor(pipe) is { } factor ? FactorCurves.DesignFactor(factor) * FactorCurves.Wall(pipe.WallMm!.Value) : 1;

    private static void Strength(Derivation rates, FailureBasis basis, PipeSettings pipe, double designFactor, FailureSettings settings)
    {
        var wall = pipe.WallMm!.Value;
        var wallStep = Invariant($"Wall {wall:0.##} mm");
        var historical = rates[Interference];
        var interference = settings.InterferenceOn(basis);
        var byFactors = interference != InterferenceModel.LimitState;
        if (byFactors)
        {
            rates.Scale(
                Interference,
                "Reference pipe: design factor 0.72, wall 5.35 mm",
                settings.ReferencePipeFactor,
                "failure.reference_pipe_factor");
            rates.Unconfirmed.Add(
                "failure.reference_pipe_factor: the interference rate to which the design factor and wall curves apply (recalled)");
            rates.Scale(Interference, Invariant($"Design factor {designFactor:0.00}"), FactorCurves.DesignFactor(designFactor), Planning);
            rates.Scale(Interference, wallStep, FactorCurves.Wall(wall), Planning);
        }

        rates.Scale(Corrosion, wallStep, FactorCurves.Corrosion(wall), "UKOPA and EGIG wall bands");
        rates.Unconfirmed.Add("The fall of corrosion failures with wall thickness (recalled from UKOPA and EGIG)");
        rates.Scale(Material, wallStep, FactorCurves.Material(wall), "Pettitt, Table 4");
        if (basis == FailureBasis.NewBuild)
        {
            NewBuild.SpareRuptures(rates, settings);
        }

        // The limit-state model decides between leak and rupture itself, and ground movement breaks a pipe whatever its hoop stress.
        var remaining = Math.Min(
            designFactor <= 0.3 && wall > 11.91 ? settings.LowStressRuptureShare : 1,
            designFactor <= 0.5 && wall >= 19.05 ? settings.ThickWallRuptureShare : 1);
        foreach (var cause in (FailureCause[])(byFactors ? [Interference, Corrosion, Material, Other] : [Corrosion, Material, Other]))
        {
            var (pinhole, hole, rupture) = rates[cause];
            rates.Change(
                cause,
                Invariant($"Leak before break: {(1 - remaining) * 100:0}% of ruptures become holes"),
                new(pinhole, hole + (rupture * (1 - remaining)), rupture * remaining),
                "Pettitt; the share is a calibration");
        }

        if (interference != InterferenceModel.Factors)
        {
            var charpyJ = settings.FullSizeCharpyOn(basis, pipe) / LimitStateSettings.FullSizeOverTwoThirds;
            var before = rates[Interference];
            var model = LimitState(pipe, charpyJ, historical, settings.LimitState);
            rates.Change(
                Interference,
                byFactors ? "Raised to the gouge and dent model where that is higher" : "Replaced by the gouge and dent model",
                byFactors ? SizeRates.Of(size => Math.Max(before[size], model[size])) : model,
                Invariant($"failure.limit_state, at {charpyJ:0.#} J on a two-thirds specimen"));
            rates.Unconfirmed.Add("failure.limit_state: the gouge and dent equations and their damage statistics (recalled)");
        }
    }

    /// <summary>The model's leaks are divided between pinholes and holes as the base set's are.</summary>
    private static SizeRates LimitState(PipeSettings pipe, double charpyJ, SizeRates historical, LimitStateSettings damage)
    {
        var yieldMpa = SteelGrade.Parse(pipe.Grade!).YieldMpa;
        var model = new GougeAndDent(pipe.DiameterMm!.Value, pipe.WallMm!.Value, pipe.PressureBarg!.Value, yieldMpa, charpyJ, damage);
        var (leak, rupture) = model.PerHit();

        // A set with no such leaks cannot divide them, so all take the larger size.
        var pinholes = historical.Pinhole > 0 ? historical.Pinhole / (historical.Pinhole + historical.Hole) : 0;
        return new SizeRates(leak * pinholes, leak * (1 - pinholes), rupture).Times(damage.HitsPerKmYear);
    }

    private static void Protection(Derivation rates, PipeSettings pipe, HitRateArea area, FailureSettings settings)
    {
        var cover = pipe.CoverM ?? settings.AssumedCoverM;
        var assumed = pipe.CoverM is null ? " (assumed)" : "";
        rates.Scale(Interference, Invariant($"Cover {cover:0.##} m{assumed}"), FactorCurves.Cover(cover), Planning);
        AreaType(rates, area, settings);
        rates.Scale(
            Interference,
            Invariant($"Patrols every {pipe.SurveillanceDays:0.#} days"),
            FactorCurves.Surveillance(pipe.SurveillanceDays),
            Planning);
        if (pipe is { Slabs: true, Tape: true })
        {
            rates.Scale(Interference, "Slabs and marker tape", settings.SlabsAndTapeFactor, Planning);
        }
        else if (pipe.Slabs)
        {
            rates.Scale(Interference, "Slabs", settings.SlabsFactor, "failure.slabs_factor");
            rates.Unconfirmed.Add("failure.slabs_factor: interference under slabs alone (recalled from IGEM/TD/2, first edition)");
        }

        if (pipe is { Coated: false, CathodicProtection: false })
        {
            rates.Scale(Corrosion, "No coating or cathodic protection", settings.UnprotectedFactor, "Pettitt");
        }

        if (pipe.YearBuilt > 1980)
        {
            rates.Scale(Material, "Commissioned after 1980", settings.ModernPipeFactor, "Pettitt, quoting IGEM/TD/2");
        }

        if (cover < 0.9)
        {
            rates.Notices.Add(Notice.Decisive(
                NoticeCode.OutsideModelRange,
                Invariant($"Cover of {cover:0.##} m is shallower than the published factors reach (0.9 m). ")
                + "The curve is extended, and EGIG's data rises faster below 0.8 m."));
        }
    }
}
