using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>Quotes in a leg that some number of complex instruments hold, each with a bid and an offer resting.</summary>
internal sealed class LegBench
{
    private const int Maker = 1;
    private const int QuotesPerRound = 2_000;

    private readonly MatcherDriver _driver;
    private readonly MessageBuffer _quotes = new();
    private readonly int _instruments;

    public LegBench(Chain chain, int instruments)
    {
        var market = new OptionsMarket(chain, firms: Maker);
        var verticals = new Verticals(market, Maker);
        var leg = verticals.RestInOneLeg(instruments);
        (_driver, _instruments) = (market.Driver, instruments);
        for (var i = 0; i < QuotesPerRound; i++)
            verticals.AddQuote(_quotes, leg, Side.Buy, cents: i % 2 == 0 ? 95 : 100);
    }

    /// <summary>Each is an update of its own, and moves the leg's best bid, and so every instrument's SBBO.</summary>
    public Sample Quotes() => Measure.Once(() => _driver.Run(_quotes), QuotesPerRound);

    /// <summary>Proves that the interest was there throughout. It leaves nothing to measure.</summary>
    public void CheckAndEmpty()
    {
        var command = new MessageBuffer(256);
        command.Add<MassCancel, MassCancel.CustomGroupsEntry>(
            new() { Port = Maker, Firm = OptionsMarket.EfidOf(Maker), Books = Books.Complex }, count: 0);
        var count = Measure.Last<MassCancelled>(_driver.Handle(command.Written[sizeof(int)..]), Template.MassCancelled).Count;
        if (count != 2 * _instruments)
            throw new WrongResultException($"{count:N0} complex orders were resting, not {2 * _instruments:N0}.");
    }
}
