using System.Net.Sockets;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>BOE messages over one TCP connection that never blocks. Writes gather until a flush. One thread owns it.</summary>
internal sealed class BoeConnection(Socket socket, string name) : IDisposable
{
    /// <summary>How much may wait for an exchange that is not reading: some 16,000 orders.</summary>
    private const int SendLimit = 2 * 1024 * 1024;

    /// <summary>More than the longest message that BOE's length field allows.</summary>
    private const int ReceiveLimit = 128 * 1024;

    private readonly byte[] _outbound = new byte[SendLimit];
    private readonly byte[] _inbound = new byte[ReceiveLimit];
    private int _unsentLength;
    private int _unreadStart;
    private int _unreadEnd;

    public Socket Socket => socket;

    public bool HasUnsent => _unsentLength > 0;

    /// <summary>Room for one message, which goes out with the next flush.</summary>
    public Span<byte> Reserve(int length)
    {
        if (_unsentLength + length > SendLimit)
            Flush();
        if (_unsentLength + length > SendLimit)
            throw new BoeSessionException($"The exchange has stopped reading from {name}.");
        _unsentLength += length;
        return _outbound.AsSpan(_unsentLength - length, length);
    }

    /// <summary>Sends as much as the socket takes, and keeps the rest.</summary>
    public void Flush()
    {
        if (!HasUnsent)
            return;
        var sent = socket.Send(_outbound.AsSpan(0, _unsentLength), SocketFlags.None, out var error);
        if (error is not (SocketError.Success or SocketError.WouldBlock))
            throw Lost(error);
        _outbound.AsSpan(sent.._unsentLength).CopyTo(_outbound);
        _unsentLength -= sent;
    }

    /// <summary>The message is valid until the next call.</summary>
    public bool TryReceive(out ReadOnlySpan<byte> message)
    {
        do
        {
            var unread = _inbound.AsSpan(_unreadStart.._unreadEnd);
            var status = BoeFrame.Measure(unread, out var length);
            if (status == BoeFrameStatus.Complete)
            {
                message = unread[..length];
                _unreadStart += length;
                return true;
            }

            if (status != BoeFrameStatus.Incomplete)
                throw new BoeSessionException($"What came from {name} is not BOE.");
        }
        while (TryFill());

        message = default;
        return false;
    }

    public void Dispose() => socket.Dispose();

    private bool TryFill()
    {
        _inbound.AsSpan(_unreadStart.._unreadEnd).CopyTo(_inbound);
        (_unreadStart, _unreadEnd) = (0, _unreadEnd - _unreadStart);

        var received = socket.Receive(_inbound.AsSpan(_unreadEnd), SocketFlags.None, out var error);
        if (error == SocketError.WouldBlock)
            return false;
        if (received == 0)
            throw Lost(error);
        _unreadEnd += received;
        return true;
    }

    private BoeSessionException Lost(SocketError error) => new(
        $"The exchange closed the connection of {name}.",
        error == SocketError.Success ? null : new SocketException((int)error));
}
