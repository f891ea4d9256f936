using System.Text;
using System.Xml.Linq;
using OxyPlot;
using RouteScreen.Reporting.Maps;

namespace RouteScreen.Reporting.Plots;

/// <summary>A plot as an SVG element for a page.</summary>
internal static class PlotSvg
{
    /// <summary><paramref name="id"/> must be unique in the page, since clipping paths are found by name.</summary>
    public static string Of(Plot plot, int width, int height, string id)
    {
        IPlotModel model = PlotModels.Of(plot);
        using var bytes = new MemoryStream();
        using (var page = new SvgPage(bytes, width, height))
        {
            model.Update(true);
            model.Render(page, new OxyRect(0, 0, width, height));
            page.Complete();
            page.Flush();
        }

        var svg = XElement.Parse(Encoding.UTF8.GetString(bytes.ToArray()).TrimStart('\uFEFF'));
        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", id + "-", StringComparison.Ordinal);
        }

        svg.SetAttributeValue("viewBox", Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("width", null);
        svg.SetAttributeValue("height", null);
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>Measures text in the typeface that the page embeds.</summary>
    private sealed class SvgPage(Stream stream, int width, int height)
        : SvgRenderContext(stream, width, height, false, new PdfRenderContext(width, height, OxyColors.Undefined), OxyColors.Undefined)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            using var font = Lettering.Font(fontSize, fontWeight > FontWeights.Normal);
            return string.IsNullOrEmpty(text) ? OxySize.Empty : new OxySize(font.MeasureText(text), 1.25 * fontSize);
        }
    }
}
