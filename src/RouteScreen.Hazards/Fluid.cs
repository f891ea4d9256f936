namespace RouteScreen.Hazards;

/// <summary>What a pipe can carry. <see cref="Substance"/> has each one's name and figures.</summary>
internal enum Fluid
{
    Co2Dense,
    Co2Gas,
    NaturalGas,
    Gasoline,
    Ammonia,
    Ethylene,
    Hydrogen,
    Lpg,
    Ngl,
    CategoryC,
}
