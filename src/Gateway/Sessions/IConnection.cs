using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>A port as the sockets see it, whatever its protocol.</summary>
internal interface IMemberPort
{
    PortSettings Settings { get; }

    Lobby Lobby { get; }

    /// <summary>Any thread may read it.</summary>
    PortStatus Status { get; }

    IConnection Connect(IMemberSocket socket, Switchboard switchboard, CycleClock clock);
}

/// <summary>One connection to a port, as the <see cref="Switchboard"/> drives it.</summary>
internal interface IConnection : IMemberConnection
{
    bool IsClosed { get; }

    /// <summary>Tries again what had to wait. Returns whether it got anywhere.</summary>
    bool Resume();

    void Flush();

    void CheckTimers();

    /// <summary>Logs the member out, because the gateway is stopping.</summary>
    void Stop();
}
