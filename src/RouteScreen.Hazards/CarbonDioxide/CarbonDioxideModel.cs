using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>Pure CO2, dense or gaseous: outflow, a crater source, a dense plume under the inventory cap, and toxic load.</summary>
internal sealed class CarbonDioxideModel : IConsequenceModel
{
    /// <summary>The largest rate at which the plume was compared with another model.</summary>
    private const double LargestCheckedKgS = 5000;

    public IReadOnlyList<Fluid> Fluids { get; } = [Fluid.Co2Dense, Fluid.Co2Gas];

    public string SettingsTable => "co2";

    public Consequence Assess(PipeSettings pipe, ConsequenceSettings settings)
    {
        var own = settings.Co2;
        if (own.Slod <= own.Slot)
        {
            throw new InputException("consequence.co2.slod must be greater than consequence.co2.slot.");
        }

        var blowdown = new Blowdown(pipe, own);
        var state = blowdown.State;
        var line = blowdown.Line;
        var histories = Array.ConvertAll(Enum.GetValues<ReleaseSize>(), blowdown.History);

        var gas = blowdown.Gas;
        var airs = settings.Weather.Where(weather => weather.Day + weather.Night > 0)
            .Select(weather => (Weather: weather,
                Air: Air.Of(weather.Stability, weather.WindMS, own.RoughnessM, settings.AirTemperatureC + Air.ZeroCelsiusK))).ToArray();
        var mixture = new Mixture(gas, airs[0].Air);
        var jetMS = blowdown.JetMS;
        Release[] releases =
        [
            .. from size in Enum.GetValues<ReleaseSize>()
               let slices = histories[(int)size].Slices(own.Slices, 60 * own.ExposureMin)
               from air in airs
               let jet = own.Jet.Rises(size) ? new CraterJet(mixture, air.Air, jetMS, own.Jet) : null
               select new Release(size, air.Weather, new ToxicHarm(new Cloud(slices, gas, mixture, air.Air, own, jet), own)),
        ];

        var rupture = histories[(int)ReleaseSize.Rupture];
        return new Consequence
        {
            Scenarios = [.. releases.Select(release =>
                new Scenario(SettingKey.SnakeCase(release.Size.ToString()), release.Size, release.Weather, 1, release.Harm.Footprint))],
            HazardDistances = new(() => [.. HazardDistances(releases)]),
            Casualty = own.Criterion switch
            {
                ToxicCriterion.Slot => "a toxic load of SLOT or more",
                ToxicCriterion.Slod => "a toxic load of SLOD or more",
                _ => "death, by the probit through SLOT and SLOD",
            },
            Caveats =
            [
                "The CO2 model is a screening model for flat ground and pure CO2, and has never been checked against a buried rupture. "
                + "Trust its distances to a factor of 2 to 3 and its risk to a factor of 10 at best. A cloud runs further downhill.",
            ],
            Notices = [.. OutOfRange(pipe, own, state, rupture, releases)],
            Figures =
            [
                new("line_density_kg_m3", "Density in the line, kg/m³", state.Density),
                new("inventory_t", "Held between two valves, t", 2 * line.AreaM2 * line.ToValveM * state.Density / 1000),
                new("rupture_first_kg_s", "First rate from a rupture, kg/s", rupture.RateAt(0)),
                new("rupture_one_minute_kg_s", "Rate after one minute, kg/s", rupture.RateAt(60)),
                new("rupture_released_t", "Released during the exposure, t", rupture.KgBy(60 * own.ExposureMin) / 1000),
                new("hole_first_kg_s", "First rate from a hole, kg/s", histories[(int)ReleaseSize.Hole].RateAt(0)),
                new("solid_fraction", "Share that leaves the crater as dry ice", gas.SolidShare),
                .. JetFigures(jetMS, releases, own.Jet),
            ],
            Unconfirmed = own.Jet.LeaksRise || own.Jet.RupturesRise
                ? ["The crater jet's correlations for a fountain and for landing in a wind (recalled), and its untested rule between them"]
                : [],
            CutOffM = new(() => releases.Where(release => release.Size == ReleaseSize.Rupture && IsCapped(release, own))
                .Max(release => release.Harm.Cloud.Cap?.StartM)),
        };
    }

    public IEnumerable<Variation> Variations(ConsequenceSettings settings)
    {
        var own = settings.Co2;
        foreach (var share in new[] { 1, 0.25 }.Where(share => share != own.SourceMassFraction))
        {
            yield return new("Source dilution", Invariant($"{100 * share:0}% CO2 by mass"),
                settings with { Co2 = own with { SourceMassFraction = share } });
        }

        yield return new(
            "Rupture jet",
            own.Jet.RupturesRise ? "starts on the ground" : "lofted, and lands diluted",
            settings with { Co2 = own with { Jet = own.Jet with { RupturesRise = !own.Jet.RupturesRise } } });
        if (own.Jet.LeaksRise)
        {
            var grounded = own with { Jet = own.Jet with { LeaksRise = false } };
            yield return new("Leak jets", "start on the ground", settings with { Co2 = grounded });
        }

        foreach (var changes in new[] { 2 * own.HouseAirChanges, own.HouseAirChanges / 4 })
        {
            yield return new("Air changes in a house", Invariant($"{changes:0.##} an hour"),
                settings with { Co2 = own with { HouseAirChanges = changes } });
        }
    }

