using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>A connection that speaks BOE: the login and its replay, heartbeats, and the logout.</summary>
internal sealed class BoeConnection(BoeSession session, IMemberSocket socket, Switchboard switchboard)
    : Connection(session, socket, switchboard)
{
    private readonly BoeSession _session = session;
    private long _replayEndPosition;
    private Login? _login;

    /// <summary>Queues a message. All of a duty cycle's leave together, at its end.</summary>
    public void Send(ReadOnlySpan<byte> message)
    {
        Wire.Output.Write(message);
        AskForFlush();
    }

    /// <summary>Queues what the member has missed of an engine that first answered the gateway after the login.</summary>
    public void ReplayLate(int unit)
    {
        if (_login!.ReplayLate(unit, Wire.Output) is { } fault)
            LogOut(fault);
        AskForFlush();
    }

    public override void Flush()
    {
        if (State == ConnectionState.LoggingOut && _session.Port.InFlight == 0)
            LogOut(BoeLogoutReason.UserRequested, "Logout requested");
        if (TryWrite() && State == ConnectionState.Replaying && Wire.SentPosition >= _replayEndPosition)
            State = ConnectionState.Active;
    }

    public override void LogOut(string text) => LogOut(BoeLogoutReason.Administrative, text);

    protected override void OnReceived()
    {
        _session.Prefetch(Wire.Input.Bytes);
        TakeMessages();
    }

    protected override bool TryGoOn()
    {
        var waiting = Wire.Input.Length;
        TakeMessages();
        return Wire.Input.Length < waiting;
    }

    protected override void CheckSessionTimers()
    {
        if (Wire.IsPaused)
            RestartTimeout(); // It is the gateway that is not listening.

        if (IsOverdue)
        {
            TimeOut();
        }
        else if (IsLoggedIn && SinceFlushNs >= SessionLimits.HeartbeatNs)
        {
            Wire.Output.Add<BoeServerHeartbeat>();
            AskForFlush();
        }
        else if (State == ConnectionState.LoggingOut)
        {
            AskForFlush(); // Its last request may have been one that gets no reply.
        }
    }

    private void TakeMessages()
    {
        while (State < ConnectionState.LoggingOut && TryNext(out var message))
        {
            if (!TryTake(message))
            {
                Wire.IsPaused = true;
                AskForResume();
                return;
            }

            Wire.Input.Consume(message.Length);
            RestartTimeout();
        }

        Wire.IsPaused = false;
        if (State >= ConnectionState.LoggingOut)
            Wire.Input.Consume(Wire.Input.Length);
    }

    private bool TryNext(out ReadOnlySpan<byte> message)
    {
        if (InboundShape.Next(Wire.Input.Bytes, out message) is { } fault)
            Violate(fault);
        return !message.IsEmpty;
    }

    private bool TryTake(ReadOnlySpan<byte> message)
    {
        var type = BoeFrame.TypeOf(message);
        if (State == ConnectionState.AwaitingLogin)
        {
            if (type == BoeMessageType.LoginRequest)
                LogIn(new Login(message, _session));
            else
                Violate("The first message must be a LoginRequest");
            return true;
        }

        if (_session.IsFlooded)
            Violate(MemberSession.Flood);
        else if (type is BoeMessageType.LoginRequest or BoeMessageType.LogoutRequest or BoeMessageType.ClientHeartbeat)
            TakeSessionMessage(type);
        else if (!_session.IsInSequence(message))
            Violate($"SequenceNumber must be above {_session.ClientSequence}");
        else if (!_session.TryTake(message, isReplaying: State == ConnectionState.Replaying))
            return false;

        _session.CountMessage();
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
        login.WriteAnswer(Wire.Output);
        if (login.Status != BoeLoginStatus.Accepted)
        {
            BeginClosing(login.Text);
            return;
        }

        (State, _login) = (ConnectionState.Replaying, login);
        _replayEndPosition = Wire.SentPosition + Wire.Output.Length;
        _session.Attach(this);
        _session.Log.LoggedIn(Peer);
        AskForFlush();
    }

    private void TimeOut()
    {
        if (State == ConnectionState.LoggingOut)
            LogOut(BoeLogoutReason.UserRequested, "Logout requested; some requests are still unanswered");
        else
            Violate(IsLoggedIn ? "No message or heartbeat for 5 seconds" : "No LoginRequest within 5 seconds");
    }

    private void Violate(string fault)
    {
        if (IsLoggedIn)
        {
            LogOut(BoeLogoutReason.ProtocolViolation, fault);
            return;
        }

        Login.WriteMalformed(fault, Wire.Output);
        BeginClosing(fault);
    }

    private void LogOut(BoeLogoutReason reason, string text)
    {
        ref var response = ref Wire.Output.Add<BoeLogoutResponse>();
        response.LogoutReason = reason;
        BoeText.Write(text, response.LogoutReasonText);
        BeginClosing(text);
    }
}
