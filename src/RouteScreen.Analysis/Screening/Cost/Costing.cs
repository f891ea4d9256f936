using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Screening;

/// <summary>One route's indicative cost, from its length, its crossing schedule, its slopes and the wall that its code asks for.</summary>
internal sealed class Costing
{
    // An item that adds less than this is rounding.
    private const double LeastM = 0.5;

    private readonly PreparedStudy _study;
    private readonly Route _route;
    private readonly Tariff _tariff;

    private Costing(PreparedStudy study, Route route)
    {
        _study = study;
        _route = route;
        _tariff = new Tariff(study.Study, route.Pipe);
    }

    private PriceSettings Prices => _study.Settings.Prices;

    public static RouteCost Of(PreparedStudy study, Route route, IEnumerable<Crossing> schedule) => new Costing(study, route).Sum(schedule);

    /// <summary>Names what the prices leave out, since a total without them favours the route that has most of them.</summary>
    public static IEnumerable<Notice> Notices(IEnumerable<RouteScreening> routes)
    {
        var unpriced = routes.Where(route => route.Cost?.Price is not null).SelectMany(route => route.Cost?.Items ?? [])
            .Where(item => item.Price is null).Select(item => item.Item).Distinct().Order(StringComparer.Ordinal).ToList();
        if (unpriced.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.NotPriced,
                $"The prices leave out what has no rate: {string.Join(", ", unpriced)}. Give rates for them, or set "
                + "prices.rest_as_pipe to price each as its equivalent length.");
        }
    }

    private RouteCost Sum(IEnumerable<Crossing> schedule)
    {
        var slopes = Slopes();
        CostItem?[] extras = [.. schedule.GroupBy(crossing => crossing.Type).Select(Crossed), Slope(slopes), CostsLayer(), HeavierWall()];
        List<CostItem> items = [.. Ordinary(), .. extras.OfType<CostItem>().Where(item => Math.Abs(item.EquivalentM) >= LeastM)];
        return new RouteCost
        {
            EquivalentLengthM = items.Sum(item => item.EquivalentM),
            Price = _tariff.PerM is null ? null : items.Sum(item => item.Price),
            Currency = Prices.Currency,
            Items = items,
            SteepestDeg = slopes.Max(slope => (double?)Gradient.Degrees(slope.Along)),
            SteepestSideDeg = slopes.Max(slope => (double?)Gradient.Degrees(slope.Across)),
        };
    }

    private IEnumerable<CostItem> Ordinary()
    {
        var lengthM = _route.Line.LengthM;
        var pipeShare = _tariff.PipePerM / _tariff.PerM ?? 1;
        yield return Item("pipe", pipeShare * lengthM, isPriced: true) with { LengthM = lengthM };
        if (pipeShare < 1)
        {
            yield return Item("land", (1 - pipeShare) * lengthM, isPriced: true) with { LengthM = lengthM };
        }
    }

    private CostItem Item(string name, double equivalentM, bool isPriced) => new()
    {
        Item = name,
        EquivalentM = equivalentM,
        Price = isPriced || Prices.RestAsPipe ? equivalentM * _tariff.PerM : null,
    };

    /// <summary>Barred land has no cost, since the route must move.</summary>
    private CostItem? Crossed(IGrouping<string?, Crossing> alike)
    {
        var first = alike.First();
        if (first.Barred)
        {
            return null;
        }

        var charge = first.Land is { } kind ? _tariff.Of(kind) : _tariff.OfRoad(first.Type == Crossing.MainRoad);
        var insideM = Interval.Merge(alike.Select(crossing => crossing.Where)).Sum(stretch => stretch.LengthM);
        var equivalentM = alike.Count() * charge.CrossingM + insideM * (charge.Factor - 1);
        return Item(alike.Key ?? "", equivalentM, charge.IsPriced) with { Count = alike.Count(), LengthM = insideM > 0 ? insideM : null };
    }

    /// <summary>The gradients along and across each short piece of the route, where the grid covers it.</summary>
    private List<(double LengthM, double Along, double Across)> Slopes()
    {
        List<(double LengthM, double Along, double Across)> slopes = [];
        if (_study.Data.Elevation is not { } ground)
        {
            return slopes;
        }

        var line = _route.Line;
        var pieces = (int)Math.Ceiling(line.LengthM / Gradient.StepM);
        for (var piece = 0; piece < pieces; piece++)
        {
            var chainageM = (piece + 0.5) * line.LengthM / pieces;
            var (x, y) = line.PointAt(chainageM);
            var (east, north) = line.SegmentAt(chainageM).Direction;
            if (Gradient.At(ground, x, y) is { } gradient)
            {
                slopes.Add((line.LengthM / pieces, gradient.Along(east, north), gradient.Across(east, north)));
            }
        }

        return slopes;
    }

    private CostItem Slope(List<(double LengthM, double Along, double Across)> slopes)
    {
        var cost = new SlopeCost(_study.Settings.Routing);
        return Item("slope", slopes.Sum(slope => slope.LengthM * cost.Extra(slope.Along, slope.Across)), isPriced: false);
    }

    /// <summary>Its figures are the user's own multiples of ordinary route, so they carry that route's price.</summary>
    private CostItem CostsLayer()
    {
        var line = _route.Line;
        var tollsM = 0.0;
        List<(Interval Where, Func<Factors, Factors> Change)> factors = [];
        foreach (var feature in CostFeature.In(_study.Data))
        {
            if (Box.Of(feature.Shape.EnvelopeInternal).DistanceSquared(line.Bounds) > feature.WithinM * feature.WithinM)
            {
                continue;
            }

            var shape = new IndexedShape(feature.Shape);
            tollsM += (feature.CrossingM ?? 0) * line.Within(shape, 0).Count;
            var factor = feature.Factor ?? 1;
            foreach (var where in line.Within(shape, feature.WithinM))
            {
                factors.Add((where, here => new Factors(Math.Max(here.Dearest, factor), Math.Min(here.Cheapest, factor))));
            }
        }

        var extraM = Overlay.Apply(line.LengthM, new Factors(1, 1), [.. factors])
            .Sum(part => part.Where.LengthM * (part.Value.Dearest * part.Value.Cheapest - 1));
        return Item("costs_layer", tollsM + extraM, isPriced: true);
    }

    /// <summary>The steel beyond the stated wall or, if none is stated, beyond the thinnest that the route needs.</summary>
    private CostItem? HeavierWall()
    {
        if (_route.Pipe is not { Substance: not null, DiameterMm: { } diameterMm, PressureBarg: not null, Grade: not null })
        {
            return null;
        }

        var needed = RequiredWalls.Along(_study, _route);
        if ((_route.Pipe.WallMm ?? needed.Min(stretch => (double?)stretch.WallMm)) is not { } usualMm)
        {
            return null;
        }

        var heavier = needed.FindAll(stretch => stretch.WallMm > usualMm);
        var usualTPerM = PipeWall.SteelTonnes(diameterMm, usualMm, 1);
        var steelT = heavier.Sum(stretch => stretch.Where.LengthM * (PipeWall.SteelTonnes(diameterMm, stretch.WallMm, 1) - usualTPerM));
        var equivalentM = steelT * Prices.SteelPerT / _tariff.PerM ?? _study.Settings.Routing.SteelShare * steelT / usualTPerM;
        return Item(CostItem.HeavierWall, equivalentM, Prices.SteelPerT is not null) with
        {
            LengthM = heavier.Sum(stretch => stretch.Where.LengthM),
            SteelT = steelT,
        };
    }

    private readonly record struct Factors(double Dearest, double Cheapest);
}
