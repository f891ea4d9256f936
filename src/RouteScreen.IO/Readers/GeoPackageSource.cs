using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace RouteScreen.IO.Readers;

/// <summary>One feature table, or plain table, of a GeoPackage.</summary>
internal sealed class GeoPackageSource : FeatureSource
{
    private readonly SourceRequest _request;
    private readonly SqliteConnection _connection;
    private readonly SqliteDataReader _rows;
    private readonly int[] _ordinals;
    private readonly int _shapeOrdinal;
    private long _number;

    private GeoPackageSource(SourceRequest request, SqliteConnection connection)
    {
        (_request, _connection) = (request, connection);

        // A view is a program that the file supplies. It may not call functions with side effects.
        Query("PRAGMA trusted_schema = OFF").Dispose();
        if (Texts("SELECT name FROM sqlite_master WHERE name = 'gpkg_contents'").Count == 0)
        {
            throw request.Error("it is an SQLite database, but not a GeoPackage. If it is SpatiaLite, convert it: ogr2ogr new.gpkg FILE");
        }

        var spatial = Texts("SELECT table_name FROM gpkg_contents WHERE data_type = 'features' ORDER BY 1");
        var plain = Texts(
            "SELECT table_name FROM gpkg_contents WHERE data_type = 'attributes' AND table_name <> 'layer_styles' ORDER BY 1");
        Layers = [.. spatial, .. plain];
        Layer = request.ChooseLayer(request.Spec.Layer is null && spatial.Count > 0 ? spatial : Layers);
        IsTable = !spatial.Contains(Layer);
        var shapeColumn = IsTable
            ? null
            : Texts("SELECT column_name FROM gpkg_geometry_columns WHERE table_name = $layer COLLATE NOCASE").FirstOrDefault();

        // Systems 0 and -1 stand for "undefined", as does GDAL's 99999.
        Crs = IsTable ? null : Texts("""
            SELECT CASE WHEN upper(organization) = 'EPSG' THEN 'EPSG:' || organization_coordsys_id ELSE definition END
            FROM gpkg_spatial_ref_sys JOIN gpkg_geometry_columns USING (srs_id)
            WHERE table_name = $layer COLLATE NOCASE AND srs_id NOT IN (0, -1, 99999)
            """).FirstOrDefault();
        _rows = Query($"SELECT * FROM \"{Layer.Replace("\"", "\"\"")}\"");
        var names = Enumerable.Range(0, _rows.FieldCount).Select(_rows.GetName).ToList();
        _shapeOrdinal = names.FindIndex(name => name.Equals(shapeColumn, StringComparison.OrdinalIgnoreCase));
        _ordinals = [.. Enumerable.Range(0, names.Count).Where(ordinal => ordinal != _shapeOrdinal)];
        Columns = [.. _ordinals.Select(ordinal => names[ordinal])];
    }

    public override string Place => Invariant($"feature {(Columns is ["fid", ..] ? Value(0) : _number)}");

    public static GeoPackageSource Open(SourceRequest request)
    {
        // Unless edits are waiting in a write-ahead log, the file is opened as immutable, which leaves nothing beside it.
        // The log is beside the file itself, not beside a link to it.
        var real = InputFiles.RealPath(request.File.Full);
        var log = real + "-wal";
        var pending = File.Exists(log) && new FileInfo(log).Length > 0;
        var path = real.Replace(Path.DirectorySeparatorChar, '/').Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        var connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = $"file://{(path[0] == '/' ? "" : "/")}{path}{(pending ? "" : "?immutable=1")}",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        }.ToString());
        try
        {
            connection.Open();
            return new GeoPackageSource(request, connection) { Sidecars = pending ? [log] : [] };
        }
        catch (Exception error)
        {
            connection.Dispose();
            if (error is DbException or InvalidOperationException)
            {
                throw InputFiles.Damaged(request.File.Given, error);
            }

            throw;
        }
    }

    public override bool MoveNext()
    {
        try
        {
            _number++;
            return _rows.Read();
        }
        catch (DbException error)
        {
            throw InputFiles.Damaged(_request.File.Given, error);
        }
    }

    public override object? Value(int column) => _rows.GetValue(_ordinals[column]) switch
    {
        string text => CellText.Clean(text),
        long whole => CellText.OfWhole(whole),
        double number => number,
        _ => null,
    };

    public override Shape? ReadShape()
    {
        if (_shapeOrdinal < 0 || _rows.GetValue(_shapeOrdinal) is not byte[] blob)
        {
            return null;
        }

        try
        {
            // The header's flags give the size of the bounding box that follows it.
            var start = blob is [(byte)'G', (byte)'P', _, var flags, ..]
                ? 8 + (((flags >> 1) & 7) switch { 0 => 0, 1 => 32, 4 => 64, _ => 48 })
                : blob.Length;
            return new WkbShape(blob.AsSpan(Math.Min(start, blob.Length))).Read();
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{_request.File}, {Place}: {error.Message}. Export it again.", error);
        }
    }

    public override void Dispose()
    {
        _rows.Dispose();
        _connection.Dispose();
        base.Dispose();
    }

    private SqliteDataReader Query(string sql)
    {
        var command = _connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddWithValue("$layer", Layer ?? "");
        return command.ExecuteReader();
    }

    private List<string> Texts(string sql)
    {
        using var rows = Query(sql);
        var texts = new List<string>();
        while (texts.Count < Limits.ArchiveEntries && rows.Read())
        {
            texts.Add(rows.GetString(0));
        }

        return texts;
    }
}
