namespace Gavel.Client;

/// <summary>Sets quotes, on a quoting port. The answer is <see cref="QuotesAnswered"/>.</summary>
/// <param name="Id">At most 16 characters. It names these quotes in their reports.</param>
/// <param name="Quotes">1 to <see cref="MaxQuotes"/>, all in one class.</param>
public sealed record QuoteUpdate(string Id, IReadOnlyList<Quote> Quotes) : Request(Id)
{
    /// <summary>The most quotes that an update holds.</summary>
    public const int MaxQuotes = 20;

    /// <summary>Whether the quotes may take liquidity, and may be repriced. By default they are Post Only.</summary>
    public QuotePosting Posting { get; init; } = QuotePosting.PostOnly;

    /// <summary>Takes each quantity off the standing quote, rather than replacing it.</summary>
    public bool Reduce { get; init; }

    /// <inheritdoc cref="Order.Sessions"/>
    public TradingSessions Sessions { get; init; }

    /// <inheritdoc cref="Order.Efid"/>
    public string? Efid { get; init; }

    /// <inheritdoc cref="Order.CustomGroup"/>
    public int CustomGroup { get; init; }
}

/// <summary>One side of a market. It replaces the port's quote there; a zero price or quantity deletes that.</summary>
/// <param name="Symbol">The series' feed symbol.</param>
/// <param name="Side">Bid or offer.</param>
/// <param name="Quantity">Contracts.</param>
/// <param name="Price">Dollars.</param>
public readonly record struct Quote(string Symbol, Side Side, int Quantity, decimal Price);

/// <summary>How quotes enter the book. The values are BOE's letters.</summary>
public enum QuotePosting
{
    /// <summary>They never take liquidity, and are repriced to avoid it.</summary>
    PostOnly = 'P',

    /// <summary>They never take liquidity, and are rejected rather than repriced.</summary>
    PostOnlyNoSlide = 'R',

    /// <summary>They may trade on arrival.</summary>
    BookOnly = 'B',

    /// <summary>They may trade on arrival, and are rejected rather than repriced.</summary>
    BookOnlyNoSlide = 'N',

    /// <summary>A single quote that trades at once and never rests.</summary>
    ImmediateOrCancel = 'I',
}
