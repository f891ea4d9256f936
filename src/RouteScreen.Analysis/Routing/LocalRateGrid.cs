using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Routing;

/// <summary>How many times as often the pipe would fail in each cell of a search: for landslides, crossings and steep ground.</summary>
internal sealed class LocalRateGrid
{
    private readonly Raster _grid;
    private readonly List<Locality> _localities = [Locality.Rural];

    // Each cell's place in that list.
    private readonly int[] _localityOf;

    private LocalRateGrid(Box bounds, double cellM)
    {
        _grid = new Raster(bounds, cellM);
        _localityOf = new int[_grid.Values.Length];
    }

    /// <summary>Null if the rate is the same everywhere.</summary>
    public static Raster? Of(PreparedStudy study, PipeSettings pipe, Box bounds, double cellM, Lazy<SlopeGrid?> slopes)
    {
        var failure = study.Settings.Failure;
        var sources = RouteSurroundings.Sources(study.Study).ToList();
        var heedsSlope = study.Risk.IsModelled && study.Data.Elevation is not null && SteepGround.Matters(pipe, failure);
        var hasRates = pipe is { Substance: not null, DiameterMm: not null, WallMm: not null, PressureBarg: not null, Grade: not null };
        if (!hasRates || (sources.Count == 0 && !heedsSlope))
        {
            return null;
        }

        var rates = new LocalRateGrid(bounds, cellM);
        foreach (var source in sources)
        {
            var near = source.Places.Where(place => Box.Of(place.Shape.EnvelopeInternal).Grown(place.WithinM).DistanceSquared(bounds) == 0);
            rates.Change(near.SelectMany(place => rates.Covered(place.Shape, place.WithinM)).Distinct(), source.Change);
        }

        if (heedsSlope && slopes.Value is { } grid)
        {
            rates.Change(rates.Steep(study, grid), here => here with { SteepAndUncleared = true });
        }

        var usual = FailureModel.Estimate(pipe, failure).Rates;
        var factors =
            rates._localities.ConvertAll(here => LocalRates.Relative(usual, FailureModel.Estimate(pipe, failure, here, pipe).Rates));
        for (var cell = 0; cell < rates._localityOf.Length; cell++)
        {
            rates._grid.Values[cell] = (float)factors[rates._localityOf[cell]];
        }

        return rates._grid;
    }

    /// <summary>Anything narrower than a cell is widened to one, so that it cannot fall between samples.</summary>
    private List<int> Covered(Shape shape, double withinM) => _grid.Covered(shape, Math.Max(withinM, _grid.CellM / 2));

    /// <summary>The steep cells that no landslide polygon has judged.</summary>
    private IEnumerable<int> Steep(PreparedStudy study, SlopeGrid slopes)
    {
        var judged = study.Data.Layer(LayerRole.Landslides).SelectMany(feature => _grid.Covered(feature.Shape, 0)).ToHashSet();
        var steep = Math.Pow(Math.Tan(double.DegreesToRadians(study.Settings.Failure.NewBuild.SteepSlopeDeg)), 2);
        return Enumerable.Range(0, _localityOf.Length)
            .Where(cell =>
                slopes.East[cell] * slopes.East[cell] + slopes.North[cell] * slopes.North[cell] >= steep && !judged.Contains(cell));
    }

    private void Change(IEnumerable<int> cells, Func<Locality, Locality> change)
    {
        var changed = new Dictionary<int, int>();
        foreach (var cell in cells)
        {
            if (!changed.TryGetValue(_localityOf[cell], out var place))
            {
                place = PlaceOf(change(_localities[_localityOf[cell]]));
                changed[_localityOf[cell]] = place;
            }

            _localityOf[cell] = place;
        }
    }

    private int PlaceOf(Locality locality)
    {
        if (!_localities.Contains(locality))
        {
            _localities.Add(locality);
        }

        return _localities.IndexOf(locality);
    }
}
