namespace RouteScreen.Analysis;

/// <summary>The study's <c>document</c> table: the report's title block. It changes no figure.</summary>
internal sealed record DocumentSettings
{
    [Setting("The project that the report belongs to")]
    public string? Project { get; init; }

    [Setting("Who it is for")]
    public string? Client { get; init; }

    [Setting("Its document number, which is printed on every page")]
    public string? Number { get; init; }

    [Setting("Its revision. Quote one that looks like a number, as in \"1.10\"")]
    public string? Revision { get; init; }

    [Setting("Who prepared it")]
    public string? Author { get; init; }

    [Setting("Who checked it")]
    public string? Checker { get; init; }

    [Setting("Its date, as it should be printed. Without one the report is undated")]
    public string? Date { get; init; }
}
