using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis;

/// <summary>
/// Lays the decisions file's corrections over a study's layers, which stay as they are on disk. A correction finds its feature by
/// place and name, never by number, so it follows the feature into a new export. One that finds nothing changes nothing.
/// </summary>
internal sealed class Corrections
{
    /// <summary>A flow holds for this far round the place where it was given.</summary>
    public const double FlowWithinM = 2000;

    // A feature with a name may have been redrawn this far off. One with none must be in the same place, but for a change of datum.
    private const double NamedWithinM = 250;
    private const double SamePlaceM = 5;

    // A duplicate is dropped only while its twin is still within this.
    private const double DwellingTwinM = 30;
    private const double NamesakeTwinM = 500;
    private const double SameKindTwinM = 100;

    private readonly List<Site> _sites;
    private readonly List<Road> _roads;
    private readonly List<Zone> _areas;
    private readonly HashSet<int> _dropped = [];
    private Dwellings _dwellings;

    private Corrections(StudyData data)
    {
        _sites = [.. data.Sites];
        _roads = [.. data.Roads];
        _areas = [.. data.Areas];
        _dwellings = data.Dwellings;
    }

    /// <summary>Rows apply in order, so a later one for the same feature wins. Duplicates go last, to see what is left.</summary>
    public static StudyData Apply(StudyData data, IReadOnlyList<Decision> decisions)
    {
        var layers = new Corrections(data);
        var outcomes = decisions.Where(decision => decision.Kind != DecisionKind.Accept)
            .OrderBy(decision => decision.Kind == DecisionKind.Duplicate).Select(layers.Apply).ToList();
        return data with
        {
            Sites = layers._sites,
            Roads = layers._roads,
            Areas = layers._areas,
            Dwellings = layers._dropped.Count == 0
                ? layers._dwellings
                : layers._dwellings.Only([.. Enumerable.Range(0, layers._dwellings.Count).Where(i => !layers._dropped.Contains(i))]),
            Acceptances = [.. decisions.Where(decision => decision.Kind == DecisionKind.Accept)],
            Corrections = outcomes,
            Notices = [.. data.Notices, .. Notices(outcomes)],
        };
    }

    /// <summary>What each decision may be made about.</summary>
    public static FeatureKind[] SubjectsOf(DecisionKind kind) => kind switch
    {
        DecisionKind.HeadCount => [FeatureKind.Site, FeatureKind.Dwelling, FeatureKind.Area],
        DecisionKind.Flow => [FeatureKind.Road],
        DecisionKind.NotOccupied or DecisionKind.Duplicate => [FeatureKind.Site, FeatureKind.Dwelling],
        _ => [],
    };

