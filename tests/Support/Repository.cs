namespace RouteScreen.Tests;

/// <summary>Finds the samples and docs from wherever the tests run.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RouteScreen.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
