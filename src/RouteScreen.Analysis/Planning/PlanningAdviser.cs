using NetTopologySuite.Densify;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Planning;

/// <summary>Planning advice for a study's proposed developments. It follows HSE's method and is not HSE's advice.</summary>
public static class PlanningAdviser
{
    private const string NotHse = "This follows HSE's land use planning method, in part from memory. It is not HSE's advice: "
        + "HSE sets its own zones with its own models, and its answer may differ.";

    private const double FarthestM = 50_000;

    /// <exception cref="InputException">
    /// The study lacks routes, developments, or both notified zones and the means to compute them.
    /// </exception>
    public static AdviceResult Run(Study study, IProgress<JobProgress>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        var routes = study.RequireRoutes();
        var developments = Development.Read(study.Data.Layer(LayerRole.Developments), study.Settings.Planning.AdjoiningM);
        if (developments.Count == 0)
        {
            throw new InputException(
                "The study has no developments. Name a file of polygons in its [developments] table, or with --developments FILE.");
        }

        if (developments.FirstOrDefault(each => routes.All(route => route.Line.Nearest(each.Outline, FarthestM) is null)) is { } lost)
        {
            throw new InputException($"The development \"{lost.Name}\" is over {FarthestM / 1000} km from every route, "
                + "so a coordinate system is probably wrong. Check the crs of both layers, or leave it out.");
        }

        progress?.Report(new JobProgress("Working out the zones", 0));
        var assessment = new Assessment(study, developments, cancel);
        List<DevelopmentAdvice> advice = [];
        foreach (var development in developments)
        {
            cancel.ThrowIfCancellationRequested();
            advice.Add(assessment.Advise(development));
            progress?.Report(new JobProgress("Judging developments", advice.Count / (double)developments.Count));
        }

        var (risk, dose) = (assessment.Zones.Risk, assessment.Zones.Dose);
        return new AdviceResult
        {
            Caveats = [NotHse],
            Developments = advice,
            Zones =
            [
                .. assessment.Stretches.Select(stretch =>
                    new ZonedStretch
                    {
                        Route = stretch.Route.Name,
                        FromM = stretch.Where.FromM,
                        ToM = stretch.Where.ToM,
                        ZonesM = stretch.ZonesM,
                    }),
            ],
            Warnings = [.. assessment.Warnings, .. dose?.Warnings ?? [], .. risk?.Warnings ?? []],
            Unconfirmed =
                [.. assessment.Unconfirmed, .. assessment.Zones.Unconfirmed, .. risk?.Unconfirmed ?? [], .. dose?.Unconfirmed ?? []],
        }.Stamp(study, "advise", ["pipeline", "planning", "screening", "failure", "input", .. dose?.Tables ?? []]);
    }

    private sealed class Assessment
    {
        private const int OutlineSamples = 200;

        private readonly Study _study;
        private readonly IReadOnlyList<Development> _proposals;
        private readonly CancellationToken _cancel;
        private readonly TrueRisk[]? _dangerousDose;
        private readonly (Route Route, Risk.RouteRisk Risk)[] _casualty;

        public Assessment(Study study, IReadOnlyList<Development> proposals, CancellationToken cancel)
        {
            (_study, _proposals, _cancel, Zones) = (study, proposals, cancel, new RouteZones(study));
            Stretches = [.. study.Routes.SelectMany(route => Zones.Along(route))];
            _casualty = Zones.Risk is { } risk ? [.. study.Routes.Select(route => (route, risk.Along(route)))] : [];
            _dangerousDose = Zones.Dose is { } dose ? [.. study.Routes.Select(route => new TrueRisk(dose.Along(route)))] : null;
            if (study.HasPeople)
            {
                _ = study.RequirePeople();
            }
            else if (Zones.Risk is not null && study.Data.Coverage is null)
            {
                Warnings.Add(
                    "The study has no population, so the societal screening counts only the proposals' own people. "
                        + "Add those who live there already.");
            }

            if (study.Settings.Sections.Count > 0 && study.Settings.Planning is not { MiddleM: null, OuterM: null })
            {
                Warnings.Add("Notified zones are used as given along the whole route: the study's sections do not move them.");
            }
        }

        public RouteZones Zones { get; }

        public IReadOnlyList<ZoneStretch> Stretches { get; }

        public List<string> Warnings { get; } = [];

