using System.Collections.Concurrent;
using RouteScreen.Analysis.Failures;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Transects;

/// <summary>The transect of a study's pipe, and of each stretch of its routes. An imported transect always wins.</summary>
internal sealed class StudyRisk
{
    private readonly Study _study;
    private readonly Source _source;
    private readonly ConcurrentDictionary<Route, bool> _asked = new();

    private StudyRisk(Study study)
    {
        _study = study;
        Pipe = PipeOf(study);
        _source = study.Prepared(from => new Source(from, Pipe));
        Base = BaseAt(HarmLevel.Casualty);
        if (Base.Resident.Peak == 0)
        {
            throw new InputException(study.Data.Transect is { } table
                ? $"{table.Origin}: every resident risk is 0, so any route would pass. "
                    + "Check that the column kept its digits when it was saved."
                : "The computed risk is 0 at every distance, so any route would pass. Check the study's failure and consequence tables.");
        }
    }

    /// <summary>The study's own pipe, or its first route's if the routes carry what the study leaves out.</summary>
    public PipeSettings Pipe { get; }

    /// <summary>For <see cref="Pipe"/>.</summary>
    public RiskModel Base { get; }

    /// <summary>True when it comes from the built-in models.</summary>
    public bool Computed => _study.Data.Transect is null;

    /// <summary>True too when the imported table is only the built-in models' own, saved and read again.</summary>
    public bool IsModelled => _source.Imported is null;

    /// <summary>The failure rates of <see cref="Pipe"/> in open country.</summary>
    public FailureEstimate Estimate => FailureModel.Estimate(Pipe, _study.Settings.Failure);

    /// <summary>For a result that rests on it, once every route has been asked for.</summary>
    public IEnumerable<string> Warnings => (IsModelled ? ModelWarnings() : ImportWarnings()).Distinct();

    public IEnumerable<string> Unconfirmed => IsModelled
        ? Pipes.SelectMany(pipe => ModelNotes.Unconfirmed(_study, pipe, BuiltIn.Assess(pipe))).Concat(Estimate.Unconfirmed)
            .Concat(Asked.SelectMany(RatesUnconfirmed)).Distinct()
        : Scaled.SelectMany(RatesUnconfirmed).Distinct();

    /// <summary>The settings tables that it used.</summary>
    public IEnumerable<string> Tables => IsModelled ? ["pipeline", "risk", "failure", "sections", "consequence", "classification"]
        : Scaled.Any() ? ["pipeline", "risk", "failure", "sections"]
        : ["pipeline", "risk"];

    private BuiltInRisk BuiltIn => BuiltInRisk.Of(_study);

    private IEnumerable<Route> Asked => _asked.Keys.OrderBy(route => route.Name, StringComparer.Ordinal);

    private IEnumerable<Route> Scaled => Asked.Where(route => _asked[route]);

    private IEnumerable<RatedStretch> Stretches => Asked.SelectMany(route => LocalRates.Along(_study, route));

    private IEnumerable<PipeSettings> Pipes =>
        Stretches.Select(stretch => stretch.Pipe).Prepend(Pipe).DistinctBy(pipe => pipe.ForConsequences());

    public static StudyRisk For(Study study) => new(study);

    /// <summary>An imported transect serves for every level of harm.</summary>
    public RiskModel BaseAt(HarmLevel level) => _source.Imported ?? ModelOf(_study, Pipe, level);

    /// <param name="route">The route.</param>
    /// <param name="level">What counts as harm.</param>
    /// <param name="trial">More sections, laid over the study's own.</param>
    public RouteRisk Along(Route route, HarmLevel level = HarmLevel.Casualty, IEnumerable<SectionSettings>? trial = null)
    {
        if (IsModelled)
        {
            _asked[route] = true;
            return new(route.Line, [.. LocalRates.Along(_study, route, trial).Select(stretch =>
                new RiskSection(stretch.FromM, stretch.ToM, BuiltIn.Model(stretch.Pipe, stretch.Rates, level)))]);
        }

        var stretches = LocalRates.RelativeAlong(_study, route, trial);
        var scaled = stretches.Any(stretch => stretch.Factor != 1);
        _asked.AddOrUpdate(route, scaled, (_, before) => before || (trial is null && scaled));
        return new(
            route.Line, [.. stretches.Select(stretch => new RiskSection(stretch.FromM, stretch.ToM, _source.Times(stretch.Factor)))]);
    }

