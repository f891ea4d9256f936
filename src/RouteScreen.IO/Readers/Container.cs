namespace RouteScreen.IO.Readers;

/// <summary>A data file and its companions of the same name, on disk or in a zip archive.</summary>
internal sealed class Container(InputPath file, Archive? archive = null, string member = "")
{
    private readonly List<string> _sidecars = [];
    private byte[]? _unpacked;

    /// <summary>The companions on disk that have been read.</summary>
    public IReadOnlyList<string> Sidecars => _sidecars;

    /// <summary>The data file's own name, without any .gz.</summary>
    public string Name => Path.GetFileName(archive is null ? Unzipped(Path.TrimEndingDirectorySeparator(file.Full)) : member);

    public bool IsPacked => archive is not null || InputFiles.IsGzipped(file.Full);

    /// <summary>The data file itself. It can be opened again after its archive is closed.</summary>
    public Stream Open() =>
        archive is null ? InputFiles.Open(file) : new MemoryStream(_unpacked ??= archive.Read(member)!, writable: false);

    public Stream OpenSeekable()
    {
        var stream = Open();
        if (stream.CanSeek)
        {
            return stream;
        }

        using (stream)
        {
            var bytes = InputFiles.ReadAll(stream, file.Given);
            return new MemoryStream(bytes.Array!, 0, bytes.Count, writable: false);
        }
    }

    /// <summary>A path at which another program can read it, with the companions that have these extensions.</summary>
    public string OnDisk(ScratchFolder scratch, string[] companions)
    {
        if (!IsPacked)
        {
            _sidecars.AddRange(companions.Select(Find).OfType<string>().Except(_sidecars).ToList());
            return file.Full;
        }

        // Only the last part of a member's name is used, so nothing can be written outside the folder.
        var path = scratch.PathOf(Name);
        if (archive?.Holds(member) == false)
        {
            Directory.CreateDirectory(path);
            foreach (var part in archive.Names.Where(name => name.StartsWith(member + "/", StringComparison.Ordinal)))
            {
                archive.Extract(part, Path.Combine(path, Path.GetFileName(part)));
            }

            return path;
        }

        if (archive is null)
        {
            using var packed = Open();
            using var copy = File.Create(path);
            packed.CopyTo(copy);
        }
        else
        {
            archive.Extract(member, path);
        }

        foreach (var extension in companions)
        {
            if (Companion(extension) is { } bytes)
            {
                File.WriteAllBytes(Path.ChangeExtension(path, extension), bytes);
            }
        }

        return path;
    }

    /// <summary>The bytes of the companion with this extension, in any letter case; null if there is none.</summary>
    public ArraySegment<byte>? Companion(string extension)
    {
        if (archive is not null)
        {
            return archive.Read(Path.ChangeExtension(member, extension)) is { } bytes
                ? new ArraySegment<byte>(bytes)
                : default(ArraySegment<byte>?);
        }

        if (Find(extension) is not { } path)
        {
            return null;
        }

        if (!_sidecars.Contains(path))
        {
            _sidecars.Add(path);
        }

        using var stream = InputFiles.OpenRaw(path);
        return InputFiles.ReadAll(stream, Path.GetFileName(path));
    }

    /// <summary>The companion whose name is the data file's whole name and then this, as in people.tif.aux.xml.</summary>
    public ArraySegment<byte>? Appended(string ending) => Companion(Path.GetExtension(Name) + ending);

    /// <summary>A small companion such as a .prj, as text; null if it is missing or blank.</summary>
    public string? CompanionText(string extension)
    {
        if (Companion(extension) is not { } bytes)
        {
            return null;
        }

        using var stream = TextDecoding.Open(file, () => new MemoryStream(bytes.Array!, 0, bytes.Count));
        return CellText.Clean(TextDecoding.Decode(InputFiles.ReadAll(stream, $"{file} ({extension})", Limits.StudyFileBytes)));
    }

    private static string Unzipped(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

    /// <summary>Beside the file, or beside the one that it is a link to.</summary>
    private string? Find(string extension)
    {
        string? Beside(string path)
        {
            var wanted = Path.ChangeExtension(Unzipped(path), extension);
            return File.Exists(wanted) ? wanted : Directory.EnumerateFiles(Path.GetDirectoryName(wanted)!)
                .FirstOrDefault(other => other.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        }

        var real = InputFiles.RealPath(file.Full);
        return Beside(file.Full) ?? (real == file.Full ? null : Beside(real));
    }
}
