using NetTopologySuite.Densify;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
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
        return Run(new PreparedStudy(study), progress, cancel);
    }

    internal static AdviceResult Run(PreparedStudy study, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var routes = study.Study.RequireRoutes();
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

        var notes = assessment.RiskNotes();
        var result = new AdviceResult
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
            Notices = [.. assessment.Notices, .. notes.Notices],
            Unconfirmed = [.. assessment.Unconfirmed, .. assessment.Zones.Unconfirmed, .. notes.Unconfirmed],
        }.Stamp(study, JobKind.Advise, ["pipeline", "planning", "screening", "failure", "input", .. notes.Tables])
            .WithMap(study);
        return assessment.Zones.Risk is null
            ? result
            : result.WithBases(study, (onBasis, other) => Again(onBasis, other, developments, cancel));
    }

    private static OtherBasis Again(
        PreparedStudy study, OtherBasis basis, IReadOnlyList<Development> developments, CancellationToken cancel)
    {
        var assessment = new Assessment(study, developments, cancel);
        return basis with
        {
            Routes = study.Study.IsSurveyed ? Screener.Verdicts(Screener.Screen(study, study.Routes, null, cancel)) : [],
            Developments = [.. developments.Select(assessment.Verdicts)],
        };
    }

    private sealed class Assessment
    {
        private const int OutlineSamples = 200;

        private readonly PreparedStudy _study;
        private readonly CancellationToken _cancel;
        private readonly TrueRisk[]? _dangerousDose;
        private readonly SocietalCheck? _societal;

        public Assessment(PreparedStudy study, IReadOnlyList<Development> proposals, CancellationToken cancel)
        {
            _study = study;
            _cancel = cancel;
            Zones = new RouteZones(study);
            Stretches = [.. study.Routes.SelectMany(route => Zones.Along(route))];
            _societal = Zones.Risk is null ? null : new SocietalCheck(study, proposals, cancel);
            _dangerousDose = Zones.Dose is { } dose ? [.. study.Routes.Select(route => new TrueRisk(dose.Along(route)))] : null;

            if (study.Settings.Sections.Count > 0 && study.Settings.Planning is not { MiddleM: null, OuterM: null })
            {
                Notices.Add(Notice.Decisive(
                    NoticeCode.NotifiedZones, "Notified zones are used as given along the whole route: "
                        + "the study's sections do not move them."));
            }
        }

        public RouteZones Zones { get; }

        public IReadOnlyList<ZoneStretch> Stretches { get; }

        public List<Notice> Notices { get; } = [];

        public List<string> Unconfirmed { get; } = [];

        /// <summary>Of the zones' transect, and of the screening that the societal verdicts rest on.</summary>
        public RiskNotes RiskNotes()
        {
            var notes = new[] { Zones.Dose?.NotesFor(_study.Routes), _societal?.Notes }.OfType<RiskNotes>().ToList();
            return new RiskNotes(
                [.. notes.SelectMany(each => each.Notices)],
                [.. notes.SelectMany(each => each.Unconfirmed)],
                [.. notes.SelectMany(each => each.Tables)]);
        }

        public DevelopmentOnBasis Verdicts(Development development)
        {
            var uses = new DecisionRules(development, _study.Settings.Planning, _study.Settings.Screening.Occupancy).Judge(Stretches);
            return new DevelopmentOnBasis
            {
                Name = development.Name,
                Advice = SettingKey.SnakeCase(DecisionRules.Deciding(uses).Advice.ToString()),
                Societal = SettingKey.SnakeCase((_societal?.Judge(development).Verdict ?? Verdict.FullQra).ToString()),
            };
        }

        public DevelopmentAdvice Advise(Development development)
        {
            var occupancy = _study.Settings.Screening.Occupancy;
            var rules = new DecisionRules(development, _study.Settings.Planning, occupancy);
            var uses = rules.Judge(Stretches);
            var deciding = DecisionRules.Deciding(uses);
            var site = new IndexedShape(development.Outline);
            var (route, near) = _study.Routes.Select(each => (Route: each, Near: each.Line.Nearest(site).GetValueOrDefault()))
                .MinBy(each => each.Near.DistanceM);
            var societal = _societal?.Judge(development);
            var risk = HighestRisk(development.Outline, (near.X, near.Y));
            var people = development.Plots.Select(plot => plot.People(occupancy)).ToList();
            Notices.AddRange(development.Notices(_study.Settings.Planning, occupancy, _study.Units));
            Notices.AddRange(rules.Notices.Concat(Understated(development, uses, risk)).Concat(societal?.Notices ?? []));
            Unconfirmed.AddRange(rules.Unconfirmed);
            return new DevelopmentAdvice
            {
                Name = development.Name,
                Zone = deciding.Zone,
                Sensitivity = deciding.Sensitivity,
                Advice = deciding.Advice,
                Societal = societal?.Verdict ?? Verdict.FullQra,
                Reasons = [.. uses.SelectMany(use => use.Reasons), .. MixedUses(uses, deciding)],
                SocietalReasons = societal?.Reasons ?? [$"It could not be screened. {Zones.NoRiskBecause}"],
                People = people.Contains(null) && people.Sum() == 0 ? null : people.Sum(),
                Ev = societal?.Ev,
                WorstKmEv = societal?.WorstKmEv,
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
        private static IEnumerable<Notice> Understated(Development development, IReadOnlyList<UseAdvice> uses, double? risk) => (
            from zone in ZoneMap.Zones
            let level = PlanningZones.Levels[(int)zone]
            where risk > 1.05 * level.Risk && uses.All(use => (zone switch
            {
                PlanningZone.Inner => use.InnerShare,
                PlanningZone.Middle => use.MiddleShare,
                _ => use.OuterShare,
            }) == 0)
            select Notice.Decisive(
                NoticeCode.ZonesUnderstate,
                $"\"{development.Name}\" is outside the {SettingKey.SnakeCase(zone.ToString())} zone, "
                + $"yet its risk reaches {Figures.Risk(risk ?? 0)}, above that "
                + $"zone's {level.Name}. A bend, a second pipe, or a notified zone smaller than the computed one can do this.")).Take(1);

        private double? HighestRisk(Shape outline, (double X, double Y) nearest)
        {
            var points = (outline.Length > 0 ? Densifier.Densify(outline, outline.Length / OutlineSamples) : outline).Coordinates
                .Select(point => (point.X, point.Y)).Append(nearest);
            return _dangerousDose is null ? null : points.Max(point => _dangerousDose.Sum(route => route.At(point.X, point.Y)));
        }

        /// <summary>
        /// Advice stands without the trials, which may need pipe data that notified zones or an imported transect do not.
        /// </summary>
        private List<MitigationTrial> Mitigate(ZoneMitigation search)
        {
            try
            {
                return search.Run(Stretches.Max(stretch => stretch.ZonesM.Outer) + 1, _cancel);
            }
            catch (InputException error)
            {
                Notices.Add(Notice.Note(NoticeCode.NoMitigation, $"No mitigation was tried. {error.Message}"));
                return [];
            }
        }
    }
}
