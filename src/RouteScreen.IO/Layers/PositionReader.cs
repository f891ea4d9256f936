using System.Runtime.CompilerServices;
using RouteScreen.Geometry;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Finds each row's position: its own shape, a column of WKT, or a pair of columns.</summary>
internal sealed class PositionReader
{
    private readonly FeatureSource _source;
    private readonly ColumnMap _map;
    private readonly bool _swap;
    private readonly int _x = -1;
    private readonly int _y = -1;
    private readonly int _wkt = -1;

    public PositionReader(FeatureSource source, ColumnMap map, SourceRequest request)
    {
        var spec = request.Spec;
        (_source, _map, _swap) = (source, map, spec.SwapAxes);
        if (spec.Constants.Keys.Intersect(["x", "y", "wkt"]).FirstOrDefault() is { } misplaced)
        {
            throw request.Error($"{misplaced} cannot be a constant. To name its column, write columns = {{ {misplaced} = \"COLUMN\" }}.");
        }

        int? Mapped(string name) =>
            spec.Columns.GetValueOrDefault(name) is { Length: > 0 } column ? map.Require(column, $"columns.{name}") : null;
        var (x, y, wkt) = (Mapped("x"), Mapped("y"), Mapped("wkt"));
        if (!source.IsTable && (x ?? y ?? wkt) is null)
        {
            return;
        }

        _wkt = wkt ?? ((x ?? y) is null ? map.Find(Vocabulary.Wkt.Names) : -1);
        if (_wkt >= 0)
        {
            map.Record("wkt", _wkt);
            return;
        }

        // With both pairs, degrees need no crs and so cannot be given the wrong one.
        var grid = (X: x ?? map.Find(Vocabulary.Eastings), Y: y ?? map.Find(Vocabulary.Northings));
        var degrees = (X: x ?? map.Find(Vocabulary.Longitudes), Y: y ?? map.Find(Vocabulary.Latitudes));
        var wantsGrid = grid is ( >= 0, >= 0) && spec.Crs is { } crs && !LayerSystem.Parse(crs, request.File).IsGeographic;
        (_x, _y) = degrees is ( >= 0, >= 0) && !wantsGrid ? degrees : grid;
        if (_x < 0 || _y < 0)
        {
            throw request.Error($"it has no columns that give a position. Its columns are {Spelling.List(source.Columns)}. "
                + "Name them x and y, easting and northing, longitude and latitude, or wkt; "
                + "or map them with columns = { x = \"...\", y = \"...\" }.");
        }

        NamesDegrees = _x == map.Find(Vocabulary.Longitudes) || _y == map.Find(Vocabulary.Latitudes);
        map.Record("x", _x);
        map.Record("y", _y);
    }

    /// <summary>Rows are points in two columns, which can be read without making a shape.</summary>
    public bool IsPair => _x >= 0;

    public bool NamesDegrees { get; }

    /// <summary>0,0 is what a geocoder writes for a place that it could not find.</summary>
    public static bool IsPlace(double x, double y) => Math.Abs(x) + Math.Abs(y) is > 0 and < Limits.Coordinate;

    /// <summary>NaN where a cell is blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double X, double Y) ReadPair()
    {
        if (!_source.TryNumber(_x, out var x) | !_source.TryNumber(_y, out var y))
        {
            // A note under the table leaves one of the two blank. Anything else is a coordinate that we cannot read.
            (x, y) = _source.Value(_x) is null || _source.Value(_y) is null ? (double.NaN, double.NaN) : (_map.Number(_x), _map.Number(_y));
        }

        return _swap ? (y, x) : (x, y);
    }

    /// <summary>Null if the row has no usable position.</summary>
    public Shape? ReadShape()
    {
        if (IsPair)
        {
            return ReadPair() is var (x, y) && IsPlace(x, y) ? Shapes.Point(x, y) : null;
        }

        var shape = _wkt < 0 ? _source.ReadShape()
            : _source.Value(_wkt) is { } text ? ShapeBuilder.FromWkt(CellText.Of(text), _map.Origin)
            : null;
        if (shape is null || shape.IsEmpty || !Outlines.IsFinite(shape) || shape.EnvelopeInternal is { MinX: 0, MaxX: 0, MinY: 0, MaxY: 0 })
        {
            return null;
        }

        return shape.NumPoints > Limits.Vertices
            ? throw Limits.Exceeded(_map.Origin, Limits.Vertices, "vertices in a feature", "Simplify it.")
            : _swap ? ShapeBuilder.Flatten(shape, swap: true)
            : shape;
    }
}
