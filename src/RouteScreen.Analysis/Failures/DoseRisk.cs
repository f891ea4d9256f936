using System.Collections.Concurrent;

using RouteScreen.Hazards;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Failures;

/// <summary>
/// The risk of a dangerous dose, on which planning zones rest. An imported transect is taken to give it, unless it was saved from
/// the built-in models and so holds the risk of becoming a casualty. Then the higher of it and the model's own is taken.
/// </summary>
internal sealed class DoseRisk
{
    private const HarmLevel Dose = HarmLevel.DangerousDose;

    private readonly Study _study;
    private readonly StudyRisk _risk;
    private readonly LocalRates _rates;
    private readonly bool _needsModel;
    private readonly ConcurrentDictionary<(RiskModel, RiskModel), RiskModel> _higher = new();

    public DoseRisk(Study study, StudyRisk risk, LocalRates rates)
    {
        _study = study;
        _risk = risk;
        _rates = rates;
        _needsModel = !risk.IsModelled && HarmTransect.HasOurLayout(study.Data.Transect!) && CasualtyIsNotDose()
            && study.Settings.Planning is not { InnerM: not null, MiddleM: not null, OuterM: not null };
        try
        {
            Base = _needsModel ? Higher(BuiltIn.Model(risk.Pipe, risk.Estimate.Rates, Dose), risk.Base) : risk.BaseAt(Dose);
        }
        catch (InputException lacking) when (_needsModel)
        {
            throw new InputException($"{Saved}, so it cannot set planning zones. Complete the pipe data, give notified zones "
                + $"(planning.inner_m, middle_m and outer_m), or import a dangerous-dose transect. {lacking.Message}");
        }
    }

    /// <summary>For the study's own pipe.</summary>
    public RiskModel Base { get; }

    private BuiltInRisk BuiltIn => _risk.BuiltIn;

    private string? Origin => _study.Data.Transect?.Origin;

    private string Saved =>
        $"{Origin} has the layout of a saved transect, which holds the risk of becoming a casualty, not of a dangerous dose";

    /// <summary>What a result must say if it rests on this and the study's transect along some routes.</summary>
    public RiskNotes NotesFor(IEnumerable<Route> routes)
    {
        var notes = _risk.NotesFor(routes);
        if (_risk.IsModelled)
        {
            return notes;
        }

        if (!_needsModel)
        {
            var meaning = Notice.Decisive(
                NoticeCode.TransectMeaning,
                $"{Origin} is taken as a resident's risk of a dangerous dose. If it holds the risk of death or of becoming a casualty, "
                + "planning zones computed from it are too small.");
            return notes with { Notices = [meaning, .. notes.Notices] };
        }

        var raised = Notice.Note(
            NoticeCode.TransectMeaning,
            $"{Saved}. The planning zones use the built-in model's dangerous dose for the study's pipe wherever that risk is higher.");
        return new RiskNotes(
            [raised, .. notes.Notices],
            [
                .. notes.Unconfirmed,
                .. ModelNotes.Unconfirmed(_study, _risk.Pipe, BuiltIn.Assess(_risk.Pipe)),
                .. _risk.Estimate.Unconfirmed,
            ],
            [.. notes.Tables.Union(["failure", "sections", "consequence", "classification"])]);
    }

    public RouteRisk Along(Route route, IReadOnlyList<SectionSettings>? trial = null)
    {
        var given = _risk.Along(route, Dose, trial);
        return !_needsModel ? given : new(route.Line,
        [
            .. from stretch in _rates.Along(route, trial)
               let imported = given.Sections.First(section => section.ToM >= (stretch.FromM + stretch.ToM) / 2).Model
               select new RiskSection(stretch.FromM, stretch.ToM, Higher(BuiltIn.Model(stretch.Pipe, stretch.Rates, Dose), imported)),
        ]);
    }

    private bool CasualtyIsNotDose() => _risk.Pipe.Fluid switch
    {
        Fluid.NaturalGas => true,
        Fluid.Co2Dense or Fluid.Co2Gas => _study.Settings.Consequence.Co2.Criterion != ToxicCriterion.Slot,
        _ => false,
    };

    private RiskModel Higher(RiskModel modelled, RiskModel imported) => _higher.GetOrAdd((modelled, imported), _ =>
    {
        double[] distancesM = [.. modelled.Resident.DistancesM.Union(imported.Resident.DistancesM).Order()];
        var risks = Array.ConvertAll(distancesM, distanceM => Math.Max(modelled.Resident.At(distanceM), imported.Resident.At(distanceM)));
        return RiskModel.From(
            new TransectTable("The dangerous dose", distancesM, new Dictionary<Exposure, double[]> { [Exposure.Resident] = risks }));
    });
}
