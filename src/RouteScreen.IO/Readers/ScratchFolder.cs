namespace RouteScreen.IO.Readers;

/// <summary>A private temporary folder, for a file that can only be read once it is unpacked or converted.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("routescreen-");

    public string Root => _folder.FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Opens a source that reads from a new folder, which then lasts as long as the source does.</summary>
    public static FeatureSource Holding(Func<ScratchFolder, FeatureSource> open)
    {
        var scratch = new ScratchFolder();
        try
        {
            var source = open(scratch);
            source.Scratch.Add(scratch);
            source.Sidecars = [.. source.Sidecars.Where(path => !path.StartsWith(scratch.Root, StringComparison.Ordinal))];
            return source;
        }
        catch
        {
            scratch.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        try
        {
            _folder.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may still hold a file. The system clears its temporary folder, and the study has what it needs.
        }
    }
}
