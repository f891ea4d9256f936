using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Terrain;

namespace RouteScreen.Validation;

/// <summary>A run of the shallow layer in the coordinates of a published case, whose release is at the origin.</summary>
internal sealed class LayerRun
{
    private readonly Domain _domain;

    public LayerRun(Domain domain, ColdGas gas, Air air, double? windFromDeg, Func<LayerProblem, LayerProblem> released)
    {
        _domain = domain;
        var nothing = new LayerSource(-domain.WestM, -domain.SouthM, domain.CellM, new ReleaseHistory());
        Problem = released(new LayerProblem(domain.Grid(), nothing, new Mixture(gas, air), air, windFromDeg));
        Layer = new ShallowLayer(Problem);
    }

    public LayerProblem Problem { get; }

    public ShallowLayer Layer { get; }

    public IEnumerable<(double X, double Y, int Index)> Cells =>
        from row in Enumerable.Range(0, Problem.Ground.Rows)
        from column in Enumerable.Range(0, Problem.Ground.Columns)
        select (
            _domain.WestM + (column + 0.5) * _domain.CellM, _domain.SouthM + (row + 0.5) * _domain.CellM, Layer.Cells.IndexOf(column, row));

    /// <summary>A gas at the air's temperature.</summary>
    public static ColdGas GasOf(double densityRatio, Air air) => new(densityRatio * Air.MolarMass, Air.HeatCapacity, air.TemperatureK);

    public static Func<LayerProblem, LayerProblem> Steady(double rateKgS, double seconds, double radiusM)
    {
        var history = new ReleaseHistory();
        history.FlowUntil(rateKgS * seconds, rateKgS);
        return problem => problem with { Source = problem.Source with { RadiusM = radiusM, History = history } };
    }

    /// <summary>A cylinder of gas at rest.</summary>
    public static Func<LayerProblem, LayerProblem> Puff(double massKg, double radiusM) => problem =>
    {
        var ground = problem.Ground;
        var pool = new double[ground.HeightsM.Length];
        foreach (var (column, row, share) in (problem.Source with { RadiusM = radiusM }).Cells(ground.CellM))
        {
            pool[row * ground.Columns + column] = massKg * share / (ground.CellM * ground.CellM);
        }

        return problem with { Pool = pool };
    };

    /// <summary>The solver works in single precision, so its figures are given to three digits.</summary>
    public static double Rounded(double value) => double.Parse(Invariant($"{value:G3}"), System.Globalization.CultureInfo.InvariantCulture);

    public int IndexAt(double x, double y) =>
        Layer.Cells.IndexOf((int)((x - _domain.WestM) / _domain.CellM), (int)((y - _domain.SouthM) / _domain.CellM));

    /// <summary>The depth that the gas would have if it were pure.</summary>
    public double ColumnM(int index) => Layer.State.MoleFraction[index] * Layer.State.DepthM[index];

    /// <summary>For a height, by the plume's profile with the same ground value and the same gas in all.</summary>
    public double FractionAt(int index, double heightM) =>
        Layer.State.MoleFraction[index] * Math.Exp(-Math.Pow(0.903 * heightM / Math.Max(1e-6, Layer.State.DepthM[index]), 1.5));

    public void Until(double seconds, Action? afterEachStep = null)
    {
        while (Layer.TimeS < seconds)
        {
            Layer.Step(seconds);
            afterEachStep?.Invoke();
        }
    }

    /// <summary>Runs to a time, and gives the distance to each percentage as the product would record it.</summary>
    public Func<double, double> ReachesBy(double seconds)
    {
        var doses = new Dosimeter(Layer, new(1, 4, Problem.Settings.BreathingM, 2, 40));
        while (Layer.TimeS < seconds)
        {
            doses.Record(Layer.Step(seconds));
        }

        var peaks = Cells.Zip(doses.PeakPercent(), (cell, peak) => (DistanceM: double.Hypot(cell.X, cell.Y), Peak: peak)).ToList();
        return percent => Rounded(peaks.Where(cell => cell.Peak >= percent).Max(cell => cell.DistanceM));
    }

    /// <summary>The value of some measure of position below which a share of the gas lies.</summary>
    public double Holding(double share, Func<double, double, double> measure)
    {
        var cells = Cells.Select(cell => (At: measure(cell.X, cell.Y), Gas: (double)Layer.State.Gas[cell.Index]))
            .OrderBy(cell => cell.At).ToList();
        var leftOver = share * cells.Sum(cell => cell.Gas);
        return Rounded(cells.First(cell => (leftOver -= cell.Gas) <= 0).At);
    }

    /// <summary>The ground, from its west edge to its east and as far north as south. It is flat unless given a height.</summary>
    internal sealed record Domain(double WestM, double EastM, double SouthM, double CellM, Func<double, double, double>? HeightM = null)
    {
        public HeightGrid Grid() => HeightGrid.Of(
            (int)((EastM - WestM) / CellM), (int)(-2 * SouthM / CellM), CellM, (x, y) => HeightM?.Invoke(WestM + x, SouthM + y) ?? 0);
    }
}
