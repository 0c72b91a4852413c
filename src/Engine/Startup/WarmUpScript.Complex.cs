using Gavel.Protocol;

namespace Gavel.Engine;

// The complex part of a round, in a straddle whose SBBO is 2.00 to 2.40.
internal sealed partial class WarmUpScript
{
    private int _straddle;

    private void CreateStraddle()
    {
        var writer = new SbeWriter(stackalloc byte[RunCommands.MaxLength]);
        writer.Write(new DefineInstrument { Port = Port, ClOrdId = Id("straddle"), Efid = Broker });
        var legs = writer.WriteEntries<DefineInstrument.LegsEntry>(2);
        (legs[0], legs[1]) = (new() { Series = Call, Ratio = 1 }, new() { Series = Put, Ratio = 1 });
        _straddle = engine.CreateInstrument(writer.Written);
    }

    private void TradeAStraddle()
    {
        ShowAway(bidCents: 90, askCents: 130);
        Quote(bidCents: 100, askCents: 120, Call);
        Quote(bidCents: 100, askCents: 120, Put);
        TradeOnTheComplexBook();
        HoldACoa();
        HoldAScoa();
        HoldAnAim(_straddle, stopCents: 230);
        PullQuotes();
        SubmitAll();
    }

    /// <summary>One order trades with another, and one legs when a quote comes to it.</summary>
    private void TradeOnTheComplexBook()
    {
        AddOrder("rests", Side.Sell, quantity: 2, cents: 230, _straddle);
        AddOrder("waits", Side.Buy, quantity: 4, cents: 238, _straddle);
        Quote(bidCents: 100, askCents: 118, Put);
        Quote(bidCents: 100, askCents: 120, Put);
        SubmitAll();
    }

    /// <summary>What the response leaves, legs.</summary>
    private void HoldACoa()
    {
        AddOrder("coa", Side.Buy, quantity: 5, cents: 240, _straddle).Instructions = Instructions.Expose;
        SubmitAll();
        Answer(quantity: 3, cents: 235);
    }

    private void HoldAScoa()
    {
        ref var stop = ref AddOrder("stop", Side.Buy, quantity: 4, cents: 240, _straddle);
        (stop.Type, stop.StopPrice) = (OrderType.StopLimit, Price.Cents(230));
        AddOrder("fires", Side.Buy, quantity: 1, cents: 240, _straddle).TimeInForce = TimeInForce.ImmediateOrCancel;
        SubmitAll();
        Answer(quantity: 4, cents: 235);
    }

    private void Answer(int quantity, int cents)
    {
        AddOrder("answer", Side.Sell, quantity, cents, _straddle).AuctionId = engine.NextAuctionId;
        SubmitAll();
        engine.LetASecondPass();
    }
}
