using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Writers;

/// <summary>A GeoPackage 1.2, with a default QGIS style for each layer that has a look.</summary>
internal static class GeoPackageWriter
{
    private const int CustomSystemId = 100_000;

    private const string Schema = """
        PRAGMA application_id = 1196444487;
        PRAGMA user_version = 10200;
        PRAGMA journal_mode = OFF;
        BEGIN;
        CREATE TABLE gpkg_spatial_ref_sys (
            srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
            organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE gpkg_contents (
            table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
        CREATE TABLE gpkg_geometry_columns (
            table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
            geometry_type_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
            PRIMARY KEY (table_name, column_name));
        INSERT INTO gpkg_spatial_ref_sys VALUES
            ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
        """;

    // QGIS looks for this table, with these columns.
    private const string StylesSchema = """
        CREATE TABLE layer_styles (
            id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256), f_table_name TEXT(256),
            f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
            owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
        INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('layer_styles', 'attributes', 'layer_styles', 0);
        """;

    private const string InsertStyle = """
        INSERT INTO layer_styles
            (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD, useAsDefault, description)
            VALUES ('', '', $0, $1, 'RouteScreen', $2, '', 1, $3)
        """;

    public static void Write(string path, IReadOnlyList<ResultLayer> layers, CoordinateSystem system)
    {
        using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        database.Open();
        Run(database, Schema);
        foreach (var each in new[] { CoordinateSystem.Wgs84, system }.Where(each => each.IsOnEarth).Distinct())
        {
            Run(database, "INSERT INTO gpkg_spatial_ref_sys VALUES ($0, $1, $2, $1, $3, NULL)", each.Name,
                IdOf(each), each.Epsg is null ? "NONE" : "EPSG", each.Wkt);
        }

        if (layers.Any(layer => layer.Look is not null))
        {
            Run(database, StylesSchema);
        }

        foreach (var layer in layers)
        {
            WriteLayer(database, layer, IdOf(system));
        }

        Run(database, "COMMIT");
    }

    private static int IdOf(CoordinateSystem system) => system.Epsg ?? (system.IsOnEarth ? CustomSystemId : -1);

    private static void WriteLayer(SqliteConnection database, ResultLayer layer, int systemId)
    {
        var (table, fields) = (layer.Table, Field.Of(layer.Table));
        var taken = fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var (key, geometry) = (Field.Unique("fid", 20, taken), Field.Unique("geom", 20, taken));
        var (typeName, conform) = TypeOf(layer.Shapes);
        var box = layer.Shapes.Aggregate(new Envelope(), (all, shape) => all.ExpandedBy(shape.EnvelopeInternal));
        object?[] bounds = box.IsNull ? new object?[4] : [box.MinX, box.MinY, box.MaxX, box.MaxY];
        var columns = string.Concat(fields.Select(field => $", {Quoted(field.Name)} {SqlType(field.Type)}"));
        Run(database,
            $"CREATE TABLE {Quoted(table.Name)} ({key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {geometry} {typeName}{columns})");
        Run(
            database,
            "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id, min_x, min_y, max_x, max_y) "
                + "VALUES ($0, 'features', $0, $1, $2, $3, $4, $5, $6)",
            [table.Name, table.Title, systemId, .. bounds]);
        Run(database, "INSERT INTO gpkg_geometry_columns VALUES ($0, $1, $2, $3, 0, 0)", table.Name, geometry, typeName, systemId);

        if (layer.Look is { } look)
        {
            Run(database, InsertStyle, table.Name, geometry, new QgisStyle(layer, look).ToQml(), table.Title);
        }

        var slots = Enumerable.Range(0, fields.Length + 1).Select(slot => Invariant($"${slot}"));
        using var insert = Command(
            database, $"INSERT INTO {Quoted(table.Name)} VALUES (NULL, {string.Join(", ", slots)})", new object?[fields.Length + 1]);
        var encoder = new GeoPackageGeoWriter { HandleOrdinates = Ordinates.XY };
        for (var i = 0; i < layer.Shapes.Count; i++)
        {
            // A copy, because shapes are shared and the encoder takes the system from the shape.
            var shape = conform(layer.Shapes[i]).Copy();
            shape.SRID = systemId;
            insert.Parameters[0].Value = shape.IsEmpty ? DBNull.Value : encoder.Write(shape);
            foreach (var field in fields)
            {
                insert.Parameters[field.Index + 1].Value = field.In(table.Rows[i]) ?? DBNull.Value;
            }

            insert.ExecuteNonQuery();
        }
    }

    /// <summary>The narrowest type for a layer, since ArcGIS cannot open a mixed one, and how to make each shape of that type.</summary>
    private static (string Name, Func<Shape, Shape> Conform) TypeOf(IReadOnlyList<Shape> shapes) => ExportShapes.Dimensions(shapes) switch
    {
        [Dimension.Point] when shapes.All(shape => shape is Point) => ("POINT", shape => shape),
        [var only] => (ExportShapes.Parts(shapes[0], only).GeometryType.ToUpperInvariant(), shape => ExportShapes.Parts(shape, only)),
        _ => ("GEOMETRY", shape => shape),
    };

    private static string SqlType(FieldType type) => type switch
    {
        FieldType.Flag => "BOOLEAN",
        FieldType.Whole => "INTEGER",
        FieldType.Real => "REAL",
        _ => "TEXT",
    };

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static void Run(SqliteConnection database, string sql, params object?[] values)
    {
        using var command = Command(database, sql, values);
        command.ExecuteNonQuery();
    }

    private static SqliteCommand Command(SqliteConnection database, string sql, object?[] values)
    {
        var command = new SqliteCommand(sql, database);
        command.Parameters.AddRange(values.Select((value, slot) => new SqliteParameter(Invariant($"${slot}"), value ?? DBNull.Value)));
        return command;
    }
}
