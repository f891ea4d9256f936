using System.Numerics;
using RouteScreen.Analysis.Receptors;

namespace RouteScreen.Analysis.Classification;

/// <summary>How often a site is occupied, from its open_days and open_months. One that gives neither is in use every day.</summary>
internal readonly record struct DaysOfUse(int DaysAWeek, double Weeks)
{
    private const double WeeksInAMonth = 365.25 / 7 / 12;

    /// <summary>49 CFR 192.5(b)(3)(ii), and 192.903 for a building: at least 5 days a week for 10 weeks in any 12 months.</summary>
    public bool IsRegular => DaysAWeek >= 5 && Weeks >= 10;

    /// <summary>49 CFR 192.903 for an outside area or open structure: at least 50 days in any 12 months.</summary>
    public bool IsFiftyDays => DaysAWeek * Weeks >= 50;

    public static DaysOfUse Of(Site site)
    {
        var schedule = OpeningHours.Of(site) ?? Risk.Fn.Schedule.Always;
        return new DaysOfUse(BitOperations.PopCount((uint)schedule.Days), BitOperations.PopCount((uint)schedule.Months) * WeeksInAMonth);
    }
}
