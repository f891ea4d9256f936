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
    public static readonly string[] Eastings =
        ["x", "easting", "eastings", "x_m", "easting_m", "x_coord", "x_coordinate", "point_x", "east"];
    public static readonly string[] Northings =
        ["y", "northing", "northings", "y_m", "northing_m", "y_coord", "y_coordinate", "point_y", "north"];

    public static readonly Term Wkt = new("wkt", "geometry", "geom", "the_geom", "wkt_geom");

    private static readonly Term[] Position = [new("x", [.. Eastings, .. Longitudes]), new("y", [.. Northings, .. Latitudes]), Wkt];
    private static readonly Term Name = new("name");
    private static readonly Term People = new("people", "population", "pop") { IsNumber = true };
    private static readonly Term Dwellings = new("units", "dwellings") { IsNumber = true };
    private static readonly Term Storeys = new("storeys", "stories", "building:levels") { IsNumber = true };
    private static readonly Term Kind = new("kind", "amenity", "tourism", "subclass", "fclass", "class", "type") { FallsBack = true };

    /// <summary>The pipeline keys and their twins in US units.</summary>
    public static IReadOnlyList<Term> PipeTerms { get; } =
    [
        .. from key in SettingKey.Of(typeof(PipeSettings))
           from name in Units.Twins(key.Name).Select(twin => twin.Name).Prepend(key.Name)
           select new Term(name) { IsNumber = key.Type == typeof(double) },
    ];

    /// <summary>
    /// What a role reads, apart from position. A long name is also known as a shapefile cuts it, by the first term to claim that.
    /// </summary>
    public static IReadOnlyList<Term> Terms(LayerRole role)
    {
        const int shapefileLetters = 10;
        var (terms, cuts) = (OwnTerms(role), new HashSet<string>());
        return Array.ConvertAll(terms, term => term with
        {
            Usual = [.. term.Usual, .. term.Names.Where(name => name.Length > shapefileLetters)
                .Select(name => name[..shapefileLetters]).Where(cuts.Add)],
        });
    }

    /// <summary>True where a job may read any of a feature's columns.</summary>
    public static bool KeepsAttributes(LayerRole role) =>
        role is not (LayerRole.Areas or LayerRole.Census or LayerRole.Dwellings or LayerRole.Coverage);

    public static IEnumerable<string> Attributes(LayerRole role) => Terms(role).Concat(Position).Select(term => term.Name);

    /// <summary>The attribute that a key of a layer table means, or null.</summary>
    public static string? Attribute(LayerRole role, string key) =>
        Terms(role).Concat(Position).FirstOrDefault(term => term.Names.Any(name => Spelling.Same(name, key)))?.Name;

    /// <summary>Recognises the names that a layer's header row is likely to hold.</summary>
    public static Func<string, bool> Expected(LayerRole? role, LayerSpec spec)
    {
        var usual = (role is { } known ? Terms(known) : [Name, People]).Concat(Position).SelectMany(term => term.Names);
        var names = usual.Concat(spec.Columns.Values).Concat(spec.Only.Keys).Append(spec.To ?? spec.Key ?? spec.Join?.Key ?? "name")
            .Select(Spelling.Plain).ToHashSet();
        return cell => names.Contains(Spelling.Plain(cell));
    }

    /// <summary>True for Total, pop2020, POP8, "Usual residents" and the like.</summary>
    public static bool LooksLikeHeadCount(string column)
    {
        var plain = Spelling.Plain(column);
        var stem = plain.TrimEnd("0123456789".ToCharArray());
        bool Has(params string[] words) => words.Any(word => plain.Contains(word, StringComparison.Ordinal));

        return !Has("dens", "pct", "percent", "rank", "class", "residential", "popup", "popular")
            && (Has("popul", "people", "persons", "residents", "inhabitant", "headcount", "occupan", "pupils",
                "students", "enrol", "einwohner", "inwoner")
                || stem.StartsWith("pop", StringComparison.Ordinal) || stem.EndsWith("pop", StringComparison.Ordinal)
                || stem is "total" or "tot" or "count" or "nor" or "beds" or "capacity" or "obsvalue" or "observation");
    }

    /// <summary>The pipeline key that a column such as DIAMETER or MAOP probably holds, in a unit that it does not state.</summary>
    public static string? LikelyPipeKey(string column) => Spelling.Plain(column) switch
    {
        var plain when plain.Contains("diam", StringComparison.Ordinal) || plain is "od" or "bore" or "dn" or "nps" => "diameter_mm",
        var plain when plain.Contains("wall", StringComparison.Ordinal) || plain.Contains("thick", StringComparison.Ordinal) => "wall_mm",
        var plain when plain.Contains("pressure", StringComparison.Ordinal) || plain is "maop" or "mop" => "pressure_barg",
        var plain when plain.Contains("grade", StringComparison.Ordinal) => "grade",
        _ => null,
    };

    private static Term[] OwnTerms(LayerRole role) => role switch
    {
        LayerRole.Routes or LayerRole.Existing => [Name, .. PipeTerms],
        LayerRole.Areas or LayerRole.Census => [Name, People],
        LayerRole.Dwellings => [Name, People, Dwellings, Storeys],
        LayerRole.Sites =>
            [Name, Kind, People, Storeys, .. Numbers("presence"), .. Texts("identified", "open_hours", "open_days", "open_months")],
        LayerRole.Roads =>
        [
            new("name", "ref", "road_name", "road_number") { FallsBack = true },
            new("class", "highway", "road_class", "road_category", "fclass"),
            new("flow", "aadf", "aadt", "all_motor_vehicles") { IsNumber = true },
            .. Numbers("lanes_each_way", "speed_km_h"),
            .. Texts("cased", "surface"),
        ],
        LayerRole.Developments =>
        [
            Name, new("use"), People, Dwellings, Storeys,
            .. Numbers("beds", "pitches", "floor_m2", "sensitivity", "existing_people", "existing_units"),
        ],
        LayerRole.Landslides => [Name, new("slope_class", "class"), .. Numbers("rupture_per_km_year")],
        LayerRole.Crossings =>
        [
            Name, new("kind"), .. Texts("cased", "surface"),
            .. Numbers("within_m", "interference_factor", "corrosion_factor", "material_factor", "ground_movement_factor", "other_factor"),
        ],
        LayerRole.Costs => [Name, new("kind"), .. Numbers("factor", "crossing_m")],
        _ => [Name],
    };

    private static IEnumerable<Term> Numbers(params string[] names) => names.Select(name => new Term(name) { IsNumber = true });

    private static IEnumerable<Term> Texts(params string[] names) => names.Select(name => new Term(name));
}
