using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using Tags = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace RouteScreen.IO.Readers.Osm;

/// <summary>An extract's water, railways, protected land and the like.</summary>
internal static class OsmLand
{
    private const double WidestRiverM = 5000;

    private static readonly string[] Craft = ["boat", "ship", "motorboat"];

    private static readonly Meaning[] Meanings = [.. EmbeddedTable.Load<OsmFeature>("osm-land.tsv").Select(Meaning.Of)];

    private static readonly HashSet<string> Keys = [.. Meanings.Select(meaning => meaning.Key)];

    public static bool IsLand(Tags tags) => tags.Keys.Any(Keys.Contains) && Array.Exists(Meanings, meaning => meaning.Matches(tags));

    public static bool IsLine(Tags tags) => Array.Exists(Meanings, meaning => meaning.IsLine && meaning.Matches(tags))
        && !Array.Exists(Meanings, meaning => !meaning.IsLine && meaning.Matches(tags));

    public static bool HasKind(OsmFeature feature) => KindsOf(feature).Any();

    public static void Add(ListedFeatures layer, List<OsmFeature> features, SourceRequest request)
    {
        List<string> cut = [];
        List<Shape> coast = [];
        foreach (var feature in features)
        {
            foreach (var kind in KindsOf(feature))
            {
                layer.Set("name", feature["name"]);
                layer.Set("kind", kind);
                layer.Set("water_kind", feature["waterway"] ?? feature["water"]);
                layer.Set("navigable", Craft.Any(key => feature[key] == "yes") ? "yes" : null);
                layer.Set("width_m", feature["waterway"] is null ? null : OsmTags.Leading(feature["width"], WidestRiverM));
                layer.Add(feature.Shape, feature.Id, feature.Noun);
                if (kind == LandKinds.Coast)
                {
                    coast.Add(feature.Shape);
                }

                if (!feature.IsWhole && feature.Shape.Dimension == Dimension.Surface)
                {
                    cut.Add(feature["name"] ?? Invariant($"{feature.Noun} {feature.Id}"));
                }
            }
        }

        var extent = features.Aggregate(new Envelope(), (box, feature) => box.ExpandedBy(feature.Shape.EnvelopeInternal));
        foreach (var sea in OsmSea.Within(coast, extent))
        {
            layer.Set("name", "The sea");
            layer.Set("kind", "sea");
            layer.Add(sea);
        }

        if (cut.Count > 0)
        {
            request.Note(
                NoticeCode.IncompleteData,
                "its edge cuts through some outlines of land, which are closed with straight lines: "
                + $"{Figures.Few([.. cut.Distinct()], 3)}.");
        }
    }

    private static IEnumerable<string> KindsOf(OsmFeature feature) => Meanings
        .Where(meaning =>
            feature.Shape.Dimension == (meaning.IsLine ? Dimension.Curve : Dimension.Surface) && meaning.Matches(feature.Tags))
        .DistinctBy(meaning => meaning.Group)
        .Select(meaning => meaning.Kind);

    private sealed record Meaning(string Group, string Kind, bool IsLine, string Key, string[] Values, string[] With)
    {
        public static Meaning Of(EmbeddedTable.Row row) => new(
            row.Text("group"),
            row.Text("kind"),
            row.Text("shape") == "line",
            row.Text("key"),
            row.Text("values").Split(' '),
            row.Text("with").Split('='));

        public bool Matches(Tags tags) => tags.TryGetValue(Key, out var value) && Values.Contains(value)
            && (With is not [var key, var needed] || tags.GetValueOrDefault(key) == needed);
    }
}
