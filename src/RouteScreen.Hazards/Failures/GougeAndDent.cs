namespace RouteScreen.Hazards.Failures;

/// <summary>
/// The chance that a hit makes a pipe leak or rupture. A gouge fails by the NG-18 flow-stress equation and a gouged dent by the
/// British Gas fracture model; a failure is a rupture if the gouge is longer than the critical length. Each limit state is solved for
/// one dimension in closed form, which leaves single integrals and no sampling.
/// </summary>
internal sealed class GougeAndDent(
    double diameterMm, double wallMm, double pressureBarg, double yieldMpa, double twoThirdsCharpyJ, LimitStateSettings damage)
{
    private const int Steps = 600;
    private const double YoungsModulusMpa = 207_000;
    private const double CharpyAreaMm2 = 53.55;
    private const double SpringBack = 1.43;

    /// <summary>The cumulative hazard past which a Weibull tail, e to the minus this, is negligible.</summary>
    private const double Tail = 36;

    private readonly double _radiusMm = diameterMm / 2;
    private readonly double _hoopMpa = pressureBarg / 10 * diameterMm / (2 * wallMm);
    private readonly double _flowMpa = 1.15 * yieldMpa;
    private readonly double _toughness =
        113 * 1.5 * Math.PI * YoungsModulusMpa / CharpyAreaMm2 * Math.Exp((Math.Log(0.738 * twoThirdsCharpyJ) - 1.9) / 0.57);

    /// <summary>The length at which a through-wall defect runs.</summary>
    public double CriticalLengthMm => Math.Sqrt((Math.Pow(_flowMpa / _hoopMpa, 2) - 1) * _radiusMm * wallMm / 0.26);

    public (double Leak, double Rupture) PerHit()
    {
        var critical = Math.Pow(CriticalLengthMm / damage.GougeLengthMm, damage.GougeLengthShape);
        var dent = OverHazard(0, Tail, hazard => DentFails(damage.GougeDepthMm * Math.Pow(hazard, 1 / damage.GougeDepthShape)));
        var longShare = Math.Exp(-critical);
        return (
            Mix(OverHazard(0, Math.Min(critical, Tail), GougeFails), dent * (1 - longShare)),
            Mix(OverHazard(critical, critical + Tail, GougeFails), dent * longShare));
    }

    /// <summary>
    /// The mean of a function of a Weibull variable over a range of its cumulative hazard, in steps that are finest at the start.
    /// </summary>
    private static double OverHazard(double from, double to, Func<double, double> chance)
    {
        double At(double step) => from + ((to - from) * Math.Pow(step / Steps, 2));
        return Enumerable.Range(0, Steps).Sum(step => chance(At(step + 0.5)) * (Math.Exp(-At(step)) - Math.Exp(-At(step + 1))));
    }

    private static double Exceeds(double value, double shape, double scale) => Math.Exp(-Math.Pow(value / scale, shape));

    private double Mix(double gouge, double dent) => ((1 - damage.DentedShare) * gouge) + (damage.DentedShare * dent);

    private double GougeFails(double lengthHazard)
    {
        var lengthMm = damage.GougeLengthMm * Math.Pow(lengthHazard, 1 / damage.GougeLengthShape);
        var folias = Math.Sqrt(1 + (0.26 * lengthMm * lengthMm / (_radiusMm * wallMm)));
        var stress = _hoopMpa / _flowMpa;
        return Exceeds(wallMm * (1 - stress) / (1 - (stress / folias)), damage.GougeDepthShape, damage.GougeDepthMm);
    }

    private double DentFails(double gougeMm)
    {
        var x = gougeMm / wallMm;
        var collapseMpa = _flowMpa * (1 - x);
        if (collapseMpa <= _hoopMpa)
        {
            return 1;
        }

        var criticalY = Math.Sqrt(
            _toughness / (collapseMpa * collapseMpa * gougeMm * -Math.Log(Math.Cos(Math.PI * _hoopMpa / (2 * collapseMpa)))));
        var membrane = 1.12 + (x * (-0.23 + (x * (10.6 + (x * (-21.7 + (x * 30.4)))))));
        var bending = 1.12 + (x * (-1.39 + (x * (7.32 + (x * (-13.1 + (x * 14.0)))))));
        var perMmOfDent = (10.2 * bending / (2 * wallMm)) - (1.8 * membrane / (2 * _radiusMm));
        return membrane >= criticalY ? 1
            : perMmOfDent <= 0 ? 0
            : Exceeds((criticalY - membrane) / perMmOfDent / SpringBack, damage.DentDepthShape, damage.DentDepthMm);
    }
}
