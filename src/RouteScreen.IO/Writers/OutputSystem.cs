using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>The coordinate system that files are written in, and the way to it from the frame that a result was measured in.</summary>
internal sealed class OutputSystem
{
    public const string Key = "output.crs";

    /// <summary>The value of <see cref="Key"/> that asks for the measuring frame, whatever a saved result chose.</summary>
    public const string Measuring = "measuring";

    private const string Where = $"--out-crs ({Key})";

    // A long route may leave its grid's zone, but some of it must be in or beside that zone.
    private const double NearestDegrees = 1;
    private const double FarthestDegrees = 10;

    private readonly CoordinateTransform _transform;

    public OutputSystem(CoordinateSystem measured, CoordinateSystem? chosen = null) =>
        _transform = CoordinateTransform.Between(measured, chosen ?? measured);

    public CoordinateSystem Measured => _transform.From;

    public CoordinateSystem Chosen => _transform.To;

    /// <summary>CAD has no use for degrees, so a drawing stays in the measuring frame if they were chosen.</summary>
    public CoordinateSystem OfDrawing => Chosen.IsGeographic ? Measured : Chosen;

    /// <summary>Null for the measuring frame.</summary>
    /// <exception cref="InputException">The system is not one that we know.</exception>
    public static CoordinateSystem? Parse(string? text)
    {
        try
        {
            return text is null or Measuring ? null : CoordinateSystem.Parse(text);
        }
        catch (InputException error)
        {
            var fault = error.InnerException?.Message ?? error.Message;
            throw new InputException($"{Where}: {fault} Give an EPSG code, such as EPSG:27700 for the British National Grid.", error);
        }
    }

    /// <param name="chosen">Null for the measuring frame.</param>
    /// <param name="measured">The measuring frame.</param>
    /// <param name="places">The routes' vertices, in the measuring frame. With none there is nothing to convert.</param>
    /// <exception cref="InputException">The chosen system cannot place them, or is for another part of the world.</exception>
    public static OutputSystem For(CoordinateSystem? chosen, CoordinateSystem measured, IReadOnlyList<Coordinate> places)
    {
        if (chosen is null || chosen == measured || (places.Count == 0 && !measured.IsOnEarth))
        {
            return new(measured);
        }

        if (!measured.IsOnEarth)
        {
            throw new InputException($"{Where}: the study is in plain metres, with no place on the earth. Give its layers a crs.");
        }

        var system = new OutputSystem(measured, chosen);
        if (places.Count > 0)
        {
            system.Check(places);
        }

        return system;
    }

    public (double X, double Y) Place(double x, double y) => _transform.Apply(x, y);

    /// <summary>On WGS 84. NaN for a study with no place on the earth.</summary>
    public (double Longitude, double Latitude) Degrees(double x, double y) =>
        Measured.IsOnEarth ? CoordinateTransform.Between(Measured, CoordinateSystem.Wgs84).Apply(x, y) : (double.NaN, double.NaN);

    /// <summary>The shifts between the two datums at a place, and their accuracy. Null if there is one datum.</summary>
    public string? DatumShiftAt(double x, double y) => _transform.DatumShiftAt(x, y);

    public ResultLayer Moved(ResultLayer layer) =>
        _transform.IsIdentity ? layer : layer with { Shapes = [.. layer.Shapes.Select(shape => ExportShapes.Moved(shape, _transform))] };

    private void Check(IReadOnlyList<Coordinate> places)
    {
        var degrees = places.Select(place => Degrees(place.X, place.Y)).ToList();
        var outside = degrees.ConvertAll(place => Chosen.Area.DegreesOutside(place.Longitude, place.Latitude));
        var (longitude, latitude) = degrees[0];
        if (outside.Min() > NearestDegrees || outside.Max() > FarthestDegrees || !places.All(CanPlace))
        {
            var area = Chosen.Area;
            var meantFor = area == AreaOfUse.World
                ? "cannot place the study"
                : Invariant($"is for longitudes {area.West:0.#} to {area.East:0.#} and latitudes {area.South:0.#} to {area.North:0.#}");
            throw new InputException(
                Invariant($"{Where}: {Chosen} {meantFor}, and the study is at longitude {longitude:0.##}, latitude {latitude:0.##}. ")
                + $"Give a system for that place, such as {UtmAt(longitude, latitude)}.");
        }

        var unshifted = Array.Find([Measured, Chosen], each => !each.Shifts!.IsZero && !each.Shifts.IsPublishedAt(longitude, latitude));
        if (unshifted is not null && Measured.Datum != Chosen.Datum)
        {
            throw new InputException(
                $"{Where}: no shift from the datum {unshifted.Datum!.Name} is published where the study is, so places in {Chosen} "
                + $"could be hundreds of metres out. Give a system on the datum {Measured.Datum!.Name}.");
        }
    }

    private bool CanPlace(Coordinate place)
    {
        var (x, y) = Place(place.X, place.Y);
        return double.IsFinite(x + y) && Chosen.Covers(x, y, FarthestDegrees);
    }

    private static CoordinateSystem UtmAt(double longitude, double latitude)
    {
        const double ZoneDegrees = 360.0 / Projection.UtmZones;
        var zone = Math.Clamp((int)Math.Floor((longitude + 180) / ZoneDegrees) + 1, 1, Projection.UtmZones);
        return CoordinateSystem.Wgs84.Projected("UTM", Projection.Utm(zone, isSouth: latitude < 0));
    }
}
