using System.Runtime.CompilerServices;

namespace RouteScreen.IO;

/// <summary>A list that grows without copying, so that ten million values never take more than twice their room.</summary>
internal sealed class Chunks<T>
{
    private const int Largest = 1 << 18;

    private readonly List<T[]> _full = [];
    private T[] _current = [];
    private int _used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T value)
    {
        if (_used == _current.Length)
        {
            Grow();
        }

        _current[_used++] = value;
    }

    /// <summary>Hands over the values, and lets go of them.</summary>
    public T[] ToArray()
    {
        var all = GC.AllocateUninitializedArray<T>(_full.Sum(chunk => chunk.Length) + _used);
        var offset = 0;
        foreach (var chunk in _full)
        {
            chunk.CopyTo(all, offset);
            offset += chunk.Length;
        }

        Array.Copy(_current, 0, all, offset, _used);
        _full.Clear();
        (_current, _used) = ([], 0);
        return all;
    }

    private void Grow()
    {
        _full.Add(_current);
        (_current, _used) = (GC.AllocateUninitializedArray<T>(Math.Clamp(4 * _current.Length, 256, Largest)), 0);
    }
}