    private static IEnumerable<Notice> Notices(List<DecisionOutcome> outcomes)
    {
        var unused = outcomes.FindAll(outcome => outcome.State == DecisionState.Unused);
        if (unused.Count < outcomes.Count)
        {
            yield return Notice.Note(
                NoticeCode.Corrected, $"The layers are read with {Figures.Count(outcomes.Count - unused.Count, "correction")} from the "
                    + "decisions file.");
        }

        if (unused.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.DecisionUnused,
                "Some corrections in the decisions file were not applied. Correct or remove them: "
                + Figures.Few([.. unused.Select(outcome => $"{outcome.Row} ({outcome.Note.TrimEnd('.')})")], 3) + ".");
        }
    }

    private static DecisionOutcome Missing(Decision decision) => decision.Outcome(
        DecisionState.Unused, $"No {decision.About} {(decision.Name is null ? "without a name" : $"named \"{decision.Name}\"")} is there.");

    private static DecisionOutcome Replaced(Decision decision, double? stated) =>
        decision.Outcome(DecisionState.Applied, stated is { } was ? $"The layer gives {Figures.Whole(was)}." : "The layer gives none.");

    private static bool IsNamed(Decision decision, string? name) =>
        string.Equals(decision.Name?.Trim(), name?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The place in the list of the nearest feature of the decision's name; or -1.</summary>
    private static int Find<T>(List<T> features, Decision decision, Func<T, string?> name, Func<T, Shape> shape)
    {
        var point = Shapes.Point(decision.At.X, decision.At.Y);
        var withinM = decision.Name is null ? SamePlaceM : NamedWithinM;
        return Enumerable.Range(0, features.Count)
            .Where(i => IsNamed(decision, name(features[i])) && shape(features[i]).IsWithinDistance(point, withinM))
            .OrderBy(i => shape(features[i]).Distance(point)).ThenBy(i => shape(features[i]).Area).FirstOrDefault(-1);
    }

    private DecisionOutcome Apply(Decision decision) => Enum.Parse<FeatureKind>(decision.About, ignoreCase: true) switch
    {
        FeatureKind.Site => ToSite(decision),
        FeatureKind.Road => ToRoad(decision),
        FeatureKind.Dwelling => ToDwelling(decision),
        _ => ToArea(decision),
    };

    private DecisionOutcome ToSite(Decision decision)
    {
        var index = Find(_sites, decision, site => site.Name, site => site.Shape);
        if (index < 0)
        {
            return Missing(decision);
        }

        var site = _sites[index];
        if (decision.Kind == DecisionKind.HeadCount)
        {
            _sites[index] = site with { People = decision.Value };
            return Replaced(decision, site.People);
        }

        var twin = _sites.Where((other, i) => i != index && IsTwin(site, other)).MaxBy(other => other.People);
        if (decision.Kind == DecisionKind.Duplicate && (twin is null || twin.People < site.People))
        {
            return decision.Outcome(
                DecisionState.Unused,
                twin is null ? "No site beside it has its name or kind, so it is kept." : "Its twin holds fewer people, so it is kept.");
        }

        _sites.RemoveAt(index);
        var kept = decision.Kind == DecisionKind.Duplicate ? $", and {twin?.Name ?? "its twin"} is kept" : "";
        return decision.Outcome(DecisionState.Applied, $"The site is left out{kept}.");
    }

    private static bool IsTwin(Site site, Site other)
    {
        if (site.Name is not null && site.Name == other.Name)
        {
            return site.Shape.IsWithinDistance(other.Shape, NamesakeTwinM);
        }

        var kind = new KindWords(site.Kind);
        var otherKind = new KindWords(other.Kind);
        return site.Shape.IsWithinDistance(other.Shape, SameKindTwinM) && (kind.Includes(otherKind) || otherKind.Includes(kind));
    }

    private DecisionOutcome ToArea(Decision decision)
    {
        var index = Find(_areas, decision, area => area.Name, area => area.Outline);
        if (index < 0)
        {
            return Missing(decision);
        }

        var area = _areas[index];
        _areas[index] = area with { People = decision.Value, Unread = null };
        return Replaced(decision, area.People);
    }

    /// <summary>
    /// A road with no name is known only by the feature at the place. A long feature is cut where the flow stops holding.
    /// </summary>
    private DecisionOutcome ToRoad(Decision decision)
    {
        var index = Find(_roads, decision, road => road.Name, road => road.Lines);
        if (index < 0)
        {
            return Missing(decision);
        }

        var nearest = _roads[index];
        var reach = Shapes.Point(decision.At.X, decision.At.Y).Buffer(FlowWithinM);
        for (var i = _roads.Count - 1; i >= 0; i--)
        {
            var road = _roads[i];
            if ((i != index && (decision.Name is null || !IsNamed(decision, road.Name))) || !road.Lines.Intersects(reach))
            {
                continue;
            }

            var isWhole = reach.Covers(road.Lines);
            if ((isWhole ? road.Lines : road.Lines.Intersection(reach)) is ILineal and Shape inside)
            {
                _roads[i] = road with { Lines = inside, DailyFlow = decision.Value };
                _roads.AddRange(isWhole ? [] : [road with { Lines = road.Lines.Difference(reach) }]);
            }
        }

        return Replaced(decision, nearest.DailyFlow);
    }

    private DecisionOutcome ToDwelling(Decision decision)
    {
        var near = DwellingsNear(decision.At, DwellingTwinM);
        if (near is not [{ DistanceM: <= SamePlaceM } nearest, ..])
        {
            return decision.Outcome(DecisionState.Unused, "No dwelling is there.");
        }

        if (decision.Name is not null && _dwellings.Names?[nearest.Index] is { } name && !IsNamed(decision, name))
        {
            return decision.Outcome(DecisionState.Unused, $"The dwelling there is \"{name}\".");
        }

        if (decision.Kind == DecisionKind.HeadCount)
        {
            var stated = _dwellings.PeopleOf(nearest.Index);
            _dwellings = _dwellings with
            {
                People = With(_dwellings.People, nearest.Index, (float)decision.Value.GetValueOrDefault()),
                Units = _dwellings.UnitsOf(nearest.Index) > decision.Value
                    ? With(_dwellings.Units, nearest.Index, float.NaN)
                    : _dwellings.Units,
            };
            return Replaced(decision, stated);
        }

        var people = _dwellings.PeopleOf(nearest.Index);
        if (decision.Kind == DecisionKind.Duplicate
            && !near.Skip(1).Any(twin => people is null || _dwellings.PeopleOf(twin.Index) >= people))
        {
            return decision.Outcome(DecisionState.Unused, "No other dwelling of its size is beside it, so it is kept.");
        }

        _dropped.Add(nearest.Index);
        return decision.Outcome(DecisionState.Applied, "The dwelling is left out.");
    }

    private float[] With(float[]? column, int index, float value)
    {
        float[] changed = column is null ? [.. Enumerable.Repeat(float.NaN, _dwellings.Count)] : [.. column];
        changed[index] = value;
        return changed;
    }

    /// <summary>Nearest first.</summary>
    private List<(int Index, double DistanceM)> DwellingsNear(Coordinate at, double withinM)
    {
        var point = Shapes.Point(at.X, at.Y);
        List<(int Index, double DistanceM)> near = [];
        for (var i = 0; i < _dwellings.Count; i++)
        {
            var footprint = _dwellings.Footprints?[i];
            var reachM = withinM + (footprint?.EnvelopeInternal.Diameter ?? 0);
            if (Math.Abs(_dwellings.X[i] - at.X) <= reachM && Math.Abs(_dwellings.Y[i] - at.Y) <= reachM && !_dropped.Contains(i))
            {
                near.Add((i, footprint?.Distance(point) ?? at.Distance(new Coordinate(_dwellings.X[i], _dwellings.Y[i]))));
            }
        }

        return [.. near.Where(each => each.DistanceM <= withinM).OrderBy(each => each.DistanceM)];
    }
}
