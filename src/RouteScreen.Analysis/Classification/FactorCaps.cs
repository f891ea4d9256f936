using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>The most that the design factor may be along a stretch, in Class 1 and in Class 2.</summary>
internal sealed record FactorCap(Interval Where, string Reason, double InClass1, double InClass2)
{
    /// <summary>A road or railway is crossed, so Class 1 needs the cover of Class 2.</summary>
    public bool IsCrossing { get; init; }
}

/// <summary>
/// The caps of 49 CFR 192.111. A crossing is taken to be uncased, and a road to be public and paved, unless it says otherwise.
/// </summary>
internal static class FactorCaps
{
    private const double AssemblyDiameters = 5;

    private static readonly string[] Unpaved =
        ["unpaved", "gravel", "fine_gravel", "compacted", "dirt", "earth", "ground", "grass", "sand"];

    public static List<FactorCap> Along(PreparedStudy study, Route route, double diameterMm)
    {
        var (line, reach) = (route.Line, study.Settings.Classification.Us.CrossingM);
        var fittings = Fittings(study, route).ToList();
        var casings = fittings.Where(fitting => fitting.Kind == FittingKind.Casing).Select(fitting => fitting.Where).ToList();
        var roads = study.Receptors.Roads.FeaturesNear(line, reach)
            .Select(road => (Kind: FeatureCrossed.Road, road.Lines, road.Road.Attributes));
        var railways = study.Data.Layer(LayerRole.Crossings)
            .Where(feature => CrossingKinds.Of(feature) is FeatureCrossed.Rail or FeatureCrossed.Road)
            .Where(feature => Box.Of(feature.Shape.EnvelopeInternal).DistanceSquared(line.Bounds) <= reach * reach)
            .Select(feature =>
                (Kind: CrossingKinds.Of(feature).GetValueOrDefault(), Lines: new IndexedShape(feature.Shape), feature.Attributes));
        List<FactorCap> caps = [];
        foreach (var (crossedKind, lines, attributes) in roads.Concat(railways))
        {
            var kind = SettingKey.SnakeCase(crossedKind.ToString());
            var near = line.Within(lines, reach);
            var crossings = near.Count > 0 ? line.Within(lines, 0) : [];
            var paved = crossedKind == FeatureCrossed.Rail || !Unpaved.Contains(attributes.Text("surface")?.Trim().ToLowerInvariant());
            foreach (var stretch in near)
            {
                var crossed = crossings.FindAll(stretch.Touches);
                if (crossed.Count > 0)
                {
                    var cased = Survey.Flag(attributes, "cased") == true || crossed.TrueForAll(at => casings.Exists(at.Touches));
                    caps.Add(new(stretch, $"{kind} crossing", cased ? 1 : 0.6, cased || !paved ? 1 : 0.5) { IsCrossing = true });
                }
                else if (paved)
                {
                    caps.Add(new(stretch, $"{kind} alongside", 0.6, 1));
                }
            }
        }

        // A road drawn in pieces ends near its crossing, and that piece alone seems to run alongside.
        var crossingCaps = caps.FindAll(cap => cap.IsCrossing);
        var atCrossings = Interval.Merge(crossingCaps.Select(cap => cap.Where));
        return
        [
            .. crossingCaps,
            .. caps.Where(cap => !cap.IsCrossing)
                .SelectMany(cap => cap.Where.Without(atCrossings).Select(where => cap with { Where = where })),
            .. fittings.Where(fitting => fitting.Kind != FittingKind.Casing).Select(fitting => fitting.Kind switch
            {
                FittingKind.Bridge => new FactorCap(fitting.Where, "bridge", 0.6, 1),
                FittingKind.Station => new(fitting.Where, "station", 0.5, 0.5),
                _ => new(new[] { fitting.Where }.Grown(AssemblyDiameters * diameterMm / 1000, line)[0], "fabricated assembly", 0.6, 1),
            }),
        ];
    }

    private static IEnumerable<(FittingKind Kind, Interval Where)> Fittings(PreparedStudy study, Route route)
    {
        foreach (var (index, fitting) in study.Settings.Classification.Fittings.Index())
        {
            var name = Invariant($"Entry {index + 1} of classification.fittings");
            if (fitting is not { Kind: { } kind, FromM: { } from, ToM: { } to } || from >= to)
            {
                throw new InputException($"{name} needs a kind, a from_m, and a greater to_m.");
            }

            if (fitting.Route is null ? study.Routes.Count > 1 : study.Routes.All(other => other.Name != fitting.Route))
            {
                throw new InputException(
                    $"{name} must name its route: one of {Figures.Few([.. study.Routes.Select(other => $"\"{other.Name}\"")], 10)}.");
            }

            if ((fitting.Route ?? route.Name) == route.Name)
            {
                yield return from < route.Line.LengthM
                    ? (kind, new Interval(from, Math.Min(to, route.Line.LengthM)))
                    : throw new InputException(
                        $"{name} starts beyond the end of \"{route.Name}\", at {Figures.Metres(route.Line.LengthM)}. Correct from_m.");
            }
        }
    }
}
