using System.Collections.Concurrent;
using NetTopologySuite.Geometries.Utilities;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting;

/// <summary>An area cut into its strips of distance from the route, as in the routeing paper's Figure 7. For drawing only.</summary>
internal static class StripShapes
{
    private const int MostDrawn = 64;

    public static MapLayer Of(AreaShape area, Centreline line, AreaInteraction found)
    {
        Strip[] strips = [.. found.Strips.Take(MostDrawn)];
        var reach = area.Outline.EnvelopeInternal.Copy();
        reach.ExpandBy(strips.Length == 0 ? 1 : strips[^1].FarM + 1);
        var pipe = line.ToLineString().Intersection(Shapes.Factory.ToGeometry(reach));
        var (inside, outline) = (new ConcurrentDictionary<double, Shape>(), area.Outline);
        Shape Within(double metres) => inside.GetOrAdd(Math.Round(metres, 3), rounded => pipe.Buffer(rounded, 24));
        Shape Cut(Strip strip) =>
            Shapes.Factory.BuildGeometry(PolygonExtracter.GetPolygons(outline.Intersection(Within(strip.FarM)
            .Difference(Within(strip.NearM)))));
        var title = found.Strips.Count > MostDrawn ? Invariant($"EV of each of the nearest {MostDrawn} strips") : "EV of each strip";
        var highest = strips.Select(strip => strip.Ev).Append(1e-12).Max();
        return new MapLayer(
            strips.Tabulate("strips", title)
                .Column("near_m", "From the pipe (m)", strip => strip.NearM, "N0")
                .Column("people", "People", strip => strip.People, "N1")
                .Column("ev", "EV", strip => strip.Ev, Cells.Risk)
                .Layer(Cut),
            LayerStyle.Ramp("ev", [0.2 * highest, 0.4 * highest, 0.6 * highest, 0.8 * highest],
                new Symbol("", "") { Fill = 0.92, Width = 0.6, Casing = Palette.White }));
    }
}
