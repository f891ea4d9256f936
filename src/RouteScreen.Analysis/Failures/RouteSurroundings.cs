using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>Ground on which the failure rate differs: some shapes, each with the distance round it to which the change extends.</summary>
internal sealed record RateSource(IReadOnlyList<(Shape Shape, double WithinM)> Places, Func<Locality, Locality> Change);

/// <summary>What the map says about a route's failure rate: landslides and crossings.</summary>
internal sealed class RouteSurroundings(Study study, Centreline line)
{
    private const double WidestCrossingM = 5000;
    private const double GreatestFactor = 1e6;

    public IReadOnlyList<(Interval Where, Func<Locality, Locality> Change)> Changes { get; } =
    [
        .. from source in Sources(study)
           from stretch in Interval.Merge(source.Places.SelectMany(place => Near(line, place.Shape, place.WithinM)))
           select (stretch, source.Change),
    ];

    public IReadOnlyList<Notice> Notices { get; } = [.. Unrated(study, line)];

    /// <summary>Everything on the map that changes the rate, wherever a route may go.</summary>
    public static IEnumerable<RateSource> Sources(Study study) => Landslides(study).Concat(Crossings(study));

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

    private static IEnumerable<RateSource> Landslides(Study study)
    {
        foreach (var (_, shape, attributes) in study.Data.Layer(LayerRole.Landslides))
        {
            var stated = Amount(attributes, "rupture_per_km_year", 1);
            var slope = stated is null ? SlopeOf(attributes) : SlopeClass.None;
            yield return new RateSource(
                [(shape, 0)],
                where => Worse(where, slope) with { LandslidePerKmYear = Math.Max(where.LandslidePerKmYear, stated ?? 0) });
        }
    }

    /// <summary>Features with the same factors are taken together, so a road drawn in pieces or as two carriageways counts once.</summary>
    private static IEnumerable<RateSource> Crossings(Study study)
    {
        var settings = study.Settings.Failure.Crossings;
        List<Crossed> crossed = [.. study.Data.Layer(LayerRole.Crossings).Select(feature => Rated(feature, settings))];
        if (settings.Road != CauseFactors.None)
        {
            crossed.AddRange(
                study.Data.Roads.Select(road => new Crossed(FeatureCrossed.Road, settings.Road, road.Lines, settings.WithinM)));
        }

        if (settings.Rail != CauseFactors.None || settings.River != CauseFactors.None)
        {
            crossed.AddRange(
                from land in study.Land.All
                let kind = CrossingKinds.Of(land.Kind)
                where land.Role == LayerRole.Land && kind is not null
                select new Crossed(kind, FactorsFor(kind, settings), land.Shape, settings.WithinM));
        }

        return crossed.Where(each => each.Factors != CauseFactors.None).GroupBy(each => (each.Kind, each.Factors))
            .Select(alike => new RateSource(
                [.. alike.Select(each => (each.Shape, each.WithinM))],
                where => where with { Factors = where.Factors.Times(alike.Key.Factors) }));
    }

    private static Crossed Rated(MapFeature feature, CrossingSettings settings)
    {
        var kind = CrossingKinds.Of(feature);
        var byKind = FactorsFor(kind, settings);
        var factors = CauseFactors.Of(cause =>
            Amount(feature.Attributes, $"{SettingKey.SnakeCase(cause.ToString())}_factor", GreatestFactor) ?? byKind.For(cause));
        return new Crossed(kind, factors, feature.Shape, Amount(feature.Attributes, "within_m", WidestCrossingM) ?? settings.WithinM);
    }

    private static IEnumerable<Notice> Unrated(Study study, Centreline line)
    {
        var unrated = (from feature in study.Data.Layer(LayerRole.Crossings)
                       let rated = Rated(feature, study.Settings.Failure.Crossings)
                       where rated.Factors == CauseFactors.None && Near(line, rated.Shape, rated.WithinM).Count > 0
                       select feature.Name ?? feature.Attributes.Text("kind") ?? feature.Attributes.Origin).Distinct().ToList();
        if (unrated.Count > 0)
        {
            yield return Notice.Note(
                NoticeCode.CrossingNotRated,
                $"No factor is given for the crossing of {Figures.Few(unrated)}, so the failure rate there is unchanged. "
                + "None is published: give your own under failure.crossings (road, rail, river, fault), "
                + "or in a column such as ground_movement_factor.");
        }
    }

    private sealed record Crossed(FeatureCrossed? Kind, CauseFactors Factors, Shape Shape, double WithinM);
}
