using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The Initiating Order of a cross: one or more contra orders that trade as one, and share its fills pro-rata.</summary>
internal sealed class Initiator(Executions executions, Ledger ledger)
{
    private readonly ProRata<Order> _proRata = new();

    /// <summary>A contra's limit is as far as it matches: the stop price, its auto-match limit, or any price.</summary>
    public static Price LimitOf(in NewCross cross) => cross.ContraMode switch
    {
        ContraMode.AutoMatch => cross.Side.Opposite().AnyPriceIn(cross.Series),
        ContraMode.AutoMatchToLimit => cross.AutoMatchLimit,
        _ => cross.Price,
    };

    public static bool AutoMatches(Auction auction, Price price) =>
        auction.ContraMode is ContraMode.AutoMatch or ContraMode.AutoMatchToLimit
        && auction.Side.Opposite().Reaches(auction.Contras[0].Limit, price);

    /// <summary>Neither side of a cross outlives its auction.</summary>
    public void CancelPair(Auction auction, Reason reason)
    {
        if (auction.HasOrder)
            ledger.Cancel(auction.Order, reason);
        foreach (var contra in auction.Contras)
            ledger.Cancel(contra, reason);
    }

    public void Fill(Auction auction, int quantity, Price price)
    {
        _proRata.Clear();
        foreach (var contra in auction.Contras)
            _proRata.Add(contra, contra.Leaves, contra.Id);
        foreach (var claim in _proRata.Share(quantity))
        {
            if (claim.Share > 0)
                executions.Trade(auction.Order, claim.Holder, claim.Share, price, auction);
        }
    }
}
