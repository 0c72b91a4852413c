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

    /// <summary>The number of its <see cref="OrderSearch"/>, if it went to every engine that might hold its order.</summary>
    public int Search;

    /// <summary>The number of its <see cref="OrderHandler.Tally"/>, if it is a member's mass cancel, purge or reset.</summary>
    public int Tally;

    public readonly bool IsCancelOnDisconnect => Detail is RequestDetail.SessionEnded or RequestDetail.LinkLost;

    /// <summary>Whether a reply of this kind and name answers it.</summary>
    /// <param name="kind">Null for a cancellation, which answers a cancel, or a modify that leaves nothing open.</param>
    public readonly bool IsAnsweredBy(RequestKind? kind, in ClOrdId name) => kind is null
        ? (Kind == RequestKind.Cancel && ClOrdId == name) || (Kind == RequestKind.Modify && OrigClOrdId == name)
        : Kind == kind && ClOrdId == name;
}
