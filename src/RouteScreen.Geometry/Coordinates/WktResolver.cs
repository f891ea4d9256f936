using System.Globalization;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>
/// Finds our own definition of the system that a WKT text describes: by its EPSG code, else by its datum and parameters.
/// The text's own datum shift is never used, since most files omit it.
/// </summary>
internal static class WktResolver
{
    private static readonly string[] Geographic =
        ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"];
    private static readonly string[] Projected = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];

    public static CoordinateSystem Resolve(WktNode node)
    {
        if (node.Keyword is "COMPD_CS" or "COMPOUNDCRS" or "BOUNDCRS" or "SOURCECRS" && node.Children.Count > 0)
        {
            return Resolve(node.Children[0]);
        }

        var projected = Projected.Contains(node.Keyword);
        var globe = projected ? node.Child(Geographic) : Geographic.Contains(node.Keyword) ? node : null;
        if (globe is null)
        {
            throw Unknown(node, "is not a geographic or projected system, so it has no place on the earth");
        }

        var projection = projected ? WktProjection.Read(node, globe) : null;
        if (Coded(node) is { } coded)
        {
            return projected != coded.IsGeographic && (projection is null || Agrees(coded, projection))
                ? coded
                : throw Unknown(node, $"claims to be {coded} but has other parameters");
        }

        if (projected && projection is null)
        {
            throw Unknown(node, "uses a projection or axes that RouteScreen does not have");
        }

        return projection?.Method == ProjectionMethod.WebMercator && projection.Matches(CoordinateSystem.WebMercator.Projection!)
            ? CoordinateSystem.WebMercator
            : Match(node, globe, projection);
    }

    private static CoordinateSystem? Coded(WktNode node) =>
        node.Child("AUTHORITY", "ID") is { Values.Count: >= 2 } id && id.Name.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(id.Values[1], NumberStyles.None, CultureInfo.InvariantCulture, out var code)
            ? EpsgCatalogue.Find(code is 900913 or 3785 ? 3857 : code)
            : null;

    /// <summary>Catches a definition that was edited but kept its code.</summary>
    private static bool Agrees(CoordinateSystem coded, Projection stated)
    {
        if (stated.Matches(coded.Projection!))
        {
            return true;
        }

        var (longitude, latitude) = coded.Area.At(0.75, 0.75);
        var (x, y) = coded.FromLongitudeLatitude(longitude, latitude);
        var (statedX, statedY) = new Projector(stated, coded.Datum!.Ellipsoid).Project(longitude, latitude);
        return double.Hypot(x - statedX, y - statedY) * stated.MetresPerUnit <= 1;
    }

    private static CoordinateSystem Match(WktNode node, WktNode globe, Projection? projection)
    {
        var datum = globe.Child("DATUM", "GEODETICDATUM", "ENSEMBLE", "TRF");
        var figure = datum?.Child("SPHEROID", "ELLIPSOID") ?? throw Unknown(node, "names no datum and ellipsoid");
        if (projection is null && WktProjection.PrimeMeridian(globe) != 0)
        {
            throw Unknown(node, "does not measure longitude from Greenwich");
        }

        if (projection is null && Math.Abs(WktProjection.UnitOf(globe, double.DegreesToRadians(1)) / double.DegreesToRadians(1) - 1) > 1e-6)
        {
            throw Unknown(node, "is not in degrees");
        }

        var ellipsoid = new Ellipsoid(figure.Name, figure.Number(1) * WktProjection.UnitOf(figure, 1), figure.Number(2));
        var family = EpsgCatalogue.DatumsCalled(datum.Name).SelectMany(EpsgCatalogue.OnDatum)
            .Where(system => system.Datum!.Ellipsoid.HasAxes(ellipsoid.SemiMajorM, ellipsoid.SemiMinorM)).ToList();
        var matches = family.FindAll(system => projection is null ? system.IsGeographic : system.Projection?.Matches(projection) == true);
        if (matches.Count > 0)
        {
            // Systems that differ only in axis order, or in the region they serve, share their parameters.
            var firstAxis = node.Child("AXIS")?.Values.ElementAtOrDefault(1)?.ToUpperInvariant();
            return matches.Find(system => system.Name == node.Name)
                ?? matches.OrderBy(system => firstAxis is not null && system.IsNorthingFirst != (firstAxis == "NORTH"))
                    .ThenBy(system => system.IsVariant).First();
        }

        var bases = family.FindAll(system => system.IsGeographic).DistinctBy(system => system.Datum).ToList();
        if (bases is not [var whole])
        {
            throw Unknown(node, $"is on the datum \"{datum.Name}\", which RouteScreen cannot identify");
        }

        // Programs differ over what the parameters of the other methods mean, so those are taken only from EPSG.
        var isAgreed = projection?.Method is not (null or ProjectionMethod.HotineNaturalOrigin or ProjectionMethod.HotineCentre
            or ProjectionMethod.WebMercator or ProjectionMethod.Krovak or ProjectionMethod.NewZealandMapGrid);
        return isAgreed
            ? new(null, node.Name, whole.Datum, whole.Shifts, projection, whole.Area)
            : throw Unknown(node, "matches no EPSG system that RouteScreen has");
    }

    private static FormatException Unknown(WktNode node, string why) => new($"The coordinate system \"{node.Name}\" {why}.");
}
