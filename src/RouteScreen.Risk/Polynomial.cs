namespace RouteScreen.Risk;

/// <summary>
/// A sum of fits about a point. Moving by u from a point d away from a person adds 2d·u + u² to the squared distance,
/// so each parabola becomes Value + slope·u + uᵀMu + (cubic·u)u² + quartic·u⁴.
/// </summary>
internal readonly record struct Polynomial(
    double Value, double X, double Y, double Xx, double Xy, double Yy, double CubicX, double CubicY, double Quartic)
{
    /// <summary>Its mean along a short chord centred at an offset, by two-point Gaussian quadrature.</summary>
    public double MeanAlong(double x, double y, double chordX, double chordY)
    {
        const double Node = 0.28867513459481287;
        return (At(x - Node * chordX, y - Node * chordY) + At(x + Node * chordX, y + Node * chordY)) / 2;
    }

    private double At(double x, double y) =>
        Value + x * (X + Xx * x + Xy * y) + y * (Y + Yy * y) + (x * x + y * y) * (CubicX * x + CubicY * y + Quartic * (x * x + y * y));
}
