using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Failures;

/// <summary>The transect of a study's pipe, and of each stretch of its routes. An imported transect always wins.</summary>
internal sealed class StudyRisk
{
    // A saved table that has been rounded to three figures is still recognised.
    private const double SavedRounding = 0.006;

    private readonly Study _study;
    private readonly LocalRates _rates;
    private readonly ImportedRisk? _imported;

    public StudyRisk(Study study, RiskModels models, LocalRates rates)
    {
        _study = study;
        _rates = rates;
        BuiltIn = models.BuiltIn;
        Pipe = PipeOf(study);
        _imported = study.Data.Transect is { } table && IsOurs(table) ? null : models.Imported;
        Base = BaseAt(HarmLevel.Casualty);
        if (Base.Resident.Peak == 0)
        {
            throw new InputException(
                "The computed risk is 0 at every distance, so any route would pass. Check the study's failure and consequence tables.");
        }
    }

    /// <summary>The study's own pipe, or its first route's if the routes carry what the study leaves out.</summary>
    public PipeSettings Pipe { get; }

    /// <summary>For <see cref="Pipe"/>.</summary>
    public RiskModel Base { get; }

    public BuiltInRisk BuiltIn { get; }

    /// <summary>True when it comes from the built-in models.</summary>
    public bool Computed => _study.Data.Transect is null;

    /// <summary>True too when the imported table is only the built-in models' own, saved and read again.</summary>
    public bool IsModelled => _imported is null;

    /// <summary>The failure rates of <see cref="Pipe"/> in open country.</summary>
    public FailureEstimate Estimate => FailureModel.Estimate(Pipe, _study.Settings.Failure);

    /// <summary>An imported transect serves for every level of harm.</summary>
    public RiskModel BaseAt(HarmLevel level)
    {
        if (_imported is not null)
        {
            return _imported.Model;
        }

        if (Pipe.Substance is null)
        {
            throw new InputException(
                "The study has no risk transect, and no pipe to compute one from. Name a transect as risk.transect or with "
                + "--transect FILE; or give pipeline.substance, diameter_mm, wall_mm, pressure_barg and grade.");
        }

        // The consequences come first: a substance with no model needs a transect, not more pipe data.
        BuiltIn.Assess(Pipe);
        return BuiltIn.Model(Pipe, Estimate.Rates, level);
    }

    /// <param name="route">The route.</param>
    /// <param name="level">What counts as harm.</param>
    /// <param name="trial">More sections, laid over the study's own.</param>
    public RouteRisk Along(Route route, HarmLevel level = HarmLevel.Casualty, IEnumerable<SectionSettings>? trial = null)
    {
        var sections = _imported is null
            ? _rates.Along(route, trial).Select(each => new RiskSection(each.FromM, each.ToM, BuiltIn.Model(each.Pipe, each.Rates, level)))
            : _rates.RelativeAlong(route, trial).Select(each => new RiskSection(each.FromM, each.ToM, _imported.Times(each.Factor)));
        return new RouteRisk(route.Line, [.. sections]);
    }

    /// <summary>A route with the pipe that it runs on into, and the other pipes whose risk adds to its own.</summary>
    public PipeRun RunOf(Route route)
    {
        var own = Along(route);

        // Every window of the longer line then holds at least a metre of the route.
        var continuation = _study.Network.Continued(route, _study.Settings.Screening.WindowM - 1);
        var longer = continuation.Line == route.Line ? own : new RouteRisk(continuation.Line,
        [
            .. continuation.Join(part => Along(part).Sections.Select(section => (new Interval(section.FromM, section.ToM), section.Model)))
                .Select(each => new RiskSection(each.Where.FromM, each.Where.ToM, each.Value)),
        ]);

        // Two pipes share nobody beyond the sum of their reaches.
        var withinM = own.FarthestM + _study.Network.Existing.Select(pipe => Along(pipe).FarthestM).Append(own.FarthestM).Max();
        var others = _study.Network.PipesBeside(route, withinM).ConvertAll(other => (other, Along(other)));
        return new PipeRun(route, own, continuation, longer, others)
        {
            InLine = [.. _study.Network.PartsInLine(route, withinM).Select(part => Along(part))],
        };
    }

    /// <summary>What a result must say if it rests on the risk along some routes.</summary>
    public RiskNotes NotesFor(IEnumerable<Route> routes) => _imported is null ? ModelledNotes([.. routes]) : ImportedNotes([.. routes]);

    private static PipeSettings PipeOf(Study study)
    {
        static int Known(PipeSettings pipe) =>
            new object?[] { pipe.Substance, pipe.DiameterMm, pipe.WallMm, pipe.PressureBarg, pipe.Grade, pipe.FlowM3H }
                .Count(value => value is not null);

        var own = study.Settings.Pipeline;
        return study.Data.Routes is [var first, ..] && Known(first.Pipe) > Known(own) ? first.Pipe : own;
    }

