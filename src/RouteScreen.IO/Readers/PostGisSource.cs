using System.Data.Common;
using System.Security.Cryptography;
using System.Text;
using Npgsql;

namespace RouteScreen.IO.Readers;

/// <summary>
/// A PostGIS table or view, named "postgis:schema.table", read in a read-only transaction. The server and credentials come
/// only from the PG variables, so a study file can neither hold a password nor choose where one is sent.
/// </summary>
internal sealed class PostGisSource : FeatureSource
{
    private const string Relation = """
        SELECT c.oid::regclass::text, c.relkind::text FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE c.relkind IN ('r', 'v', 'm', 'p', 'f')
          AND (lower(n.nspname || '.' || c.relname) = lower($1) OR (lower(c.relname) = lower($1) AND pg_table_is_visible(c.oid)))
        ORDER BY $1 IN (n.nspname || '.' || c.relname, c.relname) DESC, 1 LIMIT 1
        """;

    /// <summary>A column whose type is a domain counts as the type beneath it.</summary>
    private const string Attributes = """
        WITH RECURSIVE base (own, name, parent) AS (
            SELECT oid, typname, typbasetype FROM pg_type WHERE oid IN (SELECT atttypid FROM pg_attribute WHERE attrelid = $1::regclass)
            UNION ALL SELECT own, typname, typbasetype FROM base JOIN pg_type ON oid = parent)
        SELECT a.attname::text, quote_ident(a.attname), t.name::text,
               EXISTS (SELECT FROM pg_index i WHERE i.indrelid = a.attrelid AND i.indisprimary AND a.attnum = ANY (i.indkey))::text
        FROM pg_attribute a JOIN base t ON t.own = a.atttypid AND t.parent = 0
        WHERE a.attrelid = $1::regclass AND a.attnum > 0 AND NOT a.attisdropped AND t.name NOT IN ('bytea', 'raster') ORDER BY a.attnum
        """;

    private const string SystemName = "CASE WHEN upper(s.auth_name) = 'EPSG' THEN 'EPSG:' || s.auth_srid ELSE s.srtext END";

    /// <summary>
    /// A lock is waited for as long as the server says, else for ten seconds. Rows are scanned from the start, by one worker.
    /// </summary>
    private const string Session = """
        SELECT set_config('lock_timeout', coalesce(nullif(current_setting('lock_timeout'), '0'), '10s'), true),
               set_config('synchronize_seqscans', 'off', true), set_config('max_parallel_workers_per_gather', '0', true)
        """;

    /// <summary>Begins the name of a system whose number is not in spatial_ref_sys.</summary>
    private const string Unlisted = "SRID ";

    private readonly SourceRequest _request;
    private readonly NpgsqlConnection _connection;
    private readonly NpgsqlDataReader _rows;
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly string?[] _values;
    private byte[]? _shape;
    private bool _firstShapeSeen;
    private string? _system;
    private long _number;

    private PostGisSource(SourceRequest request, NpgsqlConnection connection)
    {
        (_request, _connection) = (request, connection);
        Rows("BEGIN READ ONLY");
        Rows(Session);
        var name = request.File.Full[InputPath.DatabasePrefix.Length..].Trim().Replace("\"", "");
        var relation = Rows(Relation, name).FirstOrDefault()
            ?? throw request.Error("the database has no such table or view. Check its name and schema, and PGDATABASE.");
        var table = relation[0];
        var all = Rows(Attributes, table)
            .ConvertAll(row => (Name: row[0], Quoted: row[1], IsShape: row[2] is "geometry" or "geography", IsKey: row[3] == "true"));
        Layers = [.. all.Where(column => column.IsShape).Select(column => column.Name)];
        IsTable = Layers.Count == 0;
        var chosen = IsTable ? null : request.ChooseLayer(Layers, "geometry column");
        Layer = Layers.Count > 1 ? chosen : null;
        var plain = all.FindAll(column => !column.IsShape);
        (Columns, _values) = (plain.ConvertAll(column => column.Name), new string?[plain.Count]);

        // Every name in the query was quoted by the server. Rows are ordered so that a result does not depend on how they are stored.
        var shape = $"t.{all.Find(column => column.Name == chosen).Quoted}::geometry";
        string[] selected =
        [
            IsTable ? "NULL::bytea" : $"CASE WHEN NOT ST_IsEmpty({shape}) THEN ST_AsBinary({shape}) END",
            IsTable ? "NULL::text" : $"coalesce((SELECT {SystemName} FROM spatial_ref_sys s WHERE s.srid = ST_SRID({shape})), "
                + $"'{Unlisted}' || nullif(ST_SRID({shape}), 0))",
            .. plain.Select(column => $"t.{column.Quoted}::text COLLATE \"C\""),
        ];
        var keys = all.Where(column => column.IsKey).Select(column => $"t.{column.Quoted}").ToList();
        var order = keys.Count > 0 ? keys : Enumerable.Range(3, plain.Count).Append(1).Select(position => Invariant($"{position}"));

        // But sorting a route's vertices by their text would scramble it. A view has an order of its own.
        var keepsOrder = keys.Count == 0 && IsTable && LayerRoles.IsPipeline(request.Role);
        HasRowOrder = !keepsOrder || relation[1] == "v";
        _rows = Query($"SELECT {string.Join(", ", selected)} FROM {table} t{(keepsOrder ? "" : $" ORDER BY {string.Join(", ", order)}")}");
    }

