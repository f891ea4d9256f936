namespace RouteScreen.Analysis.Receptors;

internal enum FeatureCrossed
{
    Road,
    Rail,
    River,
    Fault,
    Pipeline,
}

/// <summary>Understands the kind column of the crossings layer.</summary>
internal static class CrossingKinds
{
    /// <summary>Null for a kind that is missing or not understood.</summary>
    public static FeatureCrossed? Of(MapFeature feature) => feature.Attributes.Text("kind")?.Trim().ToLowerInvariant() switch
    {
        "road" or "highway" => FeatureCrossed.Road,
        "rail" or "railway" or "railroad" or "tram" or "tramway" or "light_rail" => FeatureCrossed.Rail,
        "river" or "stream" or "canal" or "watercourse" => FeatureCrossed.River,
        "fault" => FeatureCrossed.Fault,
        "pipeline" => FeatureCrossed.Pipeline,
        _ => null,
    };
}
