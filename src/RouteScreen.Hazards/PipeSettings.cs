namespace RouteScreen.Hazards;

/// <summary>The study's <c>pipeline</c> table. A job asks for the values it needs with <see cref="Require"/>.</summary>
internal sealed record PipeSettings
{
    public const double UsualSurveillanceDays = 14;

    [Setting("What the pipe carries: co2-dense, co2-gas, natural-gas, gasoline, or another of the substance-factor table")]
    public string? Substance
    {
        get;
        init
        {
            var known = Hazards.Substance.Find(value);
            field = known?.Name ?? value;
            Fluid = known?.Fluid;
        }
    }

    /// <summary>Null if no substance is named, or an unknown one, which only an imported transect allows.</summary>
    public Fluid? Fluid { get; private init; }

    [Setting("Outside diameter", Positive = true, Max = 3000)]
    public double? DiameterMm { get; init; }

    [Setting("Nominal wall thickness", Positive = true, Max = 200)]
    public double? WallMm { get; init; }

    [Setting("Maximum operating pressure", Positive = true, Max = 1000)]
    public double? PressureBarg { get; init; }

    [Setting("API 5L grade, such as X65 or L450")]
    public string? Grade { get; init; }

    [Setting("Depth of cover", Max = 50)]
    public double? CoverM { get; init; }

    [Setting("Temperature of the fluid", Source = SettingAttribute.Ours, Min = -50, Max = 150)]
    public double TemperatureC { get; init; } = 10;

    [Setting("Distance between block valves", Source = SettingAttribute.Ours, Positive = true, Max = 500)]
    public double ValveSpacingKm { get; init; } = 16;

    [Setting("Pumped flow, at line conditions", Max = 1e6)]
    public double? FlowM3H { get; init; }

    [Setting("IGEM/TD/1 building proximity distance, read from the standard", Positive = true)]
    public double? BpdM { get; init; }

    [Setting("Concrete slabs lie over the pipe")]
    public bool Slabs { get; init; }

    [Setting("Marker tape lies over the pipe. It earns credit only with slabs")]
    public bool Tape { get; init; }

    [Setting(
        "Days between patrols of the route",
        Source = "UKOPA/06/0044 credits weekly patrols; the fortnightly baseline is recalled", Positive = true, Max = 366)]
    public double SurveillanceDays { get; init; } = UsualSurveillanceDays;

    [Setting("The pipe has an external coating", Source = SettingAttribute.Ours)]
    public bool Coated { get; init; } = true;

    [Setting("The pipe has cathodic protection", Source = SettingAttribute.Ours)]
    public bool CathodicProtection { get; init; } = true;

    [Setting("Year of commissioning. Without it, material failures earn no credit, but a line may still count as new-build",
        Min = 1850, Max = 2200)]
    public double? YearBuilt { get; init; }

    [Setting("Specified Charpy energy of a full-size specimen, for the new-build basis. Without it, see failure.new_build",
        Min = 7.5, Max = 750)]
    public double? CharpyJ { get; init; }

    [Setting("The fluid never holds free water. Without it, the new-build basis assumes so")]
    public bool? Dry { get; init; }

    /// <summary>The pipe without what bears on its failure rate alone, so that pipes with the same consequences compare equal.</summary>
    public PipeSettings ForConsequences() => new()
    {
        Substance = Substance,
        DiameterMm = DiameterMm,
        WallMm = WallMm,
        PressureBarg = PressureBarg,
        TemperatureC = TemperatureC,
        ValveSpacingKm = ValveSpacingKm,
        FlowM3H = FlowM3H,
    };

    public static double Require(double? value, string key) => value ?? throw Missing(key);

    public static string Require(string? value, string key) => value ?? throw Missing(key);

    public static InputException Missing(string key, string? why = null) =>
        new($"pipeline.{key} is missing. "
            + $"Give it in the study's [pipeline] table, as a route attribute, or with --set pipeline.{key}=VALUE. {why}".TrimEnd());
}
