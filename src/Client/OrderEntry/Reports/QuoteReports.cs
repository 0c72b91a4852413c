namespace Gavel.Client;

/// <summary>A quote update was applied. Single quotes of it may still have been rejected.</summary>
/// <param name="Results">What became of each quote, in the update's order.</param>
public sealed record QuotesAnswered(IReadOnlyList<QuoteOutcome> Results) : Report
{
    /// <summary>How many were rejected. A rejected quote also removes the one that it was to replace.</summary>
    public int RejectedCount => Results.Count(result => result is not (QuoteOutcome.New or QuoteOutcome.NewMayTrade
        or QuoteOutcome.LostPriority or QuoteOutcome.KeptPriority or QuoteOutcome.ChangedMayTrade
        or QuoteOutcome.ImmediateOrCancel or QuoteOutcome.Cancelled));
}

/// <summary>The exchange changed a quote's price or size.</summary>
/// <param name="Symbol">The series' feed symbol.</param>
/// <param name="Side">Bid or offer.</param>
/// <param name="Leaves">The contracts still open.</param>
/// <param name="Price">The price at which it now works.</param>
public sealed record QuoteRestated(string Symbol, Side Side, int Leaves, decimal Price) : Report;

/// <summary>The exchange removed a quote. BOE does not replay this report.</summary>
/// <param name="Symbol">The series' feed symbol.</param>
/// <param name="Side">Bid or offer.</param>
/// <param name="Reason">Why.</param>
public sealed record QuoteCancelled(string Symbol, Side Side, ReasonCode Reason) : Report;

/// <summary>What became of one quote of an update. The values are BOE's letters, and others may come.</summary>
public enum QuoteOutcome
{
    /// <summary>It is new.</summary>
    New = 'A',

    /// <summary>It is new, and may trade at once.</summary>
    NewMayTrade = 'D',

    /// <summary>It replaced a quote, and lost its place.</summary>
    LostPriority = 'L',

    /// <summary>It replaced a quote, and may trade at once.</summary>
    ChangedMayTrade = 'd',

    /// <summary>It reduced a quote, and kept its place.</summary>
    KeptPriority = 'R',

    /// <summary>It was taken as immediate-or-cancel.</summary>
    ImmediateOrCancel = 'I',

    /// <summary>It deleted a quote.</summary>
    Cancelled = 'U',

    /// <summary>Rejected: there was no quote to delete or reduce.</summary>
    NoSuchQuote = 'O',

    /// <summary>Rejected: it would lock or cross another market.</summary>
    CannotPost = 'P',

    /// <summary>Rejected: no such series.</summary>
    UnknownSymbol = 'S',

    /// <summary>Rejected: the market is closed, or the series has expired.</summary>
    Admin = 'a',

    /// <summary>Rejected: a bad price, or one too far through the market.</summary>
    BadPrice = 'p',

    /// <summary>Rejected: it would take liquidity.</summary>
    MayNotRemove = 'r',

    /// <summary>Rejected: a risk trip or lockout in the class.</summary>
    ClassRisk = 's',

    /// <summary>Rejected: a risk trip or lockout of the EFID or custom group.</summary>
    EfidRisk = 'f',

    /// <summary>Rejected: a risk trip of the EFID's group.</summary>
    EfidGroupRisk = '+',

    /// <summary>Rejected: after the settlement cut-off.</summary>
    AfterCutoff = 'v',

    /// <summary>Rejected for another reason.</summary>
    Other = 'u',
}
