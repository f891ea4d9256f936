using System.Globalization;
using System.Net;
using RouteScreen.Analysis;
using RouteScreen.Reporting.Maps;
using RouteScreen.Reporting.Plots;

namespace RouteScreen.Reporting.Html;

/// <summary>Writes the report's elements. Every value put into a template is escaped, so a user's text cannot become markup.</summary>
internal sealed class HtmlPage(TextWriter output)
{
    private const string Workbook = "the workbook and the viewer";
    private const int MostColumnsAtFullSize = 9;
    private const int LeastColumnsAtFullWidth = 4;
    private const int MostLegendEntries = 16;

    private readonly Dictionary<LegendEntry, int> _swatches = [];
    private readonly HashSet<string> _captions = [];
    private int _figures;

    public static string ClassOf(Tone tone) => SettingKey.SnakeCase(tone.ToString());

    public void Put(FormattableString template) => output.Write(string.Format(
        CultureInfo.InvariantCulture,
        template.Format + "\n",
        [.. template.GetArguments().Select(Escaped)]));

    public void Head(string title, Paper paper)
    {
        Put($"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{title}</title>");
        Put($"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        output.Write("<meta http-equiv=\"Content-Security-Policy\" "
            + "content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">\n");
        Put($"<style>");
        foreach (var (file, weight) in new[] { (Lettering.RegularFile, "400"), (Lettering.BoldFile, "500 700") })
        {
            var font = Convert.ToBase64String(Embedded.Bytes(file));
            Put($"@font-face {{ font-family: Inter; font-weight: {weight}; src: url(data:font/ttf;base64,{font}); }}");
        }

        output.Write(System.Text.Encoding.UTF8.GetString(Embedded.Bytes("report.css")));
        output.Write(paper.Css);
        Put($"</style></head><body>");
    }

    public void List(string heading, IReadOnlyList<string> items, int most = int.MaxValue)
    {
        if (items.Count == 0)
        {
            return;
        }

        Put($"<h3>{heading}</h3><ul>");
        foreach (var item in items.Take(most))
        {
            Put($"<li>{new Prose(item)}</li>");
        }

        Put($"</ul>");
        More(items.Count, most, "result.json");
    }

    public void Facts(IEnumerable<(string Label, string Text)> facts)
    {
        Put($"<dl>");
        foreach (var (label, text) in facts)
        {
            Put($"<dt>{label}</dt><dd>{new Prose(text)}</dd>");
        }

        Put($"</dl>");
    }

    /// <summary>Something that a reader can unfold on screen, and that is not printed.</summary>
    public void Fold(string title, Action write)
    {
        Put($"<details><summary>{title}</summary>");
        write();
        Put($"</details>");
    }

    /// <summary>Says that a list was cut short, and where the rest is.</summary>
    public void More(int count, int shown, string place, string what = "items")
    {
        if (count > shown)
        {
            Put($"<p class=\"note\">Shown here: {Figures.Whole(shown)} of {Figures.Whole(count)} {what}. All are in {place}.</p>");
        }
    }

    /// <summary>If it is cut short, each route keeps its first rows.</summary>
    public void Table(ShownTable shown, int most, string rest = Workbook) => Rows(shown, FairShare.Rows(shown.Table, most), "rows", rest);

    /// <summary>Some rows of a table, and a count of those left out.</summary>
    public void Rows(ShownTable shown, int[] places, string what, string rest = Workbook)
    {
        var table = shown.Table;
        var toned = shown.RowTones.Count > 0 ? table.IndexOf(shown.ToneColumn) : -1;
        var rows = Array.ConvertAll(places, index => (Index: index, Cells: table.Rows[index]));
        var kinds = table.Columns.Select((_, column) => rows.Any(row => Cells.Number(row.Cells[column]) is not null) ? "number" : "text")
            .ToArray();
        var width = table.Columns.Count switch
        {
            > MostColumnsAtFullSize => "wide",
            < LeastColumnsAtFullWidth => "narrow",
            _ => "",
        };
        Put($"<div class=\"table\"><table class=\"{width}\"><thead><tr>");
        foreach (var (column, kind) in table.Columns.Zip(kinds))
        {
            Put($"<th class=\"{kind}\">{column.Heading}</th>");
        }

        Put($"</tr></thead><tbody>");
        foreach (var (index, row) in rows)
        {
            Put($"<tr>");
            foreach (var (place, column) in table.Columns.Index())
            {
                var text = column.Text(row[place]);
                if (place == toned)
                {
                    // Its tone is that of a close pass, which it must not be taken for.
                    var tag = text == Decided.Accepted ? "accepted" : ClassOf(shown.RowTones[index]);
                    Put($"<td><span class=\"tag {tag}\">{text}</span></td>");
                }
                else
                {
                    Put($"<td class=\"{CellClass(column) ?? kinds[place]}\">{new Prose(text)}</td>");
                }
            }

            Put($"</tr>");
        }

        Put($"</tbody></table></div>");
        More(table.Rows.Count, places.Length, rest, what);
        if (shown.Note is { } note)
        {
            Put($"<p class=\"note\">{note}</p>");
        }
    }

    /// <summary>Plots that do not run along a route go in pairs; of an odd number, the last takes the whole width.</summary>
    public void Plots(IReadOnlyList<Plot> plots)
    {
        Plot[] square = [.. plots.Where(plot => plot.Route is null && plot.Bands.Count == 0)];
        var paired = square[..(square.Length - square.Length % 2)];
        foreach (var plot in plots)
        {
            Plot(plot, wide: !paired.Contains(plot));
        }
    }

    public void Plot(Plot plot, bool wide)
    {
        var height = plot switch
        {
            { Bands.Count: > 0 } => 90 + 26 * plot.Bands.Count,
            { Route: not null } => plot.YLines.Count > 0 ? 235 : 160,
            _ => 280,
        };
        Put($"<figure class=\"{(wide ? "whole" : "half")}\"><h4>{plot.Title}</h4>");
        output.Write(PlotSvg.Of(plot, wide ? 900 : 440, height, Invariant($"f{_figures++}")));

        // Each route's chart has the same caption, which is given once.
        Put($"<figcaption>{(plot.Caption is { } caption && _captions.Add(caption) ? caption : "")}</figcaption></figure>");
    }

    public void Map(MapPicture map)
    {
        var source = "data:image/jpeg;base64," + Convert.ToBase64String(map.Jpeg);
        Put($"<img class=\"map\" width=\"{map.View.Width}\" height=\"{map.View.Height}\" alt=\"{map.Title}\" src=\"{source}\">");
    }

    public void Legend(IEnumerable<DrawnLayer> layers)
    {
        Put($"<div class=\"legend\">");
        foreach (var layer in layers.Where(layer => layer.Legend.Count > 0).OrderBy(layer => layer.Level).Reverse())
        {
            Put($"<div>");
            if (layer.Legend.Count > 1 || layer.Legend[0].Symbol.Label != layer.Title)
            {
                Put($"<b>{layer.Title}</b>");
            }

            foreach (var entry in layer.Legend.Take(MostLegendEntries))
            {
                // Each swatch is written once, however many legends show it.
                if (_swatches.TryAdd(entry, _swatches.Count))
                {
                    var image = Convert.ToBase64String(entry.Swatch());
                    Put($"<style>.s{_swatches[entry]} {{ background-image: url(data:image/png;base64,{image}); }}</style>");
                }

                Put($"<span><i class=\"s{_swatches[entry]}\"></i>{entry.Symbol.Label}</span>");
            }

            Put($"</div>");
        }

        Put($"</div>");
    }

    private static string? Escaped(object? value) =>
        value is Prose prose ? prose.Html : WebUtility.HtmlEncode(Convert.ToString(value, CultureInfo.InvariantCulture));

    private static string? CellClass(ResultColumn column) => column.Name switch
    {
        "sha256" => "checksum",
        "route" => "route",
        "reason" => "reason",
        _ => null,
    };
}
