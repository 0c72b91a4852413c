using System.Buffers;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Bytes in one piece, added at the back and taken from the front. It grows; its owner sets the limit.</summary>
internal sealed class ByteQueue(int capacity) : IDisposable
{
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);
    private int _start;
    private int _end;

    public int Length => _end - _start;

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(_start, Length);

    /// <summary>Room at the back, of which <see cref="Commit"/> then keeps some.</summary>
    public Span<byte> Reserve(int length)
    {
        if (_end + length > _bytes.Length)
            MakeRoom(length);
        return _bytes.AsSpan(_end, length);
    }

    public void Commit(int length) => _end += length;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        Commit(bytes.Length);
    }

    /// <summary>Adds a blank message. Fill it in before adding anything else.</summary>
    public ref T Add<T>() where T : unmanaged, IBoeMessage
    {
        ref var message = ref BoeFrame.Write<T>(Reserve(BoeFrame.SizeOf<T>()));
        Commit(BoeFrame.SizeOf<T>());
        return ref message;
    }

    /// <summary>Takes as much as fits, and returns how much that was.</summary>
    public int Read(Span<byte> destination)
    {
        var length = Math.Min(Length, destination.Length);
        Bytes[..length].CopyTo(destination);
        Consume(length);
        return length;
    }

    public void Consume(int length)
    {
        _start += length;
        if (_start == _end)
            _start = _end = 0;
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_bytes);
        _bytes = [];
        _start = _end = 0;
    }

    // At least half is free afterwards, so the copying costs a constant for each byte added.
    private void MakeRoom(int length)
    {
        var old = _bytes;
        if (2 * Length > old.Length || Length + length > old.Length)
            _bytes = ArrayPool<byte>.Shared.Rent(Math.Max(2 * old.Length, Length + length));
        old.AsSpan(_start, Length).CopyTo(_bytes);
        (_start, _end) = (0, Length);
        if (old != _bytes)
            ArrayPool<byte>.Shared.Return(old);
    }
}
