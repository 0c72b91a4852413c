using Gavel.OrderHandler;

namespace Gavel.Gateway.Tests;

/// <summary>BOE cannot ask for FLEX, so the requests go straight to the order handler. The replies are read in BOE.</summary>
public class FlexRoutingTests
{
    private static readonly DefineFlexSeries Terms = new()
    {
        ClOrdId = Id("f"),
        ClassSymbol = Symbol.From("ONE"),
        Expiry = 20280301,
        Strike = Px(101.23),
        PutOrCall = PutOrCall.Call,
    };

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public FlexRoutingTests()
    {
        _member = _rig.LogIn();
        _rig.Engine(1).Handle(new UnderlyingPrice { ClassSymbol = Symbol.From("ONE"), Last = Px(100) });
    }

    [Fact]
    public void A_FLEX_order_goes_to_the_engine_that_created_its_series_and_can_be_cancelled()
    {
        Assert.True(_rig.Port.TryEnter(Order(Define(Terms))));

        _member.Expect("ack a");
        _member.Send(Cancel("a")).Expect("cancelled a U");
        Assert.Equal((0, 0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames, _rig.Engine(2).Requests));
    }

    [Fact]
    public void The_largest_cross_has_ten_contras_and_a_price_for_each_of_a_hundred_legs()
    {
        int[] series = [.. Enumerable.Range(1, 100).Select(strike => Define(Terms with { Strike = Px(strike) }))];
        DefineInstrument.LegsEntry[] legs = [.. series.Select(one => new DefineInstrument.LegsEntry { Series = one, Ratio = 1 })];
        Assert.True(_rig.Port.Instruments.TryDefine(new DefineInstrument { ClOrdId = Id("i") }, legs));
        var cross = new NewCross
        {
            CrossId = Id("x"),
            ClOrdId = Id("agency"),
            Capacity = Capacity.Customer,
            Series = TakeDefined(),
            Quantity = 10,
            Price = Px(200),
            PeriodMs = 3000,
        };
        var contra = new NewCross.ContrasEntry { Quantity = 1, Capacity = Capacity.Firm };

        Assert.True(_rig.Port.TryCross(
            cross,
            [.. Enumerable.Range(0, OrderPort.MaxContras).Select(i => contra with { ClOrdId = Id($"c{i}") })],
            [.. series.Select(one => new NewCross.LegPricesEntry { Series = one, Price = Px(2) })]));

        _member.Expect("cross ack x");
        _rig.Run(ms: 3100);
        var legFills = _member.Take().Select(Replies.Describe).Where(reply => reply.Contains("leg ", StringComparison.Ordinal));
        Assert.Equal(2 * 10 * 100, legFills.Count(fill => fill.EndsWith(" 1@2.00", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_fill_in_percentages_is_priced_at_the_close()
    {
        var series = Define(Terms with { Strike = Px(105), Percentage = Flag.Yes });
        _rig.Port.TryEnter(Order(series));
        _rig.Settle();
        var response = new NewOrder { ClOrdId = Id("r"), Side = Side.Sell, Capacity = Capacity.Firm, Series = series };
        var auction = _rig.Engine(1).LastAuctionId;
        _rig.Core.Sessions[1].Port.TryEnter(response with { AuctionId = auction, Quantity = 10, Price = Px(2) });
        _rig.Run(ms: 3100);
        _member.Expect("ack a", "fill a 10@2.00");

        _rig.Engine(1).Handle(new UnderlyingPrice { ClassSymbol = Symbol.From("ONE"), Last = Px(200) });
        _rig.Engine(1).Handle(new StepDay { Step = DayStep.Close, TradingDate = 20270104 });

        var priced = _member.TakeOne<BoeTradeCancelCorrect>();
        Assert.Equal((Px(4), Px(210), 10u), (priced.CorrectedPrice, priced.StrikePrice, priced.CorrectedSize));
    }

    [Fact]
    public void The_order_handler_refuses_what_no_engine_could_take()
    {
        var series = SeriesIds.Created(unit: 1, isComplex: true, isFlex: true, number: 1);
        var quoter = _rig.LogIn("QUOT");

        _rig.Port.Instruments.TryDefine(Terms with { ClassSymbol = Symbol.From("NONE") });
        _rig.Port.Instruments.TryDefine(new DefineInstrument { ClOrdId = Id("i") }, new DefineInstrument.LegsEntry[101]);
        _rig.Port.TryEnter(Order(series), new NewFlexOrder.LegPricesEntry[101]);
        _rig.Core.Sessions[2].Port.TryEnter(Order(series));

        _member.Expect(
            "instrument rejected f Y: No such class",
            "instrument rejected i Z: An instrument has 2 to 16 different series, or 100 with FLEX",
            "rejected a Z: An instrument has 2 to 16 different series, or 100 with FLEX");
        quoter.Expect("rejected a A: A port of this role does not take this request");
        Assert.Equal(0, _rig.Engine(1).Requests);
    }

    private static NewFlexOrder Order(int series) =>
        new() { ClOrdId = Id("a"), Capacity = Capacity.Firm, Series = series, Quantity = 10, Price = Px(2), PeriodMs = 3000 };

    private int Define(DefineFlexSeries terms)
    {
        Assert.True(_rig.Port.Instruments.TryDefine(terms));
        return TakeDefined();
    }

    private int TakeDefined()
    {
        Assert.True(BoeText.TryReadSeries(_member.TakeOne<BoeNewComplexInstrumentAccepted>().Symbol, out var series));
        return series;
    }
}
