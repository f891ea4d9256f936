using System.Globalization;
using System.Net;
using RouteScreen.Analysis;
using RouteScreen.Reporting.Maps;
using RouteScreen.Reporting.Plots;

namespace RouteScreen.Reporting.Html;

/// <summary>Writes the report's elements. Every value put into a template is escaped, so a user's text cannot become markup.</summary>
internal sealed class HtmlPage(TextWriter output)
{
    private const int MostRows = 150;
    private const int MostItems = 200;

    private readonly Dictionary<LegendEntry, int> _swatches = [];
    private int _figures;

    public static string ClassOf(Tone tone) => SettingKey.SnakeCase(tone.ToString());

    public void Put(FormattableString template) => output.Write(string.Format(
        CultureInfo.InvariantCulture,
        template.Format + "\n",
        [.. template.GetArguments().Select(value => WebUtility.HtmlEncode(Convert.ToString(value, CultureInfo.InvariantCulture)))]));

    public void Head(string title)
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
        Put($"</style></head><body>");
    }

    public void List(string heading, IReadOnlyList<string> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        Put($"<h3>{heading}</h3><ul>");
        foreach (var item in items.Take(MostItems))
        {
            Put($"<li>{item}</li>");
        }

        Put($"</ul>");
        More(items.Count, MostItems, "result.json");
    }

    /// <summary>Says that a list was cut short, and where the rest is.</summary>
    public void More(int count, int shown, string place)
    {
        if (count > shown)
        {
            Put($"<p class=\"note\">The first {Figures.Whole(shown)} of {Figures.Whole(count)} are shown. All are in {place}.</p>");
        }
    }

    public void Table(ShownTable shown, int most = MostRows, string? rest = null)
    {
        var (table, toned) = (shown.Table, shown.RowTones.Count > 0 ? shown.Table.IndexOf(shown.ToneColumn) : -1);
        var rows = table.Rows.Take(most).ToArray();
        var kinds = table.Columns.Select((_, column) => rows.Any(row => Cells.Number(row[column]) is not null) ? "number" : "text")
            .ToArray();
        var width = table.Columns.Count > 9 ? "wide" : table.Columns.Count < 4 ? "narrow" : "";
        Put($"<div class=\"table\"><table class=\"{width}\"><thead><tr>");
        foreach (var (column, kind) in table.Columns.Zip(kinds))
        {
            Put($"<th class=\"{kind}\">{column.Heading}</th>");
        }

        Put($"</tr></thead><tbody>");
        foreach (var (index, row) in rows.Index())
        {
            Put($"<tr>");
            foreach (var (place, column) in table.Columns.Index())
            {
                var text = column.Text(row[place]);
                if (place == toned)
                {
                    Put($"<td><span class=\"tag {ClassOf(shown.RowTones[index])}\">{text}</span></td>");
                }
                else
                {
                    Put($"<td class=\"{(column.Name == "sha256" ? "checksum" : kinds[place])}\">{text}</td>");
                }
            }

            Put($"</tr>");
        }

        Put($"</tbody></table></div>");
        More(table.Rows.Count, most, rest ?? "the workbook and the viewer");
        if (shown.Note is { } note)
        {
            Put($"<p class=\"note\">{note}</p>");
        }
    }

    public void Plot(Plot plot, bool wide)
    {
        var height = plot.Bands.Count > 0 ? 90 + 30 * plot.Bands.Count : wide && plot.Route is not null ? 220 : 340;
        Put($"<figure class=\"{(wide ? "whole" : "half")}\"><h4>{plot.Title}</h4>");
        output.Write(PlotSvg.Of(plot, wide ? 900 : 440, height, Invariant($"f{_figures++}")));
        Put($"<figcaption>{plot.Caption}</figcaption></figure>");
    }

    public void Map(byte[] picture, MapView view, string about)
    {
        var source = "data:image/webp;base64," + Convert.ToBase64String(picture);
        Put($"<img class=\"map\" width=\"{view.Width:0}\" height=\"{view.Height:0}\" alt=\"{about}\" src=\"{source}\">");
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

            foreach (var entry in layer.Legend.Take(16))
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
}
