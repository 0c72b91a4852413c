using System.Net;
using System.Text;
using Gavel.Engine;
using Gavel.Matching.Tests.Model;
using Gavel.Venue;
using Reader = Gavel.Client;

namespace Gavel.Matching.Tests.Feeds;

/// <summary>
/// Members' readers and the engine's gap and spin services, on a network that loses datagrams and cuts TCP anywhere. Readers join
/// all through a run. Whenever one has every message, its books must be the matcher's.
/// </summary>
internal sealed class LossyListeners
{
    private const int MostListeners = 3;
    private const int StepMs = 40;

    public static readonly Reader.BoeLogin Login = new("", 0, "AAAA", "0001", "secret");

    public static readonly PortSettings Port = new()
    {
        Id = 1,
        Gateway = 1,
        Firm = default,
        Listen = new IPEndPoint(IPAddress.Loopback, 0),
        SessionId = Login.SessionId,
        SessionSubId = Login.SessionSubId,
        PasswordHash = Passwords.Hash(Login.Password),
    };

    private readonly FeedAudit _audit;
    private readonly Random _random;
    private readonly Dictionary<FeedKind, RecoveryDesk> _desks = [];
    private readonly Queue<Connection[]> _listeners = new();
    private Matcher _matcher = new();
    private long _nowMs;

    public LossyListeners(FeedAudit audit, Random random)
    {
        (_audit, _random) = (audit, random);
        foreach (var kind in FeedAudit.Sequenced)
        {
            var gaps = new FeedTap(datagram => Deliver(kind, datagram, isResent: true));
            _desks[kind] = new RecoveryDesk(audit.Feeds[kind]!, audit.Feeds.Symbols, gaps, [Port], wakePublisher: () => { });
        }

        audit.Sent += (kind, datagram) => Deliver(kind, datagram, isResent: false);
        Join();
    }

    private long NowNs => _nowMs * 1_000_000;

    public void Check(Matcher matcher, ReadOnlySpan<byte> command, ReadOnlySpan<byte> events, long receivedNs, long nowNs)
    {
        _audit.Check(_matcher = matcher, command, events, nowNs);
        if (_random.Next(120) == 0)
            Join();
        Step();
        if (_random.Chance(5))
            _listeners.Where(IsUpToDate).ToList().ForEach(AssertBooks);
    }

    public void CatchUp()
    {
        for (var steps = 0; !_listeners.All(IsUpToDate); steps++)
        {
            Assert.True(steps < 2_000, "A reader never caught up.");
            Step();
        }

        _listeners.ToList().ForEach(AssertBooks);
    }

    private static IEnumerable<OrderShown> OrdersOf(Reader.Book book) =>
        from side in (Side[])[Side.Buy, Side.Sell]
        from level in side == Side.Buy ? book.Bids : book.Asks
        from order in level.Orders
        select new OrderShown
        {
            OrderId = order.OrderId,
            Series = FeedSymbol.TryRead(Encoding.ASCII.GetBytes(book.Symbol), out var series) ? series : 0,
            Side = side,
            Price = Price.Dollars(level.Price),
            Quantity = order.Quantity,
            Customer = order.IsCustomer ? Flag.Yes : Flag.No,
        };

    private bool IsUpToDate(Connection[] listener) =>
        listener.All(one => one.Unit.IsInSync && one.Unit.Sequence == _audit.Feeds[one.Kind]!.History.Count);

    private void AssertBooks(Connection[] listener)
    {
        Assert.All(listener, one => Assert.Equal(0, one.Unit.Contradictions));
        _audit.AssertIsBookOf(_matcher,
            listener.SelectMany(one => one.Unit.Symbols.SelectMany(name => OrdersOf(one.Unit.BookOf(name)!))));
    }

    private void Join()
    {
        if (_listeners.Count == MostListeners)
            Array.ForEach(_listeners.Dequeue(), one => one.Session.Close());
        var (market, lossPercent) = (new Reader.FeedMarket(_ => { }, new()), _random.OneOf(1, 10, 30));
        _listeners.Enqueue(Array.ConvertAll(FeedAudit.Sequenced, kind =>
        {
            var unit = new Reader.FeedUnit(Enum.Parse<Reader.FeedType>($"{kind}"), 1, market, true, _nowMs) { Login = Login };
            unit.OnRecoveryConnected();
            return new Connection(kind, unit, _desks[kind].Accept(IPAddress.Loopback, NowNs), lossPercent);
        }));
    }

    private void Deliver(FeedKind kind, byte[] datagram, bool isResent)
    {
        if (isResent && datagram[2] > 0)
            Note(kind, "gap");
        foreach (var one in _listeners.SelectMany(listener => listener))
        {
            if (one.Kind == kind && !_random.Chance(one.LossPercent))
                one.Unit.OnDatagram(datagram, isResent);
        }
    }

    private void Note(FeedKind kind, string what) =>
        _audit.Reached.Add($"{(kind == FeedKind.Depth ? "depth" : "signed")} {what}");

    private void Step()
    {
        _nowMs += StepMs;
        _audit.Feeds.DoWork();
        foreach (var (kind, desk) in _desks)
        {
            desk.Tend(NowNs);
            if (_nowMs % 1_000 == 0)
                Deliver(kind, [8, 0, 0, 1, .. BitConverter.GetBytes(desk.Feed.Feed.NextToSend)], isResent: false);
        }

        foreach (var (kind, unit, session, _) in _listeners.SelectMany(listener => listener))
        {
            unit.Tick(_nowMs);
            while (unit.TryTakeRequest(out var block))
                session.Receive(block, NowNs);
            if (session.AwaitsImage && _audit.Feeds[kind]!.Book.Orders.Count > 0)
                Note(kind, "spin");

            var count = Math.Min(session.Output.Length, _random.Next(1, 2_000));
            unit.OnRecoveryBytes(session.Output[..count]);
            session.Sent(count);
            Assert.False(session.IsClosed);
        }
    }

    private sealed record Connection(FeedKind Kind, Reader.FeedUnit Unit, RecoverySession Session, int LossPercent);
}
