using RouteScreen.Analysis;
using RouteScreen.Reporting.Html;

namespace RouteScreen.Reporting;

/// <summary>
/// Any job's result as one self-contained page, which prints as a document to be issued. Whatever is cut to keep it short is counted on
/// the page. A decisive notice or a conflict is never cut.
/// </summary>
internal sealed class HtmlReport
{
    private const int MostRowsOfTheAnswer = 40;
    private const int MostRowsBeforeTheMap = 12;
    private const int MostSummaryRows = 40;
    private const int MostPlots = 8;
    private const int MostOwnMaps = 8;

    // The rows of the closing tables are shared out among them.
    private const int TableRows = 120;
    private const int LeastRowsOfATable = 30;

    private readonly HtmlPage _page;
    private readonly JobResult _result;
    private readonly Presentation _shown;
    private readonly IReadOnlyList<Chapter> _chapters;
    private readonly ReportMaps _maps;
    private readonly ChapterPages _chapterPages;

    private HtmlReport(HtmlPage page, JobResult result, Presentation shown, CancellationToken cancel)
    {
        _page = page;
        _result = result;
        _shown = shown;
        _chapters = Chapter.Of(shown, result.Drawn());
        var numbers = _chapters.SelectMany(chapter => chapter.Listed).Index()
            .ToDictionary(each => each.Item, each => each.Item.Finding.Number ?? each.Index + 1);
        _maps = new ReportMaps(shown, result.Drawn(), _chapters, numbers, cancel);
        _chapterPages = new ChapterPages(page, shown, _maps, numbers);
    }

    public static void Write(TextWriter output, JobResult result, Presentation shown, CancellationToken cancel = default)
    {
        var job = Jobs.Named(result.Command);
        var page = new HtmlPage(output);
        Section[] sections = [.. new HtmlReport(page, result, shown, cancel).Sections()];
        page.Head($"{result.Name}: {job.Title}", new Paper(shown.Units.IsUs, TitleBlock.Reference(result), Credits.InBrief(result)));
        TitleBlock.Write(page, result, job);
        page.Put($"<nav><b>Contents</b><ol>");
        foreach (var section in sections)
        {
            page.Put($"<li><a href=\"#{section.Id}\">{section.Title}</a></li>");
        }

        page.Put($"</ol></nav><main>");
        foreach (var section in sections)
        {
            page.Put($"<section id=\"{section.Id}\"><h2>{section.Title}</h2>");
            section.Write();
            page.Put($"</section>");
        }

        page.Put($"</main></body></html>");
    }

    private IEnumerable<Section> Sections()
    {
        yield return new("summary", "Summary", WriteSummary);

        // The first summary is the answer. A long one after it would push the map off the first pages.
        var summaries = Tables(TableUse.Summary);
        var early = summaries.Where((table, place) => place == 0 || table.Table.Rows.Count <= MostRowsBeforeTheMap).ToList();
        if (early.Count > 0)
        {
            yield return new("results", early[0].Table.Title, () => WriteAnswerTables(early));
        }

        if (_maps.CanDraw)
        {
            yield return new("map", "Map", WriteMaps);
        }

        foreach (var (place, table) in summaries.Except(early).Index())
        {
            yield return new(Invariant($"list-{place}"), table.Table.Title, () => _page.Table(table, MostSummaryRows));
        }

        foreach (var (place, chapter) in _chapters.Index())
        {
            yield return new(Invariant($"findings-{place}"), chapter.Title, () => _chapterPages.Write(chapter));
        }

        Plot[] plots = [.. _shown.Plots.Where(plot => plot.Route is null)];
        if (plots.Length > 0)
        {
            yield return new("charts", "Charts", () => WritePlots(plots));
        }

        if (Tables(TableUse.Detail) is { Count: > 0 } details)
        {
            yield return new("tables", "Tables", () => WriteTables(details));
        }

        yield return new("method", "Method and terms", () => MethodPage.Write(_page, _result));
        if (_result.Inputs.Count > 0)
        {
            yield return new("inputs", "Data and credit", () => Basis.WriteInputs(_page, _result));
        }

        yield return new("settings", "Settings", () => Basis.WriteSettings(_page, _result));
        if (_result.Unconfirmed.Count + _result.Notes().Count > 0)
        {
            yield return new("assumptions", "Assumptions and notes", () => Basis.WriteNotes(_page, _result));
        }
    }

    private List<ShownTable> Tables(TableUse use) =>
        [.. _shown.Tables.Where(table => table.Use == use && !table.RepeatsFindings && table.Table.Rows.Count > 0)];

