using System.Numerics;
using System.Runtime.CompilerServices;

namespace RouteScreen.Hazards.Terrain;

/// <summary>
/// A dense cloud as one well-mixed layer that flows over the ground, after TWODEE. Masses lie at the centres of cells and speeds on their
/// faces. Each step carries the masses at the old speeds, then finds new speeds from the new masses.
/// </summary>
internal sealed class ShallowLayer
{
    /// <summary>Under a half, so that no cell can give more than it holds, and none has to be clipped.</summary>
    public const double Courant = 0.45;

    public const double LongestStepS = 10;

    // A cloud at rest sets no limit of its own, so steps start short and lengthen gradually.
    public const double FirstStepSPerM = 0.01;
    public const double StepGrowth = 1.2;

    private readonly LayerProblem _problem;
    private readonly Transport _transport;
    private readonly Closures _closures;
    private readonly Momentum _momentum;
    private readonly (int Index, double Share)[] _source;

    // The active cells that lie outside the grid's edge, and the active blocks that may yet wake a neighbour.
    private readonly List<int> _outside = [];
    private readonly List<int> _frontier = [];
    private double _stepLimitS;

    public ShallowLayer(LayerProblem problem)
    {
        _problem = problem;
        Cells = new ActiveCells(problem.Ground);
        State = new LayerState(Cells);
        _transport = new Transport(problem, Cells, State);
        _closures = new Closures(problem, Cells, State);
        _momentum = new Momentum(problem, Cells, State);
        _stepLimitS = FirstStepSPerM * problem.Ground.CellM;
        _source = [.. problem.Source.Cells(problem.Ground.CellM).Select(cell => (WakeInside(cell.Column, cell.Row), cell.Share))];
        for (var cell = 0; cell < problem.Pool?.Length; cell++)
        {
            if (problem.Pool[cell] > 0)
            {
                var index = WakeInside(cell % problem.Ground.Columns, cell / problem.Ground.Columns);
                State.Mass[index] = (float)problem.Pool[cell];
                State.Gas[index] = (float)problem.Pool[cell];
            }
        }
    }

    public ActiveCells Cells { get; }

    public LayerState State { get; }

    public double TimeS { get; private set; }

    /// <summary>The gas that has crossed the grid's edge.</summary>
    public double GoneKg { get; private set; }

    public double InGridKg => CellM2 * State.Gas.Sum(gas => (double)gas);

    private double CellM2 => _problem.Ground.CellM * _problem.Ground.CellM;

    /// <summary>Takes one step, which ends no later than a time, and gives its length.</summary>
    public double Step(double untilS)
    {
        var endS = Math.Min(untilS, TimeS + _stepLimitS);
        var stepS = endS - TimeS;
        _transport.Advance((float)stepS);
        Release(endS);
        LetOut();
        Spread();
        _closures.Update();
        _momentum.Advance((float)stepS);

        var stableS = Courant * _problem.Ground.CellM / _momentum.FastestMS();
        _stepLimitS = Math.Min(stableS, Math.Min(LongestStepS, StepGrowth * _stepLimitS));
        TimeS = endS;
        return stepS;
    }

    private void Release(double endS)
    {
        var source = _problem.Source;
        var gasKgM2 = (source.History.KgBy(endS) - source.History.KgBy(TimeS)) / CellM2;
        foreach (var (index, share) in _source)
        {
            var massKgM2 = share * gasKgM2 / source.MassFraction;
            State.Gas[index] += (float)(share * gasKgM2);
            State.Mass[index] += (float)massKgM2;
            State.Welling[index] = (float)(massKgM2 / (endS - TimeS));
        }
    }

    private void LetOut()
    {
        foreach (var index in _outside)
        {
            GoneKg += State.Gas[index] * CellM2;
            State.Gas[index] = 0;
            State.Mass[index] = 0;
        }
    }

    /// <summary>Wakes the neighbours of every wet cell, since they may be fed in the next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread()
    {
        var last = Vector<float>.Count - 1;
        for (var place = _frontier.Count - 1; place >= 0; place--)
        {
            var first = _frontier[place];
            if (!Vector.GreaterThanOrEqualAny(State.Mass.At(first), Lanes.All(LayerState.DryKgM2)))
            {
                continue;
            }

            Wake(first - Cells.Stride);
            Wake(first + Cells.Stride);
            var isWetToWest = State.Mass[first] >= LayerState.DryKgM2;
            var isWetToEast = State.Mass[first + last] >= LayerState.DryKgM2;
            if (isWetToWest)
            {
                Wake(first - 1);
            }

            if (isWetToEast)
            {
                Wake(first + last + 1);
            }

            if (isWetToWest && isWetToEast)
            {
                _frontier.RemoveAt(place);
            }
        }
    }

    /// <summary>Wakes a cell that starts with gas in it, with its neighbours, and gives its index.</summary>
    private int WakeInside(int column, int row)
    {
        if (!_problem.Ground.IsInside(column, row))
        {
            throw new ArgumentException("The release must lie inside the grid.");
        }

        var index = Cells.IndexOf(column, row);
        Array.ForEach([index, index - 1, index + 1, index - Cells.Stride, index + Cells.Stride], Wake);
        return index;
    }

    /// <summary>What does not change is worked out only for the cells that the cloud comes to.</summary>
    private void Wake(int index)
    {
        if (Cells.Wake(index) is not { } first)
        {
            return;
        }

        _frontier.Add(first);
        var ground = _problem.Ground;
        for (var i = first; i < first + Vector<float>.Count; i++)
        {
            var (column, row) = Cells.PlaceOf(i);
            if (!ground.IsInside(column, row))
            {
                _outside.Add(i);
            }

            if (column > 0 && row > 0 && column < ground.Columns && row < ground.Rows)
            {
                var cell = row * ground.Columns + column;
                State.West.RiseM[i] = ground.RiseM(cell - 1, cell);
                State.South.RiseM[i] = ground.RiseM(cell - ground.Columns, cell);
                var lengthM = _problem.MixingLengthM((column + 0.5) * ground.CellM, (row + 0.5) * ground.CellM);
                State.MixingShare[i] = (float)(lengthM / ground.CellM);
            }
        }
    }
}