    private bool IsOurs(TransectTable table)
    {
        try
        {
            if (!HarmTransect.HasOurLayout(table))
            {
                return false;
            }

            var ours = BuiltIn.Table(Pipe, Estimate.Rates);
            return ours.Columns.All(column => column.Value.Zip(table.Columns[column.Key])
                .All(pair => Math.Abs(pair.First - pair.Second) <= SavedRounding * pair.First));
        }
        catch (InputException)
        {
            // An imported transect needs no pipe data.
            return false;
        }
    }

    private RiskNotes ModelledNotes(List<Route> routes)
    {
        var designs = routes.SelectMany(route => _rates.Along(route)).Select(stretch => (stretch.Pipe, stretch.Rates))
            .Prepend((Pipe, Estimate.Rates)).Distinct().ToList();
        var pipes = designs.Select(design => design.Pipe).DistinctBy(pipe => pipe.ForConsequences()).ToList();
        List<Notice> notices = [];
        if (!Computed)
        {
            notices.Add(Notice.Note(
                NoticeCode.SavedTransect,
                $"{_study.Data.Transect?.Origin} is the built-in models' own table for this pipe, "
                + "so failure rates vary along the route as they do for them."));
        }

        if (Pipe != _study.Settings.Pipeline)
        {
            notices.Add(Notice.Note(
                NoticeCode.PipeDataMissing,
                $"The [pipeline] table is incomplete, so figures for the study's pipe are for \"{_study.Data.Routes[0].Name}\"."));
        }

        notices.AddRange(pipes.Select(BuiltIn.Assess).SelectMany(ModelNotes.Notices));
        notices.AddRange(ModelNotes.CapNotice(designs.SelectMany(design =>
            ModelNotes.CappedTypes(_study, BuiltIn.Assess(design.Pipe), BuiltIn.Model(design.Pipe, design.Rates)))));
        notices.AddRange(Estimate.Notices.Concat(routes.SelectMany(_rates.Notices)));
        var unconfirmed = pipes.SelectMany(pipe => ModelNotes.Unconfirmed(_study, pipe, BuiltIn.Assess(pipe)))
            .Concat(Estimate.Unconfirmed).Concat(routes.SelectMany(_rates.Unconfirmed));
        return new RiskNotes(notices, [.. unconfirmed], ["pipeline", "risk", "failure", "sections", "consequence", "classification"]);
    }

    private RiskNotes ImportedNotes(List<Route> routes)
    {
        var table = _study.Data.Transect ?? throw new InvalidOperationException("There is no imported transect.");
        List<Notice> notices = [.. Base.Notices];
        if (HarmTransect.HasOurLayout(table))
        {
            notices.Add(Notice.Decisive(
                NoticeCode.SavedTransect,
                $"{table.Origin} has RouteScreen's own layout, but is not the table for this study's pipe and settings. It is used as it "
                + "stands, without the suburban hit rate. Remove risk.transect to compute the risk for this pipe."));
        }

        var differing = routes.Where(route => route.Pipe != Pipe || route.OtherPipes.Count > 0)
            .Select(route => $"\"{route.Name}\"")
            .ToList();
        if (differing.Count > 0)
        {
            notices.Add(Notice.Decisive(
                NoticeCode.TransectScaled,
                $"The imported transect is used unchanged for pipe whose own columns differ from the study's: {Figures.Few(differing, 3)}. "
                + "Check that it is the transect of the worst of them."));
        }

        var scaled = routes.FindAll(route => _rates.RelativeAlong(route).Any(stretch => stretch.Factor != 1));
        if (scaled.Count > 0)
        {
            notices.Add(Notice.Note(
                NoticeCode.TransectScaled,
                "The imported transect is taken to be for each route's own pipe, "
                + "and is scaled by the estimated failure rate where sections, landslides or crossings change it."));
        }

        return new RiskNotes(
            notices,
            [.. scaled.SelectMany(_rates.Unconfirmed)],
            scaled.Count > 0 ? ["pipeline", "risk", "failure", "sections"] : ["pipeline", "risk"]);
    }
}

/// <summary>What a result must record about the risk that it rests on.</summary>
/// <param name="Notices">What a reader should know.</param>
/// <param name="Unconfirmed">The values that have not been checked.</param>
/// <param name="Tables">The settings tables that were used.</param>
internal sealed record RiskNotes(IReadOnlyList<Notice> Notices, IReadOnlyList<string> Unconfirmed, IReadOnlyList<string> Tables);
