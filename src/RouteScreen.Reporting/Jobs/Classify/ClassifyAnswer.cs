using RouteScreen.Analysis.Classification;

namespace RouteScreen.Reporting;

/// <summary>A classification's answer in a few sentences.</summary>
internal sealed class ClassifyAnswer(ClassificationResult result)
{
    private readonly IReadOnlyList<RouteClassification> _routes = result.Routes;
    private readonly IReadOnlyList<DesignCode> _leading = result.Leading();
    private readonly DisplayUnits _units = result.Units();
    private readonly bool _hasSetbacks = result.HasAny("setbacks");

    public Tone Tone => _routes.Select(route => route.Verdict(_hasSetbacks).Tone).DefaultIfEmpty(Tone.Caution).Max();

    /// <summary>The worse news comes first.</summary>
    public string Headline()
    {
        var leadsWithSetbacks = _routes.Any(route => route.SetbacksMet == false) && !_routes.Any(route => route.Failed().Any());
        string?[] sentences = leadsWithSetbacks ? [Setbacks(), Pipe(), NoData()] : [Pipe(), Setbacks(), NoData()];
        return string.Join(' ', sentences.OfType<string>());
    }

    public IEnumerable<string> Notes() => [.. Liquid(), .. British(), .. Changes(), .. Others()];

    public IEnumerable<string> Caveats()
    {
        if (_leading.Any(code => code is not (DesignCode.Cfr192 or DesignCode.Cfr195)))
        {
            yield return "The rules come from published accounts of the codes. This is a design aid, not a statement of compliance.";
        }
        else
        {
            yield return $"Only the rules on wall, cover{(_leading.Contains(DesignCode.Cfr195) ? ", valves" : "")} and consequence areas "
                + "are applied, from copies of the regulation of 2024 or earlier. This is a design aid, not a statement of compliance.";
        }
    }

    private string On(Func<RouteClassification, bool> test) =>
        _routes.Count == 1 ? "" : $" on {Figures.Whole(_routes.Count(test))} of {Figures.Count(_routes.Count, "route")}";

    private string? Pipe()
    {
        var failing = _routes.SelectMany(route => route.Failed()).Distinct().Order().ToList();
        if (failing.Count > 0)
        {
            return $"The stated pipe falls short{On(route => route.Failed().Any())}, under {failing.Titles()}.";
        }

        var judged = _routes.Where(route => !route.NoData).ToList();
        if (judged.Count == 0)
        {
            return null;
        }

        var codes = _leading.SequenceEqual(DesignCodes.All) ? "every class under all four codes" : _leading.Titles();
        var meets = judged.TrueForAll(Standing.HasCover) ? "wall and cover meet" : "wall meets";
        if (judged.Exists(Standing.IsUnjudged))
        {
            var lacksWall = judged.Exists(route => route.Classes.Cfr192.Any(stretch => stretch.WallMm is null));
            return $"Nothing is found to fall short of {_leading.Titles()}, but the pipe could not be judged everywhere"
                + $"{On(route => !route.NoData && route.IsUnjudged())}, "
                + $"for want of {(lacksWall ? "a wall thickness" : "data on people and buildings")}.";
        }

        return judged.Exists(Standing.IsTooNear)
            ? $"The pipe passes too near buildings or settlements{On(Standing.IsTooNear)}, though its {meets} {codes}."
            : $"The {meets} {codes}.";
    }

    private string? Setbacks()
    {
        var breaches = _routes.Sum(route => route.SetbackBreaches.Count(breach => !breach.Possible));
        if (breaches > 0)
        {
            return $"The pipe is inside a setback at {Figures.Count(breaches, "place")}{On(route => route.SetbacksMet == false)}.";
        }

        if (!_hasSetbacks || _routes.All(route => route.NoData))
        {
            return null;
        }

        return _routes.All(route => route.NoData || route.SetbacksMet == true)
            ? "Every setback is kept."
            : "The data cannot show that every setback is kept.";
    }

