namespace RouteScreen.Analysis;

/// <summary>The study's <c>routing</c> table.</summary>
internal sealed record RoutingSettings
{
    private const string Ours = SettingAttribute.Ours;

    [Setting("Where the route starts, as \"X,Y\" in the study's crs, else longitude,latitude")]
    public string? Start { get; init; }

    [Setting("Where the route ends")]
    public string? End { get; init; }

    [Setting("Waypoints that it passes through, in order")]
    public IReadOnlyList<string> Via { get; init; } = [];

    [Setting("The route whose flagged stretches are to be cleared by local diversions, in place of a start and end")]
    public string? Improve { get; init; }

    [Setting("The longest route, as a multiple of the straight line through the waypoints", Source = Ours, Min = 1, Max = 5)]
    public double MaxDetour { get; init; } = 1.2;

    [Setting("How many different routes to offer", Source = Ours, Min = 1, Max = 12)]
    public int Count { get; init; } = 4;

    [Setting("The shortest straight run between bends", Source = Ours, Min = 20, Max = 20_000)]
    public double MinRunM { get; init; } = 500;

    [Setting("The sharpest change of direction", Source = Ours, Min = 5, Max = 90)]
    public double MaxBendDeg { get; init; } = 45;

    [Setting("The shallowest angle at which a motorway, trunk or primary road may be crossed", Source = Ours, Max = 85)]
    public double MinCrossingDeg { get; init; } = 70;

    [Setting("Keep the governing code's distance from buildings wherever a route can", Source = Ours)]
    public bool PreferCodeProximity { get; init; } = true;

    [Setting("Refuse any route that does not keep that distance", Source = Ours)]
    public bool CodeProximity { get; init; }

    [Setting("Room for building: how far a route keeps from barred land, and from a road or line beside it", Source = Ours, Max = 5000)]
    public double LandClearanceM { get; init; } = 15;

    [Setting("A bend must be worth this much length", Source = Ours)]
    public double BendCostM { get; init; } = 60;

    [Setting("Crossing a main road costs as much as this much length", Source = Ours)]
    public double RoadCostM { get; init; } = 100;

    [Setting("Crossing any other road costs as much as this much length", Source = Ours)]
    public double MinorRoadCostM { get; init; } = 25;

    [Setting("The rise or fall along the pipe at which a metre costs double", Source = Ours, Min = 1, Max = 89.9)]
    public double SlopeDoublesDeg { get; init; } = 20;

    [Setting("The slope across the pipe at which a metre costs double", Source = Ours, Min = 1, Max = 89.9)]
    public double SideSlopeDoublesDeg { get; init; } = 10;

    [Setting("Steel's share of the cost of pipe, which turns a heavier wall into length where steel has no price", Source = Ours, Max = 1)]
    public double SteelShare { get; init; } = 0.3;

    [Setting("A metre that screening would flag costs as much as this many more", Source = Ours, Max = 1000)]
    public double QraCost { get; init; } = 3;

    [Setting("Two routes are different when this share of one is well away from the other", Source = Ours, Positive = true, Max = 1)]
    public double DistinctShare { get; init; } = 0.3;

    [Setting("The most pipe on each side of a flagged stretch that a diversion may replace", Source = Ours, Min = 500, Max = 50_000)]
    public double DiversionReachM { get; init; } = 8000;
}
