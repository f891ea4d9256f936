using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis.Classification;

/// <summary>What the design under 49 CFR 195 assumed or could not tell, said once for all routes.</summary>
internal sealed class Cfr195Notes(PreparedStudy study, ClassifiedRoute[] all, TerrainZones zones)
{
    // A house that is mapped as a point reaches about this far from it.
    private const double HalfHouseM = 25 * UsUnits.FootM;

    private readonly Cfr195Settings _settings = study.Settings.Classification.Cfr195;
    private readonly ClassifiedRoute[] _routes = Array.FindAll(all, route => route.Result.Cfr195 is not null);

    /// <summary>The further settings tables that were used.</summary>
    public IEnumerable<string> Tables =>
        new[] { _routes.Length > 0 ? "classification.cfr195" : null, Modelled.Any() ? "consequence" : null }.OfType<string>()
            .Concat(zones.Tables);

    private IEnumerable<PipeSettings> Modelled => _routes.SelectMany(route => route.Reach?.Modelled ?? []).Distinct();

    public IEnumerable<string> Unconfirmed() =>
        Modelled.SelectMany(pipe => ModelNotes.Unconfirmed(study.Study, pipe, Assessed(pipe))).Concat(zones.Unconfirmed);

    public IEnumerable<Notice> Notices()
    {
        if (_routes.Length == 0)
        {
            return [];
        }

        var leads = _routes.Any(route => route.Result.LeadingCodes.Contains(DesignCode.Cfr195));
        IEnumerable<Notice> notices =
            [.. CouldAffect(), .. zones.Notices, .. Cover(), .. Valves(), .. Modelled.Select(Assessed).SelectMany(ModelNotes.Notices)];
        return notices.Select(notice => leads ? notice : notice with { Level = NoticeLevel.Note });
    }

    private static string? Listed(IEnumerable<string> names) =>
        names.Distinct().ToList() is { Count: > 0 } list ? Figures.Few(list, 3) : null;

    private AssessedPipe Assessed(PipeSettings pipe) => study.BuiltIn.Assess(pipe);

    private string? Named(Func<ClassifiedRoute, bool> test) => Listed(_routes.Where(test).Select(route => $"\"{route.Result.Name}\""));

    private IEnumerable<Notice> CouldAffect()
    {
        foreach (var lack in _routes.Select(route => route.Reach).Where(reach => reach is { DistanceM: null }).Distinct())
        {
            yield return Notice.Decisive(
                NoticeCode.CouldAffect,
                $"How far a release could reach is not known, since {lack?.Basis}. Only pipe inside a high consequence area is found. "
                + "Set classification.cfr195.could_affect_m, or import a transect.");
        }

        if (Named(route => route is { Reach.DistanceM: not null, Result.Cfr195.CouldAffectUnknown.Count: > 0 }) is { } outside)
        {
            yield return Notice.Decisive(
                NoticeCode.CouldAffect,
                "Where a release could leave the population data, it may affect a high consequence area that is not shown, "
                + $"and valves are spaced as if it could: {outside}.");
        }

        if (study.Data.Layer(LayerRole.Hca).Count == 0)
        {
            yield return Notice.Decisive(
                NoticeCode.CouldAffect,
                "The high consequence areas here are the study's populated places, and any water marked navigable. Unusually sensitive "
                + "areas and the Census Bureau's urbanized areas are not known: give PHMSA's as the hca layer.");
        }

        if (!study.Population.Patches.Any(patch => patch.Kind == PatchKind.Settlement))
        {
            yield return Notice.Decisive(
                NoticeCode.CouldAffect,
                "There is no areas layer, so a small town may be missed. Any Census place is a high consequence area: "
                + "give their outlines.");
        }

        if (_routes.Any(route => route.Fluid == Fluid.Gasoline))
        {
            yield return Notice.Decisive(
                NoticeCode.CouldAffect, "A spill that runs downhill, or is carried by a stream, can affect areas beyond any fire's reach.");
        }
    }

    private IEnumerable<Notice> Cover()
    {
        var near = study.Units.Distance.Text(_settings.NearBuildingM);
        if (study.Population.Dwellings.Count == 0)
        {
            yield return Notice.Decisive(
                NoticeCode.NoLayer, $"There is no dwellings layer, so the extra cover within {near} of a home is not checked.");
        }

        var survey = new Survey(study);
        var points = _routes.SelectMany(route => survey.Buildings(route.Surroundings.Route.Line, _settings.NearBuildingM + HalfHouseM))
            .Where(building => building.Outline is null && building.Approach.DistanceM > _settings.NearBuildingM).ToList();
        if (points.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.ClassAssumption,
                $"Just over {near} from the pipe, but mapped as a point, so that a wall may be nearer and need the extra cover: "
                + $"{Figures.Count(points.Count, "building")} ({Listed(points.Select(building => building.Label))}).");
        }

        var waters = _routes.SelectMany(route => route.Surroundings.Waters).ToList();
        if (Listed(waters.Where(water => water.IsWidthInDoubt).Select(water => water.Name)) is { } unmeasured)
        {
            yield return Notice.Decisive(
                NoticeCode.WaterCrossing,
                $"Water of unknown width is given the cover for {study.Units.Distance.Text(_settings.WideWaterM)} or more, but no valves, "
                + $"which it needs if it is wider than that. Give width_ft or width_m, or draw its banks: {unmeasured}.");
        }

        if (Listed(waters.Where(water => water.Navigable is null).Select(water => water.Name)) is { } unsaid)
        {
            yield return Notice.Decisive(
                NoticeCode.WaterCrossing,
                $"A commercially navigable waterway is a high consequence area, and these are taken not to be. Give navigable: {unsaid}.");
        }
    }

    private IEnumerable<Notice> Valves()
    {
        yield return Notice.Note(
            NoticeCode.CodeScope,
            "The valve rules are those for a line built after 10 April 2023. Each end of a route is taken to have a valve. "
            + "Pump stations, laterals and flood plains need their own, "
            + "and on pipe of 6 in or more they must be rupture-mitigation valves.");
        if (Named(route => route.CountedM > route.Result.LengthM + 1) is { } parts)
        {
            yield return Notice.Decisive(
                NoticeCode.RouteInParts, $"Valves are spaced part by part, so one is assumed where these run on into the next: {parts}.");
        }
    }
}
