using System.Text.Json;
using Npgsql;
using RouteScreen.IO.Readers;
using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>
/// Runs only against the throwaway server of scripts/with-postgis.sh, never one that a developer's variables happen to name.
/// </summary>
public sealed class PostGisTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_table_or_view_is_a_layer_and_no_credential_is_recorded()
    {
        Run($"""
            CREATE TABLE gis."Towns; DROP" (id int PRIMARY KEY, "Name" text, population numeric, geom geometry);
            INSERT INTO gis."Towns; DROP" VALUES
              (10, 'Elm', NULL, ST_Force4D('SRID=27700;{Square(3000, 500, 100)}')),
              (2, 'Môn', 1.250, 'SRID=27700;{Square(1000, 500, 200)}'), (11, 'Lost', 40, NULL);
            CREATE VIEW gis.places AS SELECT "Name", population, ST_Transform(geom, 4326)::geography AS outline FROM gis."Towns; DROP";
            """);

        var table = _folder.Open("areas", "postgis:gis.towns; drop");
        var view = _folder.Open("areas", "postgis:gis.places");

        Assert.Equal(
            [("Môn", 1.25, 40_000), ("Elm", null, 10_000)], table.Areas.Select(area => (area.Name, area.People, area.Outline.Area)));
        Assert.Equal((40, "EPSG:4326"), (view.Inputs[1].UnplacedPeople, view.Inputs[1].Crs));
        Assert.InRange(view.Areas.Single(area => area.Name == "Môn").Outline.Centroid.Distance(table.Areas[0].Outline.Centroid), 0, 0.05);
        var recorded = JsonSerializer.Serialize(table.Inputs) + string.Concat(table.Notices.Texts());
        Assert.All(["PGPASSWORD", "PGHOST", "PGDATABASE"], (string name) =>
            Assert.DoesNotContain(Environment.GetEnvironmentVariable(name), recorded));
    }

    [Fact]
    public void The_checksum_follows_the_rows_and_not_their_storage()
    {
        Run("CREATE TABLE gis.homes (x float, y float, people int); INSERT INTO gis.homes VALUES (400100, 300100, 2), (400200, 300100, 5)");
        string Checksum(string change)
        {
            Run(change, fresh: false);
            return _folder.Open("dwellings", "postgis:gis.homes").Inputs[1].Sha256;
        }

        var first = Checksum("SELECT 1");

        Assert.Equal(first, Checksum("UPDATE gis.homes SET people = 2 WHERE people = 2"));
        Assert.NotEqual(first, Checksum("UPDATE gis.homes SET people = 3 WHERE people = 2"));
    }

    [Theory]
    [InlineData("gis.absent", "no such table")]
    [InlineData("gis.mixed", "row 2: its coordinate system differs")]
    [InlineData("gis.writes", "read-only")]
    public void What_cannot_be_read_is_refused_and_nothing_is_written(string name, string expected)
    {
        Run("""
            CREATE TABLE gis.mixed (id int PRIMARY KEY, geom geometry);
            INSERT INTO gis.mixed VALUES (1, 'SRID=27700;POINT (400100 300100)'), (2, 'SRID=4326;POINT (-2 52.6)');
            CREATE SEQUENCE gis.counter;
            CREATE VIEW gis.writes AS SELECT nextval('gis.counter') AS id, geom FROM gis.mixed;
            """);

        Assert.Contains(expected, Assert.Throws<InputException>(() => _folder.Open("dwellings", $"postgis:{name}")).Message);
    }

    [Fact]
    public void A_domain_an_empty_shape_and_an_arc_are_read()
    {
        Run("""
            CREATE DOMAIN gis.outline AS geometry; CREATE DOMAIN gis.zone AS gis.outline;
            CREATE TABLE gis.zones (people int, geom gis.zone);
            INSERT INTO gis.zones VALUES (5, 'POLYGON EMPTY'),
              (70, 'SRID=27700;CURVEPOLYGON (CIRCULARSTRING (401000 300500, 401200 300500, 401000 300500))');
            """);

        var study = _folder.Open("areas", "postgis:gis.zones");

        Assert.Equal((70, 5), (study.Inputs[1].People, study.Inputs[1].UnplacedPeople));
        Assert.InRange(study.Areas.Single().Outline.Area, Math.PI * 99.99 * 99.99, Math.PI * 100 * 100);
    }

    [Fact]
    public void A_system_that_the_database_does_not_list_is_never_taken_for_the_studys()
    {
        Run("CREATE TABLE gis.homes (geom geometry); INSERT INTO gis.homes VALUES ('SRID=987654;POINT (400100 300100)')");

        Assert.Contains("SRID 987654", Assert.Throws<InputException>(() => _folder.Open("dwellings", "postgis:gis.homes")).Message);
        Assert.Equal(400_100, _folder.Open("dwellings", "postgis:gis.homes", "crs = 27700").Dwellings.X.Single());
    }

    [Fact]
    public void Vertices_keep_the_order_of_their_view_or_their_numbers()
    {
        Run("""
            CREATE TABLE gis.points AS SELECT i AS seq, 400000 + 100 * i AS x, 300000 AS y FROM generate_series(0, 11) i ORDER BY i % 3;
            CREATE VIEW gis.sorted AS SELECT 'P' || seq AS label, x, y FROM gis.points ORDER BY seq;
            CREATE TABLE gis.heap AS SELECT x, y FROM gis.points;
            """);

        Assert.Equal(1100, _folder.Open("routes", "postgis:gis.sorted").Routes.Single().Lines.Length);
        Assert.Equal(1100, _folder.Open("routes", "postgis:gis.points").Routes.Single().Lines.Length);
        Assert.Contains("nothing puts its vertices in order", Warning(_folder.Open("routes", "postgis:gis.heap")));
    }

    [Fact]
    public void A_lock_is_not_waited_for_without_limit()
    {
        Run("CREATE VIEW gis.waits AS SELECT current_setting('lock_timeout') AS name, 400100 AS x, 300100 AS y");

        Assert.Equal("10s", _folder.Open("sites", "postgis:gis.waits").Sites.Single().Name);
    }

    private static void Run(string sql, bool fresh = true)
    {
        Assert.SkipUnless(
            Environment.GetEnvironmentVariable("PGHOST") == "127.0.0.1"
                && Environment.GetEnvironmentVariable("PGDATABASE") == "routescreen_test",
            "There is no test PostGIS server. Run: scripts/with-postgis.sh dotnet test");
        var spec = LayerSpec.For("postgis:any");
        using var connection = new NpgsqlConnection(PostGisSource.ConnectionString(new SourceRequest(spec.File, spec)));
        connection.Open();
        new NpgsqlCommand((fresh ? "DROP SCHEMA IF EXISTS gis CASCADE; CREATE SCHEMA gis; " : "") + sql, connection).ExecuteNonQuery();
    }
}
