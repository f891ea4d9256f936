using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.IO.Readers;
using RouteScreen.IO.Readers.Grids;

namespace RouteScreen.IO.Layers;

/// <summary>Reads one layer in its own coordinates, keeping what fits its role and accounting for the rest.</summary>
internal sealed class LayerReader
{
    public const string NoPosition = "for having no position (blank, damaged or 0,0)";

    private readonly Layer _layer;
    private readonly FeatureSource _source;
    private readonly ColumnMap _map;
    private readonly PositionReader _position;
    private readonly UnreadColumns _unread;
    private readonly Dimension[] _kinds;
    private int _rows;
    private string? _misdrawn;

    private LayerReader(Layer layer, FeatureSource source, bool asPoints)
    {
        _layer = layer;
        _source = source;
        _map = new ColumnMap(source, layer.Request, layer.Role);
        _position = new PositionReader(source, _map, layer.Request);
        _unread = new UnreadColumns(layer, source, _map, asPoints);
        _kinds = asPoints ? [Dimension.Point] : KindsOf(layer.Role);
    }

    private SourceRequest Request => _layer.Request;

    private LayerRole Role => _layer.Role;

    /// <param name="role">What the layer is for.</param>
    /// <param name="request">Its file and spec.</param>
    /// <param name="asPoints">The layer is points to be joined onto another of that role.</param>
    public static Layer Read(LayerRole role, SourceRequest request, bool asPoints = false) =>
        InputFiles.Guard(request.File, () => ReadUnguarded(role, request, asPoints));

    private static Layer ReadUnguarded(LayerRole role, SourceRequest request, bool asPoints)
    {
        // A table joined by key adds its columns to the layer's, so either may map them.
        var join = request.Spec.Join;
        var columns = request.Spec.Columns.UnionBy(join?.Key is null ? [] : join.Columns, entry => entry.Key)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        request = request with
        {
            Role = role,
            IsExpected = Vocabulary.Expected(role, request.Spec),
            Spec = request.Spec with { Columns = columns },
        };
        var layer = new Layer(role, request);
        using var own = Formats.Open(request);
        var source = join?.Key is null ? own : new JoinedSource(own, request, role);
        var reader = new LayerReader(layer, source, asPoints);
        reader.ReadAll(asPoints);
        layer.System = LayerSystem.Resolve(layer, own, reader._position);
        layer.IsGrid = own is GridCells;
        layer.DensityUnitM2 = (own as GridCells)?.DensityUnitM2;
        layer.Record = layer.Record with
        {
            Layer = own.Layer,
            Conversion = own.Conversion,
            Credit = own.Credit is { } due && request.Spec.Credit is { } stated ? $"{stated}; {due}" : request.Spec.Credit ?? own.Credit,
            Columns = reader._map.Used,
            Sha256 = own.Sha256 ?? "",
            FullPaths = request.File.IsDatabase ? [] : [request.File.Full, .. own.Sidecars],
        };
        if (join is { Key: null })
        {
            layer.JoinedPoints = role is LayerRole.Areas or LayerRole.Census or LayerRole.Roads
                ? Read(role, request with { File = join.File!, Spec = join }, asPoints: true)
                : throw request.Error("its join needs a key. Only areas, census zones and roads can be joined to points by position.");
        }

        return layer;
    }

    /// <summary>The parts of a shape that a role can use; null, with the omission counted, if there are none.</summary>
    public static Shape? Fitting(Layer layer, Shape? shape, Dimension[] kinds, Func<string> label, double? people)
    {
        if (shape is null || (shape.OgcGeometryType != OgcGeometryType.GeometryCollection && kinds.Contains(shape.Dimension)))
        {
            return shape ?? Omit(NoPosition);
        }

        var parts = ShapeBuilder.Parts(shape).ToList();
        var best = kinds.Where(kind => parts.Exists(part => part.Dimension == kind)).DefaultIfEmpty(Dimension.False).Max();
        return ShapeBuilder.Combine(parts.Where(part => part.Dimension == best))
            ?? Omit($"for being {NameOf(shape.Dimension)}, not {string.Join(" or ", kinds.Select(NameOf))}");

        Shape? Omit(string reason)
        {
            layer.Omit(reason, label(), people);
            return null;
        }
    }

    public static string NameOf(Dimension kind) => kind switch { Dimension.Point => "points", Dimension.Curve => "lines", _ => "polygons" };

