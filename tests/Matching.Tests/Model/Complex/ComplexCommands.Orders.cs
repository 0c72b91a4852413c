namespace Gavel.Matching.Tests.Model;

// Instruments, complex and FLEX orders, crosses and responses.
internal sealed partial class ComplexCommands
{
    /// <summary>Each is its series and their ratios.</summary>
    private static readonly (int Series, int Ratio)[][] Shapes =
    [
        [(1, 1), (2, -1)], [(2, 1), (1, -1)], [(3, 1), (4, -1)], [(2, 1), (6, -1)], [(2, 1), (11, -1)], [(2, 1), (10, 1)],
        [(1, 1), (2, 1)], [(1, 2), (2, -3)], [(2, -2), (3, 3)], [(1, 1), (3, -4)], [(2, 1), (3, -2)], [(1, 1), (17, -1)],
        [(1, 1), (2, -2), (3, 1)], [(1, 1), (2, 1), (10, 1)], [(1, 2), (2, -3), (18, 2)],
        [(1, 1), (2, -1), (9, -1), (10, 1)], [(1, 1), (2, -1), (3, -1), (4, 1)],
    ];

    private List<Strategy> Books() => [.. audit.Strategies.Values.Where(strategy => !strategy.IsFlex)];

    private Strategy Book() => random.OneOf(Books().TakeLast(random.OneOf(1, 1, 2, 2, 2, 3, 100)).ToList());

    private Message Instrument()
    {
        var legs = random.Chance(85) ? random.OneOf(Shapes) : [.. Enumerable.Range(1, 16).OrderBy(_ => random.Next())
            .Take(random.OneOf(16, 16, random.Next(2, 16))).Select(series => (series, random.OneOf(1, -1, 1, -1, 2, -3)))];
        return Define(Slips() ? [.. legs, (random.Next(20), random.OneOf(0, 1, int.MinValue))] : legs);
    }

    private Message Define(IEnumerable<(int Series, int Ratio)> legs) => Message.Of(
        new DefineInstrument { Port = 12, Efid = ComplexVenue.Firms[2], ClOrdId = Name() },
        legs.Select(leg => new DefineInstrument.LegsEntry { Series = leg.Series, Ratio = leg.Ratio }));

    /// <summary>Near the instrument's value or one side of its SBBO.</summary>
    private Price NetPrice(int series, Side side)
    {
        if (Slips())
            return Price.Of(random.OneOf(0, 1, 10_100, 999_999_000, -999_999_000, long.MaxValue, long.MinValue));
        if (!audit.Strategies.TryGetValue(series, out var strategy))
            return LegPrice(series, side, _spreadTicks);
        var value = strategy.Legs.Sum(leg => leg.Ratio * ComplexVenue.ValueOf(leg.Series));
        var anchor = random.Chance(45) ? audit.MarketOf(strategy).Best(random.OneOf(side, side.Other(), side.Other())) ?? value
            : value;
        var ticks = Wants("far", 5) ? random.Next(40) : random.Next(-3, 3);
        return Price.Dollars(strategy.Round(side, anchor) + (side.Sign() * ticks * strategy.Tick));
    }

    private NewOrder PlainComplex(int series)
    {
        var side = random.Any<Side>();
        return PlainOrder(series, side, NetPrice(series, side)) with { MaxContracts = random.Chance(3) ? 30 : 0 };
    }

    private Message ComplexOrder()
    {
        if (Books().Count == 0)
            return Instrument();
        var order = WithLifetime(PlainComplex(Book().Id));
        order.Instructions = Wants("post only", 6) ? Instructions.PostOnly : Wants("coa", 30) ? Instructions.Expose : 0;
        if (order.Instructions == Instructions.Expose && Wants("all or none", 15))
            (order.Instructions, order.TimeInForce, order.MaxFloor) = (Instructions.Expose | Instructions.AllOrNone, default, 0);
        if (order.Capacity == Capacity.MarketMaker && Wants("complex only", 35))
            order.Instructions |= Instructions.ComplexOnly;
        if (Wants("own buffer", 5))
            (order.Instructions, order.DrillBufferCents) = (order.Instructions | Instructions.OwnDrillBuffer, random.Next(12));
        if (Wants("market", 5))
            (order.Type, order.Price) = (OrderType.Market, default);
        if (Slips())
            (order.Instructions, order.TimeInForce) = ((Instructions)random.Next(256), random.Any<TimeInForce>());
        return Message.Of(order);
    }

    private Message Stop()
    {
        if (Books().Count == 0)
            return Instrument();
        var order = WithLifetime(PlainComplex(Book().Id)) with { Type = OrderType.StopLimit, Sessions = default };
        order.Trigger = random.OneOf(StopTrigger.SbboOrTrade, random.Any<StopTrigger>());
        order.StopPrice = order.Trigger == StopTrigger.SbboOrTrade ? NetPrice(order.Series, order.Side.Other())
            : Price.Cents(10_000 + (order.Trigger == StopTrigger.UnderlyingAbove ? 6 : -4));
        order.Price += random.Chance(30) ? Price.Cents(order.Side.Sign() * 20) : default;
        return Message.Of(order);
    }

