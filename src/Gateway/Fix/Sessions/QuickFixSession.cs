using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;
using QuickFix.Logger;

namespace Gavel.Gateway.Fix;

/// <summary>
/// QuickFIX/n's session for one port, without its sockets, threads or logs. The library makes sessions only through an acceptor,
/// so there is one, which is never started.
/// </summary>
internal sealed class QuickFixSession : IApplication, IDisposable
{
    public const int ShortestHeartbeatSeconds = 5;
    private const int LongestHeartbeatSeconds = 300;

    // The library lists a process's sessions by their ids, which two ports may share.
    private static readonly Lock Listing = new();

    private readonly ThreadedSocketAcceptor _acceptor;
    private readonly Action<Message> _takeRequest;
    private bool _isResetting;

    public QuickFixSession(PortSettings port, SessionStore store, Action<Message> takeRequest)
    {
        var fix = port.Fix;
        var id = new SessionID(fix.BeginString, fix.TargetCompId, fix.TargetSubId, port.SessionId, port.SessionSubId);
        (_takeRequest, Resend) = (takeRequest, new Resend(store, id));
        lock (Listing)
        {
            _acceptor = new ThreadedSocketAcceptor(this, store, SettingsOf(id), (ILogFactory?)null, new Dialect());
            Session = QuickFix.Session.LookupSession(id)!;
        }

        // With the groups but no version, the library checks only a message's structure. Tags that Gavel does not know pass,
        // and a bad value gets a rejection that names the order, not just a message's number.
        foreach (var (type, layout) in Dialect.DictionaryOf(fix.BeginString).Messages)
            Session.SessionDataDictionary.Messages[type] = layout;
    }

    public QuickFix.Session Session { get; }

    public Resend Resend { get; }

    /// <summary>The MsgSeqNum of the member's Logout, if it has sent one since its Logon.</summary>
    public ulong? LogoutNumber { get; private set; }

    public void FromApp(Message message, SessionID sessionID)
    {
        if (!RequestSteps.Knows(message.Header.Find(Tag.MsgType)))
            throw new UnsupportedMessageType();

        // It may have come before under another number, and a rejection could be taken for that of the first.
        if (message.Header.Find(Tag.PossResend) != "Y")
            _takeRequest(message);
    }

    /// <summary>The library calls it before it acts on the message, so a change made here is what it acts on.</summary>
    public void FromAdmin(Message message, SessionID sessionID)
    {
        var type = message.Header.Find(Tag.MsgType);
        LogoutNumber = type == FixMessageType.Logout ? message.Header.GetULong((int)Tag.MsgSeqNum) : null;
        if (type == FixMessageType.Logon)
        {
            var seconds = message.GetInt((int)Tag.HeartBtInt);
            message.Set(Tag.HeartBtInt, Math.Clamp(seconds, ShortestHeartbeatSeconds, LongestHeartbeatSeconds));
            _isResetting = message.Find(Tag.ResetSeqNumFlag) == "Y";
            Resend.Stop();
        }
        else if (type == FixMessageType.ResendRequest)
        {
            Resend.Ask(message.GetULong((int)Tag.BeginSeqNo), message.GetULong((int)Tag.EndSeqNo));
            message.Set(Tag.BeginSeqNo, Session.NextSenderMsgSeqNum); // An empty range.
            message.Set(Tag.EndSeqNo, 0);
        }
    }

    public void ToAdmin(Message message, SessionID sessionID)
    {
        if (_isResetting && message.Header.Find(Tag.MsgType) == FixMessageType.Logon)
            message.Set(Tag.ResetSeqNumFlag, "Y");
    }

    public void Dispose()
    {
        lock (Listing)
            _acceptor.Dispose();
    }

    void IApplication.ToApp(Message message, SessionID sessionId)
    {
    }

    void IApplication.OnCreate(SessionID sessionID)
    {
    }

    void IApplication.OnLogon(SessionID sessionID)
    {
    }

    void IApplication.OnLogout(SessionID sessionID)
    {
    }

    private static SessionSettings SettingsOf(SessionID id)
    {
        var session = new SettingsDictionary();
        session.SetString(SessionSettings.CONNECTION_TYPE, "acceptor");
        session.SetLong(SessionSettings.SOCKET_ACCEPT_PORT, 0);
        session.SetBool(SessionSettings.NON_STOP_SESSION, true);
        session.SetBool(SessionSettings.USE_DATA_DICTIONARY, false);
        session.SetBool(SessionSettings.CHECK_LATENCY, false);

        var settings = new SessionSettings();
        settings.Set(id, session);
        return settings;
    }
}
