using System.Text.Json;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Transects;
using RouteScreen.IO.Writers;

namespace RouteScreen.IO;

/// <summary>Saves and loads result.json.</summary>
public static class ResultFile
{
    private const long MostBytes = 1_000_000_000;
    private const string MapPath = "$.map";

    private static readonly JsonSerializerOptions Strict = new(ResultJson.Options) { RespectNullableAnnotations = true };

    internal static IReadOnlyDictionary<string, Type> Types { get; } = new Dictionary<string, Type>
    {
        ["assess"] = typeof(AssessmentResult),
        ["screen"] = typeof(ScreeningResult),
        ["classify"] = typeof(ClassificationResult),
        ["transect"] = typeof(TransectResult),
        ["qra"] = typeof(QraResult),
        ["advise"] = typeof(AdviceResult),
        ["find"] = typeof(RoutingResult),
        ["cloud"] = typeof(CloudResult),
        ["zone"] = typeof(ZoneResult),
    };

    public static string ToJson(JobResult result) => JsonSerializer.Serialize(result, result.GetType(), ResultJson.Options);

    /// <summary>Writes the file whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written, or is one of the result's inputs.</exception>
    public static void Save(JobResult result, string path) =>
        OutputFile.Replace(path, result.Inputs.SelectMany(input => input.FullPaths), temporary => Create(result, temporary));

    /// <summary>Reads the result of any command, as that command's own type.</summary>
    /// <exception cref="InputException">The file is missing, damaged, not a result, or from a later release.</exception>
    public static JobResult Load(string path)
    {
        try
        {
            if (new FileInfo(path).Length > MostBytes)
            {
                throw new InputException($"{path} is over a gigabyte, which is too large to read. Run the study in parts.");
            }

            // A shell's redirection may have saved it as UTF-16.
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            var result = (JobResult)document.Deserialize(TypeOf(document.RootElement, path), Strict)!;
            return SavedResult.Restore(result with { LoadedFrom = Path.GetFullPath(path) }, path);
        }
        catch (JsonException error) when (error.Path?.StartsWith(MapPath, StringComparison.Ordinal) == true)
        {
            throw new InputException($"The map in {path} is damaged. {SavedResult.MapRemedy}", error);
        }
        catch (JsonException error)
        {
            var place = error.Path ?? Invariant($"line {error.LineNumber + 1}");
            throw new InputException(
                $"{path} is not a whole RouteScreen result (the fault is at {place}). Run the command again with --out.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot read the result {path}: {(File.Exists(path) ? error.Message : "there is no such file.")}", error);
        }
    }

    /// <summary>Where a study or a result may be given, its name says which it is.</summary>
    internal static bool IsNamedBy(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    /// <summary>Streams a result, which may be far larger than is comfortable as one string.</summary>
    internal static void Write(JobResult result, Stream stream)
    {
        // The map comes last, so another core can pack it while the figures are written.
        _ = Task.Run(() => result.Map?.Packed);
        JsonSerializer.Serialize(stream, result, result.GetType(), ResultJson.Options);
        stream.WriteByte((byte)'\n');
    }

    internal static void Create(JobResult result, string path)
    {
        using var stream = File.Create(path);
        Write(result, stream);
    }

    private static Type TypeOf(JsonElement root, string path)
    {
        if (root.ValueKind != JsonValueKind.Object
            || !root.TryGetProperty("format", out var format) || format.ValueKind != JsonValueKind.Number
            || !root.TryGetProperty("command", out var command) || command.ValueKind != JsonValueKind.String)
        {
            throw new InputException($"{path} is not a RouteScreen result. Give the result.json that --out wrote.");
        }

        if (format.GetDouble() > JobResult.CurrentFormat)
        {
            throw new InputException(Invariant(
                $"{path} has result format {format}, and this release reads up to {JobResult.CurrentFormat}. Update RouteScreen."));
        }

        return Types.GetValueOrDefault(command.ToString()) ?? throw new InputException(
            $"{path} is from \"{command}\", and this release does not have a result of that command.");
    }
}
