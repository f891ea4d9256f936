using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// The high- and moderate-consequence areas of 49 CFR 192.903. Each runs from the outer edge of the first impact circle that
/// qualifies to the outer edge of the last, measured along the pipe.
/// </summary>
internal sealed class ConsequenceAreas
{
    private const double HighBuildings = 20;
    private const double ModerateBuildings = 5;
    private const double HighwayLanes = 4;
    private const double Rounding = 1e-6;

    public ConsequenceAreas(PreparedStudy study, Continuation route, double radiusM, IReadOnlyList<ClassStretch> classes)
    {
        var (line, survey, settings) = (route.Line, new Survey(study), study.Settings.Classification.Us);
        List<(Interval Where, string Reason)> Around(List<Interval> centres, string reason) =>
            route.Crop(centres.Grown(radiusM, line).Because(reason));

        Buildings = survey.Buildings(line, radiusM);
        var count =
            Circles.Along(line, radiusM, Buildings.Select(building => (building, building.Units)), survey.UnmappedDwellings(line, radiusM));
        var crowded = Around(count.Reaching(HighBuildings - Rounding), "20 or more buildings in the circle");
        var sites = Buildings.Where(building => building.IsIdentified)
            .SelectMany(site => Around(site.Within(line, radiusM), $"identified site: {site.Label}")).ToList();
        var urban = classes.Where(stretch => DesignCodes.RankOf(stretch.Class) >= 3)
            .Select(stretch => (new Interval(stretch.FromM, stretch.ToM), $"Class {stretch.Class}"));
        Method1 = urban.Concat(sites).Concat(radiusM > 660 * UsUnits.FootM ? crowded : []).Noted();
        Method2 = crowded.Concat(sites).Noted();
        High = settings.HcaMethod switch
        {
            HcaMethod.Method1 => Method1,
            HcaMethod.Method2 => Method2,
            _ => urban.Concat(sites).Concat(crowded).Noted(),
        };

        var roadSettings = study.Settings.Screening.Roads;
        var toPaving = radiusM + settings.CrossingM;
        var roads = study.Receptors.Roads.FeaturesNear(line, toPaving).Concat(RightsOfWay.CrossedRoads(study, line, toPaving)
                .Select(road => new ClassedRoad(road, RoadClasses.Of(road, roadSettings.Numbers), roadSettings)))
            .ToLookup(IsHighway);
        var highways = roads[true].SelectMany(road => Around(line.Within(road.Lines, toPaving), $"highway: {road.Name}"));
        LanesInDoubt = [.. roads[null].Where(road => line.Nearest(road.Lines, toPaving) is not null).Select(road => road.Name).Distinct()];
        var high = High.ConvertAll(area => new Interval(area.FromM, area.ToM));
        Moderate = Around(count.Reaching(ModerateBuildings - Rounding), "5 or more buildings in the circle")
            .Concat(highways).Except(high).Noted();
        Unknown = route.Crop(survey.Coverage.NearEdge(line, radiusM).Because("the circle leaves the population data")).Except(high).Noted();
    }

    public List<Building> Buildings { get; }

    public List<NotedStretch> Method1 { get; }

    public List<NotedStretch> Method2 { get; }

    public List<NotedStretch> High { get; }

    public List<NotedStretch> Moderate { get; }

    public List<NotedStretch> Unknown { get; }

    /// <summary>The roads in the circle that would make a moderate area if they were principal arterials of four lanes.</summary>
    public List<string> LanesInDoubt { get; }

    /// <summary>
    /// An interstate, other freeway or expressway, or another principal arterial with four lanes or more (49 CFR 192.3).
    /// A principal arterial is taken to have four unless it says. Null for a main road that states neither its function nor its lanes.
    /// </summary>
    private static bool? IsHighway(ClassedRoad road)
    {
        var function = RoadClasses.FunctionOf(road.Road);
        if (road.Class == RoadClass.Motorway || function == RoadFunction.Freeway)
        {
            return true;
        }

        if (function is RoadFunction.Lesser or RoadFunction.Track)
        {
            return false;
        }

        var throughLanes = road.Road.Attributes.Number("through_lanes");
        var lanes = 2 * road.Road.LanesEachWay ?? (throughLanes > 0 ? throughLanes : null);
        if (lanes is not null)
        {
            return lanes >= HighwayLanes;
        }

        return road.IsMajor || function == RoadFunction.Principal ? true : null;
    }
}
