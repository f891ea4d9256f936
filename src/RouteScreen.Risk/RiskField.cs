using System.Numerics;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Risk;

/// <summary>
/// The expected casualties a year from one metre of pipe, anywhere in a box: people convolved with the kernel. The kernel is split by
/// distance into smooth rings, each twice as wide as the last and laid down on cells twice as large, so a long reach costs little.
/// It guides a search; a route is judged by <see cref="RouteRisk"/>.
/// </summary>
internal static class RiskField
{
    // Each ring ends this many of its own cells out, and fades over the outer half of that.
    private const int Radius = 15;
    private const int Width = 2 * Radius + 2;

    public static Raster Of(IReadOnlyList<Group> people, Kernel kernel, Box bounds, double cellM)
    {
        var levels = 1 + (int)Math.Max(0, Math.Ceiling(Math.Log2(2 * kernel.ReachM / (Radius * cellM))));
        var rings = OrderedParallel.Map(
            [.. Enumerable.Range(0, levels)], level => Ring(people, kernel, bounds, cellM * (1 << level), level == 0));
        var field = new Raster(bounds, cellM);
        for (var level = levels - 1; level >= 0; level--)
        {
            AddInto(level == 0 ? field : rings[level - 1], rings[level]);
        }

        return field;
    }

    /// <summary>Adds a coarse raster to a fine one, by interpolation.</summary>
    public static void AddInto(Raster fine, Raster coarse) => Parallel.For(0, fine.Rows, row =>
    {
        for (var column = 0; column < fine.Columns; column++)
        {
            fine.Values[row * fine.Columns + column] += (float)coarse.At(fine.XOf(column), fine.YOf(row));
        }
    });

    private static Raster Ring(IReadOnlyList<Group> people, Kernel kernel, Box bounds, double cellM, bool innermost)
    {
        var padded = bounds.Grown((2 * Radius + 4) * cellM);
        Raster heads = new(padded, cellM), ring = new(padded, cellM);
        for (var i = 0; i < people.Count; i++)
        {
            heads.Deposit(people[i].X, people[i].Y, people[i].People);
        }

        var stencil = Stencil(kernel, cellM, innermost);
        for (var row = Radius; row < heads.Rows - Radius; row++)
        {
            for (var column = Radius; column < heads.Columns - Radius - 1; column++)
            {
                if (heads.Values[row * heads.Columns + column] is > 0 and var count)
                {
                    Stamp(ring.Values.AsSpan((row - Radius) * ring.Columns + column - Radius), ring.Columns, stencil, count);
                }
            }
        }

        return ring;
    }

    private static void Stamp(Span<float> corner, int stride, float[] stencil, float people)
    {
        for (var row = 0; row <= 2 * Radius; row++)
        {
            for (var i = 0; i < Width; i += Vector<float>.Count)
            {
                var cells = corner[(row * stride + i)..];
                (new Vector<float>(cells) + people * new Vector<float>(stencil, row * Width + i)).CopyTo(cells);
            }
        }
    }

    private static float[] Stencil(Kernel kernel, double cellM, bool innermost)
    {
        // Each cell takes the kernel's mean over it, which tames the singularity and any sharp edge.
        const int Samples = 4;
        var stencil = new float[(2 * Radius + 1) * Width];
        for (var i = 0; i < stencil.Length * Samples * Samples; i++)
        {
            var (cell, sample) = Math.DivRem(i, Samples * Samples);
            var r = double.Hypot(
                cell % Width - Radius - 0.5 + (sample % Samples + 0.5) / Samples,
                cell / Width - Radius - 0.5 + (sample / Samples + 0.5) / Samples);
            stencil[cell] +=
                (float)(kernel.At(r * cellM) * (Inside(r / Radius) - (innermost ? 0 : Inside(2 * r / Radius))) / (Samples * Samples));
        }

        return stencil;

        static double Inside(double share) => Math.Clamp(2 - 2 * share, 0, 1) is var t ? t * t * (3 - 2 * t) : 0;
    }
}
