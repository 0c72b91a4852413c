using Gavel.Protocol.Pitch;
using Price = Gavel.Protocol.Price;

namespace Gavel.Client;

/// <summary>
/// Applies the messages of one feed of one unit, in order: to its books, and as events. It skips unknown types.
/// </summary>
internal sealed partial class FeedDecoder(FeedType feed, int unit, FeedMarket market)
{
    private readonly List<Leg> _flexLegs = [];
    private DateTimeOffset? _second;

    public UnitBooks Books { get; } = new();

    /// <summary>False if it names an order that the books do not have, or adds one that they do: they are then wrong.</summary>
    public bool Apply(PitchMessage message)
    {
        if (ApplyToOrder(message) is { } fits)
            return fits;
        if (!ReadTrade(message) && !ReadAuction(message) && !ReadDefinition(message))
            ReadState(message);
        return true;
    }

    public void Tell(FeedEvent news, uint? offsetNs = null) =>
        market.Tell(news with { Feed = feed, Unit = unit, Time = offsetNs is { } ns ? _second + Nanoseconds(ns) : null });

    private static TimeSpan Nanoseconds(long ns) => TimeSpan.FromTicks(ns / TimeSpan.NanosecondsPerTick);

    private static Side SideOf(byte code) => code == PitchCodes.Buy ? Side.Buy : Side.Sell;

    private static string Text(ReadOnlySpan<byte> field) => Protocol.Boe.BoeText.Read(field.TrimEnd(" \0"u8));

    private static AuctionKind KindOf(byte code) => (char)code switch
    {
        'B' => AuctionKind.Aim,
        'S' => AuctionKind.Sam,
        'T' or 'A' => AuctionKind.Sum,
        'C' or 'O' => AuctionKind.Coa,
        'F' => AuctionKind.Flex,
        _ => AuctionKind.Unknown,
    };

    private static Leg[] LegsOf(ReadOnlySpan<ComplexLeg> legs) =>
        Array.ConvertAll(legs.ToArray(), leg => new Leg(Text(leg.Symbol), leg.Ratio));

    private static Instrument From(in FlexInstrumentDefinition flex)
    {
        var strike = Text(flex.DollarStrike) + Text(flex.DecimalStrike);
        var terms = $"{Text(flex.OsiRoot)}{Text(flex.Year)}{Text(flex.Month)}{Text(flex.Day)}{(char)flex.CallPutIndicator}";
        return new(Text(flex.FeedSymbol), Text(flex.Underlying))
        {
            Osi = strike.Length > 0 ? terms + strike : null,
            IsFlex = true,
        };
    }

    private Price PriceOf(ShortPrice price) => price.ToPrice(signed: feed != FeedType.Depth);

    private bool ReadAuction(PitchMessage message)
    {
        if (message.TryRead(out AuctionNotification start))
        {
            var kind = KindOf(start.AuctionType);
            decimal? price = start.Price.IsZero && kind != AuctionKind.Sam ? null : start.Price.ToDollars();
            var notice =
                new AuctionNotice(start.AuctionId, kind, Text(start.Symbol), SideOf(start.Side), (int)start.Contracts, price)
                {
                    Period = Nanoseconds((start.AuctionEndOffset * (feed == FeedType.Flex ? 1_000_000L : 1)) - start.TimeOffset),
                    IsCustomer = start.CustomerIndicator == PitchCodes.Customer,
                    IsAllOrNone = (char)start.AuctionType is 'A' or 'O',
                };
            TellOnce(notice, start.TimeOffset, (message.Type, unit, start.AuctionId, start.Contracts));
        }
        else if (message.TryRead(out AuctionCancel end))
        {
            TellOnce(new AuctionCancelled(end.AuctionId), end.TimeOffset, (message.Type, unit, end.AuctionId, 0));
        }
        else if (message.TryRead(out AuctionTrade trade))
        {
            var traded = new AuctionTraded(trade.AuctionId, (int)trade.Contracts, trade.Price.ToDollars(), trade.ExecutionId);
            TellOnce(traded, trade.TimeOffset, (message.Type, unit, trade.AuctionId, trade.ExecutionId));
        }
        else if (message.TryRead(out OptionsAuctionUpdate update))
        {
            var (price, buy, sell) = (update.IndicativePrice.ToDollars(), (int)update.BuyContracts, (int)update.SellContracts);
            Tell(new OpeningExpected(Text(update.Symbol), price, buy, sell, (char)update.OpeningCondition), update.TimeOffset);
        }
        else if (message.TryRead(out AuctionSummary summary))
        {
            Tell(new Opened(Text(summary.Symbol), (int)summary.Contracts, summary.Price.ToDollars()), summary.TimeOffset);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void TellOnce(FeedEvent news, uint offsetNs, (PitchType, int, long, long) key)
    {
        if (market.IsFirstToTell(feed, key))
            Tell(news, offsetNs);
    }

    private bool ReadDefinition(PitchMessage message)
    {
        if (message.TryRead(out SymbolMapping mapping))
        {
            var osi = Text(mapping.OsiSymbol).Replace(" ", "", StringComparison.Ordinal);
            Define(new(Text(mapping.FeedSymbol), Text(mapping.Underlying)) { Osi = osi }, FeedType.Depth);
        }
        else if (message.TryRead(out var complex, out var legs))
        {
            Define(new(Text(complex.ComplexId), Text(complex.Underlying)) { Legs = LegsOf(legs) }, FeedType.Complex);
        }
        else if (message.TryRead(out FlexInstrumentDefinition flex))
        {
            Define(From(flex), FeedType.Flex);
        }
        else if (message.TryReadFlex(out var part, out var someLegs))
        {
            if (part.MessageNumber == 1 || _flexLegs.Count >= part.LegCount)
                _flexLegs.Clear();
            _flexLegs.AddRange(LegsOf(someLegs));
            if (part.MessageNumber == part.MessageCount && _flexLegs.Count == part.LegCount)
                Define(new(Text(part.ComplexId), Text(part.Underlying)) { Legs = [.. _flexLegs], IsFlex = true }, FeedType.Flex);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <param name="home">The feed that has its book.</param>
    private void Define(Instrument instrument, FeedType home)
    {
        if (feed == home)
            Books.Of(instrument.Symbol);
        if (market.TryAdd(instrument))
            Tell(new InstrumentListed(instrument));
    }

    private void ReadState(PitchMessage message)
    {
        if (message.TryRead(out Time time))
        {
            _second = DateTimeOffset.FromUnixTimeSeconds(time.EpochTime);
        }
        else if (message.TryRead(out TimeReference reference))
        {
            // Its seconds are the wall clock's, which are an hour out on the days that the clocks change.
            _second ??= DateTimeOffset.FromUnixTimeSeconds((long)reference.MidnightReference + reference.Time);
        }
        else if (message.TryRead(out TradingStatus status) && Books.Of(Text(status.Symbol)) is var book
            && book.Status != (MarketStatus)status.Status)
        {
            book.Status = (MarketStatus)status.Status;
            Tell(new StatusChanged(book.Symbol, book.Status), status.TimeOffset);
        }
        else if (message.Type == PitchType.UnitClear)
        {
            Books.Clear();
            Tell(new BooksReplaced());
        }
    }
}
