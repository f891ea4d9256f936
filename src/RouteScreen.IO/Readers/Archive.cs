using System.IO.Compression;

namespace RouteScreen.IO.Readers;

/// <summary>A zip file whose members are read within the expansion limit, and checked against their checksums.</summary>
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
                entry => entry.Name.Length > 0 && !entry.Name.Contains('\0') && !entry.Name.StartsWith("._", StringComparison.Ordinal)))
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

        var bytes = entry.Length is >= 0 and <= Limits.DocumentBytes ? new byte[entry.Length]
            : throw Limits.Exceeded(_file.Given, Limits.DocumentBytes, "bytes in a member of an archive", "Unpack it first.");
        using var stream = Open(entry);
        stream.ReadExactly(bytes);
        Verify(entry, Crc32(uint.MaxValue, bytes));
        return bytes;
    }

    /// <summary>Writes a member to a file, for a format that cannot be read from memory.</summary>
    public void Extract(string name, string path)
    {
        var entry = _members[name];
        using var stream = Open(entry);
        using var file = File.Create(path);
        var buffer = new byte[1 << 16];
        var crc = uint.MaxValue;
        for (var left = entry.Length; left > 0; left -= buffer.Length)
        {
            var chunk = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            stream.ReadExactly(chunk);
            file.Write(chunk);
            crc = Crc32(crc, chunk);
        }

        Verify(entry, crc);
    }

    public void Dispose() => _zip.Dispose();

    /// <summary>ZipArchive does not check this itself, and a flipped digit would pass for a head count.</summary>
    private static void Verify(ZipArchiveEntry entry, uint crc)
    {
        if (~crc != entry.Crc32)
        {
            throw new InvalidDataException($"the checksum of {Spelling.Quote(entry.FullName)} is wrong");
        }
    }

    private static uint Crc32(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            crc = CrcSteps[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return crc;
    }

    private Stream Open(ZipArchiveEntry entry) =>
        entry.IsEncrypted ? throw new InputException($"{_file}: it is protected by a password. Unpack it first.") : entry.Open();
}
