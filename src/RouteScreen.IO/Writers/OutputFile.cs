using Microsoft.Data.Sqlite;

namespace RouteScreen.IO.Writers;

/// <summary>Writes one file whole or not at all, and never over an input.</summary>
internal static class OutputFile
{
    /// <param name="path">Its folder is created if need be.</param>
    /// <param name="inputs">Files that must not be replaced.</param>
    /// <param name="write">Creates the file at the temporary path that it is given.</param>
    public static void Replace(string path, IEnumerable<string> inputs, Action<string> write) => Guarded(path, () =>
    {
        var full = Path.GetFullPath(path);
        CheckTarget(full, Protected(inputs));
        var temporary =
            Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(full)!).FullName, ".routescreen-" + Path.GetRandomFileName());
        try
        {
            write(temporary);
            File.Move(temporary, full, overwrite: true);
            return full;
        }
        finally
        {
            File.Delete(temporary);
        }
    });

    /// <summary>Turns the file system's refusals into input errors.</summary>
    public static T Guarded<T>(string path, Func<T> write)
    {
        const int SqliteIoError = 10, SqliteFull = 13, SqliteCannotOpen = 14;
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw new InputException("The output path is empty or not a valid name.");
        }

        try
        {
            return write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException
            or SqliteException { SqliteErrorCode: SqliteIoError or SqliteFull or SqliteCannotOpen })
        {
            var cause = error is UnauthorizedAccessException ? "permission was denied." : error.Message;
            throw new InputException($"Cannot write to {path}: {cause} Choose a writable place with room, "
                + "and close any program that has the files open.", error);
        }
    }

    public static HashSet<string> Protected(IEnumerable<string> inputs) =>
        inputs.Select(RealPath).ToHashSet(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    public static void CheckTarget(string path, HashSet<string> inputs)
    {
        if (inputs.Contains(RealPath(path)))
        {
            throw new InputException(
                $"{path} is an input of this study, and an output would replace it. Nothing was written. Choose another output folder.");
        }

        if (Directory.Exists(path) || File.Exists(Path.GetDirectoryName(path)))
        {
            throw new InputException(
                $"Cannot write {path}: a file or folder of the same name is in the way. Move it, or choose another output folder.");
        }
    }

    /// <summary>The full path with every symbolic link followed, so that two names for one file compare equal.</summary>
    public static string RealPath(string path) => Follow(Path.GetFullPath(path), linksLeft: 40);

    private static string Follow(string path, int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = Follow(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        return linksLeft > 0 && Path.Exists(path) && new FileInfo(path).LinkTarget is { } target
            ? Follow(Path.GetFullPath(target, parent), linksLeft - 1)
            : path;
    }
}
