using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

internal enum ReportKind
{
    Accepted,
    Modified,
    Restated,
    Executed,
    Cancelled,
    CrossAccepted,
    OrderRejected,
    ModifyRejected,
    CancelRejected,
    CrossRejected,
}

/// <summary>What the exchange says about one order, or one cross. Fields that do not go with its kind are zero.</summary>
internal readonly record struct Report(ReportKind Kind, ClOrdId Id)
{
    /// <summary>The price of an execution; otherwise the one at which the order works.</summary>
    public Price Price { get; init; }

    /// <summary>The contracts of an execution.</summary>
    public int Quantity { get; init; }

    /// <summary>The contracts still open.</summary>
    public int Leaves { get; init; }

    /// <summary>The auction that a cross started.</summary>
    public long AuctionId { get; init; }

    /// <summary>Why it was rejected or cancelled.</summary>
    public BoeReason Reason { get; init; }

    /// <summary>A rejection's explanation.</summary>
    public string? Text { get; init; }

    public bool IsRejection =>
        Kind is ReportKind.OrderRejected or ReportKind.ModifyRejected or ReportKind.CancelRejected or ReportKind.CrossRejected;

    /// <summary>Every request gets exactly one such report. The others come unasked.</summary>
    public bool AnswersRequest => Kind switch
    {
        ReportKind.Executed or ReportKind.Restated => false,
        ReportKind.Cancelled => Reason == BoeReason.User,
        _ => true,
    };
}
