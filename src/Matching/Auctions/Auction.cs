using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>A running auction of any type. The object is reused once the auction has ended.</summary>
internal sealed partial class Auction(OrderQueue responses, OrderQueue bundle)
{
    public long Id { get; set; }
    public AuctionType Type { get; set; }
    public IAuctionRules Rules { get; set; } = null!;
    public Series Series { get; set; } = null!;

    /// <summary>Only of an auction in a complex instrument.</summary>
    public ComplexInstrument Instrument => (ComplexInstrument)Series;

    /// <summary>The order being auctioned; in a cross, the Agency Order; in a SCOA, the earliest that is left.</summary>
    public Order Order { get => Bundle.IsEmpty ? field : Bundle.First; set; }

    /// <summary>The orders of a SCOA, in order of entry.</summary>
    public OrderQueue Bundle { get; } = bundle;
    public int Leaves => !Bundle.IsEmpty ? (int)Bundle.Size : HasOrder ? Order.Leaves : 0;
    public Side Side { get; set; }

    /// <summary>
    /// False once the order has been filled, cancelled or taken out of the auction. A SCOA can outlive its first order, whose
    /// memory may by then hold one of the responses, so only its bundle can tell.
    /// </summary>
    public bool HasOrder => Type == AuctionType.Scoa ? !Bundle.IsEmpty : Order.Leaves > 0 && Order.AuctionId == Id;
    public bool IsFilled { get; set; }

    /// <summary>In a SUM, the order's drill-through price.</summary>
    public DrillPrice? Drill { get; set; }

    /// <summary>The size announced.</summary>
    public int Quantity { get; set; }

    /// <summary>The price announced; in a cross, the stop price.</summary>
    public Price Price { get; set; }

    public int PeriodMs { get; set; }

    /// <summary>When the period ends. A response must have been received before this.</summary>
    public long EndNs { get; set; }

    /// <summary>The end plus the class's grace: the latest that the auction waits for the queue.</summary>
    public long CeilingNs { get; set; }

    /// <summary>Why it ended, once it has.</summary>
    public AuctionEndCause Cause { get; set; }

    public OrderQueue Responses { get; } = responses;
    public int ResponsesCounted { get; set; }

    /// <summary>In a cross, the orders that together are the Initiating Order.</summary>
    public List<Order> Contras { get; } = [];
    public ContraMode ContraMode { get; set; }

    /// <summary>
    /// In an AIM, the best opposite price in the nation at its start, and the size that each user showed there.
    /// </summary>
    public Price InitialNationalBest { get; set; }
    public Dictionary<Efid, long> PriorityOrders { get; } = [];

    /// <summary>In a complex FLEX instrument, the price from which each FLEX leg starts.</summary>
    public List<Price> FlexLegPrices { get; } = [];

    public Auction? NextInSeries { get; set; }
}
