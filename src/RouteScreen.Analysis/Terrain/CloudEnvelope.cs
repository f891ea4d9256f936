using NetTopologySuite.Geometries.Utilities;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Terrain;

/// <summary>Which ruptures of a route harm a spot: the one that does so soonest, and the range of them all.</summary>
internal readonly record struct HarmSource(double ArrivalS, double SoonestFromM, Interval Chainages)
{
    /// <summary>Of two ruptures that arrive together, the lower chainage is kept.</summary>
    public static HarmSource? Join(HarmSource? one, HarmSource? other)
    {
        if (one is not { } first || other is not { } second)
        {
            return one ?? other;
        }

        var soonest = (first.ArrivalS, first.SoonestFromM).CompareTo((second.ArrivalS, second.SoonestFromM)) <= 0 ? first : second;
        var fromM = Math.Min(first.Chainages.FromM, second.Chainages.FromM);
        return soonest with { Chainages = new Interval(fromM, Math.Max(first.Chainages.ToM, second.Chainages.ToM)) };
    }
}

/// <summary>
/// The worst that one cloud or many do to each cell of ground, whatever the order in which they are added. Only cells that gas reaches
/// are kept, so a long route costs no more than its length.
/// </summary>
internal sealed class CloudEnvelope(CloudSettings settings)
{
    /// <summary>Toxic load goes with the eighth power of concentration, so it is its eighth root that varies smoothly.</summary>
    private const double LoadExponent = 8;

    private static readonly double[] ArrivalLevelsS = [60, 120, 300, 600, 1200, 1800, 3600, 7200, 14_400, 28_800];

    private readonly Dictionary<(int Column, int Row), Cell> _cells = [];
    private readonly double _cellM = settings.CellM;
    private readonly double _harmPercent = settings.HarmPercent;

    /// <param name="field">With the cells of this envelope's settings.</param>
    /// <param name="chainageM">Where on its route the release is.</param>
    public void Add(CloudField field, double chainageM)
    {
        var grid = field.PeakPercent;
        for (var index = 0; index < grid.Values.Length; index++)
        {
            if (grid.Values[index] > 0)
            {
                var x = grid.XOf(index % grid.Columns);
                var y = grid.YOf(index / grid.Columns);
                Add(CellOf(x, y), field.At(x, y), chainageM);
            }
        }
    }

    public void Add(CloudEnvelope other)
    {
        foreach (var (key, cell) in other._cells)
        {
            Add(key, cell);
        }
    }

    /// <summary>
    /// Takes the circle round a rupture that is harmed in every direction, and slides it along the pipe, to stand for the ruptures
    /// nearby that were not run. Without this, ground beside the pipe could fall between two clouds.
    /// </summary>
    public void Slide(Centreline line, double chainageM, Interval along)
    {
        var (x, y) = line.PointAt(chainageM);
        var (column, row) = CellOf(x, y);
        var radius = HarmedRadius(column, row);
        var circle = _cells.Select(cell => (East: cell.Key.Column - column, North: cell.Key.Row - row, cell.Value.Sample))
            .Where(cell => double.Hypot(cell.East, cell.North) < radius).ToList();
        var steps = (int)Math.Ceiling(2 * along.LengthM / _cellM);
        var centres = Enumerable.Range(0, steps + 1).Select(step => along.FromM + along.LengthM * step / Math.Max(1, steps))
            .Select(atM => (AtM: atM, Point: line.PointAt(atM)))
            .Select(place => (place.AtM, Cell: CellOf(place.Point.X, place.Point.Y)))
            .DistinctBy(centre => centre.Cell);
        foreach (var centre in centres.Where(centre => centre.Cell != (column, row)))
        {
            circle.ForEach(cell => Add((centre.Cell.Column + cell.East, centre.Cell.Row + cell.North), cell.Sample, centre.AtM));
        }
    }

    public CloudSample At(double x, double y) => Read(x, y).Sample;

    /// <summary>Null if the point is not harmed.</summary>
    public HarmSource? SourceAt(double x, double y) => Read(x, y).Source;

