namespace RouteScreen.Analysis.Screening;

/// <summary>A feature of the study's <c>costs</c> layer. Where several overlap, the dearest factor and the cheapest both apply.</summary>
/// <param name="Name">Its name, if it has one.</param>
/// <param name="Shape">An outline or a line.</param>
/// <param name="Factor">Multiplies the length laid inside it.</param>
/// <param name="WithinM">For a line: how far to each side the factor holds.</param>
/// <param name="CrossingM">Added for each crossing.</param>
internal sealed record CostFeature(string? Name, Shape Shape, double? Factor, double WithinM, double? CrossingM)
{
    private const double CorridorM = 200;
    private const double LeastFactor = 0.01;

    /// <exception cref="InputException">A feature has neither figure, or an impossible one.</exception>
    public static List<CostFeature> In(StudyData data) => [.. data.Layer(LayerRole.Costs).Select(Of)];

    private static CostFeature Of(MapFeature feature)
    {
        var factor = Read(feature, "factor", LeastFactor);
        var crossingM = Read(feature, "crossing_m", 0);
        if (factor is null && crossingM is null)
        {
            throw new InputException($"{feature.Attributes.Origin}: "
                + "a cost feature needs a factor (a multiple of its length) or a crossing_m (a length for each crossing). "
                + "Add the column, or a constant such as factor = 3 in the study's [[costs]] table.");
        }

        var withinM = feature.Shape.Area > 0 ? 0 : (Read(feature, "width_m", 0) ?? CorridorM) / 2;
        return new CostFeature(feature.Name, feature.Shape, factor, withinM, crossingM);
    }

    private static double? Read(MapFeature feature, string column, double least)
    {
        var value = feature.Attributes.Number(column);
        return value < least
            ? throw new InputException(Invariant($"{feature.Attributes.Origin}: {column} is {value}. It must be at least {least}."))
            : value;
    }
}
