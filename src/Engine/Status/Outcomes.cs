using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>Counts what the released events say. The publisher's thread writes it; any may read it.</summary>
internal sealed class Outcomes(IEnumerable<PortSettings> ports)
{
    public long Trades { get; private set; }
    public long ComplexTrades { get; private set; }
    public long Auctions { get; private set; }
    public long Ceilings { get; private set; }
    public long CountedResponses { get; private set; }
    public long MissedResponses { get; private set; }
    public long LateResponses { get; private set; }
    public long RiskTrips { get; private set; }
    public MassCancelCounts MassCancels { get; } = new(ports);

    /// <summary>A FLEX auction has none, so the ceiling is its usual end.</summary>
    public static bool RanOutOfGrace(in AuctionEnded auction) =>
        auction.Cause == AuctionEndCause.Ceiling && !auction.Type.IsFlex();

    public void Count(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.Trade:
                Trades++;
                break;
            case Template.ComplexTrade:
                ComplexTrades++;
                break;
            case Template.AuctionEnded:
                ref readonly var auction = ref SbeReader.View<AuctionEnded>(message);
                Auctions++;
                CountedResponses += auction.Responses;
                Ceilings += RanOutOfGrace(auction) ? 1 : 0;
                break;
            case Template.Rejected:
                var reason = SbeReader.View<Rejected>(message).Reason;
                MissedResponses += reason == Reason.Missed ? 1 : 0;
                LateResponses += reason == Reason.Late ? 1 : 0;
                break;
            case Template.MassCancelled:
                MassCancels.Count(SbeReader.View<MassCancelled>(message));
                break;
            case Template.RiskTripped:
                RiskTrips++;
                break;
        }
    }
}
