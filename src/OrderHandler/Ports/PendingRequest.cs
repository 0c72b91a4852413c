using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>Enough of a request to know its answer, or to reject it. The names are those of <see cref="Rejected"/>.</summary>
internal struct PendingRequest
{
    public RequestKind Kind;
    public ClOrdId ClOrdId;
    public ClOrdId OrigClOrdId;
    public Efid Efid;

    /// <summary>How many names it has claimed in the port's directory.</summary>
    public int Claims;

    /// <summary>The member did not ask for this itself, and is not told if it fails.</summary>
    public bool IsQuiet;

    /// <summary>Set if the request went to every engine that might hold its order.</summary>
    public OrderSearch? Search;

    /// <summary>Whether a reply of this kind and name answers it.</summary>
    /// <param name="kind">Null for a cancellation, which answers a cancel, or a modify that leaves nothing open.</param>
    public readonly bool IsAnsweredBy(RequestKind? kind, in ClOrdId name) => kind is null
        ? (Kind == RequestKind.Cancel && ClOrdId == name) || (Kind == RequestKind.Modify && OrigClOrdId == name)
        : Kind == kind && ClOrdId == name;
}

/// <summary>
/// A cancel or modify of an order that the directory does not list, as after a restart. All the engines that might hold the order
/// get it at once, which keeps it in step with the requests behind it, and the member gets the one answer that matters.
/// </summary>
internal sealed class OrderSearch
{
    /// <summary>The engines that have yet to answer.</summary>
    public int Remaining { get; set; }

    public bool IsAnswered { get; set; }

    /// <summary>What the member is told if no engine knows the order.</summary>
    public Reason ReasonIfNotFound { get; set; }
}
