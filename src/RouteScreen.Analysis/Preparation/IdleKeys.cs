using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Preparation;

/// <summary>
/// Names each key that the user set and that had no effect on a result, with the reason. It is decisive where the user could fairly
/// believe that the key had changed the risk, and a note where the key plainly belongs to another command or layer.
/// </summary>
/// <param name="study">The study that was run.</param>
/// <param name="command">The command.</param>
/// <param name="tables">The settings tables that the job used.</param>
internal sealed class IdleKeys(PreparedStudy study, JobKind command, IReadOnlyCollection<string> tables)
{
    private static readonly string[] PipeDescription =
        ["pipeline.substance", "pipeline.diameter_mm", "pipeline.wall_mm", "pipeline.pressure_barg", "pipeline.grade", "pipeline.cover_m"];

    private static readonly string[] PopulationKeys =
    [
        "screening.occupancy", "screening.buildings", "screening.join_m", "screening.cluster_link_m", "screening.merge_step_m",
        "screening.census_area_per_ha", "screening.coverage_margin_m", "screening.max_gap_m",
        "screening.type1", "screening.type2", "screening.type3",
    ];

    // What the other jobs read of the classification table: proximity distances, and the density that sets the hit rate.
    private static readonly string[] ProximityKeys =
        ["classification.uk", "classification.igem_td1", "classification.pd8010.substance_factor", "classification.codes"];

    // They confirm the basis or its conditions even where the rates stay the same, and the estimate says so itself if it cannot use one.
    private static readonly string[] BasisKeys =
        ["failure.basis", "failure.other_bases", "failure.new_build", "pipeline.charpy_j", "pipeline.dry"];

    // What a screening with prices reads of the routing table.
    private static readonly string[] CostKeys =
    [
        "routing.road_cost_m", "routing.minor_road_cost_m", "routing.slope_doubles_deg", "routing.side_slope_doubles_deg",
        "routing.steel_share",
    ];

    // What the cloud of a rupture reads of consequence.co2.
    private static readonly string[] CloudKeys =
    [
        "slot", "slod", "discharge_coefficient", "valve_closure_s", "feeding_km", "source_mass_fraction", "jet", "roughness_m",
        "fluctuation_factor", "house_air_changes", "car_air_changes",
    ];

    // What screening reads to follow ruptures downhill, whatever the transect.
    private static readonly string[] RuptureKeys =
    [
        "pipeline.substance", "pipeline.diameter_mm", "pipeline.wall_mm", "pipeline.pressure_barg", "pipeline.temperature_c",
        "pipeline.valve_spacing_km", "pipeline.flow_m3_h", "consequence.air_temperature_c", "consequence.co2.valve_closure_s",
        "consequence.co2.feeding_km", "consequence.co2.source_mass_fraction", "consequence.co2.roughness_m",
        "consequence.co2.jet.ruptures_rise",
    ];

    private readonly StudyData _data = study.Data;
    private readonly StudySettings _settings = study.Settings;

    private bool UsesRisk => command is not (JobKind.Classify or JobKind.Check or JobKind.Cloud or JobKind.Zone);

    private bool HasCfr195 => tables.Contains("classification.cfr195");

    private bool UsesModels => tables.Contains("consequence");

    private IEnumerable<PipeSettings> Pipes =>
        study.Routes.Concat(study.Study.Network.Existing).Select(route => route.Pipe).Append(_settings.Pipeline);

    private string CommandName => SettingKey.SnakeCase(command.ToString());

    public List<IdleKey> All()
    {
        var rules = Rules().Where(rule => rule.Holds).ToList();
        var idle =
            from key in _data.GivenKeys.Order(StringComparer.Ordinal)
            where !key.StartsWith("setbacks.", StringComparison.Ordinal)
            let rule = rules.Find(rule => rule.Covers(key))
            where rule is not null
            select new IdleKey(key, rule.Why, rule.Level)
            {
                IsOfOtherCommand = rule.Why.StartsWith(CommandName + " ", StringComparison.Ordinal),
            };
        return [.. idle, .. IdleLayers()];
    }

