namespace RouteScreen.Analysis.Preparation;

/// <summary>What a result must say about the country whose rules it took.</summary>
internal static class Whereabouts
{
    public static string Title(this Country country) => country switch
    {
        Country.Us => "the United States",
        Country.Uk => "the United Kingdom",
        Country.Netherlands => "the Netherlands",
        Country.HongKong => "Hong Kong",
        _ => "a country with no rules of its own here",
    };

    public static IEnumerable<Notice> Notices(StudyData data, JobKind command)
    {
        if (data.Settings.Country is not { } country)
        {
            yield break;
        }

        var others = data.Countries.Where(other => other != country).Select(Title).ToList();
        if (others.Count > 0)
        {
            var isGiven = data.GivenKeys.Contains("country");
            yield return Notice.Of(
                NoticeCode.Place,
                isGiven ? NoticeLevel.Note : NoticeLevel.Decisive,
                $"The study lies {(data.Countries.Count > 1 ? "partly " : "")}in {string.Join(" and ", others)}, "
                + $"but all of it is taken to be in {country.Title()}."
                + (isGiven ? "" : " Set country to confirm or change that, or give each country's routes a study of their own."));
        }

        if (command == JobKind.Advise && country != Country.Uk)
        {
            yield return Notice.Decisive(
                NoticeCode.Place, "The zones and the advice follow the British HSE's method, which is not the law here.");
        }
    }
}
