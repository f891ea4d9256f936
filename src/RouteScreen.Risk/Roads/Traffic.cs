namespace RouteScreen.Risk.Roads;

/// <summary>
/// People along a road once traffic has stopped for a release (Cooper et al., Appendix A): on each side a queue,
/// and beyond it vehicles halted at their free-flow spacing. Distances run from where the traffic stops.
/// </summary>
internal readonly record struct Traffic(double QueueM, double QueuedPerM, double FlowingPerM)
{
    public static Traffic Stopped(
        double dailyFlow, double lanesEachWay, double speedKmH, double peoplePerVehicle, double queueMinutes, double spacingM)
    {
        var hourlyOneWay = dailyFlow / 48;
        return new Traffic(
            QueueM: hourlyOneWay * queueMinutes / 60 * spacingM / lanesEachWay,
            QueuedPerM: peoplePerVehicle * lanesEachWay / spacingM,
            FlowingPerM: peoplePerVehicle * hourlyOneWay / (speedKmH * 1000));
    }

    /// <summary>EV = 2 ∫ λ(t)·IR(t·sin θ) dt.</summary>
    public double CrossingEv(RiskCurve vehicle, double angleDeg)
    {
        var sine = Math.Sin(double.DegreesToRadians(angleDeg));
        var beyondQueue = vehicle.Beyond(QueueM * sine);
        return 2 * (QueuedPerM * (vehicle.Beyond(0) - beyondQueue) + FlowingPerM * beyondQueue) / sine;
    }

    /// <summary>EV = length · 2 ∫ λ(t)·k(√(t² + d²)) dt.</summary>
    public double ParallelEv(RiskCurve vehicle, double offsetM, double pipeLengthM) =>
        pipeLengthM * (FlowingPerM * vehicle.At(offsetM) + (QueuedPerM - FlowingPerM) * 2 * vehicle.Kernel.Along(offsetM, QueueM));

    /// <summary>The farthest offset at which a parallel road uses up the allowance; zero if it never does.</summary>
    public double SeparationM(RiskCurve vehicle, double allowance, double pipeLengthM)
    {
        // A flat-topped transect has a kernel that peaks away from the pipe, so the EV need not fall steadily. Search from outside.
        const int Steps = 100;
        var traffic = this;
        var outerM = vehicle.DistanceTo(allowance / (pipeLengthM * Math.Max(QueuedPerM, FlowingPerM)));
        for (var step = Steps; step >= 0 && outerM > 0; step--)
        {
            var fromM = outerM * step / Steps;
            if (ParallelEv(vehicle, fromM, pipeLengthM) >= allowance)
            {
                return fromM + Falling.LastAtLeast(
                    beyond => traffic.ParallelEv(vehicle, fromM + beyond, pipeLengthM), allowance, outerM / Steps);
            }
        }

        return 0;
    }
}
