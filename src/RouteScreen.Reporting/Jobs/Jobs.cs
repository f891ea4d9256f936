using RouteScreen.Analysis;

namespace RouteScreen.Reporting;

/// <summary>Every job, in the order of --help.</summary>
internal static class Jobs
{
    public static IReadOnlyList<IJob> All { get; } =
        [new AssessJob(), new ScreenJob(), new ClassifyJob(), new TransectJob(), new QraJob(), new AdviseJob(), new FindJob(),
        new CloudJob(), new ZoneJob()];

    public static IJob Named(string command) => All.First(job => job.Command == command);

    public static Presentation Present(JobResult result) => Named(result.Command).Present(result);
}
