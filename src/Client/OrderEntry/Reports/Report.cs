namespace Gavel.Client;

/// <summary>
/// Something that the exchange says, or that happened to the session. Match on its type, and pass over the types that you do not
/// know: later releases may add some.
/// </summary>
public abstract record Report
{
    /// <summary>The member's id of the order or request. Empty in reports about the session.</summary>
    public string Id { get; init; } = "";

    /// <summary>The request that it answers. Null if it comes unasked, or its request was an earlier connection's.</summary>
    public Request? Request { get; init; }

    /// <summary>When it happened, by the exchange's clock. Null where the exchange does not say.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>
    /// In an acknowledgement, when the request reached the engine's queue: the time by which a response is timely or late. Less
    /// the time of sending, it is the request's traversal time.
    /// </summary>
    public DateTimeOffset? ReceiveTime { get; init; }

    /// <summary>The matching unit that numbered it. Zero if it has no number.</summary>
    public int Unit { get; init; }

    /// <summary>Its number among the unit's reports to this port. Zero if it has none, and so is never replayed.</summary>
    public long Sequence { get; init; }
}

/// <summary>The exchange refused a request, and nothing of it was done.</summary>
/// <param name="Reason">Why, as a code.</param>
/// <param name="Text">Why, in words.</param>
public sealed record Rejected(ReasonCode Reason, string Text) : Report;

/// <summary>An order or a response was taken. Its fills follow.</summary>
/// <param name="OrderId">The exchange's id of it.</param>
/// <param name="Symbol">The feed symbol of its series or instrument.</param>
public sealed record Accepted(long OrderId, string Symbol) : Report;

/// <summary>A cross was taken, and its auction has started.</summary>
/// <param name="AuctionId">As the feeds show it.</param>
public sealed record CrossAccepted(long AuctionId) : Report;

/// <summary>An order was changed as the member asked.</summary>
/// <param name="Leaves">What is now open.</param>
/// <param name="Price">The price at which it now works.</param>
public sealed record Modified(int Leaves, decimal Price) : Report;

/// <summary>The exchange repriced an order, reloaded its reserve, or decremented it.</summary>
/// <param name="Leaves">What is now open.</param>
/// <param name="Price">The price at which it now works.</param>
public sealed record Restated(int Leaves, decimal Price) : Report;

/// <summary>Nothing is left of an order.</summary>
/// <param name="Reason">Why.</param>
public sealed record Cancelled(ReasonCode Reason) : Report;

/// <summary>A good-till order has survived the day, and waits for the next.</summary>
public sealed record DoneForDay : Report;

/// <summary>A good-till order of an earlier day is working again.</summary>
/// <param name="Symbol">The feed symbol of its series or instrument.</param>
/// <param name="Side">Buy or sell.</param>
/// <param name="Leaves">What is open.</param>
/// <param name="Price">The price at which it works.</param>
public sealed record Carried(string Symbol, Side Side, int Leaves, decimal Price) : Report;

/// <summary>A complex instrument was found or created.</summary>
/// <param name="Symbol">Its symbol, which is the same for every member.</param>
/// <param name="Legs">What orders refer to. The exchange may have sorted the legs, and negated every ratio.</param>
public sealed record InstrumentDefined(string Symbol, IReadOnlyList<Leg> Legs) : Report;

/// <summary>A mass cancel or a purge is done.</summary>
/// <param name="Count">How many orders and quotes it took.</param>
public sealed record MassCancelled(int Count) : Report;

/// <summary>A reset is done.</summary>
public sealed record RiskWasReset : Report;
