using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RouteScreen.Hazards.Terrain;

/// <summary>Neighbouring cells of a row as one vector. Nothing here checks bounds: <see cref="ActiveCells"/> pads every array.</summary>
internal static class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> At(this float[] cells, nint first) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(cells), (nuint)first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(this float[] cells, nint first, Vector<float> values) =>
        values.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(cells), (nuint)first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> All(float value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) => Vector.MaxNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) => Vector.MinNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Positive(Vector<float> a) => Vector.MaxNative(a, Vector<float>.Zero);

    /// <summary>The values where a test holds, and zero elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Where(Vector<int> holds, Vector<float> values) => Vector.AsVectorSingle(holds) & values;
}
