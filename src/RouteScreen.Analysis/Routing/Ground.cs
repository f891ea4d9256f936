using System.Runtime.CompilerServices;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>The land that a journey may cross: its risk, its costs and its barriers. All its rasters have the same cells.</summary>
internal sealed record Ground(RiskFields Risk, GroundCosts Costs, Barriers Barriers)
{
    private const double MostCells = 1.2e6;
    private const double LargestCellM = 50;

    // The field may run this close to the threshold before it is penalised.
    private const double SafeShare = 0.8;

    /// <summary>Expected casualties a year for a metre of pipe, among everyone who is counted.</summary>
    public Raster Field => Risk.Everyone;

    public CodeDistance? Code { get; private init; }

    private Raster? Flagged { get; init; }

    private double ThresholdPerM { get; init; }

    private double StepM { get; init; }

    public static Ground Of(PreparedStudy study, RiskModel risk, Obstacles obstacles, Journey journey)
    {
        var kernel = risk.Resident.Kernel;
        var bounds = journey.Bounds.Grown(LargestCellM);
        var cellM = CellM(kernel, bounds);
        var slopes = new Lazy<SlopeGrid?>(() => SlopeGrid.Of(study, bounds, cellM));
        RiskFields? fields = null;
        GroundCosts? costs = null;
        Barriers? barriers = null;
        Raster? byRule = null;
        CodeDistance? code = null;
        OrderedParallel.Each(
        [
            () => fields = RiskFields.Of(study, risk, bounds, cellM, () => LocalRateGrid.Of(study, obstacles.Pipe, bounds, cellM, slopes)),
            () => barriers = obstacles.In(bounds, BarrierCellM(cellM)),
            () => code = obstacles.CodeDistanceIn(bounds, cellM, journey.Stops),
            () => costs = new GroundCosts(study, obstacles.Tariff, bounds, cellM, slopes.Value),
            () => byRule = FlaggedGround.ByRule(study, risk, bounds, cellM),
        ]);
        var screening = study.Settings.Screening;
        return new Ground(fields!, costs!, barriers!)
        {
            Code = code,
            Flagged = FlaggedGround.Of(fields!, byRule, screening, bounds),
            ThresholdPerM = screening.Threshold / screening.WindowM,

            // A smooth field needs few samples; a narrow strip of cost needs one in every cell.
            StepM = costs!.IsEven ? Math.Clamp(kernel.HalfRiskM / 4, cellM, 2.5 * cellM) : cellM,
        };
    }

    public static double BarrierCellM(double fieldCellM) => Math.Max(100, 3 * fieldCellM);

    public static double CellM(Kernel kernel, Box bounds) =>
        Math.Max(Math.Clamp(kernel.HalfRiskM / 6, 5, LargestCellM), Math.Sqrt(bounds.Width * bounds.Height / MostCells));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Run Measure(in Segment run)
    {
        var passage = Barriers.Test(run);
        if (passage.Blocker is not null)
        {
            return Run.Blocked;
        }

        var lengthM = run.Length;
        var samples = 1 + (int)(lengthM / StepM);
        var (east, north) = lengthM > 0 ? run.Direction : (1, 0);
        var hasTraffic = Risk.Settled != Field;
        double ev = 0, factor = 0, flagged = 0, excess = 0, intrusion = 0, deepest = 0;
        for (var i = 0; i < samples; i++)
        {
            var (x, y) = run.At((i + 0.5) / samples);
            var cell = Field.IndexOf(x, y);
            var perMetre = Field.At(x, y);
            ev += perMetre;
            excess += double.MaxNative(0, (hasTraffic ? Risk.Settled.Values[cell] : perMetre) - SafeShare * ThresholdPerM);
            factor += Costs.FactorAt(cell, east, north);
            flagged += Flagged?.Values[cell] ?? 0;
            if (Code is not null && Code.Depths.Values[cell] > 0)
            {
                intrusion += Code.Depths.Values[cell] * Code.Weights.Values[cell];
                deepest = double.MaxNative(deepest, Code.Depths.Values[cell]);
            }
        }

        var stepM = lengthM / samples;
        return new Run(
            (float)(ev * stepM),
            (float)lengthM,
            (float)(factor * stepM + passage.CostM),
            (float)(flagged * stepM + passage.FlaggedM),
            (float)(excess * stepM / ThresholdPerM),
            (float)(intrusion * stepM),
            (float)deepest);
    }

    public Barrier? FirstBarrier(IReadOnlyList<Place> places) =>
        places.Zip(places.Skip(1), (a, b) => Barriers.Test(a.To(b)).Blocker).FirstOrDefault(barrier => barrier is not null);

    /// <summary>The depth of each run that comes inside the code's distance from a building which a route could avoid.</summary>
    public List<double> IntrusionsM(IReadOnlyList<Place> places) =>
        [.. places.Zip(places.Skip(1), (a, b) => Code?.DeepestM(a.To(b)) ?? 0).Where(depthM => depthM > CodeDistance.SpareM / 2)];

    /// <summary>Infinite if the run is blocked.</summary>
    public double Price(in Segment run, Prices prices)
    {
        var price = prices.Of(Measure(run));
        if (double.IsInfinity(price))
        {
            return price;
        }

        if (prices.ExactDepthCost > 0 && Code is not null)
        {
            price += prices.UnitM * prices.ExactDepthCost * Code.DeepestM(run);
        }

        if (prices.Surcharge is not { } surcharge)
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

    /// <summary>A line's worst window, among residents and sites. Traffic is left out, since a road may have to be crossed.</summary>
    public double WorstEv(Centreline line, double windowM)
    {
        var centres = line.PieceCentres(1 + (int)(line.LengthM / Field.CellM));
        var pieceM = line.LengthM / centres.Length;
        var loads = centres.Select((at, i) => new Load(i * pieceM, (i + 1) * pieceM, pieceM * Risk.Settled.At(at.X, at.Y)));
        return new RollingWindow(line.LengthM, windowM, [], [.. loads]).Worst().Sum;
    }
}
