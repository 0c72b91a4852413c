using Gavel.OrderHandler;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using Microsoft.Extensions.Logging;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>A FIX port's session, which also lasts from one run of the gateway to the next.</summary>
internal sealed class FixSession : MemberSession, IDisposable
{
    /// <summary>What a member may send beyond a gap in its numbers, which QuickFIX/n holds until the gap is filled.</summary>
    public const int MaxBytesBeyondGap = 1 << 20;

    private readonly QuickFixSession _quickFix;
    private readonly Inbox _inbox;
    private int _bytesBeyondGap;

    /// <exception cref="BadInputException">The port's store cannot be used.</exception>
    public FixSession(
        PortSettings settings, VenueFolder venue, OrderRouter router, SymbolLookup symbols, CycleClock clock, ILogger log)
        : base(settings, SessionLimits.FixFloodMessages, clock, log)
    {
        Store = new SessionStore(venue.FixStoreFolder(settings.Id));
        _quickFix = new QuickFixSession(settings, Store, request => _inbox!.Add(request));

        var writer = new ReportWriter(settings, venue.Series, Store, report => _quickFix.Session.Send(report));
        var (answers, errands) = (new Answers(writer, Store.Ledger, clock), new Errands(clock));
        Port = router.AddPort(settings, new ReplyListener(Store, writer, answers, errands));
        _inbox = new Inbox(Store, new RequestSteps(venue, symbols, Port, errands, Store.Ledger, answers, clock), Port, answers);
    }

    public override OrderPort Port { get; }

    public SessionStore Store { get; }

    public bool IsLoggedOn => _quickFix.Session.IsLoggedOn;

    public bool IsLogoutRequested => _quickFix.LogoutNumber is not null;

    public bool IsResending => _quickFix.Resend.IsDue;

    private string Now => Dialect.TimeOf(Clock.NowNs);

    /// <summary>
    /// QuickFIX/n throws all sorts at a message that it cannot read, null references among them, and one member's message must
    /// not stop the gateway. The text may quote a password, and is never shown.
    /// </summary>
    public static bool IsMalformed(Exception failure) => failure is not OutOfMemoryException;

    public override Connection Connect(IMemberSocket socket, Switchboard switchboard) =>
        new FixConnection(this, socket, switchboard);

    /// <summary>From now until <see cref="Detach"/>, what the session sends goes to this member.</summary>
    public void Attach(IResponder member)
    {
        _inbox.SettleLost(); // Its rejections must not come ahead of the Logon.
        _quickFix.Session.SetResponder(member);
        _bytesBeyondGap = 0;
    }

    /// <summary>Takes a whole message. Returns null, or why the session must end.</summary>
    public string? Take(string message)
    {
        var expected = Store.NextTargetMsgSeqNum;
        try
        {
            _quickFix.Session.Next(message);
        }
        catch (InvalidMessage)
        {
            // FIX ignores a garbled message. The gap that it leaves has the member send it again.
        }
        catch (Exception failure) when (IsMalformed(failure))
        {
            return "A message is malformed";
        }

        // The library counts a Logout whatever its number, which would pass over a message that never came.
        if (_quickFix.LogoutNumber is { } number && number != expected)
            Store.NextTargetMsgSeqNum = expected;

        _bytesBeyondGap = Store.NextTargetMsgSeqNum == expected ? _bytesBeyondGap + message.Length : 0;
        return _bytesBeyondGap > MaxBytesBeyondGap ? $"Over {MaxBytesBeyondGap >> 20} MiB came out of sequence" : null;
    }

    /// <summary>Hands the order handler the requests that have come. Returns false if one must wait.</summary>
    public bool TryDispatch() => _inbox.TryEmpty();

    /// <summary>Sends a heartbeat or a test request when one is due, and ends a session that has fallen silent.</summary>
    public void CheckTimers()
    {
        _inbox.SettleLost();
        _quickFix.Session.Next();
    }

    public void SendHeartbeat() => _quickFix.Session.GenerateHeartbeat();

    public void SendLogout(string text) => _quickFix.Session.Send(Logout(Dialect.NewMessage(FixMessageType.Logout), text));

    /// <summary>A Logout for one who is not let in, which takes none of the session's numbers.</summary>
    public string Refusal(string text) =>
        Logout(Dialect.NewMessage(FixMessageType.Logout, _quickFix.Session.SessionID, number: 1, Now), text).ConstructString();

    public List<string> TakeResent() => _quickFix.Resend.Take(Now);

    public override void Detach()
    {
        _quickFix.Session.Disconnect("ended");
        _inbox.RejectAll();
        Store.Commit();
    }

    public void Dispose()
    {
        _quickFix.Dispose();
        Store.Dispose();
    }

    private static Message Logout(Message logout, string text)
    {
        logout.Set(Tag.Text, text);
        return logout;
    }
}
