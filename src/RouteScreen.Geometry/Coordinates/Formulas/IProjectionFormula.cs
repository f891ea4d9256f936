namespace RouteScreen.Geometry.Coordinates.Formulas;

/// <summary>A projection that ProjNET lacks or gets wrong, between degrees and metres from its origin.</summary>
internal interface IProjectionFormula
{
    (double X, double Y) Project(double longitude, double latitude);

    /// <summary>NaN for a point that is not on the map.</summary>
    (double Longitude, double Latitude) Unproject(double x, double y);
}
