namespace RouteScreen.Reporting;

/// <summary>Every job, in the order of --help.</summary>
internal static class Jobs
{
    public static IReadOnlyList<IJob> All { get; } =
    [
        .. from type in typeof(Jobs).Assembly.GetTypes()
           where !type.IsAbstract && type.IsAssignableTo(typeof(IJob))
           let job = (IJob)Activator.CreateInstance(type)!
           orderby job.Order
           select job,
    ];

    public static IJob Named(string command) => All.First(job => job.Command == command);
}
