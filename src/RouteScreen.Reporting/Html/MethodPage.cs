using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;

namespace RouteScreen.Reporting.Html;

/// <summary>The method and its terms in plain words. Each job gets the parts that it uses.</summary>
internal static class MethodPage
{
    private static readonly string[] Screening = ["screen", "find", "qra", "assess"];

    public static bool Screens(JobResult result) => Screening.Contains(result.Command);

    public static void Write(HtmlPage page, JobResult result)
    {
        page.Put($"<div class=\"method\">");
        foreach (var (step, words) in Steps(result))
        {
            page.Put($"<p><b>{step}.</b> {words}</p>");
        }

        page.Put($"</div><h3>Terms</h3><div class=\"terms\">");
        page.Facts(Terms.Of(result).OrderBy(term => term.Term, StringComparer.OrdinalIgnoreCase));
        page.Put($"</div>");
    }

    public static bool Ran(JobResult result, Stage stage) =>
        result is AssessmentResult assessed && assessed.Steps.Any(step => step.Step == stage && step.SkippedBecause is null);

    private static IEnumerable<(string, string)> Steps(JobResult result)
    {
        bool Is(params string[] commands) => commands.Contains(result.Command);
        if (Terms.WeighsRisk(result))
        {
            yield return ("The risk beside the pipe", result.Text("risk.transect") is null
                ? "The pipe's data give how often it leaks or ruptures. A model of the release, in each weather, gives the chance of harm "
                    + "at each distance. Together they make the transect."
                : "The study supplies a transect, which gives one person's risk at each distance from the pipe. It is taken as it is.");
        }

        if (Is("find") || Ran(result, Stage.Find))
        {
            yield return ("Finding routes", "The search weighs the cost of each metre of pipe against the risk that it brings to people. "
                + "It keeps out of settlements and barred land, and offers routes that strike different balances.");
        }

        if (Screens(result))
        {
            yield return ("Screening", "This follows Cooper et al., Routeing of Dense Phase CO2 Pipelines in the UK (IChemE Hazards 26, "
                + "2016). A settlement within its separation distance is weighed with everyone at its nearest point, and then in strips. "
                + "Isolated dwellings, sites such as schools, and roads are each weighed against the allowance. Last, everyone within "
                + "reach is summed over the rolling kilometre, against the threshold.");
            yield return ("What is flagged", "Pipe is flagged where one of those limits is reached, and also by rule: at a conflict, "
                + "near a motorway or major dual carriageway, and where CO2 would run downhill to people. Where data is missing and "
                + "could change the verdict, the pipe is flagged until it is supplied. "
                + "Flagged pipe needs more work; it is not thereby unacceptable.");
        }

        if (result.Notices.Any(notice => notice.Is(NoticeCode.CloudNotValidated)) && !Is("cloud", "zone"))
        {
            yield return ("Hills", "CO2 is heavier than air. Where the ground falls away, a rupture's cloud is followed over it, and "
                + "pipe is flagged if the gas reaches people much sooner or stronger than on flat ground, or pools among them. "
                + "This takes no account of how often the pipe fails.");
        }

        if (Is("classify") || Ran(result, Stage.Classify))
        {
            yield return ("Design codes", "Each code classes the land by the people or buildings near the pipe, and sets the wall, cover "
                + "and clearance for each class. The pipe is compared with those. The rules come from published accounts of the codes, "
                + "so this is a design aid and not a statement of compliance.");
        }

        if (Is("qra") || Ran(result, Stage.Fn))
        {
            yield return ("FN curves", "On flagged pipe, releases of each size are tried at each place, in each weather and wind "
                + "direction, and the people harmed are counted. The curve of the worst length is compared with the criterion. It needs "
                + "the built-in model, and shows where a specialist's QRA is likely to land.");
        }

        if (result is AssessmentResult assessed)
        {
            yield return ("The recommendation", "What each step finds becomes an action on a length of pipe. "
                + $"Routes are ranked by {assessed.RankedBy}. The first is recommended outright only if nothing open stands in its way.");
        }

        if (Is("advise"))
        {
            yield return ("Planning advice", "Zones are drawn round the pipe by a resident's yearly risk of a dangerous dose. Each "
                + "development is given a level of sensitivity, and its level and zone give the advice. This follows HSE's land use "
                + "planning method, but is not HSE's advice.");
        }

        if (Is("cloud", "zone"))
        {
            yield return ("The cloud", "A rupture's gas is followed over the ground as a heavy layer, which runs downhill, drifts with "
                + "the wind and thins as air mixes in. This shows what could happen, and not how likely it is.");
        }

        if (Is("zone"))
        {
            yield return ("The zone", "Clouds are followed from places all along the route, in each weather. The zone is the land that "
                + "any of them reaches.");
        }
    }
}
