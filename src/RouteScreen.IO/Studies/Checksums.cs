using System.Collections.Concurrent;
using RouteScreen.Analysis;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO;

/// <summary>The SHA-256 of each file of a study, worked out once, and beside the reading where it can be.</summary>
internal sealed class Checksums
{
    private readonly ConcurrentDictionary<string, string> _known = new();

    /// <summary>A missing file is left for its reader to report.</summary>
    public string? Prepare(InputPath file) =>
        File.Exists(file.Full) && new FileInfo(file.Full).Length is > 0 and <= Limits.FileBytes ? Of(file) : null;

    public InputFile Stamp(InputFile record) => record.FullPaths.Count == 0 ? record : record with
    {
        Sha256 = Of(new InputPath(record.File, record.FullPaths[0])),
        Sidecars = record.FullPaths.Count == 1 ? null
            : record.FullPaths.Skip(1)
                .ToDictionary(path => Path.GetFileName(path), path => Of(new InputPath(Path.GetFileName(path), path))),
    };

    private string Of(InputPath file) => _known.GetOrAdd(file.Full, path => InputFiles.Guard(file, () => InputFiles.Sha256(path)));
}
