using System.Net.Sockets;

namespace Gavel.Transport;

internal enum Readiness
{
    /// <summary>The thread has not waited since this was last asked.</summary>
    Unknown,
    Empty,
    Readable,
}

/// <summary>
/// What the last wait found out about a socket, so that its owner can spare itself a read that would find nothing.
/// </summary>
internal sealed class SocketWatch(Socket socket)
{
    private Readiness _readiness;

    public Socket Socket { get; } = socket;
    public int Descriptor { get; } = (int)socket.Handle;

    /// <summary>Its owner cannot read it for now, so it must not end the wait.</summary>
    public bool IsMuted { get; set; }

    public void Report(bool isReadable) => _readiness = isReadable ? Readiness.Readable : Readiness.Empty;

    public Readiness Take()
    {
        var readiness = _readiness;
        _readiness = Readiness.Unknown;
        return readiness;
    }
}
