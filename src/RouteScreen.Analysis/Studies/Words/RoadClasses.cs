using System.Collections.Frozen;

namespace RouteScreen.Analysis;

/// <summary>What a road's class says of its function, in the terms of 49 CFR 192.3 and 192.111.</summary>
internal enum RoadFunction
{
    Unstated,

    /// <summary>An interstate, other freeway or expressway.</summary>
    Freeway,
    Principal,

    /// <summary>A minor arterial, collector or local road.</summary>
    Lesser,
    Track,
}

/// <summary>Understands the class names of OpenStreetMap, the Department for Transport, Ordnance Survey and US highways.</summary>
internal static class RoadClasses
{
    private static readonly Row Unknown = new(RoadClass.Unknown, RoadFunction.Unstated, [], []);

    private static readonly Row[] Rows =
    [
        .. EmbeddedTable.Load<Study>("road-classes.tsv").Select(row => new Row(
            Enum.Parse<RoadClass>(row.Text("class")),
            Enum.Parse<RoadFunction>(row.Text("function")),
            row.Text("names").Split(' ', StringSplitOptions.RemoveEmptyEntries),
            row.Text("words").Split(' ', StringSplitOptions.RemoveEmptyEntries))),
    ];

    // A layer may have a million roads, nearly all of them with a class that is one whole entry.
    private static readonly FrozenDictionary<string, Row> ByName = Rows
        .SelectMany(row => row.Names.Concat(row.Words).Select(name => KeyValuePair.Create(name.Replace("+", ""), row)))
        .DistinctBy(entry => entry.Key).ToFrozenDictionary();

    /// <summary>
    /// By the class's name, else by the road's number. A motorway's number overrules a lesser class, and a stated flow a class with no
    /// traffic.
    /// </summary>
    public static RoadClass Of(Road road, RoadNumbers? numbers)
    {
        var stated = Stated(road);
        if (stated == RoadClass.NoTraffic)
        {
            return road.DailyFlow is null ? stated : RoadClass.Unknown;
        }

        var numbered = RoadNames.ClassOf(road.Attributes.Text("ref"), numbers) ?? RoadNames.ClassOf(road.Name, numbers);
        return numbered == RoadClass.Motorway || stated == RoadClass.Unknown ? numbered ?? stated : stated;
    }

    /// <summary>By the class column alone.</summary>
    public static RoadClass Stated(Road road) => Stated(road.Class);

    public static RoadClass Stated(string? word) => RowOf(word).Class;

    /// <summary>By the class that the layer gave, before any other column raised it: a divided minor arterial is still minor.</summary>
    public static RoadFunction FunctionOf(Road road) => RowOf(road.Attributes.Text("class") ?? road.Class).Function;

    public static bool IsMajor(Road road, RoadSettings settings) => IsMajor(road, Of(road, settings.Numbers), settings);

    /// <summary>
    /// A motorway or major dual carriageway, which the paper sends to a full QRA wherever it could interact. A road's number says
    /// nothing of its carriageways, so a busy road with no class is major whatever it is called.
    /// </summary>
    public static bool IsMajor(Road road, RoadClass roadClass, RoadSettings settings)
    {
        if (roadClass is RoadClass.Motorway or RoadClass.Dual)
        {
            return true;
        }

        var mayBeDual = Stated(road) is RoadClass.Trunk or RoadClass.Unknown or RoadClass.NoTraffic
            ? road.LanesEachWay is not 1
            : road.LanesEachWay >= 2;
        return mayBeDual && (road.DailyFlow ?? settings.For(roadClass).DailyFlow) >= settings.MajorFlow;
    }

    private static Row RowOf(string? text)
    {
        var words = new KindWords(text);
        var name = words.Joined.EndsWith("link", StringComparison.Ordinal) ? words.Joined[..^"link".Length] : words.Joined;
        if (name.Length == 0 || ByName.ContainsKey(name))
        {
            return ByName.GetValueOrDefault(name, Unknown);
        }

        // Some exports run the words together, as in "DualCarriageway".
        bool IsIn(string entry) =>
            words.Matches(entry) || (entry is "motorway" or "dual" && name.Contains(entry, StringComparison.Ordinal));
        var matches = Rows.SelectMany(row => row.Words.Where(IsIn).Select(entry => (Row: row, Words: entry.Split('+')))).ToList();
        return matches.Where(match => !matches.Exists(other => match.Words.ToHashSet().IsProperSubsetOf(other.Words)))
            .Select(match => match.Row).FirstOrDefault(Unknown);
    }

    private sealed record Row(RoadClass Class, RoadFunction Function, string[] Names, string[] Words);
}