    private string? NoData() => _routes.Where(route => route.NoData).Select(route => route.Name).ToList() switch
    {
        [] => null,
        [var only] => $"There is no population data for {only}.",
        var several => $"There is no population data for {Figures.Whole(several.Count)} of the routes.",
    };

    private IEnumerable<string> Liquid()
    {
        var designs = _routes.Where(route => route.Leading().Contains(DesignCode.Cfr195)).Select(route => route.Cfr195)
            .OfType<LiquidDesign>().ToList();
        if (designs.Count == 0)
        {
            yield break;
        }

        var affectingM = designs.Sum(design => design.CouldAffect.LengthM());
        var segments = Figures.Count(designs.Sum(design => design.CouldAffect.Count), "segment");
        var unknownM = designs.Sum(design => design.CouldAffectUnknown.LengthM());
        yield return (affectingM > 0
                ? $"{_units.Length.Text(affectingM)} in {segments} could affect a high consequence area (HCA)."
                : "No pipe is found that could affect a high consequence area (HCA).")
            + (unknownM > 0 ? $" For {_units.Length.Text(unknownM)} that is not known." : "");
        if (designs.MaxBy(design => design.CouldAffectM) is { CouldAffectM: { } reachM } farthest)
        {
            var upTo = designs.Exists(design => design.CouldAffectM != reachM) ? "up to " : "";
            yield return $"A release is taken to reach {upTo}{_units.Distance.Text(reachM)}: {farthest.CouldAffectBasis}.";
        }

        if (designs.Max(design => design.TerrainZoneM) is { } zoneM)
        {
            yield return "Whatever its cloud reaches over the ground counts too, "
                + $"which is up to {_units.Distance.Text(zoneM)} from the pipe.";
        }

        yield return $"{Figures.Count(designs.Sum(design => design.ProposedValves.Count), "valve")} would meet the spacing rules, "
            + "counting one at each end of a route."
            + (designs.TrueForAll(design => design.ValvesMeet == true) ? " The study's own valves meet them." : "");
    }

    private IEnumerable<string> British()
    {
        if (_routes.Sum(route => route.LeadingInfringements().Count()) is > 0 and var buildings)
        {
            yield return $"Inside a proximity distance: {Figures.Count(buildings, "building")}.";
        }

        var led = _routes.Where(Standing.IsBritishLed).ToList();
        if (led.Sum(route => route.PossibleInfringements.Count) is > 0 and var settlements)
        {
            yield return $"Too near a settlement whose buildings are not mapped: {Figures.Count(settlements, "stretch", "stretches")}.";
        }

        if (led.Sum(route => route.TownCentreCandidates.Count) is > 0 and var towns)
        {
            yield return $"To be judged for Type T: {Figures.Count(towns, "stretch", "stretches")}. "
                + "Give any town centres with --town-centres.";
        }
    }

    private IEnumerable<string> Changes()
    {
        if (result.Changes is not { } all)
        {
            yield break;
        }

        var changes = all.Where(change => _leading.Contains(change.Code)).ToList();
        yield return changes.Count == 0 ? "No class has changed since the earlier result" + (
            all.Count > 0 ? $" under {_leading.Titles()}." : ".")
            : $"Since the earlier result: {Figures.Count(changes.Count, "change")} of class, "
                + $"{Figures.Whole(changes.Count(change => change.Rose == true))} upward.";
    }

    private IEnumerable<string> Others()
    {
        DesignCode[] liquid = _routes.Any(route => route.Cfr195 is not null) ? [DesignCode.Cfr195] : [];
        var others = DesignCodes.All.Concat(liquid).Except(_leading).ToList();
        if (others.Count > 0)
        {
            var failed = others.FindAll(code => _routes.Any(route => route.FallsShort(code)));
            var which = failed.Count == others.Count && others.Count > 1 ? "each" : failed.Titles();
            yield return $"The files also give {others.Titles()}, for comparison only."
                + (failed.Count > 0 ? $" The pipe would fall short under {which}." : "");
        }
    }
}
