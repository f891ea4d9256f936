using NetTopologySuite.Geometries;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO;

/// <summary>A look at a file's first features, for choosing its layer, role and columns.</summary>
internal sealed record LayerPreview
{
    private const int SampleSize = 20;

    /// <summary>Every extension that can be read, with its dot.</summary>
    public static IEnumerable<string> Extensions => Formats.Extensions;

    /// <summary>All the file's layers or sheets. Empty for a format that holds one.</summary>
    public required IReadOnlyList<string> Layers { get; init; }

    /// <summary>The one that is described.</summary>
    public string? Layer { get; init; }

    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>The first rows, as text.</summary>
    public required IReadOnlyList<IReadOnlyList<string?>> Rows { get; init; }

    /// <summary>Point, Curve or Surface, whichever is commonest. Null for a table whose position columns are not known.</summary>
    public Dimension? Kind { get; init; }

    /// <summary>The system that the file names or implies. Null if it must be given.</summary>
    public string? Crs { get; init; }

    /// <summary>The columns that are, or look like, a head count.</summary>
    public IEnumerable<string> HeadCountColumns => Columns.Where(ColumnWords.MayCountPeople);

    /// <summary>Describes the named layer of a file, else its first.</summary>
    public static LayerPreview Of(string file, string? layer = null)
    {
        var spec = LayerSpec.For(file) with { Layer = layer };
        var request = new SourceRequest(spec.File!, spec) { AnyLayer = true, IsExpected = Vocabulary.Expected(null, spec) };
        return InputFiles.Guard(request.File, () =>
        {
            using var source = Formats.Open(request);
            var position = PositionOf(source, request);
            var (rows, shapes) = (new List<IReadOnlyList<string?>>(), new List<Shape?>());
            while (rows.Count < SampleSize && source.MoveNext())
            {
                rows.Add([.. source.Columns.Select((_, column) => source.Value(column) is { } value ? CellText.Of(value) : null)]);
                shapes.Add(position?.ReadShape());
            }

            var placed = shapes.OfType<Shape>().ToList();
            var inDegrees = (source.DegreesByDefault || position is { NamesDegrees: true } or { ShapesMayBeDegrees: true })
                && placed.TrueForAll(shape => Math.Abs(shape.Coordinate.X) <= 360 && Math.Abs(shape.Coordinate.Y) <= 180);
            return new LayerPreview
            {
                Layers = source.Layers,
                Layer = source.Layer,
                Columns = source.Columns,
                Rows = rows,
                Kind = placed.GroupBy(shape => shape.Dimension).MaxBy(kind => kind.Count())?.Key,
                Crs = SystemOf(position?.CoarsestReferenceM > 0 ? "EPSG:27700" : source.Crs, inDegrees),
            };
        });
    }

    private static string? SystemOf(string? named, bool inDegrees)
    {
        if (named is null)
        {
            return inDegrees ? "EPSG:4326" : null;
        }

        var system = LayerSystem.Known(named);
        return system?.Epsg is null ? system?.Name : system.Id;
    }

    private static PositionReader? PositionOf(FeatureSource source, SourceRequest request)
    {
        try
        {
            return new PositionReader(source, new ColumnMap(source, request, Analysis.LayerRole.Coverage), request);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
