using System.Runtime.CompilerServices;

namespace RouteScreen.Hazards.CarbonDioxide;

/// <summary>A well-mixed room or car during one release. Its decays depend on the times alone, so they are worked out once.</summary>
internal sealed class Shelter
{
    /// <summary>After this many air changes the inside has settled.</summary>
    private const double Settled = 8;

    /// <summary>Four-point Gauss-Legendre quadrature on [0, 1].</summary>
    private static readonly (double At, double Weight)[] Gauss =
        [(0.0694318442, 0.1739274226), (0.3300094782, 0.3260725774), (0.6699905218, 0.3260725774), (0.9305681558, 0.1739274226)];

    // For each slice: how much of the difference from outside is left at each moment, the seconds that moment stands for, and what is
    // left at the end.
    private readonly ((double Left, double Seconds)[] Moments, double LeftAtEnd)[] _slices;
    private readonly double _airingS;

    public Shelter(ReleaseSlice[] slices, double changesPerHour)
    {
        var rate = changesPerHour / 3600;
        _airingS = 1 / (8 * rate);
        _slices = Array.ConvertAll(slices, slice =>
        {
            var changes = Math.Min(Settled, rate * slice.DurationS);
            var (steps, left) = ((int)Math.Ceiling(changes), Math.Exp(-rate * slice.DurationS));
            var moments = from step in Enumerable.Range(0, steps)
                          from point in Gauss
                          select (Math.Exp(-(step + point.At) * changes / steps), point.Weight * changes / steps / rate);
            return (moments.Append((left, Math.Max(0, slice.DurationS - changes / rate))).ToArray(), left);
        });
    }

    /// <summary>
    /// The load inside, from the mole fraction outside in each slice. It goes on after the cloud has passed, until the room has aired.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Load(ReadOnlySpan<double> outside)
    {
        var (inside, load) = (0.0, 0.0);
        for (var i = 0; i < outside.Length; i++)
        {
            foreach (var (left, seconds) in _slices[i].Moments)
            {
                load += ToxicLoad.Steady(outside[i] + (inside - outside[i]) * left, seconds);
            }

            inside = outside[i] + (inside - outside[i]) * _slices[i].LeftAtEnd;
        }

        return load + ToxicLoad.Steady(inside, _airingS);
    }
}
