using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace RouteScreen.Viewer.Maps;

/// <summary>
/// Web Mercator picture tiles, from the address or MBTiles file that the user gave. Nothing else in the viewer uses the network.
/// </summary>
internal abstract partial class TileSource : IDisposable
{
    public required string Attribution { get; init; }

    public int LeastZoom { get; init; }

    public int MostZoom { get; init; } = 19;

    /// <exception cref="InputException">The place is not a usable source, or nothing says whom to credit.</exception>
    public static TileSource Open(string place, string attribution) =>
        place.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || place.StartsWith("https://", StringComparison.OrdinalIgnoreCase)
            ? WebTiles.At(place, attribution)
            : FileTiles.At(place, attribution);

    /// <summary>Rows count from the north. Null where there is no tile.</summary>
    public abstract Task<byte[]?> FetchAsync(int zoom, int column, int row);

    public abstract void Dispose();

    private static string Credit(string place, string attribution) => attribution.Trim() is { Length: > 0 } text ? text
        : throw new InputException($"{place}: a basemap must be credited. Enter the attribution that its provider asks for.");

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Markup();

    private sealed class WebTiles(string template) : TileSource
    {
        private readonly HttpClient _client = new(new SocketsHttpHandler { MaxConnectionsPerServer = 2 })
        {
            Timeout = TimeSpan.FromSeconds(30),
            MaxResponseContentBufferSize = 8 << 20,
            DefaultRequestHeaders = { { "User-Agent", $"RouteScreen/{typeof(TileSource).Assembly.GetName().Version?.ToString(3)}" } },
        };

        public static WebTiles At(string template, string attribution) =>
            template.Contains("{z}") && template.Contains("{x}") && template.Contains("{y}")
                && Uri.IsWellFormedUriString(Address(template, 0, 0, 0), UriKind.Absolute)
                ? new WebTiles(template) { Attribution = Credit(template, attribution) }
                : throw new InputException($"{template} is not a tile address. It needs "
                    + "{z}, {x} and {y}, as in https://tiles.example/{z}/{x}/{y}.png.");

        public override async Task<byte[]?> FetchAsync(int zoom, int column, int row)
        {
            using var reply = await _client.GetAsync(Address(template, zoom, column, row));
            return reply.StatusCode == HttpStatusCode.NotFound
                ? null
                : await reply.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
        }

        public override void Dispose() => _client.Dispose();

        private static string Address(string template, int zoom, int column, int row) =>
            template.Replace("{z}", Invariant($"{zoom}")).Replace("{x}", Invariant($"{column}")).Replace("{y}", Invariant($"{row}"));
    }

    private sealed class FileTiles(SqliteConnection file) : TileSource
    {
        public static FileTiles At(string path, string attribution)
        {
            var connection = new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadOnly, Pooling = false };
            var file = new SqliteConnection(connection.ToString());
            try
            {
                file.Open();
                string About(string name) => Ask(file, "SELECT value FROM metadata WHERE name = $0", name) as string ?? "";
                return About("format") == "pbf" || Ask(file, "SELECT min(zoom_level) FROM tiles") is not long least
                    ? throw new InputException($"{path} holds no picture tiles. Give an MBTiles file of PNG, JPEG or WebP tiles.")
                    : new FileTiles(file)
                    {
                        Attribution = Credit(path,
                            attribution.Length > 0 ? attribution : WebUtility.HtmlDecode(Markup().Replace(About("attribution"), ""))),
                        LeastZoom = (int)Math.Clamp(least, 0, 24),
                        MostZoom = (int)Math.Clamp(Ask(file, "SELECT max(zoom_level) FROM tiles") as long? ?? least, 0, 24),
                    };
            }
            catch (Exception error) when (error is SqliteException or InputException)
            {
                file.Dispose();
                throw error as InputException
                    ?? new InputException($"{path} could not be read as an MBTiles file. Check the path, or give an http address.", error);
            }
        }

        public override Task<byte[]?> FetchAsync(int zoom, int column, int row)
        {
            lock (file)
            {
                // MBTiles counts rows from the south.
                const string query = "SELECT tile_data FROM tiles WHERE zoom_level = $0 AND tile_column = $1 AND tile_row = $2";
                return Task.FromResult(Ask(file, query, zoom, column, (1 << zoom) - 1 - row) as byte[]);
            }
        }

        public override void Dispose()
        {
            lock (file)
            {
                file.Dispose();
            }
        }

        private static object? Ask(SqliteConnection file, string query, params object[] values)
        {
            using var command = file.CreateCommand();
            command.CommandText = query;
            command.Parameters.AddRange(values.Select((value, place) => new SqliteParameter(Invariant($"${place}"), value)));
            return command.ExecuteScalar();
        }
    }
}
