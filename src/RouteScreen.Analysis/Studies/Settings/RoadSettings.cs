using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis;

/// <summary>A country's way of numbering roads.</summary>
internal enum RoadNumbers
{
    British,
    Us,
    None,
}

/// <summary>The study's <c>screening.roads</c> table.</summary>
internal sealed record RoadSettings
{
    private const string Paper = ScreeningSettings.Paper;
    private const string Ours = SettingAttribute.Ours;

    [Setting("Whose road numbers and names apply: british (M1, A1, B1), us (I-80, US 30) or none", Source = "the country")]
    public RoadNumbers? Numbers { get; init; }

    [Setting("People in each vehicle", Source = Paper, Positive = true)]
    public double PeoplePerVehicle { get; init; } = 2;

    [Setting("How long traffic goes on joining the queue", Source = Paper, Positive = true, Max = 600)]
    public double QueueMinutes { get; init; } = 5;

    [Setting("Spacing of queued vehicles", Source = Paper, Positive = true)]
    public double QueueSpacingM { get; init; } = 5;

    [Setting("A shallower crossing is taken at this angle, and tested as parallel too", Source = Ours, Positive = true, Max = 90)]
    public double LeastAngleDeg { get; init; } = 20;

    [Setting("A road within this angle of the route runs parallel to it", Source = Ours, Positive = true, Max = 80)]
    public double ParallelAngleDeg { get; init; } = 30;

    [Setting("The shortest parallel run that counts", Source = Ours, Positive = true)]
    public double ParallelLengthM { get; init; } = 250;

    [Setting("Lines of one name this close together are one road, and if side by side its carriageways", Source = Ours)]
    public double CarriagewayM { get; init; } = 100;

    [Setting(
        "A trunk or unclassed road with at least this daily flow counts as a major dual carriageway",
        Source = Ours + ": the trunk road default", Positive = true)]
    public double MajorFlow { get; init; } = 23_000;

    [Setting("Motorways and interstates")]
    public RoadDefaults Motorway { get; init; } = new() { DailyFlow = 81_700, LanesEachWay = 3, SpeedKmH = 111 };

    [Setting("Trunk roads and dual carriageways")]
    public RoadDefaults Trunk { get; init; } = new() { DailyFlow = 23_000, LanesEachWay = 2, SpeedKmH = 109.4 };

    [Setting("Other A roads and US highways")]
    public RoadDefaults Primary { get; init; } = new() { DailyFlow = 11_800, LanesEachWay = 1, SpeedKmH = 80.5 };

    [Setting("B roads, at the built-up speed limit: slower traffic holds more people")]
    public RoadDefaults Secondary { get; init; } = new() { DailyFlow = 3350, LanesEachWay = 1, SpeedKmH = 48.3 };

    [Setting("Minor roads, at the built-up speed limit")]
    public RoadDefaults Minor { get; init; } = new() { DailyFlow = 1220, LanesEachWay = 1, SpeedKmH = 48.3 };

    public RoadDefaults For(RoadClass roadClass) => roadClass switch
    {
        RoadClass.Motorway => Motorway,
        RoadClass.Dual or RoadClass.Trunk => Trunk,
        RoadClass.Secondary => Secondary,
        RoadClass.Minor => Minor,
        _ => Primary,
    };

    /// <summary>A road's stopped traffic, from its own figures where it has them.</summary>
    public Traffic TrafficOn(Road road, RoadClass roadClass) => Traffic.Stopped(
        road.DailyFlow ?? For(roadClass).DailyFlow,
        road.LanesEachWay is > 0 and var lanes ? lanes : For(roadClass).LanesEachWay,
        road.SpeedKmH is > 0 and var speed ? speed : For(roadClass).SpeedKmH,
        PeoplePerVehicle, QueueMinutes, QueueSpacingM);
}

/// <summary>What is assumed of a class of road where a feature does not say.</summary>
internal sealed record RoadDefaults
{
    private const string Recalled = "typical British figure, recalled";

    [Setting(
        "Vehicles a day, both ways",
        Source = "derived from Department for Transport totals for 2018", Unconfirmed = true, Positive = true)]
    public double DailyFlow { get; init; }

    [Setting("Lanes each way", Source = Recalled, Unconfirmed = true, Positive = true, Max = 12)]
    public double LanesEachWay { get; init; }

    [Setting("Free-flow speed", Source = Recalled, Unconfirmed = true, Positive = true, Max = 200)]
    public double SpeedKmH { get; init; }
}
