using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>The metres that a metre of route counts as in each cell of a search: for the costs layer, the land and the slope.</summary>
internal sealed class GroundCosts
{
    private readonly Raster _factors;
    private readonly SlopeGrid? _slopes;
    private readonly SlopeCost _slopeCost;

    // Ground with no levels takes the mean of the rest, or a search would prefer it for being flat.
    private readonly double _unknownSlopeExtra;

    public GroundCosts(PreparedStudy study, Tariff tariff, Box bounds, double cellM, SlopeGrid? slopes)
    {
        _slopes = slopes;
        _slopeCost = new SlopeCost(study.Settings.Routing);
        _unknownSlopeExtra = slopes is null ? 0 : MeanExtra(slopes);
        _factors = OfCostsLayer(study, bounds, cellM);
        AddLand(study.Study.Land.In(bounds), tariff);
        IsEven = slopes is null && !_factors.Values.AsSpan().ContainsAnyExcept(1);
    }

    /// <summary>Every metre costs the same.</summary>
    public bool IsEven { get; }

    /// <summary>For a route that heads along a unit vector.</summary>
    public double FactorAt(int cell, double east, double north)
    {
        if (_slopes is null)
        {
            return IsEven ? 1 : _factors.Values[cell];
        }

        return _factors.Values[cell] + (_slopes.Covers(cell) ? SlopeExtra(_slopes[cell], east, north) : _unknownSlopeExtra);
    }

    private static Raster OfCostsLayer(PreparedStudy study, Box bounds, double cellM)
    {
        var dearest = new Raster(bounds, cellM);
        Array.Fill(dearest.Values, 1);
        var priced = CostFeature.In(study.Data).FindAll(feature => feature.Factor is not null);
        if (priced.Count == 0)
        {
            return dearest;
        }

        var cheapest = new Raster(bounds, cellM);
        Array.Fill(cheapest.Values, 1);
        foreach (var feature in priced)
        {
            // Anything narrower than a cell is widened to one, so that it cannot fall between samples.
            var factor = (float)feature.Factor.GetValueOrDefault();
            foreach (var cell in dearest.Covered(feature.Shape, Math.Max(cellM / 2, feature.WithinM)))
            {
                dearest.Values[cell] = Math.Max(dearest.Values[cell], factor);
                cheapest.Values[cell] = Math.Min(cheapest.Values[cell], factor);
            }
        }

        dearest.Multiply(cheapest);
        return dearest;
    }

    private double SlopeExtra(Gradient gradient, double east, double north) =>
        _slopeCost.Extra(gradient.Along(east, north), gradient.Across(east, north));

    private double MeanExtra(SlopeGrid slopes) => Enumerable.Range(0, slopes.East.Length).Where(slopes.Covers)
        .Select(cell => (SlopeExtra(slopes[cell], 1, 0) + SlopeExtra(slopes[cell], 0, 1)) / 2).DefaultIfEmpty().Average();

    /// <summary>Kinds add to each other, but two features of one kind count once where they overlap.</summary>
    private void AddLand(IEnumerable<LandFeature> land, Tariff tariff)
    {
        foreach (var alike in land.Where(each => each.IsOutline && each.Kind.Rule != LandRule.Barred).GroupBy(each => each.Kind))
        {
            var extra = (float)tariff.Of(alike.Key).Factor - 1;
            var isDone = new bool[_factors.Values.Length];
            foreach (var cell in alike.SelectMany(each => _factors.Covered(each.Shape, _factors.CellM / 2)).Where(cell => !isDone[cell]))
            {
                isDone[cell] = true;
                _factors.Values[cell] += extra;
            }
        }
    }
}