    public override string Place => Invariant($"row {_number}");

    public override string Sha256 => Convert.ToHexStringLower(_hash.GetCurrentHash());

    /// <summary>Connection settings from the PG variables. Npgsql itself reads those for the user, password and certificates.</summary>
    public static string ConnectionString(SourceRequest request)
    {
        static string? Variable(string name) => CellText.Clean(Environment.GetEnvironmentVariable(name));
        InputException Wrong(string name) =>
            request.Error($"the variable {name} is missing or not valid. Set PGHOST, PGDATABASE, PGUSER and PGPASSWORD as for psql.");

        return new NpgsqlConnectionStringBuilder
        {
            Host = Variable("PGHOST") ?? throw Wrong("PGHOST"),
            Port = ushort.TryParse(Variable("PGPORT") ?? "5432", out var port) && port > 0 ? port : throw Wrong("PGPORT"),
            Database = Variable("PGDATABASE"),
            SslMode = Enum.TryParse<SslMode>(Spelling.Plain(Variable("PGSSLMODE") ?? "prefer"), ignoreCase: true, out var mode)
                ? mode
                : throw Wrong("PGSSLMODE"),
            GssEncryptionMode = GssEncryptionMode.Disable,
            ApplicationName = "RouteScreen",
            CommandTimeout = 0,
            Pooling = false,
        }.ToString();
    }

    public static PostGisSource Open(SourceRequest request)
    {
        var connection = new NpgsqlConnection(ConnectionString(request));
        try
        {
            connection.OpenAsync(request.Cancel).GetAwaiter().GetResult();
            return new PostGisSource(request, connection);
        }
        catch (Exception error)
        {
            connection.Dispose();
            throw InputFiles.IsLibraryFault(error) ? Failed(request, error) : error;
        }
    }

    public override bool MoveNext()
    {
        try
        {
            if (!_rows.Read())
            {
                return false;
            }

            _number++;
            _shape = _rows.GetValue(0) as byte[];
            var crs = _rows.GetValue(1) as string;
            if (_shape is not null)
            {
                TakeSystem(crs);
            }

            for (var column = 0; column < _values.Length; column++)
            {
                _values[column] = _rows.GetValue(column + 2) as string;
            }

            _hash.AppendData(_shape ?? []);
            _hash.AppendData(Encoding.UTF8.GetBytes($"{crs}\0{string.Join('\0', _values)}\0"));
            return true;
        }
        catch (DbException error)
        {
            throw Failed(_request, error);
        }
    }

    public override object? Value(int column) => CellText.Clean(_values[column]);

    public override Shape? ReadShape() => _shape is null ? null : new WkbShape(_shape).Read();

    public override void Dispose()
    {
        _rows.Dispose();
        _connection.Dispose();
        _hash.Dispose();
        base.Dispose();
    }

    private static InputException Failed(SourceRequest request, Exception error) => request.Error(error switch
    {
        PostgresException { SqlState: ['2', '8', ..] } => "the server refused the user or password. Check PGUSER and PGPASSWORD.",
        PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable } =>
            "another session holds a lock on it. Try again when that has finished, or set a longer lock_timeout in PGOPTIONS.",
        PostgresException refusal => $"the server answered: {refusal.MessageText}.",
        _ when error.Message.Contains("password", StringComparison.OrdinalIgnoreCase) =>
            "the server wants a password. Set PGPASSWORD or PGPASSFILE.",
        _ => "the server could not be reached, or the connection broke. Check PGHOST, PGPORT and PGSSLMODE.",
    });

    private void TakeSystem(string? name)
    {
        _system = !_firstShapeSeen || name == _system ? name : throw Mixed();
        _firstShapeSeen = true;
        if (name?.StartsWith(Unlisted, StringComparison.Ordinal) == true)
        {
            CrsFault = $"its shapes have {name}, which is not in the database's spatial_ref_sys";
        }
        else
        {
            Crs = name;
        }
    }

    private InputException Mixed() => new(
        $"{_request.File}, {Place}: its coordinate system differs from the rows before. Read it through a view that uses ST_Transform.");

    private NpgsqlDataReader Query(string sql, string? argument = null)
    {
        var command = new NpgsqlCommand(sql, _connection);
        if (argument is not null)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = argument });
        }

        return command.ExecuteReaderAsync(_request.Cancel).GetAwaiter().GetResult();
    }

    private List<string[]> Rows(string sql, string? argument = null)
    {
        using var rows = Query(sql, argument);
        var all = new List<string[]>();
        while (rows.Read())
        {
            all.Add([.. Enumerable.Range(0, rows.FieldCount).Select(rows.GetString)]);
        }

        return all;
    }
}
