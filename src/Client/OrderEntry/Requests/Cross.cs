namespace Gavel.Client;

/// <summary>
/// An Agency Order and the contra order that stops it, which start an AIM or a SAM; in a complex instrument, a C-AIM or a C-SAM.
/// The answer is <see cref="CrossAccepted"/>.
/// </summary>
/// <param name="Id">Names the cross, and the Agency Order in its fills.</param>
/// <param name="ContraId">Names the contra order.</param>
/// <param name="Symbol">A series' feed symbol or OSI symbol, or a complex instrument's symbol.</param>
/// <param name="Side">The Agency Order's.</param>
/// <param name="Quantity">That of each of the two orders.</param>
/// <param name="Price">The stop price.</param>
public sealed record Cross(string Id, string ContraId, string Symbol, Side Side, int Quantity, decimal Price) : Request(Id)
{
    /// <summary>Makes it a SAM, whose contra may not be the firm's own account.</summary>
    public bool IsSolicited { get; init; }

    /// <summary>By default, a Priority Customer.</summary>
    public Capacity AgencyCapacity { get; init; } = Capacity.Customer;

    /// <summary>By default, the firm's own account.</summary>
    public Capacity ContraCapacity { get; init; } = Capacity.Firm;

    /// <summary>How the contra order of an AIM competes with the responses.</summary>
    public ContraMode ContraMode { get; init; }

    /// <summary>With <see cref="ContraMode.AutoMatch"/>, the furthest price that it matches. Null is any.</summary>
    public decimal? AutoMatchLimit { get; init; }

    /// <summary>The executing firm of both orders. Null is the port's own.</summary>
    public string? Efid { get; init; }
}

/// <summary>How the contra order of an AIM competes with the responses.</summary>
public enum ContraMode
{
    /// <summary>It trades at the stop price only.</summary>
    SinglePrice,

    /// <summary>It matches the responses at better prices.</summary>
    AutoMatch,

    /// <summary>It takes only what the responses leave.</summary>
    LastPriority,
}
