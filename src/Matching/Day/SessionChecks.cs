using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Whether a series can take an order or a quote at this point in its day.</summary>
internal static class SessionChecks
{
    public static Reason Check(in NewOrder terms, Series series, long nowNs, bool isAppointedQuote = false)
    {
        var (day, timeInForce) = (series.Class.Day, terms.TimeInForce);
        var isSettlementOrder = terms.Has(Instructions.SettlementLiquidity);
        var tradesNow = series.IsOpen && day.Admits(terms.Sessions);

        if (series.IsExpired)
            return Reason.SeriesExpired;
        if (timeInForce == TimeInForce.GoodTillDate ? terms.ExpireNs <= nowNs : terms.ExpireNs != 0)
            return Reason.BadExpireTime;
        if (terms.Sessions != Sessions.Regular && (terms.Type != OrderType.Limit || timeInForce == TimeInForce.AtTheClose))
            return Reason.RegularHoursOnly;
        if (day.IsClosed || (!timeInForce.IsGoodTill() && !day.HasSessionLeftFor(terms.Sessions)))
            return Reason.MarketClosed;
        if (isSettlementOrder && !(series.IsPastCutoff && terms.Type == OrderType.Limit && timeInForce == TimeInForce.AtTheOpen))
            return Reason.BadSettlementOrder;
        if (series.IsPastCutoff && !isSettlementOrder && !isAppointedQuote)
            return Reason.SettlementCutoff;

        return timeInForce switch
        {
            TimeInForce.ImmediateOrCancel or TimeInForce.FillOrKill when !tradesNow => Reason.NotOpen,
            TimeInForce.AtTheOpen when tradesNow => Reason.AlreadyOpen,
            _ => Reason.None,
        };
    }
}
