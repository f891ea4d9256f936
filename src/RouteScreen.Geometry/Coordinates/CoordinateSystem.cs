using System.Globalization;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>A coordinate reference system. X is always easting or longitude, whatever order its authority gives the axes.</summary>
internal sealed class CoordinateSystem : IEquatable<CoordinateSystem>
{
    private const string Remedy = "Give the layer's EPSG code as crs, such as \"EPSG:27700\", or convert the file to WGS 84 (EPSG:4326).";

    /// <summary>The system of GHS-POP, which has no EPSG code.</summary>
    private const int EsriMollweide = 54009;

    private Projector? _projector;

    public CoordinateSystem(int? epsg, string name, Datum? datum, DatumShifts? shifts, Projection? projection, AreaOfUse area)
    {
        Epsg = epsg;
        Name = name;
        Datum = datum;
        Shifts = shifts;
        Projection = projection;
        Area = area;
        Id = epsg is { } code ? "EPSG:" + code.ToString(CultureInfo.InvariantCulture) : datum is null ? "plane" : "custom";
    }

    public static CoordinateSystem Wgs84 => EpsgCatalogue.Find(4326)!;

    public static CoordinateSystem WebMercator => EpsgCatalogue.Find(3857)!;

    /// <summary>Plain metres with no place on the earth.</summary>
    public static CoordinateSystem Plane { get; } = new(null, "Plain metres", null, null, null, AreaOfUse.World);

    /// <summary>"EPSG:27700"; "custom" for a system with no code, which <see cref="Wkt"/> defines; or "plane".</summary>
    public string Id { get; }

    public int? Epsg { get; }

    public string Name { get; }

    /// <summary>Null only for <see cref="Plane"/>, as is <see cref="Shifts"/>.</summary>
    public Datum? Datum { get; }

    public DatumShifts? Shifts { get; }

    public Projection? Projection { get; }

    public AreaOfUse Area { get; }

    /// <summary>Its authority gives northing first. That only tells it from a twin, since x is read as easting in both.</summary>
    public bool IsNorthingFirst { get; init; }

    /// <summary>EPSG marks the less usual of two twins by its order of axes, or its prime meridian.</summary>
    public bool IsVariant => Array.Exists(["(N-E)", "(E-N)", "(Ferro)"], mark => Name.Contains(mark, StringComparison.Ordinal));

    public bool IsOnEarth => Datum is not null;

    public bool IsGeographic => IsOnEarth && Projection is null;

    /// <summary>OGC WKT1, which <see cref="Parse"/> reads back.</summary>
    public string Wkt => WktWriter.Write(this, esri: false);

    /// <summary>The text of a shapefile's .prj.</summary>
    public string EsriWkt => WktWriter.Write(this, esri: true);

    /// <summary>
    /// Resolves an EPSG code (bare, prefixed, URN or OGC address), CRS84, WKT1, WKT2, or an Esri or ArcInfo .prj to our own definition.
    /// </summary>
    /// <exception cref="InputException">The system is not one we know. The caller adds the file's name.</exception>
    public static CoordinateSystem Parse(string text)
    {
        text = text.Trim().Trim('\uFEFF', '\0').Trim();
        try
        {
            if (ArcInfoProjection.Recognises(text))
            {
                return new ArcInfoProjection(text).Resolve();
            }

            return text.AsSpan().IndexOfAny('[', '(') > 0 && text[^1] is ']' or ')' && text.Contains('"')
                ? WktResolver.Resolve(WktNode.Parse(text))
                : FromCode(text);
        }
        catch (FormatException error)
        {
            throw new InputException($"{error.Message} {Remedy}", error);
        }
    }

    /// <summary>A projection on this system's datum: the EPSG system that has it, else one of the user's own.</summary>
    /// <exception cref="FormatException">No map has such parameters.</exception>
    public CoordinateSystem Projected(string name, Projection projection)
    {
        if (!projection.IsPossible)
        {
            throw new FormatException($"The coordinate system \"{name}\" has impossible parameters.");
        }

        return EpsgCatalogue.OnDatum(Datum!.Code).Where(system => system.Projection?.Matches(projection) == true)
            .MinBy(system => system.IsVariant) ?? new(null, name, Datum, Shifts, projection, Area);
    }

