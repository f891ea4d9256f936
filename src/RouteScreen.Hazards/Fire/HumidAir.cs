namespace RouteScreen.Hazards.Fire;

/// <summary>How much thermal radiation crosses the air, by Wayne's fit to absorption by water vapour and CO2, as used in HyRAM+.</summary>
internal sealed class HumidAir(double temperatureC, double relativeHumidity)
{
    private readonly double _logWaterPerM = Math.Log10(
        288.651 * relativeHumidity * Math.Exp(20.386 - (5132 / Kelvin(temperatureC))) / Kelvin(temperatureC));
    private readonly double _logCo2PerM = Math.Log10(273 / Kelvin(temperatureC));

    public static double Kelvin(double celsius) => celsius + 273.15;

    public double Transmissivity(double pathM)
    {
        // The fit turns over on very short paths.
        var logPath = Math.Log10(Math.Max(pathM, 1));
        var (water, co2) = (_logWaterPerM + logPath, _logCo2PerM + logPath);
        return Math.Clamp(1.006 - (0.01171 * water) - (0.02368 * water * water) - (0.03188 * co2) + (0.001164 * co2 * co2), 0, 1);
    }
}
