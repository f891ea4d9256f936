using System.IO.Compression;

namespace RouteScreen.IO.Readers;

/// <summary>A zip file whose members are read in memory, within the expansion limit. Nothing is ever written to disk.</summary>
internal sealed class Archive : IDisposable
{
    private static readonly uint[] CrcSteps =
    [
        .. Enumerable.Range(0, 256)
            .Select(index => Enumerable.Range(0, 8).Aggregate((uint)index, (crc, _) => (crc >> 1) ^ (0xEDB88320 * (crc & 1)))),
    ];

    private readonly ZipArchive _zip;
    private readonly InputPath _file;
    private readonly Dictionary<string, ZipArchiveEntry> _members = new(StringComparer.OrdinalIgnoreCase);

    public Archive(InputPath file)
    {
        var packed = InputFiles.Check(file);
        var stream = InputFiles.OpenRaw(file.Full);
        try
        {
            (_file, _zip) = (file, new ZipArchive(stream, ZipArchiveMode.Read));
            if (_zip.Entries.Count > Limits.ArchiveEntries)
            {
                throw Limits.Exceeded(file.Given, Limits.ArchiveEntries, "files in an archive", "Unpack the layer that is needed.");
            }

            // No member is ever read past the size that it states.
            if (_zip.Entries.Sum(entry => Math.Abs((double)entry.Length)) > Limits.Unpacked(packed))
            {
                throw UnpackedStream.TooLarge(file.Given);
            }

            // Folders, and the shadow files that macOS adds, are not members.
            foreach (var entry in _zip.Entries.Where(
                entry => entry.Name.Length > 0 && !entry.Name.StartsWith("._", StringComparison.Ordinal)))
            {
                _members.TryAdd(entry.FullName.Replace('\\', '/'), entry);
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public IEnumerable<string> Names => _members.Keys;

    public bool Holds(string name) => _members.ContainsKey(name);

    /// <summary>A member's bytes, found in any letter case; null if there is none.</summary>
    public byte[]? Read(string name)
    {
        if (!_members.TryGetValue(name, out var entry))
        {
            return null;
        }

        if (entry.IsEncrypted)
        {
            throw new InputException($"{_file}: it is protected by a password. Unpack it first.");
        }

        var bytes = entry.Length is >= 0 and <= Limits.DocumentBytes ? new byte[entry.Length]
            : throw Limits.Exceeded(_file.Given, Limits.DocumentBytes, "bytes in a member of an archive", "Unpack it first.");
        using var stream = entry.Open();
        stream.ReadExactly(bytes);

        // ZipArchive does not check this itself, and a flipped digit would pass for a head count.
        return Crc32(bytes) == entry.Crc32 ? bytes : throw new InvalidDataException($"the checksum of {Spelling.Quote(name)} is wrong");
    }

    public void Dispose() => _zip.Dispose();

    private static uint Crc32(byte[] bytes)
    {
        var crc = uint.MaxValue;
        foreach (var value in bytes)
        {
            crc = CrcSteps[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return ~crc;
    }
}
