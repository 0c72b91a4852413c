using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>
/// Answers auctions, simple and complex. It knows only what the PITCH feed tells, which leaves out the price of most.
/// </summary>
internal sealed class Responder(Line line, Market market, Agenda agenda) : Member(line, market, agenda)
{
    /// <summary>SR-CBOE-2025-074 finds about a quarter of AIM responses in the period's last 20 ms.</summary>
    private const double ShareAtLastMoment = 0.25;
    private const double LastMomentMs = 20;
    private const double ChanceOfStepUp = 0.8;

    /// <summary>The time that it allows for its response to travel.</summary>
    private const double MarginMs = 3;

    private static readonly int[] ResponsesPerAuction = [0, 1, 1, 1, 2, 2, 3];

    public override void OnAuction(AuctionNotice auction, Priced priced, TimeSpan timeLeft)
    {
        var leftMs = timeLeft.TotalMilliseconds;
        if (leftMs < MarginMs)
            return;
        if (auction.Kind == AuctionKind.Sum)
            StepUp(auction, leftMs);
        else if (priced.HasRoomForAuction)
            Compete(auction, priced, leftMs);
    }

    /// <summary>It matches the away price for half the order: once filled, a SUM would refuse the next response.</summary>
    private void StepUp(AuctionNotice auction, double leftMs)
    {
        if (Dice.Chance(ChanceOfStepUp))
            Respond(auction, Dice.Between(0, leftMs / 2), Math.Max(1, auction.Quantity / 2), auction.Price);
    }

    private void Compete(AuctionNotice auction, Priced priced, double leftMs)
    {
        for (var left = Dice.Pick(ResponsesPerAuction); left > 0; left--)
        {
            var isLastMoment = Dice.Chance(ShareAtLastMoment);
            var leadMs = isLastMoment ? Dice.Between(MarginMs, LastMomentMs) : Dice.Between(LastMomentMs, leftMs);
            var size = Dice.Chance(0.6) ? auction.Quantity : Dice.Size(1, auction.Quantity);
            Respond(auction, leftMs - leadMs, size, priced.Improved(auction.Side, Dice.Between(0.1, 0.7)));
        }
    }

    private void Respond(AuctionNotice auction, double delayMs, int size, decimal? price)
    {
        var side = auction.Side == Side.Buy ? Side.Sell : Side.Buy;
        var response = new Order(NextId(), auction.Symbol, side, size, price, Capacity.MarketMaker);
        Agenda.After(TimeSpan.FromMilliseconds(delayMs), () =>
        {
            if (MaySend)
                Line.Send(response with { AuctionId = auction.AuctionId });
        });
    }
}
