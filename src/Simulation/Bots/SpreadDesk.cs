using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>The trader's complex orders (Rule 5.33).</summary>
internal sealed class SpreadDesk(Line line, Market market, RestingOrders resting, Func<string> nextId)
{
    private const int MostStopsInBundle = 3;

    /// <summary>Long enough to be triggered and to go through a SCOA of the usual period.</summary>
    private const double StopLastsMs = 400;

    /// <summary>Instruments last for a day, so on a second run this finds them.</summary>
    public void DefineSpreads()
    {
        foreach (var legs in market.Classes.SelectMany(Strategies.In))
            line.Send(new DefineInstrument(nextId(), [.. legs.Select(leg => new Leg(leg.Series.Symbol, leg.Ratio))]));
    }

    /// <summary>It legs, unless a complex order rests at a better price.</summary>
    public void Take(PricedSpread spread) => line.Send(Taking(spread, Dice.Side()));

    /// <summary>It waits inside the synthetic market, and half of the time another order comes to meet it.</summary>
    public void Rest(PricedSpread spread)
    {
        var (side, other) = Dice.Chance(0.5) ? (Side.Buy, Side.Sell) : (Side.Sell, Side.Buy);
        resting.Send(NewOrder(spread, side) with { Price = spread.Improved(side, Dice.Between(0.7, 1)) }, Dice.Between(50, 300));
        if (Dice.Chance(0.5))
            line.Send(Taking(spread, other));
    }

    /// <summary>What the responses to its COA leave, legs.</summary>
    public void Expose(PricedSpread spread) =>
        line.Send(Taking(spread, Dice.Side()) with { Instructions = OrderInstructions.Expose });

    /// <summary>Stops, and then the order whose trade fires them.</summary>
    public void StopOnATrade(PricedSpread spread)
    {
        var side = Dice.Side();
        SendStops(spread, side, StopTrigger.NetPrice, spread.Improved(side, 0.5));
        line.Send(Taking(spread, side));
    }

    public void StopOnTheUnderlying(PricedSpread spread, decimal threshold, bool isAbove) =>
        SendStops(spread, Dice.Side(), isAbove ? StopTrigger.UnderlyingAbove : StopTrigger.UnderlyingBelow, threshold);

    private void SendStops(PricedSpread spread, Side side, StopTrigger trigger, decimal stopPrice)
    {
        for (var left = Dice.Size(1, MostStopsInBundle); left > 0; left--)
            resting.Send(NewOrder(spread, side) with { StopPrice = stopPrice, Trigger = trigger }, StopLastsMs);
    }

    private Order Taking(PricedSpread spread, Side side) =>
        NewOrder(spread, side) with { TimeInForce = TimeInForce.ImmediateOrCancel };

    private Order NewOrder(PricedSpread spread, Side side) =>
        new(nextId(), spread.Symbol, side, Dice.Size(1, 20), spread.Facing(side), Dice.Capacity());
}
