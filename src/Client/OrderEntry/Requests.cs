using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>
/// An order in the name of the port's own firm. With no price it is a market order. If its series is a complex
/// instrument it is a complex order, whose prices are net and may be zero or negative.
/// </summary>
internal readonly record struct Order(ClOrdId Id, int Series, Side Side, int Quantity, Price? Limit, Capacity Capacity)
{
    public TimeInForce TimeInForce { get; init; }

    /// <summary>Makes it a stop order, or with a limit a stop-limit order.</summary>
    public Price? StopPrice { get; init; }

    /// <summary>What wakes a stop-limit complex order.</summary>
    public StopTrigger Trigger { get; init; }

    /// <summary>A complex order's own drill-through buffer, in place of the exchange's.</summary>
    public Price? DrillBuffer { get; init; }

    /// <summary>BOE cannot say both intermarket sweep and all-or-none. There is no SUM or COA unless it asks here.</summary>
    public Instructions Instructions { get; init; }
    public LockHandling LockHandling { get; init; }
    public Mtp Mtp { get; init; }

    /// <summary>The preferred Market-Maker.</summary>
    public Efid Preferred { get; init; }
    public int MinQuantity { get; init; }

    /// <summary>How much of a reserve order is shown. Zero shows all.</summary>
    public int MaxFloor { get; init; }
    public int DisplayRange { get; init; }
    public ushort CustomGroup { get; init; }

    /// <summary>Makes it a response to this auction.</summary>
    public long AuctionId { get; init; }
}

/// <summary>A leg of a complex instrument. Buying the instrument buys the legs whose ratio is positive.</summary>
internal readonly record struct Leg(int Series, int Ratio);

/// <summary>
/// An Agency Order, and the contra order that stops it: the firm's own in AIM, and a solicited one in SAM. In a complex
/// instrument these are C-AIM and C-SAM.
/// </summary>
internal readonly record struct Cross(
    ClOrdId Id, ClOrdId AgencyId, ClOrdId ContraId, int Series, Side Side, int Quantity, Price Stop)
{
    /// <summary>Makes it a SAM.</summary>
    public bool IsSolicited { get; init; }
    public Capacity AgencyCapacity { get; init; } = Capacity.Customer;
    public Capacity ContraCapacity { get; init; } = Capacity.Firm;
    public ContraMode ContraMode { get; init; }

    /// <summary>Meant only with <see cref="ContraMode.AutoMatchToLimit"/>.</summary>
    public Price AutoMatchLimit { get; init; }
}

/// <summary>One side of a market. It replaces the port's quote there; a zero price or quantity deletes that.</summary>
internal readonly record struct Quote(int Series, Side Side, Price Price, int Quantity);

/// <summary>What the quotes of one update have in common. They must also be in one class.</summary>
/// <param name="Id">At most 16 characters.</param>
internal readonly record struct QuoteTerms(ClOrdId Id, BoePostingInstruction Posting = BoePostingInstruction.PostOnly)
{
    public const int MaxQuotes = 20;

    /// <summary>Each quantity is taken off the standing quote.</summary>
    public bool Reduce { get; init; }
    public ushort CustomGroup { get; init; }
}

/// <summary>What a mass cancel or a purge takes. A filter left blank takes all.</summary>
internal readonly record struct CancelScope(ClOrdId Id)
{
    public Efid Efid { get; init; }
    public Symbol Class { get; init; }
    public Books Books { get; init; }

    /// <summary>Refuses new orders and quotes until a reset. A blank EFID then means the port's own.</summary>
    public bool Lockout { get; init; }

    /// <summary>Asks for the count alone, and not for a report of each cancel as well.</summary>
    public bool Quiet { get; init; }
}

/// <summary>Ends a lockout or a risk trip. A blank EFID is the port's own.</summary>
/// <param name="Id">At most 16 characters.</param>
internal readonly record struct RiskReset(ClOrdId Id, ResetLevels Levels)
{
    public Efid Efid { get; init; }
    public Symbol Class { get; init; }
    public ushort CustomGroup { get; init; }
}
