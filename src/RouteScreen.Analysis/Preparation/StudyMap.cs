using RouteScreen.Analysis.Receptors;

namespace RouteScreen.Analysis.Preparation;

/// <summary>Copies from a study what any result's maps show of it.</summary>
internal static class StudyMap
{
    /// <summary>The routes, and what is needed to write them to a file.</summary>
    public static MapData Of(PreparedStudy study) => new()
    {
        System = study.Data.Frame.System,
        GivenKeys = [.. study.Data.GivenKeys.Order(StringComparer.Ordinal)],
        Routes = [.. study.Routes.Select(Mapped)],
        DrawnRoutes = DrawnRoutes(study),
    };

    private static MappedRoute Mapped(Route route) => new(route.Name, route.FeatureName, route.Line)
    {
        Pipes = [.. route.OtherPipes.Select(other => other.Pipe).Prepend(route.Pipe).Select(MappedPipe.Of).Distinct()],
    };

    public static IReadOnlyList<ExactShape> DrawnRoutes(PreparedStudy study) =>
        [.. study.Data.Routes.Select(route => new ExactShape(route.Name, route.Lines))];

    public static IReadOnlyList<MapItem> Layer(PreparedStudy study, LayerRole role) =>
        [.. study.Data.Layer(role).Select(feature => new MapItem(feature.Shape) { Name = feature.Name })];

    /// <summary>The map with the study's backdrop, cropped as <see cref="MapCropper.Cropped"/> says.</summary>
    public static MapData WithBackdrop(this MapData map, PreparedStudy study, double areasWithinM = 0) =>
        MapCropper.Cropped(map with { Backdrop = BackdropOf(study) }, areasWithinM);

    /// <summary>The whole study.</summary>
    public static Backdrop BackdropOf(PreparedStudy study) =>
        BackdropOf(study.Data, study.Study.HasPeople ? study.Population.Coverage.Outline : study.Data.Coverage);

    public static Backdrop BackdropOf(StudyData data, Shape? coverage) => new()
    {
        Census = [.. data.Census.Select(zone => new MapItem(zone.Outline) { Name = zone.Name, Count = zone.People })],
        Settlements = [.. data.Areas.Select(zone => new MapItem(zone.Outline) { Name = zone.Name, Count = zone.People })],
        Coverage = coverage is null ? [] : [new MapItem(coverage.Boundary)],
        Roads =
        [
            .. data.Roads.Where(road => RoadClasses.Of(road, data.Settings.Screening.Roads.Numbers) != RoadClass.NoTraffic)
                .Select(road => new MapItem(road.Lines)
                {
                    Name = road.Name,
                    Kind = road.Class,
                    Count = road.DailyFlow,
                    IsMajor = RoadClasses.IsMajor(road, data.Settings.Screening.Roads),
                }),
        ],
        Sites = [.. data.Sites.Select(site => new MapItem(site.Shape) { Name = site.Name, Kind = site.Kind, Count = site.People })],
        Existing = [.. data.Existing.Select(pipe => new MapItem(pipe.Lines) { Name = pipe.Name })],
        Land = [.. new LandSet(data).All.Where(land => land.Role != LayerRole.Existing).Select(Drawn)],
        Dwellings = data.Dwellings,
        Elevation = data.Elevation,
    };

    private static MapItem Drawn(LandFeature land) => new(land.Shape)
    {
        Name = land.Name,
        Kind = land.Kind.Name,
        ListedAs = land.Kind.ListedAs,
        Rule = land.Kind.Rule,
    };
}
