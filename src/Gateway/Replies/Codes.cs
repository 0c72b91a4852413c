using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>BOE's form of the values that several replies carry.</summary>
internal static class Codes
{
    public static BoeSide ToBoe(this Side side) => side == Side.Buy ? BoeSide.Buy : BoeSide.Sell;

    public static BoeOrdType ToBoe(this OrderType type) => type switch
    {
        OrderType.Market => BoeOrdType.Market,
        OrderType.Stop => BoeOrdType.Stop,
        OrderType.StopLimit => BoeOrdType.StopLimit,
        _ => BoeOrdType.Limit,
    };

    public static BoeLiquidity ToBoe(this Liquidity liquidity) => liquidity switch
    {
        Liquidity.Added => BoeLiquidity.Added,
        Liquidity.Removed => BoeLiquidity.Removed,
        _ => BoeLiquidity.Auction,
    };

    public static BoeRestatementReason ToBoe(this Restatement why) => why switch
    {
        Restatement.Reloaded => BoeRestatementReason.Reloaded,
        Restatement.Decremented => BoeRestatementReason.Decremented,
        _ => BoeRestatementReason.Repriced,
    };

    /// <summary>As PreventMatch.</summary>
    public static Text3 ToBoe(this Mtp mtp)
    {
        Text3 text = default;
        if (mtp.Mode == MtpMode.None)
            return text;
        text[0] = (byte)(mtp.Mode switch
        {
            MtpMode.CancelOldest => 'O',
            MtpMode.CancelBoth => 'B',
            MtpMode.CancelSmallest => 'S',
            MtpMode.Decrement => 'D',
            MtpMode.DecrementLeaves => 'd',
            _ => 'N',
        });
        text[1] = (byte)(mtp.Level == MtpLevel.Efid ? 'M' : 'F');
        text[2] = mtp.Group;
        return text;
    }

    public static BoeSubLiquidity SubLiquidityOf(Liquidity liquidity, AuctionType auction) => auction switch
    {
        _ when liquidity != Liquidity.Auction => BoeSubLiquidity.Blank,
        AuctionType.Aim or AuctionType.ComplexAim or AuctionType.FlexAim => BoeSubLiquidity.Aim,
        AuctionType.Sam or AuctionType.ComplexSam or AuctionType.FlexSam => BoeSubLiquidity.Sam,
        AuctionType.Sum => BoeSubLiquidity.Sum,
        _ => BoeSubLiquidity.Blank,
    };

    /// <summary>A QuoteUpdateID or a RiskStatusID, which the schema holds in a wider field.</summary>
    public static Text16 ShortId(in ClOrdId id)
    {
        Text16 text = default;
        id[..16].CopyTo(text);
        return text;
    }
}
