using Gavel.Protocol;

namespace Gavel.Client;

/// <summary>An order in the name of the port's own firm. With no price it is a market order.</summary>
internal readonly record struct Order(ClOrdId Id, int Series, Side Side, int Quantity, Price? Limit, Capacity Capacity)
{
    public TimeInForce TimeInForce { get; init; }

    /// <summary>Makes it a response to this auction.</summary>
    public long AuctionId { get; init; }
}

/// <summary>An AIM: an Agency Order, and the firm's own contra order that guarantees it the stop price.</summary>
internal readonly record struct Cross(
    ClOrdId Id, ClOrdId AgencyId, ClOrdId ContraId, int Series, Side Side, int Quantity, Price Stop)
{
    public Capacity AgencyCapacity { get; init; } = Capacity.Customer;
    public Capacity ContraCapacity { get; init; } = Capacity.Firm;
    public ContraMode ContraMode { get; init; }

    /// <summary>Meant only with <see cref="ContraMode.AutoMatchToLimit"/>.</summary>
    public Price AutoMatchLimit { get; init; }
}
