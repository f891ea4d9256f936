namespace RouteScreen.Analysis;

/// <summary>The kinds of land that a study names and nothing answers to.</summary>
internal static class LandWords
{
    private const int MostWords = 50;

    public static IEnumerable<Notice> Notices(Study study)
    {
        if (study.Data.Layer(LayerRole.Land).Count + study.Settings.LandRules.Count == 0)
        {
            yield break;
        }

        var unknown = study.Land.All.Where(land => !land.Kind.IsKnown).Select(land => land.Feature.Attributes)
            .DistinctBy(attributes => attributes.Text("kind"))
            .Select(attributes => attributes.Text("kind") is { } word ? $"\"{word}\"" : $"(none, as at {attributes.Origin})")
            .Order(StringComparer.Ordinal).ToList();
        if (unknown.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.UnknownWord,
                $"Land of kind {Figures.Few(unknown, MostWords)} is not understood, so its outlines are barred and its lines may be "
                + $"crossed freely. Give each a rule in land_rules, or use one of {string.Join(", ", LandKinds.BuiltInNames)}.");
        }

        var idle = study.Settings.LandRules.Where(rule => !study.Land.KindsPresent.Any(kind => LandKinds.IsSame(kind.Name, rule.Kind)))
            .Select(rule => $"\"{rule.Kind}\"").ToList();
        if (idle.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.KeyWithoutEffect,
                $"No effect from the land_rules for {Figures.Few(idle, MostWords)}: no land has that kind. Check the spelling.");
        }
    }
}
