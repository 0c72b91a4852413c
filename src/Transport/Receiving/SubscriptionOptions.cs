namespace Gavel.Transport;

internal sealed record SubscriptionOptions
{
    /// <summary>
    /// How long everything that arrived after a lost datagram waits for its repair. Zero holds up only its own sender.
    /// </summary>
    public long GapHoldNs { get; init; } = 5 * Nanos.PerMillisecond;

    /// <summary>How long a stamped datagram may take to reach the socket.</summary>
    public long WatermarkMarginNs { get; init; } = 50 * Nanos.PerMicrosecond;

    /// <summary>
    /// How many bytes a sender may be ahead of what was consumed. It gets less if the socket could not hold them.
    /// </summary>
    public int Window { get; init; } = 1 << 20;

    /// <summary>The room for each datagram of a read. By default any fits.</summary>
    public int MaxDatagram { get; init; } = DatagramBatch.FullSlotLength;

    /// <summary>A sender of a longer message is rejected.</summary>
    public int MaxMessageLength { get; init; } = 1 << 20;

    /// <summary>How many read datagrams may wait to be delivered. Further ones wait in the socket.</summary>
    public int MaxWaitingDatagrams { get; init; } = 32_768;

    /// <summary>A session is dropped after this long without data or a heartbeat.</summary>
    public long SenderTimeoutNs { get; init; } = 10 * Nanos.PerSecond;

    /// <summary>Null picks one at random. A simulation sets it to be repeatable, and changes it at each restart.</summary>
    public long? ReceiverId { get; init; }

    /// <summary>Who may begin a session, by stream id. Anyone may on a stream that has no entry.</summary>
    public IReadOnlyDictionary<int, HostList>? Senders { get; init; }

    public void Check()
    {
        ArgumentOutOfRangeException.ThrowIfNegative(GapHoldNs);
        ArgumentOutOfRangeException.ThrowIfNegative(WatermarkMarginNs);
        ArgumentOutOfRangeException.ThrowIfLessThan(Window, Frame.MinMtu);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Window, StreamLayout.MaxTermLength / 2);
        ArgumentOutOfRangeException.ThrowIfNegative(MaxMessageLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxWaitingDatagrams, DatagramBatch.MaxCapacity);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(SenderTimeoutNs);
    }
}
