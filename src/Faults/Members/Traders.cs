using System.Text;
using Gavel.Client;
using Gavel.Engine;
using Gavel.Protocol.Pitch;
using Gavel.Transport;
using Gavel.Venue;
using FeedSymbol = Gavel.Protocol.FeedSymbol;

namespace Gavel.Faults;

/// <summary>
/// What the members ask for: orders that cross, cancels, modifies, quotes, mass cancels and AIMs. They hear of auctions from the
/// engines' real feeds, and aim many of their responses at the very end of the period.
/// </summary>
internal sealed class Traders(World world, VenueFolder venue, IReadOnlyList<Member> members) : IFeedSink
{
    private readonly Luck _luck = world.Luck;
    private readonly List<(Member Member, Order Order)> _untouched = [];
    private readonly HashSet<long> _announced = [];

    // A few runs are busy enough for the links to send receipts, and to drop what they have kept.
    private readonly double _burstShare = world.Luck.Chance(0.03) ? 1 : 0.05;
    private int _requests;

    public bool AreTrading { get; set; } = true;

    long IFeedSink.Sent => 0;

    /// <summary>Sends a request or a burst, and plans the next.</summary>
    public void Trade()
    {
        if (!AreTrading)
            return;
        for (var burst = _luck.Chance(_burstShare) ? _luck.Between(5, 40) : 1; burst > 0; burst--)
            SendOne(_luck.Of(members));
        world.After(_luck.Ns(0.1, 80), Trade);
    }

    public MassCancel CancelOf(ClassSettings listed) => new(NextId()) { Class = $"{listed.Symbol}" };

    void IFeedSink.Send(ReadOnlySpan<byte> datagram)
    {
        foreach (var message in new PitchReader(datagram))
        {
            if (message.Type == PitchType.AuctionNotification && message.TryRead(out AuctionNotification notice))
                Respond(notice.AuctionId, Encoding.ASCII.GetString(notice.Symbol), notice.Side == 'B' ? Side.Sell : Side.Buy);
        }
    }

    private void SendOne(Member member)
    {
        // The first series of a class has the book, and the second stays empty so that any AIM may start in it.
        var listed = _luck.Between(0, venue.Settings.Classes.Count - 1);
        var (book, empty) = (FeedSymbol.Of((2 * listed) + 1), FeedSymbol.Of((2 * listed) + 2));
        var (side, quantity, roll) = (_luck.Of(Side.Buy, Side.Sell), _luck.Between(1, 9), _luck.Between(1, 100));
        if (roll <= 3)
        {
            member.TrySend(CancelOf(venue.Settings.Classes[listed]));
        }
        else if (member.Port.Role == PortRole.Quote)
        {
            member.TrySend(new QuoteUpdate(NextId(), [new(book, side, quantity, Price())]) { Posting = QuotePosting.BookOnly });
        }
        else if (roll <= 8)
        {
            member.TrySend(new Cross(NextId(), NextId(), empty, side, 10, 1.10m));
        }
        else if (roll <= 28 && _untouched.Count > 0)
        {
            var (owner, order) = _untouched[^1];
            _untouched.RemoveAt(_untouched.Count - 1);
            owner.TrySend(roll <= 20 ? new Cancel(order.Id) : new Modify(order.Id, quantity, Price()));
        }
        else
        {
            var timeInForce = _luck.Of(TimeInForce.Day, TimeInForce.Day, TimeInForce.ImmediateOrCancel);
            var order = new Order(NextId(), book, side, quantity, Price(), _luck.Of(Capacity.Firm, Capacity.Customer));
            if (member.TrySend(order with { TimeInForce = timeInForce }))
                _untouched.Add((member, order));
        }
    }

    private void Respond(long auctionId, string symbol, Side side)
    {
        if (!_announced.Add(auctionId))
            throw new FaultFoundException($"the auction id {auctionId} was announced twice");

        for (var count = _luck.Between(1, 4); count > 0; count--)
        {
            var (member, price) = (_luck.Of(members), 1.10m + (_luck.Between(0, 2) * (side == Side.Buy ? 0.01m : -0.01m)));
            var response = new Order(NextId(), symbol, side, _luck.Between(1, 9), price, Capacity.Firm) { AuctionId = auctionId };
            var beforeEndNs = _luck.Of(_luck.Ns(1, Layout.PeriodMs), _luck.Ns(0.05, 5), -_luck.Ns(0.01, 20));
            world.After((Layout.PeriodMs * Nanos.PerMillisecond) - beforeEndNs, () => _ = AreTrading && member.TrySend(response));
        }
    }

    private decimal Price() => 1.08m + (_luck.Between(0, 4) / 100m);

    private string NextId() => $"r{++_requests}";
}
