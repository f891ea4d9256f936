using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Reporting.Html;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Reporting;

/// <summary>
/// Any job's result as one self-contained page. Whatever is cut to keep a national study's page small is counted on the page.
/// </summary>
internal sealed class HtmlReport
{
    private const int MostCloseUps = 100;
    private const int MostSummaryRows = 40;
    private const int MostRowsBeforeTheMap = 12;
    private const int MostPlots = 30;
    private const int MostListed = 300;
    private const int MostOwnMaps = 8;

    private static readonly double[] MomentShares = [1 / 30.0, 1 / 10.0, 1 / 4.0, 2 / 3.0];

    private readonly HtmlPage _page;
    private readonly Presentation _shown;
    private readonly CancellationToken _cancel;
    private readonly IReadOnlyList<DrawnLayer> _backdrop;
    private readonly IReadOnlyList<DrawnLayer> _layers;
    private readonly PlacedFinding[] _findings;
    private readonly PlacedFinding[] _numbered;

    private HtmlReport(HtmlPage page, JobResult result, Presentation shown, CancellationToken cancel)
    {
        (_page, _shown, _cancel) = (page, shown, cancel);
        _layers = MapPainter.Prepare(shown);
        _backdrop = _layers.Count == 0 ? [] : [.. BackdropLayers.Of(result.Drawn().Backdrop).Where(layer => layer.Visible)];
        _findings = [.. shown.Findings.Select(finding => new PlacedFinding(finding))];
        _numbered = [.. _findings.Where(placed => placed.Finding.Tone == Tone.Bad).Take(MostCloseUps)];
    }

    private IEnumerable<ShownTable> Summaries =>
        _shown.Tables.Where(table => table.Use == TableUse.Summary && table.Table.Rows.Count > 0);

    public static void Write(TextWriter output, JobResult result, Presentation shown, CancellationToken cancel = default)
    {
        var job = Jobs.Named(result.Command);
        var page = new HtmlPage(output);
        var report = new HtmlReport(page, result, shown, cancel);
        page.Head($"{result.Name}: {job.Title}");
        page.Put($"<header><p class=\"brand\">RouteScreen <span>{job.Title}</span></p><h1>{result.Name}</h1></header><main>");
        report.WriteVerdict(result);
        report.WriteMaps(result);
        report.WriteLongSummaries();
        report.WritePlots();
        report.WriteFindings();
        report.WriteTables();
        Basis.Write(page, result, shown);
        page.Put($"</main><footer>Made by RouteScreen {result.Version} (routescreen {result.Command}).</footer></body></html>");
    }

    private static MapView ViewOf(Envelope extent, double width, double leastHeight, double mostHeight)
    {
        var height = width * extent.Height / Math.Max(extent.Width, 1) + 80;
        return MapView.Fitting(extent, width, Math.Round(Math.Clamp(height, leastHeight, mostHeight)));
    }

    private void WriteVerdict(JobResult result)
    {
        _page.Put($"<section><div class=\"verdict {HtmlPage.ClassOf(_shown.Tone)}\"><p class=\"headline\">{_shown.Headline}</p>");
        foreach (var note in _shown.Provisos.Concat(_shown.Notes))
        {
            _page.Put($"<p>{note}</p>");
        }

        _page.Put($"</div>");
        WriteReservations(result);
        (int Count, string Noun)[] counts =
            [(_shown.Caveats.Count, "assumption"), (result.Unconfirmed.Count, "unconfirmed value"), (result.Notes().Count, "note")];
        string[] reservations = [.. counts.Where(each => each.Count > 0).Select(each => Figures.Count(each.Count, each.Noun))];
        if (reservations.Length > 0)
        {
            _page.Put($"<p class=\"note\">Listed at the end: <a href=\"#assumptions\">{string.Join(", ", reservations)}</a>.</p>");
        }

        foreach (var table in Summaries.Where(ComesBeforeTheMap))
        {
            _page.Put($"<h3>{table.Table.Title}</h3>");
            _page.Table(table, MostSummaryRows);
        }

        _page.Put($"</section>");
    }

    /// <summary>The first summary is the answer. A long one after it would push the map off the first pages.</summary>
    private bool ComesBeforeTheMap(ShownTable table) =>
        ReferenceEquals(table, Summaries.First()) || table.Table.Rows.Count <= MostRowsBeforeTheMap;

