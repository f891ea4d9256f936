using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Screening;

/// <summary>Chooses the transect column for a site from the words in its kind.</summary>
internal static class SiteKinds
{
    private static readonly (Exposure Exposure, string[] Words)[] Rows = [.. EmbeddedTable.Load<Study>("site-kinds.tsv")
        .Select(row => (Enum.Parse<Exposure>(row.Text("exposure")), row.Text("words").Split(' ')))];

    /// <summary>Null for a kind that is not understood.</summary>
    public static Exposure? ExposureOf(string? kind)
    {
        var words = string.Concat((kind ?? "").Select(letter => char.IsLetter(letter) ? char.ToLowerInvariant(letter) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Rows.Where(row =>
            row.Words.Any(known => words.Contains(known) || words.Contains(known + "s") || string.Concat(words) == known + "home"))
                .Select(row => (Exposure?)row.Exposure).FirstOrDefault();
    }
}
