namespace Gavel.Matching.Tests.Model;

/// <summary>
/// Draws the commands of a run with complex orders. Each seed favours different features, and crowds into a few instruments that
/// share legs. This part moves the legs, the underlying and the trading day.
/// </summary>
internal sealed partial class ComplexCommands(Random random, Audit audit)
{
    private readonly ComplexVenue _venue = new(random);
    private readonly int _spreadTicks = random.OneOf(1, 2, 3, 6);
    private readonly Appetites _appetites = new(random);
    private int _names;
    private bool _hasClosed;
    private int _tradingDate = ComplexVenue.FirstDay;

    private ClassStatus Status => audit.StatusOf(ComplexVenue.Symbol);

    public IEnumerable<Message> All()
    {
        var urn = Draws.Urn(
            (100, ComplexOrder), (30, Cancel), (Appetite("modify", 25), Modify), (Appetite("response", 70), Response),
            (Appetite("cross", 25), Cross), (Appetite("stop", 25), Stop), (Appetite("flex", 6), Flex), (3, Instrument),
            (50, SimpleOrder), (50, Quotes), (Appetite("away", 12), Away), (10, Underlying), (2, MassCancel), (10, Reset),
            (Appetite("day", 2), Interrupt));
        foreach (var command in _venue.Start())
            yield return command;
        while (true)
        {
            var isTrading = Status.State == ClassState.Open && Status.Session == Session.Regular
                && ComplexVenue.Series.All(listing => audit.IsOpen(listing.Series) || listing.Expiry < _tradingDate);
            yield return !isTrading && random.Chance(12) ? MoveOn()
                : Books().Count < 2 && random.Chance(50) ? Instrument()
                : random.OneOf(urn)();
        }
    }

    private int Appetite(string feature, int usual) => _appetites.For(feature, usual);

    private bool Wants(string feature, int usualPercent) => random.Chance(Appetite(feature, usualPercent));

    private bool Slips() => random.Next(200) == 0;

    private ClOrdId Name() => ClOrdId.From($"n{++_names}");

    private int Quantity() =>
        Slips() ? random.OneOf(0, 999_999, int.MaxValue) : Wants("large", 3) ? 600 : random.Next(1, random.OneOf(4, 10, 30));

    private int LegSeries() =>
        Books().Count > 0 && random.Chance(90) ? random.OneOf(Book().Legs).Series : random.OneOf(ComplexVenue.Series).Series;

    private Price LegPrice(int series, Side side, int boldestTicks)
    {
        var step = _venue.Class.Ticks.Step(1);
        return Price.Dollars(Math.Max(0,
            ComplexVenue.ValueOf(series) + (side.Sign() * step * random.Next(-_spreadTicks - 1, boldestTicks + 1))));
    }

    private Mtp Mtp(MtpMode highest) => Wants("mtp", 20) ? new() { Mode = (MtpMode)random.Next(1, (int)highest + 1) } : default;

    private NewOrder PlainOrder(int series, Side side, Price price)
    {
        var firm = random.Next(ComplexVenue.Firms.Length);
        return new()
        {
            Port = (ushort)(10 + firm),
            Efid = ComplexVenue.Firms[firm],
            ClOrdId = Name(),
            Series = series,
            Side = side,
            Price = price,
            Quantity = Quantity(),
            Capacity = random.AnyCapacity(),
        };
    }

    private NewOrder WithLifetime(NewOrder order)
    {
        order.TimeInForce = random.OneOf(default, default, default, TimeInForce.GoodTillCancelled, TimeInForce.ImmediateOrCancel);
        if (random.Chance(Status.State == ClassState.Open ? 1 : 15))
            order.TimeInForce = TimeInForce.AtTheOpen;
        else if (random.Chance(5))
            (order.TimeInForce, order.ExpireNs) = (TimeInForce.GoodTillDate, audit.NowNs + (1_000_000L * random.Next(1, 500)));
        if (random.Chance(Status.Session == Session.Regular ? 15 : 80))
            order.Sessions = random.Any<Sessions>();
        order.MaxFloor = Wants("reserve", 12) ? random.Next(1, 5) : 0;
        order.Mtp = Mtp(MtpMode.DecrementLeaves);
        return order;
    }

    private Message SimpleOrder()
    {
        var (series, side) = (LegSeries(), random.Any<Side>());
        var order = WithLifetime(PlainOrder(series, side, LegPrice(series, side, random.OneOf(0, 0, _spreadTicks))));
        order.LockHandling = random.Any<LockHandling>();
        order.Instructions = Wants("simple instructions", 20)
            ? random.OneOf(Instructions.Expose, Instructions.AllOrNone, Instructions.PostOnly) : 0;
        if (Wants("simple stop", 5))
            (order.Type, order.StopPrice) = (OrderType.StopLimit, LegPrice(series, side.Other(), 0));
        return Message.Of(order);
    }

