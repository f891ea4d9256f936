using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Settles a layer's coordinate system. One that nobody names is refused, never guessed.</summary>
internal static class LayerSystem
{
    /// <summary>Grids are often used some way beyond their zones.</summary>
    private const double AreaMarginDegrees = 5;

    /// <summary>A reference of eight figures is this fine, and so about as good as a building's own point.</summary>
    private const double FineReferenceM = 10;

    private const string BritishGrid = "EPSG:27700";

    public static CoordinateSystem Parse(string text, object where)
    {
        try
        {
            return CoordinateSystem.Parse(text);
        }
        catch (InputException error)
        {
            throw new InputException($"{where}: {error.Message}", error);
        }
    }

    /// <summary>The layer's own <c>crs</c>, else the file's, else degrees where the format or columns say so, else the study's.</summary>
    public static CoordinateSystem Resolve(Layer layer, FeatureSource source, PositionReader position)
    {
        var request = layer.Request;
        var (x, y) = Positions.Middle(layer);
        var fits = Math.Abs(x) <= 360 && Math.Abs(y) <= 90;
        var fitsSwapped = Math.Abs(x) <= 90 && Math.Abs(y) <= 180;
        var example = Invariant($"({x:0.#####}, {y:0.#####})");
        var key = StudyDefinition.TableOf(layer.Role) + ".crs";
        var declared = position.CoarsestReferenceM > 0 ? BritishGrid : source.Crs;
        var system = Named(request, declared, source.CrsFault, key) ?? Implied(request, source, position, fits || fitsSwapped)
            ?? throw request.Error($"it names no coordinate system for positions such as {example}. Give {key} or --crs, such as "
                + (fits ? "EPSG:4326 for longitude and latitude." : "EPSG:27700 for the British National Grid."));
        if (system.IsGeographic && !fits)
        {
            Positions.Swap(layer, fitsSwapped ? Enumerable.Range(0, layer.Count) : throw request.Error(
                $"it should be in degrees, as {system}, but has positions such as {example}. Give its true system as {key}."));
            request.Note(
                NoticeCode.CoordinateSystem, $"its positions, such as {example}, can only be latitude then longitude, and were read so.");
        }
        else if (!system.Covers(x, y, AreaMarginDegrees))
        {
            request.Warn(
                NoticeCode.CoordinateSystem, $"its positions, such as {example}, are outside the area that {system} is for. Check {key}.");
        }

        if (position.CoarsestReferenceM > FineReferenceM)
        {
            request.Warn(
                NoticeCode.DoubtfulPosition,
                $"its grid references name squares of up to {Figures.Metres(position.CoarsestReferenceM)}, "
                + "and each is placed at its square's south-west corner. Give more figures if that could matter.");
        }

        Positions.MendStrays(layer, system);
        return system;
    }

    /// <summary>The system that the layer's table names, else the one that its file does; null if neither does.</summary>
    public static CoordinateSystem? Named(SourceRequest request, string? declared, string? fault, string key)
    {
        if (request.Spec.Crs is null)
        {
            if (fault is not null)
            {
                throw request.Error($"{fault}. Give its system's EPSG code as {key}.");
            }

            return declared is null ? null : Parse(declared, request.File);
        }

        var system = Parse(request.Spec.Crs, request.File);
        if (declared is not null && Known(declared) is { Epsg: not null } stated && !stated.IsTwinOf(system))
        {
            request.Warn(NoticeCode.CoordinateSystem, $"the file says {stated}, but it is read as {system}, as {key} says.");
        }

        return system;
    }

    public static CoordinateSystem? Known(string text)
    {
        try
        {
            return CoordinateSystem.Parse(text);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static CoordinateSystem? Implied(SourceRequest request, FeatureSource source, PositionReader position, bool couldBeDegrees)
    {
        var study = request.Settings.Crs is { } crs ? Parse(crs, "crs") : null;
        if (couldBeDegrees && source.DegreesByDefault)
        {
            if (study is { IsGeographic: true, Shifts.IsZero: false })
            {
                request.Note(
                    NoticeCode.CoordinateSystem,
                    $"it is read as WGS 84, as its format requires, and not as the study's {study}. For that, give the layer its own crs.");
            }

            return CoordinateSystem.Wgs84;
        }

        var saysDegrees = couldBeDegrees && (position.NamesDegrees || position.ShapesMayBeDegrees);
        return saysDegrees && study is not { IsGeographic: true } ? CoordinateSystem.Wgs84 : study;
    }
}
