using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Answers auctions. It knows only what the PITCH feed tells, which in most classes leaves out the price.</summary>
internal sealed class Responder(BoeClient client, Market market, Agenda agenda) : Member(client, market, agenda)
{
    /// <summary>SR-CBOE-2025-074 finds about a quarter of AIM responses in the period's last 20 ms.</summary>
    private const double ShareAtLastMoment = 0.25;
    private const double LastMomentMs = 20;

    /// <summary>The time that it allows for its response to travel.</summary>
    private const double MarginMs = 3;

    private static readonly int[] ResponsesPerAuction = [0, 1, 1, 1, 2, 2, 3];

    public override void OnAuction(AuctionNotice auction, PricedSeries series, TimeSpan timeLeft)
    {
        var leftMs = timeLeft.TotalMilliseconds;
        if (leftMs < MarginMs || !series.HasRoomForAuction)
            return;

        for (var left = Dice.Pick(ResponsesPerAuction); left > 0; left--)
        {
            var isLastMoment = Dice.Chance(ShareAtLastMoment);
            var leadMs = isLastMoment ? Dice.Between(MarginMs, LastMomentMs) : Dice.Between(LastMomentMs, leftMs);
            Agenda.After(TimeSpan.FromMilliseconds(leftMs - leadMs), () => Respond(auction, series));
        }
    }

    private void Respond(AuctionNotice auction, PricedSeries series)
    {
        if (!MaySend)
            return;

        var side = auction.Side == Side.Buy ? Side.Sell : Side.Buy;
        var size = Dice.Chance(0.6) ? auction.Quantity : Dice.Size(1, auction.Quantity);
        var price = series.Improved(auction.Side, Dice.Between(0.1, 0.7));
        Client.Send(new Order(NextId(), series.Id, side, size, price, Capacity.MarketMaker) { AuctionId = auction.AuctionId });
    }
}
