namespace RouteScreen.Geometry;

/// <summary>Ground level.</summary>
internal interface IElevation
{
    /// <summary>Metres above the datum at a point of the measuring frame; null where there is no data.</summary>
    double? At(double x, double y);
}
