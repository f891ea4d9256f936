using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Validation;

internal sealed class PropertySection : Section
{
    public override int Order => 100;

    public override string Title => "CO2 properties";

    public override Kind Kind => Kind.SameEquations;

    public override string Method => """
        The references come from this project's own earlier prototype of Span and Wagner's equation, which matches CoolProp's check
        points and is not in the repository. They test the code, not the equation. The last rows are read from the tabulated
        isentrope.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var band = Band.Within(0.001);
        (double K, double Bar, double Density, double Enthalpy, double Sound)[] states =
            [(273.15, 70, 955.31, 197.065, 600.68), (293.15, 75, 818.74, 248.319, 413.82), (313.15, 80, 277.90, 402.902, 205.58),
                (318.15, 130, 693.65, 307.813, 342.79)];
        foreach (var (kelvin, bar, density, enthalpy, sound) in states)
        {
            var (state, name) = (SpanWagner.AtPressure(kelvin, bar * 1e5), Invariant($"{kelvin} K, {bar} bar"));
            yield return new($"{name}: density, kg/m³", density, state.Density, band);
            yield return new($"{name}: enthalpy, kJ/kg", enthalpy, state.Enthalpy / 1000, band);
            yield return new($"{name}: speed of sound, m/s", sound, state.SoundMS, band);
        }

        (double K, double Bar, double Liquid, double VapourEntropy)[] boiling =
            [(220, 5.9913, 1166.14, 2119.4), (280, 41.607, 883.58, 1805.0), (300, 67.131, 679.24, 1621.5)];
        foreach (var (kelvin, bar, density, entropy) in boiling)
        {
            var (liquid, vapour) = SpanWagner.Saturation(kelvin);
            yield return new(Invariant($"Saturated at {kelvin} K: pressure, bar"), bar, vapour.PressurePa / 1e5, band);
            yield return new(Invariant($"Saturated at {kelvin} K: liquid density, kg/m³"), density, liquid.Density, band);
            yield return new(Invariant($"Saturated at {kelvin} K: vapour entropy, J/kg/K"), entropy, vapour.Entropy, band);
        }

        yield return new("Sublimation pressure at 194.6855 K, bar", 1.01325, SpanWagner.SublimationPa(194.6855) / 1e5, band);

        (double K, double Bar, double Severed, double Nozzle, double Solid)[] lines =
            [(283.15, 151.01, 23930, 144200, 0.362), (303.15, 101.01, 25610, 75910, 0.264)];
        foreach (var (kelvin, bar, severed, nozzle, solid) in lines)
        {
            var state = SpanWagner.AtPressure(kelvin, bar * 1e5);
            var (fluid, name) = (new Isentrope(state), Invariant($"{kelvin} K, {bar:0} bar"));
            yield return new($"{name}: first flux from a severed pipe, kg/m²/s", severed, fluid.SeveredFlux(), Band.Within(0.01));
            yield return new($"{name}: flux through a nozzle, kg/m²/s", nozzle, fluid.NozzleFlux(), Band.Within(0.01));
            yield return new(
                $"{name}: share that ends as dry ice", solid, ColdGas.CarbonDioxide(state.Enthalpy).SolidShare, Band.Within(0.01));
        }
    }
}