    /// <summary>The first rule that holds and covers a key gives its reason.</summary>
    private IEnumerable<Rule> Rules() =>
        [.. CloudRules(), .. ImportedTransectRules(), .. CommandRules(), .. MissingLayerRules(), .. ModelRules(), .. JobRules()];

    private IEnumerable<Rule> CloudRules()
    {
        var why = $"{SettingKey.SnakeCase(command.ToString())} does not use it";
        var followsClouds = command is JobKind.Cloud or JobKind.Zone;
        var isOther = !followsClouds && command != JobKind.Check;
        string[] place = ["cloud.at", "cloud.route", "cloud.chainage_m", "cloud.on_route"];
        string[] weather = ["cloud.wind_ms", "cloud.wind_from_deg", "cloud.stability"];
        yield return new(command is not (JobKind.Cloud or JobKind.Check), why, place);
        yield return new(command == JobKind.Zone, "zone.weather takes its place", weather) { Level = NoticeLevel.Decisive };
        yield return new(isOther, why, [.. weather, "cloud.arrival_percent"]);
        yield return new(isOther && !tables.Contains("cloud"), why, "cloud");
        yield return new(command != JobKind.Check && !tables.Contains("zone"), why, "zone");
        if (!followsClouds)
        {
            yield break;
        }

        double[] winds = command == JobKind.Cloud ? [_settings.Cloud.WindMs] : [.. _settings.Zone.Weather.Select(each => each.WindMs)];
        yield return new(winds.All(speed => speed == 0), "there is no wind", "cloud.wind_from_deg", "zone.directions")
        {
            Level = NoticeLevel.Decisive,
        };
        yield return new(winds.All(speed => speed > 0), "it is not calm", "cloud.calm_friction_ms");
        yield return new(_settings.Cloud.At is null, "cloud.at is not given", "cloud.on_route");
        yield return new(!_settings.Cloud.OnRoute && _settings.Cloud.At is not null, "cloud.on_route is off", "cloud.route");
        yield return new(true, "a cloud is followed whatever its likelihood", "risk", "failure");
        yield return new(true, why, "consequence")
        {
            Except = ["consequence.air_temperature_c", .. CloudKeys.Select(key => $"consequence.co2.{key}")],
            Level = NoticeLevel.Decisive,
        };
        yield return new(true, why, "screening") { Except = [.. PopulationKeys, "screening.sites", "screening.downhill_people"] };
        yield return new(true, why, "pipeline")
        {
            Except = [.. PipeDescription, "pipeline.temperature_c", "pipeline.valve_spacing_km", "pipeline.flow_m3_h"],
        };
        yield return new(true, why, ProximityKeys);
    }

    private IEnumerable<Rule> ImportedTransectRules()
    {
        var imported = _data.Transect is not null && command != JobKind.Classify && (!UsesModels || command == JobKind.Check);
        var forClouds = tables.Contains("cloud") ? RuptureKeys : [];
        yield return new(imported, "the imported transect sets the risk, whatever the pipe", PipeDescription) { Except = forClouds };
        yield return new(
            imported,
            "the imported transect sets the risk. To scale it, give slope_class, factors or protection in [[sections]]",
            "failure", "consequence", "pipeline")
        {
            Except = ["failure.crossings", "failure.mitigation", "pipeline.bpd_m", "consequence.day_share", .. forClouds],
            Level = NoticeLevel.Decisive,
        };
        yield return new(imported && command == JobKind.Qra, "an imported transect gives no FN curve", "qra", "failure.mitigation")
        {
            Except = ["qra.route", "qra.from_m", "qra.to_m", "qra.criterion", "qra.own"],
        };
        yield return new(_data.Transect is null, "the study has no imported transect", "risk") { Except = ["risk.transect"] };
        foreach (var exposure in _data.Transect?.Columns.Keys ?? [])
        {
            var column = SettingKey.SnakeCase(exposure.ToString());
            yield return new(true, $"the transect has its own {column} column", $"risk.factors.{column}") { Level = NoticeLevel.Decisive };
        }
    }

