using System.Globalization;

namespace RouteScreen.Geometry.Coordinates;

/// <summary>
/// The .prj that ArcInfo writes beside a grid: a keyword and value to a line, then the projection's parameters, one to a line.
/// Faults are thrown as <see cref="FormatException"/>.
/// </summary>
internal sealed class ArcInfoProjection
{
    /// <summary>The geographic system for each of ArcInfo's datum names.</summary>
    private static readonly Dictionary<string, int> Datums = new()
    {
        ["WGS84"] = 4326,
        ["WGS72"] = 4322,
        ["NAD83"] = 4269,
        ["NAD27"] = 4267,
        ["ETRS89"] = 4258,
        ["GDA94"] = 4283,
        ["ED50"] = 4230,
        ["EUR_M"] = 4230,
        ["OGB_M"] = 4277,
    };

    private readonly Dictionary<string, string> _keywords = [];
    private readonly List<string[]> _parameters = [];

    public ArcInfoProjection(string text)
    {
        foreach (var line in text.ToUpperInvariant().Split('\n', '\r'))
        {
            var words = line.Split("/*")[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [[>= 'A' and <= 'Z', ..], ..])
            {
                _keywords[words[0]] = words.ElementAtOrDefault(1) ?? "";
            }
            else if (words.Length > 0)
            {
                _parameters.Add(words);
            }
        }
    }

    public double? MetresPerHeight => Word("ZUNITS") switch
    {
        "METERS" => 1,
        "FEET" => Projection.UsSurveyFootM,
        _ => null,
    };

    public static bool Recognises(string text) => text.StartsWith("Projection", StringComparison.OrdinalIgnoreCase) && text.Contains('\n');

    public CoordinateSystem Resolve()
    {
        const int BritishNationalGrid = 27700;
        if (Word("PROJECTION") == "GREATBRITAIN_GRID")
        {
            return EpsgCatalogue.Find(BritishNationalGrid)!;
        }

        var globe = Datums.TryGetValue(Word("DATUM"), out var code) ? EpsgCatalogue.Find(code)! : throw Unknown("DATUM");
        if (Word("PROJECTION") == "GEOGRAPHIC")
        {
            return Word("UNITS") is "DD" or "" ? globe : throw Unknown("UNITS");
        }

        var projection = ReadProjection();
        return globe.Projected(Word("PROJECTION"), projection with
        {
            FalseEastingM = projection.FalseEastingM + Number(Word("XSHIFT")),
            FalseNorthingM = projection.FalseNorthingM + Number(Word("YSHIFT")),
            MetresPerUnit = Word("UNITS") switch
            {
                "METERS" or "" => 1,
                "FEET" => Projection.UsSurveyFootM,
                _ => throw Unknown("UNITS"),
            },
        });
    }

    private Projection ReadProjection()
    {
        var zone = (int)Number(Word("ZONE"));
        return (Word("PROJECTION"), _parameters.Count) switch
        {
            ("UTM", _) when Math.Abs(zone) is >= 1 and <= Projection.UtmZones => Projection.Utm(Math.Abs(zone), isSouth: zone < 0),
            ("TRANSVERSE", 5) => new(ProjectionMethod.TransverseMercator, Parameter(2), Parameter(1))
            {
                Scale = Parameter(0),
                FalseEastingM = Parameter(3),
                FalseNorthingM = Parameter(4),
            },
            ("ALBERS", 6) => Cone(ProjectionMethod.Albers),
            ("LAMBERT", 6) => Cone(ProjectionMethod.LambertConic),
            _ => throw Unknown("PROJECTION"),
        };
    }

    private Projection Cone(ProjectionMethod method) => new(method, Parameter(3), Parameter(2))
    {
        FirstAngle = Math.Min(Parameter(0), Parameter(1)),
        SecondAngle = Math.Max(Parameter(0), Parameter(1)),
        FalseEastingM = Parameter(4),
        FalseNorthingM = Parameter(5),
    };

    /// <summary>A number, or degrees, minutes and seconds.</summary>
    private double Parameter(int index)
    {
        var words = _parameters[index];
        var size = words.Select((word, place) => Math.Abs(Number(word)) / Math.Pow(60, place)).Sum();
        return words[0].StartsWith('-') ? -size : size;
    }

    private string Word(string keyword) => _keywords.GetValueOrDefault(keyword, "");

    private static double Number(string word)
    {
        if (word.Length == 0)
        {
            return 0;
        }

        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new FormatException($"Its ArcInfo projection file has \"{word}\" where a number belongs.");
    }

    private FormatException Unknown(string keyword) =>
        new($"Its ArcInfo projection file gives {keyword} as \"{Word(keyword)}\", which RouteScreen cannot identify.");
}