    private void WriteLongSummaries()
    {
        foreach (var table in Summaries.Where(table => !ComesBeforeTheMap(table)))
        {
            _page.Put($"<section><h2>{table.Table.Title}</h2>");
            _page.Table(table, MostSummaryRows);
            _page.Put($"</section>");
        }
    }

    private void WriteReservations(JobResult result)
    {
        var decisive = result.Decisive();
        if (decisive.Count > 0)
        {
            _page.Put($"<div class=\"aside caution\">");
            _page.List("Warnings that could change the verdict", decisive);
            _page.Put($"</div>");
        }

        if (_shown.Lacks is { } lacks)
        {
            _page.Put($"<div class=\"aside neutral\"><p>{lacks}</p></div>");
        }
    }

    private void WriteMaps(JobResult result)
    {
        var gaps = string.Join(' ', MapGaps.Of(result.Drawn(), _shown.Units));
        if (_layers.Count == 0)
        {
            _page.Put($"<p class=\"note\">{gaps}</p>");
            return;
        }

        DrawnLayer[] visible = [.. _layers.Where(layer => layer.Visible)];
        var extent = MapPainter.Subject(visible);
        Array.ForEach(_findings, placed => extent.ExpandToInclude(placed.At));
        extent.ExpandBy(0.02 * extent.MaxExtent);
        var view = ViewOf(extent, 900, 460, 900);
        var markers = new FindingLayer(_findings.Where(placed => placed.Finding.Tone >= Tone.Caution), _numbered);
        _page.Put($"<section><h2>Map</h2>");
        WriteMap(null, view, [.. _backdrop, .. visible, markers]);
        var system = result.Crs is { } crs ? $"Drawn in {crs.Name}." : "";
        var numbers = _numbered.Length > 0 ? "Numbers refer to the findings below." : "";
        _page.Put($"<p class=\"note\">Grid north is up. {system} {numbers}</p><p class=\"note\">{gaps}</p>");
        WriteMoments(extent, visible);
        foreach (var layer in _shown.Layers.Where(layer => layer is { OwnMap: true, Drawn: true }).Take(MostOwnMaps))
        {
            var own = new ShapeLayer(layer);
            var ownView = own.IsSubject ? ViewOf(own.Extent, 900, 400, 600) : view;
            WriteMap(own.Title, ownView, [.. _backdrop, own, .. visible.Where(each => each.Level == MapLevel.Lines)]);
        }

        _page.Put($"</section>");
    }

    /// <summary>A cloud spreads fastest at first, so the moments shown are closer together then.</summary>
    private void WriteMoments(Envelope extent, DrawnLayer[] visible)
    {
        if (_shown.Film is not { } film || film.Frames() is not { TimesS.Length: > 0 } frames)
        {
            return;
        }

        var view = ViewOf(extent, 440, 260, 420);
        var indices =
            MomentShares.Select(share => frames.TimesS.Index().MinBy(time => Math.Abs(time.Item - share * frames.TimesS[^1])).Index);
        foreach (var moment in indices.Distinct().Select(index => new MomentLayer(film, frames, index)))
        {
            _cancel.ThrowIfCancellationRequested();
            var title = $"After {Figures.Duration(moment.TimeS)}";
            DrawnLayer[] layers = [.. _backdrop, moment, .. visible.Where(layer => !film.Replaces.Contains(layer.Title))];
            _page.Put($"<figure class=\"half\"><h4>{title}</h4>");
            _page.Map(MapPainter.Picture(view, layers, 2, _shown.InMiles), view, title);
            _page.Put($"</figure>");
        }
    }

    private void WriteMap(string? title, MapView view, DrawnLayer[] layers)
    {
        _cancel.ThrowIfCancellationRequested();
        _page.Put($"<figure class=\"whole\"><h4>{title}</h4>");
        _page.Map(MapPainter.Picture(view, layers, 2, _shown.InMiles), view, title ?? "Map of the study");
        _page.Legend(layers);
        _page.Put($"</figure>");
    }

    private void WritePlots()
    {
        if (_shown.Plots.Count == 0)
        {
            return;
        }

        _page.Put($"<section><h2>Charts</h2>");
        WritePlots([.. _shown.Plots.Take(MostPlots)]);
        _page.More(_shown.Plots.Count, MostPlots, "the viewer");
        _page.Put($"</section>");
    }

    // Plots that do not run along a route go in pairs; of an odd number, the first takes the whole width.
    private void WritePlots(IReadOnlyList<Plot> plots)
    {
        Plot[] square = [.. plots.Where(plot => plot.Route is null && plot.Bands.Count == 0)];
        foreach (var plot in plots)
        {
            _page.Plot(plot, wide: Array.IndexOf(square, plot) is var place && (place < 0 || (place == 0 && square.Length % 2 == 1)));
        }
    }

