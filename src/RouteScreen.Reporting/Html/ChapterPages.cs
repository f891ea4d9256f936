using RouteScreen.Analysis;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Reporting.Html;

/// <summary>Writes a <see cref="Chapter"/>: its findings worst first, its strip maps and charts, and close-ups of the worst.</summary>
internal sealed class ChapterPages(HtmlPage page, Presentation shown, ReportMaps maps, IReadOnlyDictionary<PlacedFinding, int> numbers)
{
    private const int MostFolded = 150;
    private const int MostDetailRows = 8;
    private const int MostColumnsBesideAMap = 5;
    private const int MostPlotsOfAFinding = 2;

    private bool _hasExplainedStrips;

    public void Write(Chapter chapter)
    {
        WriteFindings(chapter);
        WriteStrips(chapter);
        page.Plots([.. chapter.Plots.Take(chapter.Room.Plots)]);
        page.More(chapter.Plots.Count, chapter.Room.Plots, "the viewer", "charts");
        PlacedFinding[] pictured = [.. chapter.Pictured];
        var pictures = maps.CloseUps(chapter, pictured);
        foreach (var (index, placed) in pictured.Index())
        {
            WriteCloseUp(placed, pictures.ElementAtOrDefault(index));
        }
    }

    /// <summary>"Full QRA (12), Cleared (40)".</summary>
    private static string Tally(IEnumerable<PlacedFinding> findings) => string.Join(
        ", ",
        findings.CountBy(placed => placed.Finding.Verdict).Select(same => $"{same.Key} ({Figures.Whole(same.Value)})"));

    /// <summary>Any acceptance comes first, with who made it and why.</summary>
    private static string Why(ShownFinding finding) =>
        string.Join(' ', finding.Facts.Where(fact => Decided.IsDecision(fact.Label)).Select(fact => fact.Text).Append(finding.Reason));

    private void WriteFindings(Chapter chapter)
    {
        if (chapter.Findings.Count == 0)
        {
            return;
        }

        var noun = chapter.ListsActions ? "actions" : "findings";
        page.Put($"<h3>{(chapter.ListsActions ? "What to do" : "Findings")}, worst first</h3>");
        page.Table(Register(chapter, chapter.Listed, numbered: true), chapter.Room.Rows);
        if (!chapter.ListsActions && chapter.Findings.Count(placed => placed.Finding.IsConflict) > 1)
        {
            page.Put($"<p class=\"note\">Findings that call for a move at the same place count as one conflict.</p>");
        }

        PlacedFinding[] rest = [.. chapter.Findings.Skip(chapter.Room.Rows)];
        if (rest.Length == 0)
        {
            return;
        }

        WriteConflicts(chapter, [.. rest.Select(placed => placed.Finding).Where(finding => finding.IsConflict)]);
        var counts = $"The first {Figures.Whole(chapter.Room.Rows)} of {Figures.Whole(chapter.Findings.Count)} {noun} are shown";
        page.Put($"<p class=\"note\">{counts}. The rest, which are in the workbook and the viewer: {Tally(rest)}.</p>");
        page.Fold($"The rest of the {noun}", () => page.Table(Register(chapter, rest, numbered: false), MostFolded));
    }

    /// <summary>However many there are, every conflict is named in print.</summary>
    private void WriteConflicts(Chapter chapter, ShownFinding[] conflicts)
    {
        if (conflicts.Length == 0)
        {
            return;
        }

        string Place(ShownFinding finding) => string.Concat(
            finding.Name,
            chapter.Route is null ? $" on {finding.Route}" : "",
            finding.ChainageM is { } atM ? $" at {shown.Units.Length.Text(atM)}" : "",
            finding.IsAccepted ? " (accepted)" : "");
        var places = conflicts.OrderBy(finding => finding.Route, StringComparer.Ordinal).ThenBy(finding => finding.ChainageM).Select(Place);
        page.Put($"<p class=\"aside bad\"><b>Also in conflict:</b> {string.Join("; ", places)}.</p>");
    }

    private ShownTable Register(Chapter chapter, IEnumerable<PlacedFinding> findings, bool numbered)
    {
        var table = findings.Tabulate("register", "Findings");
        if (numbered)
        {
            table.Column("number", "No.", placed => numbers[placed]);
        }

        if (chapter.Route is null && chapter.Findings.Any(placed => placed.Finding.Route is not null))
        {
            table.Column("on", "Route", placed => placed.Finding.Route);
        }

        var (symbol, metres) = shown.ChainageUnit;
        if (chapter.ListsActions)
        {
            table.Column("from", $"From ({symbol})", placed => placed.Finding.Pipe?.FromM / metres, "N2")
                .Column("to", $"To ({symbol})", placed => placed.Finding.Pipe?.ToM / metres, "N2");
        }
        else if (chapter.Findings.Any(placed => placed.Finding.ChainageM is not null))
        {
            table.Column("at", $"At ({symbol})", placed => placed.Finding.ChainageM / metres, "N2");
        }

        return table.Column("name", chapter.ListsActions ? "About" : "Finding", placed => placed.Finding.Name)
            .Column("verdict", chapter.ListsActions ? "Action" : "Verdict", placed => placed.Finding.Verdict)
            .Column("reason", chapter.ListsActions ? "What to do, and why" : "Why", placed => Why(placed.Finding))
            .Shown(TableUse.Detail, placed => placed.Finding.Tone);
    }

    private void WriteStrips(Chapter chapter)
    {
        foreach (var strip in maps.Strips(chapter))
        {
            page.Put($"<figure class=\"whole\"><h4>{strip.Title}</h4>");
            page.Map(strip);
            if (!_hasExplainedStrips)
            {
                _hasExplainedStrips = true;
                page.Put($"<figcaption>The route runs from left to right on each strip map, and the arrow points to grid north.");
                page.Put($"Numbers are those of the table above. The key is under <a href=\"#map\">the main map</a>.</figcaption>");
            }

            page.Put($"</figure>");
        }
    }

    private void WriteCloseUp(PlacedFinding placed, MapPicture? map)
    {
        var finding = placed.Finding;
        var isBeside = finding.Detail?.Columns.Count <= MostColumnsBesideAMap;

        // A chart takes the table's place beside the map.
        var isUnderMap = isBeside && map is not null && finding.Plots.Count > 0;
        page.Put($"<article><div class=\"lead\"><h3><span class=\"count\">{numbers[placed]}</span>{finding.Name}");
        page.Put($"<span class=\"tag bad\">{finding.Verdict}</span> <span class=\"where\">{finding.Where(shown.ChainageUnit)}</span></h3>");
        page.Put($"<div class=\"{(map is null ? "alone" : "pair")}\">");
        if (map is not null)
        {
            page.Put($"<div>");
            page.Map(map);
            page.Legend(map.Layers);
            WriteDetail(isUnderMap ? finding.Detail : null);
            page.Put($"</div>");
        }

        page.Put($"<div><p>{new Prose(finding.Reason)}</p>");
        page.Facts(finding.Facts);
        WriteDetail(isBeside && !isUnderMap ? finding.Detail : null);
        foreach (var plot in finding.Plots.Take(MostPlotsOfAFinding))
        {
            page.Plot(plot, wide: false);
        }

        page.Put($"</div></div></div>");
        WriteDetail(isBeside ? null : finding.Detail);
        page.Put($"</article>");
    }

    private void WriteDetail(ResultTable? detail)
    {
        if (detail is { Rows.Count: > 0 })
        {
            page.Put($"<h4>{detail.Title}</h4>");
            page.Table(new ShownTable(detail, TableUse.Detail), MostDetailRows, "the viewer");
        }
    }
}
