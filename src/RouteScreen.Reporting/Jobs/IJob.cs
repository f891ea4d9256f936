using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

/// <summary>One analysis, as the command line and the viewer see it. Derive from <see cref="Job{TResult}"/>.</summary>
internal interface IJob
{
    /// <summary>The command's name: screen, classify and so on.</summary>
    string Command { get; }

    /// <summary>Two or three words for the viewer's job picker and the report's heading.</summary>
    string Title { get; }

    /// <summary>One line for --help.</summary>
    string Description { get; }

    /// <summary>Whole command lines, each starting "routescreen".</summary>
    IReadOnlyList<string> Examples { get; }

    IReadOnlyList<JobFlag> Flags { get; }

    Type ResultType { get; }

    /// <summary><paramref name="earlier"/> is the last result before some route was edited, whose work a job may use again.</summary>
    JobResult Run(PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel);

    /// <summary>Must be instant: whatever is costly goes in a <see cref="Later"/> list or a layer's function.</summary>
    Presentation Present(JobResult result);

    /// <summary>Whether --fail-on-qra makes this result exit 1. Null if the job does not judge that.</summary>
    bool? NeedsQra(JobResult result);
}

/// <summary>A job that names its result's type.</summary>
internal abstract class Job<TResult> : IJob
    where TResult : JobResult
{
    public abstract string Command { get; }

    public abstract string Title { get; }

    public abstract string Description { get; }

    public abstract IReadOnlyList<string> Examples { get; }

    public virtual IReadOnlyList<JobFlag> Flags => [];

    public Type ResultType => typeof(TResult);

    public abstract TResult Run(PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel);

    public abstract Presentation Present(TResult result);

    public virtual bool? NeedsQra(TResult result) => null;

    JobResult IJob.Run(PreparedStudy study, JobResult? earlier, IProgress<JobProgress>? progress, CancellationToken cancel) =>
        Run(study, earlier, progress, cancel);

    Presentation IJob.Present(JobResult result)
    {
        var own = CloseoutTables.WithDecisions(Present((TResult)result), result);
        var shown = BasisWords.AddedTo(own, result).In(result.Units());
        return result.Map is null ? MapGaps.Unmapped(shown, result) : shown;
    }

    bool? IJob.NeedsQra(JobResult result) => NeedsQra((TResult)result);
}

/// <summary>A flag of one command, which stands for a study key or a layer. The viewer shows it as a field beside Run.</summary>
/// <param name="Name">With its dashes: "--from".</param>
/// <param name="ValueName">What follows it in --help: "M", "FILE". Null for a switch, which sets its key to true.</param>
/// <param name="Help">One line.</param>
internal sealed record JobFlag(string Name, string? ValueName, string Help)
{
    /// <summary>The dotted key that it sets.</summary>
    public string? Key { get; init; }

    /// <summary>A second key that it sets to the same value.</summary>
    public string? AlsoKey { get; init; }

    /// <summary>The layer that its file fills.</summary>
    public LayerRole? Layer { get; init; }

    public static JobFlag ForKey(string name, string? valueName, string key, string help) => new(name, valueName, help) { Key = key };

    public static JobFlag ForLayer(string name, LayerRole layer, string help) => new(name, "FILE", help) { Layer = layer };
}
