using RouteScreen.Geometry.People;

namespace RouteScreen.IO.Tests;

/// <summary>What a layer's columns say of each building, before any estimate from its size.</summary>
internal static class DwellingCounts
{
    public static double UnitsIn(this Dwellings dwellings, int index) => dwellings.UnitsOf(index) ?? 1;

    public static double PeopleIn(this Dwellings dwellings, int index, double occupancy) =>
        dwellings.PeopleOf(index) ?? occupancy * dwellings.UnitsIn(index);
}
