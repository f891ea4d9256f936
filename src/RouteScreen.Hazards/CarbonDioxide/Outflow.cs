namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>The line on both sides of a failure midway between two block valves.</summary>
/// <param name="BoreM">Inside diameter.</param>
/// <param name="ToValveM">From the failure to each valve.</param>
/// <param name="FeedingM">From the failure to each end of the pipe that feeds it while the valves are open.</param>
/// <param name="ClosureS">When the valves shut and the pumps stop.</param>
/// <param name="PumpedKgS">The flow until then.</param>
internal sealed record Isolation(double BoreM, double ToValveM, double FeedingM = 0, double ClosureS = 0, double PumpedKgS = 0)
{
    public double AreaM2 => Math.PI * BoreM * BoreM / 4;
}

/// <summary>Release histories for a rupture and a hole, in phase equilibrium, with no heat from the wall.</summary>
internal static class Outflow
{
    private const double RoughnessM = 45e-6;

    /// <summary>Calibrated against four unsteady solutions, since a quasi-steady zone overstates friction.</summary>
    private const double FrictionShare = 0.6;

    private const int FluxSteps = 300;
    private const double LastFluxShare = 1e-3;

    /// <summary>
    /// Both ends of a severed pipe. Behind each exit lies a zone of steady flow with friction, which lengthens as the exit flux falls.
    /// The mass missing from the zone is what has been released, and that gives the time. What passes a valve before it shuts
    /// lengthens the closed branch by as much.
    /// </summary>
    public static ReleaseHistory Rupture(Isentrope fluid, Isolation line)
    {
        var history = new ReleaseHistory();
        var (exitsM2, firstFlux) = (2 * line.AreaM2, fluid.SeveredFlux());
        var ratio = Math.Pow(LastFluxShare, 1.0 / FluxSteps);
        double Flux(int step) => firstFlux * Math.Pow(ratio, step);
        double Rate(int step) => exitsM2 * firstFlux * Math.Pow(ratio, Math.Max(0, step - 0.5));

        var (openM, seconds, lostKg, pastValvesKg) = (Math.Max(line.FeedingM, line.ToValveM), 0.0, 0.0, 0.0);
        for (var step = 0; step <= FluxSteps && seconds < line.ClosureS; step++)
        {
            var zoneKg = exitsM2 * Missing(fluid, line.BoreM, Flux(step), openM);
            if (zoneKg > lostKg)
            {
                var share = Math.Min(1, (line.ClosureS - seconds) * Rate(step) / (zoneKg - lostKg));
                pastValvesKg = double.Lerp(pastValvesKg, zoneKg - exitsM2 * Missing(fluid, line.BoreM, Flux(step), line.ToValveM), share);
                seconds = share < 1 ? line.ClosureS : seconds + (zoneKg - lostKg) / Rate(step);
                lostKg = double.Lerp(lostKg, zoneKg, share);
                history.FlowUntil(lostKg + line.PumpedKgS * seconds, Rate(step) + line.PumpedKgS);
            }
        }

        var pumpedKg = line.PumpedKgS * line.ClosureS;
        history.FlowUntil(lostKg + pumpedKg, line.PumpedKgS);
        var closedM = line.ToValveM + pastValvesKg / (exitsM2 * (fluid.Points[0].Density - fluid.Points[^1].Density));
        for (var step = 0; step <= FluxSteps; step++)
        {
            history.FlowUntil(pumpedKg + exitsM2 * Missing(fluid, line.BoreM, Flux(step), closedM), Rate(step));
        }

        return history;
    }

    /// <summary>A hole, at line pressure until the valves shut. The isolated section then empties like a vessel.</summary>
    public static ReleaseHistory Hole(Isentrope fluid, Isolation line, double diameterM, double dischargeCoefficient)
    {
        var history = new ReleaseHistory();
        var areaM2 = dischargeCoefficient * Math.PI * diameterM * diameterM / 4;
        var firstRate = areaM2 * fluid.NozzleFlux();
        var (volumeM3, densityDrop) = (2 * line.AreaM2 * line.ToValveM, fluid.Points[0].Density - fluid.Points[^1].Density);

        // No more can pass the valves than the pipe beyond them holds and the pumps deliver.
        var beyondKg = 2 * line.AreaM2 * Math.Max(0, line.FeedingM - line.ToValveM) * densityDrop + line.PumpedKgS * line.ClosureS;
        var fedKg = Math.Min(firstRate * line.ClosureS, beyondKg);
        history.FlowUntil(fedKg, firstRate);
        for (var i = 1; i < fluid.Points.Length; i++)
        {
            history.FlowUntil(fedKg + volumeM3 * (fluid.Points[0].Density - fluid.Points[i].Density), areaM2 * fluid.NozzleFlux(i - 1));
        }

        return history;
    }

    /// <summary>The mass missing per m² of bore, within a length of the exit, when the exit flux is as given.</summary>
    private static double Missing(Isentrope fluid, double boreM, double flux, double lengthM)
    {
        var darcy = Math.Pow(2 * Math.Log10(3.7 * boreM / RoughnessM), -2);
        var points = fluid.Points;
        var (leftM, missing) = (lengthM, 0.0);
        for (var i = points.Length - 1; i > 0 && leftM > 0; i--)
        {
            var (below, above) = (points[i], points[i - 1]);
            var density = (below.Density + above.Density) / 2;

            // Negative where the flow would be supersonic, which is beyond the choked exit.
            var stepM = 2 * boreM / (FrictionShare * darcy)
                * (density * (above.PressurePa - below.PressurePa) / (flux * flux) - (above.Density - below.Density) / density);
            if (stepM > 0)
            {
                var share = Math.Min(1, leftM / stepM);
                missing += share * stepM * (points[0].Density - double.Lerp(below.Density, density, share));
                leftM -= stepM;
            }
        }

        return missing;
    }
}
