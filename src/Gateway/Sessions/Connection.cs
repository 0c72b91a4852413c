using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>A connection only ever moves down this list.</summary>
internal enum ConnectionState
{
    AwaitingLogin,

    /// <summary>Logged in, but ReplayComplete has not left yet. Requests are rejected.</summary>
    Replaying,
    Active,

    /// <summary>The member asked to log out, and waits for the answers to its last requests. What it sends is ignored.</summary>
    LoggingOut,

    /// <summary>The last message is written and the session is free. The peer has a moment to read and to hang up.</summary>
    Closing,
    Closed,
}

/// <summary>One connection to a port, as BOE's state machine. The gateway's thread owns it.</summary>
internal sealed class Connection(Session session, IMemberSocket socket, Switchboard switchboard, CycleClock clock)
    : IConnection
{
    private readonly Wire _wire = new(socket);
    private long _timeoutAwakeNs = clock.AwakeNs + SessionLimits.TimeoutNs;
    private long _lastSendNs;
    private long _replayEndPosition;
    private bool _isFlushDue;
    private Login? _login;

    public ConnectionState State { get; private set; }

    public string Peer => socket.Peer;

    public bool IsLoggedIn => State is ConnectionState.Replaying or ConnectionState.Active or ConnectionState.LoggingOut;

    public bool IsClosed => State == ConnectionState.Closed;

    public void OnReady()
    {
        if (_wire.IsWriteBlocked)
            AskForFlush();
        if (!_wire.TryReceive())
        {
            Close("the member disconnected");
        }
        else if (!_wire.IsPaused)
        {
            session.Prefetch(_wire.Input.Bytes);
            TakeMessages();
        }
    }

    /// <summary>Offers again the request that the link could not take. Returns whether anything was taken.</summary>
    public bool Resume()
    {
        var waiting = _wire.Input.Length;
        if (State != ConnectionState.Closed)
            TakeMessages();
        return _wire.Input.Length < waiting;
    }

    /// <summary>Queues a message. All of a duty cycle's leave together, at its end.</summary>
    public void Send(ReadOnlySpan<byte> message)
    {
        _wire.Output.Write(message);
        AskForFlush();
    }

    /// <summary>Queues what the member has missed of an engine that first answered the gateway after the login.</summary>
    public void ReplayLate(int unit)
    {
        if (_login!.ReplayLate(unit, _wire.Output) is { } fault)
            LogOut(BoeLogoutReason.Administrative, fault);
        AskForFlush();
    }

    public void Flush()
    {
        if (State == ConnectionState.LoggingOut && session.Port.InFlight == 0)
            LogOut(BoeLogoutReason.UserRequested, "Logout requested");
        _isFlushDue = false;
        _lastSendNs = clock.NowNs;
        if (State == ConnectionState.Closed)
            return;

        if (!_wire.TrySend())
            Close("the member disconnected");
        else if (_wire.Output.Length > SessionLimits.MaxUnsentBytes)
            Close($"the member left over {SessionLimits.MaxUnsentBytes >> 20} MiB unread");
        else if (State == ConnectionState.Replaying && _wire.SentPosition >= _replayEndPosition)
            State = ConnectionState.Active;
        else if (State == ConnectionState.Closing && _wire.Output.Length == 0)
            socket.EndSending();
    }

    public void CheckTimers()
    {
        if (_wire.IsPaused)
            RestartTimeout(); // It is the gateway that is not listening.

        if (clock.AwakeNs >= _timeoutAwakeNs)
        {
            TimeOut();
        }
        else if (IsLoggedIn && clock.NowNs - _lastSendNs >= SessionLimits.HeartbeatNs)
        {
            _wire.Output.Add<BoeServerHeartbeat>();
            AskForFlush();
        }
        else if (State == ConnectionState.LoggingOut)
        {
            AskForFlush(); // Its last request may have been one that gets no reply.
        }
    }

    public void LogOut(BoeLogoutReason reason, string text)
    {
        ref var response = ref _wire.Output.Add<BoeLogoutResponse>();
        response.LogoutReason = reason;
        BoeText.Write(text, response.LogoutReasonText);
        session.OnLoggedOut(this, text);
        BeginClosing();
    }

    public void Stop() => LogOut(BoeLogoutReason.Administrative, "The gateway is stopping");

    public void Close(string cause)
    {
        if (IsLoggedIn)
            session.OnLoggedOut(this, cause);
        Dispose();
    }

    public void Dispose()
    {
        if (State == ConnectionState.Closed)
            return;
        State = ConnectionState.Closed;
        session.Lobby.Leave(this);
        _wire.Dispose();
    }

    private void TakeMessages()
    {
        while (State < ConnectionState.LoggingOut && TryNext(out var message))
        {
            if (!TryTake(message))
            {
                _wire.IsPaused = true;
                switchboard.ResumeLater(this);
                return;
            }

            _wire.Input.Consume(message.Length);
            RestartTimeout();
        }

        _wire.IsPaused = false;
        if (State >= ConnectionState.LoggingOut)
            _wire.Input.Consume(_wire.Input.Length);
    }

    private bool TryNext(out ReadOnlySpan<byte> message)
    {
        if (InboundShape.Next(_wire.Input.Bytes, out message) is { } fault)
            Violate(fault);
        return !message.IsEmpty;
    }

    private bool TryTake(ReadOnlySpan<byte> message)
    {
        var type = BoeFrame.TypeOf(message);
        if (State == ConnectionState.AwaitingLogin)
        {
            if (type == BoeMessageType.LoginRequest)
                LogIn(new Login(message, session));
            else
                Violate("The first message must be a LoginRequest");
            return true;
        }

        if (session.IsFlooded)
            Violate("Flood: far more messages than the rate limit");
        else if (type is BoeMessageType.LoginRequest or BoeMessageType.LogoutRequest or BoeMessageType.ClientHeartbeat)
            TakeSessionMessage(type);
        else if (!session.IsInSequence(message))
            Violate($"SequenceNumber must be above {session.ClientSequence}");
        else if (!session.TryTake(message, isReplaying: State == ConnectionState.Replaying))
            return false;

        session.CountMessage();
        return true;
    }

    private void TakeSessionMessage(BoeMessageType type)
    {
        if (type == BoeMessageType.LoginRequest)
        {
            Violate("LoginRequest from a session that is logged in");
        }
        else if (type == BoeMessageType.LogoutRequest)
        {
            State = ConnectionState.LoggingOut;
            AskForFlush();
        }
    }

    private void LogIn(Login login)
    {
        login.WriteAnswer(_wire.Output);
        if (login.Status != BoeLoginStatus.Accepted)
        {
            Refuse(login.Text);
            return;
        }

        (State, _login) = (ConnectionState.Replaying, login);
        _replayEndPosition = _wire.SentPosition + _wire.Output.Length;
        session.OnLoggedIn(this);
        AskForFlush();
    }

    private void Violate(string fault)
    {
        if (IsLoggedIn)
        {
            LogOut(BoeLogoutReason.ProtocolViolation, fault);
            return;
        }

        Login.WriteMalformed(fault, _wire.Output);
        Refuse(fault);
    }

    private void TimeOut()
    {
        switch (State)
        {
            case ConnectionState.AwaitingLogin:
                Violate("No LoginRequest within 5 seconds");
                break;
            case ConnectionState.Replaying or ConnectionState.Active:
                Violate("No message or heartbeat for 5 seconds");
                break;
            case ConnectionState.LoggingOut:
                LogOut(BoeLogoutReason.UserRequested, "Logout requested; some requests are still unanswered");
                break;
            default:
                Dispose();
                break;
        }
    }

    private void Refuse(string cause)
    {
        session.OnRefused(this, cause);
        BeginClosing();
    }

    // Closing a socket with unread input resets the connection, which could destroy the last message on its way.
    private void BeginClosing()
    {
        State = ConnectionState.Closing;
        RestartTimeout();
        AskForFlush();
    }

    private void RestartTimeout() => _timeoutAwakeNs = clock.AwakeNs + SessionLimits.TimeoutNs;

    private void AskForFlush()
    {
        if (!_isFlushDue)
            switchboard.FlushLater(this);
        _isFlushDue = true;
    }
}
