namespace Gavel.Matching.Tests.Model;

/// <summary>
/// Draws the commands of a run. Each seed favours different features, and crowds into one series, so that rare things meet.
/// It learns which orders and auctions are live from the audit.
/// </summary>
/// <param name="isWild">Whether to include what the reference model does not follow.</param>
internal sealed partial class RandomCommands(Random random, Audit audit, bool isWild)
{
    private readonly RandomVenue _venue = new(random);
    private readonly int _busiestSeries = random.Next(1, RandomVenue.Centres.Length + 1);
    private readonly int _spreadTicks = random.OneOf(1, 2, 4, 10);
    private readonly Appetites _appetites = new(random);
    private int _names;
    private decimal _thinLevel;

    public IEnumerable<Message> All()
    {
        var urn = Draws.Urn(
            (100, Order), (15, Cancel), (Appetite("modify", 30), Modify), (Appetite("quote", 40), Quotes),
            (Appetite("cross", 15), Cross), (Appetite("response", 40), Response), (Appetite("away", 20), Away),
            (Appetite("sale", 4), Sale), (Appetite("mass cancel", 3), MassCancel), (12, Reset), (3, State),
            (20, Retreat), (10, Thin));
        foreach (var command in _venue.Start())
            yield return command;
        while (true)
        {
            foreach (var command in random.Next(400) == 0 ? _venue.Restart(changeSettings: isWild) : [random.OneOf(urn)()])
                yield return command;
        }
    }

    private int Appetite(string feature, int usual) => _appetites.For(feature, usual);

    private bool Wants(string feature, int usualPercent) => random.Chance(Appetite(feature, usualPercent));

    // These runs stay within one open session. RandomDayTests goes through openings, halts and days.
    private TimeInForce AnyTimeInForce() => random.OneOf(TimeInForce.Day, TimeInForce.ImmediateOrCancel, TimeInForce.FillOrKill);

    private LimitState AnyLimitState() => random.OneOf(LimitState.Normal, LimitState.Limit, LimitState.Straddle);

    private bool Slips() => random.Next(150) == 0;

    private ClOrdId Name() => Slips() && LiveOrder() is { } live ? live.Terms.ClOrdId : FreshName();

    private ClOrdId FreshName() => ClOrdId.From($"n{++_names}");

    private Ticket? LiveOrder() =>
        audit.Live.Where(order => !order.IsQuote).TakeLast(random.OneOf(3, 1_000)).ToList() is [_, ..] live ? random.OneOf(live)
            : null;

    private (ushort Port, Efid Efid, Efid Firm) Member(bool quotes)
    {
        var firm = random.Next(RandomVenue.Firms.Length);
        return ((ushort)((quotes ? 20 : 10) + firm), random.OneOf(RandomVenue.Firms[firm]), RandomVenue.Firms[firm][0]);
    }

    private int Series() => random.Chance(75) ? _busiestSeries : random.Next(1, RandomVenue.Centres.Length + 1);

    private int OrUnknown(int series) => Slips() ? random.OneOf(0, -1, 99, int.MaxValue) : series;

    private Symbol ClassOrBlank() => Slips() ? Symbol.From("Z") : random.Chance(50) ? default : random.OneOf(RandomVenue.Symbols);

    private ushort CustomGroup() => random.OneOf<ushort>(0, 0, 0, 1, 2);

    private int Quantity() =>
        Slips() ? random.OneOf(0, -1, 999_999, 1_000_000, int.MaxValue, int.MinValue)
        : Wants("large", 4) ? 100 * random.Next(1, 7)
        : random.Next(1, random.OneOf(6, 12, 40));

    /// <summary>Near the series' centre, and more often on the side's own half of it.</summary>
    private Price PriceNear(int series, Side side, TickTable? ticks = null)
    {
        if (Slips())
            return Price.Of(random.OneOf(0, -100, 10_001, 10_300, 999_999_000, 999_999_100, long.MaxValue, long.MinValue));
        var (table, centre) = (ticks ?? _venue.TicksOf(series), RandomVenue.Centres[series - 1]);
        var steps = Wants("far", 6) ? random.Next(-10, 70) : random.Next(-_spreadTicks - 1, _spreadTicks + 1);
        var price = centre + (side.Sign() * steps * _venue.TicksOf(series).Step(centre - 0.01m)) + (random.Next(-2, 3) * 0.004m);
        return Price.Dollars(table.Round(side, Math.Max(table.Step(0), price)));
    }

