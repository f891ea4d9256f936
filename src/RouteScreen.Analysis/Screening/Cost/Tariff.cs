using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Screening;

/// <summary>What one type of crossing or land costs, as lengths of ordinary route.</summary>
/// <param name="CrossingM">For each crossing.</param>
/// <param name="Factor">The metres that each metre inside it counts as.</param>
/// <param name="IsPriced">These come from the user's own rates.</param>
internal readonly record struct Charge(double CrossingM, double Factor, bool IsPriced = false);

/// <summary>
/// A study's unit rates for one pipe. Everything is reckoned in equivalent length, which the search minimises. Where the user gives a
/// price, that sets the length; elsewhere the land table does.
/// </summary>
internal sealed class Tariff
{
    private const double MetresPerKm = 1000;

    // Nominal sizes are quoted rounded: 610 mm for 24 inches.
    private const double DiameterGraceMm = 1;

    private readonly Study _study;
    private readonly PriceSettings _prices;

    /// <exception cref="InputException">The prices are incomplete, or do not cover this pipe.</exception>
    public Tariff(Study study, PipeSettings pipe)
    {
        _study = study;
        _prices = study.Settings.Prices;
        PipePerM = PipePerKm(_prices, pipe.DiameterMm) / MetresPerKm;
        foreach (var price in _prices.Crossings)
        {
            Check(price);
        }
    }

    /// <summary>Null if the study has no prices.</summary>
    public double? PipePerM { get; }

    /// <summary>The price of an ordinary metre of route: pipe and land. Null if the study has no prices.</summary>
    public double? PerM => PipePerM + (_prices.LandPerKm ?? 0) / MetresPerKm;

    public static bool IsGiven(PriceSettings prices) =>
        prices.Pipe.Count + prices.Crossings.Count > 0 || (prices.LandPerKm ?? prices.SteelPerT) is not null;

    public Charge OfRoad(bool isMain)
    {
        var routing = _study.Settings.Routing;
        var price = (isMain ? PriceOf(Crossing.MainRoad) : null) ?? PriceOf(Crossing.OtherRoad);
        return Priced(price) ?? new Charge(isMain ? routing.RoadCostM : routing.MinorRoadCostM, 1);
    }

    public Charge Of(LandKind kind)
    {
        var price = PriceOf(kind.Name) ?? _prices.Crossings.LastOrDefault(each => _study.Land.Kinds.Find(each.Kind) == kind);
        return Priced(price) ?? new Charge(kind.CrossingM, kind.Factor);
    }

    private static double? PipePerKm(PriceSettings prices, double? diameterMm)
    {
        if (!IsGiven(prices))
        {
            return null;
        }

        if (prices.Pipe.Count == 0 || prices.Pipe.Any(row => row.PerKm is null || (row.DiameterMm is null && prices.Pipe.Count > 1)))
        {
            throw new InputException(
                "prices needs the price of the pipe, which the other rates are weighed against. "
                + "Give each row of prices.pipe a diameter and a price, as in pipe = [{ diameter_mm = 610, per_km = PRICE }].");
        }

        var rows = prices.Pipe.OrderBy(row => row.DiameterMm).ToList();
        if (rows is [{ DiameterMm: null } any])
        {
            return any.PerKm;
        }

        var below = rows.FindLast(row => row.DiameterMm <= diameterMm + DiameterGraceMm);
        var above = rows.Find(row => row.DiameterMm >= diameterMm - DiameterGraceMm);
        if (below is null || above is null)
        {
            throw new InputException(diameterMm is null
                ? "prices.pipe is by diameter, and the pipe has none. Give pipeline.diameter_mm."
                : Invariant($"prices.pipe has no row on each side of {diameterMm:0.#} mm, and prices are not extrapolated. ")
                    + "Add that size.");
        }

        var share = above.DiameterMm > below.DiameterMm ? (diameterMm - below.DiameterMm) / (above.DiameterMm - below.DiameterMm) : 0;
        return below.PerKm + share * (above.PerKm - below.PerKm);
    }

    private void Check(CrossingPrice price)
    {
        var isRoad = LandKinds.IsSame(price.Kind, Crossing.MainRoad) || LandKinds.IsSame(price.Kind, Crossing.OtherRoad);
        if (!isRoad && _study.Land.Kinds.Find(price.Kind) is null)
        {
            throw new InputException($"prices.crossings: the kind \"{price.Kind}\" is not known. Use road, main_road, a kind of your "
                + $"land_rules, or one of {string.Join(", ", LandKinds.BuiltInNames)}.");
        }

        if (price.Each is null && (isRoad || price.PerKm is null))
        {
            throw new InputException($"prices.crossings: \"{price.Kind}\" has no price. Give each{(isRoad ? "" : ", per_km or both")}.");
        }
    }

    private CrossingPrice? PriceOf(string kind) => _prices.Crossings.LastOrDefault(price => LandKinds.IsSame(price.Kind, kind));

    private Charge? Priced(CrossingPrice? price) => price is null || PerM is not { } perM
        ? null
        : new Charge((price.Each ?? 0) / perM, 1 + (price.PerKm ?? 0) / MetresPerKm / perM, IsPriced: true);
}
