namespace RouteScreen.IO.Readers;

/// <summary>A data file and its companions of the same name, on disk or in a zip archive.</summary>
internal sealed class Container(InputPath file, Archive? archive = null, string member = "")
{
    private readonly List<string> _sidecars = [];
    private byte[]? _unpacked;

    /// <summary>The companions on disk that have been read.</summary>
    public IReadOnlyList<string> Sidecars => _sidecars;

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

    /// <summary>The bytes of the companion with this extension, in any letter case; null if there is none.</summary>
    public ArraySegment<byte>? Companion(string extension)
    {
        if (archive is not null)
        {
            return archive.Read(Path.ChangeExtension(member, extension)) is { } bytes
                ? new ArraySegment<byte>(bytes)
                : default(ArraySegment<byte>?);
        }

        var wanted = Path.ChangeExtension(
            file.Full.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file.Full[..^3] : file.Full, extension);
        var path = File.Exists(wanted) ? wanted
            : Directory.EnumerateFiles(Path.GetDirectoryName(wanted)!)
                .FirstOrDefault(other => other.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (path is null)
        {
            return null;
        }

        _sidecars.Add(path);
        using var stream = InputFiles.OpenRaw(path);
        return InputFiles.ReadAll(stream, Path.GetFileName(path));
    }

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
}
