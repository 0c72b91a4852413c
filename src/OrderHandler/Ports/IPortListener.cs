using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>The session of a port, in whatever protocol it speaks.</summary>
internal interface IPortListener
{
    /// <summary>Takes a reply of the schema, valid only during the call. Those that are not for the member never come.</summary>
    void OnReply(ReadOnlySpan<byte> reply, ReplyContext context);

    /// <summary>An order is gone, and the member is not to be told. It is for a session that keeps track of orders.</summary>
    void OnCancelledQuietly(long orderId)
    {
    }

    /// <summary>An engine has cancelled more of the port's quotes than it will report.</summary>
    void OnQuoteCancelsShed(int unit)
    {
    }

    /// <summary>The last of an engine's sequenced replies that the session has from the gateway's earlier runs.</summary>
    ReplyPosition PositionIn(int unit) => default;

    /// <summary>The engine's sequenced replies go on after this one.</summary>
    /// <param name="isBreak">That is not the last which this run of the gateway had: some are lost, or void.</param>
    void OnResumed(int unit, ReplyPosition position, bool isBreak);

    /// <summary>All has come that the engine sent before this run of the gateway.</summary>
    void OnFirstWelcome(int unit)
    {
    }
}

/// <param name="Unit">The engine that sent the reply; zero for the order handler's own rejections and totals.</param>
/// <param name="Sequence">Its number among that engine's replies to this port; zero if it has none.</param>
/// <param name="InFlight">How many of the port's requests are still unanswered.</param>
/// <param name="Detail">Of the request that the reply answers; otherwise of the next that its engine will answer.</param>
/// <param name="IsHistory">It comes ahead of the engine's first welcome, so an earlier gateway may have had it.</param>
internal readonly record struct ReplyContext(int Unit, uint Sequence, int InFlight, RequestDetail Detail, bool IsHistory = false);

/// <summary>What a member's protocol may need to know of a request, and the engine's replies do not repeat.</summary>
internal enum RequestDetail : byte
{
    None,
    ImmediateQuote,
    MassCancelOfClass,
    MassCancelOfAllClasses,
    Purge,
    SessionEnded,

    /// <summary>A cancel as on disconnect, because the link to the engine was lost.</summary>
    LinkLost,
}
