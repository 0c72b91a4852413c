using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks and collects the responses to auctions of every type.</summary>
internal sealed class Responses(
    Auctioneer auctioneer, AuctionClock clock, MatchPrevention prevention, Members members, Ledger ledger, Reports reports,
    Ids ids)
{
    public Reason Check(in NewOrder response)
    {
        if (auctioneer.Find(response.AuctionId) is not { } auction)
        {
            return clock.WasMissed(response.AuctionId, reports.ReceivedNs) ? Reason.Missed
                : ids.IsPastAuction(response.AuctionId) ? Reason.Late
                : Reason.UnknownAuction;
        }

        return reports.ReceivedNs >= auction.EndNs ? Reason.Late
            : response.Series != auction.Series.Id ? Reason.UnknownAuction
            : response.Side == auction.Side ? Reason.WrongSide
            : (auction.Order.Role == Role.Paired || auction.Type.IsFlex()) && response.Efid == auction.Order.Efid
                ? Reason.OwnAuction
            : auction.Type is AuctionType.Coa or AuctionType.Scoa && !MayRespond(response, auction.Series)
                ? Reason.CapacityNotAllowed
            : CheckTerms(response);
    }

    /// <summary>A response is a plain Day limit order, in its auction's increments.</summary>
    public Reason CheckTerms(in NewOrder response)
    {
        var auction = auctioneer.Find(response.AuctionId)!;
        return response.Type.IsMarket() ? Reason.BadPrice
            : response.TimeInForce != TimeInForce.Day || !response.IsPlain() ? Reason.BadInstruction
            : response.Mtp.Mode > MtpMode.CancelNewest ? Reason.BadMtp
            : auction.Series.CheckPrice(response.Price, auction.Rules.TicksIn(auction.Series)) is var reason and not Reason.None
                ? reason
            : auction.Series.IsListed ? Reason.None
            : auction.Series.CheckSize(response.Quantity, response.MaxContracts);
    }

    public void Count(Order response)
    {
        auctioneer.Find(response.AuctionId)!.ResponsesCounted++;
        Enqueue(response);
    }

    /// <summary>A response that would trade with its own firm is cancelled, and the auction goes on.</summary>
    public void Enqueue(Order response)
    {
        var auction = auctioneer.Find(response.AuctionId)!;
        if (IsOwnFirms(response, auction))
        {
            ledger.Cancel(response, Reason.SelfMatch);
            return;
        }

        ledger.Enqueue(response, auction.Responses);
        auction.Rules.Receive(auction, response);
    }

    private bool IsOwnFirms(Order response, Auction auction)
    {
        if (!response.HasMtp)
            return false;
        foreach (var bundled in auction.Bundle)
        {
            if (prevention.AreSameParty(response, bundled))
                return true;
        }

        return prevention.AreSameParty(response, auction.Order);
    }

    /// <summary>
    /// A class may keep COA and SCOA to appointed Market-Makers, and firms that are agent for an order at the top.
    /// </summary>
    private bool MayRespond(in NewOrder response, Series series)
    {
        if (!series.Class.Complex.RestrictsResponders)
            return true;
        var owner = members.OwnerFor(response, series);
        return (response.Capacity == Capacity.MarketMaker && owner.IsAppointed)
            || IsAgentAt(series.Bids.Levels.Best, owner.Firm) || IsAgentAt(series.Offers.Levels.Best, owner.Firm);
    }

    private bool IsAgentAt(OrderQueue level, Firm firm)
    {
        if (!level.Exists)
            return false;
        foreach (var order in level)
        {
            var isAgency = order.Capacity is Capacity.Customer or Capacity.Professional or Capacity.BrokerDealer;
            if (isAgency && members.OwnerOf(order).Firm == firm)
                return true;
        }

        return false;
    }
}
