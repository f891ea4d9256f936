using System.Numerics;
using System.Runtime.InteropServices;

namespace RouteScreen.Hazards.Terrain;

/// <summary>
/// Where a grid's cells lie in the solver's arrays, and which of them the cloud has touched. Cells are worked on in blocks as wide as a
/// vector. A step leaves an untouched cell as it is, so the width of a block changes no result.
/// </summary>
internal sealed class ActiveCells
{
    /// <summary>Rows are padded to a multiple of the widest vector.</summary>
    private const int WidestVector = 16;

    /// <summary>Empty rows above and below the grid, since a face looks two cells each way.</summary>
    private const int Margin = 3;

    private readonly HeightGrid _ground;
    private readonly bool[] _isActive;
    private readonly List<int> _blocks = [];

    public ActiveCells(HeightGrid ground)
    {
        _ground = ground;
        Stride = (ground.Columns + WidestVector - 1) / WidestVector * WidestVector;
        _isActive = new bool[Length / Vector<float>.Count];
    }

    /// <summary>From a cell to the one north of it.</summary>
    public int Stride { get; }

    public int Length => Stride * (_ground.Rows + 2 * Margin);

    /// <summary>The first cell of each active block, in order.</summary>
    public ReadOnlySpan<int> Blocks => CollectionsMarshal.AsSpan(_blocks);

    public int IndexOf(int column, int row) => (row + Margin) * Stride + column;

    public (int Column, int Row) PlaceOf(int index) => (index % Stride, index / Stride - Margin);

    /// <summary>Makes a cell's block active, and gives its first cell. Null if it was active already.</summary>
    public int? Wake(int index)
    {
        var block = index / Vector<float>.Count;
        if (_isActive[block])
        {
            return null;
        }

        _isActive[block] = true;
        var first = block * Vector<float>.Count;
        _blocks.Insert(~_blocks.BinarySearch(first), first);
        return first;
    }

    /// <summary>One of the solver's arrays without its padding.</summary>
    public float[] Unpadded(float[] cells)
    {
        var grid = new float[_ground.Columns * _ground.Rows];
        for (var row = 0; row < _ground.Rows; row++)
        {
            Array.Copy(cells, IndexOf(0, row), grid, row * _ground.Columns, _ground.Columns);
        }

        return grid;
    }
}
