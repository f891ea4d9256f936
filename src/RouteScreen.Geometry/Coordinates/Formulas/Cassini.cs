namespace RouteScreen.Geometry.Coordinates.Formulas;

/// <summary>Cassini-Soldner (EPSG method 9806). The letters and the series are Snyder's, Map Projections (1987), 13-7 and 13-8.</summary>
internal sealed class Cassini(Projection projection, Ellipsoid ellipsoid) : LocalGrid(projection)
{
    public override (double X, double Y) Project(double longitude, double latitude)
    {
        var e2 = ellipsoid.EccentricitySquared;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        var normalM = ellipsoid.SemiMajorM / Math.Sqrt(1 - e2 * sin * sin);
        var a = double.DegreesToRadians(longitude - Parameters.Longitude) * cos;
        var t = sin * sin / (cos * cos);
        var c = e2 * cos * cos / (1 - e2);
        var x = normalM * (a - t * Math.Pow(a, 3) / 6 - (8 - t + 8 * c) * t * Math.Pow(a, 5) / 120);
        var bowM = normalM * sin / cos * (a * a / 2 + (5 - t + 6 * c) * Math.Pow(a, 4) / 24);
        return (x, MeridianArcM(Parameters.Latitude, latitude) + bowM);
    }

    /// <summary>By Simpson's rule, which is good to a millimetre over the few degrees that such a grid spans.</summary>
    private double MeridianArcM(double from, double to)
    {
        double At(double latitude) => ellipsoid.MetresPerDegree(latitude).North;
        return (to - from) * (At(from) + 4 * At((from + to) / 2) + At(to)) / 6;
    }
}
