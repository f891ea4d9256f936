namespace RouteScreen.Geometry.Coordinates;

/// <summary>A shift, and the area that it is published for.</summary>
internal sealed record RegionalShift(AreaOfUse Area, DatumShift Shift);

/// <summary>
/// The published shifts from a system's datum to WGS 84. Most systems have one. An old, wide datum such as ED50 has one for each region,
/// and some have none. Where none is published the nearest is used, which keeps layers on that datum true to each other.
/// </summary>
internal sealed class DatumShifts(List<RegionalShift> bestFirst)
{
    /// <summary>How far beyond its area a shift is trusted. Areas follow coasts, and pipelines run offshore.</summary>
    private const double MarginDegrees = 1;

    private static readonly DatumShift Unknown = new("no published shift", double.PositiveInfinity, 0, 0, 0, 0, 0, 0, 0);

    /// <summary>The datum is taken to coincide with WGS 84 everywhere, as ETRS89 is.</summary>
    public bool IsZero { get; } = bestFirst is [{ Shift.IsZero: true }];

    public static DatumShifts Everywhere(DatumShift shift) => new([new RegionalShift(AreaOfUse.World, shift)]);

    public bool IsPublishedAt(double longitude, double latitude) =>
        bestFirst.Exists(each => each.Area.Contains(longitude, latitude, MarginDegrees));

    public DatumShift At(double longitude, double latitude)
    {
        if (bestFirst.Count == 1)
        {
            return bestFirst[0].Shift;
        }

        var nearest = Unknown;
        var leastDegrees = double.PositiveInfinity;
        for (var index = 0; index < bestFirst.Count && leastDegrees > 0; index++)
        {
            var degrees = bestFirst[index].Area.DegreesOutside(longitude, latitude);
            if (degrees < leastDegrees)
            {
                nearest = bestFirst[index].Shift;
                leastDegrees = degrees;
            }
        }

        return nearest;
    }
}