    private static Dimension[] KindsOf(LayerRole role) => role switch
    {
        LayerRole.Routes or LayerRole.Existing or LayerRole.Roads => [Dimension.Curve],
        LayerRole.Dwellings => [Dimension.Point, Dimension.Surface],
        LayerRole.Hca => [Dimension.Point, Dimension.Curve, Dimension.Surface],
        LayerRole.Crossings or LayerRole.Costs or LayerRole.Land => [Dimension.Curve, Dimension.Surface],
        LayerRole.Sites or LayerRole.Developments => [Dimension.Point, Dimension.Curve, Dimension.Surface],
        _ => [Dimension.Surface],
    };

    private void ReadAll(bool asPoints)
    {
        // Rows of a joined table that several features share are divided between them afterwards.
        var joined = _source as JoinedSource;
        var joinsPeople = joined is not null && _map["people"] is { Columns: [var column] } && joined.Supplies(column);
        var shared = joinsPeople && Role is LayerRole.Areas or LayerRole.Census or LayerRole.Dwellings ? new List<(int, double)>() : null;
        Action<double>? added = shared is null ? null : share => shared.Add((joined!.Row, share));
        if (Role == LayerRole.Dwellings)
        {
            var collector = new DwellingCollector(_layer, _source, _map, _position, _unread);
            _rows = collector.ReadAll(added);
        }
        else
        {
            ReadFeatures(Vocabulary.KeepsAttributes(Role), added);
        }

        CheckFilter();
        _layer.RequireSome(Role is LayerRole.Areas or LayerRole.Census && !asPoints
            ? "Points with head counts can be dwellings, or be joined onto outlines with the outline layer's join."
            : "Check that it is the right file and layer.");
        if (_misdrawn is not null)
        {
            throw Request.Error(
                $"{_misdrawn} has a head count but no outline, so its people would be left out. "
                    + "Draw it as a polygon, or move it to a dwellings layer.");
        }

        joined?.Finish(_layer, _map["people"], shared);
        _map.TellOfCodes();
        _unread.Check();
    }

    private void ReadFeatures(bool keepsAttributes, Action<double>? added)
    {
        var name = _map["name"];
        var people = _map["people"];
        var vertices = LayerRoles.IsPipeline(Role) && _position.IsPair ? new VertexTable(_layer, _source, _map) : null;
        string Label() => _map.Text(name) is { } text ? $"{_source.Place} ({text})" : _source.Place;
        while (_source.MoveNext())
        {
            Request.Cancel.ThrowIfCancellationRequested();
            _rows = _rows < Limits.Features ? _rows + 1 : throw Limits.Exceeded(_layer.File.Given, Limits.Features, "features");
            if (!_map.Keeps())
            {
                continue;
            }

            var count = _map.Count(people);
            double? heads = double.IsNaN(count) ? null : count;
            var drawn = Recast(_position.ReadShape(), heads, Label);
            if (Fitting(_layer, drawn, vertices is null ? _kinds : [Dimension.Point], Label, heads) is { } shape)
            {
                _layer.Features.Add(
                    new Feature(_source.Place, _map.Text(name), shape, heads, keepsAttributes ? _map.Attributes() : Attributes.None));
                vertices?.Add(_layer.Features[^1]);
                _unread.Tally();
                added?.Invoke(1);
            }
        }

        if (vertices is not null && _layer.Count > 0)
        {
            _layer.Features = vertices.Lines();
        }
    }

    /// <summary>
    /// Keeps a feature whose place is known although it is drawn as the wrong kind of shape, since leaving it out could pass a route.
    /// </summary>
    private Shape? Recast(Shape? shape, double? heads, Func<string> label)
    {
        var isZone = Role is LayerRole.Areas or LayerRole.Census && _kinds is [Dimension.Surface];
        if (Role == LayerRole.Roads && _kinds is [Dimension.Curve] && shape is IPolygonal)
        {
            return shape.Boundary;
        }

        if (isZone && shape is LineString { IsClosed: true, NumPoints: >= 4 } ring)
        {
            return ring.Factory.CreatePolygon(ring.Coordinates);
        }

        _misdrawn ??= isZone && heads > 0 && shape is { IsEmpty: false, Dimension: < Dimension.Surface } ? label() : null;
        return shape;
    }

    private void CheckFilter()
    {
        var unmet = Request.Spec.Only.SelectMany(rule => rule.Value).Where(value => !_map.Met.Contains(ColumnMap.Comparable(value)))
            .ToList();
        if (_map.HasFilter && _map.Refused.Count > 0 && _layer.Count == 0 && (unmet.Count > 0 || Request.Spec.Only.Count > 1))
        {
            throw Request.Error(
                $"only keeps none of its {Figures.Count(_rows, "feature")}. The values there include {Spelling.List(_map.Refused)}.");
        }

        if (unmet.Count > 0)
        {
            Request.Warn(NoticeCode.UnknownWord, $"only names {Spelling.List(unmet)}, which no feature has. Check the spelling.");
        }
    }
}
