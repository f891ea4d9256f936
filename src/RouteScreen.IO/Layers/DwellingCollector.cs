using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using RouteScreen.Geometry.People;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Reads a layer of dwellings straight into flat arrays. A row of a table makes no object.</summary>
internal sealed class DwellingCollector(Layer layer, FeatureSource source, ColumnMap map, PositionReader position, UnreadColumns unread)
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
    private int _merged;
    private int _mergedBuildings;

    /// <summary>Fills the layer, and returns the number of rows in the file.</summary>
    /// <param name="added">Told of each dwelling, with its share of its feature's counts.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ReadAll(Action<double>? added)
    {
        var rows = 0;
        var filtered = map.HasFilter;
        var isPair = position.IsPair;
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

            if (rows <= UnreadColumns.WatchedRows)
            {
                unread.Watch();
            }

            if (!isPair)
            {
                AddShape(added);
                continue;
            }

            var (x, y) = position.ReadPair();
            if (PositionReader.IsPlace(x, y))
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

        if (_merged > 0)
        {
            layer.Request.Note(
                NoticeCode.BuildingsEstimated,
                $"{Figures.Count(_merged, "feature")} with several outlines taken as {Figures.Count(_mergedBuildings, "building")}, "
                + "which share any counts by area.");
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

    private double People()
    {
        var people = map.Count(_people);
        var units = map.Count(_units);
        return people >= 0 ? people : layer.Request.Settings.Screening.Occupancy * (units >= 0 ? units : 1);
    }

    /// <summary>Each point or outline of a feature is a building, as it is in a layer that was dissolved. They share its counts.</summary>
    private void AddShape(Action<double>? added)
    {
        if (LayerReader.Fitting(layer, position.ReadShape(), Kinds, () => source.Place, People()) is not { } shape)
        {
            return;
        }

        var isOutline = shape.Dimension == Dimension.Surface;
        _hasFootprints |= isOutline;
        Shape[] parts = shape.NumGeometries == 1 ? [shape] : [.. ShapeBuilder.Parts(shape)];
        var area = parts.Length > 1 && Array.TrueForAll(parts, part => part.Area > 0) ? shape.Area : 0;
        if (isOutline && parts.Length > 1)
        {
            _merged++;
            _mergedBuildings += parts.Length;
        }

        foreach (var part in parts)
        {
            // A footprint's own point is found later, after any repair.
            _x.Add(part.Coordinate.X);
            _y.Add(part.Coordinate.Y);
            _footprints.Add(isOutline ? part : null);
            AddAttributes(area > 0 ? part.Area / area : 1.0 / parts.Length, added);
        }
    }

    private void AddAttributes(double share, Action<double>? added)
    {
        added?.Invoke(share);
        if (_people is not null)
        {
            _peopleRead.Add((float)(map.Count(_people) * share));
        }

        if (_units is not null)
        {
            _unitsRead.Add((float)(map.Count(_units) * share));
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
