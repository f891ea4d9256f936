using RouteScreen.Analysis;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting;

/// <summary>Says what a result's maps lack, and leaves out what cannot be drawn without it.</summary>
internal static class MapGaps
{
    /// <summary>A result with no map keeps its words, tables and findings, and the plots that its figures give.</summary>
    public static Presentation Unmapped(Presentation shown, JobResult result) => shown with
    {
        Lacks = "There is no map. This result was saved without the lines of its routes, the outlines round them and the figures along "
            + "them, so it has no maps, map files or plots that need those. To get them, "
            + $"run \"routescreen {result.Command} STUDY --out DIR\" on its study again, and open the new result.json.",
        Layers = [],
        HeatMap = null,
        Film = null,
        Grids = [],
        Findings = Later.List(() => shown.Findings.Select(Unplaced)),
        Files = [.. shown.Files.OfType<TextFile>()],
    };

    /// <summary>A sentence for each thing that was left off the maps.</summary>
    public static IReadOnlyList<string> Of(MapData map, DisplayUnits units)
    {
        List<string> gaps = [.. map.Crops.Select(crop => Words(crop, units.Length with { Format = "0.#" }))];
        if (gaps.Count > 0)
        {
            gaps.Insert(0, "The maps are cropped to keep the result small. The figures count everyone, drawn or not.");
            gaps.Add("To see all of it, open the study in the viewer.");
        }

        if (map.NoZonesBecause is { } reason)
        {
            gaps.Add($"The routes' zones could not be drawn. {reason}");
        }

        return gaps;
    }

    private static ShownFinding Unplaced(ShownFinding finding) => finding with { Shape = () => Shapes.Factory.CreatePoint(), CloseUp = [] };

    private static string Words(Crop crop, DisplayUnit length)
    {
        var layer = crop.Layer switch
        {
            CroppedLayer.Areas => "Development areas, here and in the map files,",
            CroppedLayer.Census => "Census zones",
            CroppedLayer.Settlements => "Settlement outlines",
            CroppedLayer.Coverage => "The edges of the population data",
            CroppedLayer.Existing => "Existing pipelines",
            CroppedLayer.Land => "Water, railways and other land",
            CroppedLayer.NoGo => "No-go areas",
            CroppedLayer.Costs => "Cost layers",
            CroppedLayer.TownCentres => "Town centres",
            CroppedLayer.Hca => "High consequence areas",
            _ => crop.Layer.ToString(),
        };
        return crop.WholeWithinM > 0
            ? $"{layer} are all drawn only within about {length.Text(crop.WholeWithinM)} of a route."
            : $"{layer} are too many to draw, even beside the routes.";
    }
}
