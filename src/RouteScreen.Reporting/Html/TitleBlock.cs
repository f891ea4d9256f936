using RouteScreen.Analysis;

namespace RouteScreen.Reporting.Html;

/// <summary>What identifies the document. It all comes from the study, and what that leaves out is a blank to fill in.</summary>
internal static class TitleBlock
{
    private const string Blank = "____________";

    private static readonly (string Key, string Label)[] Fields =
    [
        ("project", "Project"), ("client", "Client"), ("number", "Document number"), ("revision", "Revision"), ("author", "Author"),
        ("checker", "Checker"), ("date", "Date"),
    ];

    /// <summary>For the foot of every printed page.</summary>
    public static string Reference(JobResult result) =>
        $"Document {Given(result, "number") ?? Blank}" + (Given(result, "revision") is { } revision ? $", revision {revision}" : "");

    /// <summary>Each field's label, and its text if the study gives one.</summary>
    public static IEnumerable<(string Label, string Text)> Of(JobResult result) =>
        Fields.Select(field => (field.Label, Given(result, field.Key) ?? ""));

    public static void Write(HtmlPage page, JobResult result, IJob job)
    {
        page.Put($"<header><p class=\"brand\">RouteScreen {result.Version} <span>{job.Title}</span></p>");
        page.Put($"<h1>{result.Name}</h1><div class=\"block\">");
        foreach (var (key, label) in Fields)
        {
            page.Put($"<p class=\"{key}-box\"><span>{label}</span><b>{Given(result, key)}</b></p>");
        }

        page.Put($"</div></header>");
    }

    private static string? Given(JobResult result, string key) => result.Text($"document.{key}") is { Length: > 0 } text ? text : null;
}
