namespace RouteScreen.Hazards.Consequences;

/// <summary>One observation of the weather.</summary>
/// <param name="Period">Day or night.</param>
/// <param name="Stability">Its Pasquill class.</param>
/// <param name="WindMS">At 10 m.</param>
/// <param name="FromDeg">Where the wind comes from, clockwise from north. Null if it was variable or not recorded.</param>
internal readonly record struct WeatherHour(Period Period, Stability Stability, double WindMS, double? FromDeg);

/// <summary>
/// A record of hours, sorted into weather classes: one for each stability and band of wind that occurs, at its mean wind and with its
/// own rose. A wind on a band's limit belongs to the band above, and a direction between two sectors to the clockwise one.
/// </summary>
/// <param name="Classes">In order of stability, then wind.</param>
/// <param name="WindRose">Of all the hours.</param>
/// <param name="DayShare">The share of the hours that are day.</param>
internal sealed record Climate(IReadOnlyList<Weather> Classes, IReadOnlyList<double> WindRose, double DayShare)
{
    private const int Sectors = 12;

    /// <summary>A vane means nothing below this, and it is the lightest wind that a class may have.</summary>
    private const double CalmMS = 0.5;

    /// <summary>RouteScreen's choice. They keep the light winds, which do the harm, apart from the rest.</summary>
    private static readonly double[] BandLimitsMS = [2.5, 6];

    /// <summary>The hours must include both day and night.</summary>
    public static Climate Of(IReadOnlyList<WeatherHour> hours)
    {
        double days = hours.Count(hour => hour.Period == Period.Day);
        var nights = hours.Count - days;
        var classes =
            from hour in hours
            group hour by (hour.Stability, Band: BandLimitsMS.Count(limit => hour.WindMS >= limit)) into alike
            orderby alike.Key
            select new Weather
            {
                Stability = alike.Key.Stability,
                WindMS = Math.Max(CalmMS, Math.Round(alike.Average(hour => hour.WindMS), 1)),
                Day = alike.Count(hour => hour.Period == Period.Day) / days,
                Night = alike.Count(hour => hour.Period == Period.Night) / nights,
                WindRose = Rose(alike),
            };
        return new([.. classes], Rose(hours), days / hours.Count);
    }

    /// <summary>Hours from each sector. A calm or variable hour is shared among them all.</summary>
    private static double[] Rose(IEnumerable<WeatherHour> hours)
    {
        var counts = new int[Sectors];
        var undirected = 0;
        foreach (var hour in hours)
        {
            if (hour is { WindMS: >= CalmMS, FromDeg: { } degrees })
            {
                counts[(int)((degrees * Sectors / 360) + 0.5) % Sectors]++;
            }
            else
            {
                undirected++;
            }
        }

        return Array.ConvertAll(counts, count => Math.Round(count + ((double)undirected / Sectors), 2));
    }
}
