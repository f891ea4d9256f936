using System.Numerics;

namespace RouteScreen.Geometry.Coordinates.Formulas;

/// <summary>The New Zealand Map Grid (EPSG method 9811): a complex polynomial in isometric latitude and longitude.</summary>
internal sealed class NewZealandMapGrid(Projection projection, Ellipsoid ellipsoid) : LocalGrid(projection)
{
    /// <summary>The coefficients that define the grid, from the first power to the sixth (Land Information New Zealand).</summary>
    private static readonly Complex[] Coefficients =
    [
        new(0.7557853228, 0), new(0.249204646, 0.003371507), new(-0.001541739, 0.041058560),
        new(-0.10162907, 0.01727609), new(-0.26623489, -0.36249218), new(-0.6870983, -1.1651967),
    ];

    public override (double X, double Y) Project(double longitude, double latitude)
    {
        var north = ellipsoid.IsometricLatitude(double.DegreesToRadians(latitude))
            - ellipsoid.IsometricLatitude(double.DegreesToRadians(Parameters.Latitude));
        var place = new Complex(north, double.DegreesToRadians(longitude - Parameters.Longitude));
        var sum = Complex.Zero;
        for (var power = Coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum + Coefficients[power]) * place;
        }

        return (ellipsoid.SemiMajorM * sum.Imaginary, ellipsoid.SemiMajorM * sum.Real);
    }
}