    private Message Quotes()
    {
        var firm = random.OneOf(0, 0, 1, 1, 2);
        var update = new QuoteUpdate
        {
            Port = (ushort)(20 + firm),
            Efid = ComplexVenue.Firms[firm],
            Id = Name(),
            LockHandling = random.Any<LockHandling>(),
            Sessions = random.OneOf(Sessions.Regular, Sessions.All),
            Mtp = Mtp(MtpMode.CancelBoth),
        };
        var all = Books().Count > 0 && random.Chance(40) ? Book().Legs.Select(leg => leg.Series) : [LegSeries()];
        return Message.Of(update,
            from series in all.OrderBy(_ => random.Next()).Take(10).ToList()
            from side in Enum.GetValues<Side>()
            select new QuoteUpdate.EntriesEntry
            {
                Series = series,
                Side = side,
                Price = LegPrice(series, side, random.OneOf(-1, -1, -1, _spreadTicks)),
                Quantity = random.Chance(4) ? 0 : Quantity(),
            });
    }

    private Message Away()
    {
        var series = LegSeries();
        Price Quote(Side side) => random.Chance(20) ? default : LegPrice(series, side, random.OneOf(-1, -1, 1));
        return Message.Of(new AwayQuote { Series = series, Bid = Quote(Side.Buy), Ask = Quote(Side.Sell) });
    }

    private Message Underlying()
    {
        var bid = Price.Cents(10_000 + random.Next(-8, 9));
        var last = random.Chance(70) ? bid + Price.Cents(random.Next(-1, 4)) : default;
        var ask = bid + Price.Cents(2);
        return Message.Of(new UnderlyingPrice { ClassSymbol = ComplexVenue.Symbol, Bid = bid, Ask = ask, Last = last });
    }

    private Message MassCancel()
    {
        var member = PlainOrder(1, Side.Buy, default);
        var request = new MassCancel
        {
            Port = member.Port,
            Firm = member.Efid,
            Id = Name(),
            Kind = random.Any<MassCancelKind>(),
            Books = random.Any<Books>(),
            Quiet = random.Flag(30),
            KeepGoodTill = random.Flag(30),
        };
        return Message.Of(request, Array.Empty<MassCancel.CustomGroupsEntry>());
    }

    private Message Reset()
    {
        var member = PlainOrder(1, Side.Buy, default);
        return Message.Of(new ResetRisk { Port = member.Port, Efid = member.Efid, Id = Name(), Levels = (ResetLevels)7 });
    }

    private Message Interrupt() => random.Next(9) switch
    {
        0 or 1 => Operate(Operation.Halt, random.OneOf(0, 60)),
        2 or 3 => Message.Of(new UnderlyingState { ClassSymbol = ComplexVenue.Symbol, State = random.Any<LimitState>() }),
        4 => Message.Of(new StartEngine { Unit = 1, TradingDate = ComplexVenue.FirstDay }),
        5 => Close(),
        6 => Step(DayStep.EndDay),
        7 when !_hasClosed => Step(DayStep.Queue, random.Any<Session>()),
        _ => NextDay(),
    };

    /// <summary>A step on the way back to regular trading.</summary>
    private Message MoveOn() => Status.State switch
    {
        ClassState.Closed => NextDay(),
        _ when _hasClosed && Status.Session != Session.Curb => random.Chance(50) ? NextDay() : Step(DayStep.Queue, Session.Curb),
        ClassState.Halted when random.Chance(50) => Message.Of(new UnderlyingState { ClassSymbol = ComplexVenue.Symbol }),
        ClassState.Halted => Operate(Operation.Resume),
        ClassState.Queuing => random.OneOf(Step(DayStep.Start), Operate(Operation.Trigger)),
        _ when Status.Session != Session.Regular && random.Chance(15) => _hasClosed ? NextDay() : Step(DayStep.Queue),
        _ => Operate(Operation.Compel),
    };

    private Message Close()
    {
        _hasClosed = true;
        return Step(DayStep.Close);
    }

    private Message NextDay()
    {
        (_tradingDate, _hasClosed) = (_tradingDate + 1, false);
        return Step(DayStep.Queue, random.OneOf(Session.Regular, Session.Regular, Session.Global));
    }

    private Message Step(DayStep step, Session session = default) =>
        Message.Of(new StepDay { Step = step, Session = session, TradingDate = _tradingDate });

    private static Message Operate(Operation operation, int value = 0) =>
        Message.Of(new Operate { RequestId = 1, ClassSymbol = ComplexVenue.Symbol, Operation = operation, Value = value });
}
