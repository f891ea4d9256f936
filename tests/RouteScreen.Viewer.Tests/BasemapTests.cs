using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.Data.Sqlite;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Reporting.Maps;
using RouteScreen.Viewer.Maps;
using SkiaSharp;

namespace RouteScreen.Viewer.Tests;

public class BasemapTests
{
    [Fact]
    public async Task A_tile_from_a_file_lands_on_its_own_ground_and_carries_its_credit()
    {
        // Zoom 9, column 255, row 167 spans 0.703125° W to 0° and 52.4828° N to 52.9089° N. Its file row is 511 - 167.
        using var scratch = new Scratch();
        using (var file = new SqliteConnection($"Data Source={scratch.PathOf("map.mbtiles")};Pooling=false"))
        {
            file.Open();
            using var command = file.CreateCommand();
            command.CommandText = """
                CREATE TABLE metadata (name, value); INSERT INTO metadata VALUES ('attribution', '<a href="x">&copy; Mapmakers</a>');
                CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data); INSERT INTO tiles VALUES (9, 255, 344, $png);
                """;
            command.Parameters.AddWithValue("$png", RedTile());
            command.ExecuteNonQuery();
        }

        using var tiles = TileSource.Open(scratch.PathOf("map.mbtiles"), "");
        var (grid, arrived) = (CoordinateSystem.Parse("EPSG:27700"), new TaskCompletionSource());
        var layer = new BasemapLayer(tiles, grid, () => arrived.TrySetResult(), arrived.SetException);
        var (x, y) = CoordinateTransform.Between(CoordinateSystem.Wgs84, grid).Apply(0, 52.9089);
        using var picture = new SKBitmap(200, 200);
        using var canvas = new SKCanvas(picture);
        canvas.Clear(SKColors.White);
        MapPainter.Draw(canvas, new MapView(x, y, 10, 200, 200), [layer]);
        await arrived.Task.WaitAsync(TimeSpan.FromMinutes(1));
        MapPainter.Draw(canvas, new MapView(x, y, 10, 200, 200), [layer]);

        Assert.Equal("© Mapmakers", tiles.Attribution);
        Assert.Equal([true, false, false],
            new[] { (97, 103), (103, 103), (97, 97) }.Select(at => picture.GetPixel(at.Item1, at.Item2).Green < 128));
    }

    [Fact]
    public async Task A_server_is_asked_for_the_tile_and_told_who_asks()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        using var tiles = TileSource.Open($"http://{server.LocalEndpoint}/{{z}}/{{x}}/{{y}}.png", "Mapmakers");

        var fetch = tiles.FetchAsync(9, 255, 167);
        using var client = await server.AcceptTcpClientAsync();
        using var reader = new StreamReader(client.GetStream());
        List<string> request = [];
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            request.Add(line);
        }

        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi"));
        Assert.Equal("hi"u8.ToArray(), await fetch);
        Assert.Equal("GET /9/255/167.png HTTP/1.1", request[0]);
        Assert.Contains(request, line => line.StartsWith("User-Agent: RouteScreen/", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("http://127.0.0.1/{z}/{x}/{y}.png", "", "must be credited")]
    [InlineData("http://127.0.0.1/tiles", "Mapmakers", "{z}")]
    [InlineData("no-such-file.mbtiles", "Mapmakers", "could not be read")]
    public void An_unusable_source_is_refused_before_anything_is_fetched(string place, string credit, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => TileSource.Open(place, credit)).Message);

    private static byte[] RedTile()
    {
        using var tile = new SKBitmap(256, 256);
        tile.Erase(SKColors.Red);
        return tile.Encode(SKEncodedImageFormat.Png, 100).ToArray();
    }
}
