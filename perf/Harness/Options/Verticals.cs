using Gavel.Protocol;

namespace Gavel.Perf;

/// <summary>
/// Adds calls of their own to a market's class, each quoted at 1.00 to 1.20, and verticals in them. Every vertical has a bid and
/// an offer resting, out of reach of its legs.
/// </summary>
internal sealed class Verticals(OptionsMarket market, int firm)
{
    private const int Expiry = 2099_12_18;

    private readonly MessageBuffer _command = new(256);
    private int _lastLeg = market.LastSeriesId;

    /// <summary>In pairs of as few series as make so many.</summary>
    public void RestInAnyLegs(int count)
    {
        List<int> legs = [];
        while (count > 0)
        {
            var leg = ListLeg();
            legs.Take(count).ToList().ForEach(lower => Rest(lower, leg));
            count -= legs.Count;
            legs.Add(leg);
        }
    }

    /// <summary>Returns the leg that they all hold.</summary>
    public int RestInOneLeg(int count)
    {
        var shared = ListLeg();
        for (var i = 0; i < count; i++)
            Rest(shared, ListLeg());
        return shared;
    }

    public void AddQuote(MessageBuffer commands, int leg, Side side, int cents)
    {
        var update = new QuoteUpdate { Port = (ushort)firm, Efid = OptionsMarket.EfidOf(firm), Id = ClOrdId.From("leg") };
        commands.Add<QuoteUpdate, QuoteUpdate.EntriesEntry>(update, count: 1)[0] =
            new() { Series = leg, Side = side, Price = Price.Cents(cents), Quantity = 10 };
    }

    private int ListLeg()
    {
        var commands = new MessageBuffer(512);
        commands.Add<ListSeries>() = new()
        {
            Series = ++_lastLeg,
            ClassSymbol = market.ClassSymbol,
            Root = market.ClassSymbol,
            Expiry = Expiry,
            PutOrCall = PutOrCall.Call,
            Strike = Price.Dollars(_lastLeg),
        };
        AddQuote(commands, _lastLeg, Side.Buy, cents: 100);
        AddQuote(commands, _lastLeg, Side.Sell, cents: 120);
        market.Driver.Run(commands);
        return _lastLeg;
    }

    /// <summary>Its SBBO is -0.20 to 0.20.</summary>
    private void Rest(int lower, int higher)
    {
        var definition = new DefineInstrument { Port = (ushort)firm, Efid = OptionsMarket.EfidOf(firm) };
        var legs = _command.Add<DefineInstrument, DefineInstrument.LegsEntry>(definition, count: 2);
        (legs[0], legs[1]) = (new() { Series = lower, Ratio = 1 }, new() { Series = higher, Ratio = -1 });
        var instrument = Submit<InstrumentDefined>(Template.InstrumentDefined).Series;

        foreach (var (side, cents) in ((Side, int)[])[(Side.Buy, 5), (Side.Sell, 15)])
        {
            var order = OptionsMarket.Order(firm, $"{side}{instrument}", instrument, side, Price.Cents(cents));
            _command.Add<NewOrder>() = order with { Capacity = Capacity.Firm };
            Submit<OrderAccepted>(Template.OrderAccepted);
        }
    }

    private T Submit<T>(Template answer) where T : unmanaged, ISbeMessage
    {
        var answered = Measure.Last<T>(market.Driver.Handle(_command.Written[sizeof(int)..]), answer);
        _command.Clear();
        return answered;
    }
}
