namespace RouteScreen.Analysis.Screening;

/// <summary>
/// What sloping ground adds to a metre of pipe. It grows with the square of the gradient, and faster across the pipe than along it,
/// since a side slope must be cut to a level bench before plant can work on it.
/// </summary>
internal readonly struct SlopeCost(RoutingSettings settings)
{
    private readonly double _perAlong = 1 / Math.Tan(double.DegreesToRadians(settings.SlopeDoublesDeg));
    private readonly double _perSide = 1 / Math.Tan(double.DegreesToRadians(settings.SideSlopeDoublesDeg));

    /// <summary>As a share of the cost on the flat. Gradients are rise over run.</summary>
    public double Extra(double alongGradient, double sideGradient)
    {
        var along = alongGradient * _perAlong;
        var side = sideGradient * _perSide;
        return along * along + side * side;
    }
}
