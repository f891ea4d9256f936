using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>A class, as its rank from 1, and what decided it. Rank 0 is unknown.</summary>
internal readonly record struct Zoning(int Rank, ClassBasis Basis)
{
    /// <summary>
    /// Consecutive stretches that cover a route, each with the highest class claimed for it; of equals, the first.
    /// Outside the population data the class is unknown. So it is where only the corridor's edge is outside, unless the people who
    /// are known already give the highest class that numbers can.
    /// </summary>
    public static List<(Interval Where, Zoning Value)> Settle(
        Corridor corridor, Coverage coverage, ClassBasis rural, int highestByNumbers,
            params IEnumerable<(List<Interval> Where, Zoning Class)> claims)
    {
        var unknown = new Zoning(0, ClassBasis.NoData);
        return Overlay.Apply(corridor.Line.LengthM, new Zoning(1, rural),
        [
            .. claims.SelectMany(claim => claim.Where.Over<Zoning>(now => claim.Class.Rank > now.Rank ? claim.Class : now)),
            .. corridor.EdgeOutside(coverage).Over<Zoning>(now => now.Rank < highestByNumbers ? unknown : now),
            .. coverage.Outside(corridor.Line).Over<Zoning>(now => now.Basis == ClassBasis.TownCentre ? now : unknown),
        ]);
    }
}
