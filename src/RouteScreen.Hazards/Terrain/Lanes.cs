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

    /// <summary>
    /// The natural logarithm of numbers from 1 up, to a part in a million. The library's is slower, for its special cases.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> values)
    {
        // Split off a power of two, which leaves a number between √½ and √2. Its logarithm is 2·atanh((x − 1)/(x + 1)).
        const int mantissaBits = 23;
        var bits = Vector.AsVectorInt32(values);
        var power = (bits - Vector.AsVectorInt32(All(0.70710678f))) >> mantissaBits;
        var rest = Vector.AsVectorSingle(bits - (power << mantissaBits));
        var ratio = (rest - Vector<float>.One) / (rest + Vector<float>.One);
        var squared = ratio * ratio;
        var series = All(2) + squared * (All(2f / 3) + squared * (All(2f / 5) + squared * (2f / 7)));
        return Vector.ConvertToSingle(power) * 0.69314718f + ratio * series;
    }

    /// <summary>The values where a test holds, and zero elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Where(Vector<int> holds, Vector<float> values) => Vector.AsVectorSingle(holds) & values;
}
