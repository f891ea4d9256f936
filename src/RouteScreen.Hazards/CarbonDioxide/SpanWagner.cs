using MathNet.Numerics.RootFinding;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>One phase of pure CO2, in SI units.</summary>
internal readonly record struct FluidState(
    double TemperatureK, double Density, double PressurePa, double Enthalpy, double Entropy, double PressureByDensity,
        double PressureByTemperature, double Cv)
{
    public double Gibbs => Enthalpy - TemperatureK * Entropy;

    public double Cp => Cv + TemperatureK * PressureByTemperature * PressureByTemperature / (Density * Density * PressureByDensity);

    public double SoundMS => Math.Sqrt(PressureByDensity * Cp / Cv);
}

/// <summary>Span and Wagner's Helmholtz equation of state for CO2, from the triple point up.</summary>
internal static class SpanWagner
{
    public const double CriticalK = 304.1282;
    public const double CriticalPa = 7.3773e6;
    public const double CriticalDensity = 467.6;
    public const double TripleK = 216.592;

    /// <summary>The warmest saturation state that is solved. The two phases are all but one here.</summary>
    public const double WarmestSaturationK = CriticalK - 0.01;

    private const double GasConstant = 188.924;

    private static readonly ILookup<string, Term> Terms = EmbeddedTable.Load<Term>("co2-span-wagner.tsv")
        .ToLookup(row => row.Text("term"), row => new Term(row));
    private static readonly Term[] Analytic = [.. Terms["power"], .. Terms["gaussian"]];
    private static readonly Term[] NonAnalytic = [.. Terms["nonanalytic"]];
    private static readonly Term[] Ideal = [.. Terms["ideal"]];

    public static FluidState At(double temperatureK, double density)
    {
        var (delta, tau) = (density / CriticalDensity, CriticalK / temperatureK);
        var (logDelta, logTau) = (Math.Log(delta), Math.Log(tau));

        // The reduced Helmholtz energy and its derivatives, each times the variables it is taken by. The ideal gas comes first.
        var phi = logDelta - 6.1248710624 + 5.1155963180 * tau + 2.5 * logTau;
        var (d, dd, t, tt, dt) = (1.0, -1.0, 5.1155963180 * tau + 2.5, -2.5, 0.0);
        foreach (var term in Ideal)
        {
            var x = term.T * tau;
            var decay = Math.Exp(-x);
            phi += term.N * Math.Log(1 - decay);
            t += term.N * x * decay / (1 - decay);
            tt -= term.N * x * x * decay / ((1 - decay) * (1 - decay));
        }

        foreach (var term in Analytic)
        {
            var power = term.L == 0 ? 0 : Math.Exp(term.L * logDelta);
            var (offDelta, offTau) = (delta - term.Epsilon, tau - term.Gamma);
            var value = term.N
                * Math.Exp(term.D * logDelta + term.T * logTau - power - term.Eta * offDelta * offDelta - term.Beta * offTau * offTau);
            var byDelta = term.D - term.L * power - 2 * term.Eta * delta * offDelta;
            var byTau = term.T - 2 * term.Beta * tau * offTau;
            phi += value;
            d += value * byDelta;
            t += value * byTau;
            dt += value * byDelta * byTau;
            dd += value * (byDelta * byDelta - term.D - term.L * (term.L - 1) * power - 2 * term.Eta * delta * delta);
            tt += value * (byTau * byTau - term.T - 2 * term.Beta * tau * tau);
        }

        // The critical terms are small and their derivatives long, so they are differenced.
        if (CriticalTerms(delta, tau) is var middle && Math.Abs(middle) > 1e-14)
        {
            const double step = 2e-5;
            double Near(int i, int j) => CriticalTerms(delta * (1 + i * step), tau * (1 + j * step));
            var (denser, thinner, colder, warmer) = (Near(1, 0), Near(-1, 0), Near(0, 1), Near(0, -1));
            phi += middle;
            d += (denser - thinner) / (2 * step);
            t += (colder - warmer) / (2 * step);
            dd += (denser - 2 * middle + thinner) / (step * step);
            tt += (colder - 2 * middle + warmer) / (step * step);
            dt += (Near(1, 1) + Near(-1, -1) - denser - thinner - colder - warmer + 2 * middle) / (2 * step * step);
        }

        var rt = GasConstant * temperatureK;
        return new(temperatureK, density, density * rt * d, rt * (t + d), GasConstant * (t - phi), rt * (2 * d + dd),
            density * GasConstant * (d - dt), -GasConstant * tt);
    }

