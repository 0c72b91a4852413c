namespace Gavel.Matching.Tests.Model;

/// <summary>Where a live order is.</summary>
internal enum Place
{
    InHand,
    Book,
    AllOrNone,
    Asleep,
    Exposed,
    Response,
    Cross,
}

/// <summary>An order or a quote, as the audit or the reference model knows it. Each keeps its own.</summary>
internal sealed class Ticket(NewOrder terms)
{
    public NewOrder Terms { get; set; } = terms;
    public long Id { get; set; }
    public bool IsQuote { get; init; }
    public Place Place { get; set; }
    public int Leaves { get; set; } = terms.Quantity;
    public int Hidden { get; set; }
    public decimal Limit { get; set; } = LimitOf(terms);
    public decimal RestsAt { get; set; }
    public long Time { get; set; }
    public bool IsAdjusted { get; set; }
    public bool IsDrilling { get; set; }
    public bool WasCancelled { get; set; }
    public bool WasAuctioned { get; set; }
    public bool WasReserve { get; set; } = terms.MaxFloor > 0;

    public Side Side { get; } = terms.Side;
    public int Series { get; } = terms.Series;
    public ushort Port { get; } = terms.Port;
    public Efid Efid { get; } = terms.Efid;
    public decimal StopPrice => Terms.StopPrice.ToDollars();
    public int Shown => Leaves - Hidden;
    public bool IsCustomer => Terms.Capacity == Capacity.Customer;
    public bool IsMaker => Terms.Capacity == Capacity.MarketMaker;
    public bool IsMarket => Terms.Type is OrderType.Market or OrderType.Stop;
    public bool IsStop => Terms.Type is OrderType.Stop or OrderType.StopLimit;
    public bool IsDay => Terms.TimeInForce == TimeInForce.Day;
    public bool IsImmediate => Terms.TimeInForce is TimeInForce.ImmediateOrCancel or TimeInForce.FillOrKill;
    public bool IsComplex => SeriesIds.IsComplex(Series);
    public bool IsIso => Has(Instructions.IntermarketSweep);
    public bool IsAllOrNone => Has(Instructions.AllOrNone);

    public static decimal LimitOf(NewOrder terms) =>
        terms.Type is OrderType.Limit or OrderType.StopLimit ? terms.Price.ToDollars()
        : terms.Side == Side.Buy ? Prices.Highest
        : SeriesIds.IsComplex(terms.Series) ? -Prices.Highest
        : 0;

    public static NewOrder TermsOf(NewFlexOrder order) => new()
    {
        Port = order.Port,
        Efid = order.Efid,
        ClOrdId = order.ClOrdId,
        Capacity = order.Capacity,
        Series = order.Series,
        Side = order.Side,
        Price = order.Price,
        Quantity = order.Quantity,
    };

    public static NewOrder TermsOf(QuoteUpdate update, QuoteUpdate.EntriesEntry entry) => new()
    {
        Port = update.Port,
        Efid = update.Efid,
        ClOrdId = update.Id,
        CustomGroup = update.CustomGroup,
        Capacity = Capacity.MarketMaker,
        TimeInForce = update.TimeInForce,
        LockHandling = update.LockHandling,
        Mtp = update.Mtp,
        Sessions = update.Sessions,
        Instructions = Instructions.QuotingPort | (update.PostOnly == Flag.Yes ? Instructions.PostOnly : 0),
        Series = entry.Series,
        Side = entry.Side,
        Price = entry.Price,
        Quantity = entry.Quantity,
    };

    /// <summary>The Agency Order, then the contras, whose limits are as far as they match.</summary>
    public static List<Ticket> OrdersOf(NewCross cross, List<NewCross.ContrasEntry> contras)
    {
        var agency = new NewOrder
        {
            Port = cross.Port,
            Efid = cross.Efid,
            ClOrdId = cross.ClOrdId,
            Capacity = cross.Capacity,
            Series = cross.Series,
            Side = cross.Side,
            Price = cross.Price,
            Quantity = cross.Quantity,
            Mtp = cross.Mtp,
        };
        var contra = agency with
        {
            Side = cross.Side.Other(),
            Type = cross.ContraMode == ContraMode.AutoMatch ? OrderType.Market : OrderType.Limit,
            Price = cross.ContraMode == ContraMode.AutoMatchToLimit ? cross.AutoMatchLimit : cross.Price,
        };
        return [.. contras
            .Select(e => contra with { ClOrdId = e.ClOrdId, Efid = e.Efid, Quantity = e.Quantity, Capacity = e.Capacity })
            .Prepend(agency)
            .Select(each => new Ticket(each) { Place = Place.Cross })];
    }

    public override string ToString() => $"#{Id} {Place} {Side} {Leaves} @{RestsAt}: {Message.Of(Terms)}";

    public bool Has(Instructions instruction) => (Terms.Instructions & instruction) != 0;

    /// <summary>Only a cut in size, a new Max Floor or a sleeping order's new stop price keeps time priority.</summary>
    public bool KeepsPriority(ModifyOrder modify) =>
        modify.Price == Terms.Price && modify.Type == Terms.Type && modify.Quantity <= Terms.Quantity
        && (modify.Quantity < Terms.Quantity || modify.MaxFloor != Terms.MaxFloor
            || (Place == Place.Asleep && modify.StopPrice != Terms.StopPrice));

    public NewOrder TermsAfter(ModifyOrder modify) => Terms with
    {
        ClOrdId = modify.ClOrdId,
        Type = modify.Type,
        Price = modify.Price,
        Quantity = modify.Quantity,
        MaxFloor = modify.MaxFloor,
        StopPrice = modify.StopPrice,
    };
}
