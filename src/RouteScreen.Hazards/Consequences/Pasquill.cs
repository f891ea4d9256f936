namespace RouteScreen.Hazards.Consequences;

/// <summary>An hour's stability class from what a weather station records. A value on a limit belongs to the band above it.</summary>
internal static class Pasquill
{
    private const double StrongWM2 = 925;
    private const double ModerateWM2 = 675;
    private const double SlightWM2 = 175;
    private const double CloudyShare = 0.5;

    private static readonly (double UnderMS, EmbeddedTable.Row Classes)[] Winds =
        [.. EmbeddedTable.Load<Weather>("pasquill.tsv").Select(row => (row.Number("wind_under_m_s"), row))];

    public static Stability ByDay(double windMS, double sunshineWM2) => Find(windMS, sunshineWM2 switch
    {
        >= StrongWM2 => "strong",
        >= ModerateWM2 => "moderate",
        >= SlightWM2 => "slight",
        _ => "weak",
    });

    /// <summary>A night whose cloud is unknown is taken as clear, which is the more stable.</summary>
    public static Stability ByNight(double windMS, double? cloudShare) => Find(windMS, cloudShare >= CloudyShare ? "cloudy" : "clear");

    private static Stability Find(double windMS, string sky) =>
        Enum.Parse<Stability>(Winds.First(row => windMS < row.UnderMS).Classes.Text(sky));
}
