using System.Threading.Tasks.Sources;

namespace Gavel.Gateway;

/// <summary>
/// Two queues in place of the network, so that an <c>SslStream</c> never waits for a socket. A read that finds nothing stays
/// pending, and <see cref="Resume"/> runs the reader on from there. One thread at a time may use it.
/// </summary>
internal sealed class CipherStream : Stream, IValueTaskSource<int>
{
    private ManualResetValueTaskSourceCore<int> _read;
    private Memory<byte> _destination;
    private volatile bool _isStarved;

    public ByteQueue Received { get; } = new(SessionLimits.ReadLength);

    public ByteQueue Unsent { get; } = new(SessionLimits.ReadLength);

    /// <summary>Whether a read is pending.</summary>
    public bool IsStarved => _isStarved;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Gives a pending read what has been received. Its reader continues on this thread, before this returns.</summary>
    public void Resume()
    {
        if (!_isStarved || Received.Length == 0)
            return;
        _isStarved = false;
        _read.SetResult(Received.Read(_destination.Span));
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (Received.Length > 0)
            return new(Received.Read(buffer.Span));
        _read.Reset();
        (_destination, _isStarved) = (buffer, true);
        return new(this, _read.Version);
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Unsent.Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override void Write(ReadOnlySpan<byte> buffer) => Unsent.Write(buffer);

    public override void Write(byte[] buffer, int offset, int count) => Unsent.Write(buffer.AsSpan(offset, count));

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    int IValueTaskSource<int>.GetResult(short token) => _read.GetResult(token);

    ValueTaskSourceStatus IValueTaskSource<int>.GetStatus(short token) => _read.GetStatus(token);

    void IValueTaskSource<int>.OnCompleted(
        Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
        _read.OnCompleted(continuation, state, token, flags);

    protected override void Dispose(bool disposing)
    {
        Received.Dispose();
        Unsent.Dispose();
        base.Dispose(disposing);
    }
}
