using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>What one straight run amounts to.</summary>
/// <param name="Ev">Expected casualties a year, from the risk field.</param>
/// <param name="CostM">Its length, with cost factors and crossings.</param>
/// <param name="FlaggedM">The length that sites and roads would send to a QRA.</param>
/// <param name="ExcessM">Its length, weighted by how far the field is above a level that keeps a kilometre under the threshold.</param>
internal readonly record struct Run(float Ev, float CostM, float FlaggedM, float ExcessM)
{
    public static Run Blocked => new(float.PositiveInfinity, 0, 0, 0);

    public bool IsBlocked => float.IsInfinity(Ev);
}

/// <summary>The prices, in expected casualties a year, that turn a route into one number to be minimised.</summary>
/// <param name="PerMetre">Of length. High finds the shortest route, and low the safest.</param>
/// <param name="UnitM">Of a typical metre, risk and all, in which bends and penalties are priced.</param>
/// <param name="FlaggedCost">Typical metres for each flagged one.</param>
internal sealed record Prices(double PerMetre, double UnitM, double FlaggedCost)
{
    public double ExcessCost { get; init; }

    /// <summary>A surcharge, as a share, near routes already found.</summary>
    public Raster? Surcharge { get; init; }

    public double Of(in Run run) => run.Ev + PerMetre * run.CostM + UnitM * (FlaggedCost * run.FlaggedM + ExcessCost * run.ExcessM);
}

/// <summary>The land that a journey may cross: its risk field, its costs and its barriers.</summary>
internal sealed record Ground(Raster Field, Barriers Barriers)
{
    private const double MostCells = 1.2e6;
    private const double LargestCellM = 50;

    // The field may run this close to the threshold before it is penalised.
    private const double SafeShare = 0.8;

    private Raster? Factors { get; init; }

    private Raster? Flagged { get; init; }

    private double ThresholdPerM { get; init; }

    private double StepM { get; init; }

    public static Ground Of(PreparedStudy study, RiskModel risk, Obstacles obstacles, Journey journey)
    {
        var (kernel, bounds) = (risk.Resident.Kernel, journey.Bounds.Grown(LargestCellM));
        var cellM = CellM(kernel, bounds);
        Raster? field = null, factors = null, flagged = null;
        Barriers? barriers = null;
        OrderedParallel.Each(
        [
            () => field = FieldOf(study, risk, bounds),
            () => barriers = obstacles.In(bounds, BarrierCellM(cellM)),
            () => factors = CostLayer.Factors(study, bounds, cellM),
            () => flagged = FlaggedGround.Of(study, risk, bounds, cellM),
        ]);
        return new Ground(field!, barriers!)
        {
            Factors = factors,
            Flagged = flagged,
            ThresholdPerM = study.Settings.Screening.Threshold / study.Settings.Screening.WindowM,

            // A smooth field needs few samples; a narrow strip of cost needs one in every cell.
            StepM = factors is null ? Math.Clamp(kernel.HalfRiskM / 4, cellM, 2.5 * cellM) : cellM,
        };
    }

    public static Raster FieldOf(PreparedStudy study, RiskModel risk, Box bounds)
    {
        // Everyone in a box is within the height of its corners above its diagonal.
        var (kernel, cellM) = (risk.Resident.Kernel, CellM(risk.Resident.Kernel, bounds));
        var diagonal = new Centreline([new(bounds.West, bounds.South), new(bounds.East, bounds.North)]);
        var withinM = bounds.Width * bounds.Height / diagonal.LengthM + kernel.ReachM;
        var residents = study.Population.ResidentsNear(diagonal, withinM, _ => 1.5 * cellM).SelectMany(area => area.Groups);
        var field = RiskField.Of([.. residents], kernel, bounds, cellM);

        var cutter = new ZoneCutter(diagonal, withinM, _ => 1.5 * cellM);
        var counted = study.Receptors.Sites.Near(bounds.Grown(risk.ReachM)).SelectMany(site => site.Parts).Where(part => part.IsCounted);
        foreach (var alike in counted.GroupBy(part => part.Exposure))
        {
            List<Group> people = [];
            foreach (var part in alike)
            {
                (part with { People = part.People * part.Attendance.ShareOfMeanRisk }).Place(cutter, people);
            }

            var added = RiskField.Of(people, risk.CurveOf(alike.Key).Kernel, bounds, cellM).Values;
            for (var i = 0; i < added.Length; i++)
            {
                field.Values[i] += added[i];
            }
        }

        return field;
    }

    public static double BarrierCellM(double fieldCellM) => Math.Max(100, 3 * fieldCellM);

    public Run Measure(in Segment run)
    {
        if (Barriers.Test(run, out var costM, out var flaggedM) is not null)
        {
            return Run.Blocked;
        }

        var samples = 1 + (int)(run.Length / StepM);
        double ev = 0, factor = 0, flagged = 0, excess = 0, stepM = run.Length / samples;
        for (var i = 0; i < samples; i++)
        {
            var (x, y) = run.At((i + 0.5) / samples);
            var perMetre = Field.At(x, y);
            ev += perMetre;
            excess += double.MaxNative(0, perMetre - SafeShare * ThresholdPerM);
            factor += Factors?.InCell(x, y) ?? 1;
            flagged += Flagged?.InCell(x, y) > 0 ? 1 : 0;
        }

        return new Run(
            (float)(ev * stepM),
            (float)(factor * stepM + costM),
            (float)(flagged * stepM + flaggedM),
            (float)(excess * stepM / ThresholdPerM));
    }

    public Barrier? FirstBarrier(IReadOnlyList<Place> places) =>
        places.Zip(places.Skip(1), (a, b) => Barriers.Test(a.To(b), out _, out _)).FirstOrDefault(barrier => barrier is not null);

    /// <summary>Infinite if the run is blocked.</summary>
    public double Price(in Segment run, Prices prices)
    {
        var price = prices.Of(Measure(run));
        if (prices.Surcharge is not { } surcharge || double.IsInfinity(price))
        {
            return price;
        }

        var samples = 1 + (int)(run.Length / surcharge.CellM);
        double share = 0;
        for (var i = 0; i < samples; i++)
        {
            var (x, y) = run.At((i + 0.5) / samples);
            share += surcharge.At(x, y) / samples;
        }

        return price * (1 + share);
    }

    /// <summary>A line's worst window, by the field.</summary>
    public double WorstEv(Centreline line, double windowM)
    {
        var centres = line.PieceCentres(1 + (int)(line.LengthM / Field.CellM));
        var pieceM = line.LengthM / centres.Length;
        var loads = centres.Select((at, i) => new Load(i * pieceM, (i + 1) * pieceM, pieceM * Field.At(at.X, at.Y)));
        return new RollingWindow(line.LengthM, windowM, [], [.. loads]).Worst().Sum;
    }

    private static double CellM(Kernel kernel, Box bounds) =>
        Math.Max(Math.Clamp(kernel.HalfRiskM / 6, 5, LargestCellM), Math.Sqrt(bounds.Width * bounds.Height / MostCells));
}