    private Mtp Mtp(MtpMode highest) => !Wants("mtp", 25) ? default : new()
    {
        Mode = (MtpMode)random.Next(1, (int)(Slips() ? MtpMode.DecrementLeaves : highest) + 1),
        Level = random.Chance(75) ? MtpLevel.Firm : MtpLevel.Efid,
        Group = random.OneOf<byte>(0, 0, 65, 66),
    };

    private Message Away()
    {
        var series = Series();
        var (centre, step) = (RandomVenue.Centres[series - 1], random.OneOf(0.01m, _venue.TicksOf(series).Step(2)));
        var bid = centre + (step * random.Next(-2 * _spreadTicks, _spreadTicks));
        var ask = bid + (step * (random.Chance(5) ? random.Next(-1, 1) : random.Next(1, 4 * _spreadTicks)));
        return Message.Of(new AwayQuote
        {
            Series = OrUnknown(series),
            Bid = random.Chance(15) ? default : Price.Dollars(bid),
            Ask = random.Chance(15) ? default : Price.Dollars(ask),
        });
    }

    /// <summary>The away market backs off from an exposed order, which is when held responses come into play.</summary>
    private Message Retreat()
    {
        if (audit.Running.LastOrDefault(auction => auction.Type == AuctionType.Sum) is not { AuctionId: > 0 } sum)
            return Order();
        var held = audit.Live.LastOrDefault(order => order.Terms.AuctionId == sum.AuctionId);
        if (held is null)
            return Response();
        var price = held.Terms.Price;
        var quote = new AwayQuote { Series = sum.Series };
        return Message.Of(sum.Side == Side.Buy ? quote with { Ask = price } : quote with { Bid = price });
    }

    /// <summary>Nothing rests in the thin series, so its away market can roam through every band of the price checks.</summary>
    private Message Thin()
    {
        const int Id = RandomVenue.ThinSeries;
        var ticks = _venue.TicksOf(Id);
        Price Near() => Price.Dollars(ticks.Round(Side.Buy, Math.Max(0, _thinLevel + (0.05m * random.Next(-50, 50)))));
        if (random.Chance(25))
        {
            _thinLevel = random.OneOf(0.5m, 2, 5, 10, 20, 50, 100, 200);
            return Message.Of(new AwayQuote { Series = Id, Bid = random.OneOf(default, Near()), Ask = Near() });
        }

        var order = PlainOrder(1, random.Any<Side>()) with { Series = Id, Price = Near(), TimeInForce = TimeInForce.FillOrKill };
        return Message.Of(random.Chance(30) ? order with { Type = OrderType.Market, Price = default } : order);
    }

    private Message Sale()
    {
        var series = Series();
        return Message.Of(new LastSale { Series = OrUnknown(series), Price = PriceNear(series, random.Any<Side>()) });
    }

    private Message State() => random.Next(5) switch
    {
        0 => Message.Of(new UnderlyingPrice { ClassSymbol = ClassOrBlank(), Last = Price.Cents(random.Next(10_000)) }),
        1 or 2 => Message.Of(new FeedState { Stale = random.Flag(10) }),
        _ => Message.Of(new UnderlyingState { ClassSymbol = ClassOrBlank(), State = AnyLimitState() }),
    };

    private Message MassCancel()
    {
        var (port, efid, firm) = Member(quotes: random.Chance(40));
        var byGroup = random.Chance(25);
        var request = new MassCancel
        {
            Port = port,
            Firm = firm,
            Id = FreshName(),
            Kind = random.Any<MassCancelKind>(),
            Efid = random.Chance(60) ? efid : default,
            ClassSymbol = byGroup && random.Chance(90) ? default : ClassOrBlank(),
            Lockout = random.Flag(25),
            Quiet = random.Flag(30),
        };
        var groups = Enumerable.Range(0, byGroup ? random.Next(1, 3) : 0);
        return Message.Of(request,
            groups.Select(_ => new MassCancel.CustomGroupsEntry { CustomGroup = (ushort)random.Next(1, 3) }));
    }

    private Message Reset()
    {
        var (port, efid, _) = Member(quotes: false);
        return Message.Of(new ResetRisk
        {
            Port = port,
            Efid = efid,
            Id = FreshName(),
            ClassSymbol = ClassOrBlank(),
            CustomGroup = (ushort)random.Next(1, 3),
            Levels = (ResetLevels)(random.Chance(50) ? 15 : random.Next(64)),
        });
    }
}
