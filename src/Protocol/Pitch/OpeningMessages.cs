using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

// The messages about openings. Their letters are in PitchCodes.

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct OptionsAuctionUpdate : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public Text8 Symbol;
    public byte AuctionType;
    public Price ReferencePrice;
    public uint BuyContracts;
    public uint SellContracts;
    public Price IndicativePrice;
    public Price AuctionOnlyPrice;
    public byte OpeningCondition;
    public Price CompositeMarketBidPrice;
    public Price CompositeMarketOfferPrice;

    public static PitchType Type => PitchType.OptionsAuctionUpdate;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct AuctionSummary : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public Text8 Symbol;
    public byte AuctionType;
    public Price Price;
    public uint Contracts;

    public static PitchType Type => PitchType.AuctionSummary;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct WidthUpdate : IPitchMessage
{
    public MessageHeader Header;
    public uint TimeOffset;
    public Text8 Underlying;
    public byte WidthType;

    /// <summary>In tenths.</summary>
    public uint Multiplier;

    public static PitchType Type => PitchType.WidthUpdate;
}
