using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Geometry.People;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>A feature on its way into a study. <paramref name="Place"/> is where it stands in its file.</summary>
internal sealed record Feature(string Place, string? Name, Shape Shape, double? People, Attributes Attributes)
{
    public string Label => Name is null ? Place : $"{Place} ({Name})";
}

/// <summary>One layer while it is read, placed and repaired, with the account of what was made of it.</summary>
internal sealed class Layer(LayerRole role, SourceRequest request)
{
    private readonly Dictionary<string, (int Count, double People, List<string> Examples)> _omitted = [];

    public LayerRole Role => role;

    public SourceRequest Request => request;

    public InputPath File => request.File;

    /// <summary>The file's name without its extensions, to name a route by.</summary>
    public string Stem => File.IsDatabase ? File.Given[InputPath.DatabasePrefix.Length..] : Path.GetFileName(File.Full).Split('.')[0];

    /// <summary>Its features are the cells of a grid.</summary>
    public bool IsGrid { get; set; }

    /// <summary>Until it is placed, its head counts are people in this many square metres. Null if they are plain counts.</summary>
    public double? DensityUnitM2 { get; set; }

    /// <summary>Empty for dwellings, which are in <see cref="Dwellings"/>.</summary>
    public List<Feature> Features { get; set; } = [];

    public Dwellings Dwellings { get; set; } = Dwellings.None;

    public int Count => Features.Count + Dwellings.Count;

    /// <summary>For settlement outlines with no head counts, the column that most looks like them.</summary>
    public UnreadCount? Unread { get; set; }

    /// <summary>The system that the file is in.</summary>
    public CoordinateSystem System { get; set; } = CoordinateSystem.Plane;

    /// <summary>Points that will give it head counts or flows, once both are in the measuring frame.</summary>
    public Layer? JoinedPoints { get; set; }

    /// <summary>What is known of the file so far. The checksums and totals come last.</summary>
    public InputFile Record { get; set; } = new() { Role = StudyDefinition.TableOf(role), File = request.File.Given, Sha256 = "" };

    /// <summary>The record of a table joined by key.</summary>
    public InputFile? JoinedTable { get; set; }

    /// <summary>Features with one key have divided a head count between them, so even an exact copy holds a share.</summary>
    public bool SharesHeadCounts { get; set; }

    /// <summary>Counts a feature that is left out. <paramref name="reason"/> follows "2 features left out".</summary>
    public void Omit(string reason, string example, double? people)
    {
        var (count, total, examples) = _omitted.GetValueOrDefault(reason, (0, 0, []));
        if (examples.Count < 3)
        {
            examples.Add(example);
        }

        _omitted[reason] = (count + 1, total + (people is > 0 ? people.Value : 0), examples);
    }

    /// <summary>Refuses a layer of which nothing is left, saying where it all went.</summary>
    public void RequireSome(string remedy)
    {
        if (Count == 0)
        {
            throw request.Error(_omitted.Count == 0 ? "it holds no features. Export it again, or take it out of the study."
                : $"nothing in it can be used: {string.Join("; ", Omissions())}. {remedy}");
        }
    }

    /// <summary>Closes the account: warns of what was left out, and totals the rest.</summary>
    public void Finish()
    {
        foreach (var omission in Omissions())
        {
            request.Warn(NoticeCode.FeaturesLeftOut, omission + ".");
        }

        Record = Record with
        {
            Crs = System.Epsg is null ? System.Name : System.Id,
            Features = Count,
            People = Dwellings.People is { } people ? people.Sum(count => float.IsNaN(count) ? 0.0 : count)
                : Features.Exists(feature => feature.People is not null) ? Features.Sum(feature => feature.People) : null,
            UnplacedFeatures = _omitted.Values.Sum(omission => omission.Count),
            UnplacedPeople = _omitted.Values.Sum(omission => omission.People),
        };
    }

    /// <summary>Warns of some features, naming the first few.</summary>
    public void WarnOf(IReadOnlyCollection<Feature> features, NoticeCode code, NoticeLevel level, string what)
    {
        if (features.Count > 0)
        {
            request.Tell(
                code,
                level,
                $"{Figures.Count(features.Count, "feature")} {what}: {Figures.Few([.. features.Select(feature => feature.Label)], 3)}.");
        }
    }

    private IEnumerable<string> Omissions() => _omitted.Select(omission =>
        Figures.Count(omission.Value.Count, "feature")
        + (omission.Value.People > 0 ? $" with {Figures.Count(omission.Value.People, "person", "people")}" : "")
        + $" left out {omission.Key}: {string.Join(", ", omission.Value.Examples)}{(omission.Value.Count > 3 ? " and others" : "")}");
}
