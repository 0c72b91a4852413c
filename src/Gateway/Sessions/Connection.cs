namespace Gavel.Gateway;

/// <summary>A connection only ever moves down this list.</summary>
internal enum ConnectionState
{
    AwaitingLogin,

    /// <summary>In BOE: logged in, but ReplayComplete has not left yet. Requests are rejected.</summary>
    Replaying,
    Active,

    /// <summary>In BOE: the member asked to log out, and waits for its last answers. What it sends is ignored.</summary>
    LoggingOut,

    /// <summary>The last message is written and the session is free. The peer has a moment to read and to hang up.</summary>
    Closing,
    Closed,
}

/// <summary>
/// One connection to a port: how it reads, writes, waits and closes, whatever its protocol. The gateway's thread owns it.
/// </summary>
internal abstract class Connection(MemberSession session, IMemberSocket socket, Switchboard switchboard) : IDisposable
{
    private const string Disconnected = "the member disconnected";

    private readonly CycleClock _clock = session.Clock;
    private long _timeoutAwakeNs = session.Clock.AwakeNs + SessionLimits.TimeoutNs;
    private long _lastFlushNs;
    private bool _isFlushDue;
    private bool _isResumeDue;

    public ConnectionState State { get; protected set; }

    public bool IsLoggedIn => State is > ConnectionState.AwaitingLogin and < ConnectionState.Closing;

    public bool IsClosed => State == ConnectionState.Closed;

    protected string Peer => socket.Peer;

    protected Wire Wire { get; } = new(socket);

    protected long SinceFlushNs => _clock.NowNs - _lastFlushNs;

    /// <summary>Whether the timeout has run out. The first is that of the login.</summary>
    protected bool IsOverdue => _clock.AwakeNs >= _timeoutAwakeNs;

    /// <summary>The socket can be read, can be written again, or has failed.</summary>
    public void OnReady()
    {
        if (Wire.IsWriteBlocked)
            AskForFlush();
        if (!Wire.TryReceive())
            Close(Disconnected);
        else if (!Wire.IsPaused)
            OnReceived();
    }

    /// <summary>Tries again what had to wait. Returns whether it got anywhere.</summary>
    public bool Resume()
    {
        _isResumeDue = false;
        return !IsClosed && TryGoOn();
    }

    public void CheckTimers()
    {
        if (State < ConnectionState.Closing)
            CheckSessionTimers();
        else if (IsOverdue)
            Dispose();
    }

    /// <summary>Writes what has gathered in this duty cycle, through <see cref="TryWrite"/>.</summary>
    public abstract void Flush();

    /// <summary>Ends the session for a cause of the exchange's own, which the member is told.</summary>
    public abstract void LogOut(string text);

    /// <summary>Closes it without a word to the member.</summary>
    public void Close(string cause)
    {
        if (IsLoggedIn)
            session.OnLoggedOut(Peer, cause);
        Dispose();
    }

    /// <summary>Closes a connection that is not logged in, to make room for a newer one.</summary>
    public void GiveWay()
    {
        if (State == ConnectionState.AwaitingLogin)
            session.Log.Refused(Peer, "too many connections are waiting to log in");
        Dispose();
    }

    public void Dispose()
    {
        if (IsClosed)
            return;
        State = ConnectionState.Closed;
        session.Lobby.Leave(this);
        Wire.Dispose();
    }

    /// <summary>Takes the whole messages that have come.</summary>
    protected abstract void OnReceived();

    /// <inheritdoc cref="Resume"/>
    protected abstract bool TryGoOn();

    /// <summary>Heartbeats, and the timeouts of a connection that is not closing yet.</summary>
    protected abstract void CheckSessionTimers();

    /// <summary>Writes to the socket once. Returns false if the connection is closed, before or by this.</summary>
    protected bool TryWrite()
    {
        (_isFlushDue, _lastFlushNs) = (false, _clock.NowNs);
        if (IsClosed)
            return false;

        if (!Wire.TrySend())
            Close(Disconnected);
        else if (Wire.Output.Length > SessionLimits.MaxUnsentBytes)
            Close($"the member left over {SessionLimits.MaxUnsentBytes >> 20} MiB unread");
        else if (State == ConnectionState.Closing && Wire.Output.Length == 0)
            socket.EndSending();
        return !IsClosed;
    }

    /// <summary>
    /// Ends the session, or refuses the login, once the last message is written. The socket stays open for a while: closing it
    /// with unread input resets the connection, which could destroy that message on its way.
    /// </summary>
    protected void BeginClosing(string cause)
    {
        if (IsLoggedIn)
            session.OnLoggedOut(Peer, cause);
        else
            session.Log.Refused(Peer, cause);

        State = ConnectionState.Closing;
        RestartTimeout();
        AskForFlush();
    }

    protected void RestartTimeout() => _timeoutAwakeNs = _clock.AwakeNs + SessionLimits.TimeoutNs;

    /// <summary>One that is running already keeps its end.</summary>
    protected void StartTimeout() => _timeoutAwakeNs = Math.Min(_timeoutAwakeNs, _clock.AwakeNs + SessionLimits.TimeoutNs);

    protected void StopTimeout() => _timeoutAwakeNs = long.MaxValue;

    protected void AskForFlush()
    {
        if (!_isFlushDue)
            switchboard.FlushLater(this);
        _isFlushDue = true;
    }

    protected void AskForResume()
    {
        if (!_isResumeDue)
            switchboard.ResumeLater(this);
        _isResumeDue = true;
    }
}
