using System.IO.Compression;
using System.Security.Cryptography;

namespace RouteScreen.IO.Readers;

/// <summary>Opens the user's files, and turns what can go wrong into messages.</summary>
internal static class InputFiles
{
    /// <summary>Refuses a file that is missing, empty or too large. Returns its size.</summary>
    public static long Check(InputPath file)
    {
        var info = new FileInfo(file.Full);
        if (!info.Exists)
        {
            if (Directory.Exists(file.Full))
            {
                throw new InputException($"{file}: this is a folder. Name a file in it.");
            }

            var near = info.Directory is { Exists: true } folder
                ? Spelling.Nearest(info.Name, folder.EnumerateFiles().Take(2000).Select(other => other.Name))
                : null;
            throw new InputException($"{file}: there is no such file{(file.Given == file.Full ? "" : $" (looked for {file.Full})")}. "
                + (near is not null && Spelling.Distance(info.Name, near) < 3 ? $"Did you mean {near}?" : "Check the path."));
        }

        return new FileInfo(RealPath(file.Full)).Length switch
        {
            0 => throw new InputException($"{file}: the file is empty. Export it again."),
            > Limits.FileBytes => throw Limits.Exceeded(file.Given, Limits.FileBytes, "bytes in a file"),
            var length => length,
        };
    }

    /// <summary>The file that a path finally leads to, through any symbolic links.</summary>
    public static string RealPath(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    public static bool IsGzipped(string path)
    {
        using var stream = File.Exists(path) ? OpenRaw(path) : Stream.Null;
        return StartsAsGzip(stream);
    }

    /// <summary>The file as it is, even while a spreadsheet or GIS has it open.</summary>
    public static FileStream OpenRaw(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);

    /// <summary>The file's content, unpacked if it is gzipped.</summary>
    public static Stream Open(InputPath file)
    {
        var length = Check(file);
        var stream = OpenRaw(file.Full);
        var gzipped = StartsAsGzip(stream);
        stream.Position = 0;
        return gzipped ? Gunzip(file, stream, length) : stream;
    }

    public static ArraySegment<byte> ReadAll(Stream stream, string where, long limit = Limits.DocumentBytes)
    {
        var known = stream.CanSeek ? stream.Length - stream.Position : 0;
        var (bytes, count) = (known > limit ? [] : GC.AllocateUninitializedArray<byte>((int)Math.Max(known + 1, 4096)), 0);
        while (known <= limit && count <= limit)
        {
            count += stream.ReadAtLeast(bytes.AsSpan(count), bytes.Length - count, throwOnEndOfStream: false);
            if (count < bytes.Length)
            {
                return new(bytes, 0, count);
            }

            Array.Resize(ref bytes, (int)Math.Min(2L * count, limit + 1));
        }

        throw Limits.Exceeded(
            where, limit, "bytes for this kind of file", "Check that it is the right file; save a large layer as a GeoPackage.");
    }

    public static string Sha256(string path)
    {
        using var stream = OpenRaw(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            hash.AppendData(buffer, 0, count);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>Runs a read, naming the file if the disk or its packing fails.</summary>
    public static T Guard<T>(InputPath file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw Damaged(file.Given, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{file}: it could not be read. {error.Message}", error);
        }
    }

    /// <summary>True for whatever another's parser throws at a damaged file, which is rarely documented.</summary>
    public static bool IsLibraryFault(Exception error) => error is not (InputException or OperationCanceledException);

    public static InputException Damaged(string where, Exception cause) =>
        new($"{where}: it is damaged, or not what its name says ({cause.Message.ReplaceLineEndings(" ").TrimEnd('.')}). Export it again.",
            cause);

    private static bool StartsAsGzip(Stream stream) => stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;

    private static UnpackedStream Gunzip(InputPath file, FileStream stream, long length)
    {
        // GZipStream ends quietly when a download was cut short, so the size in the last four bytes is checked.
        var trailer = new byte[4];
        stream.Position = Math.Max(0, length - trailer.Length);
        stream.ReadAtLeast(trailer, trailer.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return new UnpackedStream(new GZipStream(stream, CompressionMode.Decompress), file.Given, length, BitConverter.ToUInt32(trailer));
    }
}
