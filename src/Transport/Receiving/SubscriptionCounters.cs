namespace Gavel.Transport;

/// <summary>Totals since a subscription was made. Its thread writes them; any thread may read them.</summary>
internal sealed class SubscriptionCounters
{
    public long Messages { get; set; }
    public long Datagrams { get; set; }

    /// <summary>Messages whose receive time had to be raised to an earlier message's, or to the watermark.</summary>
    public long RaisedMessages { get; set; }

    /// <summary>Times that a datagram showed that data before it was missing.</summary>
    public long Gaps { get; set; }

    /// <summary>Gaps that outlasted their hold.</summary>
    public long ExpiredGaps { get; set; }
    public long DuplicateDatagrams { get; set; }

    /// <summary>Malformed, outside the window, or from another address than their session's.</summary>
    public long InvalidDatagrams { get; set; }

    /// <summary>Of a stream that is not subscribed to, or of a session that is unknown or rejected.</summary>
    public long StrayDatagrams { get; set; }

    /// <summary>From an address that is not admitted to their stream. They get no answer.</summary>
    public long ForeignDatagrams { get; set; }
    public long Sessions { get; set; }

    /// <summary>SETUPs that asked for too much, or found their stream full.</summary>
    public long RefusedSetups { get; set; }

    /// <summary>Steps of the system's wall clock. Off Linux, its drift from the monotonic clock counts too.</summary>
    public long ClockSteps { get; set; }
}
