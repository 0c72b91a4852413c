using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

internal enum ReportKind
{
    Accepted,
    Modified,
    Restated,

    /// <summary>A fill of an order. That of a complex order is in units at the net price, and its legs follow.</summary>
    Executed,
    LegExecuted,
    Cancelled,
    CrossAccepted,
    InstrumentDefined,
    QuotesAnswered,
    QuoteRestated,
    QuoteExecuted,
    QuoteCancelled,

    /// <summary>A mass cancel or a purge is done.</summary>
    MassCancelled,
    RiskWasReset,
    OrderRejected,
    ModifyRejected,
    CancelRejected,
    CrossRejected,
    InstrumentRejected,

    /// <summary>Nothing of the update was applied.</summary>
    QuotesRejected,
    MassCancelRejected,
    ResetRejected,
}

/// <summary>One thing that the exchange says. Fields that do not go with its kind are zero.</summary>
/// <param name="Id">The request's. A quote has that of the update that last set it.</param>
internal readonly record struct Report(ReportKind Kind, ClOrdId Id)
{
    /// <summary>Every request gets exactly one such report. The others come unasked.</summary>
    public bool AnswersRequest { get; init; }

    /// <summary>What traded, or the instrument that was defined. With <see cref="Side"/>, which quote it is.</summary>
    public int Series { get; init; }

    public Side Side { get; init; }

    /// <summary>The price of an execution; otherwise the one at which the order works.</summary>
    public Price Price { get; init; }

    /// <summary>The contracts of an execution, or how many orders and quotes a mass cancel took.</summary>
    public int Quantity { get; init; }

    /// <summary>The contracts still open.</summary>
    public int Leaves { get; init; }

    /// <summary>The auction that a cross started.</summary>
    public long AuctionId { get; init; }

    /// <summary>An instrument's, in the exchange's order and direction.</summary>
    public IReadOnlyList<Leg>? Legs { get; init; }

    /// <summary>Whether this leg fill is the last of its package.</summary>
    public bool IsLastLeg { get; init; }

    /// <summary>What became of each quote of an update, in its order.</summary>
    public IReadOnlyList<BoeQuoteResult>? QuoteResults { get; init; }

    /// <summary>Why it was rejected or cancelled. Quote updates and resets have codes of their own, named in the text.</summary>
    public BoeReason Reason { get; init; }

    /// <summary>A rejection's explanation.</summary>
    public string? Text { get; init; }

    public bool IsRejection => Kind is ReportKind.OrderRejected or ReportKind.ModifyRejected or ReportKind.CancelRejected
        or ReportKind.CrossRejected or ReportKind.InstrumentRejected or ReportKind.QuotesRejected or ReportKind.MassCancelRejected
        or ReportKind.ResetRejected;

    /// <summary>Whether the request was refused because the gateway cannot reach its engine.</summary>
    public bool IsEngineDown => IsRejection && Reason == BoeReason.RoutingDown;

    /// <summary>Whether nothing is left of the order.</summary>
    public bool EndsOrder =>
        Kind is ReportKind.Cancelled or ReportKind.OrderRejected || (Kind, Leaves) is (ReportKind.Executed, 0);

    public int RejectedQuotes => QuoteResults?.Count(result => result is not (BoeQuoteResult.New or BoeQuoteResult.NewMayTrade
        or BoeQuoteResult.LostPriority or BoeQuoteResult.KeptPriority or BoeQuoteResult.ChangedMayTrade
        or BoeQuoteResult.ImmediateOrCancel or BoeQuoteResult.Cancelled)) ?? 0;
}
