using Gavel.Protocol;

namespace Gavel.Matching;

// The events of openings, the trading day and the operator.
internal sealed partial class Reports
{
    public void SeriesOpened(Series series, OpenKind how, OpeningPrice? opening) => _events.Add<SeriesOpened>() = new()
    {
        Price = opening?.Price ?? Price.Zero,
        Series = series.Id,
        Quantity = (int)Math.Min(int.MaxValue, opening?.Volume ?? 0),
        How = how,
        Session = series.Class.Day.Session,
        AfterHalt = FlagOf(series.Class.Day.IsReopening),
        Settlement = FlagOf(series.UsesModifiedOpening),
    };

    public void OpeningUpdate(
        Series series, CompositeMarket? composite, OpeningPrice? reference, OpeningPrice? uncollared,
        OpeningCondition condition) =>
        _events.Add<OpeningUpdate>() = new()
        {
            ReferencePrice = reference?.Price ?? Price.Zero,
            AuctionOnlyPrice = uncollared?.Price ?? Price.Zero,
            CompositeBid = composite?.Bid ?? Price.Zero,
            CompositeOffer = composite?.Offer ?? Price.Zero,
            BuyQuantity = reference?.Buying ?? 0,
            SellQuantity = reference?.Selling ?? 0,
            Series = series.Id,
            Condition = condition,
            Session = series.Class.Day.Session,
            AfterHalt = FlagOf(series.Class.Day.IsReopening),
            Settlement = FlagOf(series.UsesModifiedOpening),
        };

    /// <summary>The class's status, and then that of each of its series which has changed.</summary>
    public void ClassStatus(OptionClass optionClass)
    {
        _events.Add<ClassStatus>() = new()
        {
            TradingDate = optionClass.Day.TradingDate,
            OpenSeries = optionClass.Day.OpenSeries,
            QueuingSeries = optionClass.Day.QueuingSeries,
            WidthTenths = optionClass.Day.WidthTenths,
            GraceMs = optionClass.GraceMs,
            ForcedOpenMs = optionClass.ForcedOpenMs,
            ClassSymbol = optionClass.Symbol,
            State = optionClass.Day.State,
            Session = optionClass.Day.Session,
        };
        foreach (var series in optionClass.Series)
            Status(series);
        foreach (var series in optionClass.Created)
            Status(series);
    }

    public void Carried(Order order, bool doneForDay) => _events.Add<OrderCarried>() = new()
    {
        Port = order.Port,
        Side = order.Side,
        DoneForDay = FlagOf(doneForDay),
        ClOrdId = order.ClOrdId,
        Efid = order.Efid,
        Series = order.Series,
        TimeNs = NowNs,
        OrderId = order.Id,
        Price = order.Price,
        StopPrice = order.StopPrice,
        ExpireNs = order.Terms.ExpireNs,
        Quantity = order.Quantity,
        Leaves = order.Leaves,
        MaxFloor = order.MaxFloor,
        Capacity = order.Capacity,
        Type = order.Type,
        TimeInForce = order.TimeInForce,
        Sessions = order.Terms.Sessions,
        Instructions = order.Terms.Instructions,
        LockHandling = order.LockHandling,
        Mtp = order.Mtp,
    };

    public void Busted(in BustTrade bust, ref SbeReader parties)
    {
        _events.Add<TradeBusted>() = new() { ExecId = bust.ExecId, Series = bust.Series };
        for (var left = parties.ReadGroup<BustTrade.PartiesEntry>(); left > 0; left--)
        {
            var party = parties.ReadEntry<BustTrade.PartiesEntry>();
            _events.Add<ExecutionBusted>() = new()
            {
                Port = party.Port,
                Side = party.Side,
                Liquidity = party.Liquidity,
                ClOrdId = party.ClOrdId,
                Efid = party.Efid,
                Series = bust.Series,
                TimeNs = NowNs,
                OrderId = party.OrderId,
                ExecId = bust.ExecId,
                TradeTimeNs = bust.TradeTimeNs,
                Price = bust.Price,
                Quantity = bust.Quantity,
                Capacity = party.Capacity,
            };
        }
    }

    public void OperatorAnswered(long requestId, Reason reason) =>
        _events.Add<OperatorAnswered>() = new() { RequestId = requestId, Reason = reason };
}