    private IEnumerable<Rule> CommandRules()
    {
        var why = $"{SettingKey.SnakeCase(command.ToString())} does not use it";
        var used = command != JobKind.Check;
        yield return new(used && command != JobKind.Qra, why, "qra");
        yield return new(used && command != JobKind.Find, why, "routing") { Except = tables.Contains("prices") ? CostKeys : [] };
        yield return new(used && command is not (JobKind.Screen or JobKind.Find), why, "prices", "compare");
        yield return new(used && command != JobKind.Transect, why, "sweep");
        yield return new(used && command is not (JobKind.Advise or JobKind.Transect), why, "planning");
        yield return new(used && command is not (JobKind.Advise or JobKind.Qra), why, "failure.mitigation");
        yield return new(used && command is not (JobKind.Qra or JobKind.Find), why, "screening.margin");
        yield return new(used && command is not (JobKind.Screen or JobKind.Find), why, "screening.rank_by");
        yield return new(used && command != JobKind.Classify, why, "classification")
        {
            Except = _settings.Units == _settings.Classification.Units ? [.. ProximityKeys, "classification.units"] : ProximityKeys,
        };
        yield return new(used && command is not (JobKind.Classify or JobKind.Find), $"{why}. Run classify to check them", "setbacks")
        {
            Level = command == JobKind.Screen ? NoticeLevel.Decisive : NoticeLevel.Note,
        };
        string[] forReach = ["pipeline.temperature_c", "pipeline.flow_m3_h", "consequence"];
        string[] forCfr195 = HasCfr195 ? ["pipeline.valve_spacing_km", "screening.notice_share", .. UsesModels ? forReach : []] : [];
        yield return new(command == JobKind.Classify, why, "failure", "consequence", "screening", "risk.factors")
        {
            Except = [.. PopulationKeys, .. forCfr195, "screening.sites", "screening.roads.major_flow", "screening.roads.numbers"],
        };
        yield return new(command == JobKind.Classify, why, "pipeline") { Except = [.. PipeDescription, .. forCfr195, "pipeline.bpd_m"] };
        yield return new(
            command == JobKind.Classify && !HasCfr195,
            "49 CFR 195 is not among the codes here. Add cfr195 to classification.codes",
            "classification.cfr195")
        {
            Level = NoticeLevel.Decisive,
        };
        yield return new(command == JobKind.Transect, why, "screening", "planning", "failure.area_strips_m")
        {
            Except =
            [
                "screening.allowance", "screening.window_m", "screening.both_sides", "screening.type1.people_per_ha",
                "screening.type2.people_per_ha", "screening.type3.people_per_ha",
                "planning.inner_m", "planning.middle_m", "planning.outer_m", "planning.gas_inner_zone", "planning.round_to_m",
            ],
        };
        yield return new(
            command == JobKind.Transect, "the transect is for the study's own pipe in open country", "sections", "failure.crossings");
    }

