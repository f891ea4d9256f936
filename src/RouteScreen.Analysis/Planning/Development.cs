using NetTopologySuite.Operation.OverlayNG;

namespace RouteScreen.Analysis.Planning;

internal enum UseType
{
    Housing,
    Workplace,
    ShelteredWorkplace,
    Parking,
    Landscaping,
    Hotel,
    Camping,
    MajorRoad,
    MinorRoad,
    IndoorPublic,
    OutdoorPublic,
    DayCare,
    Care,
    Prison,

    /// <summary>No use is named, only a sensitivity level.</summary>
    Stated,
}

/// <summary>A proposal: every feature of one name, grouped by type of use.</summary>
internal sealed record Development(string Name, IReadOnlyList<DevelopmentUse> Uses)
{
    public Shape Outline { get; } = OverlayNGRobust.Union(Uses.Select(use => use.Shape).ToList());

    public static IReadOnlyList<Development> Read(IReadOnlyList<MapFeature> features) =>
    [
        .. features.Index()
            .GroupBy(each => each.Item.Name ?? Invariant($"Unnamed development {each.Index + 1}"), each => each.Item)
            .Select(named =>
                new Development(named.Key, [.. named.GroupBy(DevelopmentUse.TypeOf).Select(alike => new DevelopmentUse(alike.Key, [.. alike]))])),
    ];
}

/// <summary>The features of one type in a development. An amount is unknown unless every one of them states it.</summary>
internal sealed class DevelopmentUse
{
    private static readonly Dictionary<UseType, EmbeddedTable.Row> Types =
        EmbeddedTable.Load<Study>("development-uses.tsv").ToDictionary(row => Enum.Parse<UseType>(row.Text("use")));

    private static readonly string[] Amounts = ["units", "people", "beds", "pitches", "floor_m2", "storeys", "existing_people", "existing_units"];

    private readonly IReadOnlyList<MapFeature> _features;

    public DevelopmentUse(UseType type, IReadOnlyList<MapFeature> features)
    {
        (Type, _features) = (type, features);
        Shape = OverlayNGRobust.Union(features.Select(feature => feature.Shape).ToList());
        foreach (var attributes in features.Select(feature => feature.Attributes))
        {
            if (Array.Find(Amounts, name => attributes.Number(name) is < 0 or > 1e7) is { } wrong)
            {
                throw new InputException($"{attributes.Origin}: {wrong} is {attributes.Text(wrong)}. It must be from 0 to 10,000,000.");
            }

            if (attributes.Number("sensitivity") is not (null or 1 or 2 or 3 or 4))
            {
                throw new InputException(
                    $"{attributes.Origin}: sensitivity is {attributes.Text("sensitivity")}. Give 1, 2, 3 or 4, or leave it blank.");
            }
        }
    }

    public UseType Type { get; }

    public Shape Shape { get; }

    public string Name => Type == UseType.Stated ? "stated" : Types[Type].Text("words").Split(' ')[0];

    /// <summary>HSE's development type, such as DT2.1.</summary>
    public string Code => Type == UseType.Stated ? "-" : Types[Type].Text("code");

    /// <summary>The kind of site that the societal screening takes it for.</summary>
    public string SiteKind => Type is UseType.Stated ? Most("sensitivity") >= 3 ? "hospital" : "site" : Types[Type].Text("site");

    public double Hectares => Shape.Area / 1e4;

    public bool IsAncillary => Type is UseType.Parking or UseType.Landscaping;

    public bool IsTransport => Type is UseType.MajorRoad or UseType.MinorRoad;

    public static UseType TypeOf(MapFeature feature)
    {
        var attributes = feature.Attributes;
        if (attributes.Text("use") is not { } text)
        {
            return attributes.Number("units") is not null ? UseType.Housing
                : attributes.Number("sensitivity") is not null ? UseType.Stated
                : throw new InputException($"{attributes.Origin} has no use. Give it a use column with one of {Names()}.");
        }

        var word = text.Trim().ToLowerInvariant().Replace(' ', '_').Replace('-', '_');
        return Types.Where(type => type.Value.Text("words").Split(' ').Contains(word)).Select(type => (UseType?)type.Key).FirstOrDefault()
            ?? (attributes.Number("sensitivity") is not null
                ? UseType.Stated
                : throw new InputException(
                    $"{attributes.Origin}: the use \"{text}\" is not known. Use one of {Names()}, or give a sensitivity from 1 to 4."));

        static string Names() => string.Join(", ", Types.Values.Select(row => row.Text("words").Split(' ')[0]));
    }

    public double? Total(string name) => Each(attributes => attributes.Number(name))?.Sum();

    public double? Most(string name) => Each(attributes => attributes.Number(name))?.Max();

    /// <summary>The stated head count, else what its dwellings, pitches or beds imply.</summary>
    public double? People(double occupancy) => Each(attributes => attributes.Number("people") ?? Type switch
    {
        UseType.Housing => occupancy * attributes.Number("units"),
        UseType.Camping => occupancy * (attributes.Number("pitches") ?? attributes.Number("units")),
        UseType.Hotel or UseType.Care or UseType.Prison => attributes.Number("beds"),
        _ => IsAncillary ? 0 : null,
    })?.Sum();

    /// <summary>For an extension, what it adds as a share of what is there already.</summary>
    public double? Growth(double occupancy) =>
        Most("existing_people") is > 0 and var people ? People(occupancy) / people
        : Most("existing_units") is > 0 and var units ? Total("units") / units
        : null;

    private double[]? Each(Func<Attributes, double?> amount)
    {
        var amounts = _features.Select(feature => amount(feature.Attributes)).OfType<double>().ToArray();
        return amounts.Length == _features.Count ? amounts : null;
    }
}
