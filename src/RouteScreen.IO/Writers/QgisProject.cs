using System.Xml.Linq;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>
/// A QGIS project that opens the GeoPackage beside it as one map. A style cannot say which layers lie on top or start switched off,
/// and with all of them on, one code's corridor can hide a flagged stretch.
/// </summary>
internal static class QgisProject
{
    private const double MarginShare = 0.1;

    /// <param name="path">The project's file.</param>
    /// <param name="title">The map's.</param>
    /// <param name="package">The GeoPackage's name in the same folder.</param>
    /// <param name="layers">Its layers, bottom first.</param>
    /// <param name="system">Their system.</param>
    public static void Write(string path, string title, string package, IReadOnlyList<ResultLayer> layers, CoordinateSystem system)
    {
        var filled = layers.Where(layer => layer.Shapes.Count > 0).Reverse().ToList();
        var project = new XElement(
            "qgis",
            new XAttribute("version", QgisStyle.QgisVersion),
            new XElement("title", Field.ForXml(title)),
            new XElement("projectCrs", Reference(system)),
            new XElement("layer-tree-group", filled.Select(TreeEntry)),
            new XElement(
                "mapcanvas", new XAttribute("name", "theMapCanvas"), Extent(filled), new XElement("destinationsrs", Reference(system))),
            new XElement("projectlayers", filled.Select(layer => MapLayer(layer, package, system))),

            // Without this QGIS ignores the project's system.
            new XElement(
                "properties", new XElement("SpatialRefSys", new XElement("ProjectionsEnabled", new XAttribute("type", "int"), 1))));
        File.WriteAllText(path, project.ToString().ReplaceLineEndings("\n"));
    }

    private static LayerLook LookOf(ResultLayer layer) => layer.Look ?? LayerLook.Plain;

    private static string IdOf(ResultLayer layer) => $"routescreen_{layer.Table.Name}";

    private static XElement Reference(CoordinateSystem system) => new(
        "spatialrefsys",
        new XElement("wkt", system.IsOnEarth ? system.Wkt : ""),
        new XElement("authid", system.Epsg is null ? "" : system.Id));

    private static XElement TreeEntry(ResultLayer layer) => new(
        "layer-tree-layer",
        new XAttribute("id", IdOf(layer)),
        new XAttribute("name", Field.ForXml(layer.Table.Title)),
        new XAttribute("checked", LookOf(layer).Visible ? "Qt::Checked" : "Qt::Unchecked"),
        new XAttribute("expanded", LookOf(layer).Visible ? 1 : 0));

    private static XElement MapLayer(ResultLayer layer, string package, CoordinateSystem system)
    {
        var element = new QgisStyle(layer, LookOf(layer)).ToXml("maplayer");
        element.Add(
            new XAttribute("type", "vector"),
            new XElement("id", IdOf(layer)),
            new XElement("datasource", $"./{package}|layername={layer.Table.Name}"),
            new XElement("layername", Field.ForXml(layer.Table.Title)),
            new XElement("srs", Reference(system)),
            new XElement("provider", "ogr"));
        return element;
    }

    /// <summary>That of the routes and other lines, since areas may lie all over the country.</summary>
    private static XElement Extent(List<ResultLayer> layers)
    {
        var byIsLine = layers.SelectMany(layer => layer.Shapes).ToLookup(shape => shape.Dimension == Dimension.Curve);
        var box = byIsLine[byIsLine.Contains(true)].Aggregate(new Envelope(), (all, shape) => all.ExpandedBy(shape.EnvelopeInternal));
        box.ExpandBy(MarginShare * box.MaxExtent);
        return new XElement(
            "extent",
            new XElement("xmin", box.MinX),
            new XElement("ymin", box.MinY),
            new XElement("xmax", box.MaxX),
            new XElement("ymax", box.MaxY));
    }
}
