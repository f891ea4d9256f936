using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Risk.Fn;

/// <summary>When a site's people are there. Hours and months run round the clock and the calendar.</summary>
/// <param name="OpensHour">From 0 to 24.</param>
/// <param name="Hours">How long it stays open.</param>
/// <param name="Days">The days of the week that it opens, as bits from Monday.</param>
/// <param name="Months">The months that it opens, as bits from January.</param>
internal sealed record Schedule(double OpensHour = 0, double Hours = 24, int Days = 0x7F, int Months = 0xFFF)
{
    private const double MiddayHour = 13;

    public static Schedule Always { get; } = new();

    /// <summary>A share of every day, centred on the daytime, when most people are out of doors and other sites are open too.</summary>
    public static Schedule ForShare(double share) => share >= 1 ? Always : new((MiddayHour - 12 * share + 24) % 24, 24 * share);

    /// <summary>A share of every day, centred on the daytime or on the night.</summary>
    public static Schedule ForShare(double share, Period period)
    {
        var byDay = ForShare(share);
        return period == Period.Day || share >= 1 ? byDay : byDay with { OpensHour = (byDay.OpensHour + 12) % 24 };
    }

    /// <summary>The shares of the whole year for which it is open by day, and by night.</summary>
    public (double Day, double Night) OpenShares(double dayShare)
    {
        var open = States([this], dayShare).Where(state => state.Open[0]).ToLookup(state => state.Period, state => state.Share);
        return (open[Period.Day].Sum(), open[Period.Night].Sum());
    }

    /// <summary>
    /// Cuts the year into the states that matter: day or night, and which of some schedules are open. The shares sum to 1.
    /// </summary>
    public static TimeState[] States(IReadOnlyList<Schedule> schedules, double dayShare)
    {
        var day = ForShare(dayShare);
        double[] hours = [.. schedules.Append(day).SelectMany(each => new[] { each.OpensHour % 24, (each.OpensHour + each.Hours) % 24 })
            .Append(0).Append(24).Distinct().Order()];
        return
        [
            .. from spell in hours.Zip(hours.Skip(1))
               let hour = (spell.First + spell.Second) / 2
               from weekday in Enumerable.Range(0, 7)
               from month in Enumerable.Range(0, 12)
               let open = schedules.Select(schedule => schedule.IsOpen(hour, weekday, month)).ToArray()
               let state = new TimeState(day.IsOpen(hour, weekday, month) ? Period.Day
                   : Period.Night, open, (spell.Second - spell.First) / (24 * 7 * 12))
               group state by (state.Period, string.Concat(open.Select(flag => flag ? '1' : '0'))) into same
               select same.First() with { Share = same.Sum(state => state.Share) },
        ];
    }

    private bool IsOpen(double hour, int weekday, int month) =>
        (hour - OpensHour + 24) % 24 < Hours && (Days >> weekday & 1) == 1 && (Months >> month & 1) == 1;
}

/// <summary>A share of the year in which the same schedules are open.</summary>
internal sealed record TimeState(Period Period, bool[] Open, double Share);