    private void WriteFindings()
    {
        if (_findings.Length == 0)
        {
            return;
        }

        var needAction = _findings.Count(placed => placed.Finding.Tone == Tone.Bad);
        if (needAction > 0)
        {
            _page.Put($"<section><h2>Findings that need action</h2>");
            var closeUps = _shown.Lacks is null ? OrderedParallel.Map(_numbered, Picture, _cancel) : [];
            foreach (var (index, placed) in _numbered.Index())
            {
                WriteFinding(index + 1, placed.Finding, closeUps.ElementAtOrDefault(index));
            }

            _page.More(needAction, MostCloseUps, "the viewer, and the next table lists the rest");
            _page.Put($"</section>");
        }

        ShownFinding[] others =
            [.. _findings.Except(_numbered).Select(placed => placed.Finding).OrderByDescending(finding => finding.Tone)];
        if (others.Length > 0)
        {
            _page.Put($"<section><h2>{(needAction > 0 ? "Other findings" : "Findings")}</h2>");
            _page.Table(
                others.Tabulate("findings", "Findings")
                    .Column("route", "Route", finding => finding.Route)
                    .Column("at", $"At ({_shown.ChainageUnit.Symbol})", finding => finding.ChainageM / _shown.ChainageUnit.Metres, "N2")
                    .Column("name", "Finding", finding => finding.Name)
                    .Column("verdict", "Verdict", finding => finding.Verdict)
                    .Column("reason", "Why", finding => finding.Reason)
                    .Shown(TableUse.Detail, finding => finding.Tone),
                MostListed);
            _page.Put($"</section>");
        }
    }

    private Pictured Picture(PlacedFinding placed)
    {
        var closeUp = CloseUp.Of(placed);
        var view = MapView.Fitting(closeUp.Extent, 450, placed.Finding.Detail is null ? 250 : 340);
        DrawnLayer[] layers = [.. _backdrop, .. closeUp.Over(_layers.Where(layer => layer.Visible)), new FindingLayer([placed])];
        return new Pictured(MapPainter.Picture(view, layers, 1.6f, _shown.InMiles), view, closeUp);
    }

    private void WriteFinding(int number, ShownFinding finding, Pictured? map)
    {
        var (name, tag) = (finding.Name, finding.Verdict);
        _page.Put(
            $"<article><div class=\"lead\"><h3><span class=\"count\">{number}</span>{name} <span class=\"tag bad\">{tag}</span></h3>");
        _page.Put($"<p class=\"where\">{finding.Where(_shown.ChainageUnit)}</p><div class=\"{(map is null ? "alone" : "pair")}\">");
        if (map is not null)
        {
            _page.Put($"<div>");
            _page.Map(map.Picture, map.View, $"Close-up of {finding.Name}");
            _page.Legend(map.CloseUp.Layers);
            _page.Put($"</div>");
        }

        _page.Put($"<div><p>{finding.Reason}</p><dl>");
        foreach (var (label, text) in finding.Facts)
        {
            _page.Put($"<dt>{label}</dt><dd>{text}</dd>");
        }

        _page.Put($"</dl>");
        var beside = finding.Detail?.Columns.Count <= 5;
        WriteDetail(beside ? finding.Detail : null);
        _page.Put($"</div></div></div>");
        WriteDetail(beside ? null : finding.Detail);
        WritePlots([.. finding.Plots.Take(2)]);
        _page.Put($"</article>");
    }

    private void WriteDetail(ResultTable? detail)
    {
        if (detail is { Rows.Count: > 0 })
        {
            _page.Put($"<h4>{detail.Title}</h4>");
            _page.Table(new ShownTable(detail, TableUse.Detail), 12, "the viewer");
        }
    }

    private void WriteTables()
    {
        ShownTable[] tables = [.. _shown.Tables.Where(table => table.Use == TableUse.Detail && table.Table.Rows.Count > 0)];
        if (tables.Length == 0)
        {
            return;
        }

        _page.Put($"<section><h2>Tables</h2>");
        foreach (var table in tables)
        {
            _page.Put($"<h3>{table.Table.Title}</h3>");
            _page.Table(table);
        }

        _page.Put($"</section>");
    }

    private sealed record Pictured(byte[] Picture, MapView View, CloseUp CloseUp);
}
