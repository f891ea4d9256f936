namespace RouteScreen.Hazards.Failures;

/// <summary>
/// Which basis a stretch of pipe takes, and why. The route's own pipe decides. A stretch that falls short of new-build loses that
/// credit, but a better stretch of a historical route never gains it, so a route's conditions always cover all of its credit.
/// </summary>
internal sealed class BasisChoice
{
    private static readonly FailureSettings Defaults = new();

    private readonly PipeSettings _pipe;
    private readonly FailureSettings _settings;
    private readonly FailureBasis? _asked;
    private readonly FailureBasis _wanted;
    private readonly BasisCondition[] _newBuild;

    public BasisChoice(PipeSettings pipe, PipeSettings routePipe, FailureSettings settings)
    {
        _pipe = pipe;
        _settings = settings;
        _asked = settings.Basis is null ? null : FailureBasis.Parse(settings.Basis);
        _wanted = _asked ?? Usual(routePipe, settings);
        _newBuild = NewBuild.Conditions(routePipe, settings);
        var canBeNewBuild = FailureModel.Modifies(routePipe, settings) && Unmet(_newBuild).Length == 0;
        OfRoute = _wanted == FailureBasis.NewBuild && !canBeNewBuild ? FailureBasis.Historical : _wanted;
        if (OfRoute == FailureBasis.NewBuild)
        {
            _newBuild = NewBuild.Conditions(pipe, settings);
        }

        Here = OfRoute == FailureBasis.NewBuild && Unmet(_newBuild).Length > 0 ? FailureBasis.Historical : OfRoute;
    }

    public FailureBasis OfRoute { get; }

    public FailureBasis Here { get; }

    /// <summary>What the designer must ensure here. Only new-build has any.</summary>
    public IReadOnlyList<BasisCondition> Conditions => Here == FailureBasis.NewBuild ? _newBuild : [];

    public IEnumerable<Notice> Notices() => Reasons().Concat(IdleKeys()).Concat(Toughness()).Concat(Wetness());

    /// <summary>A study that tunes the historical estimate, or replaces its ruptures, is taken to mean that estimate.</summary>
    private static FailureBasis Usual(PipeSettings pipe, FailureSettings settings)
    {
        var meansHistorical = settings.BaseSet is not null || settings.RupturePerKmYear is not null || CurveKeys(settings).Any();
        return pipe.Fluid == Fluid.Co2Dense && !meansHistorical ? FailureBasis.NewBuild : FailureBasis.Historical;
    }

    /// <summary>The keys that the study has changed among those that shape the historical curves.</summary>
    private static IEnumerable<string> CurveKeys(FailureSettings settings)
    {
        (string Key, bool IsChanged)[] keys =
        [
            ("failure.reference_pipe_factor", settings.ReferencePipeFactor != Defaults.ReferencePipeFactor),
            ("failure.low_stress_rupture_share", settings.LowStressRuptureShare != Defaults.LowStressRuptureShare),
            ("failure.thick_wall_rupture_share", settings.ThickWallRuptureShare != Defaults.ThickWallRuptureShare),
        ];
        return keys.Where(each => each.IsChanged).Select(each => each.Key);
    }

    private static string[] Unmet(BasisCondition[] conditions) =>
        [.. conditions.Where(condition => condition.State == ConditionState.Unmet).Select(condition => condition.Text)];

    private IEnumerable<Notice> Reasons()
    {
        var unmet = Unmet(_newBuild);
        var needs = unmet.Length > 0 ? string.Join("; ", unmet) : "failure.modify = true";
        if (Here == FailureBasis.NewBuild)
        {
            yield return Notice.Note(
                NoticeCode.BasisConditions,
                "Failure rates are on the new-build basis, so the designer must ensure: "
                + $"{string.Join("; ", _newBuild.Select(condition => condition.Text))}. Otherwise set failure.basis to historical.");
        }
        else if (OfRoute == FailureBasis.NewBuild)
        {
            yield return Notice.Note(NoticeCode.BasisNotMet, $"Part of a route takes historical failure rates: new-build needs {needs}.");
        }
        else if (_wanted == FailureBasis.NewBuild)
        {
            var level = _asked is null ? NoticeLevel.Note : NoticeLevel.Decisive;
            yield return Notice.Of(NoticeCode.BasisNotMet, level, $"Failure rates are on the historical basis: new-build needs {needs}.");
        }
        else if (_asked is null && _pipe.Fluid == Fluid.Co2Dense)
        {
            yield return Notice.Note(
                NoticeCode.BasisNotMet,
                "The study states a rupture rate or adjusts the historical estimate, so the rest is on the historical basis. "
                + "Set failure.basis to choose another.");
        }
    }

    private IEnumerable<Notice> IdleKeys()
    {
        if (Here == FailureBasis.UsExperience && _settings.BaseSet is not null)
        {
            yield return Notice.Decisive(
                NoticeCode.KeyWithoutEffect, "failure.base_set has no effect on the us-experience basis, which has its own records.");
        }

        var shaping = CurveKeys(_settings).ToList();
        if (Here == FailureBasis.NewBuild && shaping.Count > 0 && _settings.InterferenceOn(Here) == InterferenceModel.LimitState)
        {
            yield return Notice.Decisive(
                NoticeCode.KeyWithoutEffect,
                $"The new-build basis takes interference from the gouge and dent model, which does not use {Figures.Few(shaping)}.");
        }

        var choosesModel = _settings.InterferenceModel != InterferenceModel.ByBasis || _settings.LimitState != Defaults.LimitState;
        if (Here == FailureBasis.UsExperience && _settings.Modify != true && (choosesModel || shaping.Count > 0))
        {
            yield return Notice.Decisive(
                NoticeCode.KeyWithoutEffect,
                "The us-experience basis is not adjusted for the pipe, so the study's interference model and wall curves only compare "
                + "one stretch with another. Set failure.modify to true to adjust it.");
        }
    }

    private IEnumerable<Notice> Toughness()
    {
        if (_pipe.CharpyJ is not { } ownJ)
        {
            yield break;
        }

        var usedJ = _settings.FullSizeCharpyOn(Here, _pipe);
        if (Math.Abs(ownJ - usedJ) >= 1)
        {
            // Steel that is more brittle than the model's fails more often than the estimate says.
            yield return Notice.Of(
                NoticeCode.KeyWithoutEffect,
                ownJ < usedJ ? NoticeLevel.Decisive : NoticeLevel.Note,
                Invariant($"pipeline.charpy_j is {ownJ:0.#} J, but these {Here.Name} rates take a full-size energy of {usedJ:0.#} J. ")
                + "To rate interference at the pipe's own, set failure.limit_state.charpy_j to "
                + Invariant($"{ownJ / LimitStateSettings.FullSizeOverTwoThirds:0.#}."));
        }
    }

    private IEnumerable<Notice> Wetness()
    {
        var allowsForIt = _settings.Factors.Corrosion > 1 || _settings.Corrosion != Defaults.Corrosion;
        if (_pipe is { Dry: false, Fluid: Fluid.Co2Dense or Fluid.Co2Gas } && !allowsForIt)
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideModelRange,
                "Wet CO2 corrodes steel from the inside, and no basis covers that. Give failure.factors.corrosion, or state the rate.");
        }
    }
}
