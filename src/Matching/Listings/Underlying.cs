using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>What is known of a class's underlying. A price is zero until one is reported.</summary>
internal sealed partial class Underlying(Slab<OrderQueue.Fields> slab)
{
    private readonly Ladder _above = new(Side.Sell, slab), _below = new(Side.Buy, slab);

    public Price Bid { get; private set; }
    public Price Ask { get; private set; }
    public Price Last { get; private set; }
    public LimitState State { get; set; }

    /// <summary>Rule 5.21: in a limit or a straddle state, market orders do not trade.</summary>
    public bool IsLimited => State is LimitState.Limit or LimitState.Straddle;

    /// <summary>The complex stops that wait for it to rise (Buy) or to fall, the nearest to triggering first.</summary>
    public Ladder Stops(Side direction) => direction == Side.Buy ? _above : _below;

    public void Update(in UnderlyingPrice price)
    {
        Bid = price.Bid.IsZero ? Bid : price.Bid;
        Ask = price.Ask.IsZero ? Ask : price.Ask;
        Last = price.Last.IsZero ? Last : price.Last;
    }
}
