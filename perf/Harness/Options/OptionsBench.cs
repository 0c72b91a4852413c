using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>One round of each measurement, in a market that some number of other firms quote throughout.</summary>
internal sealed class OptionsBench
{
    private const int Maker = 1;
    private const int AuctionsPerRound = 1_000;

    private readonly OptionsMarket _market;
    private readonly MatcherDriver _driver;
    private readonly MessageBuffer _quotes = new(), _requotes = new(), _orders = new(), _cancels = new(), _massCancel = new();
    private readonly MessageBuffer _response = new(256);
    private readonly List<(MessageBuffer Cross, NewOrder[] Responses)> _auctions;

    /// <param name="instruments">How many complex instruments rest beside the chain, with no leg in it.</param>
    public OptionsBench(Chain chain, int otherMakers, int instruments = 0)
    {
        var broker = otherMakers + 2;
        _market = new OptionsMarket(chain, firms: broker);
        _driver = _market.Driver;
        for (var firm = 2; firm < broker; firm++)
        {
            var quotes = new MessageBuffer();
            _market.AddQuotes(quotes, firm, wide: firm % 2 == 0);
            _driver.Run(quotes);
        }

        if (instruments > 0)
            new Verticals(_market, broker).RestInAnyLegs(instruments);

        _market.AddQuotes(_quotes, Maker, wide: false);
        _market.AddQuotes(_requotes, Maker, wide: true);
        _market.AddQuotes(_requotes, Maker, wide: false);
        _market.AddOrders(_orders, _cancels, Maker);
        _market.AddMassCancel(_massCancel, Maker);
        _auctions = _market.Auctions(broker, AuctionsPerRound);
    }

    public int QuotesPerFirm => _market.QuotesPerFirm;

    /// <summary>Each entry moves a standing quote to another price.</summary>
    public Sample Quotes()
    {
        _driver.Run(_quotes);
        var sample = Measure.Once(() => _driver.Run(_requotes), 2 * QuotesPerFirm);
        MassCancel(expected: QuotesPerFirm);
        return sample;
    }

    public Sample Cancels()
    {
        _driver.Run(_orders);
        MassCancel(expected: QuotesPerFirm);
        _driver.Run(_orders);
        var sample = Measure.Once(() => _driver.Run(_cancels), QuotesPerFirm);
        MassCancel(expected: 0);
        return sample;
    }

    public Sample MassCancels()
    {
        _driver.Run(_quotes);
        var sample = Measure.Once(() => _driver.Run(_massCancel), QuotesPerFirm);
        MassCancel(expected: 0);
        return sample;
    }

    /// <summary>A cross, two responses, and the allocation.</summary>
    public Sample Auctions() => Measure.Once(
        () =>
        {
            foreach (var (cross, responses) in _auctions)
            {
                var events = _driver.Handle(cross.Written[sizeof(int)..]);
                var id = Measure.Last<AuctionStarted>(events, Template.AuctionStarted).AuctionId;
                _response.Clear();
                foreach (var response in responses)
                    _response.Add<NewOrder>() = response with { AuctionId = id };
                _driver.Run(_response);
                var ended = Measure.Last<AuctionEnded>(_driver.FireNextTimer(), Template.AuctionEnded);
                if (ended.Responses != responses.Length)
                    throw new WrongResultException("An auction did not count its responses.");
            }
        },
        _auctions.Count);

    /// <summary>Empties the maker's side, and proves by the count that what was timed was done and not rejected.</summary>
    private void MassCancel(int expected)
    {
        var events = _driver.Handle(_massCancel.Written[sizeof(int)..]);
        var count = Measure.Last<MassCancelled>(events, Template.MassCancelled).Count;
        if (count != expected)
            throw new WrongResultException($"{count:N0} of the maker's orders and quotes were resting, not {expected:N0}.");
    }
}
