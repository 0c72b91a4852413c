namespace Gavel.Client;

/// <summary>An auction has started. To respond, send an <see cref="Order"/> on the other side with its id.</summary>
/// <param name="AuctionId">Names it.</param>
/// <param name="Kind">Which mechanism it is.</param>
/// <param name="Symbol">The feed symbol of a series or a complex instrument.</param>
/// <param name="Side">The auctioned order's.</param>
/// <param name="Quantity">The auctioned order's.</param>
/// <param name="Price">Null where the exchange does not tell it, as in most AIMs and every COA.</param>
public sealed record AuctionNotice(long AuctionId, AuctionKind Kind, string Symbol, Side Side, int Quantity, decimal? Price)
    : FeedEvent
{
    /// <summary>How long after its <see cref="FeedEvent.Time"/> it takes responses.</summary>
    public TimeSpan Period { get; init; }

    /// <summary>Whether the auctioned order is a customer's.</summary>
    public bool IsCustomer { get; init; }

    /// <summary>Whether the order in a SUM or a COA trades only in full.</summary>
    public bool IsAllOrNone { get; init; }
}

/// <summary>An auction has ended with quantity left, or was cancelled.</summary>
/// <param name="AuctionId">That of its notice.</param>
public sealed record AuctionCancelled(long AuctionId) : FeedEvent;

/// <summary>An execution in an auction. A sequenced feed reports it as <see cref="Traded"/> too, so do not add the two.</summary>
/// <param name="AuctionId">That of its notice.</param>
/// <param name="Quantity">Contracts, or units.</param>
/// <param name="Price">Dollars.</param>
/// <param name="ExecutionId">As in the members' fills.</param>
public sealed record AuctionTraded(long AuctionId, int Quantity, decimal Price, long ExecutionId) : FeedEvent;

/// <summary>How a series or an instrument would open now. It comes once from each feed that carries it.</summary>
/// <param name="Symbol">The feed symbol.</param>
/// <param name="Price">The indicative price; zero if there would be no trade.</param>
/// <param name="BuyQuantity">What would buy there.</param>
/// <param name="SellQuantity">What would sell there.</param>
/// <param name="Condition">PITCH's letter: O would open, Q needs a quote, B needs buyers, S needs sellers, C crossed.</param>
public sealed record OpeningExpected(string Symbol, decimal Price, int BuyQuantity, int SellQuantity, char Condition) : FeedEvent;

/// <summary>The result of an opening. It comes once from each feed that carries it.</summary>
/// <param name="Symbol">The feed symbol.</param>
/// <param name="Quantity">What traded.</param>
/// <param name="Price">The opening price.</param>
public sealed record Opened(string Symbol, int Quantity, decimal Price) : FeedEvent;

/// <summary>The auctions, as the feeds tell them apart. The symbol says whether one is complex or FLEX.</summary>
public enum AuctionKind
{
    /// <summary>One that this release does not know.</summary>
    Unknown,

    /// <summary>AIM, C-AIM or FLEX AIM.</summary>
    Aim,

    /// <summary>SAM, C-SAM or FLEX SAM.</summary>
    Sam,

    /// <summary>The step-up mechanism.</summary>
    Sum,

    /// <summary>A COA, or a SCOA of stop orders.</summary>
    Coa,

    /// <summary>The FLEX electronic auction.</summary>
    Flex,
}
