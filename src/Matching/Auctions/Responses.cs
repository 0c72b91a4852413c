using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks and collects the responses to auctions of every type.</summary>
internal sealed class Responses(
    Auctioneer auctioneer, AuctionClock clock, MatchPrevention prevention, Ledger ledger, Reports reports, Ids ids)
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
            : auction.Order.Role == Role.Paired && response.Efid == auction.Order.Efid ? Reason.OwnAuction
            : CheckTerms(response);
    }

    /// <summary>A response is a plain Day limit order, in its auction's increments.</summary>
    public Reason CheckTerms(in NewOrder response)
    {
        var auction = auctioneer.Find(response.AuctionId)!;
        return response.Type.IsMarket() ? Reason.BadPrice
            : response.TimeInForce != TimeInForce.Day || !OrderChecks.IsPlain(response) ? Reason.BadInstruction
            : response.Mtp.Mode > MtpMode.CancelNewest ? Reason.BadMtp
            : Limits.CheckPrice(response.Price, auction.Rules.TicksIn(auction.Series.Class));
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
        if (prevention.AreSameParty(response, auction.Order))
        {
            ledger.Cancel(response, Reason.SelfMatch);
            return;
        }

        ledger.Enqueue(response, auction.Responses);
        auction.Rules.Receive(auction, response);
    }
}