    /// <summary>Outlines are interpolated between the centres of the cells. An arrival's holds the ground harmed by that time.</summary>
    public Shape Region(GasMeasure measure, double level)
    {
        double Excess(CloudSample sample) => measure switch
        {
            GasMeasure.PeakPercent => sample.PeakPercent - level,
            GasMeasure.OutdoorsOverSlot => Root(sample.OutdoorLoad) - Root(level),
            GasMeasure.IndoorsOverSlot => Root(sample.IndoorLoad) - Root(level),
            _ => ArrivalExcess(sample, level),
        };

        // The tracer's nodes lie at multiples of the cell, so it works half a cell to the south-west.
        var tracer = new ContourTracer((x, y) => Excess(_cells.GetValueOrDefault(CellOf(x + _cellM / 2, y + _cellM / 2)).Sample), _cellM);
        foreach (var (column, row) in _cells.Where(cell => Excess(cell.Value.Sample) >= 0).Select(cell => cell.Key).Order())
        {
            tracer.SearchEastOf(column, row);
        }

        return AffineTransformation.TranslationInstance(_cellM / 2, _cellM / 2).Transform(tracer.Region());
    }

    /// <summary>The contours at each level, less any that no ground reaches.</summary>
    public IEnumerable<GasContour> Contours(string? route, GasMeasure measure, IEnumerable<double> levels) =>
        levels.Select(level => new GasContour(route, measure, level, Region(measure, level))).Where(contour => !contour.Region.IsEmpty);

    /// <summary>The contours of arrival at round times, as far as the first that holds all the harmed ground.</summary>
    public IEnumerable<GasContour> Arrivals(string? route)
    {
        var lastS = _cells.Values.Max(cell => cell.Sample.HarmArrivalS) ?? 0;
        return Contours(route, GasMeasure.ArrivalS, ArrivalLevelsS.Take(1 + ArrivalLevelsS.Count(timeS => timeS < lastS)));
    }

    private static double Root(double load) => Math.Pow(load, 1 / LoadExponent);

    /// <summary>
    /// A cell that is harmed in time, or never, keeps its concentration, so the last contour is the outline of all the harm.
    /// </summary>
    private double ArrivalExcess(CloudSample sample, double byS)
    {
        var excess = sample.PeakPercent / _harmPercent - 1;
        return sample.HarmArrivalS > byS ? -excess : excess;
    }

    private (int Column, int Row) CellOf(double x, double y) => ((int)Math.Floor(x / _cellM), (int)Math.Floor(y / _cellM));

    private void Add((int, int) key, CloudSample sample, double chainageM)
    {
        HarmSource? source = sample.HarmArrivalS is { } arrivalS ? new(arrivalS, chainageM, new Interval(chainageM, chainageM)) : null;
        Add(key, new Cell(sample, source));
    }

    private void Add((int, int) key, Cell cell) => _cells[key] = _cells.GetValueOrDefault(key).Worst(cell);

    /// <summary>In cells, to the nearest that is not harmed.</summary>
    private double HarmedRadius(int column, int row)
    {
        var radius = double.PositiveInfinity;
        for (var ring = 0; ring < radius; ring++)
        {
            for (var step = -ring; step <= ring; step++)
            {
                (int East, int North)[] sides = [(step, ring), (step, -ring), (ring, step), (-ring, step)];
                if (Array.Exists(sides, side => _cells.GetValueOrDefault((column + side.East, row + side.North)).Source is null))
                {
                    radius = Math.Min(radius, double.Hypot(step, ring));
                }
            }
        }

        return radius;
    }

    /// <summary>
    /// The cell that holds a point. An outline can cut into an unharmed cell, and then whoever is inside it is harmed too.
    /// </summary>
    private Cell Read(double x, double y)
    {
        var own = _cells.GetValueOrDefault(CellOf(x, y));
        if (own.Source is not null)
        {
            return own;
        }

        var (west, south) = CellOf(x - _cellM / 2, y - _cellM / 2);
        var eastShare = x / _cellM - 0.5 - west;
        var northShare = y / _cellM - 0.5 - south;
        var percent = 0.0;
        var around = own;
        for (var corner = 0; corner < 4; corner++)
        {
            var (north, east) = Math.DivRem(corner, 2);
            var cell = _cells.GetValueOrDefault((west + east, south + north));
            percent += cell.Sample.PeakPercent * (east == 1 ? eastShare : 1 - eastShare) * (north == 1 ? northShare : 1 - northShare);
            around = around.Worst(cell);
        }

        var lifted =
            own.Sample with { PeakPercent = percent, ArrivalS = around.Sample.ArrivalS, HarmArrivalS = around.Sample.HarmArrivalS };
        return percent >= _harmPercent ? new Cell(lifted, around.Source) : own;
    }

    private readonly record struct Cell(CloudSample Sample, HarmSource? Source)
    {
        public Cell Worst(Cell other) => new(Sample.Worst(other.Sample), HarmSource.Join(Source, other.Source));
    }
}
