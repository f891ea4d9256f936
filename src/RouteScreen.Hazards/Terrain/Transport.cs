using System.Numerics;
using System.Runtime.CompilerServices;
using RouteScreen.Hazards.CarbonDioxide;
using static RouteScreen.Hazards.Terrain.Lanes;

namespace RouteScreen.Hazards.Terrain;

/// <summary>
/// Carries mass between cells. What leaves one cell enters the next, so none is made or lost. Fluxes are upwind and of second order:
/// those of first order smear a plume that crosses the grid aslant, and so shorten it.
/// </summary>
internal sealed class Transport(LayerProblem problem, ActiveCells cells, LayerState state)
{
    /// <summary>
    /// The generalised minmod limiter's θ, between 1 and 2. At 2 a face beside a dry cell can hold nothing, which would dam a pool.
    /// </summary>
    public const float Steepening = 1.5f;

    public void Advance(float stepS)
    {
        var windMS = problem.Air.FrictionMS / Air.Karman;
        FindFluxes(state.West, (float)(windMS * problem.Downwind.East));
        FindFluxes(state.South, (float)(windMS * problem.Downwind.North));
        ApplyFluxes(stepS);
    }

    /// <summary>The value on a face, from the cell that feeds it and that cell's neighbours behind and ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> OnFace(Vector<float> behind, Vector<float> feeding, Vector<float> ahead)
    {
        var before = (feeding - behind) * (Steepening / 2);
        var after = (ahead - feeding) * (Steepening / 2);
        var central = (ahead - behind) * 0.25f;
        return feeding + Positive(Min(central, Min(before, after))) + Min(Vector<float>.Zero, Max(central, Max(before, after)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Upwind(float[] values, nint face, nint step, Vector<int> isForward)
    {
        var back = values.At(face - step);
        var front = values.At(face);
        return OnFace(
            Vector.ConditionalSelect(isForward, values.At(face - 2 * step), values.At(face + step)),
            Vector.ConditionalSelect(isForward, back, front),
            Vector.ConditionalSelect(isForward, front, back));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFluxes(Faces faces, float windPerProfileMS)
    {
        nint step = faces.Step;
        var mass = state.Mass;
        var gas = state.Gas;
        var eddies = state.EddyMS;
        var profile = state.Profile;
        foreach (nint i in cells.Blocks)
        {
            var speed = faces.SpeedMS.At(i);

            // A face at rest is fed by its emptier side, so that the wind meets a standing front.
            var isForward = Vector.GreaterThan(speed, Vector<float>.Zero)
                | (Vector.Equals(speed, Vector<float>.Zero) & Vector.LessThan(mass.At(i - step), mass.At(i)));
            var faceMass = Upwind(mass, i, step, isForward);
            var faceGas = Upwind(gas, i, step, isForward);
            var forth = eddies.At(i - step);
            var back = eddies.At(i);
            faces.MassFlux.Put(i, speed * faceMass + forth * mass.At(i - step) - back * mass.At(i));
            faces.GasFlux.Put(i, speed * faceGas + forth * gas.At(i - step) - back * gas.At(i));

            var wind = Vector.ConditionalSelect(isForward, profile.At(i - step), profile.At(i)) * windPerProfileMS;
            faces.SlipFlux.Put(i, (speed - wind) * faceMass);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyFluxes(float stepS)
    {
        var west = state.West;
        var south = state.South;
        nint stride = south.Step;
        var perCell = (float)(stepS / problem.Ground.CellM);
        foreach (nint i in cells.Blocks)
        {
            var massIn = west.MassFlux.At(i) - west.MassFlux.At(i + 1) + (south.MassFlux.At(i) - south.MassFlux.At(i + stride));
            var gasIn = west.GasFlux.At(i) - west.GasFlux.At(i + 1) + (south.GasFlux.At(i) - south.GasFlux.At(i + stride));
            state.Mass.Put(i, state.Mass.At(i) + massIn * perCell + state.Entrained.At(i) * stepS);
            state.Gas.Put(i, state.Gas.At(i) + gasIn * perCell);
        }
    }
}
