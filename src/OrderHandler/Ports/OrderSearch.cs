using Gavel.Protocol;

namespace Gavel.OrderHandler;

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
