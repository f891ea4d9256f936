using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>Where a route passes under water.</summary>
/// <param name="Where">From bank to bank.</param>
/// <param name="Name">For people.</param>
/// <param name="WidthM">As stated, or else the length of pipe inside its outline. Null for a line that does not say.</param>
/// <param name="Navigable">Null if neither a column nor its kind says.</param>
/// <param name="Kind">What its kind says of it.</param>
internal sealed record WaterCrossing(Interval Where, string Name, double? WidthM, bool? Navigable, WaterKind Kind)
{
    private const double RoundingM = 1e-3;

    public bool IsWidthInDoubt => WidthM is null && Kind != WaterKind.Small;

    public static List<WaterCrossing> Along(PreparedStudy study, Route route)
    {
        var line = route.Line;
        List<WaterCrossing> crossings = [];
        foreach (var feature in CrossedFeatures.Near(study, line, 0).Where(feature => feature.Kind == FeatureCrossed.River))
        {
            var shape = new IndexedShape(feature.Shape);
            var statedM = StatedWidthM(feature.Attributes);
            foreach (var inside in line.Within(shape, 0))
            {
                var isOutline = feature.Shape.Area > 0;
                var halfM = statedM / 2 ?? study.Settings.Classification.Us.CrossingM;
                crossings.Add(new WaterCrossing(
                    isOutline ? inside : inside.Grown(CrossedFeatures.AlongPipeM(line, shape, inside.FromM, halfM)).ClampedTo(line.Whole),
                    feature.Name ?? $"an unnamed {feature.Word}",
                    statedM ?? (isOutline ? inside.LengthM : null),
                    IsNavigable(feature),
                    CrossingKinds.WaterOf(feature.Word)));
            }
        }

        return [.. crossings.Select(crossing => WithOutline(crossing, crossings)).OrderBy(crossing => crossing.Where.FromM)];
    }

    /// <summary>Null if neither a column nor its kind says.</summary>
    public static bool? IsNavigable(CrossedFeature water) => water.Attributes.Flag("navigable") ?? CrossingKinds.WaterOf(water.Word) switch
    {
        WaterKind.Navigable => true,
        WaterKind.Small => false,
        _ => null,
    };

    public bool IsAtLeast(double widthM) => WidthM >= widthM - RoundingM;

    public bool IsWiderThan(double widthM) => WidthM > widthM + RoundingM;

    private static double? StatedWidthM(Attributes attributes)
    {
        var widthM = attributes.Number("width_m") ?? attributes.Number("width_ft") * UsUnits.FootM;
        if (widthM < 0)
        {
            throw new InputException($"{attributes.Origin}: its width is less than 0. Correct it or leave it blank.");
        }

        // Many exports write 0 for a blank.
        return widthM > 0 ? widthM : null;
    }

    /// <summary>A river that is drawn both as a line and by its banks has the width of its banks.</summary>
    private static WaterCrossing WithOutline(WaterCrossing crossing, List<WaterCrossing> all)
    {
        var banks = all.Find(other => other.WidthM is not null && other.Where.Contains(crossing.Where.MiddleM));
        return crossing.WidthM is null && banks is not null ? crossing with { Where = banks.Where, WidthM = banks.WidthM } : crossing;
    }
}
