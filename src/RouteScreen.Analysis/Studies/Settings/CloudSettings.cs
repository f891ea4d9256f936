using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Terrain;

namespace RouteScreen.Analysis;

/// <summary>The study's <c>cloud</c> table.</summary>
internal sealed record CloudSettings
{
    private const string Ours = SettingAttribute.Ours;

    [Setting("Where the pipe ruptures, as \"X,Y\" in the study's crs, else longitude,latitude")]
    public string? At { get; init; }

    [Setting("The route that ruptures")]
    public string? Route { get; init; }

    [Setting("How far along that route, in place of cloud.at")]
    public double? ChainageM { get; init; }

    [Setting("Move cloud.at onto a route within 250 m. Otherwise the study's own pipe ruptures at that very point", Source = Ours)]
    public bool OnRoute { get; init; } = true;

    [Setting("Wind speed at 10 m. 0 is calm", Source = Ours, Max = 30)]
    public double WindMs { get; init; }

    [Setting("Where the wind comes from, clockwise from the map's north", Source = Ours, Max = 360)]
    public double WindFromDeg { get; init; } = 270;

    [Setting("Pasquill stability class", Source = Ours + ": a clear night")]
    public Stability Stability { get; init; } = Stability.F;

    [Setting("Side of the cells. Halving it takes about eight times as long", Source = Ours, Min = 2, Max = 200)]
    public double CellM { get; init; } = 50;

    [Setting("The cloud is followed this far east, west, north and south of the release", Source = Ours, Min = 200, Max = 30_000)]
    public double ExtentM { get; init; } = 8000;

    [Setting("The release and its cloud are followed for this long", Source = Ours, Min = 1, Max = 480)]
    public double DurationMin { get; init; } = 60;

    [Setting("Radius of the disc over which a rupture reaches the ground", Source = Ours, Min = 1, Max = 500)]
    public double SourceRadiusM { get; init; } = 60;

    [Setting("Friction velocity in a calm, which stirs air into the cloud", Source = Ours, Min = 0.01, Max = 1)]
    public double CalmFrictionMs { get; init; } = 0.08;

    [Setting("The cloud has arrived when it reaches this percentage of CO2", Source = Ours, Min = 0.1, Max = 100)]
    public double ArrivalPercent { get; init; } = 1;

    [Setting("The percentage of CO2 that counts as harmful, however briefly", Source = "NIOSH's IDLH", Min = 0.1, Max = 100)]
    public double HarmPercent { get; init; } = 4;

    [Setting("The shallow-layer model's constants")]
    public LayerSettings Model { get; init; } = new();
}
