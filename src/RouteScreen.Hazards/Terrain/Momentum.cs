using System.Numerics;
using System.Runtime.CompilerServices;
using RouteScreen.Hazards.CarbonDioxide;
using static RouteScreen.Hazards.Terrain.Lanes;

namespace RouteScreen.Hazards.Terrain;

/// <summary>
/// Changes the speed on each face. Weight and the wind's stress drive it. The ground's drag, the air that it meets and the gas that flows
/// in are taken implicitly, so a thin layer settles to its steady speed and never overshoots.
/// </summary>
internal sealed class Momentum(LayerProblem problem, ActiveCells cells, LayerState state)
{
    /// <summary>A wave may cross 1/√2 of a cell in a step, which is further than the flow may, so its speed counts for less.</summary>
    public const float WaveShare = 0.7f;

    private readonly float _perCellM = (float)(1 / problem.Ground.CellM);
    private readonly Forces[] _forces = new Forces[cells.Length / Vector<float>.Count];
    private readonly float _airDensity = (float)problem.Air.Density;

    public void Advance(float stepS)
    {
        SumForces(state.West, state.South, (float)problem.Downwind.East, stepS);
        FindSpeeds(state.West, state.South);
        SumForces(state.South, state.West, (float)problem.Downwind.North, stepS);
        FindSpeeds(state.South, state.West);
        state.West.TakeNextSpeeds();
        state.South.TakeNextSpeeds();
    }

    /// <summary>The greatest speed at which flow, waves and eddies together cross any cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float FastestMS()
    {
        var east = state.West.SpeedMS;
        var north = state.South.SpeedMS;
        nint stride = state.South.Step;
        var fastest = Vector<float>.Zero;
        foreach (nint i in cells.Blocks)
        {
            var flow = Max(Vector.Abs(east.At(i)), Vector.Abs(east.At(i + 1)))
                + Max(Vector.Abs(north.At(i)), Vector.Abs(north.At(i + stride)));
            var wave = Vector.SquareRoot(state.Excess.At(i) * ((float)Air.Gravity / _airDensity));
            fastest = Max(fastest, flow + wave * WaveShare + state.EddyMS.At(i) * 2);
        }

        var most = 0f;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            most = Math.Max(most, fastest[lane]);
        }

        return most;
    }

    /// <summary>
    /// Pressure and slope together, in N/m². They cancel in a still pool, and a layer thinner than the rise still feels the whole slope.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Weight(LayerState now, nint back, nint front, Vector<float> riseM)
    {
        var behind = now.Excess.At(back);
        var ahead = now.Excess.At(front);
        var pressure = ahead * now.DepthM.At(front) - behind * now.DepthM.At(back);
        return (pressure + (behind + ahead) * riseM) * (-0.5f * (float)Air.Gravity * _perCellM);
    }

    /// <summary>Solves inertia·u + drag·|u|·u = push for one part of u, taking the push across from the speeds as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Balance(
        Vector<float> push, Vector<float> inertia, Vector<float> drag, Vector<float> along, Vector<float> across)
    {
        var pushAcross = (inertia + drag * Vector.SquareRoot(along * along + across * across)) * across;
        var whole = Vector.SquareRoot(push * push + pushAcross * pushAcross);
        return (push + push) / (inertia + Vector.SquareRoot(inertia * inertia + drag * whole * 4));
    }

    /// <summary>Finding the speeds in this same loop would leave the processor waiting on square roots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumForces(Faces faces, Faces others, float downwind, float stepS)
    {
        nint step = faces.Step;
        nint side = others.Step;
        var speeds = faces.SpeedMS;
        var flux = faces.MassFlux;
        var sideFlux = others.MassFlux;
        var frictionMS = (float)problem.Air.FrictionMS;
        var windStress = All(_airDensity * frictionMS * frictionMS * downwind);
        var windPerProfileMS = All(frictionMS / (float)Air.Karman * downwind);
        var halfPerCell = All(0.5f * _perCellM);
        var halfPerStep = All(0.5f / stepS);
        var now = state;
        var forces = _forces.AsSpan();
        var blocks = cells.Blocks;
        for (var block = 0; block < blocks.Length; block++)
        {
            nint i = blocks[block];
            var back = i - step;
            var massBehind = now.Mass.At(back);
            var massAhead = now.Mass.At(i);
            var masses = Max(massBehind + massAhead, All(LayerState.Tiny));
            var profile = Max(Vector<float>.One, (massBehind * now.Profile.At(back) + massAhead * now.Profile.At(i)) / masses);

            // Gas that flows in from each side brings that side's speed.
            var fromBehind = Positive(flux.At(back) + flux.At(i));
            var fromAhead = Positive(-(flux.At(i) + flux.At(i + step)));
            var fromRight = Positive(sideFlux.At(back) + sideFlux.At(i));
            var fromLeft = Positive(-(sideFlux.At(back + side) + sideFlux.At(i + side)));
            var inflow = (fromBehind + fromAhead + (fromRight + fromLeft)) * halfPerCell;
            var brought = (fromBehind * speeds.At(back) + fromAhead * speeds.At(i + step)
                + (fromRight * speeds.At(i - side) + fromLeft * speeds.At(i + side))) * halfPerCell;

            var airMet = (now.AirMet.At(back) + now.AirMet.At(i)) * 0.5f;
            var welling = (now.Welling.At(back) + now.Welling.At(i)) * 0.5f;
            var held = masses * halfPerStep;
            var fromAir = windStress + airMet * profile * windPerProfileMS;
            ref var force = ref forces[block];
            force.Push = held * speeds.At(i) + brought + Weight(now, back, i, faces.RiseM.At(i)) + fromAir;
            force.Inertia = held + inflow + airMet + welling;
            force.Profile = profile;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSpeeds(Faces faces, Faces others)
    {
        nint step = faces.Step;
        nint side = others.Step;
        var speeds = faces.SpeedMS;
        var sideSpeeds = others.SpeedMS;
        var mass = state.Mass;
        var dragPerProfile = All(_airDensity * (float)(Air.Karman * Air.Karman));
        var forces = _forces.AsSpan();
        var blocks = cells.Blocks;
        for (var block = 0; block < blocks.Length; block++)
        {
            nint i = blocks[block];
            var back = i - step;
            ref var force = ref forces[block];
            var across = (sideSpeeds.At(back) + sideSpeeds.At(i) + (sideSpeeds.At(back + side) + sideSpeeds.At(i + side))) * 0.25f;
            var next = Balance(force.Push, force.Inertia, dragPerProfile / (force.Profile * force.Profile), speeds.At(i), across);
            var feeding = Vector.ConditionalSelect(Vector.GreaterThan(force.Push, Vector<float>.Zero), mass.At(back), mass.At(i));
            faces.NextSpeedMS.Put(i, Where(Vector.GreaterThanOrEqual(feeding, All(LayerState.DryKgM2)), next));
        }
    }

    /// <summary>The terms of the momentum balance on one block of faces.</summary>
    private struct Forces
    {
        public Vector<float> Push;
        public Vector<float> Inertia;
        public Vector<float> Profile;
    }
}
