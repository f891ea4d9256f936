using NetTopologySuite.Operation.OverlayNG;

namespace RouteScreen.Analysis.Planning;

/// <summary>The features of one type in a development. An amount is unknown unless every one of them states it.</summary>
internal sealed class DevelopmentUse
{
    /// <summary>A head count contradicts the dwellings, pitches or beds if one implies over this many times the other's people.</summary>
    private const double Contradicting = 2;

    private static readonly Dictionary<UseType, EmbeddedTable.Row> Types =
        EmbeddedTable.Load<Study>("development-uses.tsv").ToDictionary(row => Enum.Parse<UseType>(row.Text("use")));

    private static readonly string[] Amounts =
        ["units", "people", "beds", "pitches", "floor_m2", "storeys", "existing_people", "existing_units"];

    public DevelopmentUse(UseType type, IReadOnlyList<MapFeature> features)
    {
        (Type, Features) = (type, features);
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

    public IReadOnlyList<MapFeature> Features { get; }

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

    public IEnumerable<DevelopmentUse> Plots() =>
        Features.Count == 1 ? [this] : Features.Select(feature => new DevelopmentUse(Type, [feature]));

    /// <summary>The stated head count, else what its dwellings, pitches or beds imply. Where they contradict, the greater.</summary>
    public double? People(double occupancy) => Each(attributes => Stricter(attributes, occupancy) ?? attributes.Number("people")
        ?? (IsAncillary ? 0 : PeopleEach(occupancy) * Places(attributes)))?.Sum();

    /// <summary>Its dwellings, pitches or beds, raised to match a head count that contradicts them.</summary>
    public double? Capacity(double occupancy) =>
        Each(attributes => Stricter(attributes, occupancy) / PeopleEach(occupancy) ?? Places(attributes))?.Sum();

    /// <summary>Of its first feature, in words.</summary>
    public string? Contradiction(double occupancy)
    {
        var attributes = Features[0].Attributes;
        return Stricter(attributes, occupancy) is { } people
            ? $"{attributes.Origin}: people = {attributes.Text("people")} does not fit its dwellings, pitches or beds, "
                + $"so the stricter is taken: {Figures.Whole(people)} people. Correct one of them."
            : null;
    }

    /// <summary>For an extension, what it adds as a share of what is there already.</summary>
    public double? Growth(double occupancy) =>
        Most("existing_people") is > 0 and var people ? People(occupancy) / people
        : Most("existing_units") is > 0 and var units
            ? (Capacity(occupancy) is { } places && Type == UseType.Housing ? places : Total("units")) / units
        : null;

    /// <summary>For an extension, those who are there already.</summary>
    public double ExistingPeople(double occupancy) => Most("existing_people") ?? PeopleEach(occupancy) * (Most("existing_units") ?? 0);

    private double PeopleEach(double occupancy) => Type is UseType.Housing or UseType.Camping ? occupancy : 1;

    private double? Places(Attributes attributes) => Type switch
    {
        UseType.Housing => attributes.Number("units"),
        UseType.Camping => attributes.Number("pitches") ?? attributes.Number("units"),
        UseType.Hotel or UseType.Care or UseType.Prison => attributes.Number("beds"),
        _ => null,
    };

    /// <summary>The greater head count, if a feature's two counts contradict each other. A room holds at least one bed.</summary>
    private double? Stricter(Attributes attributes, double occupancy)
    {
        var places = Places(attributes) ?? (Type is UseType.Hotel or UseType.Care or UseType.Prison ? attributes.Number("units") : null);
        return (attributes.Number("people"), places * PeopleEach(occupancy)) is ({ } stated, { } implied)
            && Math.Max(stated, implied) > Contradicting * Math.Min(stated, implied) ? Math.Max(stated, implied) : null;
    }

    private double[]? Each(Func<Attributes, double?> amount)
    {
        var amounts = Features.Select(feature => amount(feature.Attributes)).OfType<double>().ToArray();
        return amounts.Length == Features.Count ? amounts : null;
    }
}
