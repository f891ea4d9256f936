namespace RouteScreen.Geometry.Coordinates;

/// <summary>Reads the projection from a projected system's WKT, in OGC, Esri or EPSG spelling.</summary>
internal static class WktProjection
{
    private static readonly string[] Units = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

    private enum Part
    {
        Latitude,
        Longitude,
        FirstAngle,
        SecondAngle,
        PseudoParallel,
        Scale,
        Easting,
        Northing,
        SphereType,
        XScale,
        YScale,
    }

    /// <summary>Null when the method, a parameter or the direction of an axis is not one we have.</summary>
    public static Projection? Read(WktNode system, WktNode globe)
    {
        var conversion = system.Child("CONVERSION") ?? system;
        var methodName = Plain(conversion.Child("PROJECTION", "METHOD")?.Name ?? "");
        var metresPerUnit = UnitOf(system, 1);
        if (MethodOf(methodName, system) is not { } method || ReadParameters(conversion, globe, metresPerUnit) is not { } values)
        {
            return null;
        }

        // Esri turns a grid to face south by a negative scale.
        var scale = values.GetValueOrDefault(Part.Scale, 1);
        if (method == ProjectionMethod.TransverseMercator && scale < 0)
        {
            method = ProjectionMethod.TransverseMercatorSouth;
            scale = -scale;
        }

        if (!HasUsualAxes(system, method, values))
        {
            return null;
        }

        var latitude = values.GetValueOrDefault(Part.Latitude);
        var cone = method is ProjectionMethod.LambertConic or ProjectionMethod.Albers;
        var oblique = method is ProjectionMethod.HotineNaturalOrigin or ProjectionMethod.HotineCentre;
        var first = values.GetValueOrDefault(Part.FirstAngle, cone ? latitude : 0);
        var second = values.GetValueOrDefault(Part.SecondAngle, cone || oblique ? first : 0);
        var projection = new Projection(method, latitude, values.GetValueOrDefault(Part.Longitude) + PrimeMeridian(globe))
        {
            Scale = scale,
            FalseEastingM = values.GetValueOrDefault(Part.Easting),
            FalseNorthingM = values.GetValueOrDefault(Part.Northing),
            FirstAngle = cone ? Math.Min(first, second) : first,
            SecondAngle = cone ? Math.Max(first, second) : values.GetValueOrDefault(Part.PseudoParallel, second),
            MetresPerUnit = metresPerUnit,
        };
        return projection.IsPossible ? projection : null;
    }

    /// <summary>Degrees east of Greenwich. WKT1 gives it in degrees whatever the system's own unit.</summary>
    public static double PrimeMeridian(WktNode globe) => globe.Child("PRIMEM", "PRIMEMERIDIAN") is { } meridian
        ? meridian.Number(1) * Degrees(UnitOf(meridian, double.DegreesToRadians(1)))
        : 0;

    /// <summary>Metres or radians in the unit of a node or of its first axis.</summary>
    public static double UnitOf(WktNode node, double otherwise) =>
        (node.Child(Units) ?? node.Child("AXIS")?.Child(Units))?.Number(1) ?? otherwise;

    private static Dictionary<Part, double>? ReadParameters(WktNode conversion, WktNode globe, double metresPerUnit)
    {
        var values = new Dictionary<Part, double>();
        foreach (var parameter in conversion.Children.Where(child => child.Keyword == "PARAMETER"))
        {
            if (PartOf(Plain(parameter.Name)) is not { } part)
            {
                return null;
            }

            values[part] = parameter.Number(1) * part switch
            {
                < Part.Scale => Degrees(UnitOf(parameter, UnitOf(globe, double.DegreesToRadians(1)))),
                Part.Easting or Part.Northing => UnitOf(parameter, metresPerUnit),
                _ => UnitOf(parameter, 1),
            };
        }

        return values;
    }

    private static bool HasUsualAxes(WktNode system, ProjectionMethod method, Dictionary<Part, double> values)
    {
        var isTurned = system.Children.Any(child =>
            child.Keyword == "AXIS" && child.Values.Count > 1 && Plain(child.Values[1]) is "south" or "west");

        // Esri brings Krovak's axes round to east and north by mirroring x.
        var usualXScale = method == ProjectionMethod.Krovak ? -1 : 1;
        return (!isTurned || method == ProjectionMethod.TransverseMercatorSouth)
            && values.GetValueOrDefault(Part.XScale, usualXScale) == usualXScale && values.GetValueOrDefault(Part.YScale, 1) == 1;
    }

