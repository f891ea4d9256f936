using MathNet.Numerics.RootFinding;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>
/// The states that CO2 passes through as it decompresses in equilibrium, from the line down. A dense fluid stops at the triple point,
/// where it starts to freeze. A gas goes on to atmospheric pressure as an ideal gas, or a low-pressure line would never empty.
/// </summary>
internal sealed class Isentrope
{
    private const int SinglePhaseSteps = 40;
    private const int TwoPhaseSteps = 120;
    private const double GasExponent = 1.3;

    private readonly List<Point> _points = [];
    private readonly int _sustained;

    public Isentrope(FluidState line)
    {
        var dense = line.Density > SpanWagner.CriticalDensity;
        var saturatesK = SaturationTemperature(line);
        var state = line;
        Add(new(line.PressurePa, line.Density, line.Enthalpy));
        for (var step = 1; step <= SinglePhaseSteps; step++)
        {
            state = Follow(
                state, double.Lerp(line.TemperatureK, saturatesK ?? SpanWagner.TripleK, (double)step / SinglePhaseSteps), line.Entropy);
            Add(new(state.PressurePa, state.Density, state.Enthalpy));
        }

        // A liquid loses its extra pressure with the first few per cent of its mass, and then boils for the rest of the release.
        _sustained = dense ? _points.Count - 1 : 0;
        for (var step = 1; saturatesK is { } startK && step <= TwoPhaseSteps; step++)
        {
            var (liquid, vapour) = SpanWagner.Saturation(double.Lerp(startK, SpanWagner.TripleK, (double)step / TwoPhaseSteps));
            var quality = (line.Entropy - liquid.Entropy) / (vapour.Entropy - liquid.Entropy);
            Add(new(vapour.PressurePa, 1 / double.Lerp(1 / liquid.Density, 1 / vapour.Density, quality),
                double.Lerp(liquid.Enthalpy, vapour.Enthalpy, quality)));
        }

        var last = _points[^1];
        for (var step = 1; !dense && last.PressurePa > Air.StandardPa && step <= SinglePhaseSteps; step++)
        {
            var ratio = Math.Pow(Air.StandardPa / last.PressurePa, (double)step / SinglePhaseSteps);
            var work = GasExponent / (GasExponent - 1) * last.PressurePa / last.Density * (1 - Math.Pow(ratio, 1 - 1 / GasExponent));
            Add(new(last.PressurePa * ratio, last.Density * Math.Pow(ratio, 1 / GasExponent), last.Enthalpy - work));
        }

        Points = [.. _points];
    }

    /// <summary>In order of falling pressure and density. The first is the line.</summary>
    public Point[] Points { get; }

    /// <summary>The choked mass flux, kg/m²/s, through an ideal nozzle from fluid at rest at one of the points.</summary>
    public double NozzleFlux(int from = 0)
    {
        var flux = 0.0;
        foreach (var throat in Points.AsSpan(from + 1))
        {
            flux = Math.Max(flux, throat.Density * Math.Sqrt(2 * Math.Max(0, Points[from].Enthalpy - throat.Enthalpy)));
        }

        return flux;
    }

    /// <summary>
    /// The speed of a jet once it has expanded to atmospheric pressure, by a momentum balance from the throat. A dense line's is
    /// taken once it has begun to boil, so the pressure above that earns no credit.
    /// </summary>
    public double JetSpeedMS()
    {
        var source = Points[Math.Min(_sustained, Points.Length - 2)];
        double Speed(Point point) => Math.Sqrt(2 * Math.Max(0, source.Enthalpy - point.Enthalpy));
        var throat = Points.MaxBy(point => point.Density * Speed(point));
        return Speed(throat) + ((throat.PressurePa - Air.StandardPa) / (throat.Density * Speed(throat)));
    }

    /// <summary>
    /// The first mass flux from a severed pipe. The decompression wave gives du = dp / (ρc), and the exit chokes where ρu is greatest.
    /// </summary>
    public double SeveredFlux()
    {
        var (speed, flux) = (0.0, 0.0);
        for (var i = 1; i < Points.Length; i++)
        {
            var (above, below) = (Points[i - 1], Points[i]);
            speed += Math.Sqrt((above.PressurePa - below.PressurePa) * (1 / below.Density - 1 / above.Density));
            flux = Math.Max(flux, below.Density * speed);
        }

        return flux;
    }

    /// <summary>Where the fluid starts to boil or condense, or null for a gas that reaches the triple temperature dry.</summary>
    private static double? SaturationTemperature(FluidState line)
    {
        var boils = line.Entropy < SpanWagner.At(SpanWagner.CriticalK, SpanWagner.CriticalDensity).Entropy;
        double Past(double temperatureK) => SpanWagner.Saturation(temperatureK) is var (liquid, vapour) && boils
            ? line.Entropy - liquid.Entropy
            : vapour.Entropy - line.Entropy;

        var warmestK = Math.Min(line.TemperatureK, SpanWagner.WarmestSaturationK);
        if (Past(SpanWagner.TripleK) <= 0)
        {
            return boils ? throw new InputException(
                "CO2 this cold and compressed would freeze before it boiled. Check pipeline.temperature_c.") : null;
        }

        return Past(warmestK) >= 0 ? warmestK : Brent.FindRoot(Past, SpanWagner.TripleK, warmestK, 1e-4, 200);
    }

    /// <summary>The single-phase state of a given entropy, by Newton's method from a state close by.</summary>
    private static FluidState Follow(FluidState near, double temperatureK, double entropy)
    {
        var state = SpanWagner.At(temperatureK, near.Density);
        for (var iteration = 0; iteration < 30 && Math.Abs(state.Entropy - entropy) > 1e-7; iteration++)
        {
            state = SpanWagner.At(
                temperatureK, state.Density * Math.Exp((state.Entropy - entropy) * state.Density / state.PressureByTemperature));
        }

        return state;
    }

    private void Add(Point point)
    {
        if (_points.Count == 0 || (point.PressurePa < _points[^1].PressurePa && point.Density < _points[^1].Density
            && point.PressurePa > 0.999 * Air.StandardPa))
        {
            _points.Add(point);
        }
    }

    internal readonly record struct Point(double PressurePa, double Density, double Enthalpy);
}
