namespace RouteScreen.Analysis.Receptors;

/// <summary>The words in a study's kind and class columns that no table knows.</summary>
internal static class UnknownWords
{
    public static IEnumerable<Notice> In(StudyData data)
    {
        var isUs = data.Settings.Country == Country.Us;
        var kinds = data.Sites.DistinctBy(site => site.Kind).Where(site => !SiteKind.Of(site.Kind).IsKnown);
        if (List(kinds.Select(site => (site.Kind, site.Attributes))) is { } sites)
        {
            yield return Notice.Decisive(
                NoticeCode.UnknownWord,
                $"Sites of kind {sites} are screened as residents. If their people are vulnerable or outdoors, "
                + $"give a kind such as school, hospital, {(isUs ? "nursing home or RV park" : "care_home or caravan_park")}.");
        }

        // A road with no class at all may still be known by its number.
        var classes = data.Roads.Where(road => RoadClasses.Stated(road) == RoadClass.Unknown)
            .Where(road => road.Class is not null || RoadClasses.Of(road, data.Settings.Screening.Roads.Numbers) == RoadClass.Unknown);
        if (List(classes.Select(road => (road.Class, road.Attributes))) is { } roads)
        {
            yield return Notice.Decisive(
                NoticeCode.UnknownWord,
                $"Road class {roads} is not understood. Such a road is classed by its number, or else is taken as a primary road "
                + "if it has a flow, and is unscreened if not. Use "
                + (isUs
                    ? "interstate, freeway, principal arterial, minor arterial, collector or local."
                    : "motorway, dual, trunk, primary, secondary or minor."));
        }

        var crossed = data.Layer(LayerRole.Crossings).Where(feature => CrossingKinds.Of(feature) is null);
        if (List(crossed.Select(feature => (feature.Attributes.Text("kind"), feature.Attributes))) is { } crossings)
        {
            yield return Notice.Decisive(
                NoticeCode.UnknownWord,
                $"Crossing kind {crossings} is not understood, so it asks nothing of the design, and only its own factor columns "
                + "count. Use road, rail, river, fault or pipeline.");
        }

        var idle = data.Settings.Screening.Sites.Ceilings.Where(ceiling => !data.Sites.DistinctBy(site => site.Kind).Any(site =>
            SiteKind.IsSame(ceiling.Kind, site.Kind) || SiteKind.IsSame(ceiling.Kind, SiteKind.Of(site.Kind).Name)));
        if (List(idle.Select(ceiling => (ceiling.Kind, Attributes.None))) is { } ceilings)
        {
            yield return Notice.Decisive(
                NoticeCode.UnknownWord, $"screening.sites.ceilings names the kind {ceilings}, which no site has. Check the spelling.");
        }
    }

    /// <summary>Every word is named. A blank cannot be searched for, so its first feature is named instead.</summary>
    private static string? List(IEnumerable<(string? Word, Attributes Attributes)> unknown)
    {
        const int MostWords = 50;
        var words = unknown.DistinctBy(each => each.Word).Select(each => each switch
        {
            { Word: { } word } => $"\"{word}\"",
            { Attributes.Origin: { Length: > 0 } origin } => $"(none, as at {origin})",
            _ => "(none)",
        }).Order(StringComparer.Ordinal).ToList();
        return words.Count == 0 ? null : Figures.Few(words, MostWords);
    }
}
