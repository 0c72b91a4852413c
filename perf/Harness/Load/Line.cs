using System.Net;
using System.Net.Sockets;
using Gavel.Gateway;
using Gavel.Transport;

namespace Gavel.Perf;

/// <summary>
/// A TCP connection that never blocks and allocates nothing, so that the load costs the venue little of its cores.
/// </summary>
internal sealed class Line : IDisposable
{
    private const int ReadLength = 1024 * 1024;

    private readonly Socket _socket;

    public Line(Socket connected) => (_socket, connected.NoDelay, connected.Blocking) = (connected, true, false);

    public ByteQueue Input { get; } = new(2 * ReadLength);

    public ByteQueue Output { get; } = new(ReadLength);

    public static Line To(IPEndPoint address)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Connect(address);
            return new Line(socket);
        }
        catch (SocketException failure)
        {
            socket.Dispose();
            throw new WrongResultException($"Cannot connect to {address}: {failure.Message}. Is the venue up?");
        }
    }

    public void Attach(WaitSet waits) => waits.Add(_socket);

    /// <summary>Returns how many bytes the socket took.</summary>
    public int Send()
    {
        if (Output.Length == 0)
            return 0;
        var length = _socket.Send(Output.Bytes, SocketFlags.None, out _);
        Output.Consume(length);
        return length;
    }

    /// <summary>Returns how many bytes came.</summary>
    public int Receive()
    {
        var length = _socket.Receive(Input.Reserve(ReadLength), SocketFlags.None, out var error);
        Input.Commit(length);
        return length > 0 || error == SocketError.WouldBlock
            ? length
            : throw new WrongResultException("The connection was closed.");
    }

    public void Dispose() => _socket.Dispose();
}
