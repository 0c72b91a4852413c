namespace Gavel.Gateway;

/// <summary>
/// All of a gateway's connections. It keeps lists of those with something to do, so that a duty cycle never visits the others.
/// The gateway's thread owns it.
/// </summary>
internal sealed class Switchboard(CycleClock clock) : IDisposable
{
    private readonly List<Connection> _connections = [];
    private readonly Queue<Connection> _unflushed = new();
    private readonly Queue<Connection> _paused = new();
    private long _nextTimersNs;

    public long NextDeadlineNs => _connections.Count > 0 ? _nextTimersNs : long.MaxValue;

    public Connection Open(MemberSession session, IMemberSocket socket)
    {
        var connection = session.Connect(socket, this);
        session.Lobby.Enter(connection);
        _connections.Add(connection);
        return connection;
    }

    public void FlushLater(Connection connection) => _unflushed.Enqueue(connection);

    public void ResumeLater(Connection connection) => _paused.Enqueue(connection);

    /// <summary>Gives each connection that waits for a link another try, the longest waiting first.</summary>
    public int ResumePaused()
    {
        var work = 0;
        for (var left = _paused.Count; left > 0; left--)
            work += _paused.Dequeue().Resume() ? 1 : 0;
        return work;
    }

    public void CheckTimers()
    {
        if (clock.NowNs < _nextTimersNs)
            return;
        _nextTimersNs = clock.NowNs + SessionLimits.TimerIntervalNs;
        _connections.RemoveAll(static connection => connection.IsClosed);
        foreach (var connection in _connections)
            connection.CheckTimers();
    }

    /// <summary>Writes once to each connection that has something to send.</summary>
    public int Flush()
    {
        var work = _unflushed.Count;
        while (_unflushed.TryDequeue(out var connection))
            connection.Flush();
        return work;
    }

    /// <summary>Tells the members that the gateway is stopping, and closes every connection.</summary>
    public void Dispose()
    {
        foreach (var connection in _connections.Where(connection => connection.IsLoggedIn))
            connection.LogOut("The gateway is stopping");
        Flush();
        foreach (var connection in _connections)
            connection.Dispose();
    }
}
