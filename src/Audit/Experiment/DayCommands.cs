using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>
/// Writes the synthetic day's messages. Makers quote 0.50 to 1.00 either side of a value that stands still. A customer's order
/// is stopped 0.40 from that value, and each response betters the stop by nothing to 0.30.
/// </summary>
internal sealed class DayCommands(SyntheticDay day)
{
    private const int SeriesCount = 200;
    private const int MakerCount = 10;
    private const int LargestAim = 10;
    private const int DimeCents = 10;
    private const int StopDimes = 4;
    private const ushort BrokerPort = MakerCount + 1;

    /// <summary>Responses have ports of their own, so that a mass cancel takes only quotes.</summary>
    private const ushort FirstResponsePort = BrokerPort + 1;

    private static readonly Symbol Class = Symbol.From("SPX");
    private static readonly Efid Broker = Efid.From("BRKR");
    private static readonly ClOrdId Quotes = ClOrdId.From("quotes");
    private static readonly Efid[] Makers = [.. Enumerable.Range(0, MakerCount).Select(number => Efid.From($"MM{number}"))];

    private readonly Random _quoting = new(day.Seed);
    private readonly int[] _dice = Roll(new Random(~day.Seed), day.Auctions * SyntheticDay.ResponsesPerAuction);
    private readonly byte[] _command = new byte[FirmSettings.MaxCommandLength];

    public static MessageBuffer SetUp(int periodMs, int graceMs)
    {
        var (commands, date) = (new MessageBuffer(), DateOnly.FromDateTime(SyntheticDay.Open.Date).ToNumber());
        commands.Add<StartEngine>() = new() { TradingDate = date, Unit = 1 };

        var writer = new SbeWriter(new byte[FirmSettings.MaxCommandLength]);
        new ClassSettings
        {
            Symbol = Class,
            Allocation = BaseAlgorithm.ProRata,
            CustomerPriority = true,
            Ticks = TickTable.Standard,
            Underlying = UnderlyingKind.Index,
            Exclusive = true,
            Protections = true,
            WideFatFinger = true,
            GraceMs = graceMs,
            PeriodsMs = new Dictionary<AuctionType, int> { [AuctionType.Aim] = periodMs },
        }.WriteTo(ref writer);
        commands.Add(writer.Written);

        var listing = new ListSeries { ClassSymbol = Class, Root = Class, Expiry = date, PutOrCall = PutOrCall.Call };
        for (var series = 1; series <= SeriesCount; series++)
            commands.Add<ListSeries>() = listing with { Series = series, Strike = Price.Dollars(6_000 - (5 * series)) };
        return commands;
    }

    /// <summary>The command is valid until the next call.</summary>
    /// <param name="auctionIds">The id of each cross's auction, for those that have started.</param>
    public ReadOnlySpan<byte> Write(in DayMessage message, List<long> auctionIds)
    {
        var writer = new SbeWriter(_command);
        if (message.Kind == TrafficKind.Quote)
            WriteQuote(ref writer);
        else if (message.Kind == TrafficKind.MassCancel)
            WriteMassCancel(ref writer);
        else if (message.Kind == TrafficKind.Cross)
            WriteCross(ref writer, message.Number);
        else
            WriteResponse(ref writer, message.Number, auctionIds);
        return writer.Written;
    }

    private static int[] Roll(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(StopDimes))];

    private static Price PriceOf(int series, Side side, int dimes) =>
        Price.Dollars(5 * series) + Price.Cents((side == Side.Buy ? dimes : -dimes) * DimeCents);

    // Series are taken in turn, so that no cross is refused for overlapping another.
    private static (int Series, Side Side, int Quantity) TermsOf(int cross) =>
        (1 + (cross % SeriesCount), cross % 2 == 0 ? Side.Buy : Side.Sell, 1 + (cross % LargestAim));

    private static void WriteCross(ref SbeWriter writer, int number)
    {
        var (series, side, quantity) = TermsOf(number);
        var cross = new NewCross
        {
            Port = BrokerPort,
            Efid = Broker,
            ClOrdId = ClOrdId.From($"a{number}"),
            Capacity = Capacity.Customer,
            Series = series,
            Side = side,
            Quantity = quantity,
            Price = PriceOf(series, side, StopDimes),
        };
        var contra = ClOrdId.From($"c{number}");
        writer.WriteCross(cross, [new() { ClOrdId = contra, Efid = Broker, Quantity = quantity, Capacity = Capacity.Firm }]);
    }

    private void WriteResponse(ref SbeWriter writer, int number, List<long> auctionIds)
    {
        var (cross, maker) = (number / SyntheticDay.ResponsesPerAuction, number % MakerCount);
        var (series, side, quantity) = TermsOf(cross);
        writer.Write(new NewOrder
        {
            Port = (ushort)(FirstResponsePort + maker),
            Efid = Makers[maker],
            ClOrdId = ClOrdId.From($"r{number}"),
            Capacity = Capacity.MarketMaker,
            AuctionId = auctionIds[cross],
            Series = series,
            Side = side.Opposite(),
            Quantity = quantity,
            Price = PriceOf(series, side, StopDimes - _dice[number]),
        });
    }

    private void WriteQuote(ref SbeWriter writer)
    {
        var (maker, series, dimes) = (_quoting.Next(MakerCount), 1 + _quoting.Next(SeriesCount), _quoting.Next(5, 11));
        writer.Write(new QuoteUpdate { Port = (ushort)(maker + 1), Id = Quotes, Efid = Makers[maker] });
        var entries = writer.WriteEntries<QuoteUpdate.EntriesEntry>(2);
        entries[0] = new() { Series = series, Side = Side.Buy, Price = PriceOf(series, Side.Sell, dimes), Quantity = 10 };
        entries[1] = new() { Series = series, Side = Side.Sell, Price = PriceOf(series, Side.Buy, dimes), Quantity = 10 };
    }

    private void WriteMassCancel(ref SbeWriter writer)
    {
        var maker = _quoting.Next(MakerCount);
        writer.Write(new MassCancel { Port = (ushort)(maker + 1), Id = Quotes, Firm = Makers[maker], ClassSymbol = Class });
        writer.WriteGroup<MassCancel.CustomGroupsEntry>(0);
    }
}
