namespace RouteScreen.Geometry.Coordinates;

/// <summary>Writes a system as WKT1, in OGC's spelling or Esri's.</summary>
internal static class WktWriter
{
    public static string Write(CoordinateSystem system, bool esri)
    {
        if (system.Datum is not { } datum)
        {
            return $"LOCAL_CS[\"{system.Name}\",UNIT[\"metre\",1]]";
        }

        var name = esri ? Underscored(system.Name) : system.Name.Replace("\"", "", StringComparison.Ordinal);
        var authority = esri || system.Epsg is null ? "" : Invariant($",AUTHORITY[\"EPSG\",\"{system.Epsg}\"]");
        var datumName = !esri ? Underscored(datum.Name) : datum.EsriName.Length > 0 ? datum.EsriName : "D_" + Underscored(datum.Name);
        var globeName = esri ? "GCS_" + datumName[2..] : system.IsGeographic ? name : datum.Name;
        var (figure, figureName) = (datum.Ellipsoid, esri ? Underscored(datum.Ellipsoid.Name) : datum.Ellipsoid.Name);
        var globe = Invariant(
            $"GEOGCS[\"{globeName}\",DATUM[\"{datumName}\",SPHEROID[\"{figureName}\",{figure.SemiMajorM},{figure.InverseFlattening}]],")
            + "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]";
        if (system.Projection is not { } p)
        {
            return $"{globe}{authority}]";
        }

        var (method, parameters) = Describe(p, esri);
        parameters.AddRange([("False_Easting", p.FalseEastingM / p.MetresPerUnit), ("False_Northing", p.FalseNorthingM / p.MetresPerUnit)]);
        var list = string.Concat(
            parameters.Select(item => Invariant($"PARAMETER[\"{(esri ? item.Name : item.Name.ToLowerInvariant())}\",{item.Value:G15}],")));
        var unit = p.MetresPerUnit switch
        {
            1 => esri ? "Meter" : "metre",
            0.3048 => "Foot",
            > 0.3048 and < 0.304801 => "Foot_US",
            _ => "Unit",
        };
        return Invariant($"PROJCS[\"{name}\",{globe}],PROJECTION[\"{method}\"],{list}UNIT[\"{unit}\",{p.MetresPerUnit}]{authority}]");
    }

    private static (string Method, List<(string Name, double Value)> Parameters) Describe(Projection p, bool esri)
    {
        (string, double)[] origin = [("Latitude_Of_Origin", p.Latitude), ("Central_Meridian", p.Longitude)];
        (string, double)[] centre = [("Latitude_Of_Center", p.Latitude), ("Longitude_Of_Center", p.Longitude)];
        (string, double)[] parallels = [("Standard_Parallel_1", p.FirstAngle), ("Standard_Parallel_2", p.SecondAngle)];
        var scale = ("Scale_Factor", p.Scale);
        (string, double)[] oblique =
            [.. centre, scale, ("Azimuth", p.FirstAngle), (esri ? "XY_Plane_Rotation" : "Rectified_Grid_Angle", p.SecondAngle)];
        (string, double)[] krovak = [.. centre, scale, ("Azimuth", p.FirstAngle), ("Pseudo_Standard_Parallel_1", p.SecondAngle)];
        var tangent = p.FirstAngle == p.Latitude && p.SecondAngle == p.Latitude;
        return (p.Method, esri) switch
        {
            (ProjectionMethod.TransverseMercator, _) => ("Transverse_Mercator", [.. origin, scale]),
            (ProjectionMethod.LambertConic, true) when tangent => ("Lambert_Conformal_Conic", [.. origin, parallels[0], scale]),
            (ProjectionMethod.LambertConic, false) when tangent => ("Lambert_Conformal_Conic_1SP", [.. origin, scale]),
            (ProjectionMethod.LambertConic, _) when p.Scale != 1 => ("Lambert_Conformal_Conic", [.. origin, .. parallels, scale]),
            (ProjectionMethod.LambertConic, _) =>
                (esri ? "Lambert_Conformal_Conic" : "Lambert_Conformal_Conic_2SP", [.. origin, .. parallels]),
            (ProjectionMethod.Albers, true) => ("Albers", [.. origin, .. parallels]),
            (ProjectionMethod.Albers, false) => ("Albers_Conic_Equal_Area", [.. centre, .. parallels]),
            (ProjectionMethod.ObliqueStereographic, _) => (esri ? "Double_Stereographic" : "Oblique_Stereographic", [.. origin, scale]),
            (ProjectionMethod.LambertAzimuthal, _) => ("Lambert_Azimuthal_Equal_Area", [.. esri ? origin : centre]),
            (ProjectionMethod.HotineNaturalOrigin, _) =>
                (esri ? "Rectified_Skew_Orthomorphic_Natural_Origin" : "Hotine_Oblique_Mercator", [.. oblique]),
            (ProjectionMethod.HotineCentre, _) =>
                (esri ? "Rectified_Skew_Orthomorphic_Center" : "Hotine_Oblique_Mercator_Azimuth_Center", [.. oblique]),
            (ProjectionMethod.Krovak, true) => ("Krovak", [.. krovak, ("X_Scale", -1), ("Y_Scale", 1), ("XY_Plane_Rotation", 90)]),
            (ProjectionMethod.Krovak, false) => ("Krovak", [.. krovak]),
            (ProjectionMethod.Cassini, _) => (esri ? "Cassini" : "Cassini_Soldner", [.. origin]),
            (ProjectionMethod.NewZealandMapGrid, true) => ("New_Zealand_Map_Grid", [origin[0], ("Longitude_Of_Origin", p.Longitude)]),
            (ProjectionMethod.NewZealandMapGrid, false) => ("New_Zealand_Map_Grid", [.. origin]),
            (ProjectionMethod.TransverseMercatorSouth, _) => ("Transverse_Mercator_South_Orientated", [.. origin, scale]),
            (ProjectionMethod.Mercator, _) when p.FirstAngle == 0 => ("Mercator_1SP", [origin[1], scale]),
            (ProjectionMethod.Mercator, _) => (esri ? "Mercator" : "Mercator_2SP", [origin[1], parallels[0]]),
            (ProjectionMethod.CylindricalEqualArea, _) => ("Cylindrical_Equal_Area", [origin[1], parallels[0]]),
            (ProjectionMethod.EqualEarth, _) => ("Equal_Earth", [origin[1]]),
            (ProjectionMethod.Mollweide, _) => ("Mollweide", [origin[1]]),
            _ => ("Mercator_Auxiliary_Sphere", [origin[1], ("Standard_Parallel_1", 0), ("Auxiliary_Sphere_Type", 0)]),
        };
    }

    private static string Underscored(string name) =>
        string.Join(
            '_', string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