    private IEnumerable<Rule> MissingLayerRules()
    {
        yield return new(
            _data.Roads.Count == 0,
            "the study has no roads",
            "screening.roads", "routing.road_cost_m", "routing.minor_road_cost_m", "routing.min_crossing_deg");
        yield return new(
            _data.Elevation is null, "the study has no elevation", "routing.slope_doubles_deg", "routing.side_slope_doubles_deg");
        yield return new(_settings.Prices.Pipe.Count == 0, "prices.pipe is not given", "prices");
        yield return new(_settings.Prices.SteelPerT is not null, "prices.steel_per_t is given", "routing.steel_share");
        yield return new(
            _data.Sites.Count == 0, "the study has no sites", "screening.sites", "risk.factors.outdoor", "risk.factors.vulnerable");
        yield return new(_data.Roads.Count == 0, "the study has no roads", "risk.factors.vehicle");
        yield return new(
            _data.Roads.All(road => road.DailyFlow is not null),
            "every road states its flow",
            [.. Enum.GetNames<RoadClass>().Select(name => $"screening.roads.{SettingKey.SnakeCase(name)}.daily_flow")]);
        yield return new(_data.Census.Count == 0, "the study has no census", "screening.census_area_per_ha");
        yield return new(_data.Dwellings.Count == 0, "the study has no dwellings", "screening.cluster_link_m", "screening.buildings");
        yield return new(_data.Coverage is not null, "the study has a coverage polygon", "screening.coverage_margin_m");
        string[] downhill = ["screening.downhill_m", "screening.downhill_people", "screening.downhill"];
        yield return new(_data.Elevation is null, "the study has no elevation", downhill) { Level = NoticeLevel.Decisive };
        yield return new(command != JobKind.Check && !tables.Contains("cloud"), "no cloud was followed", "screening.downhill")
        {
            Except = _settings.Screening.Downhill.Rule == DownhillRule.Height ? ["screening.downhill.rule"] : [],
        };

        var crossed = _data.Layer(LayerRole.Crossings).Select(CrossingKinds.Of)
            .Concat(study.Study.Land.KindsPresent.Select(CrossingKinds.Of)).ToHashSet();
        foreach (var kind in Enum.GetValues<FeatureCrossed>())
        {
            var name = SettingKey.SnakeCase(kind.ToString());
            var isMapped = crossed.Contains(kind) || (kind == FeatureCrossed.Road && _data.Roads.Count > 0);
            yield return new(!isMapped, $"no layer has a {name} to cross", $"failure.crossings.{name}") { Level = NoticeLevel.Decisive };
        }
    }

    private IEnumerable<Rule> ModelRules()
    {
        if (!UsesModels || !(UsesRisk || command == JobKind.Classify))
        {
            yield break;
        }

        var models = Pipes.Where(pipe => pipe.Fluid is not null).Select(pipe => ConsequenceModels.Find(pipe)?.SettingsTable).ToHashSet();
        foreach (var table in ConsequenceModels.SettingsTables)
        {
            yield return new(!models.Contains(table), "it is for another fluid", $"consequence.{table}") { Level = NoticeLevel.Decisive };
        }

        if (!UsesRisk)
        {
            yield break;
        }

        var isGas = Pipes.All(pipe => pipe.Fluid is Fluid.NaturalGas or null);
        yield return new(isGas, "the gas model does not use it", "pipeline.flow_m3_h");
        yield return new(_settings.Failure.AreaType is not null, "failure.area_type is given", "failure.area_strips_m");
        yield return new(true, "the failure rates are the same without it", [.. _data.GivenKeys.Where(LeavesRatesAlone)])
        {
            Level = NoticeLevel.Decisive,
        };
    }

    private IEnumerable<Rule> JobRules()
    {
        const string TerrainRuptures = "classification.cfr195.terrain_ruptures";
        yield return new(_settings.Classification.Cfr195.CouldAffectM is not null, "could_affect_m takes its place", TerrainRuptures);
        yield return new(_data.Elevation is null, "the study has no elevation", TerrainRuptures) { Level = NoticeLevel.Decisive };

        var hasOwnCriterion = _settings.Qra.Own.Points.Count > 0;
        yield return new(hasOwnCriterion, "qra.own.points takes its place", "qra.criterion") { Level = NoticeLevel.Decisive };
        yield return new(!hasOwnCriterion, "qra.own.points is not given", "qra.own") { Level = NoticeLevel.Decisive };
        yield return new(!_settings.Qra.Sensitivity, "qra.sensitivity is off", "qra.rate_uncertainty");
        yield return new(_settings.Routing.Improve is null, "no route is being improved", "routing.diversion_reach_m", "screening.margin")
        {
            Except = command == JobKind.Find ? [] : ["screening.margin", "routing"],
        };
        yield return new(
            _settings.Routing.Improve is not null, "a route is being improved", "routing.count", "routing.max_detour", "routing.via");
    }

