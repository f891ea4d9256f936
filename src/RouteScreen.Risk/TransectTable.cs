using RouteScreen.Hazards;

namespace RouteScreen.Risk;

/// <summary>
/// Individual risk per year against distance, as tabulated: in any order, and with negative distances if two-sided.
/// It always has the resident column. <paramref name="Origin"/> names it in messages.
/// </summary>
internal sealed record TransectTable(string Origin, double[] DistanceM, IReadOnlyDictionary<Exposure, double[]> Columns);
