namespace Gavel.Protocol.Pitch;

/// <summary>The letters that stand for the schema's values in PITCH.</summary>
internal static class PitchCodes
{
    public const byte Buy = (byte)'B';
    public const byte Sell = (byte)'S';
    public const byte Customer = (byte)'C';
    public const byte NotCustomer = (byte)'N';
    public const byte NormalSymbol = (byte)'N';
    public const byte Option = (byte)'O';
    public const byte RegularWidth = (byte)'R';

    /// <summary>Bit 0 of AddFlags and ModifyFlags.</summary>
    public const byte Displayed = 1;

    /// <summary>Of ModifyFlags.</summary>
    public const byte KeepsPriority = 2;

    /// <summary>Of AddFlags.</summary>
    public const byte AllOrNone = 8;

    public static byte OfOpening(Session session, Flag afterHalt, Flag settlement) => (byte)(session switch
    {
        _ when settlement == Flag.Yes => 'V',
        _ when afterHalt == Flag.Yes => 'H',
        Session.Global => 'G',
        _ => 'O',
    });

    public static byte Of(OpeningCondition condition) => (byte)(condition switch
    {
        OpeningCondition.WouldOpen => 'O',
        OpeningCondition.NeedsQuote => 'Q',
        OpeningCondition.CrossedComposite => 'C',
        OpeningCondition.NeedsBuyers => 'B',
        OpeningCondition.NeedsSellers => 'S',
        _ => throw new ArgumentOutOfRangeException(nameof(condition)),
    });

    /// <summary>The letters for regular and curb hours, and for global hours. Outside its hours a session is halted.</summary>
    public static (byte Regular, byte Global) Of(SeriesState state, Session session)
    {
        var letter = (byte)(state switch
        {
            SeriesState.Queuing => 'Q',
            SeriesState.Rotation => 'R',
            SeriesState.Trading => session == Session.Curb ? 'L' : 'T',
            _ => 'H',
        });
        return session == Session.Global ? ((byte)'H', letter) : (letter, (byte)'H');
    }

    /// <summary>The trade condition.</summary>
    public static byte Of(TradeKind kind, bool isComplex) => (byte)(kind switch
    {
        TradeKind.Legging => 'j',
        TradeKind.Opening => 'O',
        TradeKind.Paired => isComplex ? 'g' : 'a',
        TradeKind.Cross => isComplex ? 'h' : 'c',
        _ when isComplex => 'f',
        TradeKind.Sweep => 'S',
        _ => 'I',
    });

    public static byte OfCustomer(bool isCustomer) => isCustomer ? Customer : NotCustomer;

    public static byte Of(Side side) => side == Side.Buy ? Buy : Sell;

    public static byte Of(AuctionType type, bool allOrNone = false) => (byte)(type switch
    {
        AuctionType.Aim or AuctionType.ComplexAim or AuctionType.FlexAim => 'B',
        AuctionType.Sam or AuctionType.ComplexSam or AuctionType.FlexSam => 'S',
        AuctionType.Sum => allOrNone ? 'A' : 'T',
        AuctionType.Coa or AuctionType.Scoa => allOrNone ? 'O' : 'C',
        AuctionType.Flex => 'F',
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    });
}
