using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>An order that the matcher has accepted and that is not yet done, on the terms last given, in its direction.</summary>
internal sealed record LiveOrder(ushort Port, Efid Efid, int Quantity, Price Price)
{
    public OrderType Type { get; init; } = OrderType.Limit;
    public int MaxFloor { get; init; }
    public Price StopPrice { get; init; }
    public StopTrigger Trigger { get; init; }

    // The type alone does not tell, as the exchange may give a market order a limit. Nor does the price: a net one may be zero.
    public bool HasLimit => Type is OrderType.Limit or OrderType.StopLimit || !Price.IsZero;

    public bool HasStop => Type is OrderType.Stop or OrderType.StopLimit || !StopPrice.IsZero;
}

/// <summary>An id of a scenario, and what the events so far say of the order that bears it.</summary>
internal sealed class ScenarioOrder(string name, ClOrdId clOrdId)
{
    public string Name { get; } = name;
    public ClOrdId ClOrdId { get; } = clOrdId;
    public LiveOrder? Live { get; set; }

    /// <summary>What the last request with this id named. A rejected one must not rename the order that has the id.</summary>
    public ScenarioSeries? Requested { get; set; }

    /// <summary>What the accepted order named. A quote has none.</summary>
    public ScenarioSeries? Series { get; set; }

    /// <summary>The latest auction that it took part in; zero if none.</summary>
    public long AuctionId { get; set; }

    /// <summary>Rises when it is accepted, modified or triggered. In a trade, the incoming order has the higher.</summary>
    public long Turn { get; set; }
}

/// <param name="Side">In the matcher's direction.</param>
internal sealed record ScenarioAuction(Side Side, List<string> Orders);
