using RouteScreen.Analysis;
using RouteScreen.Hazards;

namespace RouteScreen.IO.Layers;

/// <summary>An attribute, and the column names that stand for it without being mapped, best first.</summary>
internal sealed record Term(string Name, params string[] Usual)
{
    public bool IsNumber { get; init; }

    /// <summary>A feature whose best column is blank takes the next, as a road without a name takes its number.</summary>
    public bool FallsBack { get; init; }

    /// <summary>Names that particular publishers use. They are looked for only if there is none of the usual ones.</summary>
    public string[] Published { get; init; } = [];

    public IEnumerable<string> Names => Usual.Prepend(Name).Concat(Published);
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

    /// <summary>One column that holds a whole position.</summary>
    public static readonly Term Place = new(
        "position", "grid_ref", "grid_reference", "ngr", "os_grid_ref", "os_grid_reference", "os_grid", "osgr", "os_ngr", "os_ref",
        "national_grid_reference", "national_grid_ref", "lat_lon", "lat_long", "lat_lng", "geo_point_2d", "geo_point");

    /// <summary>Columns that say which route a row belongs to.</summary>
    public static readonly string[] RouteColumns =
    [
        .. from word in (string[])["route", "option", "alignment", "alternative", "variant", "pipeline", "line", "corridor", "track"]
           from ending in (string[])["_name", "", "_id", "_no", "_number", "_ref"]
           select word + ending,
        "trasse", "variante", "leitung", "trace", "tracé", "leiding", "ruta",
    ];

    private static readonly Term[] Position = [new("x", [.. Eastings, .. Longitudes]), new("y", [.. Northings, .. Latitudes]), Wkt, Place];
    private static readonly Term Name = new("name");
    private static readonly Term People = new("people", "population", "pop")
    {
        IsNumber = true,

        // CBS, the US census and ONS.
        Published =
        [
            "aantal_inwoners", "aant_inw", "inwoner", "pop20", "pop10", "pop100", "p1_001n", "b01003_001e",
            "Residence type: Total; measures: Value",
        ],
    };

    private static readonly Term Dwellings = new("units", "dwellings")
    {
        IsNumber = true,
        Published = ["aantal_verblijfsobjecten", "num_units", "no_of_flats", "households", "housing_units", "dwelling_units"],
    };

    private static readonly Term Storeys = new("storeys", "stories", "building:levels")
    {
        IsNumber = true,
        Published = ["num_floors", "floors", "levels", "bouwlagen", "geschosse", "nb_etages", "nombre_d_etages"],
    };

    private static readonly Term Kind = new("kind", "amenity", "tourism", "subclass", "fclass", "class", "type")
    {
        FallsBack = true,
        Published = ["categories.primary", "basic_category"],
    };

    private static readonly Term LandKind =
        new("kind", "water", "waterway", "railway", "natural", "leisure", "landuse", "subclass", "fclass", "class", "type")
        {
            FallsBack = true,
        };

    /// <summary>The pipeline keys and their twins in US units.</summary>
    public static IReadOnlyList<Term> PipeTerms { get; } =
    [
        .. from key in SettingKey.Of(typeof(PipeSettings))
           from name in PipeNames(key.Name)
           select new Term(name) { IsNumber = key.Type == typeof(double) },
    ];

    /// <summary>
    /// What a role reads, apart from position. A long name is also known as a shapefile cuts it, by the first term to claim that.
    /// </summary>
    public static IReadOnlyList<Term> Terms(LayerRole role)
    {
        const int ShapefileLetters = 10;
        var terms = OwnTerms(role);
        var claimed = terms.SelectMany(term => term.Names).ToHashSet();
        IEnumerable<string> Cuts(IEnumerable<string> names) => names.Where(name => name.Length > ShapefileLetters && !name.Contains(' '))
            .Select(name => name[..ShapefileLetters]).Where(claimed.Add);
        return Array.ConvertAll(terms, term => term with
        {
            Usual = [.. term.Usual, .. Cuts(term.Usual.Prepend(term.Name))],
            Published = [.. term.Published, .. Cuts(term.Published)],
        });
    }

    /// <summary>A pipeline key's own name, then its twins.</summary>
    public static IEnumerable<string> PipeNames(string key) => Units.Twins(key).Select(twin => twin.Name).Prepend(key);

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

    private static Term[] OwnTerms(LayerRole role) => role switch
    {
        LayerRole.Routes or LayerRole.Existing => [Name with { Published = RouteColumns }, .. PipeTerms],
        LayerRole.Areas or LayerRole.Census => [Name, People],
        LayerRole.Dwellings => [Name, People, Dwellings, Storeys],
        LayerRole.Sites =>
        [
            Name, Kind, People, Dwellings, Storeys, .. Numbers("presence"),
            .. Texts("identified", "in_site", "open_hours", "open_days", "open_months"),
        ],
        LayerRole.Roads =>
        [
            new("name", "ref", "road_name", "road_number", "road_classification_number", "name_1", "fullname") { FallsBack = true },
            new("class", "highway", "road_class", "road_category", "fclass")
            {
                Published = ["road_classification", "mtfcc", "f_system", "functional_class", "func_class", "fed_functional_class"],
            },
            new("form", "form_of_way", "carriageway", "carriageway_type", "dual_carriageway", "dual", "divided", "road_form", "nature"),
            new("trunk", "trunk_road"),
            new("flow", "aadf", "aadt", "all_motor_vehicles") { IsNumber = true },
            .. Numbers("lanes_each_way", "speed_km_h", "speed_mph"),
            new("through_lanes", "total_lanes", "num_lanes") { IsNumber = true },
            .. Texts("cased", "surface", "public"),
        ],
        LayerRole.Developments =>
        [
            Name, new("use"), People, Dwellings, Storeys,
            .. Numbers("beds", "pitches", "floor_m2", "sensitivity", "existing_people", "existing_units"),
        ],
        LayerRole.Landslides => [Name, new("slope_class", "class"), .. Numbers("rupture_per_km_year")],
        LayerRole.Crossings =>
        [
            Name, new("kind"), .. Texts("cased", "surface", "public", "navigable"), .. Numbers("width_m", "width_ft"),
            .. Numbers("within_m", "interference_factor", "corrosion_factor", "material_factor", "ground_movement_factor", "other_factor"),
        ],
        LayerRole.Land => [Name, LandKind, .. Texts("navigable", "cased"), .. Numbers("width_m", "width_ft")],
        LayerRole.Hca => [Name, new("kind", "type", "hca_type")],
        LayerRole.Costs => [Name, new("kind"), .. Numbers("factor", "crossing_m")],
        _ => [Name],
    };

    private static IEnumerable<Term> Numbers(params string[] names) => names.Select(name => new Term(name) { IsNumber = true });

    private static IEnumerable<Term> Texts(params string[] names) => names.Select(name => new Term(name));
}
