using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace RouteScreen.IO.Readers;

/// <summary>
/// A GeoParquet file, or a plain Parquet table. A nested value is a column with a dotted name, such as names.primary; lists and maps
/// are passed over. Only the columns that are asked for are unpacked, one group of rows at a time.
/// </summary>
internal sealed class ParquetSource : FeatureSource
{
    private readonly SourceRequest _request;
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly DataField? _shapeField;
    private readonly Dictionary<DataField, object?[]> _loaded = new(ReferenceEqualityComparer.Instance);
    private int _group = -1;
    private long _rowsInGroup;
    private int _row;
    private long _number;

    private ParquetSource(SourceRequest request, ParquetReader reader, long fileBytes)
    {
        _request = request;
        _reader = reader;
        CheckSizes(fileBytes);
        var single = Array.FindAll(reader.Schema.DataFields, field => field.MaxRepetitionLevel == 0);
        var shapeColumn = reader.CustomMetadata.TryGetValue("geo", out var geo) ? ReadGeo(geo) : null;
        _shapeField = Array.Find(single, field => ParquetColumn.IsBinary(field)
            && (shapeColumn is null ? NameOf(field) is "geometry" or "geom" or "wkb_geometry" : NameOf(field) == shapeColumn));
        if (shapeColumn is not null && _shapeField is null)
        {
            throw request.Error("its shapes are not stored as WKB. Save it again with that encoding, which is GeoParquet's usual one.");
        }

        _fields = Array.FindAll(single, field => !ParquetColumn.IsBinary(field));
        Columns = Array.ConvertAll(_fields, NameOf);
        IsTable = _shapeField is null;
        DegreesByDefault = !IsTable;
    }

    public override string Place => Invariant($"row {_number}");

    public static FeatureSource Open(SourceRequest request)
    {
        var stream = InputFiles.OpenRaw(request.File.Full);
        try
        {
            ParquetFooter.Check(stream);
            var reader = ParquetReader.CreateAsync(stream, cancellationToken: request.Cancel).GetAwaiter().GetResult();
            var source = new ParquetSource(request, reader, stream.Length);
            source.Scratch.Add(stream);
            return source;
        }
        catch (Exception error)
        {
            stream.Dispose();
            throw InputFiles.IsLibraryFault(error) ? Failed(request, error) : error;
        }
    }

    public override bool MoveNext()
    {
        _number++;
        _row++;
        while (_row >= _rowsInGroup && _group + 1 < _reader.RowGroupCount)
        {
            _rowsInGroup = _reader.RowGroups[++_group].RowCount;
            _row = 0;
            _loaded.Clear();
        }

        return _row < _rowsInGroup;
    }

    public override object? Value(int column) => Cell(_fields[column]);

    public override Shape? ReadShape()
    {
        try
        {
            return _shapeField is not null && Cell(_shapeField) is byte[] { Length: > 0 } bytes ? new WkbShape(bytes).Read() : null;
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{_request.File}, {Place}: {error.Message}. Export it again.", error);
        }
    }

    private static string NameOf(DataField field) => string.Join('.', field.Path.ToList());

    private static InputException Failed(SourceRequest request, Exception error) =>
        error is NotSupportedException or NotImplementedException
        ? request.Error($"it uses a part of Parquet that cannot be read ({error.Message.TrimEnd('.')}). Save it as a GeoPackage.")
        : InputFiles.Damaged(request.File.Given, error);

    private object? Cell(DataField field)
    {
        if (!_loaded.TryGetValue(field, out var cells))
        {
            try
            {
                cells = ParquetColumn.Read(_reader.RowGroups[_group], field, _request.Cancel);
                _loaded[field] = cells;
            }
            catch (Exception error) when (InputFiles.IsLibraryFault(error))
            {
                throw Failed(_request, error);
            }
        }

        return cells[_row];
    }

    /// <summary>The library allocates whatever the file says that it needs.</summary>
    private void CheckSizes(long fileBytes)
    {
        var groups = _reader.Metadata!.RowGroups;
        if (groups.Sum(group => (double)group.NumRows) != _reader.Metadata.NumRows
            || groups.Exists(group => group.NumRows < 0 || group.Columns.Exists(column => column.MetaData is null)))
        {
            throw new InvalidDataException("its counts of rows disagree");
        }

        var chunks = groups.SelectMany(group => group.Columns).Select(column => column.MetaData!).ToList();
        if (chunks.Sum(chunk => Math.Abs((double)chunk.TotalUncompressedSize)) > Limits.Unpacked(fileBytes))
        {
            throw UnpackedStream.TooLarge(_request.File.Given);
        }

        if (groups.Exists(group => group.NumRows > Limits.RowsInGroup))
        {
            throw Limits.Exceeded(_request.File.Given, Limits.RowsInGroup, "rows in a group");
        }
    }

    /// <summary>Takes the coordinate system from GeoParquet's metadata, and returns the name of the column of shapes.</summary>
    private string ReadGeo(string text)
    {
        using var geo = JsonDocument.Parse(text);
        var name = geo.RootElement.GetProperty("primary_column").GetString()!;

        // Without a crs it is longitude and latitude. A null one is unknown, and is left to the study.
        if (!geo.RootElement.GetProperty("columns").GetProperty(name).TryGetProperty("crs", out var crs))
        {
            Crs = "EPSG:4326";
        }
        else if (crs.ValueKind == JsonValueKind.String)
        {
            Crs = crs.GetString();
        }
        else if (crs.ValueKind == JsonValueKind.Object && crs.TryGetProperty("id", out var id))
        {
            Crs = $"{id.GetProperty("authority")}:{id.GetProperty("code")}";
        }
        else if (crs.ValueKind == JsonValueKind.Object)
        {
            CrsFault = "its coordinate system has no code";
        }

        return name;
    }
}
