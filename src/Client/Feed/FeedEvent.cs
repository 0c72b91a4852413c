namespace Gavel.Client;

/// <summary>
/// Something that a feed says. Match on its type, and pass over the types that you do not know: later releases may add some.
/// </summary>
public abstract record FeedEvent
{
    /// <summary>The feed that said it.</summary>
    public FeedType Feed { get; init; }

    /// <summary>The matching unit of that feed.</summary>
    public int Unit { get; init; }

    /// <summary>When, by the exchange's clock. Null if it has no time, or the feed has not yet told the time.</summary>
    public DateTimeOffset? Time { get; init; }
}

/// <summary>A trade, of displayed interest or not. These add up to the volume.</summary>
/// <param name="Symbol">The feed symbol.</param>
/// <param name="Quantity">Contracts, or units of a complex instrument.</param>
/// <param name="Price">Dollars.</param>
/// <param name="ExecutionId">As in the members' fills.</param>
/// <param name="Condition">PITCH's letter for the kind of trade.</param>
public sealed record Traded(string Symbol, int Quantity, decimal Price, long ExecutionId, char Condition) : FeedEvent;

/// <summary>A trade was undone.</summary>
/// <param name="ExecutionId">That of the trade.</param>
public sealed record TradeBroken(long ExecutionId) : FeedEvent;

/// <summary>A series or an instrument has opened, halted or begun to queue.</summary>
/// <param name="Symbol">The feed symbol.</param>
/// <param name="Status">The new one, for regular hours.</param>
public sealed record StatusChanged(string Symbol, MarketStatus Status) : FeedEvent;

/// <summary>The reader has learnt of a series or an instrument, or its symbol has a new meaning.</summary>
/// <param name="Instrument">Its definition.</param>
public sealed record InstrumentListed(Instrument Instrument) : FeedEvent;

/// <summary>An order came, changed or went. Only with <see cref="FeedReaderOptions.ReportBookChanges"/>.</summary>
/// <param name="Symbol">The feed symbol of its book.</param>
public sealed record BookChanged(string Symbol) : FeedEvent;

/// <summary>The books of this feed and unit have become right, or can no longer be trusted. They begin out of sync.</summary>
/// <param name="IsInSync">Whether they are right.</param>
public sealed record SyncChanged(bool IsInSync) : FeedEvent;

/// <summary>The books of this feed and unit were cleared, or replaced by a spin. Trades that a spin skips never come.</summary>
public sealed record BooksReplaced : FeedEvent;

/// <summary>Events were left out here, because too many were waiting to be read. The books are not affected.</summary>
/// <param name="Count">How many.</param>
public sealed record EventsDropped(long Count) : FeedEvent;
