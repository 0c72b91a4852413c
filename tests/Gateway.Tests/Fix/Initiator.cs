using System.Collections.Concurrent;
using Gavel.Gateway.Fix;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;
using QuickFix.Logger;
using QuickFix.Store;
using QuickFix.Transport;

namespace Gavel.Gateway.Tests;

/// <summary>QuickFIX/n's own initiator, validating against the venue's dictionary, with its numbers in files.</summary>
internal sealed class Initiator : IApplication, IDisposable
{
    private readonly BlockingCollection<Message> _received = [];
    private readonly ConcurrentQueue<string> _rejects = [];
    private readonly PortAccess _port;
    private readonly SocketInitiator _initiator;
    private readonly QuickFix.Session _session;

    public Initiator(VenueFolder venue, string firm, PortRole role = PortRole.Order, string version = FixDictionary.Fix42)
    {
        _port = Access.Read(venue.AccessFile).Ports.Single(p => (p.Protocol, p.Firm, p.Role) == (PortProtocol.Fix, firm, role));
        var settings = new SessionSettings(new StringReader($"""
            [DEFAULT]
            ConnectionType=initiator
            NonStopSession=Y
            HeartBtInt=30
            ReconnectInterval=1
            LogonTimeout=90
            FileStorePath={Path.Combine(venue.Path, "member")}
            DataDictionary={Path.Combine(venue.Path, VenueFolder.FixName, FixDictionary.FileNameOf(version))}
            [SESSION]
            BeginString={version}
            SocketConnectHost={_port.Endpoint.Address}
            SocketConnectPort={_port.Endpoint.Port}
            SenderCompID={_port.SessionId}
            SenderSubID={_port.SessionSubId}
            TargetCompID={_port.Fix.TargetCompId}
            TargetSubID={_port.Fix.TargetSubId}
            """));
        _initiator = new SocketInitiator(this, new FileStoreFactory(settings), settings, (ILogFactory?)null, new Dialect());
        _initiator.Start();
        _session = QuickFix.Session.LookupSession(settings.GetSessions().Single())!;
    }

    public bool IsLoggedOn => _session.IsLoggedOn;

    public void Send(string fields)
    {
        Wait.Until(() => IsLoggedOn);
        var version = _session.SessionID.BeginString;
        Assert.True(_session.Send(FixText.Parse(FixText.Framed(version, fields), version)));
    }

    /// <summary>Checks the next application messages, and that neither side has rejected one at the session level.</summary>
    public List<Message> Expect(params string[] expected)
    {
        Wait.Until(() => _received.Count >= expected.Length || !_rejects.IsEmpty);
        Assert.Empty(_rejects);
        List<Message> messages = [.. expected.Select(_ => _received.Take())];
        FixText.AssertMatch(expected, messages);
        return messages;
    }

    /// <summary>Drops the connection, and stays away.</summary>
    public void HangUp()
    {
        _session.Logout();
        _session.Disconnect("the test hung up");
    }

    public void ComeBack() => _session.Logon();

    public void ToAdmin(Message message, SessionID sessionID)
    {
        if (message.ValueOf(35) == FixMessageType.Logon)
            message.Set(Tag.Password, _port.Password);
        FromAdmin(message, sessionID);
    }

    public void FromAdmin(Message message, SessionID sessionID)
    {
        if (message.ValueOf(35) == "3")
            _rejects.Enqueue(message.ToString());
    }

    public void FromApp(Message message, SessionID sessionID) => _received.Add(message);

    public void ToApp(Message message, SessionID sessionId)
    {
    }

    public void OnCreate(SessionID sessionID)
    {
    }

    public void OnLogon(SessionID sessionID)
    {
    }

    public void OnLogout(SessionID sessionID)
    {
    }

    public void Dispose()
    {
        HangUp();
        _initiator.Stop(force: true);
        _initiator.Dispose();
        _received.Dispose();
    }
}