    /// <summary>Tries the failure model again with a key back at its default, on every stretch of every route.</summary>
    private bool LeavesRatesAlone(string key)
    {
        string[] readElsewhere =
            ["failure.mitigation", "failure.crossings", "failure.area_strips_m", "failure.area_type", "pipeline.bpd_m"];
        var isRateKey = SettingKey.IsUnder(key, "failure") || SettingKey.IsUnder(key, "pipeline");
        if (!isRateKey || PipeDescription.Contains(key) || readElsewhere.Concat(BasisKeys).Any(other => SettingKey.IsUnder(key, other)))
        {
            return false;
        }

        var usual = SettingKey.Leaves(new StudySettings()).FirstOrDefault(leaf => leaf.Path == key);
        var without = usual.Key is null ? _settings : SettingKey.With(_settings, key, usual.Value);
        if (without == _settings || without.Pipeline.ForConsequences() != _settings.Pipeline.ForConsequences())
        {
            return false;
        }

        PipeSettings Reset(PipeSettings pipe) =>
            SettingKey.IsUnder(key, "pipeline") ? SettingKey.With(pipe, key.Split('.', 2)[1], usual.Value) : pipe;
        try
        {
            var stretches =
                from route in command == JobKind.Transect ? [] : study.Routes
                from stretch in study.Rates.Along(route)
                select (stretch.Pipe, stretch.Locality, Own: route.Pipe);
            return stretches.Append((study.Risk.Pipe, Locality.Rural, study.Risk.Pipe)).Distinct().All(each =>
                FailureModel.Estimate(each.Item1, _settings.Failure, each.Item2, each.Item3).Rates
                    .Equals(FailureModel.Estimate(Reset(each.Item1), without.Failure, each.Item2, Reset(each.Item3)).Rates));
        }
        catch (InputException)
        {
            // Without the key there are no rates at all.
            return false;
        }
    }

    private IEnumerable<IdleKey> IdleLayers()
    {
        (LayerRole Role, bool IsUsed)[] layers =
        [
            (LayerRole.Developments, command == JobKind.Advise),
            (LayerRole.Hca, HasCfr195),
            (LayerRole.Jurisdictions, command is JobKind.Classify or JobKind.Find && _settings.Setbacks.Any(row => row.Within is not null)),
            (LayerRole.NoGo, command is JobKind.Find or JobKind.Screen or JobKind.Qra),
            (LayerRole.Costs, command == JobKind.Find || tables.Contains("prices")),
        ];
        return
            from layer in layers
            where !layer.IsUsed && command != JobKind.Check && _data.Layer(layer.Role).Count > 0
            select new IdleKey(SettingKey.SnakeCase(layer.Role.ToString()), $"{CommandName} does not use them", NoticeLevel.Note)
            {
                IsLayer = true,
                IsOfOtherCommand = true,
            };
    }

    /// <param name="Holds">Whether the reason is true of this run.</param>
    /// <param name="Why">The reason, as it reads after a colon.</param>
    /// <param name="Keys">The keys, and tables of keys, that it leaves without effect.</param>
    private sealed record Rule(bool Holds, string Why, params string[] Keys)
    {
        public string[] Except { get; init; } = [];

        public NoticeLevel Level { get; init; }

        public bool Covers(string key) =>
            Keys.Any(table => SettingKey.IsUnder(key, table)) && !Except.Any(table => SettingKey.IsUnder(key, table));
    }
}
