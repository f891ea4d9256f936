using NetTopologySuite.Geometries;
using RouteScreen.Analysis;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>A population grid as census zones: one square for each cell that holds anybody. Values are people per cell.</summary>
internal sealed class GridCells : FeatureSource
{
    private readonly Grid _grid;
    private int _index = -1;

    public GridCells(SourceRequest request, Container data)
    {
        if (request.Role is not (null or LayerRole.Census))
        {
            throw request.Error("it is a grid, which can serve only as census (people in each cell) or as elevation.");
        }

        _grid = Grid.Read(request, data);
        (Columns, Crs, Layer) = (["people"], _grid.Crs, request.Spec.Layer);
        if (request.Role is not null && _grid.Values.Count(value => value > 0) > Limits.PopulatedCells)
        {
            throw Limits.Exceeded(request.File.Given, Limits.PopulatedCells, "populated cells");
        }
    }

    public override string Place => Invariant($"row {(_index / _grid.Width) + 1}, column {(_index % _grid.Width) + 1}");

    public override bool MoveNext()
    {
        do
        {
            _index++;
        }
        while (_index < _grid.Values.Length && _grid.Values[_index] is 0 or float.NaN);

        return _index < _grid.Values.Length;
    }

    public override object? Value(int column) => (double)_grid.Values[_index];

    public override Shape ReadShape()
    {
        // Neighbours work out their shared corners alike, so they touch exactly.
        var (row, column) = Math.DivRem(_index, _grid.Width);
        Coordinate Corner(int across, int down) => new(_grid.X + ((column + across) * _grid.StepX), _grid.Y + ((row + down) * _grid.StepY));
        return ShapeBuilder.Polygon([[Corner(0, 0), Corner(1, 0), Corner(1, 1), Corner(0, 1), Corner(0, 0)]]);
    }
}
