using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.3(e): a FLEX fill that is priced in percentages becomes dollars at its underlying's close.</summary>
internal static class PercentFills
{
    public static void Note(Order order, Series series, Side side, long execId, int quantity, Price percent) =>
        series.Class.PercentFills.Add(new ExecutionPriced
        {
            Port = order.Port,
            Side = side,
            ClOrdId = order.ClOrdId,
            Efid = order.Efid,
            Series = series.Id,
            OrderId = order.Id,
            ExecId = execId,
            Price = percent,
            Strike = series.Listing.Strike,
            Quantity = quantity,
        });

    /// <summary>The close is the underlying's last price. If none has been reported, the fills wait for a later close.</summary>
    public static void PriceAll(OptionClass optionClass, Reports reports)
    {
        var close = optionClass.Underlying.Last;
        if (close <= Price.Zero)
            return;
        foreach (var fill in optionClass.PercentFills)
            reports.Priced(fill with { Price = InDollars(fill.Price, close), Strike = InDollars(fill.Strike, close) });
        optionClass.PercentFills.Clear();
    }

    /// <summary>To the nearest cent. A percentage of a price in dollars is that many cents.</summary>
    private static Price InDollars(Price percent, Price close) => Price.Cents(
        (long)Math.Min(Math.Round(percent.ToDollars() * close.ToDollars(), MidpointRounding.AwayFromZero), long.MaxValue / 100));
}
