using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Hazards.Consequences;

/// <summary>The study's <c>consequence</c> table: what all fluids share, and a table for each.</summary>
internal sealed record ConsequenceSettings
{
    [Setting("An hourly table or EPW file, from which weather, wind_rose and day_share are worked out")]
    public string? WeatherFile { get; init; }

    [Setting("Weather classes, with shares that sum to 1 by day and by night", Source = "UK practice: 80% D5, 20% F2", Unconfirmed = true)]
    public IReadOnlyList<Weather> Weather { get; init; } =
    [
        new() { Stability = Stability.D, WindMS = 5, Day = 1, Night = 0.6 },
        new() { Stability = Stability.F, WindMS = 2, Night = 0.4 },
    ];

    [Setting("How often the wind comes from each of some equal sectors, clockwise from north. Uniform if empty")]
    public IReadOnlyList<double> WindRose { get; init; } = [];

    [Setting("Share of the time that counts as day", Source = SettingAttribute.Ours, Max = 1)]
    public double DayShare { get; init; } = 0.5;

    [Setting("Share of residents outdoors by day", Source = "HSE practice", Unconfirmed = true, Max = 1)]
    public double OutdoorsByDay { get; init; } = 0.1;

    [Setting("Share of residents outdoors at night", Source = "HSE practice", Unconfirmed = true, Max = 1)]
    public double OutdoorsByNight { get; init; } = 0.01;

    [Setting("Air temperature", Source = SettingAttribute.Ours, Min = -40, Max = 50)]
    public double AirTemperatureC { get; init; } = 15;

    [Setting("Natural gas fires")]
    public NaturalGas.NaturalGasSettings NaturalGas { get; init; } = new();

    [Setting("Gasoline spray and pool fires")]
    public Gasoline.GasolineSettings Gasoline { get; init; } = new();

    [Setting("CO2: outflow, dispersion and toxic load")]
    public CarbonDioxideSettings Co2 { get; init; } = new();

    public double ShareOf(Period period) => period == Period.Day ? DayShare : 1 - DayShare;

    /// <summary>Where the people of a transect column are, by day or by night. The shares sum to 1.</summary>
    public (Whereabouts Whereabouts, double Share)[] Mix(Exposure exposure, Period period)
    {
        var outdoors = period == Period.Day ? OutdoorsByDay : OutdoorsByNight;
        return exposure switch
        {
            Exposure.Outdoor => [(Whereabouts.Outdoors, 1)],
            Exposure.Vehicle => [(Whereabouts.InVehicle, 1)],
            Exposure.Vulnerable => [(Whereabouts.VulnerableOutdoors, outdoors), (Whereabouts.VulnerableIndoors, 1 - outdoors)],
            _ => [(Whereabouts.Outdoors, outdoors), (Whereabouts.Indoors, 1 - outdoors)],
        };
    }
}
