using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Clouds;

/// <summary>Who and what lies under one cloud, or under the envelope of many.</summary>
internal static class Exposed
{
    private const double SpotM = 0.01;

    private static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    /// <summary>A single rupture, as the line that places are sought and measured from.</summary>
    public static Centreline Spot(double x, double y) => new([new Coordinate(x, y), new Coordinate(x + SpotM, y)]);

    /// <summary>Those that are harmed come first, and then the rest, each soonest first.</summary>
    /// <param name="study">Whose people, sites and roads they are.</param>
    /// <param name="gas">What the clouds did.</param>
    /// <param name="source">The pipe that they came from.</param>
    /// <param name="reachM">How far from it to look.</param>
    public static IEnumerable<(ExposedPlace Place, HarmSource? Source)> Places(
        PreparedStudy study, CloudEnvelope gas, Centreline source, double reachM) =>
        from place in CloudPlaces.Near(study, source, reachM + 2 * study.Settings.Cloud.CellM)
        let reached = place.Under(gas.At, study.Settings.Cloud.HarmPercent)
        where reached is not null
        let exposed = Describe(reached, source, study.Units)
        orderby exposed.HarmArrivalS ?? double.PositiveInfinity, exposed.ArrivalS, exposed.X, exposed.Y
        select (exposed, place.Points.Select(point => gas.SourceAt(point.X, point.Y)).Aggregate(HarmSource.Join));

    /// <summary>The lengths of each road that lie in a region, by name.</summary>
    public static IEnumerable<RoadInGas> Roads(PreparedStudy study, string? route, Shape region)
    {
        var prepared = PreparedGeometryFactory.Prepare(region);
        var sections = region.IsEmpty ? [] : study.Receptors.Roads.SectionsIn(Box.Of(region.EnvelopeInternal));
        return from section in sections
               where prepared.Intersects(section.Lines.Shape)
               from line in Shapes.Parts(OverlayNGRobust.Overlay(section.Lines.Shape, region, OverlayNG.INTERSECTION)).OfType<LineString>()
               group line by section.Road.Name into road
               select new RoadInGas(route, road.Key, Shapes.Factory.CreateMultiLineString([.. road]));
    }

    /// <summary>Says who may be missing from the places in a region, and that ground with no heights was taken as flat.</summary>
    public static IEnumerable<Notice> Notices(PreparedStudy study, Shape region)
    {
        if (study.Data.Elevation is null)
        {
            yield return Notice.Decisive(
                NoticeCode.NoGroundLevel,
                "The study has no elevation, so the ground is taken as flat. A valley can carry gas farther, and elsewhere. "
                + "Give --elevation FILE.");
        }

        if (!study.Study.IsSurveyed)
        {
            yield return Notice.Decisive(
                NoticeCode.NoLayer, "The study has no population, so no resident is counted. Give --areas, --census or --dwellings.");
        }
        else if (!region.IsEmpty && !study.Population.Coverage.Outline.Covers(region))
        {
            yield return Notice.Decisive(
                NoticeCode.OutsideCoverage,
                "Harmful gas reaches land beyond the population data, where nobody is counted. Extend the data, and any coverage polygon.");
        }

        if (study.Data.Sites.Count == 0)
        {
            yield return Notice.Decisive(NoticeCode.NoLayer, "The study has no sites, so no school or campsite is listed. Give --sites.");
        }

        if (study.Data.Roads.Count == 0)
        {
            yield return Notice.Decisive(NoticeCode.NoLayer, "The study has no roads, so none is listed. Give --roads.");
        }
    }

    /// <summary>"820 m SE" of a single rupture, or "820 m SE of 4.35 km" along a route.</summary>
    private static string Whereabouts(Approach place, Centreline source, DisplayUnits units)
    {
        var (x, y) = source.PointAt(place.ChainageM);
        var eighths = (int)Math.Round(Math.Atan2(place.X - x, place.Y - y) / (Math.PI / 4));
        var offset = $"{units.Distance.Text(place.DistanceM)} {Compass[(eighths + Compass.Length) % Compass.Length]}";
        return source.LengthM < 2 * SpotM ? offset : $"{offset} of {units.Length.Text(place.ChainageM)}";
    }

    private static ExposedPlace Describe(PlaceReached reached, Centreline source, DisplayUnits units)
    {
        var worst = reached.Worst;
        var kind = reached.Place.Kind;
        var nearest = source.Nearest(reached.X, reached.Y);
        var isNameless = kind is CloudPlaceKind.Hamlet or CloudPlaceKind.Dwellings;
        var place = new ExposedPlace
        {
            Name = isNameless ? $"{reached.Place.Name}, {Whereabouts(nearest, source, units)}" : reached.Place.Name,
            Kind = kind,
            PeakPercent = worst.PeakPercent,
            ArrivalS = worst.ArrivalS ?? worst.HarmArrivalS ?? 0,
            HarmArrivalS = worst.HarmArrivalS,
            LoadOverSlot = worst.OutdoorLoad,
            DistanceM = nearest.DistanceM,
            X = reached.X,
            Y = reached.Y,
        };
        if (kind == CloudPlaceKind.Road)
        {
            return place with { IndoorLoadOverSlot = worst.VehicleLoad, LengthInsideM = reached.RoadHarmedM };
        }

        return place with
        {
            IndoorLoadOverSlot = worst.IndoorLoad,
            PeopleReached = reached.PeopleReached,
            PeopleInside = reached.PeopleHarmed,
            PeopleOverSlot = reached.PeopleOverSlotOutdoors,
            PeopleOverSlotIndoors = reached.PeopleOverSlotIndoors,
            AtCeiling = reached.Place.IsUncounted,
        };
    }
}
