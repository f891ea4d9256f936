using System.Text.Json;
using System.Text.Json.Serialization;

namespace RouteScreen.Analysis;

/// <summary>A result's <see cref="MapData"/>. It is gathered only when drawn, and cropped and packed only when saved.</summary>
[JsonConverter(typeof(Converter))]
internal sealed class ResultMap
{
    private readonly Lazy<MapData> _data;
    private readonly Lazy<PackedMap> _packed;
    private readonly Func<MapData, MapData> _complete = map => map;

    /// <param name="gather">What is needed to show the result.</param>
    /// <param name="complete">Adds what is needed to show it without its study.</param>
    public ResultMap(Func<MapData> gather, Func<MapData, MapData> complete)
    {
        _data = new(gather);
        _complete = complete;
        _packed = new(() => PackedMap.Of(complete(Data)));
    }

    public ResultMap(PackedMap packed)
    {
        _data = new(() => packed.Unpack());
        _packed = new(packed);
        IsUnpacked = true;
    }

    public MapData Data => _data.Value;

    public PackedMap Packed => _packed.Value;

    /// <summary>It came from its packed form, so it is complete and cropped.</summary>
    public bool IsUnpacked { get; }

    public bool IsGathered => _data.IsValueCreated;

    public bool IsPacked => _packed.IsValueCreated;

    /// <summary>This map with more in it: some that is always gathered, and some only when it is saved.</summary>
    public ResultMap With(Func<MapData, MapData> gather, Func<MapData, MapData> complete) =>
        new(() => gather(Data), map => complete(_complete(map)));

    internal sealed class Converter : JsonConverter<ResultMap>
    {
        public override ResultMap Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return new ResultMap(JsonSerializer.Deserialize<PackedMap>(ref reader, options)!);
            }
            catch (JsonException error)
            {
                // Thrown afresh, it is given the path from the top of the file.
                throw new JsonException(null, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, ResultMap value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WriteNumber("encoding", value.Packed.Encoding);
            writer.WriteString("sha256", value.Packed.Sha256);
            writer.WriteBase64String("data", value.Packed.Data);
            writer.WriteEndObject();
        }
    }
}
