using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class ComplexTests : IDisposable
{
    private readonly EngineRig _rig = new EngineRig().Start();

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void A_coa_that_legs_is_one_trade_on_the_feed_behind_its_instrument_and_its_notice()
    {
        var straddle = Create(Define(1, 2))[0];
        var coa = SbeReader.Read<NewOrder>(Buy("coa", 3, 2.40m)) with { Series = straddle, Instructions = Instructions.Expose };
        _rig.Gateway.Send(Sell("call", 3, 1.20m, port: 2), Sell("put", 3, 1.20m, port: 2).In(2), Encode(coa));
        _rig.UntilReplies(3);

        _rig.Clock.AdvanceMs(101);
        _rig.Until(() => _rig.Feed.Starting("trade").Any());
        var status = _rig.Stop();

        var auction = Assert.Single(_rig.Journalled<AuctionStarted>(Template.AuctionStarted)).AuctionId;
        Assert.Contains($"instrument {FeedSymbol.Of(straddle)} XYZ 1x000001 1x000002", _rig.Feed.Lines);
        Assert.StartsWith(
            $"notice {auction} {FeedSymbol.Of(straddle)} type=C side=B 3@0.00", Assert.Single(_rig.Feed.Starting("notice")));
        Assert.StartsWith($"trade {auction} 3@2.40", Assert.Single(_rig.Feed.Starting("trade")));
        Assert.Empty(_rig.Feed.Starting("cancel"));
        Assert.Equal((2, 1, 1), (status.Trades, status.ComplexTrades, status.Auctions));
    }

    [Fact]
    public void A_restart_keeps_a_complex_order_repeats_its_instrument_and_needs_its_legs()
    {
        var straddle = Create(Define(1, 2))[0];
        _rig.Gateway.Send(Buy("b", 1, 2.00m).In(straddle));
        _rig.UntilReplies(1);
        _rig.Stop();
        _rig.Feed.Lines.Clear();

        _rig.Start().Until(() => _rig.Feed.Starting($"instrument {FeedSymbol.Of(straddle)}").Any());

        _rig.Series = [_rig.Series[0]];
        Assert.Contains("no longer lists XYZ270115P00100000", Assert.Throws<BadInputException>(_rig.StartAlone).Message);
    }

    [Fact]
    public void A_scoa_of_ten_thousand_orders_is_announced_journalled_and_replayed()
    {
        var straddle = Create(Define(1, 2))[0];
        var stop = SbeReader.Read<NewOrder>(Buy("stop", 1, 2.00m).In(straddle)) with
        {
            Type = OrderType.StopLimit,
            StopPrice = Price.Cents(200),
        };
        foreach (var some in Enumerable.Range(1, 10_000).Chunk(250))
        {
            _rig.Gateway.Send(some.Select(number => Encode(stop with { ClOrdId = ClOrdId.From($"{number}") })));
            _rig.UntilAsTimePasses(() => _rig.Gateway.Replies.Count == some[^1]);
        }

        _rig.Gateway.Send(Sell("s", 1, 2.00m, port: 2).In(straddle), Buy("b", 1, 2.00m).In(straddle));
        _rig.UntilAsTimePasses(() => _rig.Feed.Starting("notice").Any());

        Assert.Contains("type=C side=B 10000@0.00", Assert.Single(_rig.Feed.Starting("notice")));
        AssertReplays(_rig.Stop());
    }

    [Fact]
    public void A_flex_auction_of_a_hundred_legs_gets_no_grace_and_stays_off_the_feed()
    {
        var legs = Create([.. Enumerable.Range(1, 100).Select(DefineFlexCall)]);
        var instrument = Create(Define(legs))[0];
        _rig.Gateway.Send(FlexOrder(instrument, legs));
        _rig.UntilReplies(1);
        var auction = Assert.Single(_rig.Journalled<AuctionStarted>(Template.AuctionStarted)).AuctionId;

        _rig[Stage.Matcher].Hold();
        _rig.Clock.AdvanceMs(2_995);
        _rig.Gateway.Send(Respond("timely", auction, 100m).In(instrument));
        _rig.Settle();
        _rig.Clock.AdvanceMs(6);
        _rig[Stage.Matcher].Release();
        _rig.Until(() => _rig.Gateway.Story.Contains("rejected timely Missed"));

        var status = _rig.Stop();
        Assert.Equal((1, 0, 1), (status.Auctions, status.Ceilings, status.MissedResponses));
        Assert.All(["instrument", "notice", "cancel"], word => Assert.Empty(_rig.Feed.Starting(word)));
        AssertReplays(status);
    }

    private static byte[] DefineFlexCall(int strikeDollars) => Encode(new DefineFlexSeries
    {
        Port = 1,
        Efid = FirmOf(1),
        ClassSymbol = EngineRig.Xyz,
        Expiry = 20270602,
        Strike = Price.Dollars(strikeDollars),
        PutOrCall = PutOrCall.Call,
    });

    /// <summary>Buys 10, at a dollar a leg, in an auction of three seconds.</summary>
    private static byte[] FlexOrder(int instrument, List<int> legs)
    {
        var writer = new SbeWriter(new byte[InboundRing.MaxMessageLength]);
        writer.Write(new NewFlexOrder
        {
            Port = 1,
            Side = Side.Buy,
            Capacity = Capacity.Firm,
            ClOrdId = ClOrdId.From("flex"),
            Efid = FirmOf(1),
            Series = instrument,
            Price = Price.Dollars(legs.Count),
            Quantity = 10,
            PeriodMs = 3_000,
        });
        var prices = writer.WriteEntries<NewFlexOrder.LegPricesEntry>(legs.Count);
        for (var i = 0; i < prices.Length; i++)
            prices[i] = new() { Series = legs[i], Price = Price.Dollars(1) };
        return writer.Written.ToArray();
    }

    /// <summary>Returns the ids, with the replies so far cleared.</summary>
    private List<int> Create(params byte[][] definitions)
    {
        _rig.Gateway.Send(definitions);
        _rig.UntilReplies(definitions.Length);
        Assert.All(_rig.Gateway.Story, reply => Assert.Equal(nameof(InstrumentDefined), reply));
        _rig.Gateway.Replies.Clear();
        var answers = _rig.Journalled<InstrumentDefined>(Template.InstrumentDefined);
        return answers[^definitions.Length..].ConvertAll(answer => answer.Series);
    }

    private void AssertReplays(EngineStatus status) =>
        Assert.Equal(new JournalAudit(status.JournalRecords, Difference: null), JournalAudit.Run(_rig.JournalFolder));
}
