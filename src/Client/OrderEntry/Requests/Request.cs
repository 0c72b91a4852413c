namespace Gavel.Client;

/// <summary>
/// Something that a member asks of the exchange. Each request that is sent comes back exactly once, as the
/// <see cref="Report.Request"/> of the report that answers it.
/// </summary>
/// <param name="Id">
/// The member's own name for it, in up to 20 printable ASCII characters without spaces or any of <c>,;|@"</c>.
/// An order's id must differ from those of the port's other live orders.
/// </param>
public abstract record Request(string Id);

/// <summary>Cancels what is left of an order. The answer is <see cref="Cancelled"/>.</summary>
/// <param name="Id">The order's.</param>
public sealed record Cancel(string Id) : Request(Id);

/// <summary>
/// Restates a whole order, which keeps its id. The answer is <see cref="Modified"/>, or <see cref="Cancelled"/> if nothing is
/// left open.
/// </summary>
/// <param name="Id">The order's.</param>
/// <param name="Quantity">The new total, fills included. The change is added to what is open.</param>
/// <param name="Price">The limit. Null makes it a market order.</param>
public sealed record Modify(string Id, int Quantity, decimal? Price) : Request(Id)
{
    /// <summary>Must be given again for a stop order that is to stay one.</summary>
    public decimal? StopPrice { get; init; }

    /// <summary>Must be given again for a reserve order that is to stay one.</summary>
    public int MaxFloor { get; init; }
}

/// <summary>Finds or creates a complex instrument. The answer is <see cref="InstrumentDefined"/>.</summary>
/// <param name="Id">Names the request.</param>
/// <param name="Legs">2 to 16 series of one class.</param>
public sealed record DefineInstrument(string Id, IReadOnlyList<Leg> Legs) : Request(Id);
