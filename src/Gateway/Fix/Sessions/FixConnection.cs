using System.Text;
using Gavel.Transport;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>One connection to a FIX port: the bytes to and from its session. The gateway's thread owns it.</summary>
internal sealed class FixConnection(FixPort port, IMemberSocket socket, Switchboard switchboard, CycleClock clock)
    : IConnection, IResponder
{
    private const long PausedHeartbeatNs = QuickFixSession.ShortestHeartbeatSeconds * Nanos.PerSecond;

    private readonly Wire _wire = new(socket);
    private readonly FixSession _session = port.Session;
    private ConnectionState _state;

    // For the Logon, for the rest of a message that has begun, and for closing. Silence is for QuickFIX/n to time.
    private long? _timeoutAwakeNs = clock.AwakeNs + SessionLimits.TimeoutNs;
    private long _lastSendNs;
    private bool _isFlushDue;
    private bool _isResumeDue;

    public bool IsLoggedIn => _state == ConnectionState.Active;

    public bool IsClosed => _state == ConnectionState.Closed;

    public void OnReady()
    {
        if (_wire.IsWriteBlocked)
            AskForFlush();
        if (!_wire.TryReceive())
            Close("the member disconnected");
        else if (!_wire.IsPaused)
            TakeMessages();
    }

    public bool Resume()
    {
        _isResumeDue = false;
        if (IsClosed)
            return false;

        if (_session.IsResending && !_wire.IsWriteBlocked)
            AskForFlush();
        TakeMessages();
        return !_wire.IsPaused;
    }

    public void Flush()
    {
        if (IsLoggedIn && _session.IsResending && _wire.Output.Length < SessionLimits.ReadLength)
            _session.TakeResent().ForEach(message => Send(message));

        (_isFlushDue, _lastSendNs) = (false, clock.NowNs);
        if (IsClosed)
            return;

        _session.Store.Commit();
        if (!_wire.TrySend())
            Close("the member disconnected");
        else if (_wire.Output.Length > SessionLimits.MaxUnsentBytes)
            Close($"the member left over {SessionLimits.MaxUnsentBytes >> 20} MiB unread");
        else if (_state == ConnectionState.Closing && _wire.Output.Length == 0)
            socket.EndSending();
        else if (IsLoggedIn && _session.IsResending && !_wire.IsWriteBlocked)
            AskForResume();
    }

    public void CheckTimers()
    {
        if (_wire.IsPaused)
        {
            // It is the gateway that is not listening, so the member's silence means nothing.
            if (clock.NowNs - _lastSendNs >= PausedHeartbeatNs)
                _session.SendHeartbeat();
        }
        else if (clock.AwakeNs >= _timeoutAwakeNs)
        {
            if (_state == ConnectionState.Closing)
                Dispose();
            else
                End(IsLoggedIn ? "A message was not completed within 5 seconds" : "No Logon within 5 seconds");
        }
        else if (IsLoggedIn)
        {
            _session.CheckTimers();
            if (!_session.IsLoggedOn)
                End("no heartbeat, and no answer to a TestRequest");
        }
    }

    public void Stop() => End("The gateway is stopping");

    public bool Send(string s)
    {
        _wire.Output.Commit(Encoding.Latin1.GetBytes(s, _wire.Output.Reserve(s.Length)));
        AskForFlush();
        return true;
    }

    void IResponder.Disconnect()
    {
        // QuickFIX/n is in the middle of a message. That it is no longer logged on is seen when it returns.
    }

    public void Dispose()
    {
        if (IsClosed)
            return;

        _state = ConnectionState.Closed;
        port.Lobby.Leave(this);
        _wire.Dispose();
    }

    private void TakeMessages()
    {
        var isWaiting = IsLoggedIn && !_session.TryDispatch();
        while (!isWaiting && _state < ConnectionState.Closing && TryNext(out var message))
        {
            if (IsLoggedIn)
                Take(message);
            else
                LogOn(message);
            isWaiting = IsLoggedIn && !_session.TryDispatch();
        }

        _wire.IsPaused = isWaiting;
        if (isWaiting)
            AskForResume();
        if (_state == ConnectionState.Closing)
            _wire.Input.Consume(_wire.Input.Length);
        else if (IsLoggedIn && !isWaiting && _wire.Input.Length > 0)
            _timeoutAwakeNs ??= clock.AwakeNs + SessionLimits.TimeoutNs;
    }

    private bool TryNext(out string message)
    {
        if (FixFrame.Next(_wire.Input.Bytes, out var length) is { } fault)
            End(fault);

        message = Encoding.Latin1.GetString(_wire.Input.Bytes[..length]);
        _wire.Input.Consume(length);
        return length > 0;
    }

    private void Take(string message)
    {
        _timeoutAwakeNs = null;
        var fault = port.TryCount() ? _session.Take(message) : "Flood: far more messages than the rate limit";
        if (fault is not null || !_session.IsLoggedOn)
            End(fault ?? (_session.IsLogoutRequested ? "Logout requested" : "a number was too low, or a header was wrong"));
        else if (_session.IsResending)
            AskForFlush();
    }

    private void LogOn(string message)
    {
        var logon = Logon.Judge(message, port.Settings, isInUse: _session.IsLoggedOn);
        if (logon.Fault is { } refusal)
        {
            if (logon.MayBeTold)
                Send(_session.Refusal(refusal));
            End(refusal);
            return;
        }

        _session.Begin(this);
        var fault = _session.Take(message);
        if (fault is null && _session.IsLoggedOn)
        {
            (_state, _timeoutAwakeNs) = (ConnectionState.Active, null);
            port.OnLoggedOn(socket.Peer);
            return;
        }

        _session.End();
        End(fault ?? $"The Logon needs a HeartBtInt, and a MsgSeqNum of at least {_session.Store.NextTargetMsgSeqNum}");
    }

    // Closing a socket with unread input resets the connection, which could destroy the last message on its way.
    private void End(string cause)
    {
        if (IsLoggedIn)
        {
            if (_session.IsLoggedOn)
                _session.SendLogout(cause);
            Leave(cause);
        }
        else
        {
            port.OnRefused(socket.Peer, cause);
        }

        (_state, _timeoutAwakeNs) = (ConnectionState.Closing, clock.AwakeNs + SessionLimits.TimeoutNs);
        AskForFlush();
    }

    private void Close(string cause)
    {
        if (IsLoggedIn)
            Leave(cause);
        Dispose();
    }

    private void Leave(string cause)
    {
        _session.End();
        port.OnLoggedOut(socket.Peer, cause);
    }

    private void AskForFlush()
    {
        if (!_isFlushDue)
            switchboard.FlushLater(this);
        _isFlushDue = true;
    }

    private void AskForResume()
    {
        if (!_isResumeDue)
            switchboard.ResumeLater(this);
        _isResumeDue = true;
    }
}
