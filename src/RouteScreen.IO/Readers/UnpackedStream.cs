namespace RouteScreen.IO.Readers;

/// <summary>Unpacked content that stops at the expansion limit, and must come to the size that its archive states.</summary>
internal sealed class UnpackedStream(Stream inner, string where, long packedBytes, uint statedBytes) : Stream
{
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public static InputException TooLarge(string where) =>
        Limits.Exceeded(where, Limits.Expansion, "times its packed size", "If it is genuine, unpack it first.");

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var count = inner.Read(buffer);
        _position += count;
        if (count == 0 && buffer.Length > 0 && (uint)_position != statedBytes)
        {
            throw new InputException(
                $"{where}: it is cut short, or is several archives joined together. Fetch it again, or unpack it first.");
        }

        return _position <= Limits.Unpacked(packedBytes) ? count : throw TooLarge(where);
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
