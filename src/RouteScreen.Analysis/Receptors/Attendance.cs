using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Receptors;

/// <summary>When a site's people are there: at stated hours, or for a share of the time at hours that are not known.</summary>
internal sealed record Attendance
{
    private readonly double _dayShare;
    private readonly Schedule? _stated;
    private readonly (double Day, double Night) _statedShares;

    public Attendance(Site site, double dayShare)
    {
        _dayShare = dayShare;
        _stated = OpeningHours.Of(site);
        Presence = site.Presence ?? 1;
        if (_stated is not null)
        {
            _statedShares = _stated.OpenShares(dayShare);
            Presence = _statedShares.Day + _statedShares.Night;
        }

        // Where the two disagree, the one that keeps people there longer holds.
        if (site.Presence > Presence + Rounding)
        {
            _stated = null;
            Presence = site.Presence.Value;
        }
    }

    /// <summary>The share of the year for which they are there.</summary>
    public double Presence { get; }

    public bool IsAlways => Presence >= 1 - 1e-9;

    public bool HoursAreUnknown => _stated is null && !IsAlways;

    /// <summary>
    /// The most that the people can bear of a risk that is only known as a mean over day and night: all of it may fall in the period
    /// when they are there.
    /// </summary>
    public double WorstShare => Math.Min(1, Arrangements().Max(shares => Math.Max(
        shares.Day > 0 ? shares.Day / _dayShare : 0,
        shares.Night > 0 ? shares.Night / (1 - _dayShare) : 0)));

    /// <summary>The share of an imported transect's risk that they bear. With unknown hours that is the paper's plain presence.</summary>
    public double ShareOfMeanRisk => HoursAreUnknown ? Presence : WorstShare;

    // A presence that is quoted to two figures does not contradict the hours that it came from.
    private static double Rounding => 0.01;

    /// <summary>The shares of the year spent there by day and by night. Unknown hours are tried both ways.</summary>
    public (double Day, double Night)[] Arrangements()
    {
        if (_stated is not null)
        {
            return [_statedShares];
        }

        var day = Math.Min(Presence, _dayShare);
        var night = Math.Min(Presence, 1 - _dayShare);
        return [(day, Presence - day), (Presence - night, night)];
    }

    /// <param name="worse">The period in which unknown hours are put.</param>
    public Schedule Schedule(Period worse) => _stated ?? Risk.Fn.Schedule.ForShare(Presence, worse);
}
