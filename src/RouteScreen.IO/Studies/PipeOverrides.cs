using RouteScreen.Analysis;
using RouteScreen.Hazards;
using RouteScreen.IO.Layers;

namespace RouteScreen.IO;

/// <summary>
/// Applies the changes given with a command. A pipeline key given so beats the routes' own columns, as well as the study.
/// </summary>
internal static class PipeOverrides
{
    public static StudyDefinition Override(this StudyDefinition definition, IReadOnlyList<string> assignments)
    {
        definition = assignments.Aggregate(definition, (changed, assignment) => changed.Set(assignment));
        var keys = assignments.Select(assignment => assignment.Split('=', 2, StringSplitOptions.TrimEntries))
            .Where(parts => parts[1].Length > 0).Select(parts => parts[0].Split('.', StringSplitOptions.TrimEntries)).ToList();
        IEnumerable<string> Under(string table) => keys.Where(path => Spelling.Same(path[0], table)).Select(path => path[^1]);
        if (!Under("pipeline").Any())
        {
            return definition;
        }

        // What the same command says of the routes' own value is more particular, and stands.
        bool IsSet(string key, string table) =>
            Vocabulary.PipeNames(key).Any(name => Under(table).Any(given => Spelling.Same(given, name)));
        var beaten = SettingKey.Of(typeof(PipeSettings)).Select(key => key.Name)
            .Where(key => IsSet(key, "pipeline") && !IsSet(key, "routes")).SelectMany(Vocabulary.PipeNames).ToList();
        return definition.WithLayers(LayerRole.Routes, [.. definition.LayersOf(LayerRole.Routes).Select(spec => Without(spec, beaten))]);
    }

    /// <summary>The layer's table then says so, and a study saved from it gives the same result.</summary>
    private static LayerSpec Without(LayerSpec spec, List<string> attributes)
    {
        var columns = new Dictionary<string, string>(spec.Columns, StringComparer.OrdinalIgnoreCase);
        var constants = new Dictionary<string, object>(spec.Constants, StringComparer.OrdinalIgnoreCase);
        foreach (var attribute in attributes)
        {
            columns[attribute] = "";
            constants.Remove(attribute);
        }

        return spec with { Columns = columns, Constants = constants };
    }
}
