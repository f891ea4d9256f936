using System.Runtime.CompilerServices;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>
/// One release in one weather: a steady plume for each slice of its history, one after another, under the inventory cap.
/// Positions are metres downwind and metres across the wind. Concentration never rises away from the axis. Where a jet
/// lands is uncertain, so each point takes the worse of its landing at the crater and at its furthest.
/// </summary>
internal sealed class Cloud
{
    private readonly ReleaseSlice[] _slices;
    private readonly Plume[] _plumes;
    private readonly double _durationS;

    /// <summary>With no <paramref name="jet"/>, the release starts on the ground with no momentum.</summary>
    public Cloud(ReleaseSlice[] slices, ColdGas gas, Mixture mixture, Air air, CarbonDioxideSettings settings, CraterJet? jet = null)
    {
        var landings = Array.ConvertAll(slices, slice => jet?.Land(slice.RateKgS) ?? new Landing(MassFraction: 1));
        Landing = landings[0];
        _slices = slices;
        _durationS = slices.Sum(slice => slice.DurationS);
        _plumes = [.. slices.Zip(landings, (slice, landing) => new Plume(
            mixture, air, slice.RateKgS, settings.CraterHalfWidthM, Math.Min(landing.MassFraction, settings.SourceMassFraction)))];
        Cap = settings.InventoryCap ? new InventoryCap(slices.Sum(slice => slice.RateKgS * slice.DurationS), gas, air) : null;
    }

    public InventoryCap? Cap { get; }

    /// <summary>That of the first slice, which is the strongest. The later ones are taken to land as far.</summary>
    public Landing Landing { get; }

    /// <summary>The furthest from the release that a test holds, given that it never starts to hold further from the axis.</summary>
    public static double Reach(Func<double, double, bool> holds)
    {
        const double growth = 1.08;
        const int lastSteps = 8;
        double ToSide(double x) => double.Hypot(x, Edge(y => holds(x, y), 0, Plume.LimitM));
        var reachM = 0.0;
        for (var x = 0.5; x < Plume.LimitM && holds(x, 0); x *= growth)
        {
            reachM = Math.Max(reachM, ToSide(x));
            if (!holds(growth * x, 0))
            {
                // A wide plume ends bluntly, and its corners lie further out than its tip.
                var tipM = Edge(along => holds(along, 0), x, growth * x);
                for (var step = 1; step <= lastSteps; step++)
                {
                    reachM = Math.Max(reachM, ToSide(double.Lerp(x, tipM, (double)step / lastSteps)));
                }
            }
        }

        return Math.Min(reachM, Plume.LimitM);
    }

    public Shelter Shelter(double changesPerHour) => new(_slices, changesPerHour);

    /// <summary>The highest mole fraction at any time.</summary>
    public double Peak(double downwindM, double crosswindM) => Fill(stackalloc double[_slices.Length], downwindM, crosswindM);

    /// <summary>The load on someone who stands still outdoors.</summary>
    public double LoadOutdoors(double downwindM, double crosswindM)
    {
        Span<double> outside = stackalloc double[_slices.Length];
        Fill(outside, downwindM, crosswindM);
        var load = 0.0;
        for (var i = 0; i < outside.Length; i++)
        {
            load += ToxicLoad.Steady(outside[i], _slices[i].DurationS);
        }

        return load;
    }

    /// <summary>The load in a shelter. One that is sure to be below <paramref name="negligible"/> is given as zero.</summary>
    public double LoadSheltered(double downwindM, double crosswindM, Shelter shelter, double negligible)
    {
        Span<double> outside = stackalloc double[_slices.Length];

        // Mixing only smooths the concentration, so shelter never adds to the load.
        return ToxicLoad.Steady(Fill(outside, downwindM, crosswindM), _durationS) < negligible ? 0 : shelter.Load(outside);
    }

    /// <summary>The load on someone who waits a while after the cloud arrives, then makes straight across the wind.</summary>
    public double LoadEscaping(double downwindM, double crosswindM, double delayS, double speedMS)
    {
        var (position, landed) = Positions(downwindM);
        var (load, startS) = (0.0, 0.0);
        for (var i = 0; i < _slices.Length; startS += _slices[i++].DurationS)
        {
            if (downwindM < -_plumes[i].UpwindM)
            {
                continue;
            }

            var section = _plumes[i].SectionAt(position);
            var afterLanding = _plumes[i].SectionAt(landed);
            double LoadAt(double y, double seconds) =>
                ToxicLoad.Steady(Math.Min(Math.Max(section.OnGround(y), afterLanding.OnGround(y)), CapAt(downwindM, y)), seconds);
            var waitS = Math.Clamp(delayS - startS, 0, _slices[i].DurationS);
            load += LoadAt(crosswindM, waitS);

            const int steps = 16;
            var fromM = crosswindM + speedMS * Math.Max(0, startS - delayS);
            var pathM = Math.Min(speedMS * (_slices[i].DurationS - waitS), section.HalfWidthM + section.EdgeM - fromM);
            for (var step = 0; pathM > 0 && step < steps; step++)
            {
                load += LoadAt(fromM + (step + 0.5) * pathM / steps, pathM / steps / speedMS);
            }
        }

        return load;
    }

    private static double Edge(Func<double, bool> holds, double inside, double outside)
    {
        while (outside - inside > 0.05 + 1e-4 * inside)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return outside;
    }

    /// <summary>Where a distance falls along a plume that starts at the crater, and along one that starts where the jet lands.</summary>
    private (double FromCrater, double FromLanding) Positions(double downwindM)
    {
        var fromCrater = _plumes[0].Position(Math.Abs(downwindM));
        return (fromCrater, downwindM > 0 && Landing.DownwindM > 0 ? _plumes[0].Position(downwindM - Landing.DownwindM) : fromCrater);
    }

    private double CapAt(double downwindM, double crosswindM) => Cap?.At(Math.Sqrt(downwindM * downwindM + crosswindM * crosswindM)) ?? 1;

    /// <summary>Gives the mole fraction in each slice, and returns the highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Fill(Span<double> outside, double downwindM, double crosswindM)
    {
        var (position, landed) = Positions(downwindM);
        var cap = CapAt(downwindM, crosswindM);
        var peak = 0.0;
        for (var i = 0; i < outside.Length; i++)
        {
            var fraction = downwindM < -_plumes[i].UpwindM ? 0 : _plumes[i].SectionAt(position).OnGround(crosswindM);
            if (landed < position)
            {
                fraction = Math.Max(fraction, _plumes[i].SectionAt(landed).OnGround(crosswindM));
            }

            outside[i] = Math.Min(cap, fraction);
            peak = Math.Max(peak, outside[i]);
        }

        return peak;
    }
}
