namespace Gavel.Client;

/// <summary>What is displayed in one series or complex instrument, at one moment. It never changes.</summary>
/// <param name="Symbol">The feed symbol.</param>
/// <param name="Bids">The best first.</param>
/// <param name="Asks">The best first.</param>
public sealed record Book(string Symbol, IReadOnlyList<BookLevel> Bids, IReadOnlyList<BookLevel> Asks)
{
    /// <summary>False while messages are missing or the feed is silent. The book may then be wrong.</summary>
    public bool IsInSync { get; init; }

    /// <summary>Whether it is trading.</summary>
    public MarketStatus Status { get; init; }
}

/// <summary>One price of a book.</summary>
/// <param name="Price">Dollars; net in a complex instrument.</param>
/// <param name="Quantity">The total of its orders.</param>
/// <param name="Orders">In time priority.</param>
public sealed record BookLevel(decimal Price, long Quantity, IReadOnlyList<BookOrder> Orders);

/// <summary>A displayed order or quote.</summary>
/// <param name="OrderId">The feed's id of it.</param>
/// <param name="Quantity">What it shows.</param>
public readonly record struct BookOrder(long OrderId, int Quantity)
{
    /// <summary>Whether it is a customer's.</summary>
    public bool IsCustomer { get; init; }

    /// <summary>Whether it trades only in full.</summary>
    public bool IsAllOrNone { get; init; }
}

/// <summary>Whether a series is trading. The values are PITCH's letters.</summary>
public enum MarketStatus
{
    /// <summary>The feed has not said.</summary>
    Unknown = 0,

    /// <summary>Orders wait for the opening.</summary>
    Queuing = 'Q',

    /// <summary>It is in its opening rotation.</summary>
    Rotation = 'R',

    /// <summary>It is open.</summary>
    Trading = 'T',

    /// <summary>It is halted, or closed.</summary>
    Halted = 'H',

    /// <summary>It is open in the curb session.</summary>
    Curb = 'L',
}
