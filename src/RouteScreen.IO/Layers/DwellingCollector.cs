using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry.People;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Reads a layer of dwellings straight into flat arrays. A row of a table makes no object.</summary>
internal sealed class DwellingCollector(Layer layer, FeatureSource source, ColumnMap map, PositionReader position, double occupancy)
{
    private static readonly Dimension[] Kinds = [Dimension.Point, Dimension.Surface];

    private readonly Field? _name = map["name"];
    private readonly Field? _people = map["people"];
    private readonly Field? _units = map["units"];
    private readonly Field? _storeys = map["storeys"];
    private readonly Chunks<double> _x = new();
    private readonly Chunks<double> _y = new();
    private readonly Chunks<float> _peopleRead = new();
    private readonly Chunks<float> _unitsRead = new();
    private readonly Chunks<float> _storeysRead = new();
    private readonly Chunks<string?> _names = new();
    private readonly Chunks<Shape?> _footprints = new();
    private bool _hasFootprints;

    /// <summary>Fills the layer, and returns the number of rows in the file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ReadAll(Action? added)
    {
        var (rows, filtered, isPair) = (0, map.HasFilter, position.IsPair);
        var bare = (_name ?? _people ?? _units ?? _storeys) is null && added is null;
        while (source.MoveNext())
        {
            if ((++rows & 0xFFFF) == 0)
            {
                Pause(rows);
            }

            if (filtered && !map.Keeps())
            {
                continue;
            }

            if (!isPair)
            {
                AddShape(added);
            }
            else if (position.ReadPair() is var (x, y) && PositionReader.IsPlace(x, y))
            {
                _x.Add(x);
                _y.Add(y);
                if (!bare)
                {
                    AddAttributes(1, added);
                }
            }
            else
            {
                layer.Omit(LayerReader.NoPosition, source.Place, People());
            }
        }

        Fill();
        return rows;
    }

    private void Pause(int rows)
    {
        layer.Request.Cancel.ThrowIfCancellationRequested();
        if (rows > Limits.Features)
        {
            throw Limits.Exceeded(layer.File.Given, Limits.Features, "features");
        }
    }

    private double People() =>
        map.Count(_people) is >= 0 and var people ? people : occupancy * (map.Count(_units) is >= 0 and var units ? units : 1);

    private void AddShape(Action? added)
    {
        var shape = LayerReader.Fitting(layer, position.ReadShape(), Kinds, () => source.Place, People());
        var footprint = shape?.Dimension == Dimension.Surface ? shape : null;
        _hasFootprints |= footprint is not null;

        // A footprint's own point is found later, after any repair. Several points in one feature share its counts.
        var points = footprint is null ? shape?.Coordinates ?? [] : [footprint.Coordinate];
        foreach (var point in points)
        {
            _x.Add(point.X);
            _y.Add(point.Y);
            _footprints.Add(footprint);
            AddAttributes(points.Length, added);
        }
    }

    private void AddAttributes(int sharedBy, Action? added)
    {
        added?.Invoke();
        if (_people is not null)
        {
            _peopleRead.Add((float)(map.Count(_people) / sharedBy));
        }

        if (_units is not null)
        {
            _unitsRead.Add((float)(map.Count(_units) / sharedBy));
        }

        if (_storeys is not null)
        {
            // Map tags such as "2;3" are common, and a storey count is not worth refusing a layer for.
            _storeysRead.Add(
                _storeys.Columns is [var column] && !source.TryNumber(column, out _) ? Highest(column) : (float)map.Count(_storeys));
        }

        if (_name is not null)
        {
            _names.Add(map.Text(_name));
        }
    }

    private float Highest(int column)
    {
        var parts = CellText.Of(source.Value(column)!).Split([';', '-', '+', ' '], StringSplitOptions.RemoveEmptyEntries);
        var most = parts.Max(part => CellText.TryNumber(part, DecimalMark.Point, out var number) ? number : default(double?));
        return (float)(most is >= 0 and < Limits.People ? most.Value : map.Number(column));
    }

    private void Fill() => layer.Dwellings = new Dwellings(_x.ToArray(), _y.ToArray())
    {
        People = _people is null ? null : _peopleRead.ToArray(),
        Units = _units is null ? null : _unitsRead.ToArray(),
        Storeys = _storeys is null ? null : _storeysRead.ToArray(),
        Names = _name is null ? null : _names.ToArray(),
        Footprints = _hasFootprints ? _footprints.ToArray() : null,
    };
}
