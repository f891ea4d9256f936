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
    private readonly float _perCellM = (float)(1 / problem.Ground.CellM);
    private readonly float _airDensity = (float)problem.Air.Density;

    public void Advance(float stepS)
    {
        Accelerate(state.West, state.South, (float)problem.Downwind.East, stepS);
        Accelerate(state.South, state.West, (float)problem.Downwind.North, stepS);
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
            fastest = Max(fastest, flow + wave + state.EddyMS.At(i) * 2);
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
    private Vector<float> Weight(nint back, nint front, Vector<float> riseM)
    {
        var behind = state.Excess.At(back);
        var ahead = state.Excess.At(front);
        var pressure = ahead * state.DepthM.At(front) - behind * state.DepthM.At(back);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accelerate(Faces faces, Faces others, float downwind, float stepS)
    {
        nint step = faces.Step;
        nint side = others.Step;
        var speeds = faces.SpeedMS;
        var flux = faces.MassFlux;
        var sideFlux = others.MassFlux;
        var frictionMS = (float)problem.Air.FrictionMS;
        var windStress = All(_airDensity * frictionMS * frictionMS * downwind);
        var windPerProfileMS = frictionMS / (float)Air.Karman * downwind;
        var dragPerProfile = All(_airDensity * (float)(Air.Karman * Air.Karman));
        var halfPerCell = 0.5f * _perCellM;
        var halfPerStep = 0.5f / stepS;
        foreach (nint i in cells.Blocks)
        {
            var back = i - step;
            var speed = speeds.At(i);

            // Gas that flows in from each side brings that side's speed.
            var fromBehind = Positive(flux.At(back) + flux.At(i));
            var fromAhead = Positive(-(flux.At(i) + flux.At(i + step)));
            var fromRight = Positive(sideFlux.At(back) + sideFlux.At(i));
            var fromLeft = Positive(-(sideFlux.At(back + side) + sideFlux.At(i + side)));
            var inflow = (fromBehind + fromAhead + (fromRight + fromLeft)) * halfPerCell;
            var brought = (fromBehind * speeds.At(back) + fromAhead * speeds.At(i + step)
                + (fromRight * speeds.At(i - side) + fromLeft * speeds.At(i + side))) * halfPerCell;

            var massBehind = state.Mass.At(back);
            var massAhead = state.Mass.At(i);
            var masses = Max(massBehind + massAhead, All(LayerState.Tiny));
            var profile = Max(Vector<float>.One, (massBehind * state.Profile.At(back) + massAhead * state.Profile.At(i)) / masses);
            var airMet = (state.AirMet.At(back) + state.AirMet.At(i)) * 0.5f;
            var welling = (state.Welling.At(back) + state.Welling.At(i)) * 0.5f;
            var held = masses * halfPerStep;

            var push = held * speed + brought + Weight(back, i, faces.RiseM.At(i)) + windStress + airMet * profile * windPerProfileMS;
            var across = (others.SpeedMS.At(back) + others.SpeedMS.At(i)
                + (others.SpeedMS.At(back + side) + others.SpeedMS.At(i + side))) * 0.25f;
            var next = Balance(push, held + inflow + airMet + welling, dragPerProfile / (profile * profile), speed, across);
            var feeding = Vector.ConditionalSelect(Vector.GreaterThan(next, Vector<float>.Zero), massBehind, massAhead);
            faces.NextSpeedMS.Put(i, Where(Vector.GreaterThanOrEqual(feeding, All(LayerState.DryKgM2)), next));
        }
    }
}
