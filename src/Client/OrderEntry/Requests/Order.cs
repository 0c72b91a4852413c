namespace Gavel.Client;

/// <summary>A simple or complex order, or a response to an auction. The answer is <see cref="Accepted"/>.</summary>
/// <param name="Id">Names the order in all its reports.</param>
/// <param name="Symbol">A series' feed symbol or OSI symbol, or a complex instrument's symbol.</param>
/// <param name="Side">Buy or sell.</param>
/// <param name="Quantity">Contracts, or units of a complex instrument.</param>
/// <param name="Price">The limit in dollars; null for a market order. A net price may be zero or negative.</param>
/// <param name="Capacity">For whom it trades.</param>
public sealed record Order(string Id, string Symbol, Side Side, int Quantity, decimal? Price, Capacity Capacity) : Request(Id)
{
    /// <summary>Makes it a response to this auction.</summary>
    public long? AuctionId { get; init; }

    /// <summary>How long it lasts: by default, the day.</summary>
    public TimeInForce TimeInForce { get; init; }

    /// <summary>When a <see cref="TimeInForce.GoodTillDate"/> order ends.</summary>
    public DateTimeOffset? ExpireTime { get; init; }

    /// <summary>The trading sessions in which it may trade: by default, the regular one.</summary>
    public TradingSessions Sessions { get; init; }

    /// <summary>How it is to be handled. There is no SUM or COA unless it asks for one here.</summary>
    public OrderInstructions Instructions { get; init; }

    /// <summary>Makes it a stop order, or with a limit a stop-limit order.</summary>
    public decimal? StopPrice { get; init; }

    /// <summary>What a complex order's stop price is compared with.</summary>
    public StopTrigger Trigger { get; init; }

    /// <summary>A complex order's own drill-through buffer, in place of the exchange's.</summary>
    public decimal? DrillBuffer { get; init; }

    /// <summary>What becomes of a simple order that would lock or cross another market.</summary>
    public LockHandling LockHandling { get; init; }

    /// <summary>Keeps it from trading with the firm's own orders. Null takes the port's default.</summary>
    public MatchPrevention? MatchPrevention { get; init; }

    /// <summary>The fewest contracts that a simple immediate-or-cancel order will take.</summary>
    public int MinQuantity { get; init; }

    /// <summary>How much of a reserve order is shown. Zero shows all.</summary>
    public int MaxFloor { get; init; }

    /// <summary>By how much a reserve order's shown size may differ at random from <see cref="MaxFloor"/>.</summary>
    public int DisplayRange { get; init; }

    /// <summary>Whether a simple order closes a position, rather than opening one.</summary>
    public bool IsClosing { get; init; }

    /// <summary>The executing firm. Null is the port's own.</summary>
    public string? Efid { get; init; }

    /// <summary>The EFID of the preferred Market-Maker.</summary>
    public string? Preferred { get; init; }

    /// <summary>A number from 1 to 65,535 by which a <see cref="Purge"/> can find it. Zero is none.</summary>
    public int CustomGroup { get; init; }
}

/// <summary>Match trade prevention: what happens when an order meets another of the same firm.</summary>
/// <param name="Mode">Which of the two gives way.</param>
public sealed record MatchPrevention(MatchPreventionMode Mode)
{
    /// <summary>Applies only between orders of one EFID, rather than of the whole firm.</summary>
    public bool IsByEfid { get; init; }

    /// <summary>A letter or digit. Orders of different groups may trade with each other.</summary>
    public char? Group { get; init; }
}