    private static IEnumerable<ModelFigure> JetFigures(double jetMS, Release[] releases, CraterJetSettings settings)
    {
        if (settings.LeaksRise || settings.RupturesRise)
        {
            yield return new("jet_m_s", "Speed of the jet before it meets the crater, m/s", jetMS);
        }

        foreach (var size in new[] { ReleaseSize.Rupture, ReleaseSize.Hole }.Where(settings.Rises))
        {
            var name = SettingKey.SnakeCase(size.ToString());
            var worst = releases.Where(release => release.Size == size).MaxBy(release => release.Harm.Cloud.Landing.MassFraction)!;
            var landing = worst.Harm.Cloud.Landing;
            yield return new($"{name}_rise_m", $"{size}: rise in {worst.Weather.Name}, m", landing.RiseM);
            yield return new($"{name}_landing_mass_fraction", $"{size}: CO2's share of the mass that lands", landing.MassFraction);
        }
    }

    private static bool IsCapped(Release release, CarbonDioxideSettings settings) =>
        release.Harm.ReachM(settings.Criterion, Whereabouts.Outdoors) >= 0.99 * release.Harm.Cloud.Cap?.StartM;

    private static IEnumerable<HazardDistance> HazardDistances(Release[] releases)
    {
        foreach (var size in releases.GroupBy(release => release.Size).Reverse())
        {
            var name = SettingKey.SnakeCase(size.Key.ToString());
            HazardDistance Furthest(string key, string meaning, Func<ToxicHarm, double> reach)
            {
                var (weather, metres) = size.Select(release => (release.Weather, Metres: reach(release.Harm))).MaxBy(found => found.Metres);
                return new($"{name}_{key}", $"{size.Key}: {meaning}, worst in {weather.Name}", metres);
            }

            yield return Furthest("slot_outdoors", "SLOT outdoors", harm => harm.ReachM(ToxicCriterion.Slot, Whereabouts.Outdoors));
            yield return Furthest("slot_indoors", "SLOT indoors", harm => harm.ReachM(ToxicCriterion.Slot, Whereabouts.Indoors));
            if (size.Key == ReleaseSize.Rupture)
            {
                yield return Furthest("slot_vehicle", "SLOT in a car", harm => harm.ReachM(ToxicCriterion.Slot, Whereabouts.InVehicle));
                yield return Furthest("slod_outdoors", "SLOD outdoors", harm => harm.ReachM(ToxicCriterion.Slod, Whereabouts.Outdoors));
                yield return Furthest("slod_indoors", "SLOD indoors", harm => harm.ReachM(ToxicCriterion.Slod, Whereabouts.Indoors));
                yield return Furthest("4_percent", "4% CO2 (IDLH)", harm => Cloud.Reach((x, y) => harm.Cloud.Peak(x, y) >= 0.04));
            }
        }
    }

    private static IEnumerable<Notice> OutOfRange(
        PipeSettings pipe, CarbonDioxideSettings settings, FluidState state, ReleaseHistory rupture, Release[] releases)
    {
        if (!settings.InventoryCap)
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideModelRange,
                "consequence.co2.inventory_cap is off, so light winds give unphysical distances, "
                + $"cut at {Figures.Kilometres(Plume.LimitM)}.");
        }

        var beyondCurves = releases.Where(release => release.Harm.Cloud.Cap?.IsExtrapolated == true).Select(release => release.Weather.Name)
            .Distinct().ToArray();
        if (beyondCurves.Length > 0)
        {
            yield return Notice.Note(
                NoticeCode.OutsideModelRange,
                $"In {Figures.Few(beyondCurves)} weather the cloud is heavier than Britter and McQuaid's curves cover, "
                + "so the inventory cap is extrapolated.");
        }

        if (rupture.Slices(settings.Slices, 60 * settings.ExposureMin)[0].RateKgS > LargestCheckedKgS)
        {
            yield return Notice.Note(
                NoticeCode.OutsideModelRange,
                $"A rupture releases more than {Figures.Whole(LargestCheckedKgS)} kg/s, "
                + "the largest rate at which the plume has been compared with another model.");
        }

        if (releases.Any(release => release.Weather.WindMS is < 2 or > 10))
        {
            yield return Notice.Note(
                NoticeCode.OutsideModelRange,
                "The plume has been compared with another model only for winds of 2 to 10 m/s, "
                + "and consequence.weather goes outside that.");
        }

        if (state.Density > SpanWagner.CriticalDensity && (pipe.TemperatureC is < 5 or > 40 || pipe.PressureBarg > 160))
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideModelRange,
                "Dense CO2 outflow has been checked only from 5 to 40 °C and up to 160 barg. This line is outside that.");
        }
        else if (state.Density <= SpanWagner.CriticalDensity)
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideModelRange,
                "Outflow of CO2 at a gas's density uses the dense-phase model, "
                + "and has been checked only against ideal-gas theory.");
        }

        if (Math.Abs(state.TemperatureK - SpanWagner.CriticalK) < 5 && Math.Abs(state.PressurePa - SpanWagner.CriticalPa) < 1e6)
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideModelRange,
                "The line is close to CO2's critical point, where a small change in temperature or purity changes its contents "
                + "greatly.");
        }

        if (rupture.KgBy(60 * settings.ExposureMin) < rupture.TotalKg / 2)
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideModelRange,
                "Less than half of a rupture's release comes within consequence.co2.exposure_min. "
                + "People who stay longer take a greater load.");
        }
    }

    private sealed record Release(ReleaseSize Size, Weather Weather, ToxicHarm Harm);
}
