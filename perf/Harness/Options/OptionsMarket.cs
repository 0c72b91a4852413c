using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>
/// A chain listed as <c>gavel init</c> would list it (pro-rata, with entitlements, SUM and protections), with the file's quotes
/// as the away market, and the commands of the firms that trade in it. Firm N has port N, and risk limits that never trip.
/// </summary>
internal sealed class OptionsMarket
{
    private const int EntriesPerUpdate = 20;

    private readonly ClassSettings _class;
    private readonly List<(int Id, Price Bid, Price Ask)> _quoted = [];

    public OptionsMarket(Chain chain, int firms)
    {
        var listing = Listing.Of([chain]);
        _class = listing.Classes[0];
        var writer = new SbeWriter(new byte[1024]);
        _class.WriteTo(ref writer);
        Driver.Handle(writer.Written);
        for (var firm = 1; firm <= firms; firm++)
            Driver.Handle(DefineFirm(firm));

        var commands = new MessageBuffer();
        commands.Add<StartEngine>() = new() { Unit = 1 };
        foreach (var (index, series) in listing.Series.Where(series => series.ClassSymbol == _class.Symbol).Index())
        {
            var id = LastSeriesId = index + 1;
            commands.Add<ListSeries>() = new ListedSeries(id, series.ClassSymbol, series.Osi).ToCommand();
            commands.Add<AwayQuote>() = new() { Series = id, Bid = series.Bid, Ask = series.Ask };
            var isBelowStrike = series.Osi.PutOrCall == PutOrCall.Call || series.Ask < series.Osi.Strike;
            if (series.Bid > _class.Ticks.Above(Price.Zero) && series.Ask > series.Bid && isBelowStrike)
                _quoted.Add((id, series.Bid, series.Ask));
        }

        Driver.Run(commands);
        if (_quoted.Count == 0)
            throw new InvalidDataException("The chain has no series with a bid and an offer to quote around.");
    }

    public MatcherDriver Driver { get; } = new();

    public Symbol ClassSymbol => _class.Symbol;

    public int LastSeriesId { get; }

    /// <summary>How many one-sided quotes make a firm's market in the whole chain.</summary>
    public int QuotesPerFirm => 2 * _quoted.Count;

    /// <summary>Both sides of every series, at the away market or one tick outside it.</summary>
    public void AddQuotes(MessageBuffer commands, int firm, bool wide)
    {
        var update = new QuoteUpdate { Port = (ushort)firm, Efid = EfidOf(firm), Id = ClOrdId.From("update") };
        foreach (var chunk in Sides(wide).Chunk(EntriesPerUpdate))
            chunk.CopyTo(commands.Add<QuoteUpdate, QuoteUpdate.EntriesEntry>(update, chunk.Length));
    }

    /// <summary>The same market made with orders, which unlike quotes can be cancelled one by one.</summary>
    public void AddOrders(MessageBuffer orders, MessageBuffer cancels, int firm)
    {
        foreach (var (index, side) in Sides(wide: false).Index())
        {
            var order = Order(firm, $"order{index}", side.Series, side.Side, side.Price);
            orders.Add<NewOrder>() = order;
            cancels.Add<CancelOrder>() = new() { Port = order.Port, Efid = order.Efid, ClOrdId = order.ClOrdId };
        }
    }

    public void AddBuysAtTheOffer(MessageBuffer commands, int firm)
    {
        foreach (var (id, _, ask) in _quoted)
            commands.Add<NewOrder>() = Order(firm, $"buy{id}", id, Side.Buy, ask) with { Capacity = Capacity.Customer };
    }

    public void AddMassCancel(MessageBuffer commands, int firm) => commands.Add<MassCancel, MassCancel.CustomGroupsEntry>(
        new MassCancel { Port = (ushort)firm, Firm = EfidOf(firm), ClassSymbol = _class.Symbol }, 0);

    /// <summary>An AIM stopped at the offer in each of some series, and what two firms respond with.</summary>
    public List<(MessageBuffer Cross, NewOrder[] Responses)> Auctions(int broker, int count) =>
    [
        .. _quoted.Take(count).Select(series =>
        {
            var cross = new MessageBuffer(256);
            var agency = Order(broker, "agency", series.Id, Side.Buy, series.Ask);
            var writer = new SbeWriter(new byte[256]);
            writer.WriteCross(
                new NewCross
                {
                    Port = agency.Port,
                    Efid = agency.Efid,
                    ClOrdId = agency.ClOrdId,
                    Capacity = Capacity.Customer,
                    Series = series.Id,
                    Quantity = 50,
                    Price = series.Ask,
                },
                [new() { ClOrdId = ClOrdId.From("contra"), Efid = agency.Efid, Quantity = 50, Capacity = Capacity.Firm }]);
            cross.Add(writer.Written);
            return (cross, new[] { Response(firm: 1), Response(firm: 2) });

            NewOrder Response(int firm) => Order(firm, "response", series.Id, Side.Sell, series.Ask);
        }),
    ];

    public static Efid EfidOf(int firm) => Efid.From($"F{firm}");

    public static NewOrder Order(int firm, string id, int series, Side side, Price price) => new()
    {
        Port = (ushort)firm,
        Efid = EfidOf(firm),
        ClOrdId = ClOrdId.From(id),
        Capacity = Capacity.MarketMaker,
        Series = series,
        Side = side,
        Price = price,
        Quantity = 10,
    };

    private static byte[] DefineFirm(int firm)
    {
        var writer = new SbeWriter(new byte[256]);
        writer.Write(new DefineFirm { Firm = EfidOf(firm), AppointedEverywhere = Flag.Yes });
        writer.WriteGroup<DefineFirm.EfidsEntry>(0);
        writer.WriteGroup<DefineFirm.AppointmentsEntry>(0);
        var limits = writer.WriteEntries<DefineFirm.LimitsEntry>(2);
        limits[0] = new() { Scope = RiskScope.Class, Kind = RiskKind.Percentage, Limit = int.MaxValue, WindowMs = 1_000 };
        limits[1] = new() { Scope = RiskScope.Efid, Kind = RiskKind.Volume, Limit = int.MaxValue };
        return writer.Written.ToArray();
    }

    private IEnumerable<QuoteUpdate.EntriesEntry> Sides(bool wide)
    {
        foreach (var (id, bid, ask) in _quoted)
        {
            yield return new() { Series = id, Side = Side.Buy, Price = wide ? _class.Ticks.Below(bid) : bid, Quantity = 10 };
            yield return new() { Series = id, Side = Side.Sell, Price = wide ? _class.Ticks.Above(ask) : ask, Quantity = 10 };
        }
    }
}
