using System.Runtime.CompilerServices;
using RouteScreen.Geometry;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Finds each row's position: its own shape, a column of WKT, a pair of columns, or one column that holds both.</summary>
internal sealed class PositionReader
{
    private readonly FeatureSource _source;
    private readonly ColumnMap _map;
    private readonly bool _swap;
    private readonly int _x = -1;
    private readonly int _y = -1;
    private readonly int _wkt = -1;
    private readonly int _both = -1;

    public PositionReader(FeatureSource source, ColumnMap map, SourceRequest request)
    {
        var spec = request.Spec;
        _source = source;
        _map = map;
        _swap = spec.SwapAxes;
        if (spec.Constants.Keys.Intersect(["x", "y", "wkt", "position"]).FirstOrDefault() is { } misplaced)
        {
            throw request.Error($"{misplaced} cannot be a constant. To name its column, write columns = {{ {misplaced} = \"COLUMN\" }}.");
        }

        int? Mapped(string name) =>
            spec.Columns.GetValueOrDefault(name) is { Length: > 0 } column ? map.Require(column, $"columns.{name}") : null;
        if (Mapped("position") is { } both)
        {
            _both = both;
            map.Record("position", both);
            return;
        }

        var x = Mapped("x");
        var y = Mapped("y");
        var wkt = Mapped("wkt");
        if (!source.IsTable && (x ?? y ?? wkt) is null)
        {
            return;
        }

        _wkt = wkt ?? ((x ?? y) is null ? map.Find(Vocabulary.Wkt.Names) : -1);
        if (_wkt >= 0)
        {
            // Google's buildings give a latitude and longitude beside outlines that name no system.
            ShapesMayBeDegrees = map.Find(Vocabulary.Longitudes) >= 0 && map.Find(Vocabulary.Latitudes) >= 0;
            map.Record("wkt", _wkt);
            return;
        }

        // With both pairs, degrees need no crs and so cannot be given the wrong one.
        var grid = (X: x ?? map.Find(Vocabulary.Eastings), Y: y ?? map.Find(Vocabulary.Northings));
        var degrees = (X: x ?? map.Find(Vocabulary.Longitudes), Y: y ?? map.Find(Vocabulary.Latitudes));
        var wantsGrid = grid is ( >= 0, >= 0) && spec.Crs is { } crs && !LayerSystem.Parse(crs, request.File).IsGeographic;
        (_x, _y) = degrees is ( >= 0, >= 0) && !wantsGrid ? degrees : grid;
        if (_x >= 0 && _y >= 0)
        {
            NamesDegrees = _x == map.Find(Vocabulary.Longitudes) || _y == map.Find(Vocabulary.Latitudes);
            map.Record("x", _x);
            map.Record("y", _y);
            return;
        }

        _both = map.Find(Vocabulary.Place.Usual);
        map.Record("position", _both >= 0 ? _both : throw request.Error(
            $"it has no columns that give a position. Its columns are {Spelling.List(source.Columns)}. "
            + "Name them x and y, easting and northing, longitude and latitude, grid_ref, or wkt; "
            + "or map them with columns = { x = \"...\", y = \"...\" }."));
    }

    /// <summary>Rows are points in columns, which can be read without making a shape.</summary>
    public bool IsPair => _x >= 0 || _both >= 0;

    /// <summary>The columns' names, or the way that the rows read so far are written, say that they are degrees.</summary>
    public bool NamesDegrees { get; private set; }

    public bool ShapesMayBeDegrees { get; }

    /// <summary>The side of the largest square that a British grid reference has named; 0 if there has been none.</summary>
    public double CoarsestReferenceM { get; private set; }

    /// <summary>0,0 is what a geocoder writes for a place that it could not find.</summary>
    public static bool IsPlace(double x, double y) => Math.Abs(x) + Math.Abs(y) is > 0 and < Limits.Coordinate;

    /// <summary>NaN where a cell is blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double X, double Y) ReadPair()
    {
        if (_both >= 0)
        {
            return ReadOneCell();
        }

        if (!_source.TryNumber(_x, out var x) | !_source.TryNumber(_y, out var y))
        {
            // A note under the table leaves one of the two blank.
            if (_source.Value(_x) is null || _source.Value(_y) is null)
            {
                return (double.NaN, double.NaN);
            }

            x = ReadWritten(_x, isNorth: _swap);
            y = ReadWritten(_y, isNorth: !_swap);
        }

        return _swap ? (y, x) : (x, y);
    }

    /// <summary>Null if the row has no usable position.</summary>
    public Shape? ReadShape()
    {
        if (IsPair)
        {
            var (x, y) = ReadPair();
            return IsPlace(x, y) ? Shapes.Point(x, y) : null;
        }

        var shape = _wkt < 0 ? _source.ReadShape() : ReadText();
        if (shape is null || shape.IsEmpty || !Outlines.IsFinite(shape) || shape.EnvelopeInternal is { MinX: 0, MaxX: 0, MinY: 0, MaxY: 0 })
        {
            return null;
        }

        if (shape.NumPoints > Limits.Vertices)
        {
            throw Limits.Exceeded(_map.Origin, Limits.Vertices, "vertices in a feature", "Simplify it.");
        }

        return _swap ? ShapeBuilder.Flatten(shape, swap: true) : shape;
    }

    private Shape? ReadText() => _source.Value(_wkt) is { } text ? ShapeText.Read(CellText.Of(text), _map.Origin) : null;

    private double ReadWritten(int column, bool isNorth)
    {
        if (_source.TryNumber(column, out var number))
        {
            return number;
        }

        var text = CellText.Of(_source.Value(column)!);
        if (!CellText.IsAmbiguous(text) && WrittenPosition.Angle(text, isNorth) is { } degrees)
        {
            NamesDegrees = true;
            return degrees;
        }

        return WrittenPosition.Metres(text, isNorth, _source.MarkOf(column)) ?? throw ColumnMap.NotANumber(_source, column, _map.Origin);
    }

    private (double X, double Y) ReadOneCell()
    {
        if (_source.TryNumber(_both, out var number) && double.IsNaN(number))
        {
            return (double.NaN, double.NaN);
        }

        var text = CellText.Of(_source.Value(_both)!);
        if (!NamesDegrees && WrittenPosition.GridReference(text) is { } square)
        {
            CoarsestReferenceM = Math.Max(CoarsestReferenceM, square.SizeM);
            return (square.X, square.Y);
        }

        if (CoarsestReferenceM == 0 && WrittenPosition.LatitudeLongitude(text) is { } place)
        {
            NamesDegrees = true;
            return place;
        }

        throw new InputException($"{_map.Origin}: {_source.Columns[_both]} is {Spelling.Quote(text)}, but every row must be a British grid "
            + "reference, such as SE 8012 4034, or every row a latitude and longitude. Correct it or leave it blank.");
    }
}
