using System.Security.Cryptography;

namespace RouteScreen.IO.Writers;

/// <summary>What writing a folder did, by paths within it.</summary>
internal sealed record FolderReport(IReadOnlyList<string> Written, IReadOnlyList<string> Removed, IReadOnlyList<string> Warnings);

/// <summary>What must survive the writing of a folder.</summary>
/// <param name="Inputs">Files that must not be touched.</param>
internal sealed record FolderRules(IReadOnlyList<string> Inputs)
{
    /// <summary>A saved result does not know where its study's files are now, so it knows them by their contents.</summary>
    public IReadOnlySet<string> InputChecksums { get; init; } = new HashSet<string>();

    /// <summary>The files already there are from the same run, so none is removed.</summary>
    public bool AddsToRun { get; init; }

    /// <summary>Even an untouched file of ours is kept under another name, if it would change.</summary>
    public bool KeepsReplaced { get; init; }
}

/// <summary>
/// Replaces one run's files with the next's. Everything is first written to a hidden folder, so a failure leaves the last run whole.
/// A hidden list of checksums tells our files from the user's: only an untouched file of ours is ever deleted or overwritten.
/// </summary>
internal static class OutputFolder
{
    private const string ListName = ".routescreen-files";

    /// <param name="folder">Created if need be.</param>
    /// <param name="rules">What must survive.</param>
    /// <param name="write">Fills the empty folder that it is given.</param>
    /// <param name="last">The file whose arrival says that the run is complete.</param>
    public static FolderReport Replace(string folder, FolderRules rules, Action<string> write, string last) =>
        OutputFile.Guarded(folder, () =>
        {
            var root = OutputFile.RealPath(folder);
            if (File.Exists(root))
            {
                throw new InputException($"{folder} is a file, not a folder. Choose another output folder.");
            }

            var staging = Directory.CreateDirectory(Path.Combine(root, ".routescreen-" + Path.GetRandomFileName()));
            try
            {
                write(staging.FullName);
                var names = staging.EnumerateFiles("*", SearchOption.AllDirectories)
                    .Select(file => Path.GetRelativePath(staging.FullName, file.FullName).Replace('\\', '/'))
                    .OrderBy(name => name == last).ThenBy(name => name, StringComparer.Ordinal).ToList();
                return Commit(root, staging.FullName, names, rules);
            }
            finally
            {
                staging.Delete(recursive: true);
            }
        });

    private static FolderReport Commit(string root, string staging, List<string> names, FolderRules rules)
    {
        var earlier = ReadList(root);
        var present = earlier.Keys.Union(names).Select(name => Path.Combine(root, name)).Where(File.Exists);
        var recognised = present.Where(path => rules.InputChecksums.Count > 0 && rules.InputChecksums.Contains(Checksum(path)));
        var inputs = OutputFile.Protected(rules.Inputs.Concat(recognised));
        foreach (var path in names.Select(name => Path.Combine(root, name)))
        {
            OutputFile.CheckTarget(path, inputs);
        }

        var sums = names.ToDictionary(name => name, name => Checksum(Path.Combine(staging, name)));
        List<string> removed = [], warnings = [];
        foreach (var name in rules.AddsToRun ? names : earlier.Keys.Union(names))
        {
            var path = Path.Combine(root, name);
            if (!File.Exists(path) || inputs.Contains(OutputFile.RealPath(path)))
            {
                continue;
            }

            var sum = Checksum(path);
            var isOurs = sum == earlier.GetValueOrDefault(name);
            if ((!isOurs || rules.KeepsReplaced) && sum != sums.GetValueOrDefault(name))
            {
                var kept = Enumerable.Range(1, int.MaxValue).Select(n => name + (n == 1 ? ".bak" : Invariant($".{n}.bak")))
                    .First(candidate => !Path.Exists(Path.Combine(root, candidate)));
                File.Move(path, Path.Combine(root, kept));
                var why = isOurs ? "may hold more than the saved result does" : "was edited, or was not written by RouteScreen";
                warnings.Add($"{name} {why}, so it has been kept as {kept}.");
            }
            else if (!sums.ContainsKey(name))
            {
                File.Delete(path);
                removed.Add(name);
            }
        }

        foreach (var name in names)
        {
            var path = Path.Combine(root, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Move(Path.Combine(staging, name), path, overwrite: true);
        }

        foreach (var emptied in removed.Select(name => Path.GetDirectoryName(Path.Combine(root, name))!).Distinct())
        {
            if (!Directory.EnumerateFileSystemEntries(emptied).Any())
            {
                Directory.Delete(emptied);
            }
        }

        var standing = earlier.Where(file => rules.AddsToRun && !sums.ContainsKey(file.Key));
        File.WriteAllLines(Path.Combine(staging, ListName), sums.Concat(standing).Select(file => $"{file.Value}  {file.Key}"));
        File.Move(Path.Combine(staging, ListName), Path.Combine(root, ListName), overwrite: true);
        return new(names, removed, warnings);
    }

    /// <summary>The list may have come with a folder from someone else, so a name that leads out of the folder is ignored.</summary>
    private static Dictionary<string, string> ReadList(string root)
    {
        var path = Path.Combine(root, ListName);
        var inside = Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar;
        return (File.Exists(path) ? File.ReadAllLines(path) : [])
            .Select(line => line.Split("  ", 2))
            .Where(parts => parts is [{ Length: 64 }, var name] && !name.Contains('\0')
                && OutputFile.RealPath(Path.Combine(root, name)).StartsWith(inside, StringComparison.Ordinal))
            .DistinctBy(parts => parts[1]).ToDictionary(parts => parts[1], parts => parts[0]);
    }

    private static string Checksum(string path)
    {
        using var stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
