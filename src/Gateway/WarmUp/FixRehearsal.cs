using System.Net;
using Gavel.Gateway.Fix;
using Gavel.Protocol;
using Gavel.Protocol.Fix;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;
using QuickFix;

namespace Gavel.Gateway;

/// <summary>
/// Takes a throwaway FIX session through an order and a cross, so that a member's first auction response does not wait for the
/// compiler. It is the session's member, and the link to an engine that is down.
/// </summary>
internal sealed class FixRehearsal : IResponder, IMessageStream
{
    private int _sent;

    bool IMessageStream.IsConnected => false;

    int IMessageStream.Connections => 0;

    /// <summary>Returns how many messages the session sent.</summary>
    /// <param name="folder">For the session's store. It is removed again.</param>
    public static int Run(string folder, int rounds = 1)
    {
        var rehearsal = new FixRehearsal();
        var venue = Rehearsal.VenueAt(new IPEndPoint(IPAddress.Loopback, 0), Passwords.Generate());
        PortSettings[] ports = [venue.Settings.Ports[0] with { Protocol = PortProtocol.Fix, MessagesPerSecond = 0 }];
        venue = venue with { Path = folder, Settings = venue.Settings with { Ports = ports } };
        Remove(folder); // What a killed gateway left.

        var clock = new EngineClock(SystemClock.Instance);
        using (var core = new GatewayCore(venue, Rehearsal.Id, _ => [rehearsal], clock, Random.Shared, NullLogger.Instance))
            rehearsal.Play(core.FixSessions[0], rounds);
        Remove(folder);
        return rehearsal._sent;
    }

    bool IResponder.Send(string s) => ++_sent > 0;

    void IResponder.Disconnect()
    {
    }

    OfferResult IMessageStream.Offer(ReadOnlySpan<byte> message, long reservedValue) => OfferResult.NotConnected;

    private static void Remove(string folder)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    private void Play(FixSession session, int rounds)
    {
        var (replies, sequence) = (new MessageBuffer(capacity: 1024), 0u);
        replies.Add<OrderAccepted>() = new() { Port = Rehearsal.Id, Series = Rehearsal.Id };
        replies.Add<CrossAccepted, CrossAccepted.OrdersEntry>(new() { Port = Rehearsal.Id }, count: 1);
        replies.Add<OrderExecuted>() =
            new() { Port = Rehearsal.Id, Quantity = 1, ContraEfid = session.Settings.Firm, ContraCapacity = Capacity.Firm };
        replies.Add<OrderCancelled>() = new() { Port = Rehearsal.Id, Reason = Reason.User };

        var series = $"55={Rehearsal.Series.Osi}|38=1|44=1";
        session.Begin(this);
        Send(FixMessageType.Logon, "108=30");
        for (var round = 1; round <= rounds; round++)
        {
            Send(FixMessageType.NewOrder, $"11=a|54=1|9370=1|{series}");
            Send(FixMessageType.Cross, $"548=x|{series}|552=2|54=1|78=1|80=1|11=b|54=2|78=1|80=1|11=c");
            foreach (var reply in new MessageList(replies.Written))
                session.Port.Routes[0].OnReply(reply, ++sequence, isByPort: false);
            if (round % Rehearsal.RoundsPerAct == 0)
                Compiler.AwaitLull();
        }

        void Send(string type, string fields)
        {
            var (port, number) = (session.Settings, session.Store.NextTargetMsgSeqNum);
            var body = $"35={type}|34={number}|49={port.SessionId}|56={port.Fix.TargetCompId}|{fields}|";
            session.Take(FixFrame.Framed(port.Fix.BeginString, body.Replace('|', '\u0001')));
            session.TryDispatch();
        }
    }
}
