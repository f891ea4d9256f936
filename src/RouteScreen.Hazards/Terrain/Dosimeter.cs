using System.Numerics;
using System.Runtime.CompilerServices;
using RouteScreen.Hazards.CarbonDioxide;
using static RouteScreen.Hazards.Terrain.Lanes;

namespace RouteScreen.Hazards.Terrain;

/// <summary>What is recorded of a cloud as it passes. Concentrations are in percent by volume.</summary>
/// <param name="ArrivalPercent">The cloud has arrived at this concentration.</param>
/// <param name="HarmPercent">The time at which it reaches this one is kept too.</param>
/// <param name="BreathingM">A shallower layer is breathed as if mixed to this depth.</param>
/// <param name="HouseAirChanges">In an hour.</param>
/// <param name="CarAirChanges">In an hour.</param>
internal sealed record DoseRules(
    double ArrivalPercent, double HarmPercent, double BreathingM, double HouseAirChanges, double CarAirChanges);

/// <summary>Keeps what someone in each cell of a layer breathes, outdoors, in a house and in a car.</summary>
internal sealed class Dosimeter(ShallowLayer layer, DoseRules rules)
{
    /// <summary>A quarter of what fresh air holds. Anything less is taken as none, which keeps its eighth power in range.</summary>
    private const float LeastPercent = 0.01f;

    private readonly float[] _percent = new float[layer.Cells.Length];
    private readonly float[] _peak = new float[layer.Cells.Length];
    private readonly float[] _load = new float[layer.Cells.Length];
    private readonly float[] _arrivalS = new float[layer.Cells.Length];
    private readonly float[] _harmArrivalS = new float[layer.Cells.Length];
    private readonly Room _house = new(layer.Cells.Length, rules.HouseAirChanges / 3600);
    private readonly Room _car = new(layer.Cells.Length, rules.CarAirChanges / 3600);

    /// <summary>The ppm⁸·min in one %⁸·s, in which loads are summed so that they fit a float.</summary>
    public static double LoadUnit { get; } = ToxicLoad.Steady(0.01, 1);

    public float[] Percent() => layer.Cells.Unpadded(_percent);

    public float[] PeakPercent() => layer.Cells.Unpadded(_peak);

    /// <summary>Zero where it has not arrived.</summary>
    public float[] ArrivalS() => layer.Cells.Unpadded(_arrivalS);

    /// <summary>Zero where it has not been harmful.</summary>
    public float[] HarmArrivalS() => layer.Cells.Unpadded(_harmArrivalS);

    public float[] LoadOutdoors() => layer.Cells.Unpadded(_load);

    public float[] LoadIndoors() => layer.Cells.Unpadded(_house.LoadOnceAired());

    public float[] LoadInCar() => layer.Cells.Unpadded(_car.LoadOnceAired());

    /// <summary>How many cells are harmful now, and how many have ever been.</summary>
    public (int Now, int Ever) HarmfulCells()
    {
        var harmful = All((float)rules.HarmPercent);
        var now = 0;
        var ever = 0;
        foreach (nint i in layer.Cells.Blocks)
        {
            now += Vector.CountWhereAllBitsSet(Vector.GreaterThanOrEqual(_percent.At(i), harmful));
            ever += Vector.CountWhereAllBitsSet(Vector.GreaterThanOrEqual(_peak.At(i), harmful));
        }

        return (now, ever);
    }

    /// <summary>Adds the step that the layer has just taken.</summary>
    public void Record(double stepS)
    {
        RecordOutdoors((float)stepS);
        _house.Record(layer.Cells.Blocks, _percent, (float)stepS);
        _car.Record(layer.Cells.Blocks, _percent, (float)stepS);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Noticeable(Vector<float> percent) => Where(Vector.GreaterThan(percent, All(LeastPercent)), percent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> EighthPower(Vector<float> percent)
    {
        var squared = percent * percent;
        var fourth = squared * squared;
        return fourth * fourth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecordOutdoors(float stepS)
    {
        var state = layer.State;
        var now = All((float)layer.TimeS);
        var arrived = All((float)rules.ArrivalPercent);
        var harmful = All((float)rules.HarmPercent);
        var perBreathingM = (float)(1 / rules.BreathingM);
        foreach (nint i in layer.Cells.Blocks)
        {
            var percent = Noticeable(state.MoleFraction.At(i) * 100 * Min(state.DepthM.At(i) * perBreathingM, Vector<float>.One));
            var before = _peak.At(i);
            _percent.Put(i, percent);
            _peak.Put(i, Max(before, percent));
            _load.Put(i, _load.At(i) + EighthPower(percent) * stepS);

            _arrivalS.Put(i, _arrivalS.At(i) + Where(Vector.LessThan(before, arrived) & Vector.GreaterThanOrEqual(percent, arrived), now));
            var isNewlyHarmful = Vector.LessThan(before, harmful) & Vector.GreaterThanOrEqual(percent, harmful);
            _harmArrivalS.Put(i, _harmArrivalS.At(i) + Where(isNewlyHarmful, now));
        }
    }

    /// <summary>A well-mixed room in each cell.</summary>
    private sealed class Room(int length, double changesPerS)
    {
        private readonly float[] _percent = new float[length];
        private readonly float[] _load = new float[length];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Record(ReadOnlySpan<int> blocks, float[] outside, float stepS)
        {
            var changed = (float)(1 - Math.Exp(-changesPerS * stepS));
            foreach (nint i in blocks)
            {
                var percent = _percent.At(i) + (outside.At(i) - _percent.At(i)) * changed;
                _percent.Put(i, Where(Vector.GreaterThan(percent, All(LayerState.Tiny)), percent));
                _load.Put(i, _load.At(i) + EighthPower(Noticeable(percent)) * stepS);
            }
        }

        /// <summary>The load goes on after the last step, while clean air flushes the room.</summary>
        public float[] LoadOnceAired()
        {
            var airingS = (float)(1 / (8 * changesPerS));
            var loads = new float[length];
            for (var i = 0; i < length; i += Vector<float>.Count)
            {
                loads.Put(i, _load.At(i) + EighthPower(Noticeable(_percent.At(i))) * airingS);
            }

            return loads;
        }
    }
}
