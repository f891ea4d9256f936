using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace RouteScreen.Analysis;

/// <summary>The <c>map</c> field of result.json: a <see cref="MapData"/> as JSON, compressed with Brotli.</summary>
internal sealed record PackedMap
{
    public const int CurrentEncoding = 1;
    public const int MostUnpackedBytes = 512 << 20;
    private const int BlockBytes = 1 << 16;

    // Higher qualities save a few percent and take several times as long.
    private const int BrotliQuality = 1;

    public required int Encoding { get; init; }

    /// <summary>Of <see cref="Data"/>. Brotli has no checksum of its own, and a changed byte could move a town.</summary>
    public required string Sha256 { get; init; }

    public required byte[] Data { get; init; }

    private static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower),
            new ShapeConverter(exact: false),
            new CentrelineConverter(),
            new DwellingsConverter(),
            new CoordinateSystemConverter(),
            new ColumnConverter<double>(),
            new ColumnConverter<float>(),
        },
    };

    /// <summary>Does the serialiser's first-time work, for a caller that has a core to spare.</summary>
    public static void Prepare() => Of(MapData.None);

    public static PackedMap Of(MapData map)
    {
        using var bytes = new MemoryStream();
        using (var packer = new BrotliStream(bytes, new BrotliCompressionOptions { Quality = BrotliQuality }))
        {
            packer.Write(JsonSerializer.SerializeToUtf8Bytes(map, Options));
        }

        return Holding(bytes.ToArray());
    }

    public static PackedMap Holding(byte[] data) => new() { Encoding = CurrentEncoding, Sha256 = Checksum(data), Data = data };

    /// <exception cref="InvalidDataException">It is not as it was written, or is too large.</exception>
    public MapData Unpack(int mostBytes = MostUnpackedBytes)
    {
        if (Sha256 != Checksum(Data))
        {
            throw new InvalidDataException("It does not match its checksum.");
        }

        using var unpacker = new BrotliStream(new MemoryStream(Data), CompressionMode.Decompress);
        using var json = new MemoryStream();
        var block = new byte[BlockBytes];
        for (var read = unpacker.Read(block); read > 0; read = unpacker.Read(block))
        {
            if (json.Length + read > mostBytes)
            {
                throw new InvalidDataException("It unpacks to more than any map holds.");
            }

            json.Write(block, 0, read);
        }

        json.Position = 0;
        return JsonSerializer.Deserialize<MapData>(json, Options) ?? throw new InvalidDataException("It is empty.");
    }

    private static string Checksum(byte[] data) => Convert.ToHexStringLower(SHA256.HashData(data));
}
