namespace RouteScreen.Geometry;

/// <summary>The ground's rise for each metre eastward and northward.</summary>
internal readonly record struct Gradient(double East, double North)
{
    /// <summary>Gradients are measured over twice this, which is as long as the cells of the usual grids.</summary>
    public const double StepM = 25;

    /// <summary>The steepest slope, in whatever direction.</summary>
    public double SteepestDeg => Degrees(double.Hypot(East, North));

    /// <summary>Null where the grid has no data.</summary>
    public static Gradient? At(IElevation ground, double x, double y)
    {
        var eastward = ground.At(x + StepM, y) - ground.At(x - StepM, y);
        var northward = ground.At(x, y + StepM) - ground.At(x, y - StepM);
        return eastward is null || northward is null ? null : new Gradient(eastward.Value / (2 * StepM), northward.Value / (2 * StepM));
    }

    public static double Degrees(double gradient) => double.RadiansToDegrees(Math.Atan(Math.Abs(gradient)));

    /// <summary>In the direction of a unit vector.</summary>
    public double Along(double east, double north) => East * east + North * north;

    /// <summary>At right angles to a unit vector.</summary>
    public double Across(double east, double north) => North * east - East * north;
}
