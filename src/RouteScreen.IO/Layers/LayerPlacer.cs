using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.People;

namespace RouteScreen.IO.Layers;

/// <summary>Moves a layer into the measuring frame, repairs its polygons and deals with its duplicates.</summary>
internal static class LayerPlacer
{
    private const string Impossible = "for a position that is impossible in the layer's coordinate system";
    private const int Batch = 20_000;

    public static void Place(Layer layer, CoordinateTransform transform, double occupancy, bool isJoin = false)
    {
        var (x, y) = Positions.Middle(layer);
        LongEdges.Settle(layer, transform);
        var repaired = layer.Role == LayerRole.Dwellings ? PlaceDwellings(layer, transform, occupancy) : PlaceFeatures(layer, transform);
        layer.RequireSome($"Check that it is in {layer.System}.");
        if (!isJoin)
        {
            Duplicates.Handle(layer);
        }

        if (repaired.Count > 0)
        {
            layer.Request.Note(
                NoticeCode.ShapesRepaired,
                $"{Figures.Count(repaired.Count, "invalid polygon")} repaired, with nobody lost: {Figures.Few(repaired, 3)}.");
        }

        layer.Record = layer.Record with
        {
            Repaired = repaired,
            DatumShift = transform.DatumShiftAt(x, y) is { Length: > 0 } shift ? shift : null,
        };
    }

    /// <summary>The shape in the frame and valid, or null if it has no place there.</summary>
    private static (Shape? Shape, bool Repaired) Move(Shape shape, CoordinateTransform transform, InputPath file, string? place)
    {
        shape = transform.Apply(shape);
        try
        {
            return !transform.IsIdentity && !Outlines.IsFinite(shape) ? (null, false)
                : shape.Dimension == Dimension.Surface && Outlines.Repair(shape) is { } repaired ? (repaired, true)
                : (shape, false);
        }
        catch (Exception error) when (error is TopologyException or ArgumentException)
        {
            throw new InputException(
                $"{file}, {place ?? "a footprint"}: its polygon is too tangled to repair ({error.Message}). Redraw it.", error);
        }
    }

    private static void InBatches(Layer layer, int size, Action<int, int> work)
    {
        if (layer.Count <= size)
        {
            work(0, layer.Count);
            return;
        }

        int[] starts = [.. Enumerable.Range(0, ((layer.Count - 1) / size) + 1).Select(batch => batch * size)];
        OrderedParallel.Map(starts, start =>
        {
            work(start, Math.Min(start + size, layer.Count));
            return start;
        }, layer.Request.Cancel);
    }

    private static List<string> PlaceFeatures(Layer layer, CoordinateTransform transform)
    {
        var moved = new (Shape? Shape, bool Repaired)[layer.Count];
        InBatches(layer, Batch / 4, (start, end) =>
        {
            for (var index = start; index < end; index++)
            {
                moved[index] = Move(layer.Features[index].Shape, transform, layer.File, layer.Features[index].Place);
            }
        });
        var (kept, repaired) = (new List<Feature>(layer.Count), new List<string>());
        for (var index = 0; index < moved.Length; index++)
        {
            var (feature, (shape, wasRepaired)) = (layer.Features[index], moved[index]);
            if (shape is null && layer.Role is LayerRole.Routes or LayerRole.Existing)
            {
                throw new InputException($"{layer.File}, {feature.Label}: a vertex is impossible in {layer.System}. Correct it.");
            }

            if (shape is null || (shape.Dimension == Dimension.Curve && shape.Length == 0))
            {
                layer.Omit(shape is null ? Impossible : "for having no length", feature.Label, feature.People);
                continue;
            }

            if (layer.DensityUnitM2 is { } unitM2)
            {
                feature = feature with { People = feature.People * shape.Area / unitM2 };
            }

            kept.Add(ReferenceEquals(shape, feature.Shape) ? feature : feature with { Shape = shape });
            if (wasRepaired)
            {
                repaired.Add(feature.Label);
            }
        }

        layer.Features = kept;
        return repaired;
    }

    private static List<string> PlaceDwellings(Layer layer, CoordinateTransform transform, double occupancy)
    {
        var dwellings = layer.Dwellings;
        if (transform.IsIdentity && dwellings.Footprints is null)
        {
            return [];
        }

        var (x, y) = (dwellings.X, dwellings.Y);
        var wasRepaired = new bool[dwellings.Footprints?.Length ?? 0];
        InBatches(layer, Batch, (start, end) =>
        {
            transform.Apply(x.AsSpan(start..end), y.AsSpan(start..end));
            for (var index = start; index < end && dwellings.Footprints is { } footprints; index++)
            {
                if (footprints[index] is { } footprint)
                {
                    (footprints[index], wasRepaired[index]) = Move(footprint, transform, layer.File, dwellings.Names?[index]);
                    (x[index], y[index]) = footprints[index] is { } placed && Outlines.PointInside(placed) is var inside
                        ? (inside.X, inside.Y)
                        : (double.NaN, double.NaN);
                }
            }
        });
        bool IsPlaced(int index) => Math.Abs(x[index]) + Math.Abs(y[index]) < Limits.Coordinate;
        string Label(int index) => dwellings.Names?[index] ?? Invariant($"dwelling {index + 1}");
        var lost = Enumerable.Range(0, dwellings.Count).Where(index => !IsPlaced(index)).ToList();
        double PeopleIn(int index) => dwellings.PeopleOf(index) ?? occupancy * (dwellings.UnitsOf(index) ?? 1);
        lost.ForEach(index => layer.Omit(Impossible, Label(index), PeopleIn(index)));
        if (lost.Count > 0)
        {
            T[]? Kept<T>(T[]? values) => values?.Where((_, index) => IsPlaced(index)).ToArray();
            layer.Dwellings = new Dwellings(Kept(x)!, Kept(y)!)
            {
                People = Kept(dwellings.People),
                Units = Kept(dwellings.Units),
                Storeys = Kept(dwellings.Storeys),
                Footprints = Kept(dwellings.Footprints),
                Names = Kept(dwellings.Names),
            };
        }

        return [.. Enumerable.Range(0, wasRepaired.Length).Where(index => wasRepaired[index]).Select(Label)];
    }
}
