using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>What the map says about a route's failure rate: landslides and crossings.</summary>
internal sealed class RouteSurroundings
{
    private readonly List<(Interval Where, Func<Locality, Locality> Change)> _changes = [];
    private readonly List<Notice> _notices = [];

    public RouteSurroundings(Study study, Centreline line)
    {
        Landslides(study, line);
        Crossings(study, line);
    }

    public IReadOnlyList<(Interval Where, Func<Locality, Locality> Change)> Changes => _changes;

    public IReadOnlyList<Notice> Notices => _notices;

    public static Locality Worse(Locality where, SlopeClass slope) => where with { Slope = slope > where.Slope ? slope : where.Slope };

    /// <summary>Where a landslide polygon says how stable the ground is, whether by its class or by its own rate.</summary>
    public static IEnumerable<Interval> Judged(Study study, Centreline line) =>
        study.Data.Layer(LayerRole.Landslides).SelectMany(feature => Near(line, feature.Shape, 0));

    private static List<Interval> Near(Centreline line, Shape shape, double distanceM)
    {
        var box = shape.EnvelopeInternal;
        var bounds = line.Bounds.Grown(distanceM);
        var apart = box.MaxX < bounds.West || box.MinX > bounds.East || box.MaxY < bounds.South || box.MinY > bounds.North;
        return apart ? [] : line.Within(shape, distanceM);
    }

    private static double? Amount(Attributes attributes, string name, double most) => attributes.Number(name) switch
    {
        var value when value < 0 || value > most =>
            throw new InputException(Invariant($"{attributes.Origin}: {name} is {value}. It must be from 0 to {most}.")),
        var value => value,
    };

    private static SlopeClass SlopeOf(Attributes attributes) =>
        (attributes.Text("slope_class") ?? attributes.Text("class"))?.Trim().ToLowerInvariant() switch
        {
            null or "likely" => SlopeClass.Likely,
            "possible" => SlopeClass.Possible,
            "unlikely" => SlopeClass.Unlikely,
            "none" => SlopeClass.None,
            var text =>
                throw new InputException(
                    $"{attributes.Origin}: the slope class \"{text}\" is not known. Use none, unlikely, possible or likely."),
        };

    private static CauseFactors FactorsFor(FeatureCrossed? kind, CrossingSettings settings) => kind switch
    {
        FeatureCrossed.Road => settings.Road,
        FeatureCrossed.Rail => settings.Rail,
        FeatureCrossed.River => settings.River,
        FeatureCrossed.Fault => settings.Fault,
        _ => CauseFactors.None,
    };

    private void Landslides(Study study, Centreline line)
    {
        foreach (var (_, shape, attributes) in study.Data.Layer(LayerRole.Landslides))
        {
            var stated = Amount(attributes, "rupture_per_km_year", 1);
            var slope = stated is null ? SlopeOf(attributes) : SlopeClass.None;
            Add(
                Near(line, shape, 0),
                where => Worse(where, slope) with { LandslidePerKmYear = Math.Max(where.LandslidePerKmYear, stated ?? 0) });
        }
    }

    /// <summary>Features with the same factors are taken together, so a road drawn in pieces or as two carriageways counts once.</summary>
    private void Crossings(Study study, Centreline line)
    {
        var settings = study.Settings.Failure.Crossings;
        List<(string Kind, CauseFactors Factors, List<Interval> Where)> crossed = [];
        if (settings.Road != CauseFactors.None)
        {
            crossed.AddRange(study.Data.Roads.Select(road => ("road", settings.Road, Near(line, road.Lines, settings.WithinM))));
        }

        List<string> unrated = [];
        foreach (var feature in study.Data.Layer(LayerRole.Crossings))
        {
            var (name, shape, attributes) = feature;
            var kind = attributes.Text("kind");
            var byKind = FactorsFor(CrossingKinds.Of(feature), settings);
            var factors = CauseFactors.Of(cause =>
                Amount(attributes, $"{SettingKey.SnakeCase(cause.ToString())}_factor", 1e6) ?? byKind.For(cause));
            var where = Near(line, shape, Amount(attributes, "within_m", 5000) ?? settings.WithinM);
            crossed.Add((kind?.Trim().ToLowerInvariant() ?? "", factors, where));
            if (where.Count > 0 && factors == CauseFactors.None)
            {
                unrated.Add(name ?? kind ?? attributes.Origin);
            }
        }

        foreach (var alike in crossed.GroupBy(each => (each.Kind, each.Factors)))
        {
            Add(
                Interval.Merge(alike.SelectMany(each => each.Where)),
                where => where with { Factors = where.Factors.Times(alike.Key.Factors) });
        }

        if (unrated.Count > 0)
        {
            _notices.Add(Notice.Note(
                NoticeCode.CrossingNotRated,
                $"No factor is given for the crossing of {Figures.Few([.. unrated.Distinct()])}, so the failure rate there is unchanged. "
                + "None is published: give your own under failure.crossings (road, rail, river, fault), "
                + "or in a column such as ground_movement_factor."));
        }
    }

    private void Add(List<Interval> stretches, Func<Locality, Locality> change) =>
        _changes.AddRange(stretches.Select(where => (where, change)));
}