    // Files round the size of a degree.
    private static double Degrees(double radians) => Math.Round(double.RadiansToDegrees(radians), 7);

    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    private static ProjectionMethod? MethodOf(string name, WktNode system) => name switch
    {
        "transversemercator" or "gausskruger" => ProjectionMethod.TransverseMercator,
        "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" or "lambertconicconformal1sp"
            or "lambertconicconformal2sp" or "lambertconicconformal2spmichigan" => ProjectionMethod.LambertConic,
        "albers" or "albersconicequalarea" or "albersequalarea" => ProjectionMethod.Albers,
        "obliquestereographic" or "doublestereographic" => ProjectionMethod.ObliqueStereographic,
        "lambertazimuthalequalarea" => ProjectionMethod.LambertAzimuthal,
        "hotineobliquemercator" or "hotineobliquemercatorvarianta" or "hotineobliquemercatorazimuthnaturalorigin"
            or "rectifiedskeworthomorphicnaturalorigin" => ProjectionMethod.HotineNaturalOrigin,
        "hotineobliquemercatorvariantb" or "hotineobliquemercatorazimuthcenter"
            or "rectifiedskeworthomorphiccenter" => ProjectionMethod.HotineCentre,
        "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => ProjectionMethod.WebMercator,

        // WKT1 cannot say that the earth is treated as a sphere, so only the name tells Web Mercator from the true one.
        "mercator1sp" or "mercator" when Plain(system.Name) is "wgs84pseudomercator" or "wgs1984webmercator"
            or "googlemapsglobalmercator" => ProjectionMethod.WebMercator,
        "mercator" or "mercator1sp" or "mercator2sp" or "mercatorvarianta" or "mercatorvariantb" when !MayBeSpherical(system) =>
            ProjectionMethod.Mercator,
        "transversemercatorsouthorientated" => ProjectionMethod.TransverseMercatorSouth,
        "krovak" or "krovaknorthorientated" => ProjectionMethod.Krovak,
        "cassini" or "cassinisoldner" => ProjectionMethod.Cassini,
        "newzealandmapgrid" => ProjectionMethod.NewZealandMapGrid,
        "cylindricalequalarea" or "lambertcylindricalequalarea" or "behrmann" => ProjectionMethod.CylindricalEqualArea,
        "equalearth" => ProjectionMethod.EqualEarth,
        "mollweide" => ProjectionMethod.Mollweide,
        _ => null,
    };

    /// <summary>Web Mercator under another name would land tens of kilometres out if it were taken for the true one.</summary>
    private static bool MayBeSpherical(WktNode system) => system.Child("EXTENSION") is not null
        || ((string[])["web", "pseudo", "google", "spher", "popular", "3857", "900913"]).Any(Plain(system.Name).Contains);

    private static Part? PartOf(string name) => name switch
    {
        "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin"
            or "latitudeofprojectioncentre" => Part.Latitude,
        "centralmeridian" or "longitudeofcenter" or "longitudeofnaturalorigin" or "longitudeoffalseorigin" or "longitudeoforigin"
            or "longitudeofprojectioncentre" => Part.Longitude,
        "standardparallel1" or "latitudeof1ststandardparallel" or "azimuth" or "azimuthofinitialline"
            or "azimuthatprojectioncentre" or "colatitudeofconeaxis" => Part.FirstAngle,
        "standardparallel2" or "latitudeof2ndstandardparallel" or "rectifiedgridangle" or "xyplanerotation"
            or "anglefromrectifiedtoskewgrid" => Part.SecondAngle,
        "scalefactor" or "scalefactoratnaturalorigin" or "scalefactoroninitialline" or "scalefactoratprojectioncentre"
            or "ellipsoidscalingfactor" or "scalefactoronpseudostandardparallel" => Part.Scale,
        "pseudostandardparallel1" or "latitudeofpseudostandardparallel" => Part.PseudoParallel,
        "xscale" => Part.XScale,
        "yscale" => Part.YScale,
        "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => Part.Easting,
        "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => Part.Northing,
        "auxiliaryspheretype" => Part.SphereType,
        _ => null,
    };
}