    /// <summary>The stable phase at a temperature and pressure. Exactly at saturation, that is the liquid.</summary>
    public static FluidState AtPressure(double temperatureK, double pressurePa)
    {
        var (low, high) = (1e-6, 1500.0);
        if (temperatureK < WarmestSaturationK)
        {
            var (liquid, vapour) = Saturation(temperatureK);
            (low, high) = pressurePa >= vapour.PressurePa ? (liquid.Density - 1e-3, high) : (low, vapour.Density + 1e-3);
        }

        return At(temperatureK, Brent.FindRoot(density => At(temperatureK, density).PressurePa / pressurePa - 1, low, high, 1e-8, 200));
    }

    /// <summary>The two phases that have the same pressure and Gibbs energy, by Newton's method.</summary>
    public static (FluidState Liquid, FluidState Vapour) Saturation(double temperatureK)
    {
        // Only a first guess, which the iteration forgets.
        var x = 1 - temperatureK / CriticalK;
        double Power(double exponent) => Math.Pow(x, exponent);
        var liquid = At(temperatureK, CriticalDensity
            * Math.Exp(1.92451 * Power(0.34) - 0.62386 * Power(0.5) - 0.32731 * Power(10 / 6.0) + 0.39245 * Power(11 / 6.0)));
        var vapour = At(temperatureK, CriticalDensity * Math.Exp(
            -1.70749 * Power(0.34) - 0.82275 * Power(0.5) - 4.60085 * x - 10.1112 * Power(7 / 3.0) - 29.7423 * Power(14 / 3.0)));
        for (var iteration = 0; iteration < 20; iteration++)
        {
            // At constant temperature dg = dp / density, which gives the pressure that both should have.
            var pressure = (vapour.Gibbs - liquid.Gibbs + liquid.PressurePa / liquid.Density - vapour.PressurePa / vapour.Density)
                / (1 / liquid.Density - 1 / vapour.Density);
            var (liquidStep, vapourStep) =
                ((pressure - liquid.PressurePa) / liquid.PressureByDensity, (pressure - vapour.PressurePa) / vapour.PressureByDensity);
            if (Math.Abs(liquidStep) < 1e-8 * liquid.Density && Math.Abs(vapourStep) < 1e-8 * vapour.Density)
            {
                break;
            }

            (liquid, vapour) = (At(temperatureK, liquid.Density + liquidStep), At(temperatureK, vapour.Density + vapourStep));
        }

        return (liquid, vapour);
    }

    /// <summary>The pressure of vapour over dry ice.</summary>
    public static double SublimationPa(double temperatureK)
    {
        var x = 1 - temperatureK / TripleK;
        return x <= 0
            ? 517950
            : 517950 * Math.Exp((-14.740846 * x + 2.4327015 * Math.Pow(x, 1.9) - 5.3061778 * Math.Pow(x, 2.9)) / (1 - x));
    }

    private static double CriticalTerms(double delta, double tau)
    {
        var q = (delta - 1) * (delta - 1);
        var sum = 0.0;
        foreach (var term in NonAnalytic)
        {
            var theta = 1 - tau + term.BigA * Math.Pow(q, 0.5 / term.Beta);
            sum += term.N * Math.Pow(theta * theta + term.BigB * Math.Pow(q, term.A), term.B) * delta
                * Math.Exp(-term.BigC * q - term.BigD * (tau - 1) * (tau - 1));
        }

        return sum;
    }

    /// <summary>One row of coefficients, under the paper's letters. A blank is zero.</summary>
    private sealed record Term(
        double N, double D, double T, double L, double Eta, double Epsilon, double Beta, double Gamma,
        double A, double B, double BigA, double BigB, double BigC, double BigD)
    {
        public Term(EmbeddedTable.Row row)
            : this(
                Cell(row, "n"), Cell(row, "d"), Cell(row, "t"), Cell(row, "l"), Cell(row, "eta"), Cell(row, "epsilon"), Cell(row, "beta"),
                    Cell(row, "gamma"),
                Cell(row, "a"), Cell(row, "b"), Cell(row, "big_a"), Cell(row, "big_b"), Cell(row, "big_c"), Cell(row, "big_d"))
        {
        }

        private static double Cell(EmbeddedTable.Row row, string column) => row.OptionalNumber(column) ?? 0;
    }
}
