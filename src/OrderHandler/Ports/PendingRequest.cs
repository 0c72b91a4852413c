using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>Enough of a request to know its answer, or to reject it. The names are those of <see cref="Rejected"/>.</summary>
internal struct PendingRequest
{
    public RequestKind Kind;
    public ClOrdId ClOrdId;
    public ClOrdId OrigClOrdId;
    public Efid Efid;
    public RequestDetail Detail;

    /// <summary>What the link, which keeps its bytes, knows it by.</summary>
    public long Key;

    /// <summary>How many names it has claimed in the port's directory.</summary>
    public int Claims;

    /// <summary>The member did not ask for this itself, and is not told if it fails.</summary>
    public bool IsQuiet;

    /// <summary>Set if the request went to every engine that might hold its order.</summary>
    public OrderSearch? Search;

    /// <summary>Set for a member's mass cancel, purge or risk reset.</summary>
    public Tally? Tally;

    public readonly bool IsCancelOnDisconnect => Detail is RequestDetail.SessionEnded or RequestDetail.LinkLost;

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

/// <summary>Which counts of its cancels a mass cancel or a purge asks for.</summary>
internal enum Summary : byte
{
    None,
    Total,
    EachUnitThenTotal,
}

/// <summary>The sum of the engines' answers to one request.</summary>
internal sealed class Tally
{
    /// <summary>The engines that have yet to answer.</summary>
    public int Remaining { get; set; }

    public Summary Summary { get; set; }

    public int Cancelled { get; set; }

    /// <summary>When the last engine received the request.</summary>
    public long ReceivedNs { get; set; }

    /// <summary>When the last engine acted on it.</summary>
    public long TimeNs { get; set; }

    /// <summary>Why one of the engines did not act, if any did not.</summary>
    public Reason? Failure { get; set; }
}
