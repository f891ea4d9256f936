using System.IO.Compression;

namespace RouteScreen.IO.Readers;

/// <summary>A zip file whose members are read in memory, within the expansion limit. Nothing is ever written to disk.</summary>
internal sealed class Archive : IDisposable
{
    private readonly ZipArchive _zip;
    private readonly InputPath _file;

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
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The members, without folders and the shadow files that macOS adds.</summary>
    public IEnumerable<string> Names => _zip.Entries.Select(NameOf)
        .Where(name => !name.EndsWith('/') && !Path.GetFileName(name).StartsWith("._", StringComparison.Ordinal));

    /// <summary>A member's bytes, found in any letter case; null if there is none.</summary>
    public byte[]? Read(string name)
    {
        if (_zip.Entries.FirstOrDefault(entry => NameOf(entry).Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } entry)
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

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static uint Crc32(byte[] bytes)
    {
        uint[] table = [.. Enumerable.Range(0, 256).Select(index => Enumerable.Range(0, 8).Aggregate((uint)index, (crc, _) => (crc >> 1) ^ (0xEDB88320 * (crc & 1))))];
        var crc = uint.MaxValue;
        foreach (var value in bytes)
        {
            crc = table[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return ~crc;
    }
}
