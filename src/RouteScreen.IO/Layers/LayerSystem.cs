using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Layers;

/// <summary>Settles a layer's coordinate system. One that nobody names is refused, never guessed.</summary>
internal static class LayerSystem
{
    /// <summary>Grids are often used some way beyond their zones.</summary>
    private const double AreaMarginDegrees = 5;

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
    public static CoordinateSystem Resolve(Layer layer, string? declared, bool degreesByDefault, string? studyCrs)
    {
        var (x, y) = Positions.Middle(layer);
        var (fits, fitsSwapped) = (Math.Abs(x) <= 360 && Math.Abs(y) <= 90, Math.Abs(x) <= 90 && Math.Abs(y) <= 180);
        var given = layer.Request.Spec.Crs;
        var study = studyCrs is null || (given ?? declared) is not null ? null : Parse(studyCrs, "crs");
        var example = Invariant($"({x:0.#####}, {y:0.#####})");
        var key = StudyDefinition.TableOf(layer.Role) + ".crs";
        var system = (given ?? declared) is { } text ? Parse(text, layer.File)
            : degreesByDefault && (fits || fitsSwapped) && study is not { IsGeographic: true } ? CoordinateSystem.Wgs84
            : study ?? throw layer.Request.Error(
                $"it names no coordinate system for positions such as {example}. Give {key} or --crs, such as "
                + (fits ? "EPSG:4326 for longitude and latitude." : "EPSG:27700 for the British National Grid."));
        if (given is not null && declared is not null && Known(declared) is { Epsg: not null } stated && stated != system)
        {
            layer.Request.Warn(NoticeCode.CoordinateSystem, $"the file says {stated}, but it is read as {system}, as {key} says.");
        }

        if (system.IsGeographic && !fits)
        {
            Positions.Swap(layer, fitsSwapped ? Enumerable.Range(0, layer.Count) : throw layer.Request.Error(
                $"it should be in degrees, as {system}, but has positions such as {example}. Give its true system as {key}."));
            layer.Request.Note(
                NoticeCode.CoordinateSystem,
                $"its positions, such as {example}, can only be latitude then longitude, and were read so.");
        }
        else if (!system.Covers(x, y, AreaMarginDegrees))
        {
            layer.Request.Warn(
                NoticeCode.CoordinateSystem,
                $"its positions, such as {example}, are outside the area that {system} is for. Check {key}.");
        }

        Positions.MendStrays(layer, system);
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
}
