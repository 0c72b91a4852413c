using System.Text;
using Gavel.Transport;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>
/// A connection that speaks FIX: the bytes to and from its session. The timeout runs for the Logon, and for the rest of a message
/// that has begun. Silence is for QuickFIX/n to time.
/// </summary>
internal sealed class FixConnection(FixSession session, IMemberSocket socket, Switchboard switchboard)
    : Connection(session, socket, switchboard), IResponder
{
    private const long PausedHeartbeatNs = QuickFixSession.ShortestHeartbeatSeconds * Nanos.PerSecond;

    private readonly FixSession _session = session;

    private bool IsResending => IsLoggedIn && _session.IsResending;

    public override void Flush()
    {
        if (IsResending && Wire.Output.Length < SessionLimits.ReadLength)
            _session.TakeResent().ForEach(message => Send(message));

        _session.Store.Commit();
        if (TryWrite() && IsResending && !Wire.IsWriteBlocked)
            AskForResume();
    }

    /// <summary>It also turns away a connection that has not logged on, which is told nothing.</summary>
    public override void LogOut(string text)
    {
        if (IsLoggedIn && _session.IsLoggedOn)
            _session.SendLogout(text);
        BeginClosing(text);
    }

    public bool Send(string s)
    {
        Wire.Output.Commit(Encoding.Latin1.GetBytes(s, Wire.Output.Reserve(s.Length)));
        AskForFlush();
        return true;
    }

    void IResponder.Disconnect()
    {
        // QuickFIX/n is in the middle of a message. That it is no longer logged on is seen when it returns.
    }

    protected override void OnReceived()
    {
        var isWaiting = IsLoggedIn && !_session.TryDispatch();
        while (!isWaiting && State < ConnectionState.Closing && TryNext(out var message))
        {
            if (IsLoggedIn)
                Take(message);
            else
                LogOn(message);
            isWaiting = IsLoggedIn && !_session.TryDispatch();
        }

        Wire.IsPaused = isWaiting;
        if (isWaiting)
            AskForResume();
        else if (State == ConnectionState.Closing)
            Wire.Input.Consume(Wire.Input.Length);
        else if (Wire.Input.Length > 0)
            StartTimeout();
    }

    protected override bool TryGoOn()
    {
        if (IsResending && !Wire.IsWriteBlocked)
            AskForFlush();
        OnReceived();
        return !Wire.IsPaused;
    }

    protected override void CheckSessionTimers()
    {
        if (Wire.IsPaused)
        {
            // It is the gateway that is not listening, so the member's silence means nothing.
            if (SinceFlushNs >= PausedHeartbeatNs)
                _session.SendHeartbeat();
        }
        else if (IsOverdue)
        {
            LogOut(IsLoggedIn ? "A message was not completed within 5 seconds" : "No Logon within 5 seconds");
        }
        else if (IsLoggedIn)
        {
            _session.CheckTimers();
            if (!_session.IsLoggedOn)
                LogOut("no heartbeat, and no answer to a TestRequest");
        }
    }

    private bool TryNext(out string message)
    {
        if (FixFrame.Next(Wire.Input.Bytes, out var length) is { } fault)
            LogOut(fault);

        message = Encoding.Latin1.GetString(Wire.Input.Bytes[..length]);
        Wire.Input.Consume(length);
        return length > 0;
    }

    private void Take(string message)
    {
        StopTimeout();
        var fault = _session.IsFlooded ? MemberSession.Flood : _session.Take(message);
        _session.CountMessage();
        if (fault is not null || !_session.IsLoggedOn)
            LogOut(fault ?? (_session.IsLogoutRequested ? "Logout requested" : "a number was too low, or a header was wrong"));
        else if (_session.IsResending)
            AskForFlush();
    }

    private void LogOn(string message)
    {
        var logon = Logon.Judge(message, _session.Settings, isInUse: _session.IsLoggedOn);
        if (logon.Fault is { } refusal)
        {
            if (logon.MayBeTold)
                Send(_session.Refusal(refusal));
            BeginClosing(refusal);
            return;
        }

        _session.Attach(this);
        var fault = _session.Take(message);
        if (fault is null && _session.IsLoggedOn)
        {
            State = ConnectionState.Active;
            StopTimeout();
            _session.Log.LoggedIn(Peer);
            return;
        }

        _session.Detach();
        BeginClosing(fault ?? $"The Logon needs a HeartBtInt, and a MsgSeqNum of at least {_session.Store.NextTargetMsgSeqNum}");
    }
}
