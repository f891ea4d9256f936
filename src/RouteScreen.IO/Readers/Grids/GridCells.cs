using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.IO.Layers;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>A population grid as census zones: one square for each cell that holds anybody.</summary>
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

        _grid = GridReader.Read(request, data);
        Columns = ["people"];
        Layer = request.Spec.Layer;
        Conversion = _grid.Conversion;
        Crs = _grid.Facts.Crs;
        if (request.Role is not null)
        {
            _grid.RequireKnownSystem(request);
            DensityUnitM2 = GridUnits.DensityUnitM2(_grid.Facts, request, data.Name);
        }

        ClearCodes(request);
        if (request.Role is not null && _grid.Values.Count(value => value > 0) > Limits.PopulatedCells)
        {
            throw Limits.Exceeded(request.File.Given, Limits.PopulatedCells, "populated cells");
        }
    }

    /// <summary>Its values are people in this many square metres. Null if they are people in each cell.</summary>
    public double? DensityUnitM2 { get; }

    public override string Place =>
        Invariant($"row {_grid.FirstCell.Row + (_index / _grid.Width) + 1}, column {_grid.FirstCell.Column + (_index % _grid.Width) + 1}");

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

    /// <summary>A grid that was clipped or converted often keeps its code for the sea, and loses the note that it is one.</summary>
    private void ClearCodes(SourceRequest request)
    {
        var code = float.NaN;
        foreach (ref var value in _grid.Values.AsSpan())
        {
            if (value < 0 && (value == code || NoDataCodes.IsUsual(value)))
            {
                code = value;
                value = float.NaN;
            }
        }

        if (!float.IsNaN(code))
        {
            request.Warn(
                NoticeCode.CountMissing,
                Invariant($"some of its cells hold {code}, which is taken for no data. To confirm that, list it in the layer's no_data."));
        }
    }
}