    private Message Flex()
    {
        var series = audit.Listed.Where(SeriesIds.IsFlex).ToList();
        var legs = series.FindAll(id => !SeriesIds.IsComplex(id));
        if (legs.Count < 2 || random.Chance(5))
            return FlexSeries();
        if (legs.Count == series.Count || random.Chance(10))
        {
            var other = random.OneOf(random.OneOf(legs), LegSeries());
            return Define([(random.OneOf(legs), random.OneOf(1, 2)), (other, random.OneOf(1, -1, -3))]);
        }

        var order = PlainComplex(random.OneOf(series));
        var periodMs = Slips() ? random.OneOf(2_999, 300_001) : random.OneOf(3_000, 3_050);
        var priced = audit.Strategies.TryGetValue(order.Series, out var strategy) && random.Chance(60)
            ? strategy.Legs.Select(leg => leg.Series).Where(SeriesIds.IsFlex).ToList()
            : [];
        if (random.Chance(60))
            return Cross(order, periodMs, [.. priced.Select(CrossLegPrice)]);
        var flex = new NewFlexOrder
        {
            Port = order.Port,
            Efid = order.Efid,
            ClOrdId = order.ClOrdId,
            Capacity = order.Capacity,
            Series = order.Series,
            Side = order.Side,
            Price = order.Price,
            Quantity = order.Quantity,
            PeriodMs = periodMs,
            Mtp = Mtp(MtpMode.CancelOldest),
        };
        return Message.Of(flex, priced.Select(id =>
            new NewFlexOrder.LegPricesEntry { Series = id, Price = LegPrice(id, Side.Buy, 2) }));
    }

    private NewCross.LegPricesEntry CrossLegPrice(int series) => new() { Series = series, Price = LegPrice(series, Side.Buy, 2) };

    private Message FlexSeries() => Message.Of(new DefineFlexSeries
    {
        Port = 12,
        Efid = ComplexVenue.Firms[2],
        ClOrdId = Name(),
        ClassSymbol = ComplexVenue.Symbol,
        Expiry = _tradingDate + random.OneOf(0, 1, 10),
        Strike = Price.Cents(10_001 + random.Next(3)),
        PutOrCall = random.Any<PutOrCall>(),
        Exercise = random.Any<ExerciseStyle>(),
        Percentage = random.Flag(20),
    });

    private Message Cross() => Books().Count == 0 ? Instrument()
        : Cross(PlainComplex(random.Chance(90) ? Book().Id : LegSeries()), 0, []);

    private Message Cross(NewOrder agency, int periodMs, NewCross.LegPricesEntry[] legPrices)
    {
        var isSam = random.Chance(35);
        var cross = Commands.Cross(agency) with
        {
            Type = isSam ? AuctionType.Sam : AuctionType.Aim,
            CrossId = Name(),
            Quantity = isSam ? random.OneOf(250, 500, 500, 500) : random.OneOf(agency.Quantity, 55),
            ContraMode = isSam ? default : random.Any<ContraMode>(),
            AutoMatchLimit = Price.Of(agency.Price.Mantissa - (agency.Side.Sign() * 500 * random.Next(2))),
            Mtp = Mtp(MtpMode.CancelOldest),
            PeriodMs = periodMs,
        };
        var part = random.Chance(30) ? cross.Quantity / 3 : 0;
        int[] sizes = part > 0 ? [part, cross.Quantity - part] : [cross.Quantity];
        NewCross.ContrasEntry[] contras = [.. sizes.Select(size => new NewCross.ContrasEntry
        {
            ClOrdId = Name(),
            Efid = cross.Efid,
            Quantity = size,
            Capacity = random.OneOf(Capacity.Customer, Capacity.BrokerDealer, Capacity.BrokerDealer, Capacity.Firm),
        })];
        var writer = new SbeWriter(new byte[512]);
        writer.WriteCross(cross, contras, legPrices);
        return new(cross, [.. contras, .. legPrices], writer.Written.ToArray());
    }

    /// <summary>Some are not responses, but orders that will be on the book when the auction ends.</summary>
    private Message Response()
    {
        var takesFlex = random.Chance(35);
        if (audit.Running.Where(auction => takesFlex || !auction.Type.IsFlex()).ToList() is not [_, ..] auctions)
            return Cancel();
        var auction = random.OneOf(auctions);
        var side = Slips() ? auction.Side : auction.Side.Other();
        var tick = audit.Strategies.GetValueOrDefault(auction.Series)?.Tick ?? 0.01m;
        var near = Price.Dollars(tick * (Math.Round(auction.Price.ToDollars() / tick) + (side.Sign() * random.Next(-1, 4))));
        var response = PlainOrder(auction.Series, side, random.Chance(25) ? NetPrice(auction.Series, side) : near);
        return Message.Of(response with
        {
            AuctionId = random.Chance(15) ? 0 : auction.AuctionId,
            Quantity = random.OneOf(response.Quantity, response.Quantity, random.Next(1, auction.Quantity + 5), auction.Quantity),
            Mtp = Mtp(MtpMode.CancelNewest),
        });
    }

    private NewOrder Target() =>
        audit.Live.Where(order => !order.IsQuote).TakeLast(random.OneOf(4, 1_000)).ToList() is [_, ..] live
            ? random.OneOf(live).Terms
            : PlainOrder(1, Side.Buy, default);

    private Message Cancel() => Commands.Cancel(Target());

    private Message Modify()
    {
        var order = Target();
        var type = random.Chance(95) ? order.Type : random.Any<OrderType>();
        return Message.Of(Commands.Modify(order) with
        {
            ClOrdId = random.Chance(50) ? order.ClOrdId : Name(),
            Type = type,
            Price = type is OrderType.Market or OrderType.Stop ? default : random.Chance(50) ? order.Price
                : NetPrice(order.Series, order.Side),
            Quantity = random.NewQuantity(order.Quantity, Quantity),
            MaxFloor = random.Chance(90) ? order.MaxFloor : random.Next(4),
            StopPrice = type < OrderType.Stop ? default : order.StopPrice + Price.Cents(random.OneOf(0, 0, 5, -5)),
            CancelOnReject = random.Flag(20),
        });
    }
}