    private static PipeSettings PipeOf(Study study)
    {
        var own = study.Settings.Pipeline;
        static int Known(PipeSettings pipe) =>
            new object?[] { pipe.Substance, pipe.DiameterMm, pipe.WallMm, pipe.PressureBarg, pipe.Grade, pipe.FlowM3H }.Count(
                value => value is not null);
        return study.Data.Routes is [var first, ..] && Known(first.Pipe) > Known(own) ? first.Pipe : own;
    }

    private static RiskModel ModelOf(Study study, PipeSettings pipe, HarmLevel level)
    {
        if (pipe.Substance is null)
        {
            throw new InputException(
                "The study has no risk transect, and no pipe to compute one from. Name a transect as risk.transect or with "
                + "--transect FILE; or give pipeline.substance, diameter_mm, wall_mm, pressure_barg and grade.");
        }

        // The consequences come first: a substance with no model needs a transect, not more pipe data.
        _ = BuiltInRisk.Of(study).Assess(pipe);
        return BuiltInRisk.Of(study).Model(pipe, FailureModel.Estimate(pipe, study.Settings.Failure).Rates, level);
    }

    private IEnumerable<string> RatesUnconfirmed(Route route) => LocalRates.Unconfirmed(_study, route);

    private IEnumerable<string> ModelWarnings() =>
    [
        .. Computed ? []
            : new[]
            {
                $"{_study.Data.Transect?.Origin} is the built-in models' own table for this pipe, "
                + "so failure rates vary along the route as they do for them.",
            },
        .. Pipe == _study.Settings.Pipeline ? []
            : new[] { $"The [pipeline] table is incomplete, so figures for the study's pipe are for \"{_study.Data.Routes[0].Name}\"." },
        .. Pipes.Select(BuiltIn.Assess).SelectMany(ModelNotes.Warnings),
        .. ModelNotes.CapWarning(Stretches.Select(stretch => (stretch.Pipe, stretch.Rates)).Prepend((Pipe, Estimate.Rates)).Distinct()
            .SelectMany(each => ModelNotes.CappedTypes(_study, BuiltIn.Assess(each.Pipe), BuiltIn.Model(each.Pipe, each.Rates)))),
        .. Estimate.Notices.Select(notice => notice.Text),
        .. Asked.SelectMany(route => LocalRates.Warnings(_study, route)),
    ];

    private IEnumerable<string> ImportWarnings() =>
    [
        .. Base.Notices.Select(notice => notice.Text),
        .. Scaled.Any()
            ? new[]
            {
                "The imported transect is taken to be for each route's own pipe, "
                + "and is scaled by the estimated failure rate where sections, landslides or crossings change it.",
            }
            : [],
    ];

    /// <summary>
    /// The imported transect, prepared once. It is null if there is none, or if it is only the built-in one, saved and read again.
    /// </summary>
    private sealed class Source
    {
        private readonly ConcurrentDictionary<double, RiskModel> _multiples = new();

        public Source(Study study, PipeSettings pipe)
        {
            var settings = study.Settings.Risk;
            Imported = study.Data.Transect is { } table && !IsOurs(study, pipe, table)
                ? RiskModel.From(table, settings.Factors.For, settings.Floor, settings.LongestTailM) : null;
            var exposures = Enum.GetValues<Exposure>();
            foreach (var exposure in exposures.Where(exposure => Imported is { Resident.Peak: > 0 } && Imported[exposure] is { Peak: 0 }))
            {
                throw new InputException(
                    $"{study.Data.Transect?.Origin}: every {SettingKey.SnakeCase(exposure.ToString())} risk is 0, so anything that "
                    + "it judges would pass. Fill the column in, or delete it.");
            }
        }

        public RiskModel? Imported { get; }

        public RiskModel Times(double factor) => _multiples.GetOrAdd(factor, Imported!.Times);

        private static bool IsOurs(Study study, PipeSettings pipe, TransectTable table)
        {
            try
            {
                return HarmTransect.HasOurLayout(table)
                    && BuiltInRisk.Of(study).Table(pipe, FailureModel.Estimate(pipe, study.Settings.Failure).Rates) is var ours
                    && ours.Columns.All(column => column.Value.Zip(table.Columns[column.Key])
                        .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-6 * pair.First));
            }
            catch (InputException)
            {
                // An imported transect needs no pipe data.
                return false;
            }
        }
    }
}
