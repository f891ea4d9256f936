using RouteScreen.Analysis;
using RouteScreen.Analysis.Receptors;
using RouteScreen.IO.Readers;
using RouteScreen.IO.Readers.Osm;

namespace RouteScreen.IO.Layers;

/// <summary>Raises a road's class by what other columns say of it. Many data sets keep "dual" and "trunk" apart from the class.</summary>
internal static class RoadForm
{
    /// <summary>Words for a road with two carriageways, in English, Dutch, German and French data.</summary>
    private static readonly string[] DualWords = ["dual", "divided", "expressway", "gescheiden", "zweibahnig", "2chauss"];

    public static Road Apply(Road road, RoadNumbers? numbers)
    {
        var attributes = road.Attributes;
        var form = Spelling.Plain(attributes.Text("form") ?? "");
        var isTrunk = IsYes(attributes.Text("trunk"));
        var isDual = IsYes(form) || (DualWords.Any(form.Contains) && !form.Contains("undivided", StringComparison.Ordinal))
            || OsmTags.IsHalfOfDual(attributes.Text);
        if (!isDual && !isTrunk)
        {
            return road;
        }

        return RoadClasses.Of(road, numbers) switch
        {
            RoadClass.Motorway or RoadClass.Dual or RoadClass.NoTraffic => road,

            // A lesser dual carriageway is major only if its flow makes it so.
            RoadClass.Secondary or RoadClass.Minor when !isTrunk => road with { LanesEachWay = road.LanesEachWay ?? 2 },
            _ when isDual => road with { Class = "dual" },
            _ when form.Contains("single", StringComparison.Ordinal) =>
                road with { Class = "trunk", LanesEachWay = road.LanesEachWay ?? 1 },
            _ => road with { Class = "trunk" },
        };
    }

    private static bool IsYes(string? text) => text is not null && (CellText.Flag(text) == true || text is "y" or "Y" or "t" or "T");
}
