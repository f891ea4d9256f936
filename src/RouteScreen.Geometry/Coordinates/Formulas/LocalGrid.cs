namespace RouteScreen.Geometry.Coordinates.Formulas;

/// <summary>A projection of one country, so nearly linear there that Newton's method inverts it from its origin.</summary>
internal abstract class LocalGrid(Projection projection) : IProjectionFormula
{
    private const int MostPasses = 12;
    private const double CloseEnoughM = 1e-5;
    private const double StepDegrees = 1e-5;

    protected Projection Parameters => projection;

    public abstract (double X, double Y) Project(double longitude, double latitude);

    public (double Longitude, double Latitude) Unproject(double x, double y)
    {
        var longitude = projection.Longitude;
        var latitude = projection.Latitude;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var here = Project(longitude, latitude);
            var missX = x - here.X;
            var missY = y - here.Y;
            if (double.Hypot(missX, missY) < CloseEnoughM)
            {
                return (longitude, latitude);
            }

            var east = Project(longitude + StepDegrees, latitude);
            var north = Project(longitude, latitude + StepDegrees);
            var determinant = (east.X - here.X) * (north.Y - here.Y) - (north.X - here.X) * (east.Y - here.Y);
            longitude += StepDegrees * (missX * (north.Y - here.Y) - missY * (north.X - here.X)) / determinant;
            latitude += StepDegrees * (missY * (east.X - here.X) - missX * (east.Y - here.Y)) / determinant;
        }

        return (double.NaN, double.NaN);
    }
}
