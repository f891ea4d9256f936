using System.Runtime.CompilerServices;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Layers;

/// <summary>Drops features that are exact copies. Dwellings at one spot may be flats, so they are all kept, and named.</summary>
internal static class Duplicates
{
    private const int SampleSize = 20_000;

    public static void Handle(Layer layer)
    {
        if (layer.Role == LayerRole.Dwellings)
        {
            if (Coincident(layer.Dwellings.X, layer.Dwellings.Y) is var count && count > 0 && count >= 0.01 * layer.Count)
            {
                layer.Request.Note(
                    NoticeCode.Duplicates,
                    $"{(layer.Count > SampleSize ? "about " : "")}{Figures.Count(count, "dwelling")} at the same spot as another. "
                    + "All are counted, as flats would be; remove any that are copies.");
            }

            return;
        }

        var seen = new HashSet<Feature>(layer.Count, new SameFeature());
        var copies = layer.Features.FindAll(feature => !seen.Add(feature));
        if (copies.Count > 0 && !layer.SharesHeadCounts)
        {
            layer.WarnOf(copies, NoticeCode.Duplicates, NoticeLevel.Note, "counted once only, being an exact copy of another");
            var dropped = copies.ToHashSet(ReferenceEqualityComparer.Instance);
            layer.Features.RemoveAll(dropped.Contains);
        }
    }

    /// <summary>Estimates the repeats in a large layer from a sample of its spots, each of which brings all its dwellings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Coincident(double[] x, double[] y)
    {
        var share = Math.Min(1, (double)SampleSize / x.Length);
        var cut = share < 1 ? (ulong)(share * ulong.MaxValue) : ulong.MaxValue;
        var (seen, repeats) = (new HashSet<long>(), 0);
        for (var index = 0; index < x.Length; index++)
        {
            var hash = BitConverter.DoubleToUInt64Bits(x[index]) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 32) ^ BitConverter.DoubleToUInt64Bits(y[index])) * 0xD6E8FEB86659FD93;
            hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
            repeats += hash <= cut && !seen.Add((long)hash) ? 1 : 0;
        }

        return share < 1 ? 100 * Math.Round(repeats / share / 100) : repeats;
    }

    private sealed class SameFeature : IEqualityComparer<Feature>
    {
        public bool Equals(Feature? one, Feature? other) => one is not null && other is not null
            && one.Name == other.Name && one.People == other.People && one.Shape.EqualsExact(other.Shape)
            && Facts(one).SequenceEqual(Facts(other));

        public int GetHashCode(Feature feature)
        {
            var box = feature.Shape.EnvelopeInternal;
            var facts = feature.Attributes.Values.Count == 0
                ? 0
                : Facts(feature).Aggregate(0, (hash, fact) => HashCode.Combine(hash, fact.Value));
            return HashCode.Combine(box.MinX, box.MinY, box.MaxX, box.MaxY, feature.Name, feature.People ?? -1, facts);
        }

        /// <summary>A copy gets a new serial number, which says nothing about it.</summary>
        private static IEnumerable<KeyValuePair<string, object>> Facts(Feature feature) =>
            feature.Attributes.Values.Where(fact => fact.Key.ToLowerInvariant() is not ("fid" or "ogc_fid" or "objectid" or "gid"));
    }
}
