using RouteScreen.Analysis;
using RouteScreen.Hazards;

namespace RouteScreen.IO.Layers;

/// <summary>An attribute, and the column names that stand for it without being mapped, best first.</summary>
internal sealed record Term(string Name, params string[] Usual)
{
    public bool IsNumber { get; init; }

    /// <summary>A feature whose best column is blank takes the next, as a road without a name takes its number.</summary>
    public bool FallsBack { get; init; }

    public IEnumerable<string> Names => Usual.Prepend(Name);
}

/// <summary>The attributes of each role, and the usual names of columns.</summary>
internal static class Vocabulary
{
    public static readonly string[] Longitudes = ["longitude", "lon", "long", "lng", "longitude_deg", "lon_deg"];
    public static readonly string[] Latitudes = ["latitude", "lat", "latitude_deg", "lat_deg"];
    public static readonly string[] Eastings = ["x", "easting", "eastings", "x_m", "easting_m", "x_coord", "x_coordinate", "point_x", "east"];
    public static readonly string[] Northings = ["y", "northing", "northings", "y_m", "northing_m", "y_coord", "y_coordinate", "point_y", "north"];

    public static readonly Term Wkt = new("wkt", "geometry", "geom", "the_geom", "wkt_geom");

    private static readonly Term[] Position = [new("x", [.. Eastings, .. Longitudes]), new("y", [.. Northings, .. Latitudes]), Wkt];
    private static readonly Term Name = new("name");
    private static readonly Term People = new("people", "population", "pop") { IsNumber = true };
    private static readonly Term Dwellings = new("units") { IsNumber = true };
    private static readonly Term Storeys = new("storeys", "stories", "building:levels") { IsNumber = true };
    private static readonly Term Kind = new("kind", "amenity", "tourism", "subclass", "fclass", "class", "type") { FallsBack = true };

    /// <summary>The pipeline keys and their twins in US units, also as a shapefile cuts them to ten letters.</summary>
    public static IReadOnlyList<Term> PipeTerms { get; } =
    [
        .. from key in SettingKey.Of(typeof(PipeSettings))
           from name in Units.Twins(key.Name).Select(twin => twin.Name).Prepend(key.Name)
           select new Term(name, name == key.Name && name.Length > 10 ? [name[..10]] : []) { IsNumber = key.Type == typeof(double) },
    ];

    /// <summary>What a role reads, apart from position.</summary>
    public static IReadOnlyList<Term> Terms(LayerRole role) => role switch
    {
        LayerRole.Routes => [Name, .. PipeTerms],
        LayerRole.Areas or LayerRole.Census => [Name, People],
        LayerRole.Dwellings => [Name, People, Dwellings, Storeys],
        LayerRole.Sites => [Name, Kind, People, new("presence") { IsNumber = true }, Storeys],
        LayerRole.Roads =>
        [
            new("name", "ref", "road_name", "road_number") { FallsBack = true },
            new("class", "highway", "road_class", "road_category", "fclass"),
            new("flow", "aadf", "aadt", "all_motor_vehicles") { IsNumber = true },
            new("lanes_each_way") { IsNumber = true },
            new("speed_km_h", "speed_kph") { IsNumber = true },
        ],
        LayerRole.Coverage or LayerRole.Elevation => [Name],
        LayerRole.Developments => [Name, new("use"), People, Dwellings, Storeys],
        _ => [Name, new("kind")],
    };

    /// <summary>True where a job may read any of a feature's columns.</summary>
    public static bool KeepsAttributes(LayerRole role) => role is not (LayerRole.Areas or LayerRole.Census or LayerRole.Dwellings or LayerRole.Coverage);

    public static IEnumerable<string> Attributes(LayerRole role) => Terms(role).Concat(Position).Select(term => term.Name);

    /// <summary>The attribute that a key of a layer table means, or null.</summary>
    public static string? Attribute(LayerRole role, string key) =>
        Terms(role).Concat(Position).FirstOrDefault(term => term.Names.Any(name => Spelling.Same(name, key)))?.Name
        ?? (role is LayerRole.Sites or > LayerRole.Elevation && Attributes(role).Concat(["file", "layer", "columns", "only"]).All(name => Spelling.Distance(key, name) > 2)
            ? key.ToLowerInvariant()
            : null);

    /// <summary>Recognises the names that a layer's header row is likely to hold.</summary>
    public static Func<string, bool> Expected(LayerRole? role, LayerSpec spec)
    {
        var usual = (role is { } known ? Terms(known) : [Name, People]).Concat(Position).SelectMany(term => term.Names);
        var names = usual.Concat(spec.Columns.Values).Concat(spec.Only.Keys).Append(spec.To ?? spec.Key ?? spec.Join?.Key ?? "name").Select(Spelling.Plain).ToHashSet();
        return cell => names.Contains(Spelling.Plain(cell));
    }

    /// <summary>True for Total, pop2020, POP8, "Usual residents" and the like.</summary>
    public static bool LooksLikeHeadCount(string column)
    {
        var plain = Spelling.Plain(column);
        var stem = plain.TrimEnd("0123456789".ToCharArray());
        bool Has(params string[] words) => words.Any(word => plain.Contains(word, StringComparison.Ordinal));

        return !Has("dens", "pct", "percent", "rank", "class", "residential", "popup", "popular")
            && (Has("popul", "people", "persons", "residents", "inhabitant", "headcount", "occupan", "pupils", "students", "enrol", "einwohner", "inwoner")
                || stem.StartsWith("pop", StringComparison.Ordinal) || stem.EndsWith("pop", StringComparison.Ordinal)
                || stem is "total" or "tot" or "count" or "nor" or "beds" or "capacity" or "obsvalue" or "observation");
    }
}
