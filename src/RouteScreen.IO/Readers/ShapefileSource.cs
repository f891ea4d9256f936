using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;
using RouteScreen.Geometry;

namespace RouteScreen.IO.Readers;

/// <summary>A shapefile's shapes, in step with the rows of its table.</summary>
internal sealed class ShapefileSource : FeatureSource
{
    private readonly SourceRequest _request;
    private readonly DbaseTable _table;
    private readonly Stream _stream;
    private readonly ShpReader _shapes;
    private int _row = -1;

    public ShapefileSource(SourceRequest request, Container data)
    {
        _request = request;
        Crs = data.CompanionText(".prj");
        var table = data.Companion(".dbf") ?? throw request.Error("its .dbf file, which holds the attributes, is missing. Keep a shapefile's parts together.");
        _table = new DbaseTable(table, data.CompanionText(".cpg"), request);
        Columns = _table.Columns;
        _stream = data.OpenSeekable();
        try
        {
            // The library's own cures erase a bow-tie, so invalid polygons are let through to ours.
            _shapes = Shp.OpenRead(_stream, new ShapefileReaderOptions { Factory = Shapes.Factory, GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes });
        }
        catch (Exception error) when (InputFiles.IsLibraryFault(error))
        {
            _stream.Dispose();
            throw InputFiles.Damaged(request.File.Given, error);
        }
    }

    public override string Place => Invariant($"feature {_row + 1}");

    public override bool MoveNext()
    {
        do
        {
            if (ReadNextShape() != ++_row < _table.Count)
            {
                throw _request.Error($"its .shp and .dbf do not hold the same number of features (the .dbf has {Figures.Whole(_table.Count)}). Export it again.");
            }
        }
        while (_row < _table.Count && _table.IsDeleted(_row));

        return _row < _table.Count;
    }

    public override object? Value(int column) => _table.Value(_row, column);

    public override Shape? ReadShape() => ShapeBuilder.Flatten(_shapes.Geometry);

    public override void Dispose()
    {
        _shapes.Dispose();
        _stream.Dispose();
        base.Dispose();
    }

    private bool ReadNextShape()
    {
        try
        {
            return _shapes.Read();
        }
        catch (Exception error) when (InputFiles.IsLibraryFault(error))
        {
            throw InputFiles.Damaged(Invariant($"{_request.File}, feature {_row + 2}"), error);
        }
    }
}
