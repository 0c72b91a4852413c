using System.Net.Sockets;
using Gavel.Transport;

namespace Gavel.Gateway;

/// <param name="socket">Connected, non-blocking, and in the set.</param>
/// <param name="closed">Called when it is disposed of.</param>
internal sealed class TcpMemberSocket(Socket socket, SocketSet set, Action closed) : IMemberSocket
{
    public string Peer { get; } = socket.RemoteEndPoint?.ToString() ?? "an unknown address";

    public bool TryReceive(Span<byte> destination, out int length)
    {
        length = socket.Receive(destination, SocketFlags.None, out var error);
        return length > 0 || error == SocketError.WouldBlock;
    }

    public bool TrySend(ReadOnlySpan<byte> bytes, out int length)
    {
        length = socket.Send(bytes, SocketFlags.None, out var error);
        return error is SocketError.Success or SocketError.WouldBlock;
    }

    public void EndSending()
    {
        try
        {
            socket.Shutdown(SocketShutdown.Send);
        }
        catch (SocketException)
        {
            // The peer has gone already, which the next read will find.
        }
    }

    public void Watch(bool reads, bool writes) => set.Watch(socket, reads, writes);

    public void Dispose()
    {
        set.Remove(socket);
        socket.Dispose();
        closed();
    }
}