    /// <summary>Whether the two give every place the same coordinates, as codes that differ only in axis order or region do.</summary>
    public bool IsTwinOf(CoordinateSystem other) =>
        Datum == other.Datum && (Projection is null ? other.Projection is null : other.Projection?.Matches(Projection) == true);

    /// <summary>
    /// Whether a point in this system's coordinates lies in or near its area of use. One that does not suggests swapped axes or
    /// the wrong system, though grids are often used a few degrees beyond their zone.
    /// </summary>
    public bool Covers(double x, double y, double marginDegrees = 1)
    {
        if (!IsOnEarth)
        {
            return true;
        }

        var (longitude, latitude) = ToLongitudeLatitude(x, y);
        if (!Area.Contains(longitude, latitude, marginDegrees))
        {
            return false;
        }

        // Far outside its domain an inverse projection can land anywhere, but does not find its way back.
        var (backX, backY) = FromLongitudeLatitude(longitude, latitude);
        return Math.Abs(backX - x) + Math.Abs(backY - y) < 1000;
    }

    /// <summary>Degrees on this system's own datum; NaN for an impossible point.</summary>
    public (double Longitude, double Latitude) ToLongitudeLatitude(double x, double y) =>
        Projection is not null ? GetProjector().Unproject(x, y)
        : Math.Abs(x) <= 360 && Math.Abs(y) <= 90 ? (x, y)
        : (double.NaN, double.NaN);

    public (double X, double Y) FromLongitudeLatitude(double longitude, double latitude) =>
        Projection is null ? (longitude, latitude) : GetProjector().Project(longitude, latitude);

    public bool Equals(CoordinateSystem? other) =>
        ReferenceEquals(this, other) || (other is not null && Epsg == other.Epsg && Datum == other.Datum && Projection == other.Projection);

    public override bool Equals(object? obj) => Equals(obj as CoordinateSystem);

    public override int GetHashCode() => Epsg ?? Projection?.GetHashCode() ?? 0;

    public static bool operator ==(CoordinateSystem? a, CoordinateSystem? b) => a?.Equals(b) ?? b is null;

    public static bool operator !=(CoordinateSystem? a, CoordinateSystem? b) => !(a == b);

    public override string ToString() => Epsg is null ? Name : $"{Id} ({Name})";

    // Two threads may each build one; they are alike and hold no state.
    private Projector GetProjector() => _projector ??= new Projector(Projection!, Datum!.Ellipsoid);

    private static CoordinateSystem FromCode(string text)
    {
        var upper = text.ToUpperInvariant();
        if (upper.Replace(" ", "", StringComparison.Ordinal) is "WGS84" or "CRS:84" || upper.EndsWith("CRS84", StringComparison.Ordinal)
            || upper.EndsWith("CRS84H", StringComparison.Ordinal))
        {
            return Wgs84;
        }

        // A vertical system may follow: EPSG:27700+5701, or urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701.
        var horizontal = upper.StartsWith("URN:OGC:DEF:CRS,", StringComparison.Ordinal) ? upper.Split(',')[1] : upper.Split('+')[0];
        var words = horizontal.Split([':', '/', '#', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 0 && int.TryParse(words[^1], NumberStyles.None, CultureInfo.InvariantCulture, out var code))
        {
            if (code is 900913 or 102100 or 102113 or 3785)
            {
                return WebMercator;
            }

            if (code == EsriMollweide)
            {
                return Wgs84.Projected("World_Mollweide", new Projection(ProjectionMethod.Mollweide, 0, 0));
            }

            if (words.Length == 1 || horizontal.Contains("EPSG", StringComparison.Ordinal))
            {
                return EpsgCatalogue.Find(code) ?? throw new FormatException(
                    Invariant($"EPSG:{code} is not among the coordinate systems that RouteScreen has."));
            }
        }

        throw new FormatException($"\"{(text.Length > 60 ? text[..60] + "..." : text)}\" is not an EPSG code or a whole WKT definition.");
    }
}
