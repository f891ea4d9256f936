using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Routing;

/// <summary>What a search carries for its maps: a screening's, for the routes found and the designer's alike, and the risk field.</summary>
internal static class RoutingMap
{
    // The field is only ever shown as shades, so each value keeps its top 16 bits, which is two significant figures.
    private const uint KeptBits = 0xFFFF_0000;

    public static RoutingResult WithSearchMap(this RoutingResult result, PreparedStudy study) => result with
    {
        Map = new ResultMap(() => Gather(study, result), map => Complete(map, study, result)),
    };

    public static RoutingResult Restore(RoutingResult result, MapData map)
    {
        if (map.Field is { } field && (field.Columns <= 0 || (long)field.Columns * field.Rows != field.Values.Length))
        {
            throw new InvalidDataException("The risk field does not fill its grid.");
        }

        var lines = map.Figures.Diversions.Select(saved => saved.Shape.IsEmpty ? null : new Centreline(saved.Shape.Coordinates)).ToList();
        return result with
        {
            Routes = ScreeningMap.Restore(result.Routes, map),
            Candidates = ScreeningMap.Restore(result.Candidates, map),
            Diversions = [.. result.Diversions.Select((diversion, i) => diversion with { Line = lines[i] })],
            Stops = [.. map.Figures.Stops.Select(stop => new Place(stop.Shape.Coordinate.X, stop.Shape.Coordinate.Y))],
        };
    }

    private static MapData Gather(PreparedStudy study, RoutingResult result)
    {
        var own = ScreeningMap.Gather(study, result);
        var found = result.Features.Select(route => new MappedRoute(route.Name, route.Name, new Centreline(route.Lines.Coordinates)));
        return own with
        {
            Routes = [.. found, .. own.Routes],
            Field = result.Field is null ? null : Coarsened(result.Field.Value),
            Costs = StudyMap.Layer(study, LayerRole.Costs),
        };
    }

    private static MapData Complete(MapData map, PreparedStudy study, RoutingResult result)
    {
        var screened = ScreeningMap.Complete(map, study, [.. result.Routes, .. result.Candidates]);
        var lines = result.Diversions.Select(diversion => diversion.Line?.ToLineString() ?? Shapes.Factory.CreateLineString());
        return screened with
        {
            Figures = screened.Figures with
            {
                Diversions = [.. lines.Select(line => new ExactShape(null, line))],
                Stops = [.. result.Stops.Select(stop => new ExactShape(null, Shapes.Point(stop.X, stop.Y)))],
            },
        };
    }

    private static FieldGrid Coarsened(Raster field)
    {
        static float Coarse(float value) => BitConverter.UInt32BitsToSingle(BitConverter.SingleToUInt32Bits(value) & KeptBits);
        var values = Array.ConvertAll(field.Values, Coarse);
        return new FieldGrid(field.WestM, field.SouthM, field.CellM, field.Columns, field.Rows, values);
    }
}
