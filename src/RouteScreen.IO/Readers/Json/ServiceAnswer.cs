using System.Text.Json;

namespace RouteScreen.IO.Readers;

/// <summary>The members that web services add to their JSON, to say that more follows or that this is not what was asked for.</summary>
internal static class ServiceAnswer
{
    private const string NextPage = "a link to the next page";

    /// <summary>What a member says of further pages; null if it says that there are none.</summary>
    public static string? MoreFollow(string member, JsonElement value) => (member, value.ValueKind) switch
    {
        ("exceededtransferlimit", _) when CellText.Flag(value.ToString()) == true => "exceededTransferLimit",
        ("links", JsonValueKind.Array) when value.EnumerateArray().Any(link => TextOf(link, "rel") == "next") => NextPage,
        (not ("links" or "exceededtransferlimit"), JsonValueKind.String) when value.ToString().Length > 0 => NextPage,
        _ => null,
    };

    /// <summary>Why a file with this member cannot be read, and what to ask for instead.</summary>
    public static string Unreadable(string member, JsonElement value) => member switch
    {
        "error" =>
            $"it is a server's error message, not data: {Spelling.Quote(TextOf(value, "message") ?? value.ToString())}. Download it again.",
        "elements" => "it is Overpass JSON. Ask for XML, with [out:xml], or export it as GeoJSON.",
        _ => "it is Esri JSON with true curves or quantized positions. Ask the service for f=geojson.",
    };

    private static string? TextOf(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value) ? value.ToString() : null;
}
