using System.Globalization;
using RouteScreen.Analysis;
using RouteScreen.IO;
using RouteScreen.IO.Decisions;
using RouteScreen.Reporting;

namespace RouteScreen.Viewer.Model;

/// <summary>Something that could be decided about a finding.</summary>
/// <param name="Label">Its words in a list.</param>
/// <param name="Rows">What it would add to the decisions file, less who, when, why and any figure.</param>
/// <param name="Figure">What the user must give a number for, if anything.</param>
internal sealed record DecisionOption(string Label, IReadOnlyList<Decision> Rows, string? Figure = null);

/// <summary>Writes the decisions that are made in the window to the study's decisions file at once, and runs the job again.</summary>
internal sealed class DecisionMaker(Workspace workspace)
{
    // A longer list is no help: the rest can be corrected once these are.
    private const int MostFeatures = 8;

    /// <summary>Who made the last decision, since the next is likely to be theirs too.</summary>
    public string Who { get; private set; } = "";

    public IReadOnlyList<DecisionOption> OptionsFor(ShownFinding finding)
    {
        if (workspace.Study is not { } study)
        {
            return [];
        }

        var features = finding.Subjects.SelectMany(subject => subject.FeaturesIn(study.Data)).Distinct().Take(MostFeatures).ToList();
        List<DecisionOption> options = [];
        if (finding.Claims.Count > 0)
        {
            options.Add(new DecisionOption("Accept this finding", [.. finding.Claims.Select(claim => claim.ToAccept())]));
        }

        foreach (var feature in features)
        {
            var kinds = Enum.GetValues<DecisionKind>().Where(kind => Corrections.SubjectsOf(kind).Contains(feature.Kind));
            options.AddRange(kinds.Select(kind => Correction(kind, feature, NameOf(feature, features))));
        }

        return options;
    }

    /// <exception cref="InputException">Something is missing from it, or the file cannot be written.</exception>
    public void Record(DecisionOption option, string figure, string who, string why)
    {
        if (workspace is not { Draft.Definition: var definition, Study: { } study, IsStale: false })
        {
            throw new InputException("Wait for the run to finish.");
        }

        if (who.Length == 0 || why.Length == 0)
        {
            throw new InputException("Say who decided, and why.");
        }

        var value = option.Figure is null ? (double?)null : Number(figure, option);
        var today = DateTime.Now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var path = definition.Settings.Decisions is { } named ? definition.PathOf(named).Full : NewFile(definition);
        DecisionsFile.Append(
            path,
            option.Rows.Select(row => row with { Value = value ?? row.Value, Who = who, When = today, Why = why }),
            study.Data.Frame.System,
            DraftFiles.InputsOf(study).Where(input => input != path));
        Who = who;
        if (definition.Settings.Decisions is null)
        {
            workspace.Change(definition.WithDecisions(path));
        }
        else
        {
            workspace.Run(workspace.Job, reload: true);
        }
    }

    private static string NameOf(NamedFeature feature, List<NamedFeature> all)
    {
        var name = feature.Name ?? $"the {SettingKey.SnakeCase(feature.Kind.ToString())}";
        return all.Count(other => other.Name == feature.Name) > 1 ? Invariant($"{name} at {feature.At.X:0}, {feature.At.Y:0}") : name;
    }

    private static DecisionOption Correction(DecisionKind kind, NamedFeature feature, string name)
    {
        Decision[] row =
            [new() { Kind = kind, About = SettingKey.SnakeCase(feature.Kind.ToString()), Name = feature.Name, At = feature.At }];
        return kind switch
        {
            DecisionKind.HeadCount => new DecisionOption($"Give a head count for {name}", row, "People"),
            DecisionKind.Flow => new DecisionOption($"Give a flow for {name}", row, "Vehicles a day"),
            DecisionKind.NotOccupied => new DecisionOption($"Nobody is in {name}", row),
            _ => new DecisionOption($"Leave out {name} as a duplicate", row),
        };
    }

    /// <summary>Digits alone, since a comma or a point would mean different things in different countries.</summary>
    private static double Number(string text, DecisionOption option) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0
        && number <= DecisionRows.MostOf(option.Rows[0].Kind)
            ? number
            : throw new InputException(
                $"{option.Figure}: give a whole number from 1 to {Figures.Whole(DecisionRows.MostOf(option.Rows[0].Kind))}, "
                + "in digits alone.");

    private string NewFile(StudyDefinition definition)
    {
        var folder = Path.GetDirectoryName(workspace.SavedAs ?? definition.File?.Full)
            ?? throw new InputException("Decisions are kept beside the study file. Save the study, and then record this.");
        var usual = Path.Combine(folder, DecisionsFile.UsualName);
        return DraftFiles.Numbered(Path.ChangeExtension(usual, null), ".csv").First(path => !Path.Exists(path) || DecisionsFile.IsAt(path));
    }
}
