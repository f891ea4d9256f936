using NetTopologySuite.Geometries;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>
/// Moves coordinates from one system to another, through WGS 84 when the datums differ. Safe to share between threads.
/// A point that cannot be placed, such as a latitude of 95, becomes NaN.
/// </summary>
internal sealed class CoordinateTransform
{
    private readonly Ntv2Grid? _fromGrid;
    private readonly Ntv2Grid? _toGrid;
    private readonly bool _changesDatum;

    private CoordinateTransform(CoordinateSystem from, CoordinateSystem to, Ntv2Grid? grid)
    {
        From = from;
        To = to;
        IsIdentity = from == to;
        if (IsIdentity)
        {
            return;
        }

        if (!from.IsOnEarth || !to.IsOnEarth)
        {
            throw new InputException(
                $"Plain metres have no place on the earth, so {from} cannot be converted to {to}. Give each layer a crs.");
        }

        _changesDatum = from.Datum != to.Datum;
        _fromGrid = _changesDatum && grid?.Serves(from) == true ? grid : null;
        _toGrid = _changesDatum && grid?.Serves(to) == true ? grid : null;
    }

    public CoordinateSystem From { get; }

    public CoordinateSystem To { get; }

    public bool IsIdentity { get; }

    public bool UsesGrid => (_fromGrid ?? _toGrid) is not null;

    /// <summary>A <paramref name="grid"/> replaces the Helmert shift of the datum it serves, wherever it reaches.</summary>
    public static CoordinateTransform Between(CoordinateSystem from, CoordinateSystem to, Ntv2Grid? grid = null) => new(from, to, grid);

    public (double X, double Y) Apply(double x, double y)
    {
        if (IsIdentity)
        {
            return (x, y);
        }

        var (longitude, latitude) = From.ToLongitudeLatitude(x, y);
        if (_changesDatum && !From.Shifts!.IsZero)
        {
            (longitude, latitude) = _fromGrid?.Forward(longitude, latitude)
                ?? From.Shifts.At(longitude, latitude).ToWgs84(From.Datum!.Ellipsoid, longitude, latitude);
        }

        if (_changesDatum && !To.Shifts!.IsZero)
        {
            (longitude, latitude) = _toGrid?.Backward(longitude, latitude)
                ?? To.Shifts.At(longitude, latitude).FromWgs84(To.Datum!.Ellipsoid, longitude, latitude);
        }

        return To.FromLongitudeLatitude(longitude, latitude);
    }

    /// <summary>The datum shifts applied at a point and their stated accuracy, for the record; null if there are none.</summary>
    public string? DatumShiftAt(double x, double y)
    {
        if (!_changesDatum)
        {
            return null;
        }

        var (longitude, latitude) = From.ToLongitudeLatitude(x, y);
        string?[] steps = [Describe(From, _fromGrid, longitude, latitude), Describe(To, _toGrid, longitude, latitude)];
        return string.Join(", then ", steps.OfType<string>());
    }

    /// <summary>Transforms in place.</summary>
    public void Apply(Span<double> x, Span<double> y)
    {
        for (var i = 0; i < x.Length && !IsIdentity; i++)
        {
            (x[i], y[i]) = Apply(x[i], y[i]);
        }
    }

    /// <summary>A copy with each vertex moved, or the shape itself when there is nothing to do.</summary>
    public T Apply<T>(T shape)
        where T : Shape
    {
        if (IsIdentity)
        {
            return shape;
        }

        var copy = (T)shape.Copy();
        copy.Apply(new VertexMover(this));
        return copy;
    }

    private static string? Describe(CoordinateSystem system, Ntv2Grid? grid, double longitude, double latitude)
    {
        if (system.Datum!.Code == CoordinateSystem.Wgs84.Datum!.Code)
        {
            return null;
        }

        var shift = system.Shifts!.At(longitude, latitude);
        var helmert = double.IsFinite(shift.AccuracyM) ? Invariant($"{shift.Name}, accurate to {shift.AccuracyM} m") : shift.Name;
        return grid is null ? helmert : $"the NTv2 grid {grid.Name}, and beyond it {helmert}";
    }

    private sealed class VertexMover(CoordinateTransform transform) : IEntireCoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq)
        {
            for (var i = 0; i < seq.Count; i++)
            {
                var (x, y) = transform.Apply(seq.GetX(i), seq.GetY(i));
                seq.SetX(i, x);
                seq.SetY(i, y);
            }
        }
    }
}
