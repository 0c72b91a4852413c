namespace Gavel.Matching.Tests.Model;

// Orders, quotes, crosses and responses.
internal sealed partial class RandomCommands
{
    private Instructions Instruction(Instructions instruction, int usualPercent, bool fits = true) =>
        (fits || random.Chance(5)) && Wants(instruction.ToString(), usualPercent) ? instruction : 0;

    private NewOrder PlainOrder(int series, Side side, bool throughQuotingPort = false)
    {
        var (port, efid, _) = Member(throughQuotingPort);
        return new()
        {
            Port = port,
            Efid = efid,
            ClOrdId = Name(),
            Series = OrUnknown(series),
            Side = side,
            Capacity = random.AnyCapacity(),
            Quantity = Quantity(),
            Price = PriceNear(series, side),
            CustomGroup = CustomGroup(),
            Instructions = throughQuotingPort ? Instructions.QuotingPort : 0,
        };
    }

    private Message Order()
    {
        var (series, side) = (Series(), random.Any<Side>());
        var order = PlainOrder(series, side, throughQuotingPort: Wants("quoting port", 5));
        order.Type = Wants("stop", 8) ? random.OneOf(OrderType.Stop, OrderType.StopLimit)
            : Wants("market", 8) ? OrderType.Market
            : default;
        var (isStop, isMarket) = (order.Type >= OrderType.Stop, order.Type is OrderType.Market or OrderType.Stop);
        order.Price = isMarket && !Slips() ? default : order.Price;
        order.StopPrice = isStop || Slips() ? PriceNear(series, side.Other()) : default;
        order.TimeInForce = (isStop ? Slips() : random.Chance(25)) ? AnyTimeInForce() : TimeInForce.Day;
        order.LockHandling = random.Any<LockHandling>();
        order.Mtp = Mtp(MtpMode.DecrementLeaves);
        order.Preferred = Wants("preferred", 40) ? Member(quotes: true).Efid : default;
        order.Instructions |= Instruction(Instructions.Expose, 35) | Instruction(Instructions.AllOrNone, 8)
            | Instruction(Instructions.IntermarketSweep, 6, fits: order.Type == OrderType.Limit)
            | Instruction(Instructions.PostOnly, 8, fits: !isMarket && order.TimeInForce == TimeInForce.Day);
        if (!isMarket && order.Instructions.HasFlag(Instructions.Expose) && random.Chance(25))
            order.Price = PriceNear(series, side) + Price.Cents(side.Sign() * 10 * random.Next(1, 4));
        if (order.TimeInForce == TimeInForce.ImmediateOrCancel ? Wants("minimum", 40) : Slips())
            order.MinQuantity = Math.Min(Quantity(), Slips() ? 50 : order.Quantity);
        if (Wants("reserve", 15))
            order.MaxFloor = Slips() ? Quantity() : random.Next(1, 6);
        if (isWild && order.MaxFloor > 1 && random.Chance(50))
            order.DisplayRange = random.Next(-1, order.MaxFloor);
        return Message.Of(order);
    }

    private NewOrder Target() =>
        !Slips() && LiveOrder() is { } live ? live.Terms : PlainOrder(Series(), Side.Buy) with { Series = 1 };

    private Message Cancel() => Commands.Cancel(Target());

    private Message Modify()
    {
        var order = Target();
        var type = random.Chance(90) ? order.Type : random.Any<OrderType>();
        return Message.Of(Commands.Modify(order) with
        {
            ClOrdId = random.Chance(50) ? order.ClOrdId : Name(),
            Type = type,
            Price = type is OrderType.Market or OrderType.Stop ? default
                : random.Chance(55) ? order.Price
                : PriceNear(order.Series, order.Side),
            Quantity = random.NewQuantity(order.Quantity, Quantity),
            MaxFloor = random.Chance(85) ? order.MaxFloor : random.Next(6),
            StopPrice = type < OrderType.Stop ? default
                : random.Chance(50) ? order.StopPrice
                : PriceNear(order.Series, order.Side),
            CancelOnReject = random.Flag(30),
        });
    }

