using RouteScreen.Analysis;

namespace RouteScreen.IO;

internal static class LayerRoles
{
    /// <summary>Its features are lines with pipe data, which may come as a table of vertices.</summary>
    public static bool IsPipeline(LayerRole? role) => role is LayerRole.Routes or LayerRole.Existing;
}