        public List<string> Unconfirmed { get; } = [];

        public DevelopmentAdvice Advise(Development development)
        {
            var occupancy = _study.Settings.Screening.Occupancy;
            var rules = new DecisionRules(development, _study.Settings.Planning, occupancy);
            var uses = rules.Judge(Stretches);
            var deciding = DecisionRules.Deciding(uses);
            var site = new IndexedShape(development.Outline);
            var (route, near) = _study.Routes.Select(each => (Route: each, Near: each.Line.Nearest(site).GetValueOrDefault()))
                .MinBy(each => each.Near.DistanceM);
            var societal = new SocietalCheck(_study, development, _proposals);
            Array.ForEach(_casualty, each => societal.Add(each.Route, each.Risk));
            var risk = HighestRisk(development.Outline, (near.X, near.Y));
            var people = development.Plots.Select(plot => plot.People(occupancy)).ToList();
            Warnings.AddRange(development.Warnings(_study.Settings.Planning, occupancy));
            Warnings.AddRange(rules.Warnings.Concat(Understated(development, uses, risk)));
            Unconfirmed.AddRange(rules.Unconfirmed);
            return new DevelopmentAdvice
            {
                Name = development.Name,
                Zone = deciding.Zone,
                Sensitivity = deciding.Sensitivity,
                Advice = deciding.Advice,
                Societal = Zones.Risk is null ? Verdict.FullQra : societal.Verdict,
                Reasons = [.. uses.SelectMany(use => use.Reasons), .. MixedUses(uses, deciding)],
                SocietalReasons = Zones.Risk is null ? [$"It could not be screened. {Zones.NoRiskBecause}"] : societal.Reasons,
                People = people.Contains(null) && people.Sum() == 0 ? null : people.Sum(),
                Ev = Zones.Risk is null ? null : societal.Ev,
                Route = route.Name,
                DistanceM = near.DistanceM,
                ChainageM = near.ChainageM,
                IndividualRisk = risk,
                Uses = uses,
                Mitigation = deciding.Advice == Advice.AdviseAgainst
                    ? Mitigate(new(_study, Zones, development, rules, route, near.ChainageM))
                    : [],
                Outline = development.Outline,
            };
        }

        private static IEnumerable<string> MixedUses(IReadOnlyList<UseAdvice> uses, UseAdvice deciding) => uses.Count == 1 ? []
            : deciding.Advice == Advice.AdviseAgainst ? ["Each use is judged by itself, and one that is advised against decides the whole."]
            : ["Each use is judged by itself, and none is advised against."];

        /// <summary>Zones are distances from a straight pipe, so they understate the risk inside a bend or between two pipes.</summary>
        private static IEnumerable<string> Understated(Development development, IReadOnlyList<UseAdvice> uses, double? risk) => (
            from zone in ZoneMap.Zones
            let level = PlanningZones.Levels[(int)zone]
            where risk > 1.05 * level.Risk && uses.All(use => (zone switch
            {
                PlanningZone.Inner => use.InnerShare,
                PlanningZone.Middle => use.MiddleShare,
                _ => use.OuterShare,
            }) == 0)
            select $"\"{development.Name}\" is outside the {SettingKey.SnakeCase(zone.ToString())} zone, "
                + $"yet its risk reaches {Figures.Risk(risk ?? 0)}, above that "
                + $"zone's {level.Name}. A bend, a second pipe, or a notified zone smaller than the computed one can do this.").Take(1);

        private double? HighestRisk(Shape outline, (double X, double Y) nearest)
        {
            var points = (outline.Length > 0 ? Densifier.Densify(outline, outline.Length / OutlineSamples) : outline).Coordinates
                .Select(point => (point.X, point.Y)).Append(nearest);
            return _dangerousDose is null ? null : points.Max(point => _dangerousDose.Sum(route => route.At(point.X, point.Y)));
        }

        /// <summary>
        /// Advice stands without the trials, which may need pipe data that notified zones or an imported transect do not.
        /// </summary>
        private List<MitigationTrial> Mitigate(MitigationSearch search)
        {
            try
            {
                return search.Run(Stretches.Max(stretch => stretch.ZonesM.Outer) + 1, _cancel);
            }
            catch (InputException error)
            {
                Warnings.Add($"No mitigation was tried. {error.Message}");
                return [];
            }
        }
    }
}
