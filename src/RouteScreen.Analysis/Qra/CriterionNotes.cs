using RouteScreen.Analysis.Preparation;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>Says so when a study is judged against an FN line that is not its country's.</summary>
internal static class CriterionNotes
{
    public static IEnumerable<Notice> Of(PreparedStudy study, Criterion criterion)
    {
        // A user who chose the line knows what it is.
        var isChosen = study.Data.GivenKeys.Contains("qra.criterion") || study.Settings.Qra.Own.Points.Count > 0;
        var level = isChosen ? NoticeLevel.Note : NoticeLevel.Decisive;
        var lack = study.Settings.Country switch
        {
            Country.Us => "The US pipeline safety regulations set no FN criterion",
            Country.Other => "RouteScreen knows no FN criterion of this country",
            _ => null,
        };
        if (lack is not null)
        {
            yield return Notice.Of(
                NoticeCode.CriterionScope,
                level,
                $"{lack}, so the line used here ({criterion.Title}) is a yardstick and not a legal limit."
                + (isChosen ? "" : " To use another, set qra.criterion, or give your own as qra.own.points."));
        }

        if (criterion.Name == "dutch" || study.Settings.Country == Country.Netherlands)
        {
            yield return Notice.Of(
                NoticeCode.CriterionScope,
                level,
                "Dutch law has had no FN line since 2024. The line of the former Bevb is a yardstick and not a legal limit.");
        }
    }
}
