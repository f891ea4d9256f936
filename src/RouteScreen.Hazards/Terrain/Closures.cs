using System.Numerics;
using System.Runtime.CompilerServices;
using RouteScreen.Hazards.CarbonDioxide;
using static RouteScreen.Hazards.Terrain.Lanes;

namespace RouteScreen.Hazards.Terrain;

/// <summary>Works out from each cell's masses its depth and concentration, the wind over it, and the air that it takes in.</summary>
internal sealed class Closures(LayerProblem problem, ActiveCells cells, LayerState state)
{
    /// <summary>Entrainment fades out below this much gas, in kg/m², or the cloud's fringe would deepen without end.</summary>
    public const float FringeKgM2 = 0.02f;

    // DEGADIS's damping of entrainment by the Richardson number, after Kantha, Lofquist and McQuaid.
    private const float NeutralDamping = 0.88f;
    private const float RichardsonDamping = 0.099f;

    // Businger's stable profiles of wind (4.7 z/L) and of mixing (5 z/L), averaged over the layer's depth.
    private const float StableWind = 2.35f;
    private const float StableDamping = 2.5f;

    private const int TableSteps = 200;

    private readonly Vector4[] _mixing = Tabulate(problem.Mixture);
    private readonly float _airDensity = (float)problem.Air.Density;
    private readonly float _frictionMS = (float)problem.Air.FrictionMS;
    private readonly float _perRoughness = (float)(1 / problem.Air.RoughnessM);
    private readonly float _stabilityPerM = (float)problem.StabilityPerM;
    private readonly float _entrainment = (float)(problem.Settings.Entrainment * Air.Karman);
    private readonly float _shearSquared = (float)Math.Pow(problem.Settings.ShearStirring, 2);
    private readonly float _frontDrag = (float)(0.5 / Math.Pow(problem.Settings.FrontFroude, 2) / problem.Ground.CellM);

    public void Update()
    {
        Mix();
        FindDepths();
        Entrain();
    }

    /// <summary>For each step of mass fraction: intercepts, then slopes, of the density excess and mole fraction over it.</summary>
    private static Vector4[] Tabulate(Mixture mixture)
    {
        Vector2 Entry(int step)
        {
            var share = Math.Clamp((double)step / TableSteps, 1e-9, 1);
            var (excess, fraction) = mixture.At(share);
            return new((float)(excess / share), (float)(fraction / share));
        }

        return
        [
            .. from step in Enumerable.Range(0, TableSteps + 1)
               let slope = (Entry(step + 1) - Entry(step)) * TableSteps
               select new Vector4(Entry(step) - slope * step / TableSteps, slope.X, slope.Y),
        ];
    }

    /// <summary>The logarithmic wind profile averaged over a depth, in units of u*/κ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> MeanProfile(Vector<float> depthM)
    {
        // The mean is under 1, and so not used, for any depth below the roughness length.
        var relative = Max(depthM * _perRoughness, Vector<float>.One);
        var above = Vector<float>.One + relative;
        return Max(Vector<float>.One, above / relative * Log(above) - Vector<float>.One) + depthM * (StableWind * _stabilityPerM);
    }

    /// <summary>The speed at which air mixes in through the top, given the square of the speed that stirs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> EntrainmentMS(Vector<float> stirring, Vector<float> excess, Vector<float> depthM)
    {
        var buoyancy = excess * ((float)Air.Gravity / _airDensity);
        var damping = (All(NeutralDamping) + depthM * (StableDamping * _stabilityPerM)) * stirring + buoyancy * RichardsonDamping;
        return _entrainment * Vector.SquareRoot(stirring) * stirring / damping;
    }

    /// <summary>Reads the mixing table, leaving the density excess in <see cref="LayerState.Excess"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix()
    {
        var fractions = state.MoleFraction;
        var excesses = state.Excess;
        var table = _mixing;
        foreach (var i in cells.Blocks)
        {
            fractions.Put(i, Min(Positive(state.Gas.At(i)) / Max(state.Mass.At(i), All(LayerState.Tiny)), Vector<float>.One));
        }

        foreach (var i in cells.Blocks)
        {
            var shares = fractions.AsSpan(i, Vector<float>.Count);
            var blockExcesses = excesses.AsSpan(i, Vector<float>.Count);
            for (var lane = 0; lane < Vector<float>.Count; lane++)
            {
                var share = shares[lane];
                ref var line = ref table[float.ConvertToIntegerNative<int>(share * TableSteps)];
                blockExcesses[lane] = share * (line.X + share * line.Z);
                shares[lane] = share * (line.Y + share * line.W);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDepths()
    {
        foreach (nint i in cells.Blocks)
        {
            // Gas that is lighter than the air is kept on the ground, which errs high.
            var excess = Positive(state.Excess.At(i)) * _airDensity;
            var depthM = state.Mass.At(i) / (excess + All(_airDensity));
            state.DepthM.Put(i, depthM);
            state.Excess.Put(i, excess * depthM);
            state.Profile.Put(i, MeanProfile(depthM));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Entrain()
    {
        var west = state.West;
        var south = state.South;
        nint stride = south.Step;
        var windPerProfileMS = _frictionMS / (float)Air.Karman;
        var downwindEast = (float)problem.Downwind.East;
        var downwindNorth = (float)problem.Downwind.North;
        foreach (nint i in cells.Blocks)
        {
            var mass = state.Mass.At(i);
            var depthM = state.DepthM.At(i);
            var profile = state.Profile.At(i);
            var wind = profile * windPerProfileMS;
            var east = (west.SpeedMS.At(i) + west.SpeedMS.At(i + 1)) * 0.5f;
            var north = (south.SpeedMS.At(i) + south.SpeedMS.At(i + stride)) * 0.5f;
            var slipEast = east - wind * downwindEast;
            var slipNorth = north - wind * downwindNorth;
            var groundStirring = (east * east + north * north) * (float)(Air.Karman * Air.Karman) / (profile * profile);
            var stirring = Max(All(_frictionMS * _frictionMS), groundStirring)
                + (slipEast * slipEast + slipNorth * slipNorth) * _shearSquared;
            var fading = Min(state.Gas.At(i) * (1 / FringeKgM2), Vector<float>.One);
            var isWet = Vector.GreaterThanOrEqual(mass, All(LayerState.DryKgM2));
            var entrainedMS = Where(isWet, fading * EntrainmentMS(stirring, state.Excess.At(i), depthM));

            // The front is wherever the layer deepens as the wind sees it.
            var piling = west.SlipFlux.At(i) - west.SlipFlux.At(i + 1) + (south.SlipFlux.At(i) - south.SlipFlux.At(i + stride));
            var pushedMS = Positive(piling) * _frontDrag * depthM / Max(mass, All(LayerState.Tiny));
            state.Entrained.Put(i, entrainedMS * _airDensity);
            state.AirMet.Put(i, (entrainedMS + pushedMS) * _airDensity);
            state.EddyMS.Put(i, Where(isWet, state.MixingShare.At(i) * wind));
        }
    }
}
