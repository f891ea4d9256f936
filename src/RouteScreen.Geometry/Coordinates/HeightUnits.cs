using System.Globalization;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>The unit of height that a coordinate system names. A system of depths gives a negative one.</summary>
internal static class HeightUnits
{
    /// <summary>Metres in a unit of an EPSG vertical or compound system; null if the code is neither.</summary>
    public static double? Of(int code) => EpsgCatalogue.MetresPerHeight(code);

    /// <summary>Metres in a unit of height, from any text that <see cref="CoordinateSystem.Parse"/> takes; null if it names none.</summary>
    public static double? Of(string system)
    {
        if (ArcInfoProjection.Recognises(system))
        {
            return new ArcInfoProjection(system).MetresPerHeight;
        }

        var start = system.IndexOf("VERTCS[", StringComparison.OrdinalIgnoreCase);
        start = Math.Max(start, system.IndexOf("VERT_CS[", StringComparison.OrdinalIgnoreCase));
        start = Math.Max(start, system.IndexOf("VERTCRS[", StringComparison.OrdinalIgnoreCase));
        if (start >= 0)
        {
            return OfVertical(system[start..]);
        }

        var last = system.Split([':', '+', '/'], StringSplitOptions.TrimEntries)[^1];
        return int.TryParse(last, NumberStyles.None, CultureInfo.InvariantCulture, out var code) ? Of(code) : null;
    }

    private static double? OfVertical(string wkt)
    {
        try
        {
            var vertical = WktNode.ParseFirst(wkt);
            var isDepth = vertical.Child("AXIS")?.Values is [_, var direction]
                && direction.Equals("down", StringComparison.OrdinalIgnoreCase);
            isDepth |= vertical.Children.Any(child => child is { Keyword: "PARAMETER", Name: "Direction" } && child.Number(1) < 0);
            return WktProjection.UnitOf(vertical, 1) * (isDepth ? -1 : 1);
        }
        catch (FormatException error)
        {
            throw new InputException($"{error.Message} Correct its vertical system.", error);
        }
    }
}