    private Message Quotes()
    {
        var (port, efid, _) = Member(quotes: true);
        var update = new QuoteUpdate
        {
            Port = port,
            Efid = efid,
            Id = FreshName(),
            CustomGroup = CustomGroup(),
            PostOnly = random.Flag(20),
            LockHandling = random.Any<LockHandling>(),
            TimeInForce = random.Chance(10) ? AnyTimeInForce() : TimeInForce.Day,
            Reduce = random.Flag(10),
            Mtp = Mtp(MtpMode.CancelBoth),
        };
        var first = Series();
        var entries = Enumerable.Range(0, Slips() ? 0 : random.Next(1, 7))
            .Select(_ => (Series: random.Chance(60) ? first : Series(), Side: random.Any<Side>()))
            .Where(key => RandomVenue.ClassOf(key.Series) == RandomVenue.ClassOf(first) || Slips())
            .Distinct().Select(key => QuoteEntry(update, key.Series, key.Side)).ToList();
        if (entries.Count > 0 && update.Reduce == Flag.No && random.Chance(5))
            entries.InsertRange(0, Enumerable.Repeat(entries[0] with { Quantity = 0 }, random.OneOf(1, 1, 20)));
        return Message.Of(update, entries);
    }

    private QuoteUpdate.EntriesEntry QuoteEntry(QuoteUpdate update, int series, Side side)
    {
        var standing = audit.Live.FirstOrDefault(quote => quote.IsQuote
            && (quote.Efid, quote.Series, quote.Side) == (update.Efid, series, side));
        return new()
        {
            Series = OrUnknown(series),
            Side = side,
            Price = standing is not null && random.Chance(35) ? standing.Terms.Price : PriceNear(series, side),
            Quantity = random.Chance(8) ? 0 : Quantity(),
        };
    }

    private Message Cross()
    {
        var (series, side, isSam) = (Series(), random.Any<Side>(), random.Chance(40));
        var agency = PlainOrder(series, side);
        var ticks = random.OneOf(TickTable.PennyAll, _venue.TicksOf(series));

        // Most prices would be rejected, so it often takes one just inside the book.
        var own = audit.Live.Where(order => order.Place == Place.Book && order.Series == series && order.Side == side);
        var best = side.Best(own.Select(order => (decimal?)order.RestsAt));
        var stop = best is null || random.Chance(40) ? PriceNear(series, random.Any<Side>(), ticks)
            : Price.Dollars(ticks.Behind(side.Other(), best.Value + (side.Sign() * 0.01m * random.Next(3))));
        var cross = Commands.Cross(agency) with
        {
            Type = Slips() ? AuctionType.Coa : isSam ? AuctionType.Sam : AuctionType.Aim,
            CrossId = FreshName(),
            Quantity = isSam ? random.OneOf(499, 500, 500, 500, 600) : random.OneOf(agency.Quantity, random.Next(45, 70)),
            Price = stop,
            ContraMode = isSam && !Slips() ? default : random.Any<ContraMode>(),
            AutoMatchLimit = PriceNear(series, side, ticks),
            Sweep = random.Flag(isSam ? 2 : 25),
            IntermarketSweep = random.Flag(25),
            Mtp = Mtp(MtpMode.CancelOldest),
        };
        var part = random.Chance(30) ? cross.Quantity / random.Next(2, 4) : 0;
        int[] sizes = Slips() ? [] : Slips() ? [Quantity()] : part > 0 ? [part, cross.Quantity - part] : [cross.Quantity];
        return Message.Of(cross, sizes.Select(size => new NewCross.ContrasEntry
        {
            ClOrdId = Slips() ? cross.ClOrdId : Name(),
            Efid = random.OneOf(RandomVenue.Firms[cross.Port % 10]),
            Quantity = size,
            Capacity = random.AnyCapacity(),
        }));
    }

    private Message Response()
    {
        var auctions = random.Chance(5) ? audit.Started.TakeLast(3).ToList() : [.. audit.Running];
        if (auctions.Count == 0)
            return Order();
        var auction = random.OneOf(auctions);
        var side = Slips() ? auction.Side : auction.Side.Other();
        var response = PlainOrder(auction.Series, side);
        var ticks = auction.Type == AuctionType.Sum || random.Chance(30) ? _venue.TicksOf(auction.Series) : TickTable.PennyAll;
        var near = auction.Price.ToDollars() + (side.Sign() * random.Next(-2, 3) * ticks.Step(2));
        return Message.Of(response with
        {
            AuctionId = Slips() ? 7 : auction.AuctionId,
            Price = random.Chance(15) ? response.Price : Price.Dollars(ticks.Round(side, near)),
            Quantity = random.OneOf(response.Quantity, random.Next(1, auction.Quantity + 5), auction.Quantity),
            TimeInForce = Slips() ? TimeInForce.ImmediateOrCancel : TimeInForce.Day,
            Mtp = Mtp(MtpMode.CancelNewest),
        });
    }
}
