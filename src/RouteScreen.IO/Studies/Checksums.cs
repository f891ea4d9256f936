using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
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

    private string Of(InputPath file) => _known.GetOrAdd(
        file.Full, path => InputFiles.Guard(file, () => Directory.Exists(path) ? OfFolder(path) : InputFiles.Sha256(path)));

    /// <summary>For a geodatabase: the checksum of its files' names and checksums. Locks come and go while a GIS has it open.</summary>
    private static string OfFolder(string folder)
    {
        var lines = Directory.EnumerateFiles(folder).Where(path => Path.GetExtension(path) != ".lock").Order(StringComparer.Ordinal)
            .Select(path => $"{InputFiles.Sha256(path)}  {Path.GetFileName(path)}\n");
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(lines))));
    }
}