    private void WriteSummary()
    {
        _page.Put($"<div class=\"verdict {HtmlPage.ClassOf(_shown.Tone)}\"><p class=\"headline\">{new Prose(_shown.Headline)}</p>");
        foreach (var note in _shown.Provisos.Concat(_shown.Notes))
        {
            _page.Put($"<p>{new Prose(note)}</p>");
        }

        _page.Put($"</div><h3>The pipe and the basis</h3>");
        _page.Facts(DesignBasis.Of(_result));
        if (_result.Decisive() is { Count: > 0 } decisive)
        {
            _page.Put($"<div class=\"aside caution\">");
            _page.List("Warnings that could change the verdict", decisive);
            _page.Put($"</div>");
        }

        if (_shown.Lacks is { } lacks)
        {
            _page.Put($"<div class=\"aside neutral\"><p>{lacks}</p></div>");
        }

        _page.List("Limits of the method", _shown.Caveats);
        _page.Put($"<p class=\"note\">The terms are explained under <a href=\"#method\">Method and terms</a>.");
        (int Count, string Noun)[] counts = [(_result.Unconfirmed.Count, "unconfirmed value"), (_result.Notes().Count, "note")];
        string[] reservations = [.. counts.Where(each => each.Count > 0).Select(each => Figures.Count(each.Count, each.Noun))];
        if (reservations.Length > 0)
        {
            _page.Put($"Listed at the end: <a href=\"#assumptions\">{string.Join(" and ", reservations)}</a>.");
        }

        _page.Put($"{(_maps.CanDraw ? "" : MapGapWords())}</p>");
    }

    private void WriteAnswerTables(List<ShownTable> tables)
    {
        _page.Table(tables[0], MostRowsOfTheAnswer);
        foreach (var table in tables.Skip(1))
        {
            _page.Put($"<h3>{table.Table.Title}</h3>");
            _page.Table(table, MostRowsBeforeTheMap);
        }
    }

    private string MapGapWords() => string.Join(' ', MapGaps.Of(_result.Drawn(), _shown.Units));

    private void WriteMaps()
    {
        var overview = _maps.Overview();
        var marks = _maps.HasStrips ? "Only conflicts and the worst findings are marked here; the strip maps mark the rest." : "";
        var whose = _chapters.Count > 1 && _chapters[0].IsChosen ? $"Distances are marked along {_shown.Chosen}." : "";
        _page.Put($"<figure class=\"whole\">");
        _page.Map(overview);
        _page.Legend(overview.Layers);
        _page.Put($"</figure>");
        _page.Put($"<p class=\"note\">Ticks give {_maps.Grid.Words}. {whose} {marks} {MapGapWords()}</p>");
        foreach (var moment in _maps.Moments())
        {
            _page.Put($"<figure class=\"half\"><h4>{moment.Title}</h4>");
            _page.Map(moment);
            _page.Put($"</figure>");
        }

        foreach (var sheet in _maps.Sheets())
        {
            _page.Put($"<figure class=\"whole\"><h4>{sheet.Title}</h4>");
            _page.Map(sheet);
            _page.Put($"</figure>");
        }

        var others = _shown.Layers.Where(layer => layer is { OwnMap: true, Drawn: true }).ToList();
        foreach (var own in others.Take(MostOwnMaps).Select(_maps.Own))
        {
            _page.Put($"<figure class=\"whole\"><h4>{own.Title}</h4>");
            _page.Map(own);
            _page.Legend(own.Layers.Except(overview.Layers));
            _page.Put($"</figure>");
        }

        _page.More(others.Count, MostOwnMaps, "the viewer", "further maps");
    }

    private void WritePlots(Plot[] plots)
    {
        _page.Plots([.. plots.Take(MostPlots)]);
        _page.More(plots.Length, MostPlots, "the viewer", "charts");
    }

    private void WriteTables(List<ShownTable> tables)
    {
        foreach (var table in tables)
        {
            _page.Put($"<h3>{table.Table.Title}</h3>");
            var most = Math.Max(LeastRowsOfATable, TableRows / tables.Count);
            var own = table.Table.Rows.Count > most && table.Exported ? ChosenRows(table.Table) : [];

            // A schedule is of use whole, so the chosen route's is better than the first few rows of every route's.
            if (own.Length > 0)
            {
                _page.Rows(table, [.. own.Take(most)], $"rows, from {_shown.Chosen} alone");
            }
            else
            {
                _page.Table(table, most);
            }
        }
    }

    private int[] ChosenRows(ResultTable table)
    {
        var chosen = _chapters.Where(chapter => chapter.IsChosen).Select(chapter => chapter.Route).ToHashSet();
        var route = table.IndexOf("route");
        return route < 0 ? [] : [.. Enumerable.Range(0, table.Rows.Count).Where(row => chosen.Contains(table.Rows[row][route] as string))];
    }

    private sealed record Section(string Id, string Title, Action Write);
}
