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
        Scale,
        Easting,
        Northing,
        SphereType,
    }

    /// <summary>Null when the method, a parameter or the direction of an axis is not one we have.</summary>
    public static Projection? Read(WktNode system, WktNode globe)
    {
        var conversion = system.Child("CONVERSION") ?? system;
        var methodName = Plain(conversion.Child("PROJECTION", "METHOD")?.Name ?? "");
        var turned = system.Children.Any(child =>
            child.Keyword == "AXIS" && child.Values.Count > 1 && Plain(child.Values[1]) is "south" or "west");
        var metresPerUnit = UnitOf(system, 1);
        if (MethodOf(methodName, system) is not { } method || turned || !(metresPerUnit > 0))
        {
            return null;
        }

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

        var latitude = values.GetValueOrDefault(Part.Latitude);
        var cone = method is ProjectionMethod.LambertConic or ProjectionMethod.Albers;
        var first = values.GetValueOrDefault(Part.FirstAngle, cone ? latitude : 0);
        var second = values.GetValueOrDefault(Part.SecondAngle, first);
        var scale = values.GetValueOrDefault(Part.Scale, 1);
        var impossible = Math.Abs(latitude) > 90 || scale is < 0.5 or > 2
            || (cone && (Math.Abs(first + second) < 1e-6 || Math.Max(Math.Abs(first), Math.Abs(second)) >= 90));
        return impossible ? null : new(method, latitude, values.GetValueOrDefault(Part.Longitude))
        {
            Scale = scale,
            FalseEastingM = values.GetValueOrDefault(Part.Easting),
            FalseNorthingM = values.GetValueOrDefault(Part.Northing),
            FirstAngle = cone ? Math.Min(first, second) : first,
            SecondAngle = cone ? Math.Max(first, second) : second,
            MetresPerUnit = metresPerUnit,
        };
    }

    /// <summary>Metres or radians in the unit of a node or of its first axis.</summary>
    public static double UnitOf(WktNode node, double otherwise) =>
        (node.Child(Units) ?? node.Child("AXIS")?.Child(Units))?.Number(1) ?? otherwise;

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
        _ => null,
    };

    private static Part? PartOf(string name) => name switch
    {
        "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin"
            or "latitudeofprojectioncentre" => Part.Latitude,
        "centralmeridian" or "longitudeofcenter" or "longitudeofnaturalorigin" or "longitudeoffalseorigin" or "longitudeoforigin"
            or "longitudeofprojectioncentre" => Part.Longitude,
        "standardparallel1" or "latitudeof1ststandardparallel" or "azimuth" or "azimuthofinitialline"
            or "azimuthatprojectioncentre" => Part.FirstAngle,
        "standardparallel2" or "latitudeof2ndstandardparallel" or "rectifiedgridangle" or "xyplanerotation"
            or "anglefromrectifiedtoskewgrid" => Part.SecondAngle,
        "scalefactor" or "scalefactoratnaturalorigin" or "scalefactoroninitialline" or "scalefactoratprojectioncentre"
            or "ellipsoidscalingfactor" => Part.Scale,
        "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => Part.Easting,
        "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => Part.Northing,
        "auxiliaryspheretype" => Part.SphereType,
        _ => null,
    };
}
